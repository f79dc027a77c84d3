"""What a node works on. Once half of the variables are fixed, its subtree goes on without them.

y_0 keeps its meaning throughout. Each column of the smaller problem is derived from one of the larger and the bounds
that fix the variables, so proofs pass from one to the other as they are.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..sparse.columns import Bound, Column, Renumbered, Sum
from ..sparse.dual_form import DualForm
from ..sparse.steps import Basis, Run
from ..sparse.vectors import Point, Value
from .box import Box, Rows, rows_and_bounds, side_of
from .relaxation import Relaxation

_FEWEST = 10  # a problem is not rebuilt for fewer variables than this


@dataclass(frozen=True, slots=True)
class Subproblem:
    relaxation: Relaxation
    box: Box
    basis: Basis
    base: tuple[int, ...]  # by the numbering at the root, the values of the variables that are gone

    @classmethod
    def whole(cls, form: DualForm, basis: Basis) -> Subproblem:
        rows, bounds = rows_and_bounds(form.m, form.columns)
        box = Box(Rows(rows, bounds, range(form.m + 1), form.continuous), bounds)
        return cls(Relaxation(rows), box, basis, (0,) * (form.m + 1))

    def bound(self) -> Bound:
        return self.basis.bound(self.box.rows.continuous)

    def fractional(self) -> list[int]:
        return self.basis.ybar.fractional(self.box.rows.continuous)

    def with_rows(self, new: Sequence[Column]) -> Subproblem:
        """Of rows with the same left side, only the tightest stays."""
        loosest_first = sorted([*self.relaxation.pool.columns, *new], key=lambda row: -row.c)
        rows = list({frozenset(row.a.items()): row for row in loosest_first}.values())
        old, bounds = self.box.rows, self.box.bounds.copy()
        box = Box(Rows(rows, bounds, old.names, old.continuous), bounds)
        return Subproblem(Relaxation(rows), box, self.basis, self.base)

    def solved(
        self, new: Iterable[Column], cutoff: Value | None, pivots: int | None = None
    ) -> Run[Subproblem | Column]:
        """Add bounds and solve the relaxation again. If no point is left, return the proof of that."""
        box = self.box.copy()
        end = box.tighten(new) or (yield from self.relaxation.solve(self.basis, box, cutoff, pivots))
        return end if isinstance(end, Column) else Subproblem(self.relaxation, box, end, self.base)

    def at_root(self) -> Point:
        """ybar, with the variables that are gone put back."""
        ybar = self.basis.ybar
        top = [y * ybar.bottom for y in self.base]
        for name, y in zip(self.box.rows.names, ybar.top, strict=True):
            top[name] = y
        return Point(tuple(top), ybar.bottom)

    def shrunk(self) -> Subproblem:
        """Leave out the fixed variables whose bound is basic, if they are many, and the rows that cannot bind."""
        basis, bounds, ybar = self.basis, self.box.bounds, self.basis.ybar
        pairs = enumerate(zip(bounds[::2], bounds[1::2], strict=True))
        fixed = {i: upper.c for i, (upper, lower) in pairs if upper and lower and upper.c == -lower.c}
        if not _FEWEST < len(ybar.top) - len(fixed) <= len(fixed):
            return self
        bound_at = {side_of(column) // 2: k for k, column in enumerate(basis.beta) if len(column.a) == 1}
        gone = {i: bound_at[i] for i, value in fixed.items() if i in bound_at and ybar.top[i] == value * ybar.bottom}
        return self._without(gone) if 2 * len(gone) >= len(ybar.top) else self

    def _without(self, gone: dict[int, int]) -> Subproblem:
        basis, bounds = self.basis, self.box.bounds
        number = {i: new for new, i in enumerate(i for i in range(len(basis.H)) if i not in gone)}
        names = [self.box.rows.names[i] for i in number]
        made: dict[Column, Column] = {}

        def restricted(column: Column) -> Column:
            if column not in made:
                a, c, premises, w = {}, column.c, [column], {0: 1}
                for i, x in column.a.items():
                    if i in number:
                        a[number[i]] = x
                    elif bound := bounds[2 * i + (x > 0)]:
                        w[len(premises)] = abs(x)
                        premises.append(bound)
                        c += abs(x) * bound.c
                made[column] = Column(Renumbered(a, names), c, Sum(premises, w))
            return made[column]

        # A_beta is block triangular, so what is left of H is the inverse of what is left of it.
        vacated = set(gone.values())
        position = {k: new for new, k in enumerate(k for k in range(len(basis.beta)) if k not in vacated)}
        smaller = Basis(
            tuple(restricted(basis.beta[k]) for k in position),
            tuple({position[k]: x for k, x in basis.H[i].items() if k in position} for i in number),
            tuple(basis.d[i] for i in number),
            Point(tuple(basis.ybar.top[i] for i in number), basis.ybar.bottom),
        )
        rows = [restricted(row) for row in self.relaxation.pool.columns if self.box.can_violate(row)]
        limits = [bound and restricted(bound) for i in number for bound in bounds[2 * i : 2 * i + 2]]
        base = tuple(top // basis.ybar.bottom for top in self.at_root().top)
        continuous = {number[i] for i in self.box.rows.continuous if i in number}
        return Subproblem(Relaxation(rows), Box(Rows(rows, limits, names, continuous), limits), smaller, base)
