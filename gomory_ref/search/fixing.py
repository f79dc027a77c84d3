"""Bounds from reduced costs: a point that beats the best one cannot stray far from a basic bound that has weight."""

from collections.abc import Iterator, Sequence

from ..sparse.columns import Column, Sum
from ..sparse.steps import Basis
from .box import Box, side_of


def by_reduced_cost(basis: Basis, box: Box, improving: Column) -> list[Column]:
    """With t_k the slack of basic column k, every improving point has sum(x_k t_k) <= gap."""
    x, d, ybar = basis.H[0], basis.d[0], basis.ybar
    gap = ybar.top[0] * d // ybar.bottom + improving.c * d
    columns = (*basis.beta, improving)
    found, stuck = [], []
    for k, x_k in x.items() if gap >= 0 else ():
        column = columns[k]
        if len(column.a) == 1 and (side := side_of(column) ^ 1) > 1 and side // 2 not in box.rows.continuous:
            c, old = gap // x_k - column.c, box.bounds[side]
            if old is None or c < old.c:
                if x_k > gap:
                    stuck.append(k)
                else:
                    w = {**x, len(basis.beta): d}
                    del w[k]
                    found.append(Column(box.rows.units[side], c, Sum(columns, w, x_k)))
    if stuck:  # one long line shows that these slacks add up to 0, and short ones take them apart
        w = {**x, len(basis.beta): d} | {k: x[k] - gap - 1 for k in stuck}
        found += _each([columns[k] for k in stuck], Sum(columns, w, gap + 1), box)
    return found


def _each(bounds: Sequence[Column], why: Sum, box: Box) -> Iterator[Column]:
    """The opposite of each bound, given a reason why the opposite of their sum holds."""
    if len(bounds) == 1:
        yield Column(box.rows.units[side_of(bounds[0]) ^ 1], -bounds[0].c, why)
        return
    total = Column(
        box.rows.vector({i: -a for bound in bounds for i, a in bound.a.items()}), -sum(b.c for b in bounds), why
    )
    size = 1 if len(bounds) < 7 else len(bounds) // 3 + 1
    for start in range(0, len(bounds), size):
        rest = (total, *bounds[:start], *bounds[start + size :])
        yield from _each(bounds[start : start + size], Sum(rest, dict.fromkeys(range(len(rest)), 1)), box)
