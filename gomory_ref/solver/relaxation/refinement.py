"""From a guide's basis to an exact answer. Each of three stages goes on from the basis of the last, if it has to.

1. Iterative refinement (Gleixner, Steffy and Wolter 2016). A basis that is nearly right has errors below the guide's
   tolerances. We work them out exactly, and the guide solves again with those errors magnified.
2. For a small program on which doubles fail, the simplex method in long decimals (`boosting.py`).
3. Exact pivots (`pivoting.py`), which always end.
"""

import math
from collections.abc import Iterable

from ...sparse import Column, Sum, Vector
from .. import tuning
from ..domain.bounds import Bounds
from ..events import NoPoint, Work
from ..guide.advice import Advice, BadAdvice, Floats, Guide, Outcome, Program, Residual, as_bad_advice, slack_of
from .boosting import boosted, can_boost
from .exact_basis import ExactBasis, costs_of, ends_of
from .multipliers import Multipliers, SafeSolution
from .pivoting import Vertex, pivoted


def require_no_trivial_conflict(rows: Iterable[Column], bounds: Bounds) -> None:
    """Raise `NoPoint` for an empty row that does not hold, or two bounds that cross. `refined` would notice neither."""
    for row in rows:
        if not row.a and row.c < 0:
            raise NoPoint(Sum([row], {0: 1}))
    for i, width in bounds.widths().items():
        if width < 0:
            raise NoPoint(Sum(list(filter(None, [bounds.upper(i), bounds.lower(i)])), {0: 1, 1: 1}))


def refined(guide: Guide, program: Program, bounds: Bounds, advice: Advice) -> Work[SafeSolution]:
    """A relaxation's exact optimum, from the guide's advice on it. Raises `NoPoint`, `Unbounded` or `BadAdvice`."""
    advised = yield from _with_the_guide(guide, program, bounds, advice)
    vertex = yield from pivoted(advised, bounds, tuning.PIVOTS_BEFORE_BOOSTING)
    if not vertex.is_optimal():
        if can_boost(program):
            with as_bad_advice():
                vertex = yield from boosted(advised)
        vertex = yield from pivoted(vertex, bounds)
    point, multipliers = vertex.point(), Multipliers.of(program, bounds, *vertex.multipliers)
    fractional, dual = [i for i in point.fractional(program.continuous) if i], multipliers.proof()
    return SafeSolution(point, fractional, multipliers.bound(dual), dual, sorted(vertex.basis.basic))


def _with_the_guide(guide: Guide, program: Program, bounds: Bounds, advice: Advice) -> Work[Vertex]:
    """The last vertex that refinement reaches."""
    ends, costs = ends_of(program, bounds), costs_of(program)
    seen: list[Vector] = []
    while True:
        basis = yield from ExactBasis.of(program, advice.basic)
        if advice.outcome is Outcome.INFEASIBLE:
            yield from _try_exact_ray(basis, bounds, advice.multipliers)
        vertex = yield from Vertex.of(basis, ends, basis.held(ends, set(advice.at_upper())), costs)
        guide_is_done = not vertex.violations() and (advice.outcome is Outcome.UNBOUNDED or not vertex.gains())
        if guide_is_done or vertex.held in seen or len(seen) == tuning.REFINEMENTS:
            return vertex
        seen.append(vertex.held)
        try:
            with as_bad_advice():
                advice = yield from guide.refine(program, _residuals(vertex), sorted(basis.basic))
        except BadAdvice:
            return vertex


def _residuals(vertex: Vertex) -> dict[int, Residual]:
    (tops, bottom), residuals = vertex.values, {}
    for k, (lower, upper) in vertex.ends.items():
        least = -math.inf if lower is None else (lower * bottom - tops.get(k, 0)) / bottom
        most = math.inf if upper is None else (upper * bottom - tops.get(k, 0)) / bottom
        residuals[k] = Residual(least, most, vertex.rates.get(k, 0) / vertex.multipliers.bottom)
    return residuals


def _try_exact_ray(basis: ExactBasis, bounds: Bounds, ray: Floats) -> Work[None]:
    """Raise `NoPoint` if the guide's ray is near a Farkas proof: the tableau's row of the basic variable in its sum."""
    program, weight = basis.program, dict.fromkeys(basis.basic, 0.0)
    with as_bad_advice():
        for r, (w, (row, _)) in enumerate(zip(ray, program.rows, strict=True)):
            for i in row.a.keys() & basis.basic if w else ():
                weight[i] += w * row.a[i]
            if w and slack_of(r) in weight:
                weight[slack_of(r)] = -w * max(map(abs, row.a.values()))
        k = max(weight, key=lambda k: abs(weight[k]))
    weights, _ = yield from basis.multipliers({k: 1 if weight[k] > 0 else -1})
    Multipliers.of(program, bounds, weights, objective_weight=0).try_as_farkas_proof()
