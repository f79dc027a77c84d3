"""The simplex method for bounded variables, in exact arithmetic and from any basis.

It keeps no inverse, and solves each basis afresh. That suits a basis that is a few pivots from the end. First the dual
method mends the point, for costs that are shifted to make the basis optimal, and then the primal method ends the work.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ...sparse import Deferred, Point, Vector, dense_integers, ratio_test
from ..domain.bounds import Bounds
from ..events import NoPoint
from .exact_basis import Ends, ExactBasis
from .lifting import Paused, Ratios
from .multipliers import Multipliers


class Unbounded(Exception):
    """There is a feasible point, and a `ray` in y_1 to y_m along which y_0 rises for ever."""

    def __init__(self, point: Point, ray: tuple[int, ...]) -> None:
        self.point, self.ray = point, ray


@dataclass(frozen=True, slots=True)
class Vertex:
    """A basic solution for these costs. It may be neither feasible nor optimal."""

    basis: ExactBasis
    ends: Mapping[int, Ends]
    held: Vector
    costs: Vector
    values: Ratios
    multipliers: Ratios
    rates: Vector

    @classmethod
    def of(cls, basis: ExactBasis, ends: Mapping[int, Ends], held: Vector, costs: Vector) -> Paused["Vertex"]:
        values = yield from basis.values(held)
        multipliers = yield from basis.multipliers(costs)
        return cls(basis, ends, held, costs, values, multipliers, basis.rates(costs, multipliers))

    def violations(self) -> dict[int, int]:
        """For each basic variable that is past an end, how far it has to rise, or fall, times the denominator."""
        (tops, bottom), found = self.values, {}
        for k in self.basis.basic:
            (lower, upper), top = self.ends[k], tops.get(k, 0)
            if lower is not None and top < lower * bottom:
                found[k] = lower * bottom - top
            elif upper is not None and top > upper * bottom:
                found[k] = upper * bottom - top
        return found

    def gains(self) -> dict[int, int]:
        """The rates of the non-basic variables that can move in the direction that gains."""
        return {k: rate for k, rate in self.rates.items() if self.can_move(k, rate)}

    def is_optimal(self) -> bool:
        return not self.violations() and not self.gains()

    def can_move(self, k: int, direction: int) -> bool:
        return self.held[k] != self.ends[k][1 if direction > 0 else 0]

    def exchanged(self, entering: int, leaving: int, leaves_at: int) -> Paused["Vertex"]:
        """The vertex after a pivot. If one variable both enters and leaves, it only moves to its other end."""
        yield
        basis = yield from ExactBasis.of(self.basis.program, (self.basis.basic | {entering}) - {leaving})
        held = {k: x for k, x in self.held.items() if k != entering} | {leaving: leaves_at}
        return (yield from Vertex.of(basis, self.ends, held, self.costs))

    def point(self) -> Point:
        (tops, bottom), objective = self.values, self.basis.program.objective
        value = objective.c * bottom - sum(a * tops.get(i, 0) for i, a in objective.a.items() if i)
        return Point((value, *dense_integers(tops, self.basis.program.size)[1:]), bottom)


def pivoted(vertex: Vertex, bounds: Bounds, most_pivots: float = math.inf) -> Paused[Vertex]:
    """The optimum, or else the vertex after so many pivots. Raises `NoPoint` or `Unbounded`."""
    costs, pivots = vertex.costs, 0
    if vertex.violations():
        gains = vertex.gains()
        shifted = {k: rate for k, rate in vertex.rates.items() if k not in gains}
        vertex = yield from Vertex.of(vertex.basis, vertex.ends, vertex.held, shifted)
        while pivots < most_pivots and (violations := vertex.violations()):
            leaving = _choice(vertex, violations, pivots)
            vertex = yield from _dual_pivot(vertex, bounds, leaving, violations[leaving])
            pivots += 1
        vertex = yield from Vertex.of(vertex.basis, vertex.ends, vertex.held, costs)
    while pivots < most_pivots and (gains := vertex.gains()):
        entering = _choice(vertex, gains, pivots)
        vertex = yield from _primal_pivot(vertex, entering, 1 if gains[entering] > 0 else -1)
        pivots += 1
    return vertex


def _choice(vertex: Vertex, candidates: Vector, pivots: int) -> int:
    """The greatest candidate. After more pivots than variables it is the first, which cannot cycle (Bland 1977)."""
    return min(candidates) if pivots > len(vertex.ends) else max(sorted(candidates), key=lambda k: abs(candidates[k]))


def _dual_pivot(vertex: Vertex, bounds: Bounds, leaving: int, violation: int) -> Paused[Vertex]:
    """Move a basic variable by its violation, to its end. If nothing can, its row proves that there is no point."""
    direction, (tops, bottom) = 1 if violation > 0 else -1, vertex.values
    multipliers = yield from vertex.basis.multipliers({leaving: direction})
    row = vertex.basis.rates({leaving: direction}, multipliers)
    movable = {k: abs(a) for k, a in sorted(row.items()) if vertex.can_move(k, a)}
    entering = ratio_test([{k: abs(rate) for k, rate in vertex.rates.items()}], movable)
    if entering is None:
        raise NoPoint(Deferred(Multipliers.of(vertex.basis.program, bounds, multipliers.tops, 0).proof))
    return (yield from vertex.exchanged(entering, leaving, (tops.get(leaving, 0) + violation) // bottom))


def _primal_pivot(vertex: Vertex, entering: int, direction: int) -> Paused[Vertex]:
    """Move a non-basic variable in this direction, until some variable reaches an end."""
    moves, _ = yield from vertex.basis.values({entering: direction})
    tops, bottom = vertex.values
    ahead = {k: end for k, move in moves.items() if move and (end := vertex.ends[k][1 if move > 0 else 0]) is not None}
    room = {k: abs(end * bottom - tops.get(k, 0)) for k, end in ahead.items()}
    leaving = ratio_test([room], {k: abs(moves[k]) for k in sorted(ahead)})
    if leaving is None:
        ray = dense_integers(moves, vertex.basis.program.size)[1:]
        common = math.gcd(*ray)
        raise Unbounded(vertex.point(), tuple(x // common for x in ray))
    return (yield from vertex.exchanged(entering, leaving, ahead[leaving]))
