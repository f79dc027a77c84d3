"""Soundness: if a rule accepts a step, every point that satisfies the premises satisfies the conclusion.

Coq proves this of a translation. These contracts run the Python itself. Right sides and points are unbounded, but
for the best point in `sol`: its value is a `Fraction`, and CrossHair confirms nothing about an unbounded one.
"""

from fractions import Fraction

from gomory_ref.kernel import rules
from gomory_ref.kernel.model import Model, Solution
from gomory_ref.kernel.points import holds_at
from gomory_ref.kernel.proof import Constraint, Refused, Vector
from gomory_ref.kernel.verdict import cutoff_of

from .tools import confirmed, each, searched, sparse


def terms(*entries):
    return tuple(sparse(*entries).items())


def true(constraint, *y, over=1):
    left, right = sum(a * y[j] for j, a in constraint.terms), constraint.rhs * over
    return left <= right if constraint.sense < 0 else left >= right if constraint.sense > 0 else left == right


def one_term(sense, a, rhs, scale=1):
    return Constraint(each(sense, -1, 1), terms(each(a, -4, 4)), rhs, each(scale, 1, 3))


@confirmed
def test_holds(sense: int, a: int, rhs: int, y: int, over: int) -> bool:
    """One term from -2 to 2, at any point in halves.

    pre: -1 <= sense <= 1 and -2 <= a <= 2 and 1 <= over <= 2
    post: _
    """
    constraint, over = one_term(sense, a, rhs), each(over, 1, 2)
    return holds_at(constraint, Vector((y,), over)) == true(constraint, y, over=over)


def lin_is_sound(premises, weights, *y):
    try:
        total = rules.combine(tuple(zip(premises, weights, strict=True)), 2)
    except Refused:
        return True
    return not all(true(premise, *y) for premise in premises) or true(total, *y)


@confirmed
def test_lin(s: int, t: int, b1: int, b2: int, u: int, v: int, x: int, y: int) -> bool:
    """Two fixed left sides in 2 variables, any senses, multipliers from -1 to 1 in halves.

    pre: -1 <= s <= 1 and -1 <= t <= 1 and -2 <= u <= 2 and -2 <= v <= 2
    post: _
    """
    premises = [Constraint(each(s, -1, 1), terms(2, 3), b1, 2), Constraint(each(t, -1, 1), terms(-3, 1), b2, 3)]
    return lin_is_sound(premises, [each(u, -2, 2), each(v, -2, 2)], x, y)


@searched
def test_lin_on_any_numbers(s: int, t: int, a1: int, a2: int, b1: int, b2: int, u: int, v: int, y: int) -> bool:
    """Any coefficients and any multipliers, in one variable.

    pre: -1 <= s <= 1 and -1 <= t <= 1
    post: _
    """
    return lin_is_sound([Constraint(s, terms(a1), b1, 1), Constraint(t, terms(a2), b2, 1)], [u, v], y)


@confirmed
def test_rnd(sense: int, a: int, rhs: int, scale: int, integer: bool, y: int) -> bool:
    """One term from -4 to 4 over up to 3, and a variable that is integer or goes in halves.

    pre: -1 <= sense <= 1 and -4 <= a <= 4 and 1 <= scale <= 3
    post: _
    """
    premise, over = one_term(sense, a, rhs, scale), 1 if integer else 2
    try:
        rounded = rules.round_off(premise, {0} if integer else set())
    except Refused:
        return True
    return not true(premise, y, over=over) or true(rounded, y, over=over)


@confirmed
def test_domination(s: int, t: int, a1: int, a2: int, b1: int, b2: int, scale: int, y: int) -> bool:
    """One term each from -1 to 2, over up to 2, and any senses.

    pre: -1 <= s <= 1 and -1 <= t <= 1 and -1 <= a1 <= 2 and 0 <= a2 <= 1 and 1 <= scale <= 2
    post: _
    """
    strong, weak = one_term(s, a1, b1, scale), one_term(t, a2, b2)
    return not rules.dominates(strong, weak) or not true(strong, y) or true(weak, y)


@confirmed
def test_uns(s: int, t: int, a: int, b1: int, b2: int, scale: int, integer: bool, y: int) -> bool:
    """One term from 1 to 2 over up to 2, any senses, and a variable that is integer or goes in halves.

    pre: -1 <= s <= 1 and -1 <= t <= 1 and 1 <= a <= 2 and 1 <= scale <= 2
    post: _
    """
    one, other, over = one_term(s, a, b1, scale), one_term(t, 2, b2, 2), 1 if integer else 2
    try:
        rules.require_split(one, other, {0} if integer else set())
    except Refused:
        return True
    return true(one, y, over=over) or true(other, y, over=over)


@confirmed
def test_sol(maximize: bool, a: int, scale: int, integer: bool, best: int, y: int) -> bool:
    """An objective and a best point from -2 to 2, each whole or in halves: better points are kept.

    pre: -2 <= a <= 2 and 1 <= scale <= 2 and -2 <= best <= 2
    post: _
    """
    sense, a, over = 1 if maximize else -1, each(a, -2, 2), 1 if integer else 2
    b, best = Fraction(a, each(scale, 1, 2)), each(best, -2, 2)
    model = Model(1, (0,) if integer else (), (), sense > 0, ((0, b),), Fraction(0))
    cutoff = cutoff_of(model, frozenset(model.integers), Solution((Fraction(best, over),), b * Fraction(best, over)))
    return sense * a * y <= sense * a * best or true(cutoff, y, over=over)
