"""The search of a model with one row."""

from random import Random

import pytest

from benchmarks import logic_families
from gomory_ref import Problem, solve
from gomory_ref.solver import tuning

from ..oracles import enumerated, viprchk


def by_dynamic_programming(problem):
    """The least cost of a pattern, in which each item may come any number of times."""
    [row], best = problem.rows, [0]
    for room in range(1, int(row.upper) + 1):
        best.append(min([0] + [best[room - int(a)] + problem.objective[j] for j, a in row.terms if a <= room]))
    return best[-1]


@pytest.mark.parametrize("items", [16, 40])
def test_a_pattern_needs_no_pivot(items):
    for seed in range(4):
        problem = logic_families.pricing(Random(seed), items, 600)
        result = solve(problem)
        assert (result.objective, result.pivots, result.guided) == (by_dynamic_programming(problem), 0, False)
        assert viprchk(result.certificate) is not False


def test_any_signs_and_bounds_agree_with_enumeration(monkeypatch):
    monkeypatch.setattr(tuning, "SMALL_MODEL", 0)
    searched = 0
    for seed in range(300):
        rng = Random(seed)
        row = [rng.randint(-9, 20) for _ in range(5)], rng.choice(["<=", ">="]), rng.randint(-20, 40)
        bounds = [(low := rng.randint(-2, 1), low + rng.randint(0, 3)) for _ in range(5)]
        problem = Problem(rng.choice(["max", "min"]), [rng.randint(-9, 9) for _ in range(5)], [row], bounds=bounds)
        result = solve(problem)
        assert (result.status, result.objective) == enumerated(problem)[:2], seed
        searched += not result.pivots
    assert searched > 250


def test_the_tree_takes_over_from_a_long_search(monkeypatch):
    monkeypatch.setattr(tuning, "KNAPSACK_NODES", 100)
    weights = [Random(k).randint(100, 200) for k in range(20)]
    problem = Problem("max", [w + 100 for w in weights], [(weights, "<=", sum(weights) // 2)], bounds=(0, 1))
    best = {0: 0}
    for w in weights:
        best |= {k + w: max(v + w + 100, best.get(k + w, 0)) for k, v in best.items() if k + w <= sum(weights) // 2}
    result = solve(problem)
    assert result.objective == max(best.values()) and result.pivots
