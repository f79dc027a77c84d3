"""The integer directions in which a region is thinnest.

Divide each inequality by the region's width across it. The sum of their squares is then a norm whose ball has about the
region's shape. Reduce the integer lattice in that norm: its last coordinates take the fewest values in the region.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...certificate.columns import Axiom, Column
from ...certificate.vectors import Point, Value, Vector
from ..events import Work
from ..relaxation.exact import Exact
from .lll import Lattice
from .widths import UNIT, Widths

_EQUATION = 2**10  # how much more an equation weighs than any inequality
_LEAST_WEIGHT = 8  # that of the widest inequality; weights are rounded to integers


@dataclass(frozen=True, slots=True)
class Shape:
    """`forms` are sums of the integer variables, thinnest first. They are all integers just when the variables are.

    `bits[k]` is about the logarithm of the width across `forms[k]`, once the forms before it are fixed.
    """

    lattice: Lattice
    forms: Sequence[Vector]
    bits: Sequence[int]
    vertices: Sequence[Point] = ()

    def middle(self) -> tuple[Vector, int] | None:
        """The thinnest form that is not the same at all the vertices, and where to split it so as to part them."""
        for form in self.forms:
            values = [Fraction(vertex.times(form), vertex.bottom) for vertex in self.vertices]
            if min(values) < max(values):
                return form, (min(values) + max(values)) // 2
        return None


def unmeasured(sub: Exact) -> Shape:
    """The variables themselves."""
    order = _continuous_first(sub)
    lattice = Lattice(len(order), fixed=len(sub.box.rows.continuous - {0}))
    forms = _forms(lattice, order)
    return Shape(lattice, forms, [0] * len(forms))


def measured(sub: Exact, lowest: Value, earlier: Shape) -> Work[Shape]:
    """The shape of the part of a solved node where y_0 >= lowest. The reduction starts from an earlier one."""
    window = Column({0: -lowest.denominator}, -lowest.numerator, Axiom.AUXILIARY)
    widths = Widths(sub.basis, {window: None} | _columns(sub))
    yield from widths.measure()
    across = dict(widths.most)
    across[sub.basis.beta[0]] = across.pop(window) // lowest.denominator  # the same in y_1 to y_m
    for column, width in across.items():
        if width and sub.box.rows.continuous.isdisjoint(column.a):
            across[column] += UNIT  # a sum of integers takes one value more than its width

    scale = _LEAST_WEIGHT * max([UNIT, *across.values()])
    heavy = _EQUATION * scale // min([UNIT, *filter(None, across.values())])
    weights = {column: scale // width if width else heavy for column, width in across.items()}
    order, lattice = _continuous_first(sub), earlier.lattice.copy()
    yield from lattice.reduce([[weight * column.a.get(i, 0) for i in order] for column, weight in weights.items()])
    last_first = reversed(range(lattice.fixed, lattice.size))
    bits = [(scale // UNIT).bit_length() - lattice.height_bits(k) for k in last_first]
    return Shape(lattice, _forms(lattice, order), bits, widths.vertices)


def _continuous_first(sub: Exact) -> list[int]:
    return sorted(range(1, len(sub.basis.beta)), key=lambda i: i not in sub.box.rows.continuous)


def _forms(lattice: Lattice, order: Sequence[int]) -> list[Vector]:
    last_first = reversed(lattice.forms[lattice.fixed :])
    return [{i: x for i, x in zip(order, form, strict=True) if x} for form in last_first]


def _columns(sub: Exact) -> dict[Column, int | None]:
    """The node's inequalities, each with the most slack that its opposite leaves it."""
    relaxation, box = sub.relaxation, sub.box
    columns = [*filter(None, box.bounds), *relaxation.pool.columns, *relaxation.branches.values(), *sub.basis.beta[1:]]
    opposites = {column: relaxation.opposite(column, box) for column in columns}
    return {column: None if other is None else column.c + other.c for column, other in opposites.items()}
