"""A run can stop only at an event, so the work between two must grow no faster than the model. Nothing is timed."""

import sys
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

from benchmarks import weak_families
from gomory_ref import Problem, audit, solve, solver
from gomory_ref.gate.results import answer
from gomory_ref.oracle import finding
from gomory_ref.solver import tuning
from gomory_ref.solver.cuts import loop
from gomory_ref.solver.events import Pace, Task
from gomory_ref.solver.lattice.lll import Lattice
from gomory_ref.solver.options import Method, Options
from gomory_ref.solver.relaxation.lifting import factored
from gomory_ref.sparse import bases

SOLVER = str(Path(solver.__file__).parent)
FREE = (None, None)


class Enough(Exception):
    pass


def longest_stretch(problem, method, events):
    """The most lines of the solver that are executed between two of a run's first events."""
    stretches = [0]
    counted = SOLVER if method is Method.CLASSIC else (SOLVER, bases.__file__)  # the odd cycle's inverse is dense

    def count_line(frame, kind, argument):
        stretches[-1] += 1
        return count_line

    def on_call(frame, kind, argument):
        return count_line if frame.f_code.co_filename.startswith(counted) else None

    def observe(event, claims):
        if len(stretches) == events:
            raise Enough
        stretches.append(0)

    usual = sys.gettrace()
    sys.settrace(on_call)
    try:
        with suppress(Enough):
            answer(problem, Options(method, guide=False, observe=observe))
    finally:
        sys.settrace(usual)
    return max(stretches)


def numbers(n, seed=0):
    return Random(seed).choices(range(40, 100), k=n)


def knapsack(n):
    """The first pivot flips half of the bounds."""
    return Problem("max", numbers(n, 1), [(numbers(n), "<=", 35 * n)], bounds=(0, 1))


def tied_ratios(n):
    return Problem("max", [0] * n, [(numbers(n), "=", 1)], bounds=FREE)


def one_idle_direction(n):
    """The change of variables keeps all but one of them."""
    bounds = [(0, 1)] * n + [FREE] * 2
    return Problem("max", [1] * n + [0, 0], [({0: 1, n: 1, n + 1: -1}, "=", 0)], bounds=bounds)


def chain_and_long_row(n):
    """The long row gets the bounds that it lacks one at a time."""
    chain = [({j + 1: 1, j: -1}, "<=", 1) for j in reversed(range(n - 1))]
    return Problem("max", [1] * n, [*chain, ({0: 1}, "<=", 1), ([1] * n, ">=", 7)])


def creeping_bounds(n):
    """Two rows push each other's bounds along, and each step changes the slack of every other row."""
    cycle = [({0: 1, 1: -1}, "<=", -1), ({0: -1, 1: 1}, "<=", -1)]
    others = [({0: 1, 1: 1, j: 1}, "<=", 10**10) for j in range(2, n)]
    return Problem("max", [1] * n, cycle + others, bounds=(0, 10**9))


def odd_cycle(n):
    return Problem("max", [1] * (n + 1), [({j: 1, (j + 1) % (n + 1): 1}, "<=", 1) for j in range(n + 1)], bounds=(0, 1))


def wide_knapsack(n):
    return Problem("max", numbers(n, 1), [(numbers(n), "<=", 333)], bounds=(0, None))


def one_fractional(n):
    """The search begins after one pivot."""
    return Problem("max", [3] + [4] * (n - 1), [({0: 2, 1: 3}, "<=", 4)], bounds=(0, 1))


@pytest.mark.parametrize(
    ("family", "method", "n", "events"),
    [
        (knapsack, Method.AUTO, 60, 8),
        (tied_ratios, Method.GOMORY, 60, 4),
        (one_idle_direction, Method.GOMORY, 40, 1000),
        (chain_and_long_row, Method.AUTO, 60, 2),
        (creeping_bounds, Method.AUTO, 40, 6),
        (odd_cycle, Method.CLASSIC, 30, 150),
        (one_fractional, Method.AUTO, 60, 20),
    ],
)
def test_the_work_between_two_events_grows_no_faster_than_the_model(monkeypatch, family, method, n, events):
    monkeypatch.setattr(tuning, "PAUSE_WORK", 300)
    small, large = (longest_stretch(family(size), method, events) for size in (n, 4 * n))
    assert large < 5 * small


@pytest.mark.parametrize("upper", [None, 4], ids=["open sides", "propagation"])
def test_the_bounds_from_a_long_row_have_no_quadratic_proof(upper):
    def certificate(n):
        """The first row bounds each variable by 2, and all of those bounds together refute the second."""
        rows = [([50] * n, "<=", 130), ([1] * n, ">=", 2 * n + 1)]
        result = solve(Problem("max", [1] * n, rows, bounds=(0, upper)), guide=False)
        assert result.status == "infeasible"
        return result.certificate

    assert len(certificate(320)) < 7 * len(certificate(80))


def test_elimination_pauses_while_it_wears_down_a_long_equation(monkeypatch):
    monkeypatch.setattr(tuning, "PAUSE_WORK", 100)
    n = 600
    chain = [{i: 1, j: -1} for i, j in pairwise(range(n))]
    work = Task(factored(dict(enumerate([*chain, dict.fromkeys(range(n), 1)]))))
    assert len(list(work)) >= n // tuning.PAUSE_WORK and len(work.result.unknowns) == n


def test_lattice_reduction_pauses_more_often_on_long_numbers(monkeypatch):
    monkeypatch.setattr(tuning, "PAUSE_WORK", 1000)
    rows = [[int(i == k) for i in range(6)] for k in range(6)] + [[x**5 for x in numbers(6)]]
    short, long = (len(list(Lattice(6).reduce([[x << bits for x in row] for row in rows]))) for bits in (0, 3000))
    assert long > 2 * short


def test_a_pause_is_due_only_after_much_work():
    pace = Pace()
    assert [len(pace.after(tuning.PAUSE_WORK // 2)) for _ in range(4)] == [0, 1, 0, 1]
    assert pace.after(1, like=1 << tuning.PAUSE_WORK * tuning.SHORT_NUMBER_BITS // 100)


@pytest.mark.parametrize("method", ["auto", "classic"])
@pytest.mark.parametrize(
    "problem", [knapsack(12), wide_knapsack(9), tied_ratios(5), one_idle_direction(3), odd_cycle(8)]
)
def test_pauses_and_halved_rows_change_no_answer(monkeypatch, problem, method):
    usual = solve(problem)
    for name, value in {"PAUSE_WORK": 1, "LONG_REASON": 2, "PRESOLVE_ABOVE": 0, "FIRST_CUTS_WORK": 0}.items():
        monkeypatch.setattr(tuning, name, value)
    paused = solve(problem, method)
    assert (paused.status, paused.objective) == (usual.status, usual.objective)


def test_a_run_that_is_stopped_before_the_root_s_cuts_has_a_point(monkeypatch):
    def interrupted(round):
        raise KeyboardInterrupt

    monkeypatch.setattr(loop, "SEPARATORS", [interrupted])
    result = solve(weak_families.lot_sizing(Random(0), 3, 6), guide=False)
    assert (result.limit, result.nodes) == ("interrupt", 0) and result.bound < result.objective


def test_the_solves_of_an_audit_share_its_time_limit(monkeypatch):
    deadlines = []
    monkeypatch.setattr(finding, "answer", lambda p, o: deadlines.append(o.began + o.time_limit) or answer(p, o))
    assert audit(Problem("max", [2, 1], [([2, 2], "<=", 5)], continuous=[1]), [2, 0.5], time_limit=100)
    assert len(deadlines) > 1 == len(set(deadlines))
