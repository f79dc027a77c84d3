"""Presolve: the ways to simplify a subproblem. To add one, write a `Presolver`, and put it in a list below.

A `Presolver` returns a subproblem with the same integer points, or raises `NoPoint` if there are none. With nothing to
do, it returns the one that it was given. Each new row or bound carries its proof, so there is no postsolve.
A dual reduction, which drops some optima, has no such proof.
"""

from collections.abc import Callable, Iterable

from ..sparse import Column
from . import tuning
from .cuts.derive import SlackRow, mixed_integer_rounding
from .domain.subproblem import Restriction, Subproblem


def remove_fixed_variables(subproblem: Subproblem) -> Subproblem:
    """A few fixed variables stay. Without them every row would need a line in the proof, for little gain."""
    fixed = subproblem.fixed()
    if tuning.FEW_FIXED * len(fixed) < subproblem.m:
        return subproblem
    return Restriction(subproblem, fixed).subproblem


def tighten_coefficients(subproblem: Subproblem) -> Subproblem:
    rows = [_tightened(row, subproblem) for row in subproblem.rows]
    return subproblem if rows == list(subproblem.rows) else subproblem.with_rows(rows)


def _tightened(row: Column, subproblem: Subproblem) -> Column:
    """A row in which no integer variable has a larger coefficient than satisfies it (Savelsbergh 1994).

    From the bounds at which it is greatest, a row says that sum(|a_j| t_j) >= its excess there. An integer t_j is 0 or
    at least 1, so |a_j| can come down to the excess. This is proved as a mixed-integer rounding.
    """
    bounds = [bound for i, a in row.a.items() if (bound := subproblem.bounds.maximizing(i, a))]
    if len(bounds) < len(row.a):
        return row
    sizes = [abs(a) for a in row.a.values()]
    excess = sum(size * bound.c for size, bound in zip(sizes, bounds, strict=True)) - row.c
    largest = max((abs(a) for i, a in row.a.items() if i not in subproblem.variables.continuous), default=0)
    if not 0 < excess < largest:
        return row
    base = SlackRow(bounds, [-size for size in sizes], -excess)
    return mixed_integer_rounding(base, [(row, 1)], largest, subproblem.variables)


Presolver = Callable[[Subproblem], Subproblem]

# These run once, on a model of more than tuning.PRESOLVE_ABOVE variables.
BEFORE_RELAXATION: list[Presolver] = [Subproblem.propagated, remove_fixed_variables]

# These run on the root of every tree. Its basis is used again, so they have to keep the variables as they are.
BEFORE_CUTS: list[Presolver] = [tighten_coefficients]


def presolved(subproblem: Subproblem, steps: Iterable[Presolver]) -> Subproblem:
    for step in steps:
        subproblem = step(subproblem)
    return subproblem
