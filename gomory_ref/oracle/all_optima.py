"""Every optimal point, once.

A row holds the objective at its optimum. A *box* is a set of bounds on the variables. In a box, the first integer
variable that is still free is maximized and fixed, and the rest of its range waits as another box. A box is dropped
only when a checked proof shows that it has no point.
"""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile

from ..api import checked_seconds
from ..certificate.vectors import Solution
from ..model.problem import Bounds, Problem, Row, Sense, integer_variables, require_problem
from ..model.verdict import Status
from ..result import Result
from .series import Series

Box = tuple[Bounds, ...]


def optima(problem: Problem, time_limit: float | None = None) -> Iterator[Solution]:
    """The optimal points, each found when it is asked for. An infeasible or unbounded model has none.

    They come in falling lexicographic order of their integer variables, if there is a greatest. With continuous
    variables there is one point for each assignment of the integer ones. The iterator ends only when no point is left:
    the time limit, which is for all the work together, raises `LimitReached`.

    >>> list(optima(Problem("max", [1, 1], [([2, 2], "<=", 5)])))
    [(2, 0), (1, 1), (0, 2)]
    """
    require_problem(problem)  # bad arguments are refused now, and not at the first point
    seconds = checked_seconds(time_limit)

    def points() -> Iterator[Solution]:
        series = Series(seconds)
        for point in ties(problem, series.solve(problem), series):
            with series.paused():
                yield point

    return points()


def ties(problem: Problem, result: Result, series: Series) -> Iterator[Solution]:
    """The points that are as good as this result's, if it is optimal."""
    if result.status is not Status.OPTIMAL or result.solution is None:
        return
    face = _Face(problem, result.solution, series)
    waiting: deque[tuple[Box, Solution | None]] = deque([(_rounded_bounds(problem), result.solution)])
    has_greatest = True
    while waiting:
        # With no greatest point the boxes take turns, so that each of endless optima is reached.
        box, known = waiting.pop() if has_greatest else waiting.popleft()
        point = face.point(box) if known is None else known
        if point is None:
            continue
        while free := face.free(box := face.narrowed(box, point)):
            j = free[0]
            lower, upper = box[j]
            if point[j] != upper:
                point, is_greatest = face.raised(box, j, point)
                if not is_greatest:
                    has_greatest = False
                    waiting.append((_above(box, j, point), None))
            if point[j] != lower:
                waiting.append((_with(box, {j: (lower, Fraction(point[j] - 1))}), None))
            box = _fixed(box, [j], point)
        yield point


class _Face:
    """The model, with a row that leaves only its optimal points."""

    def __init__(self, problem: Problem, optimum: Solution, series: Series) -> None:
        terms = tuple((j, b) for j, b in enumerate(problem.objective) if b)
        level = problem.value(optimum) - problem.constant
        row = Row("optimum", terms, *((level, None) if problem.sense is Sense.MAX else (None, level)))
        self.problem = replace(problem, rows=(*problem.rows, row))
        self.integers, self.series = integer_variables(problem), series

    def point(self, box: Box, *rows: Row) -> Solution | None:
        """A point in a box, and within more rows. The objective stays, since the search is far slower without it."""
        return self.series.solve(replace(self.problem, bounds=box, rows=self.problem.rows + rows)).solution

    def raised(self, box: Box, j: int, point: Solution) -> tuple[Solution, bool]:
        """A point of the box whose variable j is greatest, and True. If j has no greatest, some point and False."""
        higher = self.point(_above(box, j, point))
        if higher is None or higher[j] == box[j][1]:
            return higher or point, True
        unit = tuple(Fraction(k == j) for k in range(len(box)))
        top = self.series.solve(replace(self.problem, sense=Sense.MAX, objective=unit, bounds=box))
        return top.solution or higher, top.status is Status.OPTIMAL

    def free(self, box: Box) -> list[int]:
        return [j for j in self.integers if box[j][0] is None or box[j][0] != box[j][1]]

    def narrowed(self, box: Box, point: Solution) -> Box:
        """Of the variables that are at a bound in this point, fix those before the first that can leave its bound.

        One solve asks this of them all, where maximizing would take a solve for each.
        """
        resting = [j for j in self.free(box) if point[j] in box[j]]
        while resting:
            inward = tuple((j, Fraction(1 if point[j] == box[j][0] else -1)) for j in resting)
            moved = Row("moved", inward, sum((a * point[j] for j, a in inward), Fraction(1)), None)
            other = self.point(box, moved)
            if other is None:
                break
            resting = _agreeing(resting, point, other)
        return _fixed(box, resting, point)


def _agreeing(variables: list[int], point: Solution, other: Solution) -> list[int]:
    """The variables before the first in which two points differ."""
    return list(takewhile(lambda j: point[j] == other[j], variables))


def _rounded_bounds(problem: Problem) -> Box:
    def rounded(lower: Fraction | None, upper: Fraction | None) -> Bounds:
        return lower and Fraction(math.ceil(lower)), upper and Fraction(math.floor(upper))

    return _with(problem.bounds, {j: rounded(*problem.bounds[j]) for j in integer_variables(problem)})


def _above(box: Box, j: int, point: Solution) -> Box:
    return _with(box, {j: (Fraction(point[j] + 1), box[j][1])})


def _fixed(box: Box, variables: list[int], point: Solution) -> Box:
    return _with(box, {j: (Fraction(point[j]), Fraction(point[j])) for j in variables})


def _with(box: Box, changes: Mapping[int, Bounds]) -> Box:
    return tuple(changes.get(j, ends) for j, ends in enumerate(box))
