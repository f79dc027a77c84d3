"""Every number of the paper's section 3. The expected values are the paper's."""

import re
from contextlib import suppress
from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, Problem, Stepper, check, explain, solve
from gomory_ref.testing import problems

from ..oracles import PAPER, enumerated


def inverse(stepper):
    return [list(row[1:]) for row in stepper.H[1:]]


def test_section_3_move_for_move():
    walk = Stepper(PAPER, basis=[1, 2])
    assert inverse(walk) == [[3, -4], [F(-5, 2), F(7, 2)]]
    assert [row[0] for row in walk.H[1:]] == [2, F(3, 2)]
    assert walk.reduced_costs[3:] == (5, F(1, 2), 1)
    assert walk.ybar == (463 + F(1, 2), F(51, 2), F(-21, 2))

    other = walk.cut(2)
    assert (other.r[1:], other.btilde[1:], other.cost) == ((4, -3), (4, 3), 70)
    walk.back()
    first = walk.cut(1)
    assert (first.column, first.r[1:], first.btilde[1:], first.cost) == (6, (-3, 3), (4, 3), 70)
    assert first.cost - walk.reduced_costs[6] == 70 + F(1, 2)

    assert walk.pivot(6).leaving == 2
    assert (walk.beta[1:], walk.ybar[0]) == ((1, 6), 462)
    assert [j for j, cost in enumerate(walk.reduced_costs) if cost < 0] == [5]
    assert walk.pivot(5).leaving == 1
    assert (walk.beta[1:], walk.ybar) == ((5, 6), (460 + F(4, 5), F(131, 5), F(-58, 5)))
    assert inverse(walk) == [[F(3, 5), F(-4, 5)], [F(-1, 5), F(3, 5)]]
    assert min(walk.reduced_costs) == 0

    seven, eight = walk.cut(1), walk.cut(2)
    assert (seven.column, seven.r[1:], seven.btilde[1:], seven.cost) == (7, (0, 1), (5, 3), 96)
    assert (eight.column, eight.r[1:], eight.btilde[1:], eight.cost) == (8, (1, 0), (3, 2), 55)
    assert (96 - walk.reduced_costs[7], 55 - walk.reduced_costs[8]) == (96 + F(1, 5), 55 + F(2, 5))
    assert not walk.solved
    assert walk.pivot(8).leaving == 5
    assert (walk.beta[1:], walk.ybar, walk.solved) == ((8, 6), (460, 25, -10), True)


@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_the_example_takes_two_cuts_and_no_branch(method):
    result = solve(PAPER, method)
    assert (result.solution, result.objective, result.cuts, result.nodes) == ((25, -10), 460, 2, 0)
    assert "L 70 2 0 4 1 3 { rnd" in result.certificate
    assert "L 40 2 0 2 1 1 { rnd" in result.certificate
    assert "asm" not in result.certificate
    for claim in ("validity", "non-integrality", "integer data", "dominance", "first pivot", "minimal step"):
        assert result.checks[claim] == 2
    assert (result.checks["lexicographic decrease"], result.checks["rank"]) == (result.pivots, 1)


def test_auto_gives_a_small_model_a_pure_cutting_plane_proof():
    result = solve(PAPER)
    assert (result.objective, result.nodes, "asm" in result.certificate) == (460, 0, False)


@pytest.mark.parametrize(
    ("move", "reason"),
    [
        (lambda s: s.cut(1, r=[-3, 2]), "w_2 would be negative: r_2 must be at least 3"),
        (lambda s: s.cut(1, r=[1]), "r needs 2 entries"),
        (lambda s: s.cut(1, r=[0.5, 3]), "must hold integers"),
        (lambda s: s.cut(3), "from 0 to 2"),
        (lambda s: s.pivot(3), "its reduced cost is 5"),
        (lambda s: s.pivot(1), "already basic"),
        (lambda s: s.back(), "no move to take back"),
        (lambda s: Stepper(PAPER, [1, 1]), "not a basis"),
        (lambda s: Stepper(PAPER, [3, 4]), "x_3 would be negative"),
        (lambda s: Stepper(Problem("max", [1])), "unbounded.*changing y1 by 1.*give the variables bounds"),
        (lambda s: Stepper(Problem("max", [1, 0], [([1, 0], "<=", 3)])), "optima go on for ever.*y2 by 1"),
        (lambda s: Stepper(Problem("max", [1, 0], [([0, 1], "<=", -1)])), "the relaxation is empty"),
        (lambda s: Stepper(Problem("max", [1], bounds=(0, 3))).cut(1), "already the integer 3"),
    ],
)
def test_an_illegal_move_is_refused_with_the_reason(move, reason):
    stepper = Stepper(PAPER)
    before = stepper.reduced_costs
    with pytest.raises(InputError, match=reason):
        move(stepper)
    assert stepper.reduced_costs == before


