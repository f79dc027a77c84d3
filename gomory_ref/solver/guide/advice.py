"""What a guide is asked, and what it answers."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from typing import NamedTuple, Protocol

from ...errors import log
from ...sparse import Column
from ..domain.bounds import Bounds, opposite_rows
from ..events import NoPoint, Work

Floats = Sequence[float]
Points = Generator[Floats | None, None, None]  # each None is a chance to stop
Basic = Sequence[int]  # a basis in the usual sense: the basic variables i, and `slack_of` each basic row


def slack_of(r: int) -> int:
    """The number of row r's slack variable in a `Basic`. It is negative, and `slack_of` it is r again."""
    return -1 - r


@dataclass(frozen=True, eq=False)
class Program:
    """Maximize y_0 over the coordinates below `size`. Each row comes with its opposite, if it has one.

    No row is empty. HiGHS 1.16 crashes when it is asked for the basis of rows that have no entries at all.
    """

    size: int
    objective: Column
    rows: Sequence[tuple[Column, Column | None]]
    continuous: Set[int]

    @classmethod
    def of(cls, size: int, objective: Column, rows: Sequence[Column], continuous: Set[int]) -> "Program":
        other_side = opposite_rows(rows)
        pairs, paired = [], set()
        for row in rows:
            if row.a and row not in paired:
                pairs.append((row, other_side.get(row)))
                paired.add(other_side.get(row))
        return cls(size, objective, pairs, continuous)

    @property
    def is_linear(self) -> bool:
        """Whether no variable is an integer."""
        return len(self.continuous - {0}) == self.size - 1


class Outcome(Enum):
    OPTIMAL = auto()
    CUT_OFF = auto()  # y_0 cannot reach the cutoff that was given
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    UNSURE = auto()  # it is out of pivots, or has lost accuracy. Its basis is still a place to go on from


@dataclass(frozen=True, slots=True)
class Advice:
    """A solved relaxation. The rows' multipliers bound y_0 by `value`, or show that there is no point.

    A negative multiplier is that of the row's opposite. `at_upper` lists the non-basic variables that are at their
    upper ends. That takes time, and most nodes never ask. `refine` gives no point.
    """

    outcome: Outcome
    basic: Basic
    multipliers: Floats = ()
    value: float = 0
    point: Floats = ()
    at_upper: Callable[[], Iterable[int]] = list


class Residual(NamedTuple):
    """How far a variable may fall and rise from a basic solution, and what y_0 gains for each unit that it rises."""

    least: float
    most: float
    rate: float


log_once = cache(log)  # for what is wrong with an installed guide, which every run would find again


class BadAdvice(Exception):
    """No exact step can be made of what a guide says."""


@contextmanager
def as_bad_advice() -> Iterator[None]:
    """Turn whatever goes wrong in a guide, or in reading its numbers, into `BadAdvice`."""
    try:
        yield
    except NoPoint:
        raise
    except Exception as error:
        raise BadAdvice from error


class Guide(Protocol):
    """A floating-point solver. A new program begins at the basis `start`, if any. y_0 below `cutoff` is of no use."""

    def relax(self, program: Program, bounds: Bounds, start: Basic, cutoff: float) -> Work[Advice]:
        """Solve the relaxation by the dual simplex method."""

    def refine(self, program: Program, residuals: Mapping[int, Residual], start: Basic) -> Work[Advice]:
        """Solve it again from a basis, with that basis's errors magnified. Each variable and slack has a residual."""

    def value(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> float:
        """Only the value that `relax` would reach in so many pivots. Below the cutoff it is minus infinity."""

    def tableau(self, program: Program, bounds: Bounds, start: Basic, variables: Sequence[int]) -> list[Floats]:
        """For each of these basic variables, multipliers that add the rows up to it and to no other basic one."""

    def points(self, program: Program, bounds: Bounds, cutoff: float, nodes: int) -> Points:
        """Integer points, from a search that may go so many nodes without one."""

    def close(self) -> None:
        """Give back whatever it holds."""
