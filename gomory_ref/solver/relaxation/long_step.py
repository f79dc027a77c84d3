"""The simplex method at a node: which column enters, and long steps across the opposite sides of bounds and rows."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from operator import mul
from typing import NamedTuple

from ...certificate.columns import Column, Sum, absurd, side_of
from ...certificate.pool import Pool
from ...certificate.steps import Basis, Pivot, Run, Unbounded
from ...certificate.vectors import Point, Value, Vector
from ..domain.propagation import Box
from ..simplex.lexicographic import exchange, in_basis, ratio_test

_WEIGHED = 3  # how many of the most violated columns have their edge measured


def twins(rows: Sequence[Column]) -> dict[Column, Column]:
    """For each row that has one, a row with the opposite left side that does not contradict it."""
    by_terms = {frozenset(row.a.items()): row for row in rows}
    pairs = ((row, by_terms.get(frozenset((i, -a) for i, a in row.a.items()))) for row in rows)
    return {row: other for row, other in pairs if other is not None and row.c + other.c >= 0}


class _Entering(NamedTuple):
    """A violated column, which is abar / d in the basis."""

    column: Column
    slack: int
    abar: Vector
    d: int

    def steepness(self) -> int:
        return (self.slack * self.d << 5) ** 2 // (sum(map(mul, self.abar.values(), self.abar.values())) or 1)


class Relaxation:
    def __init__(self, rows: Sequence[Column]) -> None:
        self.pool = Pool(rows)
        self.length = {row: sum(a * a for a in row.a.values()) for row in rows}
        self.twin = twins(rows)
        self.branches: dict[frozenset[tuple[int, int]], Column] = {}  # those that are no bounds, by left side

    def plus(self, branch: Column) -> Relaxation:
        """With one more branch on an integer sum. It replaces a looser one on the same side."""
        new = copy(self)
        new.branches = self.branches | {frozenset(branch.a.items()): branch}
        if other := self.branches.get(frozenset((i, -a) for i, a in branch.a.items())):
            new.twin = self.twin | {branch: other, other: branch}
        return new

    def solve(self, basis: Basis, box: Box, cutoff: Value | None, limit: int | None = None) -> Run[Basis | Column]:
        """Pivot to an optimum, or until the bound is down to the cutoff or `limit` pivots are made.

        If the node has no point, return the proof of that.
        """
        while limit != 0 and (cutoff is None or basis.top(box.rows.continuous) > cutoff):
            entering = self.entering(basis, box)
            if entering is None:
                break
            step = self.long_step(basis, entering, box)
            yield step
            if isinstance(step, Unbounded):
                return absurd(step.ray)
            basis, limit = step.after, None if limit is None else limit - 1
        return basis

    def entering(self, basis: Basis, box: Box) -> _Entering | None:
        """A bound if one is violated, else a row. Among the most violated, the steepest edge wins."""
        ybar = basis.ybar
        eligible = box.violated(ybar) + [branch for branch in self.branches.values() if ybar.slack(branch) < 0]
        eligible = eligible or self.pool.negative(ybar)
        slack = {column: ybar.slack(column) for column in eligible}
        eligible.sort(key=lambda column: -((slack[column] << 5) ** 2) // (self.length.get(column) or 1))
        weighed = [_Entering(column, slack[column], *in_basis(basis, column.a)) for column in eligible[:_WEIGHED]]
        if len(weighed) < 2:
            return weighed[0] if weighed else None
        return max(weighed, key=_Entering.steepness)

    def opposite(self, column: Column, box: Box) -> Column | None:
        return box.bounds[side_of(column) ^ 1] if len(column.a) == 1 else self.twin.get(column)

    def long_step(self, basis: Basis, chosen: _Entering, box: Box) -> Pivot | Unbounded:
        """Like a pivot, but a column that would leave is swapped for its opposite for as long as that is not enough."""
        entering, slack, abar, d = chosen
        beta, bottom = basis.beta, basis.ybar.bottom
        excess = -slack * d
        passed: dict[int, Column] = {}
        others: dict[int, Column | None] = {}
        blocking = {}
        for k, x in abar.items():
            if x > 0:
                other = self.opposite(beta[k], box)
                if other and other.c + beta[k].c <= 0:
                    passed[k] = other
                else:
                    blocking[k], others[k] = x, other
        while (l := ratio_test(basis.H, blocking)) is not None and (other := others[l]):
            excess -= (other.c + beta[l].c) * blocking.pop(l) * bottom
            if excess <= 0:
                break
            passed[l] = other
        if l is None:
            columns = (*(passed.get(k, column) for k, column in enumerate(beta)), entering)
            return Unbounded(basis, entering, Sum(columns, {k: abs(x) for k, x in abar.items()} | {len(beta): d}))
        after = exchange(basis, entering, abar, d, l)
        return Pivot(basis, entering, abar, d, l, _flipped(after, passed) if passed else after)


def _flipped(basis: Basis, passed: dict[int, Column]) -> Basis:
    """Put the opposite column at each of these positions whose row of H went negative. That negates the row."""
    first: dict[int, int] = {}
    for h in reversed(basis.H):
        first.update(h)
    flips = {k for k in passed if first[k] < 0}
    if not flips:
        return basis
    beta, H, top, bottom = list(basis.beta), list(basis.H), list(basis.ybar.top), basis.ybar.bottom
    width = {k: passed[k].c + beta[k].c for k in flips}
    for i, h in enumerate(basis.H):
        if not flips.isdisjoint(h):
            H[i] = new = dict(h)
            move = 0
            for k in flips.intersection(h):
                new[k] = x = -h[k]
                move += x * width[k]
            top[i] += move * (bottom // basis.d[i])
    for k in flips:
        beta[k] = passed[k]
    return Basis(tuple(beta), tuple(H), basis.d, Point(tuple(top), bottom))
