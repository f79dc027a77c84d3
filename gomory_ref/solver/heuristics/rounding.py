"""Rounding by locks, followed by 1-opt (Berthold 2006).

Each integer variable is rounded the way that fewer rows resist. If that gives a feasible point, each variable in turn
then moves toward a better objective for as far as the rows allow.
"""

from ...sparse import DualForm, Point, Solution, Value
from .. import tuning
from ..domain.bounds import rows_and_bounds
from ..events import Found, Work
from ..relaxation.interface import Relaxation
from .interface import Heuristic


class Rounding(Heuristic):
    def __init__(self, form: DualForm) -> None:
        super().__init__(form)
        self.b, self.continuous = (0, *form.b), form.continuous
        self.rows, self.bounds = rows_and_bounds(form.m, form.columns)
        self.entries: list[list[tuple[int, int]]] = [[] for _ in self.b]  # each (row, coefficient) of y_i
        for r, row in enumerate(self.rows):
            for i, a in row.a.items():
                self.entries[i].append((r, a))
        down_locks = [sum(a < 0 for _, a in entries) for entries in self.entries]
        self._rounds_up = [down > len(entries) - down for down, entries in zip(down_locks, self.entries, strict=True)]

    def at_a_corner(self) -> Work[None]:
        """A point from no relaxation: each variable goes as far as it can the way that fewer rows resist."""
        far, y = max((abs(row.c) for row in self.rows), default=0), []  # this stands in for a missing bound
        for i, up in enumerate(self._rounds_up):
            bound, sign = (self.bounds.upper(i), 1) if up else (self.bounds.lower(i), -1)
            y.append(sign * (bound.c if bound else far))
        if (point := self._rounded(Point(tuple(y), 1))) is not None:
            yield Found(point)

    def between_nodes(self, root: Relaxation, nodes: int, cutoff: Value | None) -> Work[None]:
        """The root's cuts may take long, so a run that is stopped gets a point from before them."""
        if nodes == 0 and cutoff is None:
            yield from self.at_node(root, nodes, cutoff)

    def at_node(self, lp: Relaxation, nodes: int, cutoff: Value | None) -> Work[None]:
        is_due = nodes < tuning.ROUND_EVERY or nodes % tuning.ROUND_EVERY == 0
        if is_due and lp.fractional and (point := self._rounded(lp.original_ybar())) is not None:
            yield Found(point)

    def _rounded(self, ybar: Point) -> Solution | None:
        """The rounded and improved point, if it is feasible. Continuous variables start from their values at ybar."""
        bottom = ybar.bottom
        unit = bottom if self.continuous else 1  # the point is y / unit
        entries = zip(ybar.top, self._rounds_up, strict=True)
        y = [unit * (-(-top // bottom) if up else top // bottom) for top, up in entries]
        for i in self.continuous:
            y[i] = ybar.top[i]
        point, slack = Point(tuple(y), unit), []
        for row in self.rows:
            slack.append(point.slack(row))
            if slack[-1] < 0:
                return None
        if self.bounds.violated(point):
            return None

        def most_moved_then_most_profitable(i: int) -> tuple[int, int]:
            return -abs(ybar.top[i] * unit - y[i] * bottom), -abs(self.b[i])

        for i in sorted((i for i, b_i in enumerate(self.b) if b_i), key=most_moved_then_most_profitable):
            self._improve(i, y, slack, unit)
        return Point(tuple(y), unit).solution()

    def _improve(self, i: int, y: list[int], slack: list[int], unit: int) -> None:
        """Move y_i toward a better objective, as far as its bound and the rows' slacks allow."""
        sign = 1 if self.b[i] > 0 else -1
        bound = self.bounds.maximizing(i, sign)
        limits = [bound.c * unit - sign * y[i]] if bound else []
        if limits == [0]:
            return
        limits += [slack[r] // (sign * a) for r, a in self.entries[i] if sign * a > 0]
        distance = min(limits, default=0)
        if i not in self.continuous:
            distance -= distance % unit
        if distance:
            y[i] += sign * distance
            for r, a in self.entries[i]:
                slack[r] -= a * sign * distance
