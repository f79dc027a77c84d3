"""What a family of cuts is given, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...sparse import Column, Inequality
from ..events import Work
from ..relaxation.interface import Relaxation
from .substitution import Substitution, bounded_variable


@dataclass(frozen=True)
class Round:
    """One round of separation. `lp` is solved, with the cuts so far, and its ybar is fractional."""

    number: int  # from 0
    lp: Relaxation
    rows: Sequence[Column]  # those from before round 0
    opposite: Mapping[Column, Column]  # the other side of each of them that is an equation or a range
    substitution: Substitution

    @cached_property
    def projected(self) -> dict[Column, Inequality]:
        """The `rows` but the variable bounds, each with the value put in of every variable that is at a bound.

        The other variables alone decide whether a cut removes ybar, and they are far fewer.
        """
        at_bound, continuous, projected = self.lp.bounds.attained(self.lp.ybar), self.lp.variables.continuous, {}
        nonzero = {i for i, y in at_bound.items() if y}
        for row in self.rows:
            left = {i: a for i, a in row.a.items() if i not in at_bound}
            if left and bounded_variable(row, continuous) is None:
                fixed_part = sum([row.a[i] * at_bound[i] for i in nonzero.intersection(row.a)])
                projected[row] = Inequality(left, row.c - fixed_part)
        return projected


# A generator function. It yields None now and then, as a chance to stop, and returns cuts that remove ybar.
Separator = Callable[[Round], Work[list[Column]]]
