"""Arrows, and the vectors of floats that they are made of. They are the same on the page and in space."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist

from ..render.camera import Place
from ..render.document import Shape
from .scene import unit_length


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


def path(places: Sequence[Place], head: float) -> list[Shape]:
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
