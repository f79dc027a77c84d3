"""A program's numbers as doubles that suit a guide. Its tolerances are absolute, so they should be near 1."""

import math
from collections.abc import Iterable, Sequence
from operator import mul

from ...sparse import Column, Given, Vector
from .. import tuning
from ..domain.bounds import Bounds
from .advice import Floats, Program


class Scaled:
    """A program in doubles, scaled row by row. If that leaves a linear one far from 1, its columns are scaled too.

    The guide's row r is ours over `row_units[r]`, which may be too large for a double. Its variable i is y_i over
    `units[i]`. It minimizes (offset - y_0) / unit. Variable 0 stays, fixed at 0, so that the others keep their numbers.
    """

    def __init__(self, program: Program) -> None:
        rows = [row for row, _ in program.rows]
        self.units, self.row_units = [1.0] * program.size, list[float](_row_unit(row, program) for row in rows)
        self.entries = self._entries(rows)
        right_sides = (row.c / d for row, d in zip(rows, self.row_units, strict=True))
        if program.is_linear and not _are_in_range([*self.entries, *right_sides]):
            self.row_units, self.units = _equilibrated(rows, program.size)
            self.entries = self._entries(rows)
        self.offset, self.unit = program.objective.c, _cost_unit(program, self.units)
        self.costs = {i: a * self.units[i] / self.unit for i, a in program.objective.a.items() if i}
        self._dual_units = [-self.unit * (1 / d) for d in self.row_units]

    def _entries(self, rows: Sequence[Column]) -> list[float]:
        """Those of the matrix, row by row."""
        return [a / d * self.units[i] for row, d in zip(rows, self.row_units, strict=True) for i, a in row.a.items()]

    def objective_bound(self, cutoff: float) -> float:
        return (self.offset - cutoff) / self.unit

    def value(self, objective: float) -> float:
        return self.offset - objective * self.unit

    def point(self, values: Floats) -> Floats:
        return list(map(mul, values, self.units))

    def multipliers(self, duals: Floats) -> Floats:
        return list(map(mul, duals, self._dual_units))

    def limits(self, bounds: Bounds, variables: Sequence[int]) -> tuple[list[float], list[float]]:
        lower = [-bound.c / self.units[i] if (bound := bounds.lower(i)) else -math.inf for i in variables]
        upper = [bound.c / self.units[i] if (bound := bounds.upper(i)) else math.inf for i in variables]
        return lower, upper


def _cost_unit(program: Program, units: Floats) -> float:
    if 0 not in program.continuous:
        return _shortening(program.objective.a)
    sizes = [math.log2(abs(a) * units[i]) for i, a in program.objective.a.items() if i] or [0]
    return 2.0 ** round(max(_middle(sizes), max(sizes) - tuning.GUIDE_COST_BITS))


def _shortening(a: Vector) -> int:
    """The least power of 2 that brings these coefficients down to a length that a guide works well with."""
    return 1 << max(max(map(abs, a.values()), default=0).bit_length() - tuning.GUIDE_COEFFICIENT_BITS, 0)


def _row_unit(row: Column, program: Program) -> int:
    """What to divide a row by. One with a continuous variable goes back to its author's scale, or else to about that.

    A row of integer variables keeps short integer coefficients as they are, since the guide's search makes use of them.
    """
    if program.continuous.isdisjoint(row.a):
        return _shortening(row.a)
    if isinstance(row.why, Given):
        return max(abs(row.why.scale), _shortening(row.a))
    return max(1 << min(map(int.bit_length, row.a.values())) - 1, _shortening(row.a))


def _are_in_range(numbers: Iterable[float]) -> bool:
    sizes, most = list(filter(None, map(abs, numbers))), 2**tuning.GUIDE_RANGE_BITS
    return not sizes or (min(sizes) * most >= 1 and max(sizes) <= most)


def _middle(sizes: Sequence[float]) -> float:
    return (min(sizes) + max(sizes)) / 2 if sizes else 0


def _equilibrated(rows: Sequence[Column], size: int) -> tuple[list[float], list[float]]:
    """Units for rows and variables by geometric scaling: the logarithms of each row and column in turn are centred.

    All variables then change by one factor, which centres the right sides.
    """
    by_row = [{i: math.log2(abs(a)) for i, a in row.a.items()} for row in rows]
    by_column: list[dict[int, float]] = [{} for _ in range(size)]
    for r, row in enumerate(by_row):
        for i, x in row.items():
            by_column[i][r] = x
    up = [0.0] * size
    for _ in range(tuning.GUIDE_SCALING_PASSES):
        down = [_middle([x + up[i] for i, x in row.items()]) for row in by_row]
        up = [_middle([down[r] - x for r, x in column.items()]) for column in by_column]
    shift = _middle([math.log2(abs(row.c)) - x for row, x in zip(rows, down, strict=True) if row.c])
    return [2.0 ** round(x + shift) for x in down], [2.0 ** round(x + shift) for x in up]
