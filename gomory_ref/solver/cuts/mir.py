"""Cuts by mixed-integer rounding. Each is proved by a split, so it needs no rule of its own.

Start from sum(a_j t_j) <= c, where each t_j >= 0 is the slack of a column. For a divisor d put f = c mod d and
f_j = a_j mod d. The cut is sum(g_j t_j) <= (d - f) * floor(c / d), with

    g_j = (d - f) * floor(a_j / d) + max(f_j - f, 0)    if t_j is an integer, and
    g_j = min(a_j, 0)                                   if it is continuous.

It holds on both sides of the split at floor(c / d) on sum((floor(a_j / d) + [f_j > f]) * t_j), over the integer t_j.
"""

from collections.abc import Sequence
from typing import TypeAlias

from ...certificate.columns import Axiom, Column, Split, Sum
from ...certificate.steps import Basis
from ...certificate.vectors import Inequality, Point, Vector, combination
from ..domain.propagation import Box, divided
from ..simplex.lexicographic import in_basis

_FINE = 2**10
_WORTHWHILE, _EAGER = (_FINE // 20) ** 2, (_FINE // 200) ** 2  # a cut has to remove ybar by 1/20, or by 1/200
_COARSE = 20  # a part of a divisor is at least this
_TRIED = 8  # the most variables that offer a divisor or are measured from their far bound


Term: TypeAlias = tuple[int, int, bool]  # a_j, bottom * t_j, and whether t_j is an integer


def _merit(terms: Sequence[Term], c: int, d: int, bottom: int) -> int:
    """The squared distance by which the cut removes the point."""
    f = c % d

    def g(a: int, whole: bool) -> int:
        return (d - f) * (a // d) + max(a % d - f, 0) if whole else min(a, 0)

    excess = sum([g(a, whole) * t for a, t, whole in terms if t]) - (d - f) * (c // d) * bottom
    length = sum([g(a, whole) ** 2 for a, _, whole in terms]) if excess > 0 else 0
    return excess * excess * _FINE**2 // (length * bottom * bottom) if length else 0


def from_bounds(row: Inequality, box: Box, ybar: Point) -> tuple[list[Column], list[Term], int] | None:
    """The row as sum(a_j t_j) <= c, with each variable measured from its nearer bound: the bounds, the terms and c."""
    origins, terms, c = [], [], row.c
    bounds, continuous, bottom = box.bounds, box.rows.continuous, ybar.bottom
    for i, a in row.a.items():
        upper, lower, y = bounds[2 * i], bounds[2 * i + 1], ybar.top[i]
        if lower and not (upper and upper.c * bottom - y <= lower.c * bottom + y):
            bound, sign = lower, 1
        elif upper:
            bound, sign = upper, -1
        else:
            return None
        origins.append(bound)
        terms.append((sign * a, bound.c * bottom + sign * y, i not in continuous))
        c += sign * a * bound.c
    return origins, terms, c


def mir_cut(row: Column, box: Box, ybar: Point, *, eager: bool) -> Column | None:
    """A cut from this row that removes ybar by a worthwhile distance. If `eager`, it tries more and asks less."""
    bottom, top = ybar.bottom, ybar.top
    if not any(top[i] % bottom for i in row.a) or (measured := from_bounds(row, box, ybar)) is None:
        return None
    slack = ybar.slack(row)
    origins, terms, c = measured
    inside = [j for j, (_, t, whole) in enumerate(terms) if t and whole][:_TRIED]
    if not inside:
        return None
    divisors = {abs(terms[j][0]) for j in inside} | {max(abs(a) for a, _, whole in terms if whole) + 1}
    if eager:
        divisors |= {d // k for d in divisors for k in (2, 4, 8) if d > _COARSE * k}
    divisors = {d for d in divisors if d * bottom > slack}  # rounding gains less than d
    if not divisors:
        return None
    merit, d = max((_merit(terms, c, d, bottom), d) for d in divisors)
    for j in inside:  # try the far bound instead
        [(i, sign)] = origins[j].a.items()
        if far := box.bounds[2 * i + (sign > 0)]:
            (a, t, _), width = terms[j], far.c + origins[j].c
            terms[j] = -a, width * bottom - t, True
            other, e = max((_merit(terms, c - a * width, e, bottom), e) for e in {d, abs(a)})
            if other > merit:
                merit, d, c, origins[j] = other, e, c - a * width, far
            else:
                terms[j] = a, t, True
    if merit < (_EAGER if eager else _WORTHWHILE):
        return None
    return proved([(row, 1)], origins, [a for a, _, _ in terms], c, d, box)


def trimmed(row: Column, box: Box) -> Column:
    """The row with no integer variable's coefficient above what it takes to satisfy the row alone. It implies the row.

    Measured from the bounds at which it is greatest, the row says that sum(|a_j| t_j) >= its excess there.
    """
    origins = list(filter(None, [box.bounds[2 * i + (a < 0)] for i, a in row.a.items()]))
    if len(origins) < len(row.a):
        return row
    sizes = [abs(a) for a in row.a.values()]
    excess = sum(a * bound.c for a, bound in zip(sizes, origins, strict=True)) - row.c
    largest = max((abs(a) for i, a in row.a.items() if i not in box.rows.continuous), default=0)
    return proved([(row, 1)], origins, [-a for a in sizes], -excess, largest, box) if 0 < excess < largest else row


def gomory_mixed_cut(basis: Basis, form: Vector, box: Box) -> Column:
    """Gomory's mixed-integer cut for z, an integer sum of integer variables that is fractional at ybar.

    With H times the form as h / d, the basic slacks satisfy d z + sum(h_k t_k) = d zbar. That is an identity, so the
    proof needs no row. Nor does it need z >= 0, because d divides its coefficient.
    """
    h, d = in_basis(basis, form)
    not_negative = Column({i: -x for i, x in form.items()}, 0, Axiom.AUXILIARY)
    origins = [not_negative, *(basis.beta[k] for k in h)]
    return proved([], origins, [d, *h.values()], basis.ybar.times(form) * d // basis.ybar.bottom, d, box)


def proved(
    rows: Sequence[tuple[Column, int]], origins: Sequence[Column], a: Sequence[int], c: int, d: int, box: Box
) -> Column:
    """The cut with its proof. t_j is the slack of `origins[j]`, and the weighted rows add up to sum(a_j t_j) <= c."""

    def in_y(coefficients: Sequence[int], right: int) -> Inequality:
        pairs = list(zip(coefficients, origins, strict=True))
        left = combination((-g, origin.a) for g, origin in pairs)
        return Inequality(left, right - sum(g * origin.c for g, origin in pairs))

    f, n = c % d, len(a)
    whole = [box.rows.continuous.isdisjoint(origin.a) for origin in origins]
    s = [x // d + (x % d > f) if whole[j] else 0 for j, x in enumerate(a)]
    g = [(d - f) * (x // d) + max(x % d - f, 0) if whole[j] else min(x, 0) for j, x in enumerate(a)]
    split, cut = in_y(s, c // d), in_y(g, (d - f) * (c // d))
    below, above = box.rows.sides_of(split.a, split.c)

    # On each side, multiples of t_j >= 0 bring every coefficient down to g_j.
    low = {j: (d - f) * s[j] - g[j] for j in range(n)} | {n: d - f}
    high = {j: a[j] - f * s[j] - g[j] for j in range(n)} | {n: f} | {k: w for k, (_, w) in enumerate(rows, n + 1)}
    sums = Sum((*origins, below), low), Sum((*origins, above, *(row for row, _ in rows)), high)
    left = box.rows.vector(cut.a)
    conclusions = Column(left, cut.c, sums[0]), Column(left, cut.c, sums[1])
    return divided(Column(left, cut.c, Split((below, above), conclusions)), box.rows.continuous)
