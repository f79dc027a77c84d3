"""A guide's basis in exact arithmetic.

Here a program has the usual form for the simplex method with bounds. Its *variables* are y_1 to y_m, and the left side
of each row, numbered by `slack_of`. Each lies between two ends, and a basis holds each non-basic one at an end.
"""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass

from ...sparse import Vector, combination
from ..domain.bounds import Bounds
from ..guide.advice import Program, slack_of
from .lifting import LinearSystem, Paused, Ratios, factored

Ends = tuple[int | None, int | None]  # the lower and the upper one


def ends_of(program: Program, bounds: Bounds) -> dict[int, Ends]:
    ends: dict[int, Ends] = {}
    for i in range(1, program.size):
        lower, upper = bounds.lower(i), bounds.upper(i)
        ends[i] = -lower.c if lower else None, upper.c if upper else None
    for r, (row, opposite) in enumerate(program.rows):
        ends[slack_of(r)] = -opposite.c if opposite else None, row.c
    return ends


def costs_of(program: Program) -> Vector:
    """The objective's coefficients. y_0 is their sum with the variables, plus the objective's right side."""
    return {i: -a for i, a in program.objective.a.items() if i}


@dataclass(frozen=True, slots=True)
class ExactBasis:
    """A factored basis, repaired if it was singular. `system` is the rows with non-basic slacks, in the basic y_i."""

    program: Program
    system: LinearSystem
    basic: frozenset[int]

    @classmethod
    def of(cls, program: Program, wanted: Iterable[int]) -> Paused["ExactBasis"]:
        basic = set(wanted) - {0}
        tight = {r: row.a for r, (row, _) in enumerate(program.rows) if slack_of(r) not in basic}
        system = yield from factored({r: {i: x for i, x in a.items() if i in basic} for r, a in tight.items()})
        loose = set(range(len(program.rows))).difference(system.equations)
        return cls(program, system, frozenset([*system.unknowns, *map(slack_of, loose)]))

    def held(self, ends: Mapping[int, Ends], at_upper: Container[int]) -> dict[int, int]:
        """The value of each non-basic variable. Of two ends it takes the lower unless told, and with none 0."""
        return {
            k: (upper if upper is not None and (lower is None or k in at_upper) else lower or 0)
            for k, (lower, upper) in ends.items()
            if k not in self.basic
        }

    def values(self, held: Vector) -> Paused[Ratios]:
        """The value of every variable, when the non-basic ones have these."""
        rows, fixed = self.program.rows, {k: x for k, x in held.items() if x}
        right = {r: held.get(slack_of(r), 0) - _dot(rows[r][0].a, fixed) for r in self.system.equations}
        tops, bottom = yield from self.system.solve(right)
        tops |= {k: x * bottom for k, x in fixed.items()}
        tops |= {k: _dot(rows[slack_of(k)][0].a, tops) for k in self.basic if k < 0}
        return Ratios(tops, bottom)

    def multipliers(self, costs: Vector) -> Paused[Ratios]:
        """By row, the weights that add the rows up to this sum of variables, but for terms in the non-basic y_i."""
        own = {slack_of(k): -cost for k, cost in costs.items() if k < 0}
        tops, bottom = yield from self.system.transposed().solve(self._less_rows(1, costs, own))
        return Ratios(combination([(1, tops), (bottom, own)]), bottom)

    def rates(self, costs: Vector, multipliers: Ratios) -> dict[int, int]:
        """The reduced costs, times the `multipliers`' denominator: how the sum changes with each non-basic variable."""
        return self._less_rows(multipliers.bottom, costs, multipliers.tops)

    def _less_rows(self, factor: int, costs: Vector, weights: Vector) -> dict[int, int]:
        """A multiple of the costs, less the weighted rows. Each row is its left side less its slack, which is 0."""
        rows, slacks = self.program.rows, {slack_of(r): w for r, w in weights.items()}
        return combination([(factor, costs), *[(-w, rows[r][0].a) for r, w in weights.items()], (1, slacks)])


def _dot(a: Vector, x: Vector) -> int:
    return sum([entry * x[i] for i, entry in a.items() if i in x])
