"""Proofs from inexact multipliers. Any weights on the rows prove something, once bounds cancel the residual."""

from __future__ import annotations

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from math import gcd, lcm

from ...certificate.columns import Sum
from ...errors import InternalError
from .. import tuning
from ..domain.bounds import Bounds
from ..guide.advice import Basic, Floats, Program, slack_of
from .elimination import CONSTANT, solution_near


@dataclass(frozen=True, slots=True)
class Multipliers:
    """Integer weights on the objective and the rows. A negative weight is that of the row's opposite.

    With no weight on the objective they are a dual ray, which is meant to show that there is no point.
    """

    program: Program
    bounds: Bounds
    weights: Mapping[int, int]
    objective_weight: int

    @classmethod
    def rounded(
        cls, program: Program, bounds: Bounds, advised: Floats, scale: float, objective_weight: int
    ) -> Multipliers:
        weights = {r: round(x * scale) for r, x in enumerate(advised) if x}
        return cls._in_lowest_terms(program, bounds, weights, objective_weight)

    @classmethod
    def _in_lowest_terms(
        cls, program: Program, bounds: Bounds, weights: Mapping[int, int], objective_weight: int
    ) -> Multipliers:
        """A negative weight on a row that has no opposite is dropped."""
        usable = {r: w for r, w in weights.items() if w > 0 or (w and program.rows[r][1])}
        common = gcd(objective_weight, *usable.values()) or 1
        return cls(program, bounds, {r: w // common for r, w in usable.items()}, objective_weight // common)

    def _residual(self) -> list[int]:
        """The weighted sum's coefficient of each variable but y_0: the reduced costs, with their signs reversed."""
        residual = [0] * self.program.size
        if self.objective_weight:
            for i, a in self.program.objective.a.items():
                residual[i] = self.objective_weight * a
        for r, w in self.weights.items():
            for i, a in self.program.rows[r][0].a.items():
                residual[i] += w * a
        residual[0] = 0
        return residual

    def total(self) -> Sum | None:
        """A sum whose left side is y_0, or for a ray nothing. None if a variable lacks the bound that this takes."""
        residual, rows, cancelling = self._residual(), self.program.rows, self.bounds.minimizing
        wanted = [self.program.objective, *[rows[r][0] if w > 0 else rows[r][1] for r, w in self.weights.items()]]
        wanted += [cancelling(i, x) for i, x in enumerate(residual) if x]
        columns = list(filter(None, wanted))
        if len(columns) < len(wanted):
            return None
        weights = [self.objective_weight, *map(abs, self.weights.values()), *map(abs, filter(None, residual))]
        return Sum(columns, dict(enumerate(weights)), self.objective_weight or 1)

    def proof(self) -> Sum:
        """`total` again, for one that is known to exist."""
        total = self.total()
        if total is None:
            raise InternalError("multipliers no longer prove what they did")
        return total

    def exact(self, basic: Basic) -> Generator[None, None, Multipliers]:
        """The multipliers of this basis: those on its tight rows that leave no residual on its basic variables."""
        program, is_ray = self.program, not self.objective_weight
        tight = self.weights.keys() if is_ray else set(range(len(program.rows))) - set(map(slack_of, basic))
        weights = {r: self.weights.get(r, 0) for r in sorted(tight)}

        # One equation for each basic variable, whose unknowns are the rows' weights.
        equations: dict[int, dict[int, int]] = {i: {} for i in basic if i > 0}
        if not is_ray:
            for i in equations.keys() & program.objective.a.keys():
                equations[i][CONSTANT] = self.objective_weight * program.objective.a[i]
        for r in weights:
            for i, a in program.rows[r][0].a.items():
                if i in equations:
                    equations[i][r] = a
        if is_ray:  # the conflict may be over a basic variable's bound, and then that one's residual is meant
            residual = self._residual()
            for i, equation in list(equations.items()):
                if tuning.ROUNDING_NOISE * abs(residual[i]) > sum(abs(a * weights[r]) for r, a in equation.items()):
                    del equations[i]

        solution = yield from solution_near(equations.values(), weights)
        scale = lcm(*(x.denominator for x in solution.values()))
        weights = {r: int(x * scale) for r, x in solution.items()}
        return self._in_lowest_terms(program, self.bounds, weights, self.objective_weight * scale)
