"""Where a walk starts: at the optimum of the relaxation, or at a basis that the student names."""

from collections.abc import Sequence
from dataclasses import replace
from math import gcd
from typing import cast

from ...answers import Status
from ...errors import InputError
from ...gate.results import solve
from ...model import Problem, show
from ...solver.events import Task, Work
from ...solver.simplex.classic import dual_simplex, first_basis
from ...solver.simplex.primal import best_direction, simplex, start
from ...sparse import Basis, DualForm, Infeasible, Monitor, Point, Step, basis_of, dual_form
from .column_moves import require_index
from .walk import Walk


def at_optimum(problem: Problem, *, classic: bool = False) -> Walk:
    """A walk from the optimal basis of the relaxation, or if that is empty, from the basis at which this shows."""
    form, monitor = dual_form(problem), Monitor()
    for event in (task := Task(_relaxation(problem, form, classic))):
        if isinstance(event, Step):
            monitor.check(event)
    return Walk.starting(problem, form, cast(Basis, task.result), classic=classic)


def _relaxation(problem: Problem, form: DualForm, classic: bool) -> Work[Basis]:
    _require_an_optimum(problem, (yield from best_direction(form)).ybar)
    if classic:
        end = yield from dual_simplex(form.columns, (yield from first_basis(form)))
    else:
        end = yield from simplex((yield from start(form)), form.columns)
    return end.basis if isinstance(end, Infeasible) else end


def _require_an_optimum(problem: Problem, best: Point) -> None:
    gain, *direction = best.top
    if not any(direction):
        return
    if solve(replace(problem, continuous=tuple(range(len(direction)))), guide=False).status is Status.INFEASIBLE:
        raise InputError("the relaxation is empty, so there is no point to start from and nothing to cut")
    pairs = zip(problem.names, direction, strict=True)
    steps = [f"{name} by {show(x // gcd(*direction))}" for name, x in pairs if x]
    move = "changing " + ", ".join(steps[:5]) + ", …" * (len(steps) > 5)
    if gain:
        cause = f"the relaxation is unbounded, so it has no optimum to start from: {move} improves the objective"
    else:
        cause = f"the relaxation's optima go on for ever, so none is the one to start from: {move} keeps the objective"
    raise InputError(f"{cause} and breaks no constraint, however often it is done; give the variables bounds")


def at_basis(problem: Problem, beta: Sequence[int]) -> Walk:
    """A walk from the basis of the columns with these numbers."""
    form = dual_form(problem)
    columns = (form.objective, *form.columns)
    basis = basis_of([columns[require_index(j, len(columns), "column")] for j in beta])
    for k, j in enumerate(beta):
        if next(filter(None, basis.row(k).top)) < 0:
            raise InputError(f"this basis is not feasible for lex-P: x_{j} would be negative")
    return Walk.starting(problem, form, basis)
