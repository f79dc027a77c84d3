"""A region with its relaxation solved. There are two ways to do that, and the search is the same for both."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from ...certificate.columns import Bound, Column, Sum
from ...certificate.vectors import Point, Solution, Value
from ..domain.propagation import Box
from ..domain.subproblem import Region
from ..events import Work

FINE = 2**20  # estimates are integers in units of 1 / FINE
_FEWEST = 10  # a problem is not rebuilt for fewer variables than this


@dataclass(frozen=True, slots=True)
class Effort:
    """How much work a choice of branch, the cuts at the root and a smaller problem are worth."""

    try_after: int  # nodes; a smaller tree does not repay trial pivots
    trials: int  # the most candidates in a row that bring nothing better
    reliable: int  # a variable is tried until so many falls of each side have been seen
    cut_rounds: int
    eager_cuts: bool
    integer_rounds: int  # those of them that have mixed-integer cuts even if no variable is continuous
    shrinks_below_root: bool
    left_at_root: int  # the root is rebuilt once at most so many variables are left for each that is fixed


@dataclass(frozen=True, slots=True)
class Subproblem(ABC):
    region: Region

    @property
    def box(self) -> Box:
        return self.region.box

    @property
    @abstractmethod
    def effort(self) -> Effort: ...

    @property
    @abstractmethod
    def ybar(self) -> Point:
        """The optimum of the relaxation. Unless something is `fractional`, it is exact and within the region."""

    @abstractmethod
    def fractional(self) -> list[int]:
        """The integer variables that are not integers at ybar. If there is none, the bound is ybar_0."""

    @abstractmethod
    def bound(self) -> Bound: ...

    @abstractmethod
    def dual(self) -> Sum | None:
        """The sum behind the bound, if it is in this region's numbering."""

    @abstractmethod
    def solved(self, new: Iterable[Column], cutoff: Value | None) -> Work[Subproblem | Column]:
        """Add bounds and solve the relaxation again. If no point is left, return the proof of that.

        It may stop short of the optimum, once the bound is down to the cutoff.
        """

    @abstractmethod
    def trial(self, branch: Column, cutoff: Value | None) -> Work[int | None]:
        """The level after a few pivots with this bound. None if the node would then be closed."""

    @abstractmethod
    def over(self, region: Region) -> Self:
        """The same basis, to go on from in a region with other rows or bounds."""

    @abstractmethod
    def shrunk(self, *, at_root: bool = False) -> Self:
        """Without the fixed variables, if they are many. Otherwise itself."""

    @abstractmethod
    def gomory_cuts(self) -> Work[list[Column]]:
        """Some of Gomory's mixed-integer cuts from this basis."""

    @abstractmethod
    def is_tight(self, row: Column) -> bool: ...

    @abstractmethod
    def first_falls(self, i: int) -> list[int | None]:
        """Per unit that y_i moves down, and up: what the first pivot must cost. None if it cannot move that way."""

    @abstractmethod
    def size(self) -> int:
        """About how many numbers it holds that its parent does not."""

    def level(self) -> int:
        return self.ybar.top[0] * FINE // self.ybar.bottom

    def at_root(self) -> Point:
        return self.region.at_root(self.ybar)

    def solution(self) -> Solution:
        return self.at_root().solution()

    def most_fractional(self, count: int) -> list[int]:
        top, bottom = self.ybar.top, self.ybar.bottom
        return sorted(self.fractional(), key=lambda i: abs(2 * (top[i] % bottom) - bottom))[:count]

    def worth_shrinking(self, gone: int, at_root: bool) -> bool:
        left = self.region.m + 1 - gone
        if at_root:
            return _FEWEST < left <= gone * self.effort.left_at_root
        return self.effort.shrinks_below_root and _FEWEST < left <= gone
