"""The search for every optimal point, as moves on the stack of boxes that gate/ties.py keeps.

A row holds the objective at its optimum. The search walks from point to point, and keeps a stack like the gate's, move
for move. Where the walk would be long, solves maximize the top box's first free integer variable. That is then fixed,
and the rest of its range waits as another box.
"""

import time
from collections import deque
from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from ...certificate.proof import Proof
from ...certificate.vipr.checking import OwnCertificate
from ...model import Bounds, Problem, Row, Sense, integer_variables
from ...sparse import Solution
from ..loosening import warn_if_fragile
from .clock import Series
from .walk import Box, Walk
from .walk import Split as Split


@dataclass(frozen=True, slots=True)
class Pin:
    """A move that fixes variables at these bounds of theirs. `proof` refutes the box's other points."""

    corner: Mapping[int, int]
    proof: Proof


@dataclass(frozen=True, slots=True)
class Turn:
    """A move that takes this many boxes from the top of the stack to the bottom."""

    count: int


# A proof shows that the box is empty, or gives its one point, or shows that its first free variable has no greatest.
Move = Split | Pin | Turn | Proof


class BoxSearch:
    """The search for one model's optima. `certificate` proves the optimum, if that is known already."""

    def __init__(
        self, problem: Problem, time_limit: float | None, *, guide: bool = True, certificate: str | None = None
    ) -> None:
        self._series, self._made_at = Series(problem, time_limit, guide=guide), time.monotonic()
        self._problem, self._integers, self._certificate = problem, integer_variables(problem), certificate
        self._waiting: deque[Box] = deque()  # the boxes below the top one
        self._has_greatest = True

    def optimum(self) -> Proof:
        """The proof of the model's answer. If that is an optimum, the `moves` follow."""
        self._series.resume(self._made_at)
        if self._certificate is None:
            run = self._series.solve(self._problem)
            warn_if_fragile(run)
            self._certificate = run.certificate
        return OwnCertificate(self._problem, self._certificate)

    def moves(self) -> Iterator[Move]:
        """The moves. After a point, the time until the next move is asked for is the caller's, and does not count."""
        for move in self._moves():
            given_at = time.monotonic()
            yield move
            if isinstance(move, Proof) and not move.claim.infeasible:
                self._series.resume(given_at)

    def _moves(self) -> Iterator[Move]:
        problem = self._problem
        [first] = OwnCertificate(problem, self._certificate or "").points
        point = tuple(Fraction(top, first.scale) for top in first.tops)
        level = problem.value(point) - problem.constant
        ends = (level, None) if problem.sense is Sense.MAX else (None, level)
        self._face = replace(problem, rows=(*problem.rows, Row("optimum", tuple(enumerate(problem.objective)), *ends)))
        walk = Walk(self._face)
        self._waiting.append(problem.bounds)
        while self._waiting:
            self._series.require_time()
            box = self._waiting.pop()
            if way := self._has_greatest and walk.onward(box):
                yield from way[0]
                self._waiting += way[1]
            elif box is problem.bounds:
                yield from self._greatest(box, point)
            else:
                run = self._series.solve(replace(self._face, bounds=box))
                yield from [run.proof()] if run.point is None else self._greatest(box, run.point)

    def _greatest(self, box: Box, point: Solution) -> Iterator[Move]:
        """The moves that narrow the top box, which has this point, to its greatest point, and then list that."""
        left_behind = 0
        while free := self._free(box := (yield from self._pinned(box, point))):
            j = free[0]
            lower, upper = box[j]
            if point[j] != upper:
                point = yield from self._raised(box, j, point)
            if point[j] != lower:
                yield Split(int(point[j]) - 1)
                self._waiting.append(_with(box, {j: (lower, Fraction(point[j] - 1))}))
                left_behind += 1
            box = _fixed(box, [j], point)
        yield Proof(point)
        if not self._has_greatest:  # the oldest box comes next, so that each of endless optima is reached
            self._waiting.rotate(left_behind)
            yield Turn(left_behind)

    def _raised(self, box: Box, j: int, point: Solution) -> Generator[Move, None, Solution]:
        """Split off the part of a box that is above a point in variable j. That is the greatest there, if one is."""
        above = self._series.solve(replace(self._face, bounds=_above(box, j, point)))
        if above.point is not None and above.point[j] == box[j][1]:
            return above.point
        if above.point is not None:
            unit = tuple(Fraction(k == j) for k in range(len(box)))
            top = self._series.solve(replace(self._face, sense=Sense.MAX, objective=unit, bounds=box))
            point = top.point or above.point
            if top.answer.ray is not None:
                self._has_greatest = False
                yield from (top.proof(), Split(int(point[j])))
                self._waiting.appendleft(_above(box, j, point))
                yield Turn(1)
                return point
            if point[j] == box[j][1]:
                return point
            above = self._series.solve(replace(self._face, bounds=_above(box, j, point)))
        yield from (Split(int(point[j])), above.proof())
        return point

    def _free(self, box: Box) -> list[int]:
        return [j for j in self._integers if box[j][0] is None or box[j][0] != box[j][1]]

    def _pinned(self, box: Box, point: Solution) -> Generator[Move, None, Box]:
        """Of the variables that are at a bound in this point, fix the first so many, if none of them can leave.

        One solve asks this of them all, where maximizing would take a solve for each. Each solve keeps the model's
        objective, since the search is far slower without it.
        """
        resting = [j for j in self._free(box) if point[j] in box[j]]
        while resting:
            inward = tuple((j, Fraction(1 if point[j] == box[j][0] else -1)) for j in resting)
            moved = Row("moved", inward, sum((a * point[j] for j, a in inward), Fraction(1)), None)
            run = self._series.solve(replace(self._face, bounds=box, rows=(*self._face.rows, moved)))
            if run.point is None:
                yield Pin({j: int(point[j]) for j in resting}, run.proof())
                break
            resting = resting[: min([point[j] == run.point[j] for j in resting].index(False), len(resting) // 2)]
        return _fixed(box, resting, point)


def _above(box: Box, j: int, point: Solution) -> Box:
    return _with(box, {j: (Fraction(point[j] + 1), box[j][1])})


def _fixed(box: Box, variables: list[int], point: Solution) -> Box:
    return _with(box, {j: (Fraction(point[j]), Fraction(point[j])) for j in variables})


def _with(box: Box, changes: Mapping[int, Bounds]) -> Box:
    return tuple(changes.get(j, ends) for j, ends in enumerate(box))
