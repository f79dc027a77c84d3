"""Points by rounding ybar and then improving one variable at a time. They only prune; the checker sees the best one."""

from collections.abc import Sequence

from ...certificate.columns import Column
from ...certificate.dual_form import DualForm
from ...certificate.vectors import Point, Solution


class Rounding:
    def __init__(self, form: DualForm, rows: Sequence[Column], bounds: Sequence[Column | None]) -> None:
        self.b, self.rows, self.bounds = (0, *form.b), rows, list(bounds)
        self.continuous = form.continuous
        self.entries: list[list[tuple[int, int]]] = [[] for _ in self.b]
        for r, row in enumerate(rows):
            for i, a in row.a.items():
                self.entries[i].append((r, a))
        # Round toward the side on which fewer rows resist.
        self.up = [sum(1 if a < 0 else -1 for _, a in entries) > 0 for entries in self.entries]

    def point(self, ybar: Point) -> Solution | None:
        """Continuous variables keep their values, so with any the point is counted in units of ybar's denominator."""
        bottom = ybar.bottom
        unit = bottom if self.continuous else 1
        y = [unit * (-(-top // bottom) if up else top // bottom) for top, up in zip(ybar.top, self.up, strict=True)]
        for i in self.continuous:
            y[i] = ybar.top[i]
        here = Point(tuple(y), unit)
        slack = []
        for row in self.rows:
            slack.append(here.slack(row))
            if slack[-1] < 0:
                return None
        if any(bound and here.slack(bound) < 0 for bound in self.bounds):
            return None
        # First undo the roundings that cost most, then try the rest by profit.
        for i in sorted(range(1, len(y)), key=lambda i: (-abs(ybar.top[i] * unit - y[i] * bottom), -abs(self.b[i]))):
            if self.b[i]:
                sign, bound = (1, self.bounds[2 * i]) if self.b[i] > 0 else (-1, self.bounds[2 * i + 1])
                limits = [bound.c * unit - sign * y[i]] if bound else []
                if limits != [0]:
                    room = min(limits + [slack[r] // (sign * a) for r, a in self.entries[i] if sign * a > 0], default=0)
                    step = sign * (room if i in self.continuous else room - room % unit)
                    y[i] += step
                    for r, a in self.entries[i] if step else ():
                        slack[r] -= a * step
        return Point(tuple(y), unit).solution()
