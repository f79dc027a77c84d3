"""The guide's own branch and bound as a heuristic. Each point that it proposes is checked or completed exactly."""

from collections.abc import Iterator
from contextlib import closing, suppress

from ...sparse import Axiom, Column, Point, Value
from .. import tuning
from ..domain.bounds import Bounds, opposite, side_of, variable_of
from ..events import Found, GuideStatus, NoPoint, Work
from ..guide.advice import BadAdvice, Floats, as_bad_advice
from ..relaxation.guided import GuidedRelaxation
from ..relaxation.interface import Relaxation
from .interface import Heuristic


class GuideSearch(Heuristic):
    """HiGHS's search. It runs once the root is guided, and again for longer whenever our tree has grown severalfold."""

    _due_at = 0  # nodes

    def between_nodes(self, root: Relaxation, nodes: int, cutoff: Value | None) -> Work[None]:
        if not isinstance(root, GuidedRelaxation) or nodes < self._due_at:
            return
        is_first, self._due_at = self._due_at == 0, tuning.GUIDE_SEARCH_SPACING * nodes + tuning.GUIDE_SEARCH_GAP
        if is_first and root.subproblem.clause_fitness() > tuning.SUITED_FITNESS:
            return
        allowance = tuning.GUIDE_SEARCH_NODES + nodes // tuning.GUIDE_SEARCH_NODE_SHARE
        for core in _growing_cores(root) if is_first else ():
            if (yield from _search(root, core, allowance, None)):
                return
        yield from _search(root, root.bounds, allowance, cutoff)


def _growing_cores(root: GuidedRelaxation) -> Iterator[Bounds]:
    """The first places to search in a model with far more variables than rows.

    A *core* is the integer variables of least reduced cost. Its bounds fix each of the others where ybar has it.
    """
    dual, bounds = root.dual, root.bounds
    costs = {side: w for k, w in dual.w.items() if (side := side_of(dual.columns[k])) is not None} if dual else {}
    free = set(root.variables.integers()) - root.subproblem.fixed()
    sides = sorted((side for side in costs if variable_of(side) in free), key=costs.__getitem__)
    size = max(tuning.CORE_PER_ROW * len(root.solver.program.rows), tuning.LEAST_CORE)
    while tuning.CORE_GROWTH * size < len(sides):
        core = Bounds(bounds)
        for side in sides[size:]:
            if bound := bounds[side]:
                core[opposite(side)] = Column(root.variables.units[opposite(side)], -bound.c, Axiom.AUXILIARY)
        yield core
        size *= tuning.CORE_GROWTH


def _search(root: GuidedRelaxation, bounds: Bounds, nodes: int, cutoff: Value | None) -> Work[bool]:
    """Whether the guide proposes any point within these bounds."""
    solver, has_point = root.solver, False
    with suppress(BadAdvice), as_bad_advice():
        points = solver.guide.points(solver.program, bounds, solver.float_cutoff(cutoff), nodes)
        with closing(points):
            for point in points:
                yield GuideStatus.WAITING
                if point is not None:
                    has_point = True
                    yield from _completed(root, point)
    yield None
    return has_point


def _completed(root: Relaxation, proposed: Floats) -> Work[None]:
    """Keep the point's integer variables, and find the best values of the others."""
    subproblem, variables, point = root.subproblem, root.variables, Point(tuple(map(round, proposed)), 1)
    if len(point.top) != subproblem.m + 1:
        return
    if not variables.continuous:
        if subproblem.contains(point):
            yield Found(subproblem.original_point(point).solution())
        return
    fixings = [bound for i in variables.integers() for bound in variables.fixing(i, point.top[i])]
    with suppress(NoPoint):
        solved = yield from root.resolve(fixings)
        if not solved.fractional:
            yield Found(solved.solution())
