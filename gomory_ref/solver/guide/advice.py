"""What a guide is asked, and what it answers."""

from collections.abc import Generator, Iterator, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol, TypeAlias

from ...certificate.columns import Column
from ..domain.bounds import Bounds

Floats: TypeAlias = Sequence[float]
Basic: TypeAlias = Sequence[int]  # a basis in the usual sense: the basic variables i, and `slack_of` each basic row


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


class Outcome(Enum):
    OPTIMAL = auto()
    CUT_OFF = auto()  # y_0 cannot reach the cutoff that was given
    INFEASIBLE = auto()
    PAUSED = auto()  # out of pivots; asking again goes on from here


@dataclass(frozen=True, slots=True)
class Advice:
    """A solved relaxation. The rows' multipliers bound y_0 by `value`, or show that there is no point.

    A negative multiplier is that of the row's opposite.
    """

    outcome: Outcome
    value: float
    point: Floats
    multipliers: Floats
    basic: Basic


class BadAdvice(Exception):
    """No exact step can be made of what a guide says."""


@contextmanager
def errors_as_bad_advice() -> Iterator[None]:
    """Whatever goes wrong in a guide, or in reading its numbers, is bad advice."""
    try:
        yield
    except Exception as error:
        raise BadAdvice from error


class Guide(Protocol):
    """`start`, unless it is empty, is the basis to begin a new program with. y_0 below `cutoff` is of no interest."""

    def relax(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> Advice:
        """Solve the relaxation by the dual simplex method."""

    def value(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> float:
        """Only the value that `relax` would reach. It is minus infinity if that is below the cutoff."""

    def tableau(self, program: Program, bounds: Bounds, start: Basic, variables: Sequence[int]) -> list[Floats]:
        """For each of these basic variables, multipliers that add the rows up to it and to no other basic one."""

    def points(
        self, program: Program, bounds: Bounds, cutoff: float, nodes: int
    ) -> Generator[Floats | None, None, None]:
        """Integer points, from a search that may go so many nodes without one. Each None is a chance to stop."""

    def close(self) -> None:
        """Give back whatever it holds."""