def test_a_larger_r_is_a_lesson():
    move = Stepper(PAPER, [1, 2]).cut(1, r=[-2, 3])
    assert (move.btilde, move.cost, move.minimal) == ((0, 4 + 7, 3 + 5), 70 + 126, False)
    assert "not minimal" in str(move)
    assert "4 y₁ + 3 y₂ ≤ 70" in str(move)
    assert "corollary" in move._repr_html_()


def test_the_basic_solution_in_epsilon():
    e = sympy.Symbol("epsilon", positive=True)
    x = sympy.Matrix(Stepper(PAPER, [1, 2]).basic_solution())
    assert (sympy.Matrix([[1, 0, 0], [-26, 7, 8], [-19, 5, 6]]) * x).expand() == sympy.Matrix([1, e, e**2])


def test_a_pivot_with_no_leaving_column():
    stepper = Stepper(Problem("max", [1], [([2], "=", 1)], bounds=(None, None)))
    stepper.pivot(stepper.cut(1).column)
    move = stepper.pivot(2)
    assert move.leaving is None
    assert "no integer point" in str(move)


@pytest.mark.parametrize(
    ("leaving", "reason"),
    [
        (6, "its ratio is not the least.*1 for column 5, 31 for column 6"),
        (0, "its entry of ā is 0.*1 for column 5"),
        (2, "it is not basic.*1 for column 5"),
        (99, "from 0 to 7"),
    ],
)
def test_a_wrong_leaving_column_is_refused_with_the_ratios(leaving, reason):
    walk = Stepper(PAPER)
    walk.pivot(entering=walk.cut("y1").column)
    walk.pivot(column=5)
    with pytest.raises(InputError, match=reason):
        walk.pivot(walk.cut("objective").column, leaving)
    move = walk.pivot(7, 5)
    assert (move.leaving, move.lexicographic, walk.ybar) == (5, True, (460, 25, -10))


def test_a_tie_may_be_broken_the_other_way_at_the_cost_of_a_guarantee():
    """Of the optima of y1 + y2 <= 2 the rule takes the one with the greater y1."""
    walk = Stepper(Problem("max", [1, 1], [([3, 0], "<=", 4), ([0, 3], "<=", 4)]))
    assert "✗" not in str(walk.pivot(walk.cut(0).column))
    assert walk.ybar == (2, F(4, 3), F(2, 3))
    walk.back()
    move = walk.pivot(5, leaving=1)
    assert (move.lexicographic, walk.ybar) == (False, (2, F(2, 3), F(4, 3)))
    assert "✗ lexicographic decrease" in str(move) and "guarantee is lost" in " ".join(str(move).split())
    assert "cannot raise it" not in " ".join(str(walk.cut(1)).split())


def test_after_such_a_tie_a_cut_s_first_pivot_may_go_up():
    walk = Stepper(Problem("max", [0, 1], [([-2, 3], "<=", 0), ([2, -2], "<=", 4)], bounds=(0, 2)))
    assert not walk.pivot(walk.cut(0).column, leaving=3).lexicographic
    before = walk.ybar
    told = " ".join(str(walk.pivot(walk.cut(1).column, leaving=1)).split())
    assert walk.ybar > before and "✗ first pivot" in told and "so ȳ rises" in told


@pytest.mark.slow
@given(problems("small", "degenerate"), st.randoms(use_true_random=False))
def test_whatever_a_student_chooses_the_walk_proves_only_what_is_true(problem, rng):
    walk, (status, best, _) = Stepper(problem), enumerated(problem)
    for _ in range(12):
        if eligible := [j for j, cost in enumerate(walk.reduced_costs) if cost < 0]:
            with suppress(InputError):
                walk.pivot(rng.choice(eligible), rng.choice([None, *walk.beta[1:] * 3]))
        elif not walk.solved:
            walk.cut(rng.choice([i for i, y in enumerate(walk.ybar) if y.denominator > 1]))
    told = explain(walk)
    assert told.result.status in (status, "limit") and told.result.objective in (best, None)
    assert walk.solved == (told.result.status == "optimal")
    assert told.latex().count("{") == told.latex().count("}")


def test_a_walk_becomes_a_page():
    walk = Stepper(PAPER)
    walk.cut(2)
    walk.back()
    walk.pivot(walk.cut(1, r=[-2, 3]).column)
    told = explain(walk, title="Homework")
    assert re.findall("Move .*", told.text()) == ["Move 1: the cut from y₁", "Move 2: column 6 enters"]
    assert "<title>Homework</title>" in told.html() and "not finished" in told.text()
    assert check(PAPER, told.result.certificate).bound == told.result.bound >= 460
    with pytest.raises(InputError, match="no argument but the title"):
        explain(walk, "classic")
