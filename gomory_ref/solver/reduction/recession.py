"""Bring any model within the paper's assumptions, with no artificial box. docs/design.md gives the argument."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import gcd
from typing import TypeAlias

from ...certificate.columns import Axiom, Column
from ...certificate.dual_form import DualForm, lex_form
from ...certificate.vectors import Point, Solution, Value, Vector, combination
from ..events import Work
from ..simplex.start import best_direction
from .unimodular import Change

Lattice: TypeAlias = tuple[int, ...]  # an integer vector in y_1 to y_m


@dataclass(frozen=True, slots=True)
class Reduced:
    """`form` has bounded level sets. Its columns keep their reasons, so its proofs are proofs about the original."""

    form: DualForm
    dropped: tuple[tuple[Lattice, tuple[Column, ...]], ...] = ()  # directions, each with the columns it is slack on
    change: Change | None = None

    def point(self, z: Solution) -> Solution:
        y = z
        if self.change is not None:
            U = self.change.U
            total = combination((z_k, U[i]) for z_k, i in zip(z, self.change.used, strict=True))
            y = tuple(total.get(i, 0) for i in U)
        for d, columns in reversed(self.dropped):  # a direction harms no column that was dropped after it
            steps = max(0, *(-((column.c - _along(y, column.a)) // -_along(d, column.a)) for column in columns))
            y = tuple(y_i + steps * d_i for y_i, d_i in zip(y, d, strict=True))
        return y

    def column(self, a: Vector) -> Mapping[int, Value]:
        """The same left side in y_1 to y_m of the original, with y_0 replaced by y'b."""
        a = self.form.without_y0(a)
        if self.change is None:
            return a
        return combination((x, self.change.V[self.change.used[k - 1]]) for k, x in a.items())


def _along(d: Solution, a: Vector) -> Value:
    return sum(x * d[i - 1] for i, x in a.items())


def _shortest(direction: Point) -> Lattice:
    divisor = gcd(*direction.top[1:])
    return tuple(x // divisor for x in direction.top[1:])


def improving_ray(form: DualForm) -> Work[Lattice | None]:
    """An integer d with d'A <= 0 and d'b > 0, if there is one."""
    best = yield from best_direction(form)
    return _shortest(best.ybar) if best.ybar.top[0] > 0 else None


def is_boxed(form: DualForm) -> bool:
    sides = {(i, x > 0) for column in form.columns if len(column.a) == 1 for i, x in column.a.items()}
    return len(sides) == 2 * form.m


def reduce(form: DualForm) -> Work[Reduced]:
    """Remove the cone K of directions with d'A <= 0 and d'b >= 0. None of them may improve the objective."""
    if is_boxed(form):
        return Reduced(form)
    level = Column({i: -x for i, x in enumerate(form.b, 1) if x}, 0, Axiom.AUXILIARY)
    kept, dropped = form.columns, []
    while True:
        slack = combination((-1, column.a) for column in kept)
        total_slack = tuple(slack.get(i, 0) for i in range(1, form.m + 1))
        direction = (yield from best_direction(lex_form(total_slack, (*kept, level)))).ybar
        if direction.top[0] == 0:
            break
        d = _shortest(direction)
        dropped.append((d, tuple(column for column in kept if _along(d, column.a))))
        kept = tuple(column for column in kept if not _along(d, column.a))
    if not any(direction.top):
        return Reduced(replace(form, columns=kept), tuple(dropped))

    # What is left of K is a subspace, and not {0}.
    change = Change(form.m, form.continuous - {0})
    yield from change.set_aside(sorted((column.a for column in kept), key=len))

    def in_z(a: Vector) -> Lattice:
        return tuple(sum(x * change.U[i].get(j, 0) for j, x in a.items()) for i in change.used)

    columns = tuple(Column({k: x for k, x in enumerate(in_z(c.a), 1) if x}, c.c, c.why) for c in kept)
    continuous = (k for k, i in enumerate(change.used, 1) if i in form.continuous)
    return Reduced(lex_form(tuple(-x for x in in_z(level.a)), columns, continuous), tuple(dropped), change)
