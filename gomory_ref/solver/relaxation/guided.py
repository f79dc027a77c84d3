"""A relaxation that is solved on a guide's advice. Where that has no basis, the node and its subtree go exact."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from ...sparse import Column, Point, Value
from .. import tuning
from ..domain.bounds import Bounds, side_of
from ..domain.subproblem import Restriction, Subproblem
from ..events import GuideStatus, Work
from ..guide.advice import BadAdvice, Basic, Guide, as_bad_advice, slack_of
from .exact import ExactRelaxation
from .interface import Relaxation
from .safe_bound import SafeSolver


@dataclass(frozen=True, slots=True)
class GuidedRelaxation(Relaxation):
    basic: Basic
    solver: SafeSolver
    solves: int  # on the path from the root

    @staticmethod
    def from_scratch(guide: Guide, subproblem: Subproblem) -> Work[Relaxation]:
        return _solve(SafeSolver.of(guide, subproblem), subproblem, start=(), cutoff=None, solves=0)

    def slack(self, row: Column) -> int:
        """A row's slack, or 0 if the rounding of ybar can explain it. That is at most one unit in each entry."""
        slack = self.ybar.slack(row)
        return 0 if not slack or (self.fractional and abs(slack) <= sum(map(abs, row.a.values()))) else slack

    def resolve(self, new_bounds: Iterable[Column] = (), cutoff: Value | None = None) -> Work[Relaxation]:
        subproblem = self.subproblem.tightened(new_bounds := list(new_bounds))
        has_moved = self.dual is None or (len(new_bounds) == 1 and self.ybar.slack(new_bounds[0]) < 0)
        if not has_moved and not subproblem.bounds.violated(self.ybar):  # ybar is still optimal
            return replace(self, subproblem=subproblem)
        return (yield from _solve(self.solver, subproblem, self.basic, cutoff, self.solves + 1))

    def moved_to(self, subproblem: Subproblem) -> Self:
        if subproblem.rows is self.subproblem.rows:
            return replace(self, subproblem=subproblem)
        return self._rebuilt(subproblem, [i for i in self.basic if i >= 0], self._nonbasic_rows())

    def without_fixed(self, others_per_fixed: int) -> Self:
        fixed = self.subproblem.fixed()
        if not self._is_worth_rebuilding(len(fixed), others_per_fixed):
            return self
        smaller = Restriction(self.subproblem, fixed)
        number = smaller.number
        point = Point(tuple(self.ybar.top[i] for i in number), self.ybar.bottom)
        renumbered = replace(self, ybar=point, fractional=[number[i] for i in self.fractional])
        basic_variables = [number[i] for i in self.basic if i in number]
        nonbasic_rows = {smaller.columns[row] for row in self._nonbasic_rows() if row in smaller.columns}
        return renumbered._rebuilt(smaller.subproblem, basic_variables, nonbasic_rows)

    def _nonbasic_rows(self) -> set[Column]:
        """Both sides of each row that the guide's basis holds tight."""
        basic = set(self.basic)
        pairs = (pair for r, pair in enumerate(self.solver.program.rows) if slack_of(r) not in basic)
        return {row for pair in pairs for row in pair if row}

    def _rebuilt(self, subproblem: Subproblem, basic: list[int], tight: set[Column]) -> Self:
        """A relaxation over other rows, whose next solve starts from as much of this basis as is left."""
        solver = SafeSolver.of(self.solver.guide, subproblem)
        slacks = [slack_of(r) for r, (row, _) in enumerate(solver.program.rows) if row not in tight]
        return replace(self, subproblem=subproblem, dual=None, basic=basic + slacks, solver=solver)

    def strong_branch(self, bound: Column, cutoff: Value | None) -> Work[int | None]:
        solver, bounds = self.solver, Bounds(self.bounds)
        if (side := side_of(bound)) is not None:
            bounds[side] = bound
        yield GuideStatus.ANSWERED
        with suppress(BadAdvice), as_bad_advice():
            least = solver.float_cutoff(cutoff)
            value = solver.guide.value(solver.program, bounds, self.basic, least, tuning.GUIDED_STRONG_PIVOTS)
            return None if value <= least else round(value * tuning.VALUE_SCALE)
        return self.scaled_value()


def _solve(solver: SafeSolver, node: Subproblem, start: Basic, cutoff: Value | None, solves: int) -> Work[Relaxation]:
    if solves <= tuning.GUIDE_SOLVES * (node.m + 1):
        with suppress(BadAdvice):
            solution = yield from solver.solve(node, start, cutoff)
            return GuidedRelaxation(node, tuning.GUIDED, *solution, solver, solves)
    return (yield from ExactRelaxation.from_scratch(node, cutoff))
