"""Safe bounds from a floating-point LP solver (Neumaier and Shcherbina 2004).

The guide's multipliers are rounded to short fractions, and the variables' bounds cancel what they leave over. Where
that proves too little, the guide's basis is solved exactly. The floats in this file only choose what to try.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from ...certificate.columns import Column, Deferred, DualBound, Sum, contradiction
from ...certificate.vectors import Point, Value
from .. import tuning
from ..domain.subproblem import Subproblem, opposite_rows
from ..events import GuideStatus, Work
from ..guide.advice import Advice, BadAdvice, Basic, Guide, Outcome, Program, errors_as_bad_advice
from .multipliers import Multipliers
from .vertex import vertex


@dataclass(frozen=True, slots=True)
class SafeSolution:
    """The guide's basis and point, with a proved bound. `dual` is the sum behind it, if the relaxation is solved."""

    basic: Basic
    point: Point
    fractional: list[int]
    bound: DualBound
    dual: Sum | None


@dataclass(frozen=True, slots=True)
class SafeSolver:
    """A guide with one set of rows, shared by the nodes that have them. Multipliers are rounded over `denominator`."""

    guide: Guide
    program: Program
    denominator: int

    @classmethod
    def of(cls, guide: Guide, subproblem: Subproblem) -> SafeSolver:
        other_side = opposite_rows(subproblem.rows)
        pairs, paired = [], set()
        for row in subproblem.rows:
            if row.a and row not in paired:
                pairs.append((row, other_side.get(row)))
                paired.add(other_side.get(row))
        program = Program(subproblem.m + 1, subproblem.objective, pairs, subproblem.variables.continuous)
        longest = max((sum(map(abs, row.a.values())) for row in subproblem.rows), default=0)
        return cls(guide, program, 2 ** (longest.bit_length() + tuning.MULTIPLIER_SPARE_BITS))

    def float_cutoff(self, cutoff: Value | None) -> float:
        """A relaxation whose value is below this holds no better point."""
        if cutoff is None:
            return -math.inf
        return float(cutoff) if 0 in self.program.continuous else cutoff + tuning.GUIDE_CUTOFF_GAIN

    def solve(self, subproblem: Subproblem, start: Basic, cutoff: Value | None) -> Work[SafeSolution | Column]:
        """The relaxation of a subproblem over these rows, or the proof that it is empty. Raises `BadAdvice`."""
        with errors_as_bad_advice():
            advice = yield from self._ask(subproblem, start, self.float_cutoff(cutoff))
            if advice.outcome is Outcome.CUT_OFF:
                if cutoff is not None and (solution := self._cut_off(subproblem, advice, cutoff)):
                    return solution
                advice = yield from self._ask(subproblem, start, -math.inf)
            if advice.outcome is Outcome.INFEASIBLE:
                return (yield from self._infeasible(subproblem, advice))
            return (yield from self._optimal(subproblem, advice, cutoff))

    def _ask(self, subproblem: Subproblem, start: Basic, cutoff: float) -> Work[Advice]:
        """The guide's answer. It works a few pivots at a time, so that a run can stop between them."""
        for _ in range(self.program.size + len(self.program.rows)):
            advice = self.guide.relax(self.program, subproblem.bounds, start, cutoff, tuning.GUIDE_PIVOTS)
            yield GuideStatus.ANSWERED
            if advice.outcome is not Outcome.PAUSED:
                return advice
        raise BadAdvice

    def _rounded(self, subproblem: Subproblem, advice: Advice) -> Multipliers:
        d = self.denominator
        return Multipliers.rounded(self.program, subproblem.bounds, advice.multipliers, scale=d, objective_weight=d)

    def _cut_off(self, subproblem: Subproblem, advice: Advice, cutoff: Value) -> SafeSolution | None:
        """A solution that closes the node, if the multipliers prove that much. Its point has only y_0."""
        multipliers = self._rounded(subproblem, advice)
        if (dual := multipliers.total()) and (bound := _bound(multipliers, dual)).c <= cutoff:
            return SafeSolution(advice.basic, Point((dual.right_side(),), dual.d), [], bound, None)
        return None

    def _infeasible(self, subproblem: Subproblem, advice: Advice) -> Work[Column]:
        """A Farkas proof from the guide's dual ray."""
        scale = self.denominator / max(map(abs, advice.multipliers))
        ray = Multipliers.rounded(self.program, subproblem.bounds, advice.multipliers, scale, objective_weight=0)
        if not _is_farkas_proof(ray.total()):
            ray = yield from ray.exact(advice.basic)
            if not _is_farkas_proof(ray.total()):
                raise BadAdvice
        return contradiction(Deferred(ray.proof))

    def _optimal(self, subproblem: Subproblem, advice: Advice, cutoff: Value | None) -> Work[SafeSolution]:
        """The point and its bound. The basis is solved exactly if that may close the node where rounding does not."""
        point, fractional = yield from vertex(subproblem, self.program, advice)
        if not fractional:  # the point itself is the next incumbent, unless there is a better one
            cutoff = point[0] if cutoff is None else max(cutoff, point[0])

        def solution_by(multipliers: Multipliers) -> SafeSolution | None:
            dual = multipliers.total()
            if dual is None or not _agrees(dual, advice):
                return None
            return SafeSolution(advice.basic, point, fractional, _bound(multipliers, dual), dual)

        def closes(solution: SafeSolution) -> bool:
            return cutoff is not None and solution.bound.c <= cutoff

        rounded = self._rounded(subproblem, advice)
        solution = solution_by(rounded)
        may_be_tied = advice.value < self.float_cutoff(cutoff) + tuning.TIE_DISTANCE * (1 + abs(advice.value))
        if solution and (closes(solution) or (fractional and not may_be_tied)):
            return solution
        solution = solution_by((yield from rounded.exact(advice.basic))) or solution
        if solution and (closes(solution) or fractional):  # at an integer point there is nothing to branch on
            return solution
        raise BadAdvice


def _is_farkas_proof(total: Sum | None) -> bool:
    return total is not None and total.right_side() < 0


def _agrees(dual: Sum, advice: Advice) -> bool:
    return abs(dual.right_side() / dual.d - advice.value) <= tuning.BOUND_AGREEMENT * (1 + abs(advice.value))


def _bound(multipliers: Multipliers, dual: Sum) -> DualBound:
    """The bound keeps only the multipliers. The sum has a term for each variable, and is made again if it is needed."""
    top = dual.right_side()
    c = Fraction(top, dual.d) if 0 in multipliers.program.continuous else top // dual.d
    return DualBound(c, Deferred(multipliers.proof))
