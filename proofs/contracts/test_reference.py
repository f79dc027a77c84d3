"""The reference's own Python, with no translator between."""

from fractions import Fraction

from gomory_ref import reference

from .tools import confirmed, each


def halves(*rows):
    return [[Fraction(x, 2) for x in row] for row in rows]


@confirmed
def test_reference_r(h: int, d: int) -> bool:
    """Entries from -6 to 6, over up to 3: w is not negative, and would be with r one smaller.

    pre: -6 <= h <= 6 and 1 <= d <= 3
    post: _
    """
    entry = Fraction(each(h, -6, 6), each(d, 1, 3))
    [r] = reference.minimal_r(reference.Basis([0], [[entry]]), 0)
    return 0 <= entry + r < 1


@confirmed
def test_reference_cut(c1: int, c2: int, y1: int, y2: int) -> bool:
    """The paper's first A_beta, costs from -2 to 2, and any integer y: the cut removes ybar and keeps y.

    pre: -2 <= c1 <= 2 and -2 <= c2 <= 2
    post: _
    """
    P = [reference.Column([7, 5], each(c1, -2, 2)), reference.Column([8, 6], each(c2, -2, 2))]
    basis = reference.Basis([0, 1], halves((6, -8), (-5, 7)))
    ybar = reference.dual_solution(P, basis)
    if (i := reference.source(ybar)) is None:
        return all(y.denominator == 1 for y in ybar)
    cut = reference.cut(P, basis, i, reference.minimal_r(basis, i))
    within = [column.a[0] * y1 + column.a[1] * y2 <= column.c for column in (*P, cut)]
    return reference.dot(ybar, cut.a) > cut.c and (within[2] or not all(within))


@confirmed
def test_reference_ratio_test(a: int, b: int, c: int, d: int, p: int, q: int) -> bool:
    """2 by 2 matrices H with entries 0 and 1, and abar with entries 1 and 2.

    pre: 0 <= a <= 1 and 0 <= b <= 1 and 0 <= c <= 1 and 0 <= d <= 1 and 1 <= p <= 2 and 1 <= q <= 2
    post: _
    """
    H = [[each(x, 0, 1) for x in row] for row in ((a, b), (c, d))]
    abar = [each(p, 1, 2), each(q, 1, 2)]
    l = reference.ratio_test(halves(*H), *halves(abar))
    return all([h * abar[k] for h in H[l]] <= [h * abar[l] for h in H[k]] for k in (0, 1))
