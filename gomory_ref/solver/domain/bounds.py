"""The variables of a subproblem, their bounds, and the index by which a bound is found.

A bound is a column y_i <= c or -y_i <= c with an integer c. So `c` of a lower bound is minus its value. A continuous
variable's bound that is no integer, such as 2 y_i <= 1, stays a row.
"""

from collections.abc import Iterable, Sequence, Set
from itertools import compress, count
from operator import is_not, neg
from typing import NewType

from ...sparse import Axiom, Column, Inequality, Point, Renumbered, Vector

# The upper or lower side of one variable, packed into an int that can index a list. This file and clauses/ know how.
Side = NewType("Side", int)


def sides_of(i: int) -> tuple[Side, Side]:
    """The upper and the lower side of y_i."""
    return Side(2 * i), Side(2 * i + 1)


def minimizing_side(i: int, a: int) -> Side:
    """The side at which the term a y_i is least."""
    return Side(2 * i + 1 if a > 0 else 2 * i)


def opposite(side: Side) -> Side:
    return Side(side ^ 1)


def variable_of(side: Side) -> int:
    return side // 2


def sign_of(side: Side) -> int:
    """The coefficient of the variable in a bound on this side."""
    return -1 if side % 2 else 1


def side_of(column: Inequality) -> Side | None:
    """The side that a column bounds, or None if it is a row. y_0 has no bounds."""
    if len(column.a) != 1:
        return None
    [(i, a)] = column.a.items()
    if i == 0 or a * a != 1:
        return None
    return Side(2 * i if a > 0 else 2 * i + 1)


def is_bound(column: Inequality) -> bool:
    return side_of(column) is not None


class Bounds(list[Column | None]):
    """The bound on each `Side`, or None where there is none."""

    __slots__ = ()

    def upper(self, i: int) -> Column | None:
        return self[2 * i]

    def lower(self, i: int) -> Column | None:
        return self[2 * i + 1]

    def minimizing(self, i: int, a: int) -> Column | None:
        """The bound at which the term a y_i is least. |a| times this bound cancels the term."""
        return self[2 * i + 1 if a > 0 else 2 * i]

    def maximizing(self, i: int, a: int) -> Column | None:
        """The bound at which the term a y_i is greatest."""
        return self[2 * i if a > 0 else 2 * i + 1]

    def cancelling(self, a: Sequence[int]) -> list[Column | None]:
        """The `minimizing` bound of each term of a dense left side."""
        return [self[2 * i + 1] if a[i] > 0 else self[2 * i] for i in compress(count(), a)]

    def opposite_of(self, column: Inequality) -> Column | None:
        """The bound on the other side of a column's variable, if the column is a bound."""
        side = side_of(column)
        return None if side is None else self[side ^ 1]

    def widths(self) -> dict[int, int]:
        """The upper bound less the lower one, for each variable that has both."""
        pairs = enumerate(zip(self[::2], self[1::2], strict=True))
        return {i: upper.c + lower.c for i, (upper, lower) in pairs if upper and lower}

    def violated(self, point: Point) -> list[Column]:
        """The bounds that a point breaks, upper ones first."""
        top, bottom = point.top, point.bottom
        above = [upper for upper, y in zip(self[::2], top, strict=True) if upper and y > upper.c * bottom]
        below = [lower for lower, y in zip(self[1::2], top, strict=True) if lower and -y > lower.c * bottom]
        return above + below

    def attained(self, point: Point) -> dict[int, int]:
        """The value of each variable that a point has at one of its bounds."""
        bottom, pairs = point.bottom, enumerate(zip(self[::2], self[1::2], point.top, strict=True))
        return {
            i: y // bottom
            for i, (upper, lower, y) in pairs
            if (lower and -y == lower.c * bottom) or (upper and y == upper.c * bottom)
        }

    def imply(self, row: Inequality) -> bool:
        """Whether the row holds at every point within the bounds."""
        most = 0
        for i, a in row.a.items():
            if not (bound := self.maximizing(i, a)):
                return False
            most += abs(a) * bound.c
        return most <= row.c

    def changed_variables(self, earlier: "Bounds") -> list[int]:
        """The variables with a bound that is not the same object as in `earlier`."""
        return sorted({index // 2 for index in compress(count(), map(is_not, self, earlier))})


def rows_and_bounds(m: int, columns: Iterable[Column]) -> tuple[list[Column], Bounds]:
    """The columns that are no bounds, and the tightest bound on each side."""
    rows, bounds = [], Bounds([None] * (2 * (m + 1)))
    for column in columns:
        if (side := side_of(column)) is None:
            rows.append(column)
        elif (old := bounds[side]) is None or column.c < old.c:
            bounds[side] = column
    return rows, bounds


def opposite_rows(rows: Sequence[Column]) -> dict[Column, Column]:
    """For each row that is one side of an equation or a range, the other side."""
    by_terms = {_ordered(row.a): row for row in rows}
    pairs = ((row, by_terms.get((indices, tuple(map(neg, a))))) for (indices, a), row in by_terms.items())
    return {row: other for row, other in pairs if other is not None and row.c + other.c >= 0}


def _ordered(a: Vector) -> tuple[tuple[int, ...], tuple[int, ...]]:
    indices = tuple(sorted(a))
    return indices, tuple(map(a.__getitem__, indices))


class Variables:
    """A numbering of variables: i is `original[i]` in the whole model, and 0 is always y_0.

    Once fixed variables are left out, the rest are numbered anew. So a new column must take its left side from
    `vector` or `units`, for the certificate to name the right variables.
    """

    def __init__(self, original: Sequence[int], continuous: Set[int]) -> None:
        self.original, self.continuous = original, continuous
        self.m = len(original) - 1
        self.units = [self.vector({i: sign_of(side)}) for i in range(self.m + 1) for side in sides_of(i)]  # by Side

    def integers(self) -> list[int]:
        return [i for i in range(1, self.m + 1) if i not in self.continuous]

    def vector(self, a: Vector) -> Vector:
        return Renumbered(a, self.original)

    def fixing(self, i: int, value: int) -> tuple[Column, Column]:
        """The two bounds that say y_i = value. They have no proof, so they serve only to look for points."""
        upper, lower = (self.units[side] for side in sides_of(i))
        return Column(upper, value, Axiom.AUXILIARY), Column(lower, -value, Axiom.AUXILIARY)
