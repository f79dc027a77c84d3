"""A model, and what can be said about one. Statement.v gives each of these its meaning."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

Sum: TypeAlias = tuple[tuple[int, Fraction], ...]  # the sum of a * y[j] over the pairs (j, a)


@dataclass(frozen=True, slots=True)
class Row:
    """lower <= the sum <= upper, where None stands for no limit. A variable's bounds are a row too."""

    terms: Sum
    lower: Fraction | None
    upper: Fraction | None


@dataclass(frozen=True, slots=True)
class Model:
    """The variables are numbered from 0 to size - 1. Those that `integers` leaves out are continuous."""

    size: int
    integers: tuple[int, ...]
    rows: tuple[Row, ...]
    maximize: bool
    objective: Sum
    constant: Fraction


@dataclass(frozen=True, slots=True)
class Solution:
    """A feasible point, and the objective there."""

    point: tuple[Fraction, ...]
    value: Fraction


@dataclass(frozen=True, slots=True)
class Infeasible:
    """There is no feasible point."""


@dataclass(frozen=True, slots=True)
class Optimal:
    """No feasible point is better than this one."""

    best: Solution


@dataclass(frozen=True, slots=True)
class Unbounded:
    """Each step along the ray leads to a better feasible point."""

    start: Solution
    ray: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Gap:
    """Perhaps a feasible point, and perhaps a value that no feasible point is better than."""

    best: Solution | None
    bound: Fraction | None


Verdict: TypeAlias = Infeasible | Optimal | Unbounded | Gap


def is_better(model: Model, one: Fraction, other: Fraction) -> bool:
    return one > other if model.maximize else one < other
