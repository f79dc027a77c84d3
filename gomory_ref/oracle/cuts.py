"""Judge a cut that another solver made."""

from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import Literal

from ..answers import Status
from ..errors import InputError, quote
from ..model import Coefficients, Number, Problem, Row, Sense, exact, require_problem, show
from ..solver.options import checked_options
from ..sparse import Solution
from .finding import Audit, Finding, past, solved


def audit_cut(
    problem: Problem,
    coefficients: Coefficients,
    sense: Literal["<=", ">="],
    rhs: Number,
    *,
    time_limit: float | None = None,
) -> Audit:
    """Decide whether an inequality, with the sense "<=" or ">=", holds at every point of the model.

    If so, the certificate proves that the model with the opposite inequality added, `Audit.problem`, has no point.
    A cut with a continuous term has no such opposite, so there the objective of `Audit.problem` is its left side.

    >>> audit_cut(Problem("max", [0, 0], [([2, 2], "<=", 5)]), [1, 1], "<=", 2)
    <Audit: confirmed: no integer point violates the cut>
    """
    require_problem(problem)
    if sense not in ("<=", ">="):
        raise InputError(f"sense: expected '<=' or '>=', found {quote(str(sense))}")
    [row] = Problem("max", problem.objective, [(coefficients, sense, rhs, "cut")], names=problem.names).rows
    end, sign = exact(rhs, "rhs"), 1 if sense == "<=" else -1
    asked = _question(problem, row, end, sign)

    def violates(y: Solution) -> bool:
        return sign * (row.at(y) - end) > 0

    result = solved(asked, checked_options(asked, "auto", time_limit), None, violates)
    point, kind = result.solution, "feasible" if problem.continuous else "integer"
    if point is not None and result.ray is not None:
        point = past(end, asked, point, result.ray)
    if point is not None and violates(point):
        amount = sign * (row.at(point) - end)
        reason = f"the cut removes {'a' if problem.continuous else 'an'} {kind} point, by {show(amount)}"
        return Audit(Finding.REFUTED, reason, problem, point=point, amount=amount)
    if result.status is Status.LIMIT:
        return Audit(Finding.UNDECIDED, "the run stopped early", problem)
    return Audit(Finding.CONFIRMED, f"no {kind} point violates the cut", asked, certificate=result.certificate)


def _question(problem: Problem, cut: Row, end: Fraction, sign: int) -> Problem:
    """A model whose answer decides the cut."""
    terms, zero = dict(cut.terms), Fraction(0)
    if terms.keys() & problem.continuous:
        left = tuple(terms.get(j, zero) for j in range(len(problem.names)))
        return replace(problem, sense=Sense.MAX if sign > 0 else Sense.MIN, objective=left, constant=zero)
    step = Fraction(1, lcm(end.denominator, *(a.denominator for a in terms.values())))
    opposite = Row("violates_cut", cut.terms, *((end + step, None) if sign > 0 else (None, end - step)))
    return replace(problem, objective=(zero,) * len(problem.names), constant=zero, rows=(*problem.rows, opposite))
