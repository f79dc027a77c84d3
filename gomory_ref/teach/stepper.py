"""The paper's moves, one at a time, chosen by the student and checked like those of a solve."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, TypeVar

from ..api import require_problem, require_pure
from ..paper import claims
from ..paper.monitor import Monitor
from ..sparse.columns import Axiom, Column
from ..sparse.dual_form import dual_form
from ..sparse.pool import Pool
from ..sparse.steps import Basis, Optimal, Pivot, Run, Start, Step, Unbounded
from ..trusted.errors import InputError
from ..trusted.numerals import show
from ..trusted.problem import Problem
from ..trusted.values import items
from ..tuned.cut import cut, minimal_r
from ..tuned.simplex import exchange, in_basis, pivot, simplex
from ..tuned.start import best_direction, start, with_costs
from . import text, web
from .document import Block, Display, Line, math, say
from .moves import basis_blocks, cut_blocks, pivot_blocks
from .overview import abridged
from .picture import Scene
from .reasons import dense, entries, inequality, told

if TYPE_CHECKING:
    import sympy

_T = TypeVar("_T")


@dataclass(frozen=True, repr=False)
class _Told:
    _blocks: Sequence[Block] = field(compare=False)

    def __repr__(self) -> str:
        return text.blocks(self._blocks)

    def _repr_html_(self) -> str:
        return web.fragment(self._blocks)


@dataclass(frozen=True, repr=False)
class CutMove(_Told):
    """`corollary_holds` tells if the minimal step holds when this column enters next. None: no column can leave."""

    column: int
    r: tuple[int, ...]
    w: tuple[Fraction, ...]
    btilde: tuple[int, ...]
    cost: int
    minimal: bool
    corollary_holds: bool | None


@dataclass(frozen=True, repr=False)
class PivotMove(_Told):
    """`leaving` is None if no column can leave, which proves that there is no integer point."""

    entering: int
    leaving: int | None


@dataclass(frozen=True, slots=True)
class _State:
    basis: Basis
    columns: tuple[Column, ...]
    steps: tuple[Step, ...]


class Stepper:
    """Columns are numbered as in the paper, with the objective as column 0. Every vector starts at index 0 too.

    `basis` lists the starting columns, and may leave out column 0. By default the start is the optimum of the
    relaxation. An illegal move raises `InputError` with the reason, and changes nothing.
    """

    def __init__(self, problem: Problem, basis: Iterable[int] | None = None) -> None:
        require_problem(problem)
        require_pure(problem, "the stepper")
        self._form = form = dual_form(problem)
        self._columns = (form.objective, *form.columns)
        first = self._optimum() if basis is None else self._chosen(basis)
        self._history = [_State(first, self._columns, (Start(form, first),))]
        self._check()

    @property
    def beta(self) -> tuple[int, ...]:
        return tuple(map(self._now.columns.index, self._now.basis.beta))

    @property
    def H(self) -> tuple[tuple[Fraction, ...], ...]:
        return tuple(tuple(entries(self._now.basis.row(k))) for k in range(self._form.m + 1))

    @property
    def ybar(self) -> tuple[Fraction, ...]:
        return tuple(entries(self._now.basis.ybar))

    @property
    def reduced_costs(self) -> tuple[Fraction, ...]:
        ybar = self._now.basis.ybar
        return tuple(Fraction(ybar.slack(column), ybar.bottom) for column in self._now.columns)

    @property
    def solved(self) -> bool:
        """Whether ybar is integer and no column may enter."""
        return not self._now.basis.ybar.fractional() and min(self.reduced_costs) >= 0

    def basic_solution(self) -> tuple[sympy.Expr, ...]:
        """The basic variables of lex-P, as polynomials in epsilon."""
        import sympy

        epsilon = sympy.Symbol("epsilon", positive=True)
        return tuple(sympy.Add(*(sympy.Rational(h) * epsilon**i for i, h in enumerate(row))) for row in self.H)

    def cut(self, source: int, r: Iterable[int] | None = None) -> CutMove:
        """Add the cut from a fractional entry of ybar. `r` may leave out r_0, and is minimal by default."""
        now, size = self._now, self._form.m + 1
        i, basis, chosen = _index(source, size, "source index"), now.basis, None
        least = minimal_r(basis.H[i], basis.d[i])
        if r is not None:
            values = _integers(r, "r", size)
            chosen = {k: x for k, x in enumerate([least.get(0, 0), *values][-size:]) if x}
        step = cut(basis, i, chosen, Pool(now.columns if min(self.reduced_costs) >= 0 else ()))
        if i not in basis.ybar.fractional():
            raise InputError(f"y_{i} is already the integer {show(basis.ybar[i])}, so it gives no cut")
        for k in sorted(k for k, w_k in step.w.items() if w_k < 0):
            raise InputError(f"w_{k} would be negative: r_{k} must be at least {show(least.get(k, 0))}")
        blocks = cut_blocks(step, self._move(replace(now, columns=(*now.columns, step.column)), step), self._numbers)
        trial = pivot(basis, step.column)
        corollary = claims.MinimalStep(i, basis.ybar, trial.after.ybar) if isinstance(trial, Pivot) else None
        if not step.minimal:
            blocks += [
                say("This r is legal but not minimal. The minimal one gives the stronger cut"),
                Display([inequality(cut(basis, i).column)]),
            ]
            if corollary is not None:
                outcome = "still holds, though nothing guarantees it" if corollary.holds() else "fails"
                blocks += [
                    say(f"If this column enters next, the corollary's bound {outcome}:"),
                    replace(told([corollary])[0], why=()),
                ]
        r_dense, btilde = (tuple(vector.get(k, 0) for k in range(size)) for vector in (step.r, step.column.a))
        w = tuple(dense(step.w, size, basis.d[i]))
        return CutMove(
            blocks,
            len(now.columns),
            r_dense,
            w,
            btilde,
            step.column.c,
            step.minimal,
            None if corollary is None else corollary.holds(),
        )

    def pivot(self, entering: int) -> PivotMove:
        """Let a column with a negative reduced cost enter. The ratio test picks the one that leaves."""
        now, j = self._now, _index(entering, len(self._now.columns), "column")
        if (cost := self.reduced_costs[j]) >= 0:
            why = (
                "it is already basic" if j in self.beta else f"its reduced cost is {show(cost)}, which is not negative"
            )
            raise InputError(f"column {j} cannot enter: {why}")
        step = pivot(now.basis, now.columns[j])
        if isinstance(step, Unbounded):
            note = say(
                f"Column {j} may enter, but no column can leave: lex-P is unbounded, so there is no integer point."
            )
            return PivotMove([note, *told(self._move(now, step))], j, None)
        made = self._move(replace(now, basis=step.after), step)
        if self.solved:
            made = [*made, *self._check(Optimal(step.after))]
        return PivotMove(pivot_blocks(step, made, self._numbers), j, self._numbers[now.basis.beta[step.l]])

    def back(self) -> None:
        """Take back the last cut or pivot."""
        if len(self._history) == 1:
            raise InputError("there is no move to take back")
        self._history.pop()

    def __repr__(self) -> str:
        return text.blocks(self._blocks())

    def _repr_html_(self) -> str:
        return web.fragment(self._blocks())

    @property
    def _now(self) -> _State:
        return self._history[-1]

    @property
    def _numbers(self) -> dict[Column, int]:
        return {column: j for j, column in enumerate(self._now.columns)}

    def _move(self, state: _State, step: Step) -> Sequence[claims.Claim]:
        made = self._check(step)
        self._history.append(replace(state, steps=(*state.steps, step)))
        return made

    def _check(self, *new: Step) -> Sequence[claims.Claim]:
        """Moves can be taken back, so a fresh monitor follows the steps that stand. Return the claims of the last."""
        monitor, steps = Monitor(any_source=True), [*self._now.steps, *new]
        for step in steps[:-1]:
            monitor.claims(step)
        return monitor.check(steps[-1])

    def _blocks(self) -> list[Block]:
        now, form = self._now, self._form
        notes = ["basic" if j in self.beta else "may enter" * (cost < 0) for j, cost in enumerate(self.reduced_costs)]
        rows: list[Line] = [
            [str(j), inequality(c), math(cost), note]
            for j, (c, cost, note) in enumerate(zip(now.columns, self.reduced_costs, notes, strict=True))
        ]
        blocks = [
            *basis_blocks(now.basis, self._numbers),
            *abridged(["column", "inequality", "reduced cost", ""], rows, "columns"),
        ]
        if form.m == 2:
            cuts = [column for column in now.columns[len(self._columns) :] if 0 not in column.a]
            path = [(state.basis.ybar[1], state.basis.ybar[2]) for state in self._history]
            blocks.append(Scene(form.b, form.columns, cuts, path).figure())
        return [
            *blocks,
            *([say("Solved: ", math("ybar"), " is integer and no column may enter.")] if self.solved else []),
        ]

    def _optimum(self) -> Basis:
        if any(_finish(best_direction(self._form)).ybar.top):
            raise InputError("the relaxation has no lexicographically greatest point; give the variables bounds")
        end = _finish(simplex(_finish(start(self._form)), Pool(self._form.columns)))
        return end.basis if isinstance(end, Unbounded) else end

    def _chosen(self, numbers: Iterable[int]) -> Basis:
        size = self._form.m + 1
        beta = [_index(j, len(self._columns), "column") for j in [0, *_integers(numbers, "the basis", size)][-size:]]
        units = [{i: 1} for i in range(size)]
        basis = with_costs([Column(unit, 0, Axiom.AUXILIARY) for unit in units], units, [1] * size)
        for j in beta:
            abar, d = in_basis(basis, self._columns[j].a)
            l = next((k for k in abar if basis.beta[k].why is Axiom.AUXILIARY), None)
            if l is None:
                raise InputError(f"this is not a basis: column {j} depends on those before it")
            basis = exchange(basis, self._columns[j], abar, d, l)
        position = [beta.index(self._columns.index(column)) for column in basis.beta]
        basis = with_costs(
            [self._columns[j] for j in beta], [{position[k]: x for k, x in h.items()} for h in basis.H], basis.d
        )
        for k, j in enumerate(beta):
            if next(filter(None, basis.row(k).top)) < 0:
                raise InputError(f"this basis is not feasible for lex-P: x_{j} would be negative")
        return basis


def _finish(run: Run[_T]) -> _T:
    monitor = Monitor()
    while True:
        try:
            monitor.check(next(run))
        except StopIteration as end:
            value: _T = end.value
            return value


def _index(value: object, stop: int, what: str) -> int:
    if not isinstance(value, Integral) or not 0 <= int(value) < stop:
        raise InputError(f"the {what} must be an integer from 0 to {stop - 1}")
    return int(value)


def _integers(values: object, what: str, size: int) -> list[int]:
    given = items(values, what)
    if len(given) not in (size - 1, size):
        raise InputError(f"{what} needs {size - 1} entries, or {size} with the one at index 0")
    if not all(isinstance(x, Integral) for x in given):
        raise InputError(f"{what} must hold integers")
    return [int(x) for x in given if isinstance(x, Integral)]
