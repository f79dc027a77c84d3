"""A node that is bounded on a guide's advice. Where that is of no use, the node and its subtree go exact."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ...certificate.columns import Bound, Column, Sum, side_of
from ...certificate.vectors import Point, Value
from ..cuts.gomory_guided import tableau_cut
from ..domain.subproblem import Region, Restriction
from ..events import Guidance, Work
from ..guide.advice import BadAdvice, Guide
from .exact import Exact
from .interface import FINE, Effort, Subproblem
from .safe_bound import Adviser, Reading, advised

_TRIAL_PIVOTS = 50
_SOURCES = 30  # the most mixed-integer cuts in a round
_DEEPEST = 50  # solves on one path, for each variable. Bad advice could branch for ever
_EFFORT = Effort(
    try_after=0,
    trials=8,
    reliable=2,
    cut_rounds=20,
    eager_cuts=True,
    integer_rounds=3,
    shrinks_below_root=False,
    left_at_root=8,
)


@dataclass(frozen=True, slots=True)
class Guided(Subproblem):
    adviser: Adviser
    reading: Reading
    depth: int

    @staticmethod
    def first(guide: Guide, region: Region) -> Work[Subproblem | Column]:
        return _solved(Adviser.of(guide, region), region, (), None, 0)

    @property
    def effort(self) -> Effort:
        return _EFFORT

    @property
    def ybar(self) -> Point:
        return self.reading.point

    def fractional(self) -> list[int]:
        return self.reading.fractional

    def bound(self) -> Bound:
        return self.reading.bound

    def dual(self) -> Sum | None:
        return self.reading.total

    def size(self) -> int:
        return 4 * self.region.m + len(self.box.room) // 8

    def first_falls(self, i: int) -> list[int | None]:
        return [0, 0]

    def is_tight(self, row: Column) -> bool:
        """Up to the rounding of ybar."""
        return self.ybar.slack(row) <= (sum(map(abs, row.a.values())) if self.fractional() else 0)

    def solved(self, new: Iterable[Column], cutoff: Value | None) -> Work[Subproblem | Column]:
        region = self.region.tightened(new)
        if isinstance(region, Column):
            return region
        if self.reading.total is not None and not region.box.violated(self.ybar):
            return Guided(region, self.adviser, self.reading, self.depth)
        return (yield from _solved(self.adviser, region, self.reading.basic, cutoff, self.depth + 1))

    def trial(self, branch: Column, cutoff: Value | None) -> Work[int | None]:
        adviser, bounds = self.adviser, self.box.bounds.copy()
        bounds[side_of(branch)] = branch
        yield Guidance.ADVISED
        with suppress(BadAdvice), advised():
            floor = adviser.floor(cutoff)
            value = adviser.guide.value(adviser.program, bounds, self.reading.basic, floor, _TRIAL_PIVOTS)
            return None if value <= floor else round(value * FINE)
        return self.level()

    def gomory_cuts(self) -> Work[list[Column]]:
        adviser, sources, cuts = self.adviser, self.most_fractional(_SOURCES), []
        with suppress(BadAdvice), advised():
            for multipliers in adviser.guide.tableau(adviser.program, self.box.bounds, self.reading.basic, sources):
                cuts.append(tableau_cut(adviser.program, multipliers, adviser.unit, self.box, self.ybar))
                yield Guidance.ADVISED
        return [cut for cut in cuts if cut]

    def over(self, region: Region) -> Guided:
        if region.rows is self.region.rows:
            return replace(self, region=region)
        return self._moved(region, [i for i in self.reading.basic if i >= 0], self._tight_rows(), self.reading)

    def shrunk(self, *, at_root: bool = False) -> Guided:
        fixed = self.region.fixed()
        if not self.worth_shrinking(len(fixed), at_root):
            return self
        smaller = Restriction(self.region, fixed)
        number, made = smaller.number, smaller.made
        point = Point(tuple(self.ybar.top[i] for i in number), self.ybar.bottom)
        reading = replace(self.reading, point=point, fractional=[number[i] for i in self.fractional()])
        variables = [number[i] for i in reading.basic if i in number]
        return self._moved(smaller.region, variables, {made[row] for row in self._tight_rows() if row in made}, reading)

    def _tight_rows(self) -> set[Column]:
        basic = set(self.reading.basic)
        pairs = (pair for r, pair in enumerate(self.adviser.program.rows) if -1 - r not in basic)
        return {row for pair in pairs for row in pair if row}

    def _moved(self, region: Region, variables: list[int], tight: set[Column], reading: Reading) -> Guided:
        adviser = Adviser.of(self.adviser.guide, region)
        loose = [-1 - r for r, (row, _) in enumerate(adviser.program.rows) if row not in tight]
        return Guided(region, adviser, replace(reading, basic=variables + loose, total=None), self.depth)


def _solved(
    adviser: Adviser, region: Region, start: Sequence[int], cutoff: Value | None, depth: int
) -> Work[Subproblem | Column]:
    if depth <= _DEEPEST * (region.m + 1):
        with suppress(BadAdvice):
            reading = yield from adviser.read(region, start, cutoff)
            return reading if isinstance(reading, Column) else Guided(region, adviser, reading, depth)
    return (yield from Exact.first(region, cutoff))
