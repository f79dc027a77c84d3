import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from sympy import And, Eq, IndexedBase, Ne, Rational, Symbol, oo, sin, sqrt, symbols
from sympy.solvers import simplex
from sympy.solvers.simplex import InfeasibleLPError, UnboundedLPError
from sympy.solvers.solveset import NonlinearError
from sympy.solvers.tests import test_simplex as their_tests

from gomory_ref import LimitReached, ModelWarning, check
from gomory_ref.plugins.sympy import lpmax, lpmin
from gomory_ref.testing import problems

from ..oracles import enumerated

x, y = symbols("x y")
m, n = symbols("m n", integer=True)


@pytest.mark.parametrize("name", ["test_lp", "test_simplex", "test_lpmin_lpmax", "test_linprog"])
def test_sympy_s_own_tests(name, monkeypatch):
    calls = []

    def lp(sense, *model):
        calls.append(sense)
        return (lpmax if sense is max else lpmin)(*model)

    monkeypatch.setattr(their_tests, "lp", lp)
    monkeypatch.setattr(their_tests, "lpmax", lambda *model: lp(max, *model))
    monkeypatch.setattr(their_tests, "lpmin", lambda *model: lp(min, *model))
    getattr(their_tests, name)()
    assert calls


@given(problems("small", "infeasible"))
def test_integer_symbols_agree_with_enumeration(problem):
    """Each upper side is written as a strict inequality, in thirds."""
    variables = symbols(problem.names, integer=True)
    sums = [(sum(a * variables[j] for j, a in row.terms), row.lower, row.upper) for row in problem.rows]
    sums += [(symbol, *ends) for symbol, ends in zip(variables, problem.bounds, strict=True)]
    relations = [left >= lower for left, lower, _ in sums if lower is not None]
    relations += [left * Rational(1, 3) < (upper + 1) / 3 for left, _, upper in sums if upper is not None]
    objective = sum(b * symbol for b, symbol in zip(problem.objective, variables, strict=True))
    status, best, _ = enumerated(problem)
    optimize = lpmax if problem.sense == "max" else lpmin
    if status == "infeasible":
        with pytest.raises(InfeasibleLPError):
            optimize(objective, relations)
    else:
        value, point = optimize(objective, relations)
        assert value == best == objective.subs(point)


def test_the_answer_has_sympy_s_form_and_our_certificate():
    model = y + x / 3 + 1, [y <= Rational(1, 7), x + y <= 1]
    ours, theirs = lpmax(*model), simplex.lpmax(*model)
    assert ours == theirs == pickle.loads(pickle.dumps(ours)) and str(ours) == str(theirs)
    assert [type(number) for number in (ours[0], *ours[1].values())] == [Rational] * 3
    assert check(ours.problem, ours.result.certificate).objective == Fraction(10, 7)


@pytest.mark.parametrize(
    ("relations", "error", "status"),
    [
        ([3 * n >= 1, 3 * n <= 2], InfeasibleLPError, "infeasible"),
        ([False], InfeasibleLPError, "infeasible"),
        ([True, n >= 0], UnboundedLPError, "unbounded"),
    ],
)
def test_an_error_has_the_certificate(relations, error, status):
    with pytest.raises(error) as raised:
        lpmax(n, relations)
    assert check(raised.value.problem, raised.value.result.certificate).status == status


@pytest.mark.parametrize(
    ("assumptions", "least", "greatest"),
    [
        ({}, Rational(-5, 2), Rational(5, 2)),
        ({"integer": True}, -2, 2),
        ({"nonnegative": True}, 0, Rational(5, 2)),
        ({"nonpositive": True, "integer": True}, -2, 0),
        ({"positive": True, "integer": True}, 1, 2),
        ({"negative": True, "integer": True}, -2, -1),
        ({"nonzero": True, "integer": True}, -2, 2),
        ({"zero": True}, 0, 0),
    ],
)
def test_assumptions(assumptions, least, greatest):
    s = Symbol("s", **assumptions)
    relations = [2 * s <= 5, 2 * s >= -5]
    assert (lpmin(s, relations), lpmax(s, relations)) == ((least, {s: least}), (greatest, {s: greatest}))


def test_a_positive_real_is_refused_only_if_the_answer_has_it_at_zero():
    p = Symbol("p", positive=True)
    assert lpmax(p, [p <= 3])[0] == 3
    with pytest.raises(UnboundedLPError):
        lpmax(p, [])
    with pytest.raises(TypeError, match="p is assumed not to be 0"):
        lpmin(p, [p <= 3])


@pytest.mark.parametrize(
    ("relation", "error", "words"),
    [
        (x + n < 3, TypeError, "n + x < 3: a strict inequality"),
        (Ne(n, 0), TypeError, "Ne(n, 0): expected an inequality"),
        (And(x <= 1, y <= 1), TypeError, "expected an inequality"),
        (x * y <= 1, NonlinearError, "x*y <= 1: x*y is not linear"),
        (Eq(sin(x), 0), NonlinearError, "sin(x) is not linear"),
        (1 / x <= 1, NonlinearError, "1/x is not linear"),
        (sqrt(2) * x <= 1, TypeError, "not rational"),
        (x <= sqrt(2), TypeError, "not rational"),
        (x <= oo, ValueError, "only finite"),
        (x + Symbol("e", even=True) <= 1, TypeError, "e is assumed to be even"),
    ],
)
def test_refusals_name_their_cause(relation, error, words):
    with pytest.raises(error) as raised:
        lpmax(x, [relation])
    assert words in str(raised.value)


def test_namesakes_indexed_symbols_and_products_that_expand():
    twin, a = Symbol("x", integer=True), IndexedBase("a", integer=True)
    value, point = lpmax(x + twin + a[1], [2 * x <= 1, 2 * twin <= 1, (a[1] + 1) ** 2 - a[1] ** 2 <= 4])
    assert (value, point) == (Rational(3, 2), {x: Rational(1, 2), twin: 0, a[1]: 1})


def test_floats_are_read_as_in_the_other_plug_ins():
    assert lpmax(n, [0.1 * n + 100 <= 100.3])[0] == 3
    with pytest.warns(ModelWarning, match="for 3/10"):
        assert lpmax(n, [n / 10 <= 100.3 - 100])[0] == 3


def test_a_limit():
    with pytest.raises(LimitReached) as raised:
        lpmax(m + n, [7 * m + 5 * n <= 126, 8 * m + 6 * n <= 141, m + 2 * n <= 5, 3 * m + n <= 67], time_limit=0)
    assert raised.value.result.status == "limit"
