"""Presolve, one file for each way to simplify a subproblem.

A `Presolver` returns a subproblem with the same integer points, or raises `NoPoint` if there are none. With nothing to
do, it returns the one that it was given. Each new row or bound carries its proof, so there is no postsolve.
A dual reduction, which drops some optima, has no such proof.

To add a step, write such a function in a new file, and put it in one of the lists below.

May import: domain, cuts.
Start with `fixed_variables.py` as an example.
"""

from collections.abc import Callable, Iterable

from ..domain.subproblem import Subproblem
from .coefficients import tighten_coefficients
from .fixed_variables import remove_fixed_variables

Presolver = Callable[[Subproblem], Subproblem]

# These run once, on a model of more than tuning.PRESOLVE_ABOVE variables.
BEFORE_RELAXATION: list[Presolver] = [Subproblem.propagated, remove_fixed_variables]

# These run on the root of every tree. Its basis is used again, so they have to keep the variables as they are.
BEFORE_CUTS: list[Presolver] = [tighten_coefficients]


def presolved(subproblem: Subproblem, steps: Iterable[Presolver]) -> Subproblem:
    for step in steps:
        subproblem = step(subproblem)
    return subproblem
