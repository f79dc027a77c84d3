"""Which theorems are asserted at each step of the reference. Coq proves that all of them hold, so none can ever fail.

This is the only link between reference.py and theorems.py, each of which stands alone.
"""

from collections.abc import Sequence
from typing import TypeAlias

from .reference import Basis, Column, Cut, Optimal, Pivot, Start, Step, dot, dual_solution, minimal_r
from .theorems import (
    Dominance, FirstPivot, Inequality, Infeasibility, IntegerData, Inverse, LexicographicDecrease, MinimalStep,
    NonIntegrality, ObjectiveColumn, Optimum, RankFalls, Validity, Vector,
)  # fmt: skip

Record: TypeAlias = (
    Inverse | NonIntegrality | Validity | IntegerData | Dominance | ObjectiveColumn
    | LexicographicDecrease | FirstPivot | MinimalStep | RankFalls | Optimum | Infeasibility
)  # fmt: skip


def inequality(column: Column) -> Inequality:
    return tuple(column.a), column.c


def inequalities(P: Sequence[Column]) -> tuple[Inequality, ...]:
    return tuple(inequality(column) for column in P)


def basic_columns(P: Sequence[Column], basis: Basis) -> tuple[Inequality, ...]:
    return tuple(inequality(P[j]) for j in basis.beta)


def rows(basis: Basis) -> tuple[Vector, ...]:
    return tuple(tuple(row) for row in basis.H)


def point(P: Sequence[Column], basis: Basis) -> Vector:
    return tuple(dual_solution(P, basis))


def on_rank(step: Cut) -> Sequence[Record]:
    previous = step.previous
    if previous is None:
        return []
    i, before = previous
    return [RankFalls(i, tuple(before), point(step.P, step.basis))]


def on_cut(step: Cut) -> Sequence[Record]:
    P, basis = step.P, step.basis
    basic, ybar = basic_columns(P, basis), point(P, basis)
    i, cut = step.i, inequality(step.column)
    h, r = tuple(row[i] for row in basis.H), tuple(minimal_r(basis, i))
    w = tuple(h[k] + r[k] for k in range(len(h)))
    return [
        NonIntegrality(ybar, i, cut),
        Validity(basic, w, cut),
        IntegerData(ybar, inequalities(P), cut),
        Dominance(basic, i, h, r, True, cut),
        ObjectiveColumn(ybar, inequality(P[0]), cut),
        *on_rank(step),
    ]


def on_first_pivot(step: Pivot, after: Basis) -> Sequence[Record]:
    i, basis = step.source, step.basis
    if i is None:
        return []
    old, new = point(step.P, basis), point(step.P, after)
    l = min(k for k in range(len(after.beta)) if after.beta[k] == step.j)
    return [FirstPivot(i, tuple(basis.H[l]), minimal_r(basis, i)[l], old, new), MinimalStep(i, old, new)]


def on_pivot(step: Pivot) -> Sequence[Record]:
    P, after = step.P, step.after
    if after is None:
        abar = tuple(dot(row, P[step.j].a) for row in step.basis.H)
        return [Infeasibility(basic_columns(P, step.basis), inequality(P[step.j]), abar)]
    basic, H = basic_columns(P, after), rows(after)
    return [
        LexicographicDecrease(basic, H, point(P, step.basis), point(P, after)),
        Inverse(basic, H),
        *on_first_pivot(step, after),
    ]


def records(step: Step) -> Sequence[Record]:
    match step:
        case Start():
            return [Inverse(basic_columns(step.P, step.basis), rows(step.basis))]
        case Cut():
            return on_cut(step)
        case Pivot():
            return on_pivot(step)
        case Optimal():
            P, basis = step.P, step.basis
            return [Optimum(inequalities(P), tuple(basis.beta), rows(basis), point(P, basis))]
