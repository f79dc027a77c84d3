"""Cuts from one row at a time, by mixed-integer rounding. Each is proved by a split, so it needs no rule of its own.

Measure each variable from one of its bounds, so that the row reads sum(a_j t_j) <= c with t >= 0. For a divisor d put
f = c mod d and f_j = a_j mod d. The cut is

    sum(((d - f) * floor(a_j / d) + max(f_j - f, 0)) * t_j) <= (d - f) * floor(c / d),

and it holds on both sides of the split on sum((floor(a_j / d) + [f_j > f]) * t_j) at floor(c / d).
"""

from collections.abc import Sequence

from ..sparse.columns import Column, Split, Sum, sides
from ..sparse.vectors import Inequality, Point, combination
from .box import Box, divided

_FINE = 2**10
_WORTHWHILE = (_FINE // 20) ** 2  # a cut has to remove ybar by a distance of 1/20
_TRIED = 8  # the most variables that offer a divisor or are measured from their far bound


def _merit(terms: Sequence[tuple[int, int]], c: int, d: int, bottom: int) -> int:
    """The squared distance by which the cut removes the point. Each term is a_j and bottom * t_j."""
    f = c % d
    excess, length = -(d - f) * (c // d) * bottom, 0
    for a, t in terms:
        g = (d - f) * (a // d) + max(a % d - f, 0)
        excess += g * t
        length += g * g
    return excess * excess * _FINE**2 // (length * bottom * bottom) if excess > 0 and length else 0


def mir_cut(row: Column, box: Box, ybar: Point) -> Column | None:
    """A cut from this row that removes ybar by a worthwhile distance."""
    bottom = ybar.bottom
    origins: list[Column] = []  # t_j is the slack of this bound
    terms: list[tuple[int, int]] = []
    c = row.c
    for i, a in row.a.items():
        near = [(ybar.slack(bound), k, bound) for k, bound in enumerate(box.bounds[2 * i : 2 * i + 2]) if bound]
        if not near:
            return None
        t, _, bound = min(near)
        origins.append(bound)
        terms.append((-a * bound.a[i], t))
        c -= a * bound.a[i] * bound.c
    inside = [j for j, (_, t) in enumerate(terms) if t][:_TRIED]
    if not inside:
        return None
    divisors = {abs(terms[j][0]) for j in inside} | {max(abs(a) for a, _ in terms) + 1}
    merit, d = max((_merit(terms, c, d, bottom), d) for d in divisors)
    for j in inside:  # try the far bound instead
        [(i, sign)] = origins[j].a.items()
        if far := box.bounds[2 * i + (sign > 0)]:
            (a, t), width = terms[j], far.c + origins[j].c
            terms[j] = -a, width * bottom - t
            other, e = max((_merit(terms, c - a * width, e, bottom), e) for e in divisors)
            if other > merit:
                merit, d, c, origins[j] = other, e, c - a * width, far
            else:
                terms[j] = a, t
    if merit < _WORTHWHILE:
        return None
    return divided(_proved(row, origins, [a for a, _ in terms], c, d, box))


def _proved(row: Column, origins: Sequence[Column], a: Sequence[int], c: int, d: int, box: Box) -> Column:
    def in_y(coefficients: Sequence[int], right: int) -> Inequality:
        pairs = list(zip(coefficients, origins, strict=True))
        return Inequality(
            combination((-g, bound.a) for g, bound in pairs), right - sum(g * bound.c for g, bound in pairs)
        )

    f = c % d
    split = in_y([x // d + (x % d > f) for x in a], c // d)
    cut = in_y([(d - f) * (x // d) + max(x % d - f, 0) for x in a], (d - f) * (c // d))
    below, above = (Column(box.rows.vector(side.a), side.c, side.why) for side in sides(split.a, split.c))
    cut = Inequality(box.rows.vector(cut.a), cut.c)
    n = len(a)
    low = Sum((*origins, below), {j: d - x % d for j, x in enumerate(a) if x % d > f} | {n: d - f})
    high = Sum((*origins, above, row), {j: x % d for j, x in enumerate(a) if 0 < x % d <= f} | {n: f, n + 1: 1})
    return Column(cut.a, cut.c, Split((below, above), (Column(cut.a, cut.c, low), Column(cut.a, cut.c, high))))
