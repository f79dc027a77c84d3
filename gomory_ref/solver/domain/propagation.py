"""Domain propagation on linear rows, by their minimum activity (Savelsbergh 1994; Achterberg 2007, section 7.1).

A row's *slack* is its right side less the least value that its left side has within the bounds. No term can rise by
more than that. Here each bound that follows gets a one-line proof, and only integer variables get such bounds.
"""

from collections import OrderedDict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from ...errors import InternalError
from ...sparse import Column, Sum
from .. import tuning
from ..events import NoPoint
from .bounds import Bounds, Side, Variables, minimizing_side, opposite, side_of
from .implied_bounds import WeightedBound, implied_bounds

Term = tuple[int, Side, int]  # of a y_i: how far it could rise at first, the side where it is least, |a|
_Queue = OrderedDict[int, None]  # the rows to visit, in order and without repeats


class WatchedRows:
    """The rows that are propagated, indexed for that. All the domains of a subtree share one.

    Long rows over wide domains seldom imply a bound, and are left out. So are rows with an unbounded variable.
    """

    def __init__(self, rows: Sequence[Column], bounds: Bounds, variables: Variables) -> None:
        width = bounds.widths()
        self.rows = [row for row in rows if _is_worth_watching(row, width)]
        integers = variables.integers()
        self.widest = max(map(width.__getitem__, integers), default=0) if width.keys() >= set(integers) else None
        width |= dict.fromkeys(variables.continuous, 0)  # so that no continuous variable is tightened
        self.terms: list[list[Term]] = [
            sorted(((abs(a) * width[i], minimizing_side(i, a), abs(a)) for i, a in row.a.items()), reverse=True)
            for row in self.rows
        ]
        self.greatest_rise = [terms[0][0] if terms else 0 for terms in self.terms]
        self.most_work = tuning.PROPAGATION_WORK * (sum(map(len, self.terms)) + len(bounds))
        self.watchers: list[list[tuple[int, int]]] = [[] for _ in bounds]  # by Side: (row, |a|)
        for r, terms in enumerate(self.terms):
            for _, side, a in terms:
                self.watchers[side].append((r, a))

        # These bounds and then the row, with these weights, add up to 0 <= the row's slack.
        self.sides = [[side for _, side, _ in terms] for terms in self.terms]
        self.weights = [dict(enumerate([*(a for _, _, a in terms), 1])) for terms in self.terms]

    def slacks(self, bounds: Bounds) -> list[int]:
        return [
            row.c + sum(a * bound.c for _, side, a in terms if (bound := bounds[side]))
            for row, terms in zip(self.rows, self.terms, strict=True)
        ]


def _is_worth_watching(row: Column, width: dict[int, int]) -> bool:
    if not row.a.keys() <= width.keys():
        return False
    return len(row.a) <= tuning.SHORT_ROW or sum(width[i] for i in row.a) <= tuning.NARROW_DOMAIN * len(row.a)


@dataclass(frozen=True, slots=True)
class Domain:
    """The bounds at one node, and the slack that they leave in each watched row."""

    variables: Variables
    watched: WatchedRows
    bounds: Bounds
    slack: list[int]

    def tightened(self, new_bounds: Iterable[Column], rows: Iterable[int] = ()) -> Self:
        """A copy with these bounds and all that follows from them and these rows. Raises `NoPoint` if it is empty."""
        copy = replace(self, bounds=Bounds(self.bounds), slack=self.slack.copy())
        copy._propagate(new_bounds, OrderedDict.fromkeys(rows))
        return copy

    def _propagate(self, new_bounds: Iterable[Column], queue: _Queue) -> None:
        for bound in new_bounds:
            self._set(bound, queue)
        # Two rows can push each other's bounds along one step at a time, so the work is capped.
        work_left = self.watched.most_work
        while queue and work_left > 0:
            r, _ = queue.popitem(last=False)
            work_left -= len(self.watched.terms[r])
            if self.slack[r] < 0:
                raise NoPoint(Sum(self._premises(r), self.watched.weights[r]))
            if terms := self._tightenable(r):
                total = partial(Sum, self._premises(r), self.watched.weights[r])
                for bound in implied_bounds(total, self.slack[r], terms, self.variables):
                    self._set(bound, queue)
                work_left -= sum(len(self.watched.watchers[opposite(term.side)]) for term in terms)

    def _tightenable(self, r: int) -> list[WeightedBound]:
        """The terms of a row whose domains would let them rise by more than its slack."""
        bounds, slack, found = self.bounds, self.slack[r], []
        for k, (rise, side, a) in enumerate(self.watched.terms[r]):
            if rise <= slack:  # nor can any later term
                break
            near, far = bounds[side], bounds[opposite(side)]
            if near and far and slack // a < near.c + far.c:
                found.append(WeightedBound(k, side, near, a))
        return found

    def _premises(self, r: int) -> list[Column]:
        return [*filter(None, map(self.bounds.__getitem__, self.watched.sides[r])), self.watched.rows[r]]

    def _set(self, bound: Column, queue: _Queue) -> None:
        """Take a bound if it is tighter, and queue the rows that may now imply more."""
        if (side := side_of(bound)) is None:
            raise InternalError("a row was given as a bound")
        old, other = self.bounds[side], self.bounds[opposite(side)]
        if old and old.c <= bound.c:
            return
        if other and other.c + bound.c < 0:
            raise NoPoint(Sum((bound, other), {0: 1, 1: 1}))
        self.bounds[side] = bound
        if old:
            slack, greatest_rise, step = self.slack, self.watched.greatest_rise, old.c - bound.c
            for r, a in self.watched.watchers[side]:
                slack[r] -= a * step
                if slack[r] < greatest_rise[r]:
                    queue[r] = None
