"""A point without a relaxation: start near 0, and mend one violated row at a time by moving one variable.

A move must lower the weighted sum of all violations. Where none does, the row gains weight, until one will.
"""

from collections.abc import Generator, Sequence
from fractions import Fraction

from ...certificate.columns import Column
from ...certificate.dual_form import DualForm
from ...certificate.statement import over_one_denominator
from ...certificate.vectors import Point, Solution, Value
from ..domain.propagation import divided, rows_and_bounds
from .rounding import Rounding

_STEPS = 10  # for each row and variable, before it gives up
_MOVES = 30  # the most that one step compares


def repaired(form: DualForm) -> Generator[None, None, Solution | None]:
    """Each yield is a pause. The point is improved greedily before it is returned."""
    rows, bounds = rows_and_bounds(form.m, [divided(column, form.continuous) for column in form.columns])
    rounding = Rounding(form, rows, bounds)
    walk = _Walk(form, rows, bounds, rounding.entries)
    for step in range(_STEPS * (len(rows) + form.m) + 1):
        if not walk.violated:
            top, bottom = over_one_denominator([Fraction(y) for y in walk.y])
            return rounding.point(Point(tuple(top), bottom))
        walk.mend(next(iter(walk.violated)), step)
        yield
    return None


class _Walk:
    """`y` stays within the bounds. `violated` is a queue of rows, and `entries[i]` lists (row, coefficient) of y_i."""

    def __init__(
        self,
        form: DualForm,
        rows: Sequence[Column],
        bounds: Sequence[Column | None],
        entries: Sequence[Sequence[tuple[int, int]]],
    ) -> None:
        self.rows, self.bounds, self.entries, self.continuous = rows, bounds, entries, form.continuous
        self.y = [self._clipped(i, 0) for i in range(form.m + 1)]
        self.slack: list[Value] = [row.c - sum(a * self.y[i] for i, a in row.a.items()) for row in rows]
        self.violated = dict.fromkeys(r for r, slack in enumerate(self.slack) if slack < 0)
        sizes = [max(map(abs, row.a.values()), default=1) for row in rows]
        largest = max(sizes, default=1)
        self.unit = [largest // size for size in sizes]  # so that the scale of a row does not matter
        self.weight = list(self.unit)

    def mend(self, r: int, step: int) -> None:
        moves = [(i, change) for i, a in self.rows[r].a.items() if (change := self._change(i, a, self.slack[r]))]
        if len(moves) > _MOVES:  # take them in turn
            moves = (moves + moves)[step * _MOVES % len(moves) :][:_MOVES]
        gain, i, change = max(((self._gain(i, change), i, change) for i, change in moves), default=(0, 0, 0))
        del self.violated[r]
        if gain > 0:
            self._move(i, change)
        else:
            self.weight[r] += self.unit[r] + self.weight[r] // 4
        if self.slack[r] < 0:
            self.violated[r] = None

    def _clipped(self, i: int, value: Value) -> Value:
        if upper := self.bounds[2 * i]:
            value = min(value, upper.c)
        if lower := self.bounds[2 * i + 1]:
            value = max(value, -lower.c)
        return value

    def _change(self, i: int, a: int, slack: Value) -> Value:
        """The least change of y_i that mends a row, or as much of it as the bounds allow."""
        down = Fraction(slack, abs(a)) if i in self.continuous else slack // abs(a)
        return self._clipped(i, self.y[i] + (down if a > 0 else -down)) - self.y[i]

    def _gain(self, i: int, change: Value) -> Value:
        gain: Value = 0
        for r, a in self.entries[i]:
            before = self.slack[r]
            after = before - a * change
            if before < 0 or after < 0:
                gain += self.weight[r] * (min(after, 0) - min(before, 0))
        return gain

    def _move(self, i: int, change: Value) -> None:
        self.y[i] += change
        for r, a in self.entries[i]:
            self.slack[r] -= a * change
            if self.slack[r] < 0:
                self.violated[r] = None
            else:
                self.violated.pop(r, None)
