"""The integer directions in which a region is thinnest, by lattice reduction in an ellipsoidal norm (Lenstra 1983).

Divide each inequality by the region's width across it. The sum of their squares is then a norm whose ball has about the
region's shape. Reduce the integer lattice in that norm: its last coordinates take the fewest values in the region.
"""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ...sparse import Axiom, Column, Point, Value, Vector
from .. import tuning
from ..domain.bounds import Variables
from ..events import Work
from ..relaxation.exact import ExactRelaxation
from .lll import Lattice
from .widths import Widths


@dataclass(frozen=True)
class Shape:
    """A region's thin `directions`, thinnest first. They are all integers just when the integer variables are.

    `width_bits[k]` is about the logarithm of the width across direction k, once those before it are fixed.
    """

    lattice: Lattice
    directions: Sequence[Vector]
    width_bits: Sequence[int]
    vertices: Sequence[Point] = ()  # those that were met in measuring

    @cached_property
    def is_oblique(self) -> bool:
        """Whether some direction is far from every axis, so that branching on variables cannot stand in for it."""
        return any(abs(x) >= tuning.OBLIQUE_COEFFICIENT for direction in self.directions for x in direction.values())

    def middle(self) -> tuple[Vector, int] | None:
        """The thinnest direction that is not the same at all the vertices, and where to split it so as to part them."""
        for direction in self.directions:
            values = [Fraction(vertex.times(direction), vertex.bottom) for vertex in self.vertices]
            if min(values) < max(values):
                return direction, (min(values) + max(values)) // 2
        return None


def axes(variables: Variables) -> Shape:
    """The shape to start from, whose directions are the variables themselves."""
    lattice = Lattice(variables.m, fixed=len(variables.continuous - {0}))
    directions = _directions(lattice, _continuous_first(variables))
    return Shape(lattice, directions, [0] * len(directions))


def measured(lp: ExactRelaxation, lowest: Value, earlier: Shape) -> Work[Shape]:
    """The shape of the part of a solved node where y_0 >= lowest. The reduction starts from an earlier shape's."""
    unit = tuning.WIDTH_SCALE
    window = Column({0: -lowest.denominator}, -lowest.numerator, Axiom.AUXILIARY)
    widths = Widths(lp.basis, {window: None} | _inequalities(lp))
    yield from widths.measure()
    width_across = dict(widths.greatest_slack)
    objective = lp.basis.beta[0]  # it stands for the window, in y_1 to y_m
    width_across[objective] = width_across.pop(window) // lowest.denominator
    for column, width in width_across.items():
        if width and lp.variables.continuous.isdisjoint(column.a):
            width_across[column] += unit  # a sum of integers takes one value more than its width

    # Each inequality weighs `scale` over its width. An equation has no width, and outweighs them all.
    scale = tuning.LEAST_WEIGHT * max([unit, *width_across.values()])
    equation_weight = tuning.EQUATION_WEIGHT * scale // min([unit, *filter(None, width_across.values())])
    weights = {column: scale // width if width else equation_weight for column, width in width_across.items()}
    order, lattice = _continuous_first(lp.variables), deepcopy(earlier.lattice)
    yield from lattice.reduce([[weight * column.a.get(i, 0) for i in order] for column, weight in weights.items()])

    diameter_bits = (scale // unit).bit_length()  # the region's, in that norm
    width_bits = [diameter_bits - lattice.height_bits(k) for k in reversed(range(lattice.fixed, lattice.size))]
    return Shape(lattice, _directions(lattice, order), width_bits, widths.vertices)


def _continuous_first(variables: Variables) -> list[int]:
    return [*sorted(variables.continuous - {0}), *variables.integers()]


def _directions(lattice: Lattice, order: Sequence[int]) -> list[Vector]:
    last_first = reversed(lattice.dual_basis[lattice.fixed :])
    return [{i: x for i, x in zip(order, vector, strict=True) if x} for vector in last_first]


def _inequalities(lp: ExactRelaxation) -> dict[Column, int | None]:
    """The node's inequalities, each with the most slack that its opposite leaves it."""
    simplex = lp.simplex
    columns = [*filter(None, lp.bounds), *simplex.rows, *simplex.branches.values(), *lp.basis.beta[1:]]
    opposites = {column: simplex.opposite(column, lp.bounds) for column in columns}
    return {column: None if other is None else column.c + other.c for column, other in opposites.items()}
