"""The model's rows as constraints on integers. They are the only lines of a proof that need no reason."""

from fractions import Fraction
from math import lcm

from .model import Model, Sum
from .proof import EQUAL, GREATER, LESS, Constraint


def scaled(terms: Sum, sense: int, rhs: Fraction) -> Constraint:
    """Bring the numbers of a constraint over one denominator."""
    scale = lcm(rhs.denominator, *{a.denominator for _, a in terms})
    tops = tuple([(j, a.numerator * (scale // a.denominator)) for j, a in terms])
    return Constraint(sense, tops, rhs.numerator * (scale // rhs.denominator), scale)


def sides(lower: Fraction | None, upper: Fraction | None) -> tuple[tuple[int, Fraction], ...]:
    """The sense and the right side of each constraint that a row stands for."""
    if lower is None:
        if upper is None:
            return ()
        return ((LESS, upper),)
    if upper is None:
        return ((GREATER, lower),)
    if lower == upper:
        return ((EQUAL, lower),)
    return ((LESS, upper), (GREATER, lower))


def axioms_of(model: Model) -> tuple[Constraint, ...]:
    return tuple([scaled(row.terms, sense, rhs) for row in model.rows for sense, rhs in sides(row.lower, row.upper)])
