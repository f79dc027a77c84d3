"""The pictures of a run, in the model's own variables."""

import time
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import inf

from ...sparse import Column, Point, Value, Vector
from ..labels import Labels
from ..render import Block, Name, say
from ..render.styles import with_legend
from . import flat, solid
from .scene import HalfSpace, Scene, Spot

_FACES = 100  # the most inequalities of a solid, and sides of a polygon. To cut one out in exact arithmetic is slow


class Drawing:
    """What the pictures of one run share. They use the model's names if `classic`, and else the paper's, with numbers.

    No figure is begun after the `deadline`, by time.monotonic.
    """

    def __init__(self, labels: Labels, classic: bool, deadline: float = inf) -> None:
        self.reduction, self.deadline = labels.reduction, deadline
        self.names = labels.origins if classic else labels.numbered()
        variables = enumerate(labels.model_names, 1)
        self.axes = [Name(name).plain() if classic else labels.paper_name(i) for i, name in variables]

    @cached_property
    def _given(self) -> list[HalfSpace] | None:
        """The inequalities that shape the pictures, or None if they are too many."""
        halves = [self._half(column) for column in self.reduction.form.columns]
        if len(halves) <= _FACES:
            return halves
        return flat.sides(halves, _FACES) if len(self.axes) == 2 else None

    def figure(
        self, earlier: Sequence[Column] = (), path: Sequence[Point] = (), cut: Column | None = None
    ) -> list[Block]:
        """The figure of a model with two or three variables, or none. A new cut is shown from close by at first."""
        if len(self.axes) not in (2, 3):
            return []
        if self._given is None:
            return [] if path else [say("There are no pictures, as the region has too many inequalities to draw.")]
        if time.monotonic() > self.deadline:
            return [say("Abridged: the time limit left no time for this picture.")]
        scene = Scene(
            self.axes,
            self._left_side({0: 1}),
            self._given,
            [self._half(column) for column in earlier],
            [self._spot(ybar) for ybar in path],
            None if cut is None else self._half(cut),
        )
        pictures = flat.pictures(scene) if len(self.axes) == 2 else solid.pictures(scene)
        return [with_legend(pictures, main=int(cut is not None and len(pictures) > 1))]

    def _left_side(self, a: Vector) -> tuple[Value, ...]:
        in_model = self.reduction.column(a)
        return tuple(in_model.get(i, 0) for i in range(1, len(self.axes) + 1))

    def _half(self, column: Column) -> HalfSpace:
        return HalfSpace(self._left_side(column.a), column.c, self.names[column])

    def _spot(self, ybar: Point) -> Spot:
        top = replace(self.reduction, dropped=()).point(ybar.top[1:])
        return tuple(Fraction(x, ybar.bottom) for x in top)
