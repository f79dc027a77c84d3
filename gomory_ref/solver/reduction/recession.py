"""Removal of the recession cone: the directions d with d'A <= 0 and d'b >= 0.

An inequality that such a direction loosens is dropped, since steps along the direction repair it at no cost. What is
then left of the cone is a subspace, and a change of variables removes that.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import gcd

from ...sparse import Axiom, Column, DualForm, Point, Solution, Value, Vector, combination, lex_form
from ..events import Work
from ..simplex.primal import best_direction
from .unimodular import ChangeOfVariables

Direction = tuple[int, ...]  # in y_1 to y_m


@dataclass(frozen=True, slots=True)
class Reduction:
    """A model with bounded level sets, and the way back. Its columns keep their reasons, so its proofs carry over."""

    form: DualForm
    dropped: tuple[tuple[Direction, tuple[Column, ...]], ...] = ()  # directions, each with the columns that it loosens
    change: ChangeOfVariables | None = None

    @property
    def is_trivial(self) -> bool:
        """Whether the model was left as it is."""
        return not self.dropped and self.change is None

    def point(self, z: Solution) -> Solution:
        """A point of the original with the same value."""
        y = z
        if self.change is not None:
            U = self.change.U
            total = combination((z_k, U[i]) for z_k, i in zip(z, self.change.kept, strict=True))
            y = tuple(total.get(i, 0) for i in U)
        for d, columns in reversed(self.dropped):  # a direction harms no column that was dropped after it
            steps = max(0, *(_steps_to_satisfy(column, y, d) for column in columns))
            y = tuple(y_i + steps * d_i for y_i, d_i in zip(y, d, strict=True))
        return y

    def column(self, a: Vector) -> Mapping[int, Value]:
        """The same left side in y_1 to y_m of the original, with y_0 replaced by y'b."""
        a = self.form.without_y0(a)
        if self.change is None:
            return a
        return combination((x, self.change.V[self.change.kept[k - 1]]) for k, x in a.items())


def _dot(y: Solution, a: Vector) -> Value:
    return sum(x * y[i - 1] for i, x in a.items())


def _steps_to_satisfy(column: Column, y: Solution, d: Direction) -> int:
    violation, gain = _dot(y, column.a) - column.c, -_dot(d, column.a)
    return -(-violation // gain)  # rounded up


def _primitive(direction: Point) -> Direction:
    """The shortest integer vector in this direction."""
    divisor = gcd(*direction.top[1:])
    return tuple(x // divisor for x in direction.top[1:])


def rising_direction(form: DualForm) -> Work[Direction | None]:
    """An integer d with d'A <= 0 for which (d'b, d) is lexicographically positive. If possible, d'b > 0."""
    best = yield from best_direction(form)
    return _primitive(best.ybar) if any(best.ybar.top) else None


def is_boxed(form: DualForm) -> bool:
    """Whether every variable is bounded on both sides by columns of its own."""
    sides = {(i, x > 0) for column in form.columns if len(column.a) == 1 for i, x in column.a.items()}
    return len(sides) == 2 * form.m


def reduce(form: DualForm) -> Work[Reduction]:
    """The model without its recession cone. It must have no improving ray."""
    if is_boxed(form):
        return Reduction(form)
    no_loss = Column({i: -x for i, x in enumerate(form.b, 1) if x}, 0, Axiom.AUXILIARY)  # d'b >= 0
    kept, dropped = form.columns, []
    while True:
        slack = combination((-1, column.a) for column in kept)
        total_slack = tuple(slack.get(i, 0) for i in range(1, form.m + 1))
        direction = (yield from best_direction(lex_form(total_slack, (*kept, no_loss)))).ybar
        if direction.top[0] == 0:  # no direction loosens anything
            break
        d = _primitive(direction)
        dropped.append((d, tuple(column for column in kept if _dot(d, column.a))))
        kept = tuple(column for column in kept if not _dot(d, column.a))
    if not any(direction.top):
        return Reduction(replace(form, columns=kept), tuple(dropped))

    # What is left of the cone is a subspace, and not {0}.
    change = ChangeOfVariables(form.m, form.continuous - {0})
    yield from change.remove_null_space(sorted((column.a for column in kept), key=len))
    cost, *left_sides = yield from change.in_kept_variables([no_loss.a, *(column.a for column in kept)])
    b = tuple(-cost.get(k, 0) for k in range(1, len(change.kept) + 1))
    columns = tuple(Column(a, column.c, column.why) for a, column in zip(left_sides, kept, strict=True))
    continuous = (k for k, i in enumerate(change.kept, 1) if i in form.continuous)
    return Reduction(lex_form(b, columns, continuous), tuple(dropped), change)
