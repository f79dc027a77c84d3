"""Judge what another solver says about a model, or a cut that it made."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from math import lcm

from ..api import checked_options, require_problem
from ..engine.run import run
from ..result import Limit, Result
from ..trusted.checker import Status
from ..trusted.errors import InputError, quote
from ..trusted.numerals import show
from ..trusted.problem import Coefficients, Problem, Row, Sense, violations
from ..trusted.text import Source
from ..trusted.values import Number, exact
from .claim import exact_value, gather
from .points import confirm_violation, confirmed_value

TOLERANCE = Fraction(1, 10**5)  # the loosest integrality tolerance of the four solvers whose files are read, GLPK's


class Finding(StrEnum):
    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


@dataclass(frozen=True, repr=False)
class Audit:
    """A verdict with its evidence.

    `row` and `amount` name a row or bound that the claimed point breaks. `point` is a point that the claim says cannot
    exist. `certificate` is about `problem`. `notes` tell what was rounded before the exact judgement.
    """

    verdict: Finding
    reason: str
    problem: Problem
    row: str | None = None
    amount: Fraction | None = None
    point: tuple[int, ...] | None = None
    notes: tuple[str, ...] = ()
    certificate: str | None = None

    def __bool__(self) -> bool:
        """So that ``assert audit(...)`` passes only when the claim is confirmed."""
        return self.verdict is Finding.CONFIRMED

    def __repr__(self) -> str:
        return f"<Audit: {self.verdict}: {self.reason}>"


def audit(
    problem: Problem,
    solution: Iterable[Number] | Mapping[str, Number] | Source | Result | None = None,
    *,
    status: str | None = None,
    value: Number | None = None,
    tolerance: Number = TOLERANCE,
    time_limit: float | None = None,
) -> Audit:
    """Judge the claim that a point or value is optimal, or that the model is "infeasible" or "unbounded".

    `solution` is a point, by position or by name, or a solution file. With ``status="feasible"`` it need not be
    optimal. An entry within `tolerance` of an integer is first rounded to it.

    >>> audit(Problem("max", [1, 1], [([2, 2], "<=", 5)]), [1.9999999, 1])
    <Audit: refuted: the point violates 'c1' by 1>
    """
    checked_options(problem, "auto", time_limit)
    slack = exact(tolerance, "tolerance")
    if not 0 <= slack < Fraction(1, 2):
        raise InputError("tolerance: must be at least 0 and less than 1/2")
    claim = gather(problem, solution, status, value)
    claimed = None if claim.value is None else exact_value(problem, claim, slack)
    point = None if claim.point is None else tuple(round(y) for y in claim.point)
    moves = [abs(y - z) for y, z in zip(claim.point or (), point or (), strict=True)]
    for name, y, move in zip(problem.names, claim.point or (), moves, strict=False):
        if move > slack:
            return Audit(Finding.REFUTED, f"{quote(name)} is {show(y)}, not an integer", problem, row=name, amount=move)

    notes = []
    if count := sum(map(bool, moves)):
        size = f"by at most {float(max(moves)):.2g} (tolerance {float(slack):g})"
        notes.append(f"rounded {count} of the values to integers, {size}")
    found = None if point is None else _by_point(problem, point, claimed, claim.status)
    if claimed is not None and claimed != exact(claim.value, "value") and (found is None or found.row is None):
        notes.append(f"read the value {claim.value} as {show(claimed)}")
    if found is None:
        found = _by_solving(
            problem, point, claimed if point is None else problem.value(point), claim.status, time_limit
        )
    return replace(found, notes=tuple(notes))


def _by_point(problem: Problem, point: Sequence[int], claimed: Fraction | None, status: Status) -> Audit | None:
    """The verdict, if the point alone decides it."""
    for row, amount in violations(problem, point):
        confirm_violation(row, amount, point)
        what = quote(row.name) if row in problem.rows else f"the bound on {quote(row.name)}"
        reason = f"the point violates {what} by {show(abs(amount))}"
        return Audit(Finding.REFUTED, reason, problem, row=row.name, amount=abs(amount))
    value = confirmed_value(problem, point)
    if claimed is not None and claimed != value:
        return Audit(Finding.REFUTED, f"the point's value is {show(value)}, not {show(claimed)}", problem)
    if status is Status.LIMIT:
        return Audit(Finding.CONFIRMED, "the point is feasible; it was not claimed to be optimal", problem)
    return None


def _by_solving(
    problem: Problem, start: Sequence[int] | None, claimed: Fraction | None, status: Status, seconds: float | None
) -> Audit:
    sign = 1 if problem.sense is Sense.MAX else -1

    def refutes(y: Sequence[int]) -> bool:
        return status is Status.INFEASIBLE if claimed is None else sign * problem.value(y) > sign * claimed

    result = _solve(problem, seconds, start, refutes)
    point, bound = result.solution, result.bound
    if point is not None and result.ray is not None and claimed is not None:  # go along the ray, past the claim
        steps = max(0, (claimed - problem.value(point)) // (problem.value(result.ray) - problem.constant) + 1)
        point = tuple(y + steps * d for y, d in zip(point, result.ray, strict=True))

    if result.status is not Status.LIMIT:
        reason = f"the model is {result.status}" if bound is None else f"the optimum is {show(bound)}"
        verdict = Finding.CONFIRMED if (result.status, bound) == (status, claimed) else Finding.REFUTED
    elif bound is None:
        verdict, reason = Finding.UNDECIDED, "the run stopped early"
    else:
        beyond = status is Status.UNBOUNDED or (claimed is not None and sign * claimed > sign * bound)
        verdict = Finding.REFUTED if beyond else Finding.UNDECIDED
        reason = f"the run stopped early, and no point is better than {show(bound)}"
    if point is not None and refutes(point):
        kind = "feasible" if claimed is None else "better"
        reason = f"there is a {kind} point, with value {show(confirmed_value(problem, point))}; {reason}"
        return Audit(Finding.REFUTED, reason, problem, point=point, certificate=result.certificate)
    return Audit(verdict, reason, problem, certificate=result.certificate)


def audit_cut(
    problem: Problem, coefficients: Coefficients, sense: str, rhs: Number, *, time_limit: float | None = None
) -> Audit:
    """Decide whether an inequality, with the sense "<=" or ">=", holds at every integer point of the model.

    If so, the certificate proves that the model with the opposite inequality added, `Audit.problem`, has no point.

    >>> audit_cut(Problem("max", [0, 0], [([2, 2], "<=", 5)]), [1, 1], "<=", 2)
    <Audit: confirmed: no integer point violates the cut>
    """
    require_problem(problem)
    if sense not in ("<=", ">="):
        raise InputError(f"sense: expected '<=' or '>=', found {quote(str(sense))}")
    [row] = Problem("max", problem.objective, [(coefficients, sense, rhs, "cut")], names=problem.names).rows
    end = exact(rhs, "rhs")
    step = Fraction(1, lcm(end.denominator, *(a.denominator for _, a in row.terms)))
    opposite = Row("violates_cut", row.terms, *((end + step, None) if sense == "<=" else (None, end - step)))
    outside = replace(
        problem, objective=(Fraction(0),) * len(problem.names), constant=Fraction(0), rows=(*problem.rows, opposite)
    )
    result = _solve(outside, time_limit, None, lambda _: True)
    if result.solution is not None:
        amount = abs(row.at(result.solution) - end)
        reason = f"the cut removes an integer point, by {show(amount)}"
        return Audit(Finding.REFUTED, reason, problem, point=result.solution, amount=amount)
    if result.status is Status.LIMIT:
        return Audit(Finding.UNDECIDED, "the run stopped early", problem)
    return Audit(Finding.CONFIRMED, "no integer point violates the cut", outside, certificate=result.certificate)


def _solve(
    problem: Problem, seconds: float | None, start: Sequence[int] | None, enough: Callable[[Sequence[int]], bool]
) -> Result:
    result = run(problem, replace(checked_options(problem, "auto", seconds, start=start), enough=enough))
    if result.limit is Limit.INTERRUPT:
        raise KeyboardInterrupt  # an audit is often one of many in a loop, which Ctrl-C should end
    return result
