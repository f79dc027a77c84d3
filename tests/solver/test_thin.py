"""Models with few variables and long coefficients, and early points. Work is bounded in nodes, never in seconds."""

from fractions import Fraction
from itertools import count
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Matrix, eye

from benchmarks.families import knapsack
from benchmarks.thin_families import THIN, clock
from gomory_ref import Problem, check, solve
from gomory_ref.gate.results import answer
from gomory_ref.solver import tuning
from gomory_ref.solver.lattice.lll import Lattice
from gomory_ref.solver.options import Method, Options
from gomory_ref.testing import problems

from ..oracles import by_isl, enumerated, feasible, unboxed_mixed, viprchk, z3_objects


def within(nodes, problem):
    result = answer(problem, Options(Method.AUTO, node_limit=nodes))
    assert result.status != "limit"
    return result


@pytest.fixture(scope="module", params=[4, 0], ids=["whole", "divided"])
def thin_first(request):
    """Settings under which the thin search does nearly all of the work."""

    def apply(patch):
        patch.setattr(tuning, "FIRST_CUTS_WORK", 0)
        patch.setattr(tuning, "THIN_HEAD_START", -(10**6))
        patch.setattr(tuning, "WIDE_BRANCHES", request.param)

    return apply


@given(st.integers(1, 5).flatmap(lambda n: st.lists(st.lists(st.integers(), min_size=n, max_size=n), min_size=1)))
def test_the_reduced_basis_meets_the_definition(extra):
    size = len(extra[0])
    rows = [*eye(size).tolist(), *extra]
    lattice = Lattice(size)
    list(lattice.reduce([[int(x) for x in row] for row in rows]))
    assert Matrix(lattice.dual_basis) * Matrix(lattice.basis).T == eye(size)
    orthogonal = []
    for step in lattice.basis:
        image = Matrix(rows) * Matrix(step)
        mu = [image.dot(b) / b.dot(b) for b in orthogonal]
        new = sum((-x * b for x, b in zip(mu, orthogonal, strict=True)), image)
        assert all(2 * abs(x) <= 1 for x in mu)
        assert not mu or new.dot(new) >= (Fraction(99, 100) - mu[-1] ** 2) * orthogonal[-1].dot(orthogonal[-1])
        orthogonal.append(new)


@pytest.mark.parametrize("family", THIN)
def test_small_members_agree_with_other_solvers(family):
    pytest.importorskip("islpy")
    for seed in range(2):
        problem = THIN[family](Random(seed), 3, 3 if family in ("ray", "split", "remainder") else 6)
        result = within(3000, problem)
        if problem.continuous:
            assert not z3_objects(problem, result)
        else:
            assert (result.status, result.objective) == by_isl(problem)


@pytest.mark.parametrize("family", THIN)
def test_long_numbers_take_few_nodes(family):
    result = within(5000, THIN[family](Random(0), 6, 24))
    assert viprchk(result.certificate) is not False


@pytest.mark.parametrize("seed", range(3))
def test_thin_halves_are_found_in_a_region_of_middling_width(seed):
    assert viprchk(within(5000, THIN["either"](Random(seed), 6, 12)).certificate) is not False


@pytest.mark.parametrize("seed", range(3))
def test_a_chain_of_events_closes_near_the_root(seed):
    problem = clock(Random(seed), 20, 5)
    assert not z3_objects(problem, within(3000, problem))


def test_equations_with_short_coefficients_get_the_thin_search_early():
    rng = Random(0)
    rows = [(row := [rng.randint(0, 99) for _ in range(20)], "=", sum(row) // 2) for _ in range(3)]
    assert viprchk(within(1500, Problem("max", [0] * 20, rows, bounds=(0, 1))).certificate) is not False


def test_a_thin_equation_beside_a_knapsack():
    """The parts share no variable, so their optima add up."""
    rng = Random(0)
    sack, coins = knapsack(rng, 25, 2), THIN["frobenius"](rng, 5, 9)
    rows = [(dict(row.terms), "<=", row.upper) for row in sack.rows]
    rows += [({25 + j: a for j, a in row.terms}, "=", row.upper) for row in coins.rows]
    both = Problem("max", [*sack.objective, *coins.objective], rows, bounds=[*sack.bounds, *coins.bounds])
    assert within(5000, both).objective == solve(sack).objective + solve(coins).objective


@given(problem=problems("small", "degenerate", "infeasible", "near-miss"))
def test_the_thin_search_agrees_with_enumeration(thin_first, problem):
    with pytest.MonkeyPatch.context() as patch:
        thin_first(patch)
        result = solve(problem)
    assert (result.status, result.objective) == enumerated(problem)[:2]


def test_the_thin_search_agrees_with_z3_on_open_mixed_models(thin_first, monkeypatch):
    thin_first(monkeypatch)
    for seed in range(1000, 1100):
        problem = unboxed_mixed(Random(seed))
        assert not z3_objects(problem, within(5000, problem)), seed


@given(problems("small", "infeasible"))
def test_corner_cuts_agree_with_enumeration(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "FIRST_CUTS_WORK", 0)
        patch.setattr(tuning, "CORNER_AFTER", -1)
        result = solve(problem)
    assert (result.status, result.objective) == enumerated(problem)[:2]


def stopped(problem, when, **options):
    """Ctrl-C at the first event for which when(its number, the progress) holds."""
    numbers, pressed = count(), []

    def progress(now):
        if when(next(numbers), now) and not pressed:
            pressed.append(now)
            raise KeyboardInterrupt

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("gomory_ref.solver.run._PROGRESS_SECONDS", 0)
        return solve(problem, progress=progress, **options)


@pytest.mark.parametrize("family", ["fill", "coins", "remainder"])
def test_a_stop_at_any_stage_leaves_a_true_bound(family, tmp_path):
    problem, seen = THIN[family](Random(1), 5, 8), []
    whole = stopped(problem, lambda _, now: seen.append(now))
    sign = 1 if problem.sense == "max" else -1
    assert all(now.bound is None or sign * now.bound >= sign * whole.objective for now in seen)
    for stop in range(len(seen) // 6, len(seen) - 2, len(seen) // 6):
        result = stopped(problem, lambda number, _, stop=stop: number == stop, trace=tmp_path / "trace")
        assert sign * check(problem, tmp_path / "trace").bound >= sign * whole.objective
        assert viprchk(result.certificate) is not False


@pytest.mark.parametrize("bounds", [(0, 1), (0, None)])
@pytest.mark.parametrize("sense", ["<=", ">="])
def test_a_dense_model_has_a_point_before_its_relaxation_is_solved(sense, bounds):
    sack = knapsack(Random(0), 110, 110)
    rows = [(dict(row.terms), sense, row.upper) for row in sack.rows]
    problem = Problem("max" if sense == "<=" else "min", sack.objective, rows, bounds=bounds)
    result = stopped(problem, lambda _, now: now.objective is not None)
    assert feasible(problem, result.solution)
    assert result.objective > 0
    assert result.pivots == 0
