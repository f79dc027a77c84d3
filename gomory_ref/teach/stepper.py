"""The paper's moves, one at a time, chosen by the student and checked like those of a solve."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING

from ..api import require_pure
from ..certificate.dual_form import dual_form
from ..certificate.pool import Pool
from ..certificate.steps import Cut, Infeasible, Optimal, Pivot
from ..certificate.vectors import dense, dense_integers
from ..errors import InputError
from ..model.numerals import show
from ..model.problem import Problem, require_problem
from ..model.values import items
from ..solver.simplex.cut import cut, minimal_r
from ..solver.simplex.lexicographic import exchange, pivot
from ..theorems import MinimalStep
from . import first_basis
from .labels import source_index
from .moves import cut_blocks, pivot_blocks, ratios
from .notebook import MatrixView, VectorView
from .reasons import inequality, told
from .render import text, web
from .render.document import Block, Display, Page, say
from .walk import Walk

if TYPE_CHECKING:
    import sympy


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
    """`leaving` is None if no column can leave, which proves that there is no integer point.

    `lexicographic` tells whether it is the column that the paper's ratio test picks.
    """

    entering: int
    leaving: int | None
    lexicographic: bool = True


class Stepper:
    """Columns are numbered as in the paper, with the objective as column 0. Every vector starts at index 0 too.

    `basis` lists the starting columns, and may leave out column 0. By default the start is the optimum of the
    relaxation. An illegal move raises `InputError` with the reason, and changes nothing.
    """

    __module__ = "gomory_ref"

    def __init__(self, problem: Problem, basis: Iterable[int] | None = None) -> None:
        require_problem(problem)
        require_pure(problem, "the stepper")
        form = dual_form(problem)
        if basis is None:
            first = first_basis.optimum(form)
        else:
            columns, size = (form.objective, *form.columns), form.m + 1
            beta = [_index(j, len(columns), "column") for j in [0, *_integers(basis, "the basis", size)][-size:]]
            first = first_basis.chosen(columns, beta)
        self._walk = Walk.starting(problem, form, first)

    @property
    def beta(self) -> tuple[int, ...]:
        return tuple(map(self._walk.columns.index, self._walk.basis.beta))

    @property
    def H(self) -> tuple[tuple[Fraction, ...], ...]:
        basis = self._walk.basis
        return MatrixView(VectorView(basis.row(k).entries()) for k in range(len(basis.beta)))

    @property
    def ybar(self) -> tuple[Fraction, ...]:
        return VectorView(self._walk.basis.ybar.entries())

    @property
    def reduced_costs(self) -> tuple[Fraction, ...]:
        return VectorView(self._walk.reduced_costs)

    @property
    def solved(self) -> bool:
        """Whether ybar is integer and no column may enter."""
        return self._walk.solved

    def basic_solution(self) -> tuple[sympy.Expr, ...]:
        """The basic variables of lex-P, as polynomials in epsilon."""
        import sympy

        epsilon = sympy.Symbol("epsilon", positive=True)
        return tuple(sympy.Add(*(sympy.Rational(h) * epsilon**i for i, h in enumerate(row))) for row in self.H)

    def cut(self, source: int | str, r: Iterable[int] | None = None) -> CutMove:
        """Add the cut from a fractional entry of ybar, given by its index, its variable's name, or "objective".

        `r` may leave out r_0, and is minimal by default.
        """
        step = self._legal_cut(source, r)
        walk, basis, i, size = self._walk.then(step), step.basis, step.i, len(step.basis.beta)
        blocks = walk.hedged(cut_blocks(step, walk.check(), walk.labels))
        trial = pivot(basis, step.column)
        corollary = None
        if isinstance(trial, Pivot):
            corollary = MinimalStep(i, basis.ybar.entries(), trial.after.ybar.entries())
        if not step.minimal:
            blocks += _beside_the_minimal(step, corollary)
        self._walk = replace(
            walk, told=Page(f"the cut from {'the objective' if i == 0 else walk.labels.variables[i]}", blocks)
        )
        r_dense, btilde = dense_integers(step.r, size), dense_integers(step.column.a, size)
        w, holds = VectorView(dense(step.w, size, basis.d[i])), None if corollary is None else corollary.holds()
        return CutMove(blocks, len(walk.columns) - 1, r_dense, w, btilde, step.column.c, step.minimal, holds)

    def _legal_cut(self, source: int | str, r: Iterable[int] | None) -> Cut:
        walk, basis, chosen = self._walk, self._walk.basis, None
        i, size = source_index(source, walk.problem.names), len(basis.beta)
        least = minimal_r(basis.H[i], basis.d[i])
        if r is not None:
            chosen = {k: x for k, x in enumerate([least.get(0, 0), *_integers(r, "r", size)][-size:]) if x}
        step = cut(basis, i, chosen, Pool(walk.columns if min(walk.reduced_costs) >= 0 else ()))
        if i not in basis.ybar.fractional():
            raise InputError(f"y_{i} is already the integer {show(basis.ybar[i])}, so it gives no cut")
        for k in sorted(k for k, w_k in step.w.items() if w_k < 0):
            raise InputError(f"w_{k} would be negative: r_{k} must be at least {show(least.get(k, 0))}")
        return step

    def pivot(self, entering: int | None = None, leaving: int | None = None, *, column: int | None = None) -> PivotMove:
        """Let a column with a negative reduced cost enter. `column` is another name for `entering`.

        The ratio test picks the column that leaves. If you name one, it has to tie for the least ordinary ratio.
        """
        if (entering is None) == (column is None):
            raise InputError("name the entering column once")
        j = _index(column if entering is None else entering, len(self._walk.columns), "column")
        if (cost := self.reduced_costs[j]) >= 0:
            why = (
                "it is already basic" if j in self.beta else f"its reduced cost is {show(cost)}, which is not negative"
            )
            raise InputError(f"column {j} cannot enter: {why}")
        step = usual = pivot(self._walk.basis, self._walk.columns[j])
        if leaving is not None:
            step = self._with_leaving(usual, _index(leaving, len(self._walk.columns), "leaving column"))
        walk = self._walk.then(step)
        if isinstance(step, Infeasible):
            note = f"Column {j} may enter, but no column can leave. So there is no integer point: lex-P is unbounded."
            move = PivotMove([say(note), *told(walk.check())], j, None)
        else:
            made = [*walk.check(), *(walk.check(Optimal(step.after)) if walk.solved else ())]
            lexicographic = isinstance(usual, Pivot) and step.l == usual.l
            move = PivotMove(
                walk.hedged(pivot_blocks(step, made, walk.labels.numbers)), j, self.beta[step.l], lexicographic
            )
        self._walk = replace(walk, told=Page(f"column {j} enters", move._blocks))
        return move

    def _with_leaving(self, usual: Pivot | Infeasible, leaving: int) -> Pivot:
        beta, refusal = self.beta, f"column {leaving} cannot leave"
        if isinstance(usual, Infeasible):
            raise InputError(f"{refusal}: no entry of ā is positive, so no column can. Name none")
        ordinary = {k: row[0] for k, row in ratios(usual).items()}
        listing = ", ".join(f"{show(ordinary[k])} for column {beta[k]}" for k in sorted(ordinary))
        if leaving not in beta:
            raise InputError(f"{refusal}: it is not basic. The ratios are {listing}")
        if (l := beta.index(leaving)) not in ordinary:
            entry = show(Fraction(usual.abar.get(l, 0), usual.d))
            raise InputError(f"{refusal}: its entry of ā is {entry}, which is not positive. The ratios are {listing}")
        if ordinary[l] != ordinary[usual.l]:
            raise InputError(
                f"{refusal}: its ratio is not the least, so x_{beta[usual.l]} would be negative. "
                f"The ratios are {listing}"
            )
        return replace(usual, l=l, after=exchange(usual.before, usual.entering, usual.abar, usual.d, l))

    def back(self) -> None:
        """Take back the last cut or pivot."""
        if self._walk.before is None:
            raise InputError("there is no move to take back")
        self._walk = self._walk.before

    def __repr__(self) -> str:
        return text.blocks(self._walk.state())

    def _repr_html_(self) -> str:
        return web.fragment([*self._walk.state(), *self._walk.figure()])


def walk_of(stepper: Stepper) -> Walk:
    return stepper._walk


def _beside_the_minimal(step: Cut, corollary: MinimalStep | None) -> list[Block]:
    blocks: list[Block] = [
        say("This r is legal but not minimal. The minimal one gives the stronger cut"),
        Display([inequality(cut(step.basis, step.i).column)]),
    ]
    if corollary is not None:
        outcome = "still holds, though nothing guarantees it" if corollary.holds() else "fails"
        blocks += [
            say(f"If this column enters next, the corollary's bound {outcome}:"),
            replace(told([corollary])[0], why=()),
        ]
    return blocks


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
