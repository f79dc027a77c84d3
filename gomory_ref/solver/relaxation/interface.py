"""`Relaxation`, a subproblem's solved LP as the search sees it. It is immutable: moving on gives a new one."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from ...sparse import Column, DualBound, Point, Solution, Sum, Value
from .. import tuning
from ..domain.bounds import Bounds, Variables
from ..domain.subproblem import Subproblem
from ..events import Work


@dataclass(frozen=True, slots=True)
class Relaxation(ABC):
    """A subproblem with its LP solved. A `cutoff` is the incumbent's value: only greater values of y_0 matter."""

    subproblem: Subproblem
    effort: tuning.Effort  # how much cutting and strong branching a node of this kind repays
    ybar: Point  # the optimum, unless the solve was cut off. It may be rounded if something is `fractional`
    fractional: list[int]  # the integer variables that are not integers at ybar. If there is none, the bound is ybar_0
    bound: DualBound  # on y_0, with its proof
    dual: Sum | None  # the dual solution: the sum behind the bound. None if the subproblem has been rebuilt since

    @property
    def variables(self) -> Variables:
        return self.subproblem.variables

    @property
    def bounds(self) -> Bounds:
        return self.subproblem.bounds

    # ---- Its solution

    def slack(self, row: Column) -> int:
        """A row's slack at ybar, times the denominator of ybar. It is 0 if the row is tight."""
        return self.ybar.slack(row)

    def scaled_value(self) -> int:
        """ybar_0 in units of 1 / VALUE_SCALE. It only steers the search."""
        return self.ybar.top[0] * tuning.VALUE_SCALE // self.ybar.bottom

    def is_cut_off(self, cutoff: Value | None) -> bool:
        return cutoff is not None and self.bound.c <= cutoff

    def original_ybar(self) -> Point:
        return self.subproblem.original_point(self.ybar)

    def solution(self) -> Solution:
        return self.original_ybar().solution()

    def most_fractional(self, count: int) -> list[int]:
        top, bottom = self.ybar.top, self.ybar.bottom
        return sorted(self.fractional, key=lambda i: abs(2 * (top[i] % bottom) - bottom))[:count]

    # ---- Moving on

    @abstractmethod
    def resolve(self, new_bounds: Iterable[Column] = (), cutoff: Value | None = None) -> Work["Relaxation"]:
        """Add bounds, propagate them and solve again. Raises `NoPoint` if none is left.

        It may stop short of the optimum, once the bound is down to the cutoff.
        """

    @abstractmethod
    def moved_to(self, subproblem: Subproblem) -> Self:
        """The relaxation of a subproblem with other rows or bounds, at the same basis, to `resolve` from."""

    def with_lp_rows(self, rows: Sequence[Column]) -> Self:
        """The same with other rows, which are not propagated. This is how cuts come and go."""
        return self.moved_to(replace(self.subproblem, rows=rows))

    @abstractmethod
    def without_fixed(self, others_per_fixed: int) -> Self:
        """The relaxation rebuilt without its fixed variables, if others <= others_per_fixed * fixed. Else itself."""

    def _is_worth_rebuilding(self, fixed: int, others_per_fixed: int) -> bool:
        others = self.subproblem.m + 1 - fixed
        return tuning.FEWEST_TO_REBUILD < others <= fixed * others_per_fixed

    # ---- For the choice of a branch

    @abstractmethod
    def strong_branch(self, bound: Column, cutoff: Value | None) -> Work[int | None]:
        """The scaled value after a few pivots with this bound. None if the node would then be closed."""

    def penalties(self, i: int) -> tuple[int | None, int | None]:
        """The least loss of scaled value for each unit that y_i moves down, and up. None if it cannot move so."""
        return 0, 0  # with no tableau at hand, nothing is known
