"""Polytopes in three dimensions, each kept as its faces, and cut out of a box one half-space at a time."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor

from .scene import Box, HalfSpace, Spot, dot, largest, within

Faces = dict[HalfSpace, list[Spot]]  # each face's corners, in order


def holding(spots: Iterable[Spot], margin: Fraction = Fraction(0)) -> Box:
    """The least box with integer corners that holds these spots. It is never flat."""
    axes = list(zip(*spots, strict=True))
    low = tuple(Fraction(floor(min(axis) - margin)) for axis in axes)
    return Box(low, tuple(max(Fraction(ceil(max(axis) + margin)), x + 1) for axis, x in zip(axes, low, strict=True)))


def _section(box: Box, half: HalfSpace) -> list[Spot]:
    """A parallelogram on the boundary of a half-space that covers all of that boundary within the box."""
    k = next(k for k, x in enumerate(half.a) if x)
    i, j = (other for other in range(3) if other != k)
    corners, low, high = [], box.low, box.high
    for first, second in ((low, low), (high, low), (high, high), (low, high)):
        spot = [Fraction(0)] * 3
        spot[i], spot[j] = first[i], second[j]
        spot[k] = Fraction(half.c - dot(half.a, spot)) / half.a[k]
        corners.append(tuple(spot))
    return corners


def _walls(box: Box) -> list[HalfSpace]:
    """The six half-spaces of the box, which have no names."""
    units = [tuple(int(i == k) for i in range(3)) for k in range(3)]
    tops = [HalfSpace(unit, c) for unit, c in zip(units, box.high, strict=True)]
    return tops + [HalfSpace(unit, c).opposite() for unit, c in zip(units, box.low, strict=True)]


def faces(box: Box, halves: Iterable[HalfSpace], solid: Faces | None = None) -> Faces:
    """The part of the box, or of a solid in it, within these. One that runs along an earlier face takes it over."""
    solid = {wall: _section(box, wall) for wall in _walls(box)} if solid is None else solid
    spots = vertices(solid)
    for half in halves:
        slacks = [half.slack(spot) for spot in spots]
        if not slacks or max(slacks) < 0:
            return {}
        if any(half.a) and min(slacks) <= 0:
            new = within(_section(box, half), solid)
            solid = {old: within(corners, [half]) for old, corners in solid.items() if not _same(old, half)}
            solid = {each: corners for each, corners in (solid | {half: new}).items() if corners}
            spots = vertices(solid)
    return solid


def vertices(solid: Faces) -> list[Spot]:
    return list(dict.fromkeys(spot for corners in solid.values() for spot in corners))


def true_vertices(halves: Sequence[HalfSpace]) -> list[Spot]:
    """The vertices of a polyhedron that may be open. By Cramer's rule, each is well inside a box of this size."""
    size = Fraction(7 * ceil(largest(x for half in halves for x in (*half.a, half.c)) + 1) ** 3)
    spots = vertices(faces(Box((-size,) * 3, (size,) * 3), halves))
    return [spot for spot in spots if largest(spot) < size]


def _same(one: HalfSpace, other: HalfSpace) -> bool:
    u, v = largest(one.a), largest(other.a)
    return [v * x for x in (*one.a, one.c)] == [u * x for x in (*other.a, other.c)]
