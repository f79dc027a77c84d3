"""Columns of lex-P that remember why they hold. Following the reasons back from a conclusion gives its proof."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import ClassVar, TypeAlias

from .vectors import Inequality, Value, Vector


class Renumbered(dict[int, int]):
    """The left side of a column in a problem with fewer variables, whose variable i is the variable names[i]."""

    __slots__ = ("names",)

    def __init__(self, a: Vector, names: Sequence[int]) -> None:
        self.update(a)
        self.names = names


def numbered_like(other: Vector, a: Vector) -> Vector:
    return Renumbered(a, other.names) if isinstance(other, Renumbered) else a


class Axiom(Enum):
    DEFINITION = "y_0 is y'b"
    BELOW = "assumed, as the side a'y <= k of a split"
    ABOVE = "assumed, as the side -a'y <= -k - 1 of a split"
    AUXILIARY = "part of a side problem, and of no proof"


@dataclass(frozen=True, slots=True)
class Given:
    """`scale` times one of the model's constraints, numbered as in a certificate."""

    constraint: int
    scale: int


@dataclass(frozen=True, slots=True, eq=False)
class Sum:
    """The columns times w / d, with the right side rounded down if the left side has only integer variables."""

    columns: Sequence[Column]
    w: Vector
    d: int = 1


@dataclass(frozen=True, slots=True, eq=False)
class Later:
    """A sum that is worked out only if the proof needs it."""

    make: Callable[[], Sum]


@dataclass(frozen=True, slots=True, eq=False)
class Held:
    """The slacks of these bounds, listed by variable, add up to 0: `total` is the opposite of their sum.

    The opposite of any one of them is then `total` plus the others. This is the reason for each.
    """

    bounds: Mapping[int, Column]
    total: Column


@dataclass(frozen=True, slots=True, eq=False)
class Split:
    """Every integer point satisfies one of two assumed sides, and each side leads to its conclusion."""

    sides: tuple[Column, Column]
    conclusions: tuple[Proof, Proof]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Column(Inequality):
    why: Axiom | Given | Sum | Later | Held | Split


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Bound:
    """y_0 <= c. It is never a column of lex-P, so c may be a fraction."""

    a: ClassVar[Vector] = {0: 1}
    c: Value
    why: Sum | Later | Split


Proof: TypeAlias = Bound | Column  # a conclusion: a bound, or an inequality such as 0 <= -1


def side_of(column: Column) -> int:
    """2i for y_i <= c, and 2i + 1 for -y_i <= c. It is 0, which no bound has, for any other column."""
    if len(column.a) != 1:
        return 0
    [(i, a)] = column.a.items()
    return 2 * i + (a < 0) if a * a == 1 else 0


def sides(a: Vector, k: int) -> tuple[Column, Column]:
    """y'a <= k and y'a >= k + 1."""
    return Column(a, k, Axiom.BELOW), Column({i: -x for i, x in a.items()}, -k - 1, Axiom.ABOVE)


def absurd(why: Sum | Later | Split) -> Column:
    """0 <= -1."""
    return Column({}, -1, why)
