"""The paper's theorems as records of numbers, each with a pure function that checks it.

This module knows nothing of the solver. `basic` is always the list of basic columns, that is A_beta with c_beta.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import ClassVar

from ..errors import ClaimFailed
from ..model.numerals import show
from .pool import Pool
from .vectors import Inequality, Point, Vector, combination, lex_less, weighted_sum


@dataclass(frozen=True, slots=True)
class Claim:
    name: ClassVar[str]

    def holds(self) -> bool:
        raise NotImplementedError


def require(claim: Claim) -> None:
    if not claim.holds():
        raise ClaimFailed(f"the claim '{claim.name}' fails on {numbers(claim)}")


@dataclass(frozen=True, slots=True)
class NonIntegrality(Claim):
    """ybar_i is fractional, so ybar'btilde is fractional too, and the cut removes ybar."""

    name = "non-integrality"
    ybar: Point
    i: int
    cut: Inequality

    def holds(self) -> bool:
        slack, bottom = self.ybar.slack(self.cut), self.ybar.bottom
        return self.ybar.top[self.i] % bottom != 0 and -bottom < slack < 0


@dataclass(frozen=True, slots=True)
class Validity(Claim):
    """With multipliers w / d >= 0, the cut is A_beta w on the left and floor(c_beta'w) on the right."""

    name = "validity"
    basic: Sequence[Inequality]
    w: Vector
    d: int
    cut: Inequality

    def holds(self) -> bool:
        total = weighted_sum(self.basic, self.w)
        return (
            self.d > 0
            and all(w >= 0 for w in self.w.values())
            and total.a == combination([(self.d, self.cut.a)])
            and self.cut.c == total.c // self.d
        )


@dataclass(frozen=True, slots=True)
class IntegerData(Claim):
    """The new column and its cost are integer, and no other column has a negative reduced cost."""

    name = "integer data"
    ybar: Point
    others: Pool[Inequality]
    cut: Inequality

    def holds(self) -> bool:
        return (
            all(isinstance(number, int) for number in (self.cut.c, *self.cut.a.values()))
            and self.ybar.slack(self.cut) < 0
            and not self.others.negative(self.ybar)
        )


@dataclass(frozen=True, slots=True)
class Dominance(Claim):
    """The cut reads y_i <= floor(ybar_i) + (c_beta' - y'A_beta) r, and so it is strongest for the least r.

    Column i of H is h / d. The claim also tells whether r is the least for which w = h / d + r >= 0.
    """

    name = "dominance"
    basic: Sequence[Inequality]
    ybar: Point
    i: int
    h: Vector
    d: int
    r: Vector
    minimal: bool
    cut: Inequality

    def holds(self) -> bool:
        shift = weighted_sum(self.basic, self.r)
        w = combination([(1, self.h), (self.d, self.r)]).values()
        return (
            self.cut.a == combination([(1, {self.i: 1}), (1, shift.a)])
            and self.cut.c == self.ybar.floor(self.i) + shift.c
            and all(x >= 0 for x in w)
            and self.minimal == all(x < self.d for x in w)
        )


@dataclass(frozen=True, slots=True)
class LexicographicDecrease(Claim):
    """After a pivot ybar solves y'A_beta = c_beta', it is lower than before, and each row of H is lex-positive."""

    name = "lexicographic decrease"
    basic: Sequence[Inequality]
    H: Sequence[Vector]  # by columns; a positive factor on a column does not matter here
    before: Point
    after: Point

    def holds(self) -> bool:
        solves = not any(map(self.after.slack, self.basic))
        return solves and lex_less(self.after, self.before) and rows_lex_positive(self.H)


@dataclass(frozen=True, slots=True)
class FirstPivot(Claim):
    """When the cut from i enters and row l leaves, ybar moves by (floor(ybar_i) - ybar_i) / (h_li + r_l) times H_l."""

    name = "first pivot"
    i: int
    row: Point  # H_l, before the pivot
    r: int  # r_l
    before: Point
    after: Point

    def holds(self) -> bool:
        y, z = self.before, self.after
        w = self.row.top[self.i] + self.r * self.row.bottom
        fall = y.top[self.i] % y.bottom
        moves = zip(y.top, z.top, self.row.top, strict=True)
        return w > 0 and all(new * y.bottom * w == (old * w - fall * h) * z.bottom for old, new, h in moves)


