"""The paper's moves, one at a time, chosen by the student and checked like those of a solve."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, cast

from ...errors import InputError
from ...model import Problem, items, require_problem, require_pure
from ...solver.simplex.cut import minimal_r
from ...sparse import Cut, Pivot, dense, dense_integers, ratio_test
from ..notebook import MatrixView, VectorView
from ..render import Block, text, web
from ..sources import source_index
from . import column_moves, first_basis
from .column_moves import require_index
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
    """A cut. `corollary_holds` tells if the minimal step holds when it enters next, or is None if none can leave."""

    column: int
    r: tuple[int, ...]
    w: tuple[Fraction, ...]
    btilde: tuple[int, ...]
    cost: int
    minimal: bool
    corollary_holds: bool | None


@dataclass(frozen=True, repr=False)
class PivotMove(_Told):
    """A pivot. `leaving` is None if no column can leave, which proves that there is no integer point.

    `lexicographic` tells whether it is the column that the paper's ratio test picks.
    """

    entering: int
    leaving: int | None
    lexicographic: bool = True


class Stepper:
    """Algorithm 1, move by move. As in the paper, the objective is column 0, and every vector starts at index 0.

    `basis` lists the starting columns, and may leave out column 0. By default the start is the optimum of the
    relaxation. An illegal move raises `InputError` with the reason, and changes nothing.
    """

    __module__ = "gomory_ref"

    def __init__(self, problem: Problem, basis: Iterable[int] | None = None) -> None:
        require_problem(problem)
        require_pure(problem, "the stepper")
        if basis is None:
            self._walk = first_basis.at_optimum(problem)
        else:
            self._walk = first_basis.at_basis(problem, _integers(basis, "the basis", len(problem.names) + 1, 0))

    @property
    def beta(self) -> tuple[int, ...]:
        return self._walk.beta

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
        basis, chosen = self._walk.basis, None
        i, size = source_index(source, self._walk.problem.names), len(basis.beta)
        if r is not None:
            r_0 = minimal_r(basis.H[i], basis.d[i]).get(0, 0)
            chosen = {k: x for k, x in enumerate(_integers(r, "r", size, r_0)) if x}
        walk = self._walk = column_moves.cut(self._walk, i, chosen)
        step = cast(Cut, walk.step)
        claim = column_moves.corollary(step)
        return CutMove(
            walk.told.blocks,
            column=len(walk.columns) - 1,
            r=dense_integers(step.r, size),
            w=VectorView(dense(step.w, size, step.d)),
            btilde=dense_integers(step.column.a, size),
            cost=step.column.c,
            minimal=step.minimal,
            corollary_holds=None if claim is None else claim.holds(),
        )

    def pivot(self, entering: int | None = None, leaving: int | None = None, *, column: int | None = None) -> PivotMove:
        """Let a column with a negative reduced cost enter. `column` is another name for `entering`.

        The ratio test picks the column that leaves. If you name one, it has to tie for the least ordinary ratio.
        """
        if (entering is None) == (column is None):
            raise InputError("name the entering column once")
        count, beta = len(self._walk.columns), self.beta
        j = require_index(column if entering is None else entering, count, "column")
        walk = self._walk = column_moves.pivot(self._walk, j, leaving)
        if not isinstance(step := walk.step, Pivot):
            return PivotMove(walk.told.blocks, j, None)
        return PivotMove(walk.told.blocks, j, beta[step.l], step.l == ratio_test(step.before.H, step.abar))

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


def _integers(values: object, what: str, size: int, first: int) -> list[int]:
    """A student's vector of this size. If it leaves out the entry at index 0, that is `first`."""
    given = items(values, what)
    if len(given) not in (size - 1, size):
        raise InputError(f"{what} needs {size - 1} entries, or {size} with the one at index 0")
    if not all(isinstance(x, Integral) for x in given):
        raise InputError(f"{what} must hold integers")
    return [first, *(int(x) for x in given if isinstance(x, Integral))][-size:]
