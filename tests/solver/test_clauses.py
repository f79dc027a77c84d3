"""Clause learning: its answers beside enumeration and known results, its proofs, and its share of the work."""

from itertools import product
from random import Random

import pytest

from benchmarks import families, logic_families
from gomory_ref import Problem, check, solve
from gomory_ref.solver import tuning
from gomory_ref.solver.clauses.clause import Clause
from gomory_ref.solver.clauses.trail import DECIDED, Trail
from gomory_ref.solver.domain.subproblem import Subproblem
from gomory_ref.sparse import dual_form

from ..oracles import enumerated, viprchk, z3_objects


@pytest.fixture(params=["as tuned", "restless", "rows stay rows"])
def alone(request, monkeypatch):
    """Clause learning takes every model, and no other search gets a turn."""
    monkeypatch.setattr(Subproblem, "clause_fitness", lambda *_, **__: 1)
    monkeypatch.setattr(tuning, "CLAUSE_HEAD_START", 10**9)
    monkeypatch.setattr(tuning, "KNAPSACK_SIZE", 0)
    if request.param == "restless":
        for name, number in {"RESTART_CONFLICTS": 2, "LEARNED_CLAUSES": 4, "MORE_LEARNED_CLAUSES": 1}.items():
            monkeypatch.setattr(tuning, name, number)
    if request.param == "rows stay rows":
        monkeypatch.setattr(tuning, "CLAUSES_OF_A_ROW", 0)


def two_valued(rng, size):
    """Rows of every sense, with small and large coefficients, over variables that need not be 0 or 1."""
    lower = [rng.choice([0, 0, 0, -1, 3]) for _ in range(size)]
    bounds, rows = [(low, low + (rng.random() < 0.9)) for low in lower], []
    for _ in range(rng.randint(0, size + 2)):
        most = rng.choice([1, 1, 3, 40])
        a = {j: rng.randint(-most, most) for j in rng.sample(range(size), rng.randint(1, min(size, 7)))}
        at = sum(x * rng.randint(*bounds[j]) for j, x in a.items())
        rows.append(rng.choice([(a, "<=", at + most), (a, ">=", at - 1), (a, "<=", at), (a, "range", (at, at + most))]))
    objective = [rng.choice([0, 0, 1, -1, 7, 0.5]) for _ in range(size)]
    return Problem(rng.choice(["max", "min"]), objective, rows, bounds=bounds, constant=3)


def test_it_agrees_with_enumeration(alone):
    statuses = set()
    for seed in range(120):
        problem = two_valued(Random(seed), 10)
        result = solve(problem)
        assert (result.status, result.objective, result.pivots) == (*enumerated(problem)[:2], 0), seed
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


def test_it_agrees_with_z3_where_presolve_has_left_variables_out(alone):
    for seed in range(12):
        problem = two_valued(Random(seed), 45)
        result = solve(problem)
        assert not z3_objects(problem, result), seed
        assert viprchk(result.certificate) is not False


@pytest.mark.parametrize(
    ("problem", "objective"),
    [
        (logic_families.ramsey(3, 3, 6), None),
        (logic_families.ramsey(3, 4, 8), 0),
        (logic_families.schur(3, 13), 0),
        (logic_families.schur(3, 14), None),
        (logic_families.waerden(2, 4, 34), 0),
        (logic_families.waerden(2, 4, 35), None),
        (logic_families.chromatic(logic_families.mycielski(2), 5), 4),
        (logic_families.present(2), 2),
    ],
)
def test_known_results_need_no_relaxation(problem, objective):
    result = solve(problem)
    assert (result.objective, result.pivots, result.guided) == (objective, 0, False)
    assert check(problem, result.certificate).status == ("infeasible" if objective is None else "optimal")
    assert viprchk(result.certificate) is not False


def test_the_relaxation_gets_its_turn(monkeypatch):
    """Resolution needs exponentially many clauses for the pigeons, and cliques refute them at the root."""
    monkeypatch.setattr(tuning, "CLAUSE_HEAD_START", 20)
    result = solve(logic_families.pigeonhole(10))
    assert result.status == "infeasible" and result.pivots and result.nodes < 50


def test_it_ends_a_search_that_the_tree_has_begun(monkeypatch):
    monkeypatch.setattr(tuning, "CLAUSE_HEAD_START", 1)
    monkeypatch.setattr(tuning, "CLAUSE_TURN_TERMS", 10**5)
    monkeypatch.setattr(tuning, "CLAUSE_TURNS", 10**3)
    result = solve(logic_families.waerden(2, 4, 35), guide=False)
    assert result.status == "infeasible" and 0 < result.nodes < 20


def test_costs_count_only_once_there_is_a_point():
    schur = logic_families.schur(3, 14)
    costly = Problem("min", [1] * len(schur.names), schur.rows, bounds=(0, 1))
    result = solve(costly, guide=False)
    assert result.status == "infeasible" and 0 < result.nodes < 60


def test_knapsacks_and_coverings_are_left_to_the_tree():
    for problem in families.knapsack(Random(0), 30, 5), families.cover(Random(0), 60):
        assert Subproblem.whole(dual_form(problem)).clause_fitness() == 0


def test_only_the_clauses_that_are_used_are_written():
    """The first part has a point, which takes conflicts to find. None of its variables belongs in the proof."""
    easy, refuted = logic_families.waerden(2, 4, 34), logic_families.schur(3, 14)
    size = len(easy.names)
    moved = [({size + j: a for j, a in row.terms}, "range", (row.lower, row.upper)) for row in refuted.rows]
    both = Problem("min", [0] * (size + len(refuted.names)), [*easy.rows, *moved], bounds=(0, 1))
    derivations = solve(both).certificate.partition("\nDER ")[2].splitlines()[1:]
    variables = {int(j) for line in derivations for j in line.partition("{")[0].split()[4::2]}
    assert min(variables) >= size


def test_a_counter_is_raised_just_for_a_clause_that_is_unit_or_false():
    for size in range(6):
        for values in product((None, True, False), repeat=size):
            trail, literals = Trail(size + 1), [2 * i + i % 2 for i in range(1, size + 1)]
            trail.add(clause := Clause(literals, []))
            trail.add(Clause([2 * size + 2, 2 * size + 3], []))
            trail.keep_first(1)
            for x, value in zip(literals, values, strict=True):
                if value is not None:
                    trail.falsify(x ^ value, DECIDED)
            before = len(trail.falsified)
            assert (trail.propagate() is clause) == (set(values) <= {False})
            assert len(trail.falsified) - before == (values.count(None) == 1 and True not in values)
