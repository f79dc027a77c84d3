"""The bounds at a node, and the bounds that rows imply from them. Each is a column with its own one-line proof.

Bounds are kept by side: side 2i is y_i <= c, and side 2i + 1 is -y_i <= c, so that ``side ^ 1`` is the opposite one.
Each c is an integer. A continuous variable's bound that is not, such as 2 y_i <= 1, stays a row.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from functools import partial
from math import gcd

from ...certificate.columns import Column, Renumbered, Sum, absurd, numbered_like, side_of, sides
from ...certificate.vectors import Point, Vector
from .implied_bounds import implied


def divided(column: Column, continuous: Set[int]) -> Column:
    """Divide by the common factor of the left side, and round the right side. A continuous term forbids rounding."""
    d = gcd(*column.a.values(), 0 if continuous.isdisjoint(column.a) else column.c)
    if d <= 1:
        return column
    a = {i: x // d for i, x in column.a.items()}
    return Column(numbered_like(column.a, a), column.c // d, Sum((column,), {0: 1}, d))


def rows_and_bounds(m: int, columns: Iterable[Column]) -> tuple[list[Column], list[Column | None]]:
    """The columns that are no bounds, and the tightest bound on each side."""
    bounds: list[Column | None] = [None] * (2 * m + 2)
    rows = []
    for column in columns:
        if not (side := side_of(column)):
            rows.append(column)
        elif (old := bounds[side]) is None or column.c < old.c:
            bounds[side] = column
    return rows, bounds


class Rows:
    """What the boxes of a subtree share: the rows worth propagating, and each variable's number at the root.

    A row is least when each of its terms sits at one side of its variable. Long rows over wide ranges seldom imply a
    bound, and are left out. A continuous variable gets no bound from a row, so its term counts as one that cannot rise.
    """

    def __init__(
        self, rows: Sequence[Column], bounds: Sequence[Column | None], names: Sequence[int], continuous: Set[int]
    ) -> None:
        self.names, self.continuous = names, continuous
        self.units = [self.vector({side // 2: -1 if side % 2 else 1}) for side in range(len(bounds))]
        self.columns: list[Column] = []
        self.terms: list[list[tuple[int, int, int]]] = []  # (the most the term can rise, its side, |a|), largest first
        self.watchers: list[list[tuple[int, int]]] = [[] for _ in bounds]  # by side: (row, |a|)
        pairs = enumerate(zip(bounds[::2], bounds[1::2], strict=True))
        width = {i: upper.c + lower.c for i, (upper, lower) in pairs if upper and lower}
        play = width | dict.fromkeys(continuous, 0)
        for row in rows:
            if row.a.keys() <= width.keys() and (len(row.a) <= 4 or sum(width[i] for i in row.a) <= 4 * len(row.a)):
                terms = sorted(((abs(a) * play[i], 2 * i + (a > 0), abs(a)) for i, a in row.a.items()), reverse=True)
                for _, side, a in terms:
                    self.watchers[side].append((len(self.columns), a))
                self.columns.append(row)
                self.terms.append(terms)
        self.reach = [terms[0][0] if terms else 0 for terms in self.terms]
        self.sides = [[side for _, side, _ in terms] for terms in self.terms]
        self.weights = [dict(enumerate([*(a for _, _, a in terms), 1])) for terms in self.terms]

    def vector(self, a: Vector) -> Vector:
        return Renumbered(a, self.names)

    def sides_of(self, a: Vector, k: int) -> tuple[Column, Column]:
        """The split y'a <= k or y'a >= k + 1, in this numbering."""
        below, above = (Column(self.vector(side.a), side.c, side.why) for side in sides(a, k))
        return below, above


class Box:
    """`room[r]` is how far row r can rise from its least value in the box."""

    __slots__ = ("bounds", "room", "rows")

    def __init__(self, rows: Rows, bounds: list[Column | None], room: list[int] | None = None) -> None:
        self.rows, self.bounds = rows, bounds
        if room is None:
            room = [
                row.c + sum(a * bound.c for _, side, a in terms if (bound := bounds[side]))
                for row, terms in zip(rows.columns, rows.terms, strict=True)
            ]
        self.room: list[int] = room

    def copy(self) -> Box:
        return Box(self.rows, self.bounds.copy(), self.room.copy())

    def can_violate(self, row: Column) -> bool:
        most = 0
        for i, a in row.a.items():
            if not (bound := self.bounds[2 * i + (a < 0)]):
                return True
            most += abs(a) * bound.c
        return most > row.c

    def violated(self, ybar: Point) -> list[Column]:
        bounds, bottom = self.bounds, ybar.bottom
        found = [bound for bound, y in zip(bounds[::2], ybar.top, strict=True) if bound and y > bound.c * bottom]
        return found + [
            bound for bound, y in zip(bounds[1::2], ybar.top, strict=True) if bound and -y > bound.c * bottom
        ]

    def tighten(self, new: Iterable[Column], pending: Iterable[int] = ()) -> Column | None:
        """Add bounds, and those that follow from them. If the box becomes empty, return the proof of that."""
        rows, bounds, room = self.rows, self.bounds, self.room
        queue = dict.fromkeys(pending)
        for bound in new:
            if conflict := self._set(side_of(bound), bound, queue):
                return conflict
        # Two rows can push each other's bounds along one step at a time, so the work is capped.
        for _ in range(4 * (len(room) + len(bounds))):
            if not queue:
                break
            r = next(iter(queue))
            del queue[r]
            spare = room[r]
            if spare < 0:
                return absurd(Sum(self._premises(r), rows.weights[r]))
            pressed = []
            for k, (rise, side, a) in enumerate(rows.terms[r]):
                if rise <= spare:
                    break
                least, most = bounds[side], bounds[side ^ 1]
                if least and most and spare // a - least.c < most.c:
                    pressed.append((k, least, a))
            if pressed:
                for bound in implied(partial(Sum, self._premises(r), rows.weights[r]), spare, pressed, rows.units):
                    self._set(side_of(bound), bound, queue)
        return None

    def _premises(self, r: int) -> list[Column]:
        return [*filter(None, map(self.bounds.__getitem__, self.rows.sides[r])), self.rows.columns[r]]

    def _set(self, side: int, bound: Column, queue: dict[int, None]) -> Column | None:
        old, opposite, room, reach = self.bounds[side], self.bounds[side ^ 1], self.room, self.rows.reach
        if old and old.c <= bound.c:
            return None
        if opposite and opposite.c + bound.c < 0:
            return absurd(Sum((bound, opposite), {0: 1, 1: 1}))
        self.bounds[side] = bound
        if old:
            step = old.c - bound.c
            for r, a in self.rows.watchers[side]:
                room[r] -= a * step
                if room[r] < reach[r]:
                    queue[r] = None
        return None
