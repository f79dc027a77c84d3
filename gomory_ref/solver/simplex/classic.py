"""Section 1: classic Gomory, on a standard-form tableau that gains a row with every cut."""

from ...certificate.dual_form import DualForm
from ...certificate.steps import Infeasible, Optimal, Start
from ..events import Work
from .cut import SourceRule, first_fractional
from .start import feasible_basis
from .tableau import Tableau


def classic(form: DualForm, rule: SourceRule = first_fractional) -> Work[Optimal | Infeasible]:
    tableau = yield from first_tableau(form)
    while (end := (yield from dual_simplex(tableau))) is None and tableau.basis.ybar.fractional():
        source = rule(tableau.basis, tableau.slack_of[tableau.m + 1 :])
        yield tableau.cut(source if isinstance(source, int) else tableau.slack_of.index(source))
    yield (stop := end or Optimal(tableau.basis))
    return stop


def first_tableau(form: DualForm) -> Work[Tableau]:
    """It is at the vertex where Algorithm 1 starts, unless that is off one of the model's equations."""
    tableau = Tableau(form.columns, (yield from feasible_basis(form)))
    yield from tableau.fill()
    yield from tableau.solve_equations()
    yield Start(form, tableau.basis)
    return tableau


def dual_simplex(tableau: Tableau) -> Work[Infeasible | None]:
    """The lexicographic dual simplex method: let the most negative variable leave, until there is none."""
    while negative := tableau.negative():
        if (k := (yield from tableau.ratio_test(negative[0]))) is None:
            return tableau.no_point(negative[0])
        yield (yield from tableau.pivot(negative[0], k))
    return None
