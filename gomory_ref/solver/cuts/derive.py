"""The two ways to derive a cut with its proof: Chvátal-Gomory rounding, and mixed-integer rounding.

Mixed-integer rounding (Nemhauser and Wolsey 1990) starts from sum(a_j t_j) <= c, where each t_j >= 0 is the slack of a
column. For a divisor d put f = c mod d and f_j = a_j mod d. The cut is sum(g_j t_j) <= (d - f) * floor(c / d), with

    g_j = (d - f) * floor(a_j / d) + max(f_j - f, 0)    if t_j is an integer, and
    g_j = min(a_j, 0)                                   if it is continuous.

It holds on both sides of the split at floor(c / d) on sum((floor(a_j / d) + [f_j > f]) * t_j), over the integer t_j.
That split is its proof, so the kernel needs no rule for it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ...certificate.columns import Column, Split, Sum
from ...certificate.vectors import Inequality, Point, Vector, combination, weighted_sum
from ..domain.bounds import Bounds
from ..domain.normalize import divided
from ..domain.variables import Variables


def chvatal_gomory(columns: Sequence[Column], weights: Vector, d: int, variables: Variables) -> Column:
    """The weighted sum over d, which must divide each coefficient. Only on integers is the right side rounded down."""
    total = weighted_sum(columns, weights)
    left = {i: x // d for i, x in total.a.items()}
    c = total.c // d if variables.continuous.isdisjoint(left) else -(-total.c // d)
    return Column(variables.vector(left), c, Sum(columns, weights, d))


@dataclass(frozen=True, slots=True)
class SlackRow:
    """sum(a[j] * t_j) <= c, where t_j >= 0 is the slack of `columns[j]`."""

    columns: Sequence[Column]
    a: Sequence[int]
    c: int

    def in_variables(self) -> Inequality:
        """The same inequality in y."""
        terms = list(zip(self.a, self.columns, strict=True))
        left = combination((-a, column.a) for a, column in terms)
        return Inequality(left, self.c - sum(a * column.c for a, column in terms))


def from_nearer_bounds(row: Inequality, bounds: Bounds, ybar: Point) -> SlackRow | None:
    """Bound substitution: the row with each variable measured from its bound nearer to ybar. None if one is free."""
    columns, coefficients, c, bottom = [], [], row.c, ybar.bottom
    for i, a in row.a.items():
        upper, lower, y = bounds.upper(i), bounds.lower(i), ybar.top[i]
        if upper and (lower is None or upper.c * bottom - y <= lower.c * bottom + y):
            bound, coefficient = upper, -a
        elif lower:
            bound, coefficient = lower, a
        else:
            return None
        columns.append(bound)
        coefficients.append(coefficient)
        c += coefficient * bound.c
    return SlackRow(columns, coefficients, c)


def mir_coefficients(a: Sequence[int], is_integer: Sequence[bool], c: int, d: int) -> list[int]:
    """The g_j of the cut."""
    f = c % d
    return [
        (d - f) * (x // d) + max(x % d - f, 0) if integer else min(x, 0)
        for x, integer in zip(a, is_integer, strict=True)
    ]


def mir_right_side(c: int, d: int) -> int:
    return (d - c % d) * (c // d)


def mixed_integer_rounding(
    base: SlackRow, premises: Sequence[tuple[Column, int]], d: int, variables: Variables
) -> Column:
    """The cut from `base` with the divisor d. The weighted premises add up to `base`; an identity needs none."""
    slacks, a, n = base.columns, base.a, len(base.a)
    k, f = divmod(base.c, d)
    is_integer = [variables.continuous.isdisjoint(column.a) for column in slacks]
    g = mir_coefficients(a, is_integer, base.c, d)
    s = [x // d + (x % d > f) if integer else 0 for x, integer in zip(a, is_integer, strict=True)]
    cut = SlackRow(slacks, g, mir_right_side(base.c, d)).in_variables()
    split = SlackRow(slacks, s, k).in_variables()
    below, above = variables.split(split.a, split.c)

    # Below, d - f times the split implies the cut. Above, the base plus f times the split does. In each case multiples
    # of t_j >= 0 bring every coefficient down to g_j.
    below_weights = [*((d - f) * s[j] - g[j] for j in range(n)), d - f]
    above_weights = [*(a[j] - f * s[j] - g[j] for j in range(n)), f, *(w for _, w in premises)]
    if_below = Sum((*slacks, below), dict(enumerate(below_weights)))
    if_above = Sum((*slacks, above, *(premise for premise, _ in premises)), dict(enumerate(above_weights)))
    left = variables.vector(cut.a)
    conclusions = Column(left, cut.c, if_below), Column(left, cut.c, if_above)
    return divided(Column(left, cut.c, Split((below, above), conclusions)), variables.continuous)