@dataclass(frozen=True, slots=True)
class MinimalStep(Claim):
    """After that pivot the entries before i are lexicographically lower, or entry i is at most floor(ybar_i)."""

    name = "minimal step"
    i: int
    before: Point
    after: Point

    def holds(self) -> bool:
        y, z = self.before, self.after
        return lex_less(z, y, self.i) or z.top[self.i] <= y.floor(self.i) * z.bottom


@dataclass(frozen=True, slots=True)
class ObjectiveColumn(Claim):
    """The new column does not involve y_0, the column y_0 - y'b <= 0 is basic, and so y_0 = y'b."""

    name = "objective column"
    objective: Inequality
    new: Inequality
    basic: Sequence[Inequality]
    ybar: Point

    def holds(self) -> bool:
        return 0 not in self.new.a and self.objective in self.basic and self.ybar.slack(self.objective) == 0


@dataclass(frozen=True, slots=True)
class RankFalls(Claim):
    """From one visit to step 1 to the next the rank falls, unless the next one stops."""

    name = "rank"
    before: Point
    after: Point

    def holds(self) -> bool:
        old, new = rank(self.before), rank(self.after)
        common = min(len(old), len(new))
        # Past its end a rank goes on with infinity, so of two that agree the longer is the lower.
        return not self.after.fractional() or (new[:common], len(old)) < (old[:common], len(new))


@dataclass(frozen=True, slots=True)
class Optimum(Claim):
    """ybar is integer and feasible, and no point within the basic columns is lexicographically greater."""

    name = "termination"
    columns: Sequence[Inequality]
    basic: Sequence[Inequality]
    H: Sequence[Vector]
    d: Sequence[int]
    ybar: Point

    def holds(self) -> bool:
        return (
            not self.ybar.fractional()
            and min(map(self.ybar.slack, self.columns), default=0) >= 0
            and not any(map(self.ybar.slack, self.basic))
            and Inverse(self.basic, dict(enumerate(self.H)), self.d).holds()
            and rows_lex_positive(self.H)
        )


@dataclass(frozen=True, slots=True)
class Infeasibility(Claim):
    """Along the ray x >= 0 the cost of lex-P falls for ever; read as multipliers, it gives 0 <= a negative number."""

    name = "termination"
    columns: Sequence[Inequality]
    x: Vector

    def holds(self) -> bool:
        total = weighted_sum(self.columns, self.x)
        return all(x >= 0 for x in self.x.values()) and not total.a and total.c < 0


@dataclass(frozen=True, slots=True)
class Inverse(Claim):
    """What the other claims take for granted: H[i] / d[i] is column i of the inverse of A_beta, for each i listed."""

    name = "inverse"
    basic: Sequence[Inequality]
    H: Mapping[int, Vector]
    d: Sequence[int]

    def holds(self) -> bool:
        return all(self.d[i] > 0 and weighted_sum(self.basic, h).a == {i: self.d[i]} for i, h in self.H.items())


def rows_lex_positive(H: Sequence[Vector]) -> bool:
    """Whether the first entry that is not zero is positive in every row. H is square and given by columns."""
    first: dict[int, int] = {}
    for column in reversed(H):
        first.update(column)
    return len(first) == len(H) and min(first.values()) > 0


def rank(ybar: Point) -> tuple[int, ...]:
    """The floors of the entries up to the first fractional one.

    >>> rank(Point((920, 51, -21), 2))
    (460, 25)
    """
    last = min(ybar.fractional(), default=len(ybar.top) - 1)
    return tuple(ybar.floor(i) for i in range(last + 1))


def numbers(value: object) -> str:
    """Write out a claim, or a part of one. Unlike repr() it copes with integers of any length."""
    if isinstance(value, Inequality):
        return f"{numbers(value.a)} <= {numbers(value.c)}"
    if isinstance(value, Point):
        return "(" + ", ".join(show(value[i]) for i in range(len(value.top))) + ")"
    if isinstance(value, Pool):
        return numbers(value.columns)
    if is_dataclass(value):
        return "; ".join(f"{field.name} = {numbers(getattr(value, field.name))}" for field in fields(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {numbers(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(numbers, value)) + "]"
    return show(value) if type(value) is int else str(value)
