"""The lexicographic primal simplex method (Dantzig, Orden and Wolfe 1955).

It solves lex-P: min c'x, Ax = (1, eps, eps^2, ...)', x >= 0.

The basic solution is H times the powers of eps, so comparing its entries is comparing rows of H lexicographically, and
eps never gets a value. Each column of H is kept as integers over one denominator. A pivot touches only the columns with
an entry in the leaving row, and shares the others with the basis before.
"""

from collections.abc import Sequence
from math import gcd, lcm

from ...certificate.columns import Column, Sum
from ...certificate.pool import Pool
from ...certificate.steps import Basis, Infeasible, Pivot, Run
from ...certificate.vectors import Point, Vector, combination


def in_basis(basis: Basis, a: Vector) -> tuple[Vector, int]:
    """abar = Ha, as integers and their denominator."""
    d = lcm(*[basis.d[i] for i in a])
    return combination([(x * (d // basis.d[i]), basis.H[i]) for i, x in a.items()]), d


def ratio_test(H: Sequence[Vector], abar: Vector) -> int | None:
    """The position l with abar_l > 0 whose row H_l / abar_l is lexicographically least, if there is one."""
    tied = {k: x for k, x in abar.items() if x > 0}
    for h in H:
        if len(tied) <= 1:
            break
        if tied.keys().isdisjoint(h.keys()):
            continue
        if len(h) < len(tied) and all(x > 0 for k, x in h.items() if k in tied):  # the rows with 0 here are least
            for k in h:
                tied.pop(k, None)
            continue
        least: dict[int, int] = {}
        top = bottom = 0
        for k, x in tied.items():
            difference = h.get(k, 0) * bottom - top * x
            if difference < 0 or not least:
                least, top, bottom = {k: x}, h.get(k, 0), x
            elif difference == 0:
                least[k] = x
        tied = least
    return next(iter(tied), None)


def exchange(basis: Basis, entering: Column, abar: Vector, d: int, l: int) -> Basis:
    """Put a column at position l: H_l becomes H_l / abar_l, and every other H_k loses abar_k times that."""
    H, denominators, ybar = list(basis.H), list(basis.d), basis.ybar
    row = {i: h[l] for i, h in enumerate(H) if l in h}
    for i, h_li in row.items():
        common = gcd(abar[l], h_li) if abar[l] > 0 else -gcd(abar[l], h_li)
        p, t = abar[l] // common, h_li // common
        h = dict(H[i]) if p == 1 else {k: p * x for k, x in H[i].items()}
        for k, x in abar.items():
            if new := h.get(k, 0) - t * x:
                h[k] = new
            else:
                del h[k]
        h[l] = t * d
        common = gcd(p * denominators[i], *h.values())
        H[i] = h if common == 1 else {k: x // common for k, x in h.items()}
        denominators[i] = p * denominators[i] // common

    # ybar moves by the reduced cost times the new row l.
    cost, bottom = ybar.slack(entering), lcm(*set(denominators))
    top = list(ybar.top) if bottom == ybar.bottom else [y * bottom // ybar.bottom for y in ybar.top]
    for i in row:
        top[i] = (ybar.top[i] * bottom + cost * H[i][l] * (bottom // denominators[i])) // ybar.bottom
    beta = (*basis.beta[:l], entering, *basis.beta[l + 1 :])
    return Basis(beta, tuple(H), tuple(denominators), Point(tuple(top), bottom))


def no_point(basis: Basis, entering: Column, abar: Vector, d: int) -> Infeasible:
    """The end of a run in which no column can leave, since abar / d has no positive entry."""
    ray = {k: -x for k, x in abar.items()} | {len(basis.beta): d}
    return Infeasible(basis, entering, Sum((*basis.beta, entering), ray))


def pivot(basis: Basis, entering: Column) -> Pivot | Infeasible:
    """Let a column with a negative reduced cost enter."""
    abar, d = in_basis(basis, entering.a)
    l = ratio_test(basis.H, abar)
    if l is None:
        return no_point(basis, entering, abar, d)
    return Pivot(basis, entering, abar, d, l, exchange(basis, entering, abar, d, l))


def simplex(basis: Basis, *pools: Pool[Column]) -> Run[Basis | Infeasible]:
    """Let the most negative reduced cost enter until there is none. Each pool is priced before the next."""
    while eligible := next(filter(None, (pool.negative(basis.ybar) for pool in pools)), None):
        step = pivot(basis, min(eligible, key=basis.ybar.slack))
        if isinstance(step, Infeasible):
            return step
        yield step
        basis = step.after
    return basis
