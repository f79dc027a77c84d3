"""What a family of cuts is given: a round's rows, and the bounds to measure their variables from.

That is bound substitution (Marchand and Wolsey 2001). A continuous variable may be measured from a *variable bound*, a
row such as x <= u z whose other variable is an integer. That brings z into a sum, and lets rounding see a fixed charge.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence, Set
from fractions import Fraction
from functools import cache, cached_property
from math import gcd, lcm

from ...sparse import Column, Inequality, weighted_sum
from ..events import Work
from ..relaxation.interface import Relaxation
from .derive import SlackRow, mixed_integer_rounding

Weights = Mapping[Column, int]  # of rows. With its slack a row is an equation, so a weight may be negative


def bounded_variable(row: Column, continuous: Set[int]) -> int | None:
    """The continuous variable of a variable bound, or of a row such as 2 x <= 1. None for any other row."""
    inside = [i for i in row.a if i in continuous] if len(row.a) <= 2 else []
    return inside[0] if len(inside) == 1 else None


class Round:
    """One round of separation, numbered from 0. `lp` is solved, with the cuts so far, and its ybar is fractional.

    `rows` are those from before round 0, and `opposite` has the other side of each that is an equation or a range.
    """

    def __init__(self, number: int, lp: Relaxation, rows: Sequence[Column], opposite: Mapping[Column, Column]) -> None:
        self.number, self.lp, self.rows, self.opposite = number, lp, rows, opposite
        self.variable_bounds: defaultdict[int, list[Column]] = defaultdict(list)
        for row in lp.subproblem.rows:
            if (i := bounded_variable(row, lp.variables.continuous)) is not None:
                self.variable_bounds[i].append(row)
        self.slack = cache(lp.slack)
        self.nearest = cache(self._nearest)

    @cached_property
    def projected(self) -> dict[Column, Inequality]:
        """The `rows` but the variable bounds, each with the value put in of every variable that is at a bound.

        The other variables alone decide whether a cut removes ybar, and they are far fewer.
        """
        at_bound, continuous, projected = self.lp.bounds.attained(self.lp.ybar), self.lp.variables.continuous, {}
        nonzero = {i for i, y in at_bound.items() if y}
        for row in self.rows:
            left = {i: a for i, a in row.a.items() if i not in at_bound}
            if left and bounded_variable(row, continuous) is None:
                fixed_part = sum([row.a[i] * at_bound[i] for i in nonzero.intersection(row.a)])
                projected[row] = Inequality(left, row.c - fixed_part)
        return projected

    def distance(self, i: int, bound: Column) -> int:
        return self.slack(bound) // abs(bound.a[i])

    def _nearest(self, i: int, is_positive: bool) -> Column | None:
        """The bound to measure a term in y_i from.

        Of two as near, it is the one at which the term is least, so that rounding can drop its slack. After that a
        variable bound comes first.
        """
        best, least = None, (0, False)
        for bound in *self.variable_bounds.get(i, ()), self.lp.bounds.lower(i), self.lp.bounds.upper(i):
            if bound and ((rank := (self.distance(i, bound), (bound.a[i] > 0) == is_positive)) < least or not best):
                best, least = bound, rank
        return best

    def is_equation(self, row: Column) -> bool:
        return row in self.opposite and row.c + self.opposite[row].c == 0

    def rounded(self, rows: Weights, chosen: Mapping[int, Column], divisor: Fraction | None = None) -> Column | None:
        """The mixed-integer rounding of a sum of rows. With no divisor it takes one above all the coefficients."""
        parts = divisor.denominator if divisor else 1
        weights = {row: w * parts for row, w in rows.items()}
        if (found := self.in_slacks(weighted_sum(list(weights), dict(enumerate(weights.values()))), chosen)) is None:
            return None
        measured, scale = found

        # The slack of each inequality is a term of its own.
        equations = [(row, w * scale) for row, w in weights.items() if self.is_equation(row)]
        inequalities = {row: w * scale for row, w in weights.items() if not self.is_equation(row)}
        base = SlackRow([*measured.columns, *inequalities], [*measured.a, *inequalities.values()], measured.c)
        premises = [(row, w) if w > 0 else (self.opposite[row], -w) for row, w in equations]

        d = divisor.numerator * scale if divisor else max(map(abs, [base.c, *base.a])) + 1
        return mixed_integer_rounding(base, premises, d, self.lp.variables) if base.c % d else None

    def in_slacks(self, row: Inequality, chosen: Mapping[int, Column]) -> tuple[SlackRow, int] | None:
        """A multiple of the row, and the factor. A variable has its `chosen` bound or the nearest; None if it is free.

        The continuous variables go first, since their bounds may bring in integer ones.
        """
        continuous, bounds = self.lp.variables.continuous, {}
        for i, a in row.a.items():
            if i in continuous:
                if not (bound := chosen.get(i) or self.nearest(i, a > 0)):
                    return None
                bounds[i] = bound
        scale = lcm(*(bound.a[i] // gcd(row.a[i], bound.a[i]) for i, bound in bounds.items()))
        integer_terms = {i: scale * a for i, a in row.a.items() if i not in continuous}
        columns, coefficients, c = [], [], scale * row.c
        for i, bound in bounds.items():
            times = scale * row.a[i] // bound.a[i]
            columns.append(bound)
            coefficients.append(-times)
            c -= times * bound.c
            for j, x in bound.a.items():
                if j != i:
                    integer_terms[j] = integer_terms.get(j, 0) - times * x
        for i, a in integer_terms.items():
            if a:
                if not (bound := chosen.get(i) or self.nearest(i, a > 0)):
                    return None
                columns.append(bound)
                coefficients.append(-a * bound.a[i])
                c -= a * bound.a[i] * bound.c
        return SlackRow(columns, coefficients, c), scale


# A generator function. It yields None now and then, as a chance to stop, and returns cuts that remove ybar.
Separator = Callable[[Round], Work[list[Column]]]
