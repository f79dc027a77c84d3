"""Algorithm 1 as a stream of steps: to its end for the method `gomory`, and as the opening of `auto`."""

from ...sparse import Basis, Conclusion, DualForm, Infeasible, Optimal, Run, contradiction
from .. import tuning
from .cut import SourceRule, cut, cut_from, first_fractional
from .primal import simplex, start


def algorithm_1(form: DualForm, source: SourceRule = first_fractional) -> Run[Optimal | Infeasible]:
    """Find the lexicographically greatest optimum, or prove that there is no integer point."""
    columns = given = form.columns

    # (0) Start from an optimal basis of lex-P.
    basis = yield from start(form)
    solved = yield from simplex(basis, columns)

    # (1) Go on for as long as lex-P has an optimum whose ybar is not integer.
    while isinstance(solved, Basis) and solved.ybar.fractional():
        # (2) Make the column for the least fractional index with minimal r, and solve again from the same basis.
        step = cut_from(solved, source(solved, columns), columns)
        yield step
        columns = (*columns, step.column)
        solved = yield from simplex(solved, [step.column], given, columns)  # old cuts are priced last

    # (1) stops with an optimum, and (2a) with a proof of infeasibility.
    end = Optimal(solved) if isinstance(solved, Basis) else solved
    yield end
    return end


def first_cuts(form: DualForm, basis: Basis) -> Run[tuple[Basis, Conclusion]]:
    """Cut for as long as that lowers the bound. Returns the last basis, with the proof of its bound or of no point.

    This keeps only the cuts that are basic. The rank argument for its termination does not need the others.
    """
    given, not_cuts = form.columns, {form.objective, *form.columns}
    patience = tuning.FIRST_CUTS_WORK // (form.m + 1) ** 2  # a pivot costs about (m + 1)^2
    bound, idle = basis.bound(), 0
    for _ in range(tuning.FIRST_CUTS_TOTAL * patience):
        fractional = basis.ybar.fractional()
        if not fractional or idle == patience:
            break
        step = cut(basis, min(fractional), others=given)
        yield step
        basic_cuts = [column for column in basis.beta if column not in not_cuts]
        solved = yield from simplex(basis, [step.column], given, basic_cuts)
        if isinstance(solved, Infeasible):
            yield solved
            return basis, contradiction(solved.ray)
        basis = solved
        if basis.ybar.floor(0) < bound.c:
            bound, idle = basis.bound(), 0
        else:
            idle += 1
    return basis, bound
