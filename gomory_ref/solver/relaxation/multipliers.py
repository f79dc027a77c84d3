"""Proofs from inexact multipliers. Any weights on the rows prove something, once bounds cancel the residual."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress, count
from math import gcd
from typing import NamedTuple, Self

from ...errors import InternalError
from ...sparse import Deferred, DualBound, Point, Sum
from ..domain.bounds import Bounds
from ..events import NoPoint
from ..guide.advice import Basic, Floats, Program


class SafeSolution(NamedTuple):
    """A relaxation's point and basis, with a proved bound. `dual` is the sum behind it, if the relaxation is solved."""

    ybar: Point
    fractional: list[int]
    bound: DualBound
    dual: Sum | None
    basic: Basic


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
    def rounded(cls, program: Program, bounds: Bounds, advised: Floats, scale: float, objective_weight: int) -> Self:
        weights = {r: round(advised[r] * scale) for r in compress(count(), advised)}
        return cls.of(program, bounds, weights, objective_weight)

    @classmethod
    def of(cls, program: Program, bounds: Bounds, weights: Mapping[int, int], objective_weight: int) -> Self:
        """These weights in lowest terms. A negative weight on a row that has no opposite is dropped."""
        usable = {r: w for r, w in weights.items() if w > 0 or (w and program.rows[r][1])}
        common = gcd(objective_weight, *usable.values()) or 1
        usable = usable if common == 1 else {r: w // common for r, w in usable.items()}
        return cls(program, bounds, usable, objective_weight // common)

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
        residual, rows = self._residual(), self.program.rows
        wanted = [self.program.objective, *[rows[r][0] if w > 0 else rows[r][1] for r, w in self.weights.items()]]
        wanted += self.bounds.cancelling(residual)
        columns = list(filter(None, wanted))
        if len(columns) < len(wanted):
            return None
        weights = [self.objective_weight, *map(abs, self.weights.values()), *map(abs, filter(None, residual))]
        return Sum(columns, dict(enumerate(weights)), self.objective_weight or 1)

    def try_as_farkas_proof(self) -> None:
        """Raise `NoPoint` if this ray shows that there is none."""
        if (total := self.total()) and total.right_side() < 0:
            raise NoPoint(Deferred(self.proof))

    def bound(self, total: Sum) -> DualBound:
        """What the `total` proves. That has a term for each variable, so it is made again if the proof is needed."""
        top, is_integer = total.right_side(), 0 not in self.program.continuous
        return DualBound(top // total.d if is_integer else Fraction(top, total.d), Deferred(self.proof))

    def proof(self) -> Sum:
        """`total` again, for one that is known to exist."""
        total = self.total()
        if total is None:
            raise InternalError("multipliers no longer prove what they did")
        return total
