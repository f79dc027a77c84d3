"""What a picture shows, and the exact geometry that both dimensions share. Floats are only for places on the page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor, hypot

from ...sparse import Value
from ..render.camera import Place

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
