"""Separators, heuristics and presolve steps: a new one is a line in a list, and no answer depends on any one."""

from random import Random

import pytest

from benchmarks.families import knapsack
from gomory_ref import InternalError, Problem, solve
from gomory_ref.solver import tuning
from gomory_ref.solver.cuts import SEPARATORS
from gomory_ref.solver.cuts.derive import chvatal_gomory
from gomory_ref.solver.events import Found, Task
from gomory_ref.solver.heuristics import HEURISTICS
from gomory_ref.solver.heuristics.interface import Heuristic
from gomory_ref.solver.presolve import BEFORE_CUTS, BEFORE_RELAXATION
from gomory_ref.sparse.columns import Column

from ..oracles import enumerated, viprchk

LISTS = SEPARATORS, HEURISTICS, BEFORE_RELAXATION, BEFORE_CUTS
PENTAGON = Problem("max", [1] * 5, [({j: 1, (j + 1) % 5: 1}, "<=", 1) for j in range(5)], bounds=(0, 1))


@pytest.fixture(autouse=True)
def small_models_use_every_list(monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_CUTS_WORK", 0)
    monkeypatch.setattr(tuning, "PRESOLVE_ABOVE", 0)
    saved = [list(components) for components in LISTS]
    yield
    for components, before in zip(LISTS, saved, strict=True):
        components[:] = before


def test_a_task_keeps_its_result():
    def work():
        yield None
        return 7

    task = Task(work())
    assert (list(task), list(task), task.result) == ([None], [], 7)


def half_the_sum(subproblem):
    """On a cycle of odd length this is the odd-cycle inequality."""
    return chvatal_gomory([(row, 1) for row in subproblem.rows], 2, subproblem.variables)


def test_a_new_separator_s_cut_is_certified():
    def separate(round):
        yield None
        return [half_the_sum(round.lp.subproblem)] if round.number == 0 else []

    weighted = Problem("max", [3, 3, 3, 3, 4], PENTAGON.rows, bounds=(0, 1))
    SEPARATORS.clear()  # zero-half cuts would close it
    without = solve(weighted)
    SEPARATORS.append(separate)
    result = solve(weighted)
    assert (result.objective, result.nodes) == (7, 0) != (without.objective, without.nodes)
    assert viprchk(result.certificate) is not False


def test_a_wrong_cut_is_caught():
    def separate(round):
        yield None
        cut = half_the_sum(round.lp.subproblem)
        return [Column(cut.a, cut.c - 1, cut.why)]

    SEPARATORS.append(separate)
    HEURISTICS.clear()
    with pytest.raises(InternalError, match="the checker rejects"):
        solve(PENTAGON)


@pytest.mark.parametrize("steps", [BEFORE_RELAXATION, BEFORE_CUTS], ids=["first", "at the root"])
def test_a_new_presolve_step_s_row_is_certified(steps):
    seen = []

    def add_odd_cycle(subproblem):
        seen.append(len(subproblem.rows))
        return subproblem.with_rows([*subproblem.rows, half_the_sum(subproblem)])

    steps.append(add_odd_cycle)
    SEPARATORS.clear()
    result = solve(Problem("max", [3, 3, 3, 3, 4], PENTAGON.rows, bounds=(0, 1)))
    assert (result.objective, result.nodes, seen) == (7, 0, [5])


@pytest.mark.parametrize("moment", ["between_nodes", "at_node"])
def test_a_new_heuristic_s_point_is_taken(moment):
    """Each of the five optima is proposed in turn, and the search cannot have found them all by itself."""
    for first in range(5):
        point = tuple(int(j in (first, (first + 2) % 5)) for j in range(5))
        HEURISTICS[:] = [type("Given", (Heuristic,), {moment: lambda *_, point=point: [Found(point)]})]
        assert solve(PENTAGON).solution == point


@pytest.mark.parametrize(("components", "left_out"), [(each, member) for each in LISTS for member in each])
def test_any_one_can_be_left_out(components, left_out):
    components.remove(left_out)
    for seed in range(3):
        problem = knapsack(Random(seed), 10, 3)
        assert solve(problem).objective == enumerated(problem)[1]
