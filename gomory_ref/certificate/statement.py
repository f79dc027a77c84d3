"""A model's constraints on integers, numbered as the kernel numbers them and as our certificates state them."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from math import lcm

from ..errors import PastLimit
from ..kernel.axioms import scaled, sides
from ..kernel.proof import Constraint
from ..model import limits
from ..model.problem import Problem, Row, Terms, bound_rows


def statement(problem: Problem) -> Iterator[tuple[Row, int, Fraction, bool]]:
    """The model's constraints, bounds first: each with its row, sense and right side, and whether it is a bound."""
    for k, row in enumerate((*bound_rows(problem), *problem.rows)):
        for sense, rhs in sides(row.lower, row.upper):
            yield row, sense, rhs, k < len(problem.names)


def common_denominator(denominators: set[int], count: int) -> int:
    """Their least common multiple, unless `count` numbers of that length would be too much to hold."""
    scale = 1
    for denominator in denominators:
        scale = lcm(scale, denominator)
        if count * scale.bit_length() > 8 * limits.FILE_BYTES:
            raise PastLimit(f"over one denominator these numbers are past the limit of {limits.FILE_BYTES:,} bytes")
    return scale


def over_one_denominator(values: Collection[int | Fraction]) -> tuple[list[int], int]:
    scale = common_denominator({value.denominator for value in values}, len(values))
    return [value.numerator * (scale // value.denominator) for value in values], scale


def constraint(terms: Terms, sense: int, rhs: Fraction) -> Constraint:
    """What the kernel makes of this constraint, if it is within the limit."""
    common_denominator({rhs.denominator, *(a.denominator for _, a in terms)}, len(terms) + 1)
    return scaled(terms, sense, rhs)
