"""Proofs from inexact multipliers. Any weights on the rows prove something, once bounds cancel what is left over."""

from __future__ import annotations

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from math import gcd, lcm

from ...certificate.columns import Sum
from ...errors import InternalError
from ..guide.advice import Bounds, Floats, Program
from .elimination import CONSTANT, solution_near

_NEARLY_NONE = 2**16  # a leftover this many times smaller than the terms behind it is taken for a rounding error


@dataclass(frozen=True, slots=True)
class Multipliers:
    """The objective has the weight d, and each row its own. With d = 0 they are meant to show that there is no point.

    A negative weight is that of the row's opposite.
    """

    program: Program
    bounds: Bounds
    weights: Mapping[int, int]
    d: int

    @classmethod
    def rounded(cls, program: Program, bounds: Bounds, advised: Floats, scale: float, d: int) -> Multipliers:
        weights = {r: round(x * scale) for r, x in enumerate(advised) if x}
        return cls._in_lowest_terms(program, bounds, weights, d)

    @classmethod
    def _in_lowest_terms(cls, program: Program, bounds: Bounds, weights: Mapping[int, int], d: int) -> Multipliers:
        usable = {r: w for r, w in weights.items() if w > 0 or (w and program.rows[r][1])}
        common = gcd(d, *usable.values()) or 1
        return cls(program, bounds, {r: w // common for r, w in usable.items()}, d // common)

    def _leftover(self) -> list[int]:
        left = [0] * self.program.size
        for i, a in self.program.objective.a.items() if self.d else ():
            left[i] = self.d * a
        for r, w in self.weights.items():
            for i, a in self.program.rows[r][0].a.items():
                left[i] += w * a
        left[0] = 0
        return left

    def total(self) -> Sum | None:
        """A sum whose left side is y_0, or with d = 0 nothing. None if a variable lacks the bound that it takes."""
        left, bounds, rows = self._leftover(), self.bounds, self.program.rows
        wanted = [self.program.objective, *[rows[r][w < 0] for r, w in self.weights.items()]]
        wanted += [bounds[2 * i + (x > 0)] for i, x in enumerate(left) if x]
        columns = list(filter(None, wanted))
        if len(columns) < len(wanted):
            return None
        weights = [self.d, *map(abs, self.weights.values()), *map(abs, filter(None, left))]
        return Sum(columns, dict(enumerate(weights)), self.d or 1)

    def proof(self) -> Sum:
        """`total` again, for one that is known to exist."""
        total = self.total()
        if total is None:
            raise InternalError("multipliers no longer prove what they did")
        return total

    def sharpened(self, basic: Sequence[int]) -> Generator[None, None, Multipliers]:
        """Weigh the tight rows so that nothing at all is left over on the basic variables.

        Where there is no point, the conflict may be over a basic variable's bound. Much is left over on that one.
        """
        left, objective = self._leftover(), self.program.objective.a
        tight = set(range(len(self.program.rows))) - {-1 - k for k in basic} if self.d else self.weights.keys()
        weights = {r: self.weights.get(r, 0) for r in sorted(tight)}
        equations = {i: {CONSTANT: self.d * objective[i]} if self.d and i in objective else {} for i in basic if i > 0}
        for r in weights:
            for i, a in self.program.rows[r][0].a.items():
                if i in equations:
                    equations[i][r] = a
        wanted = [
            equation
            for i, equation in equations.items()
            if self.d or _NEARLY_NONE * abs(left[i]) <= sum(abs(a * weights[r]) for r, a in equation.items())
        ]
        exact = yield from solution_near(wanted, weights)
        scale = lcm(*(x.denominator for x in exact.values()))
        weights = {r: int(x * scale) for r, x in exact.items()}
        return self._in_lowest_terms(self.program, self.bounds, weights, self.d * scale)


def right_side(total: Sum) -> int:
    columns = total.columns
    return sum([w * columns[k].c for k, w in total.w.items()])
