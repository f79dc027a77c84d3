"""Ask a guide about one relaxation, and make an exact bound of what it says. Floats here only choose what to try."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction

from ...certificate.columns import Bound, Column, Later, Sum, absurd
from ...certificate.vectors import Point, Value
from ..domain.subproblem import Region
from ..events import Guidance, Work
from ..guide.advice import Advice, BadAdvice, Guide, Outcome, Program
from .long_step import twins
from .multipliers import Multipliers, right_side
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
            if row.a and row not in seen:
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
            yield Guidance.ADVISED
            if advice.outcome is not Outcome.PAUSED:
                return advice
        raise BadAdvice

    def _below(self, region: Region, advice: Advice, cutoff: Value) -> Reading | None:
        """The node is closed, so its point has only y_0."""
        multipliers = self._rounded(region, advice)
        if (total := multipliers.total()) and (bound := _bound(multipliers, total)).c <= cutoff:
            return Reading(advice.basic, Point((right_side(total),), total.d), [], bound, None)
        return None

    def _empty(self, region: Region, advice: Advice) -> Work[Column]:
        scale = self.unit / max(map(abs, advice.multipliers))
        multipliers = Multipliers.rounded(self.program, region.box.bounds, advice.multipliers, scale, 0)
        if not _is_absurd(multipliers.total()):
            multipliers = yield from multipliers.sharpened(advice.basic)
            if not _is_absurd(multipliers.total()):
                raise BadAdvice
        return absurd(Later(multipliers.proof))

    def _optimal(self, region: Region, advice: Advice, cutoff: Value | None) -> Work[Reading]:
        """The bound has to agree with the guide's value, and should settle a tie. At an integer point it must."""
        point, fractional = yield from vertex(region, self.program, advice)
        goal = cutoff if fractional or (cutoff is not None and cutoff > point[0]) else point[0]
        tied = goal is not None and advice.value < self.floor(goal) + _TIE * (1 + abs(advice.value))
        reading = None
        for multipliers in self._attempts(region, advice):
            if multipliers is None:
                yield None
            elif (total := multipliers.total()) and _agrees(total, advice):
                reading = Reading(advice.basic, point, fractional, _bound(multipliers, total), total)
                if (goal is not None and reading.bound.c <= goal) or (fractional and not tied):
                    return reading
        if reading is None or not fractional:
            raise BadAdvice
        return reading

    def _rounded(self, region: Region, advice: Advice) -> Multipliers:
        return Multipliers.rounded(self.program, region.box.bounds, advice.multipliers, self.unit, self.unit)

    def _attempts(self, region: Region, advice: Advice) -> Iterator[Multipliers | None]:
        """Rounded multipliers, and then those of the basis exactly. Each None is a pause."""
        yield (multipliers := self._rounded(region, advice))
        yield (yield from multipliers.sharpened(advice.basic))


def _is_absurd(total: Sum | None) -> bool:
    return total is not None and right_side(total) < 0


def _agrees(total: Sum, advice: Advice) -> bool:
    return abs(right_side(total) / total.d - advice.value) <= _AGREE * (1 + abs(advice.value))


def _bound(multipliers: Multipliers, total: Sum) -> Bound:
    """Only the multipliers are kept. The sum, with a term for each variable, is made again if a proof needs it."""
    top = right_side(total)
    c = Fraction(top, total.d) if 0 in multipliers.program.continuous else top // total.d
    return Bound(c, Later(multipliers.proof))
