"""Section 1: classic Gomory, on a standard-form tableau that gains a row with every cut."""

from collections.abc import Sequence

from ...sparse import Basis, Column, DualForm, Infeasible, Optimal, Pivot, Start, pivot
from ..events import Work
from .cut import SourceRule, first_fractional
from .primal import feasible_basis
from .tableau import Tableau


def classic(form: DualForm, rule: SourceRule = first_fractional) -> Work[Optimal | Infeasible]:
    columns = list(form.columns)
    solved = yield from dual_simplex(columns, (yield from first_basis(form)))
    while isinstance(solved, Basis) and solved.ybar.fractional():
        tableau = Tableau(columns, solved)
        source = rule(solved, tableau.slack_of[form.m + 1 :])
        yield (step := tableau.cut(source if isinstance(source, int) else tableau.slack_of.index(source)))
        columns.append(step.column)
        solved = yield from dual_simplex(columns, solved)
    yield (end := Optimal(solved) if isinstance(solved, Basis) else solved)
    return end


def first_basis(form: DualForm) -> Work[Basis]:
    """Algorithm 1's first basis, with the slack of each equation made non-basic, unless that depends on others."""
    basis = yield from feasible_basis(form)
    tableau = Tableau(form.columns, basis)
    for v in sorted(tableau.fixed.difference(tableau.eta)):
        sides = tableau.slack_of[v], tableau.opposite[tableau.slack_of[v]]
        steps = (pivot(basis, side, tableau.opposite) for side in sides)
        basis = next((step.after for step in steps if isinstance(step, Pivot)), basis)
        yield None
    yield Start(form, basis)
    return basis


def dual_simplex(columns: Sequence[Column], basis: Basis) -> Work[Basis | Infeasible]:
    """The lexicographic dual simplex method: let the most negative variable leave, until there is none."""
    while negative := (tableau := Tableau(columns, basis)).negative():
        if isinstance(step := tableau.pivot(negative[0]), Infeasible):
            return step
        yield step
        basis = step.after
    return basis
