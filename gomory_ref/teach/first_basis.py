"""Where a walk starts: at the optimum of the relaxation, or at a basis that the student names."""

from collections.abc import Sequence
from typing import TypeVar

from ..certificate.columns import Axiom, Column
from ..certificate.dual_form import DualForm
from ..certificate.monitor import Monitor
from ..certificate.pool import Pool
from ..certificate.steps import Basis, Infeasible, Run
from ..errors import InputError
from ..solver.simplex.lexicographic import exchange, in_basis, simplex
from ..solver.simplex.start import best_direction, start, with_costs

_T = TypeVar("_T")


def optimum(form: DualForm) -> Basis:
    """If the relaxation is empty, the basis at which that shows."""
    if any(_finish(best_direction(form)).ybar.top):
        raise InputError("the relaxation has no lexicographically greatest point; give the variables bounds")
    end = _finish(simplex(_finish(start(form)), Pool(form.columns)))
    return end.basis if isinstance(end, Infeasible) else end


def chosen(columns: Sequence[Column], beta: Sequence[int]) -> Basis:
    units = [{i: 1} for i in range(len(beta))]
    basis = with_costs([Column(unit, 0, Axiom.AUXILIARY) for unit in units], units, [1] * len(beta))
    for j in beta:
        abar, d = in_basis(basis, columns[j].a)
        l = next((k for k in abar if basis.beta[k].why is Axiom.AUXILIARY), None)
        if l is None:
            raise InputError(f"this is not a basis: column {j} depends on those before it")
        basis = exchange(basis, columns[j], abar, d, l)
    position = [beta.index(columns.index(column)) for column in basis.beta]
    basis = with_costs([columns[j] for j in beta], [{position[k]: x for k, x in h.items()} for h in basis.H], basis.d)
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
