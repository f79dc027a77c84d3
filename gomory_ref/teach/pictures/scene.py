"""What a picture shows, and the geometry that both dimensions share. It is exact, but for places and arrows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, dist, floor, hypot

from ...sparse import Value
from ..render import Place, Shape

Spot = tuple[Fraction, ...]


@dataclass(frozen=True, slots=True, eq=False)
class HalfSpace:
    """The spots x with a'x <= c. `name` labels its boundary."""

    a: tuple[Value, ...]
    c: Value
    name: str = ""

    def slack(self, spot: Sequence[Value]) -> Value:
        return self.c - dot(self.a, spot)

    def opposite(self) -> "HalfSpace":
        return HalfSpace(tuple(-x for x in self.a), -self.c)


@dataclass(frozen=True)
class Box:
    """The spots between two corners."""

    low: Spot
    high: Spot

    @property
    def sides(self) -> Spot:
        return tuple(high - low for low, high in zip(self.low, self.high, strict=True))

    def lattice(self) -> Iterable[tuple[int, ...]]:
        return product(*(range(ceil(low), floor(high) + 1) for low, high in zip(self.low, self.high, strict=True)))


@dataclass(frozen=True, slots=True)
class Scene:
    """The axes' names, the objective, the model's inequalities, the cuts so far, where ybar goes, and a new cut."""

    axes: Sequence[str]
    b: tuple[Value, ...]
    given: Sequence[HalfSpace]
    earlier: Sequence[HalfSpace] = ()
    path: Sequence[Spot] = ()
    cut: HalfSpace | None = None

    @property
    def ybar(self) -> Spot:
        """The point that the new cut removes, or else the last."""
        return self.path[0 if self.cut else -1]

    @property
    def zoom_caption(self) -> str:
        return "Zoomed in on the cut" if self.cut else "Zoomed in on ȳ"


def dot(a: Sequence[Value], x: Sequence[Value]) -> Value:
    return sum(p * q for p, q in zip(a, x, strict=True))


def within(polygon: Sequence[Spot], halves: Iterable[HalfSpace]) -> list[Spot]:
    """The part of a convex polygon that is in all of these, by clipping (Sutherland and Hodgman 1974)."""
    for half in halves:
        corners = [(spot, half.slack(spot)) for spot in polygon]
        polygon = kept = []
        for (p, s), (q, t) in pairwise([*corners, *corners[:1]]):
            if s >= 0:
                kept.append(p)
            if s * t < 0:
                kept.append(tuple(x + (y - x) * s / (s - t) for x, y in zip(p, q, strict=True)))
    return list(polygon)


def largest(vector: Iterable[Value]) -> Value:
    """The size of the largest entry."""
    return max((max(x, -x) for x in vector), default=0)


def unit_length(vector: Sequence[Value | float]) -> Place:
    """The same direction in floats, whatever the size of the numbers. Zero stays zero."""
    exact = [Fraction(x) for x in vector]
    floats = [float(x / (largest(exact) or 1)) for x in exact]
    return tuple(x / (hypot(*floats) or 1) for x in floats)


def step(start: Place, direction: Place, length: float) -> Place:
    return tuple(x + length * d for x, d in zip(start, direction, strict=True))


def minus(p: Place, q: Place) -> Place:
    return step(p, q, -1)


def cross(u: Place, v: Place) -> Place:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def pointer(tip: Place, direction: Place, length: float, head: float) -> list[Shape]:
    """The objective's arrow. Its shaft ends within its head, which is so long."""
    shaft = [step(tip, direction, -back) for back in (length, head * 2 / 3)]
    return [Shape("line", "direction", shaft), *_head(tip, direction, head, "direction head")]


def path_of(places: Sequence[Place], head: float) -> list[Shape]:
    """The steps of ybar. A long one has a head part way along, clear of the dots at its ends."""
    shapes = []
    for p, q in pairwise(places):
        shapes += [Shape("line", "path", [p, q])] if p != q else []
        if dist(p, q) > 2.5 * head:
            shapes += _head(step(p, minus(q, p), 0.65), unit_length(minus(q, p)), head, "path head")
    return [*shapes, Shape("dots", "visited", places)]


def _head(tip: Place, direction: Place, size: float, style: str) -> list[Shape]:
    """A triangle, or in space two crossed ones, which look like an arrow's head from every side."""
    sides: list[Place] = [(-direction[1], direction[0])]
    if len(tip) == 3:
        first = unit_length(cross(direction, (1, 0, 0) if abs(direction[0]) < abs(direction[1]) else (0, 1, 0)))
        sides = [first, cross(first, direction)]
    base, half = step(tip, direction, -size), size / 2.5
    return [Shape("polygon", style, [tip, step(base, side, half), step(base, side, -half)]) for side in sides]
