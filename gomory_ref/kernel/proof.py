"""What a proof is made of, and why one may be refused. Nothing is assumed of these values but their types.

The lines of a proof are numbered from 0. The model's own constraints come first, and then each step adds one.
"""

from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from typing import TypeAlias

LESS = -1
EQUAL = 0
GREATER = 1

Terms: TypeAlias = tuple[tuple[int, int], ...]


@dataclass(frozen=True, slots=True)
class Constraint:
    """sum(a * y[j] for j, a in terms) / scale, compared with rhs / scale. Only the sign of the sense counts."""

    sense: int
    terms: Terms
    rhs: int
    scale: int


@dataclass(frozen=True, slots=True)
class Vector:
    """A point or a direction, whose entry j is tops[j] / scale."""

    tops: tuple[int, ...]
    scale: int


@dataclass(frozen=True, slots=True)
class Claim:
    """What a proof announces: infeasibility, or perhaps a value that it attains and a bound. Both include the constant.

    The line that proves it has a number of at least `first`. The assumptions that each line rests on, counted over all
    lines, may come to `room`.
    """

    infeasible: bool
    attained: Fraction | None
    bound: Fraction | None
    first: int
    room: int


@dataclass(frozen=True, slots=True)
class Assumption:
    """`asm`: the line rests on itself."""


@dataclass(frozen=True, slots=True)
class Combination:
    """`lin`, or if rounded `rnd`: the sum of line k times w / denominator, over the pairs (k, w)."""

    weights: Terms
    denominator: int
    rounded: bool


@dataclass(frozen=True, slots=True)
class Cases:
    """`uns`: every point satisfies the line `low` or the line `high`, and these lead to `left` and `right`."""

    left: int
    low: int
    right: int
    high: int


@dataclass(frozen=True, slots=True)
class Improvement:
    """`sol`: the line holds at every point that is better than the best one given."""


@dataclass(frozen=True, slots=True)
class BothSides:
    """An equation, from two lines that give its <= and its >=. VIPR has no such rule, but a model may state it so."""

    at_most: int
    at_least: int


Reason: TypeAlias = Assumption | Combination | Cases | Improvement | BothSides
Step: TypeAlias = tuple[Constraint, Reason]


class Fault(Enum):
    ILL_FORMED = auto()
    FRACTIONAL_POINT = auto()
    INFEASIBLE_POINT = auto()
    NOT_ATTAINED = auto()
    POINT_YET_INFEASIBLE = auto()
    POINT_OUTSIDE_CLAIM = auto()  # with the point's value
    RAY_WITHOUT_POINT = auto()
    POOR_RAY = auto()
    RAY_LEAVES = auto()
    WRONG_SIGN = auto()
    CONTINUOUS = auto()  # with the variable
    FRACTIONAL_COEFFICIENT = auto()  # with the variable
    SPLIT_SIDES = auto()
    SPLIT_GAP = auto()
    CUTOFF_WITHOUT_POINT = auto()
    NOT_IMPLIED = auto()
    OUT_OF_ROOM = auto()
    UNPROVED = auto()  # with the assumptions that the last line rests on


class Refused(Exception):
    """Its arguments are a `Fault`, and the detail that is noted there."""
