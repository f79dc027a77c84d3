"""A weighted local search that needs no relaxation, in the manner of Feasibility Jump (Luteberget and Sartor 2023).

It starts near 0, and mends one violated row at a time by moving one variable. A move must lower the weighted sum of all
violations. Where none does, the row gains weight, until one will. Unlike the paper's, a move only just mends its row.
"""

from fractions import Fraction

from ...sparse import Point, Value, over_one_denominator
from .. import tuning
from ..domain.normalize import normalized
from ..events import Found, Pace, Work
from .interface import Heuristic
from .rounding import Rounder


class LocalSearch(Heuristic):
    def before_relaxation(self) -> Work[None]:
        model = Rounder(normalized(self.form))
        walk = _Walk(model)
        for step in range(tuning.LOCAL_SEARCH_STEPS * (len(model.rows) + self.form.m) + 1):
            if not walk.violated:
                top, bottom = over_one_denominator(walk.y)
                if (improved := model.rounded(Point(tuple(top), bottom))) is not None:
                    yield Found(improved)
                return
            if walk.longest > tuning.LOCAL_SEARCH_BITS:
                return
            yield from walk.mend(next(iter(walk.violated)), step)
            yield None


class _Walk:
    """A point `y` within the bounds, with the slack and the weight of each row. `violated` is a queue of rows."""

    def __init__(self, model: Rounder) -> None:
        self.model = model
        self.y = [self._clipped(i, 0) for i in range(len(model.b))]
        self.slack: list[Value] = [row.c - sum(a * self.y[i] for i, a in row.a.items()) for row in model.rows]
        self.violated = dict.fromkeys(r for r, slack in enumerate(self.slack) if slack < 0)
        sizes = [max(map(abs, row.a.values()), default=1) for row in model.rows]
        largest = max(sizes, default=1)
        self.unit = [largest // size for size in sizes]  # so that the scale of a row does not matter
        self.weight = list(self.unit)
        self.longest = 0  # the bits of any value so far. Moves between two equations lengthen the values without end

    def mend(self, r: int, step: int) -> Work[None]:
        """Make the best move for this row, or else raise its weight. If still violated, it joins the queue's end."""
        terms = self.model.rows[r].a.items()
        moves = [(i, change) for i, a in terms if (change := self._change(i, a, self.slack[r]))]
        if len(moves) > tuning.LOCAL_SEARCH_MOVES:  # each step compares another stretch of them
            first = step * tuning.LOCAL_SEARCH_MOVES % len(moves)
            moves = (moves[first:] + moves[:first])[: tuning.LOCAL_SEARCH_MOVES]
        scored, pace = [], Pace()
        for i, change in moves:
            scored.append((self._gain(i, change), i, change))
            yield from pace.after(len(self.model.entries[i]), like=change.denominator)
        gain, i, change = max(scored, default=(0, 0, 0))
        del self.violated[r]
        if gain > 0:
            self._move(i, change)
        else:
            self.weight[r] += self.unit[r] + self.weight[r] // tuning.LOCAL_SEARCH_GROWTH
        if self.slack[r] < 0:
            self.violated[r] = None

    def _clipped(self, i: int, value: Value) -> Value:
        if upper := self.model.bounds.upper(i):
            value = min(value, upper.c)
        if lower := self.model.bounds.lower(i):
            value = max(value, -lower.c)
        return value

    def _change(self, i: int, a: int, slack: Value) -> Value:
        """The least change of y_i that mends a row, or as much of it as the bounds allow."""
        down = Fraction(slack, abs(a)) if i in self.model.continuous else slack // abs(a)
        return self._clipped(i, self.y[i] + (down if a > 0 else -down)) - self.y[i]

    def _gain(self, i: int, change: Value) -> Value:
        """How much a move lowers the weighted sum of violations."""
        gain: Value = 0
        for r, a in self.model.entries[i]:
            before = self.slack[r]
            after = before - a * change
            if before < 0 or after < 0:
                gain += self.weight[r] * (min(after, 0) - min(before, 0))
        return gain

    def _move(self, i: int, change: Value) -> None:
        self.y[i] += change
        self.longest = max(self.longest, self.y[i].numerator.bit_length(), self.y[i].denominator.bit_length())
        for r, a in self.model.entries[i]:
            self.slack[r] -= a * change
            if self.slack[r] < 0:
                self.violated[r] = None
            else:
                self.violated.pop(r, None)
