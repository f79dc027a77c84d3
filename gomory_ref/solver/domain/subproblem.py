"""What is left of a model at a node: its rows, and a box. Once many variables are fixed, it can do without them.

y_0 keeps its meaning throughout. Each column of the smaller problem is derived from one of the larger and the bounds
that fix the variables, so proofs pass from one to the other as they are.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass

from ...certificate.columns import Column, Renumbered, Sum
from ...certificate.dual_form import DualForm
from ...certificate.vectors import Point
from .propagation import Box, Rows, rows_and_bounds


@dataclass(frozen=True, slots=True)
class Region:
    objective: Column
    rows: Sequence[Column]
    box: Box
    base: tuple[int, ...]  # by the numbering at the root, the values of the variables that are gone

    @classmethod
    def whole(cls, form: DualForm) -> Region:
        rows, bounds = rows_and_bounds(form.m, form.columns)
        box = Box(Rows(rows, bounds, range(form.m + 1), form.continuous), bounds)
        return cls(form.objective, rows, box, (0,) * (form.m + 1))

    @property
    def m(self) -> int:
        return len(self.box.rows.names) - 1

    def tightened(self, new: Iterable[Column], pending: Iterable[int] = ()) -> Region | Column:
        """With these bounds and those that follow, or the proof that no point is left."""
        box = self.box.copy()
        return box.tighten(new, pending) or Region(self.objective, self.rows, box, self.base)

    def propagated(self) -> Region | Column:
        """With the bounds that follow from every row."""
        return self.tightened((), range(len(self.box.room)))

    def with_rows(self, new: Sequence[Column]) -> Region:
        """These rows take part in propagation too. Of rows with the same left side, only the tightest stays."""
        loosest_first = sorted([*self.rows, *new], key=lambda row: -row.c)
        rows = list({frozenset(row.a.items()): row for row in loosest_first}.values())
        old, bounds = self.box.rows, self.box.bounds.copy()
        return Region(self.objective, rows, Box(Rows(rows, bounds, old.names, old.continuous), bounds), self.base)

    def holds(self, point: Point) -> bool:
        return not self.box.violated(point) and all(point.slack(row) >= 0 for row in self.rows)

    def at_root(self, point: Point) -> Point:
        """The same point, with the variables that are gone put back."""
        top = [y * point.bottom for y in self.base]
        for name, y in zip(self.box.rows.names, point.top, strict=True):
            top[name] = y
        return Point(tuple(top), point.bottom)

    def fixed(self) -> set[int]:
        pairs = enumerate(zip(self.box.bounds[::2], self.box.bounds[1::2], strict=True))
        return {i for i, (upper, lower) in pairs if upper and lower and upper.c == -lower.c}


class Restriction:
    """A region without some fixed variables, and without the rows that cannot bind. `number` renumbers the rest."""

    def __init__(self, whole: Region, gone: Set[int]) -> None:
        old, self._bounds = whole.box.rows, whole.box.bounds
        self.number = {i: new for new, i in enumerate(i for i in range(whole.m + 1) if i not in gone)}
        self._names = [old.names[i] for i in self.number]
        self.made: dict[Column, Column] = {}
        rows = [self.column(row) for row in whole.rows if whole.box.can_violate(row)]
        bounds = [bound and self.column(bound) for i in self.number for bound in self._bounds[2 * i : 2 * i + 2]]
        continuous = {self.number[i] for i in old.continuous if i in self.number}
        base = list(whole.base)
        for i, upper in enumerate(self._bounds[::2]):
            if upper and i in gone:
                base[old.names[i]] = upper.c
        box = Box(Rows(rows, bounds, self._names, continuous), bounds)
        self.region = Region(self.column(whole.objective), rows, box, tuple(base))

    def column(self, column: Column) -> Column:
        if column not in self.made:
            a, c, premises, weights = {}, column.c, [column], [1]
            for i, x in column.a.items():
                if i in self.number:
                    a[self.number[i]] = x
                elif bound := self._bounds[2 * i + (x > 0)]:
                    premises.append(bound)
                    weights.append(abs(x))
                    c += abs(x) * bound.c
            self.made[column] = Column(Renumbered(a, self._names), c, Sum(premises, dict(enumerate(weights))))
        return self.made[column]
