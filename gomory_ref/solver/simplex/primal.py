"""The lexicographic primal simplex method on lex-P, and its first basis, which is found without a big M."""

from collections.abc import Sequence
from math import gcd, lcm

from ...errors import InternalError, NoStart
from ...sparse import Axiom, Basis, Column, DualForm, Infeasible, Run, Start, lex_form, pivot, with_costs


def simplex(basis: Basis, *pools: Sequence[Column]) -> Run[Basis | Infeasible]:
    """The lexicographic simplex method: the most negative reduced cost enters. Each pool is priced before the next."""
    while eligible := next(filter(None, map(basis.ybar.violated, pools)), None):
        step = pivot(basis, min(eligible, key=basis.ybar.slack))
        if isinstance(step, Infeasible):
            return step
        yield step
        basis = step.after
    return basis


def _basis_of_bounds(form: DualForm, bounds: Sequence[Column]) -> Basis:
    """The basis of the objective column and one bound on each variable, in order."""
    a = [bound.a[i] for i, bound in enumerate(bounds, 1)]
    d = lcm(*(x // gcd(b, x) for b, x in zip(form.b, a, strict=True)))
    x = {0: d} | {i: b * d // a[i - 1] for i, b in enumerate(form.b, 1) if b}
    H = [x, *({i: 1 if a_i > 0 else -1} for i, a_i in enumerate(a, 1))]
    return with_costs([form.objective, *bounds], H, [d, *map(abs, a)])


def _helpful_bounds(form: DualForm) -> dict[int, Column]:
    """For each variable that has one, a bound on the side toward which the perturbed objective pushes it."""
    return {
        i: column
        for column in form.columns
        if len(column.a) == 1
        for i, a in column.a.items()
        if (a > 0) == (form.b[i - 1] >= 0)
    }


def best_direction(form: DualForm) -> Run[Basis]:
    """Lexicographically maximize (d'b, d) over the directions with d'A <= 0, cut to length by artificial bounds of 1.

    The other columns are those of `form` with cost 0, and keep their reasons.
    """
    cone = [Column(column.a, 0, column.why) for column in form.columns]
    bounds = _helpful_bounds(lex_form(form.b, tuple(cone)))
    signs = {i: 1 if b >= 0 else -1 for i, b in enumerate(form.b, 1) if i not in bounds}
    artificial = {i: Column({i: sign}, 1, Axiom.AUXILIARY) for i, sign in signs.items()}
    problem = DualForm(form.b, (*cone, *artificial.values()), form.objective)
    basis = _basis_of_bounds(problem, [bounds.get(i) or artificial[i] for i in range(1, form.m + 1)])
    yield Start(problem, basis, auxiliary=True)
    end = yield from simplex(basis, problem.columns)
    if not isinstance(end, Basis):
        raise InternalError("a cone of directions came out empty, though it holds 0")
    return end


def feasible_basis(form: DualForm) -> Run[Basis]:
    """A feasible basis of bounds, or else that of the best direction. That is 0, so no artificial bound is basic."""
    bounds = _helpful_bounds(form)
    if len(bounds) == form.m:
        return _basis_of_bounds(form, [bounds[i] for i in range(1, form.m + 1)])
    found = yield from best_direction(form)
    if any(found.ybar.top):
        raise NoStart("lex-D has a direction of increase, so Algorithm 1 cannot start")
    real = {(column.why, frozenset(column.a.items())): column for column in (form.objective, *form.columns)}
    return with_costs([real[column.why, frozenset(column.a.items())] for column in found.beta], found.H, found.d)


def start(form: DualForm, *, auxiliary: bool = False) -> Run[Basis]:
    basis = yield from feasible_basis(form)
    yield Start(form, basis, auxiliary)
    return basis
