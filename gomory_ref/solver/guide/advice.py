"""What a guide is asked, and what it answers."""

from collections.abc import Generator, Sequence, Set
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol, TypeAlias

from ...certificate.columns import Column

Bounds: TypeAlias = Sequence[Column | None]  # entry 2i is y_i <= c, and entry 2i + 1 is -y_i <= c
Floats: TypeAlias = Sequence[float]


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
    BELOW = auto()  # y_0 cannot reach the floor that was given
    EMPTY = auto()
    PAUSED = auto()  # out of pivots; asking again goes on from here


@dataclass(frozen=True, slots=True)
class Advice:
    """`value` bounds y_0 by the multipliers, or they show that there is no point. A negative one is the opposite's.

    `basic` lists the variables i that are not held at a bound, and as -1 - r the rows r that are not held tight.
    """

    outcome: Outcome
    value: float
    point: Floats
    multipliers: Floats
    basic: Sequence[int]


class BadAdvice(Exception):
    """No exact step can be made of what a guide says."""


class Guide(Protocol):
    def relax(self, program: Program, bounds: Bounds, start: Sequence[int], floor: float, pivots: int) -> Advice:
        """Solve the relaxation by the dual simplex method. `start`, unless it is empty, is a `basic` to begin with."""

    def value(self, program: Program, bounds: Bounds, start: Sequence[int], floor: float, pivots: int) -> float:
        """Only the value that `relax` would reach. It is minus infinity if that is below the floor."""

    def tableau(self, program: Program, bounds: Bounds, start: Sequence[int], variables: Sequence[int]) -> list[Floats]:
        """For each of these basic variables, multipliers that add the rows up to it and to no other basic one."""

    def points(
        self, program: Program, bounds: Bounds, floor: float, nodes: int
    ) -> Generator[Floats | None, None, None]:
        """Integer points with y_0 above the floor, from a search that may go so many nodes without one.

        Each None is a chance to stop.
        """

    def close(self) -> None:
        """Give back whatever it holds."""
