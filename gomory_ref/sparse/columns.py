"""Columns of lex-P that remember why they hold. Following the reasons back from a conclusion gives its proof."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import ClassVar

from ..errors import InternalError
from .vectors import Inequality, Value, Vector


class Renumbered(dict[int, int]):
    """The left side of a column in a problem with fewer variables, whose variable i is original[i] in the model."""

    __slots__ = ("original",)

    def __init__(self, a: Vector, original: Sequence[int]) -> None:
        self.update(a)
        self.original = original


def numbered_like(other: Vector, a: Vector) -> Vector:
    return Renumbered(a, other.original) if isinstance(other, Renumbered) else a


class Axiom(Enum):
    DEFINITION = "y_0 is y'b"
    BELOW = "assumed, as the side a'y <= k of a split"
    ABOVE = "assumed, as the side -a'y <= -k - 1 of a split"
    AUXILIARY = "part of a side problem, and of no proof"


@dataclass(frozen=True, slots=True)
class Given:
    """The reason for a column that is `scale` times one of the model's constraints, numbered as in a certificate."""

    constraint: int
    scale: int


@dataclass(frozen=True, slots=True, eq=False)
class Sum:
    """The columns times w / d, with the right side rounded down if the left side has only integer variables."""

    columns: Sequence[Column]
    w: Vector
    d: int = 1

    @staticmethod
    def of(terms: Iterable[tuple[Column, int]], d: int = 1) -> Sum:
        columns, weights = zip(*terms, strict=True)
        return Sum(columns, dict(enumerate(weights)), d)

    def right_side(self) -> int:
        """The right side of the columns times w, before the division by d."""
        columns = self.columns
        return sum([w * columns[k].c for k, w in self.w.items()])


@dataclass(frozen=True, slots=True, eq=False)
class Deferred:
    """A sum that is worked out only if the proof needs it."""

    make: Callable[[], Sum]


@dataclass(frozen=True, slots=True, eq=False)
class JointFixing:
    """One reason for fixing several variables at these bounds: `total` says that their slacks add up to at most 0.

    The opposite of any one bound is then `total` plus the others.
    """

    bounds: Mapping[int, Column]
    total: Column


@dataclass(frozen=True, slots=True, eq=False)
class Split:
    """Every integer point satisfies one of two assumed sides, and each side leads to its conclusion."""

    sides: tuple[Column, Column]
    conclusions: tuple[Conclusion, Conclusion]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Column(Inequality):
    """An inequality y'a <= c with the reason why it holds: a row, a bound, a cut or a branch."""

    why: Axiom | Given | Sum | Deferred | JointFixing | Split


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class DualBound:
    """The bound y_0 <= c. It is never a column of lex-P, so c may be a fraction."""

    a: ClassVar[Vector] = {0: 1}
    c: Value
    why: Sum | Deferred | Split


Conclusion = DualBound | Column  # a conclusion: a bound, or an inequality such as 0 <= -1


def split_at(a: Vector, k: int) -> tuple[Column, Column]:
    """The two sides y'a <= k and y'a >= k + 1, as assumptions."""
    return Column(a, k, Axiom.BELOW), Column(numbered_like(a, {i: -x for i, x in a.items()}), -k - 1, Axiom.ABOVE)


def equations(columns: Sequence[Column]) -> dict[Column, Column]:
    """Each of these columns that is a side of one of the model's equations, with the other side."""
    given = {column.why: column for column in columns if isinstance(column.why, Given)}
    other = {Given(why.constraint, -why.scale): column for why, column in given.items()}
    return {column: other[why] for why, column in given.items() if why in other}


def sum_behind(conclusion: Conclusion) -> Sum:
    why = conclusion.why.make() if isinstance(conclusion.why, Deferred) else conclusion.why
    if not isinstance(why, Sum):
        raise InternalError("a relaxation's proof is no sum")
    return why


def contradiction(why: Sum | Deferred | Split) -> Column:
    """0 <= -1."""
    return Column({}, -1, why)


def is_contradiction(conclusion: Conclusion) -> bool:
    """Whether a conclusion says that there is no point. Any other bounds y_0."""
    return not conclusion.a
