"""Ask a guide about one relaxation, and make an exact bound of what it says. Floats here only choose what to try."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction

from ..guide.advice import Advice, BadAdvice, Guide, Outcome, Program
from ..sparse.columns import Bound, Column, Later, Sum, absurd
from ..sparse.vectors import Point, Value
from .events import ADVISED, Work
from .multipliers import Multipliers, right_side
from .region import Region
from .relaxation import twins
from .vertex import vertex

_SLICE = 300  # pivots between two chances to stop
_SPARE_BITS = 14  # of a multiplier, beyond those of the longest row
_AGREE, _TIE = 1e-4, 1e-7  # relative to the guide's value: how far a bound may miss it, and what counts as a tie
_NEARLY_ONE = 0.99


@dataclass(frozen=True, slots=True)
class Reading:
    """What has been made of some advice. `total` is the sum behind the bound, if the relaxation is solved."""

    basic: Sequence[int]
    point: Point
    fractional: list[int]
    bound: Bound
    total: Sum | None


@contextmanager
def advised() -> Iterator[None]:
    """Whatever goes wrong in a guide, or in reading its numbers, is bad advice."""
    try:
        yield
    except Exception as error:
        raise BadAdvice from error


@dataclass(frozen=True, slots=True)
class Adviser:
    """What the nodes over the same rows share. Multipliers are rounded to fractions over `unit`."""

    guide: Guide
    program: Program
    unit: int

    @classmethod
    def of(cls, guide: Guide, region: Region) -> Adviser:
        twin, pairs, seen = twins(region.rows), [], set()
        for row in region.rows:
            if row not in seen:
                pairs.append((row, twin.get(row)))
                seen.add(twin.get(row))
        longest = max((sum(map(abs, row.a.values())) for row in region.rows), default=0)
        program = Program(region.m + 1, region.objective, pairs, region.box.rows.continuous)
        return cls(guide, program, 2 ** (longest.bit_length() + _SPARE_BITS))

    def floor(self, cutoff: Value | None) -> float:
        """A relaxation whose value is below this holds no better point."""
        if cutoff is None:
            return -math.inf
        return float(cutoff) if 0 in self.program.continuous else cutoff + _NEARLY_ONE

    def read(self, region: Region, start: Sequence[int], cutoff: Value | None) -> Work[Reading | Column]:
        """The relaxation of a region over these rows, or the proof that it is empty. Raises `BadAdvice`."""
        with advised():
            advice = yield from self._ask(region, start, self.floor(cutoff))
            if advice.outcome is Outcome.BELOW:
                if cutoff is not None and (reading := self._below(region, advice, cutoff)):
                    return reading
                advice = yield from self._ask(region, start, -math.inf)
            if advice.outcome is Outcome.EMPTY:
                return (yield from self._empty(region, advice))
            return (yield from self._optimal(region, advice, cutoff))

    def _ask(self, region: Region, start: Sequence[int], floor: float) -> Work[Advice]:
        for _ in range(self.program.size + len(self.program.rows)):
            advice = self.guide.relax(self.program, region.box.bounds, start, floor, _SLICE)
            yield ADVISED
            if advice.outcome is not Outcome.PAUSED:
                return advice
        raise BadAdvice

    def _below(self, region: Region, advice: Advice, cutoff: Value) -> Reading | None:
        """The node is closed, so its point has only y_0."""
        multipliers = Multipliers.rounded(self.program, region.box.bounds, advice.multipliers, self.unit, self.unit)
        total = multipliers.total()
        if total is None or (bound := _bound(multipliers, total)).c > cutoff:
            return None
        return Reading(advice.basic, Point((right_side(total),), total.d), [], bound, None)

    def _empty(self, region: Region, advice: Advice) -> Work[Column]:
        scale = self.unit / max(map(abs, advice.multipliers))
        multipliers = Multipliers.rounded(self.program, region.box.bounds, advice.multipliers, scale, 0)
        if not _is_absurd(multipliers.total()):
            multipliers = yield from multipliers.sharpened(advice.basic)
            if not _is_absurd(multipliers.total()):
                raise BadAdvice
        return absurd(Later(multipliers.proof))

    def _optimal(self, region: Region, advice: Advice, cutoff: Value | None) -> Work[Reading]:
        """Rounded multipliers mostly do. They are sharpened if they give no bound, a loose one, or just miss a tie."""
        point, fractional = yield from vertex(region, self.program, advice)
        goal = cutoff if fractional or (cutoff is not None and cutoff > point[0]) else point[0]
        if advice.value >= self.floor(goal) + _TIE * (1 + abs(advice.value)):
            goal = None
        multipliers = Multipliers.rounded(self.program, region.box.bounds, advice.multipliers, self.unit, self.unit)
        total = multipliers.total()
        if not total or not _agrees(total, advice) or (goal is not None and _bound(multipliers, total).c > goal):
            multipliers = yield from multipliers.sharpened(advice.basic)
            total = multipliers.total()
        if not total or not _agrees(total, advice):
            raise BadAdvice
        bound = _bound(multipliers, total)
        if not fractional and (goal is None or bound.c > goal):
            raise BadAdvice
        return Reading(advice.basic, point, fractional, bound, total)


def _is_absurd(total: Sum | None) -> bool:
    return total is not None and right_side(total) < 0


def _agrees(total: Sum, advice: Advice) -> bool:
    return abs(right_side(total) / total.d - advice.value) <= _AGREE * (1 + abs(advice.value))


def _bound(multipliers: Multipliers, total: Sum) -> Bound:
    """Only the multipliers are kept. The sum, with a term for each variable, is made again if a proof needs it."""
    top = right_side(total)
    c = Fraction(top, total.d) if 0 in multipliers.program.continuous else top // total.d
    return Bound(c, Later(multipliers.proof))
