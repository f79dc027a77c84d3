"""The lexicographic simplex method at a node, with two speed-ups from the dual simplex method for bounded variables.

The paper's primal method on lex-P is the dual simplex method on the model, so both carry over:

- Steepest-edge pricing (Forrest and Goldfarb 1992), here computed afresh for a few candidates only.
- The long-step, or bound-flipping, ratio test (Fourer 1994), here also across the two sides of a range or an equation.
"""

from collections.abc import Sequence
from copy import copy
from operator import mul
from typing import NamedTuple

from ...sparse import Basis, Column, Infeasible, Pivot, Value, Vector, completed, in_basis, ratio_test
from .. import tuning
from ..domain.bounds import Bounds, opposite_rows
from ..domain.propagation import Domain
from ..events import NoPoint, Pace, Work


class _Candidate(NamedTuple):
    """A column that may enter. It is abar / d in the basis, and `slack` is its reduced cost times ybar's bottom."""

    column: Column
    slack: int
    abar: Vector
    d: int

    def steepness(self) -> int:
        """The squared fall of the objective for each unit of length along this edge."""
        squared_length = sum(map(mul, self.abar.values(), self.abar.values())) or 1
        return tuning.PRICING_SCALE * (self.slack * self.d) ** 2 // squared_length


class NodeSimplex:
    """The simplex method over a set of rows. The nodes that have those rows share one, and bring their own bounds."""

    def __init__(self, rows: Sequence[Column]) -> None:
        self.rows = rows
        self.branches: dict[frozenset[tuple[int, int]], Column] = {}  # those on sums of variables, by left side
        self._squared_norm = {row: sum(a * a for a in row.a.values()) for row in rows}
        self._opposite_row = opposite_rows(rows)

    def with_branch(self, branch: Column) -> "NodeSimplex":
        """A copy with one more branch on a sum of variables. It replaces a looser one with the same left side."""
        new = copy(self)
        new.branches = self.branches | {frozenset(branch.a.items()): branch}
        if other := self.branches.get(frozenset((i, -a) for i, a in branch.a.items())):
            new._opposite_row = self._opposite_row | {branch: other, other: branch}
        return new

    def opposite(self, column: Column, bounds: Bounds) -> Column | None:
        """The other side of a bound, a range or an equation."""
        return bounds.opposite_of(column) if len(column.a) == 1 else self._opposite_row.get(column)

    def solve(self, basis: Basis, domain: Domain, cutoff: Value | None, pivot_limit: int | None) -> Work[Basis]:
        """Pivot to an optimum, or to the cutoff or the limit. Raises `NoPoint` if the node has none."""
        pivots = 0
        while pivots != pivot_limit and (cutoff is None or basis.top(domain.variables.continuous) > cutoff):
            entering = self._price(basis, domain.bounds)
            if entering is None:
                break
            step = yield from self._long_step(basis, entering, domain.bounds)
            yield step
            if isinstance(step, Infeasible):
                raise NoPoint(step.ray)
            basis, pivots = step.after, pivots + 1
        return basis

    def _price(self, basis: Basis, bounds: Bounds) -> _Candidate | None:
        """The column to enter: a bound or branch if one is violated, and else a row."""
        ybar = basis.ybar
        violated = bounds.violated(ybar) + [branch for branch in self.branches.values() if ybar.slack(branch) < 0]
        slack = {column: ybar.slack(column) for column in violated or ybar.violated(self.rows)}

        def farthest_first(column: Column) -> int:
            return -tuning.PRICING_SCALE * slack[column] ** 2 // (self._squared_norm.get(column) or 1)

        farthest = sorted(slack, key=farthest_first)[: tuning.PRICING_CANDIDATES]
        candidates = [_Candidate(column, slack[column], *in_basis(basis, column.a)) for column in farthest]
        return max(candidates, key=_Candidate.steepness, default=None)

    def _long_step(self, basis: Basis, candidate: _Candidate, bounds: Bounds) -> Work[Pivot | Infeasible]:
        """A pivot, in which a column that would leave flips to its opposite if the entering one is still violated."""
        entering, slack, abar, d = candidate
        beta = basis.beta
        opposites = {k: self.opposite(beta[k], bounds) for k, x in abar.items() if x > 0}
        flips = {k: other for k, other in opposites.items() if other and other.c + beta[k].c <= 0}  # equations
        blocking = {k: abar[k] for k in opposites if k not in flips}
        violation, pace = -slack * d, Pace()
        while (l := ratio_test(basis.H, blocking)) is not None and (other := opposites[l]):
            width = other.c + beta[l].c
            violation -= width * blocking.pop(l) * basis.ybar.bottom
            if violation <= 0:
                break
            flips[l] = other
            yield from pace.after(len(blocking), like=d)
        return completed(basis, entering, abar, d, l, flips)
