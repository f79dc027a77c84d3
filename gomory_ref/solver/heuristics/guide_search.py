"""Points from the guide's own search. They only prune, and each is checked exactly first."""

from contextlib import closing, suppress

from ...certificate.vectors import Point, Value
from ..events import Found, Guidance, Work
from ..guide.advice import BadAdvice
from ..relaxation.guided import Guided
from ..relaxation.interface import Subproblem
from ..relaxation.safe_bound import advised
from .diving import fixed_at


def proposals(sub: Guided, best: Value | None, nodes: int) -> Work[None]:
    region, adviser = sub.region, sub.adviser
    with suppress(BadAdvice), advised():
        points = adviser.guide.points(adviser.program, region.box.bounds, adviser.floor(best), nodes)
        with closing(points):
            for point in points:
                yield Guidance.WAITING
                if point is not None:
                    yield from _completed(sub, Point(tuple(map(round, point)), 1))


def _completed(sub: Guided, point: Point) -> Work[None]:
    """Keep the integer variables, and find the best values of the others."""
    rows = sub.box.rows
    if not rows.continuous:
        if len(point.top) == sub.region.m + 1 and sub.region.holds(point):
            yield Found(sub.region.at_root(point).solution())
        return
    integers = [i for i in range(1, len(point.top)) if i not in rows.continuous]
    fixings = [bound for i in integers for bound in fixed_at(rows, i, point.top[i])]
    solved = yield from sub.solved(fixings, None)
    if isinstance(solved, Subproblem) and not solved.fractional():
        yield Found(solved.solution())
