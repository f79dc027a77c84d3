"""What a family of cuts is given, and what it returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...certificate.columns import Column
from ..events import Work
from ..relaxation.interface import Relaxation


@dataclass(frozen=True, slots=True)
class Round:
    """One round of separation. `lp` is solved, with the cuts so far, and its ybar is fractional."""

    number: int  # from 0
    lp: Relaxation
    knapsacks: Sequence[Column]  # the rows from before round 0 that have a coefficient other than 1 and -1

    def wants_gomory_cuts(self) -> bool:
        """Whether Gomory's mixed-integer cuts are worth their density. On integers alone they seldom are."""
        if self.lp.variables.continuous:
            return True
        return bool(self.knapsacks) and self.number < self.lp.effort.integer_gomory_rounds


# A generator function. It yields None now and then, as a chance to stop, and returns cuts that remove ybar.
Separator: TypeAlias = Callable[[Round], Work[list[Column]]]
