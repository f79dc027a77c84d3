"""The guide's own branch and bound as a heuristic. Each point that it proposes is checked or completed exactly."""

from contextlib import closing, suppress

from ...certificate.dual_form import DualForm
from ...certificate.vectors import Point, Value
from .. import tuning
from ..events import Found, GuideStatus, Work
from ..guide.advice import BadAdvice, errors_as_bad_advice
from ..relaxation.guided import GuidedRelaxation
from ..relaxation.interface import Relaxation
from .interface import Heuristic


class GuideSearch(Heuristic):
    """It runs as soon as the root is guided, and again for longer each time that our own tree has grown severalfold."""

    def __init__(self, form: DualForm) -> None:
        super().__init__(form)
        self._due_at = 0

    def between_nodes(self, root: Relaxation, nodes: int, cutoff: Value | None) -> Work[None]:
        if nodes < self._due_at or not isinstance(root, GuidedRelaxation):
            return
        self._due_at = tuning.GUIDE_SEARCH_SPACING * nodes + tuning.GUIDE_SEARCH_GAP
        solver, allowance = root.solver, tuning.GUIDE_SEARCH_NODES + nodes // tuning.GUIDE_SEARCH_NODE_SHARE
        with suppress(BadAdvice), errors_as_bad_advice():
            points = solver.guide.points(solver.program, root.bounds, solver.float_cutoff(cutoff), allowance)
            with closing(points):
                for point in points:
                    yield GuideStatus.WAITING
                    if point is not None:
                        yield from _completed(root, Point(tuple(map(round, point)), 1))
        yield None


def _completed(root: Relaxation, point: Point) -> Work[None]:
    """Keep the point's integer variables, and find the best values of the others."""
    subproblem, variables = root.subproblem, root.variables
    if len(point.top) != subproblem.m + 1:
        return
    if not variables.continuous:
        if subproblem.contains(point):
            yield Found(subproblem.original_point(point).solution())
        return
    solved = yield from root.resolve(
        [bound for i in variables.integers() for bound in variables.fixing(i, point.top[i])]
    )
    if isinstance(solved, Relaxation) and not solved.fractional():
        yield Found(solved.solution())
