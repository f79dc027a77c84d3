from dataclasses import replace
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, Problem, solve
from gomory_ref.model import parse, show

from ..oracles import PAPER

A, B, C = [[7, 8, -1, 1, 3], [5, 6, -1, 2, 1]], [26, 19], [126, 141, -10, 5, 67]


@pytest.mark.parametrize(
    "tenth",
    [0.1, F(1, 10), Decimal("0.1"), "1/10", np.float64(0.1), np.float32(0.1), sympy.Rational(1, 10), sympy.Float(0.1)],
)
def test_a_tenth_is_a_tenth(tenth):
    assert Problem("max", [tenth]).objective == (F(1, 10),)


@pytest.mark.parametrize("wrap", [np.array, sympy.Matrix, lambda x: np.array(x, dtype=float), tuple, iter])
def test_arrays(wrap):
    assert Problem.dual_form(wrap(A), wrap(B), wrap(C)) == PAPER


def test_numpy_integers_do_not_overflow():
    big = np.int64(2**62)
    problem = Problem(
        "max", np.array([big, big]), [(np.array([big - 1, big]), "<=", big)], bounds=(np.int8(0), np.int8(127))
    )
    assert solve(problem).objective == 2**62


def test_the_general_form():
    problem = Problem(
        "min",
        {"x": 0.5, "y": -1},
        [({"x": 1, "y": 1}, "range", (2, 7.5), "both"), ([1, -1], ">=", -3), ({1: 2}, "<=", np.inf)],
        bounds=[(-np.inf, 9), (0, None)],
        constant=10,
    )
    assert (solve(problem).values, solve(problem).objective) == ({"x": 2, "y": 5}, 6)
    assert replace(problem) == problem
    assert hash(replace(problem)) == hash(problem)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Problem([1, 2], []), "sense"),
        (lambda: Problem("max", [float("nan")]), r"objective\[0\].*nan"),
        (lambda: Problem("max", [np.inf]), "finite"),
        (lambda: Problem("max", [1j]), "finite"),
        (lambda: Problem("max", [sympy.sqrt(2)]), "finite"),
        (lambda: Problem("max", [None]), "expected a number"),
        (lambda: Problem("max", 3), "sequence"),
        (lambda: Problem("max", [Decimal("1e999999999")]), "limit"),
        (lambda: Problem("max", [1], [([1, 2], "<=", 3)]), r"rows\[0\]: expected 1 entries, found 2"),
        (lambda: Problem("max", [1], [([1], "<", 3)]), "sense"),
        (lambda: Problem("max", [1], [([1], "<=", None)]), "missing"),
        (lambda: Problem("max", [1], [([1], "<=", -np.inf)]), "finite"),
        (lambda: Problem("max", [1], [({"z": 1}, "<=", 3)]), "no variable 'z'"),
        (lambda: Problem("max", [1], bounds=(0, np.nan)), "bounds"),
        (lambda: Problem("max", [1, 1, 1], bounds=[(0, 1), (0, 1)]), "bounds"),
        (lambda: Problem("max", [1, 1], names=["x", "x"]), "'x' is given twice"),
        (lambda: Problem.dual_form(A, B[:1], C), "expected 1 rows"),
        (lambda: Problem.dual_form(A, B, C[:4]), r"A\[0\]"),
    ],
)
def test_bad_data_is_named(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@given(st.fractions(), st.integers(0, 6000))
def test_numbers_round_trip_at_any_length(number, zeros):
    number = number * 10**zeros + 7
    assert parse(show(number)) == number
    assert Decimal(show(number.numerator)) == Decimal(number.numerator)


def test_names_stand_for_variables_everywhere():
    x, y = sympy.symbols("x y")
    problem = Problem("max", {x: 0.1, y: 1}, [({y: 1}, "<=", 2)], bounds={"x": (1, 3)})
    assert problem.bounds == ((1, 3), (0, None))
    assert problem.value({"x": 3.0}) == problem.value([3, 0]) == F(3, 10)
    assert solve(problem, start={"x": 1}).values == {"x": 3, "y": 2}


def test_numpy_s_way_of_printing_changes_no_number():
    with np.printoptions(legacy="1.13"):
        assert Problem("max", np.array([1.2345678901234])).objective == (F("1.2345678901234"),)


@pytest.mark.parametrize(
    ("bounds", "looks_like_scipy_s"),
    [
        (([0, 0], [5, 5]), True),
        (([0, 1], [4, 6]), True),
        ([[0, 0], [5, 5]], True),
        (((0, 0), (5, 9)), True),
        ((np.zeros(2), np.full(2, 5)), True),
        (([0, 0], [None, None]), True),
        ([(0, 0), (5, 5)], False),
        ([[0, 1], [4, 6]], False),
        (([0, 5], [0, 5]), False),
        (((F(0), F(0)), (F(5), F(5))), False),
    ],
)
def test_two_pairs_of_bounds_may_be_meant_as_two_lists(bounds, looks_like_scipy_s, recwarn):
    assert Problem("max", [1, 1], bounds=bounds).bounds == tuple(map(tuple, bounds))
    assert ["zip(lower, upper)" in str(said.message) for said in recwarn] == [True] * looks_like_scipy_s
