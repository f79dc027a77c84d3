"""Safe bounds from a floating-point LP solver (Neumaier and Shcherbina 2004).

The guide's multipliers are rounded to short fractions, and the variables' bounds cancel what they leave over. Where
that proves too little, `refinement.py` goes on from the guide's basis. The floats in this file only choose what to try.
"""

import math
from dataclasses import dataclass

from ...sparse import Point, Sum, Value
from .. import tuning
from ..domain.subproblem import Subproblem
from ..events import Work
from ..guide.advice import Advice, BadAdvice, Basic, Guide, Outcome, Program, as_bad_advice
from .exact_basis import ExactBasis, costs_of
from .multipliers import Multipliers, SafeSolution
from .refinement import refined, require_no_trivial_conflict


@dataclass(frozen=True, slots=True)
class SafeSolver:
    """A guide with one set of rows, shared by the nodes that have them. Multipliers are rounded over `denominator`."""

    guide: Guide
    program: Program
    denominator: int

    @classmethod
    def of(cls, guide: Guide, subproblem: Subproblem) -> "SafeSolver":
        program = Program.of(subproblem.m + 1, subproblem.objective, subproblem.rows, subproblem.variables.continuous)
        longest = max((sum(map(abs, row.a.values())) for row in subproblem.rows), default=0)
        return cls(guide, program, 2 ** (longest.bit_length() + tuning.MULTIPLIER_SPARE_BITS))

    def float_cutoff(self, cutoff: Value | None) -> float:
        """A relaxation whose value is below this holds no better point."""
        if cutoff is None:
            return -math.inf
        return float(cutoff) if 0 in self.program.continuous else cutoff + tuning.GUIDE_CUTOFF_GAIN

    def solve(self, subproblem: Subproblem, start: Basic, cutoff: Value | None) -> Work[SafeSolution]:
        """The relaxation of a subproblem over these rows. Raises `NoPoint`, or `BadAdvice`, also if it is unbounded."""
        with as_bad_advice():
            advice = yield from self.guide.relax(self.program, subproblem.bounds, start, self.float_cutoff(cutoff))
            if advice.outcome is Outcome.CUT_OFF:
                if cutoff is not None and (solution := self._cut_off(subproblem, advice, cutoff)):
                    return solution
                advice = yield from self.guide.relax(self.program, subproblem.bounds, start, -math.inf)
            if advice.outcome is Outcome.INFEASIBLE:  # its dual ray may be a proof even when it is rounded
                scale = self.denominator / (max(map(abs, advice.multipliers), default=0) or 1)
                Multipliers.rounded(self.program, subproblem.bounds, advice.multipliers, scale, 0).try_as_farkas_proof()
            if advice.outcome is Outcome.OPTIMAL and (found := (yield from self._optimal(subproblem, advice, cutoff))):
                return found
            require_no_trivial_conflict(subproblem.rows, subproblem.bounds)
            return (yield from refined(self.guide, self.program, subproblem.bounds, advice))

    def _rounded(self, subproblem: Subproblem, advice: Advice) -> tuple[Multipliers, Sum | None]:
        """The rounded multipliers and their total.

        A variable may lack the bound that would cancel its rounding error. Then the multipliers are shrunk a little,
        which leaves over a little of each cost. That outweighs the error if the cost pulls toward the bound it has.
        """
        d = self.denominator
        fine = d * tuning.MULTIPLIER_SHRINKING
        for scale, objective_weight in (d, d), (fine - d, fine):
            found = Multipliers.rounded(self.program, subproblem.bounds, advice.multipliers, scale, objective_weight)
            if total := found.total():
                break
        return found, total

    def _cut_off(self, subproblem: Subproblem, advice: Advice, cutoff: Value) -> SafeSolution | None:
        """A solution that closes the node, if the multipliers prove that much. Its point has only y_0."""
        multipliers, dual = self._rounded(subproblem, advice)
        if dual and (bound := multipliers.bound(dual)).c <= cutoff:
            return SafeSolution(Point((dual.right_side(),), dual.d), [], bound, None, advice.basic)
        return None

    def _optimal(self, subproblem: Subproblem, advice: Advice, cutoff: Value | None) -> Work[SafeSolution | None]:
        """The rounded point with a bound, if that is enough to branch on or to close the node."""
        point, fractional = _rounded_point(subproblem, advice)
        if not fractional:  # it may be the next incumbent, which has to be exact
            return None

        def solution_by(multipliers: Multipliers, dual: Sum | None) -> SafeSolution | None:
            if dual is None or not _agrees(dual, advice):
                return None
            return SafeSolution(point, fractional, multipliers.bound(dual), dual, advice.basic)

        solution = solution_by(*self._rounded(subproblem, advice))
        may_be_tied = advice.value < self.float_cutoff(cutoff) + tuning.TIE_DISTANCE * (1 + abs(advice.value))
        if solution and (not may_be_tied or (cutoff is not None and solution.bound.c <= cutoff)):
            return solution

        # A variable lacks the bound that would cancel its residual, or there is a tie to settle.
        basis = yield from ExactBasis.of(self.program, advice.basic)
        weights, bottom = yield from basis.multipliers(costs_of(self.program))
        exact = Multipliers.of(self.program, subproblem.bounds, weights, bottom)
        return solution_by(exact, exact.total()) or solution


def _rounded_point(subproblem: Subproblem, advice: Advice) -> tuple[Point, list[int]]:
    """The guide's point, and its fractional integer variables. Each is within its bounds, so a branch on it cuts."""
    if len(advice.point) != subproblem.m + 1:
        raise BadAdvice
    bottom = tuning.POINT_DENOMINATOR
    top = [round(y * bottom) if y else 0 for y in advice.point]
    top[0] = round(advice.value * bottom)
    bounds, continuous = subproblem.bounds, subproblem.variables.continuous
    fractional = []
    for i in [i for i, y in enumerate(top) if y % bottom and i and i not in continuous]:
        upper, lower = bounds.upper(i), bounds.lower(i)
        if upper and top[i] > upper.c * bottom:
            top[i] = upper.c * bottom
        elif lower and top[i] < -lower.c * bottom:
            top[i] = -lower.c * bottom
        else:
            fractional.append(i)
    return Point(tuple(top), bottom), fractional


def _agrees(dual: Sum, advice: Advice) -> bool:
    return abs(dual.right_side() / dual.d - advice.value) <= tuning.BOUND_AGREEMENT * (1 + abs(advice.value))
