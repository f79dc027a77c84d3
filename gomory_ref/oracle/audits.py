"""Judge what another solver says about a model."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from ..answers import Result, Status
from ..errors import InputError, listing
from ..model import Number, Problem, Source, exact, show
from ..model.origins import origin_of
from ..model.queries import negated, with_numbers
from ..model.ratios import likely_ratio
from ..solver.options import Options, checked_options
from .claim import exact_value, gather
from .finding import Audit, Finding
from .judge import Judge, Witnesses
from .solutions.file import Misreading, Stated

__all__ = ["TOLERANCE", "Audit", "Finding", "audit"]  # pickles may name the two classes by this module
TOLERANCE = Fraction(1, 10**5)  # the loosest integrality tolerance among the solvers whose files are read
_INEXACTNESS = Fraction(1, 1000)  # a continuous value that is off by this share is wrong, and not merely inexact


def audit(
    problem: Problem,
    solution: Iterable[Number] | Mapping[str, Number] | Source | Result | None = None,
    *,
    status: Status | Literal["optimal", "feasible", "infeasible", "unbounded"] | None = None,
    value: Number | None = None,
    tolerance: Number | None = None,
    time_limit: float | None = None,
) -> Audit:
    """Judge the claim that a point or value is optimal, or that the model is "infeasible" or "unbounded".

    `solution` is a point, by position or by name, or a solution file. With ``status="feasible"`` it need not be
    optimal. An entry within `tolerance` of an integer is first rounded to it. Continuous variables are then solved
    for exactly, and a value that depends on them may be off by `tolerance`, times its size if that is above 1.
    The default is 1e-5, and 1e-3 for the continuous entries. A tolerance that is given holds for those too.
    A number in a solver's file stands for every number that the solver would print the same.

    >>> audit(Problem("max", [1, 1], [([2, 2], "<=", 5)]), [1.9999999, 1])
    <Audit: refuted: the point violates 'c1' by 1>
    """
    limits = checked_options(problem, "auto", time_limit)
    slack = None if tolerance is None else exact(tolerance, "tolerance")
    if slack is not None and not 0 <= slack < Fraction(1, 2):
        raise InputError("tolerance: must be at least 0 and less than 1/2")
    claim = gather(problem, solution, status, value)
    found = judged(problem, claim, slack, limits)
    if found.verdict is Finding.REFUTED:
        notes = [f"the solver may have read another model: {each}" for each in origin_of(problem).differences]
        found = replace(found, notes=(*found.notes, *notes))
    meant, changes = _with_fractions(problem)
    if changes and found.verdict is not Finding.UNDECIDED:
        other = judged(meant, claim, slack, limits)
        if other.verdict not in (found.verdict, Finding.UNDECIDED):
            turn = f"the verdict turns on rounding: if the model has {listing(changes)}, the claim is {other.verdict}"
            return replace(found, notes=(*found.notes, f"{turn}. --fractions reads it so"))
    return found


def judged(
    problem: Problem, claim: Stated, tolerance: Fraction | None, limits: Options, witnesses: Witnesses = None
) -> Audit:
    """The verdict on a claim. If the model's file led the solver to misstate the value, only the point counts."""
    found = _as_stated(problem, claim, tolerance, limits, witnesses)
    if found.verdict is not Finding.REFUTED or found.row is not None or claim.value is None:
        return found
    for misreading in claim.misreadings:
        seen = _misread(problem, misreading)
        if seen == problem:
            continue
        if _as_stated(seen, claim, tolerance, limits, witnesses).verdict is not Finding.REFUTED:
            found = _as_stated(problem, replace(claim, value=None), tolerance, limits, witnesses)
            note = f"the stated value {misreading.value}, which this solver does with some files"
            return replace(found, notes=(*found.notes, note))
    return found


def _with_fractions(problem: Problem) -> tuple[Problem, list[str]]:
    """The model with fractions for the decimals that look like rounded ones, and each change in words."""
    found: dict[Fraction, Fraction | None] = {}

    def meant(value: Fraction) -> Fraction:
        if value.denominator > 1 and value not in found:
            found[value] = likely_ratio(value)
        return found.get(value) or value

    changed = with_numbers(problem, meant)
    return changed, [f"{Decimal(x.numerator) / x.denominator} for {show(ratio)}" for x, ratio in found.items() if ratio]


def _misread(problem: Problem, misreading: Misreading) -> Problem:
    if misreading is Misreading.OPPOSITE:
        return negated(problem)
    return replace(problem, constant=Fraction(0) if misreading is Misreading.NO_CONSTANT else -problem.constant)


def _as_stated(problem: Problem, claim: Stated, given: Fraction | None, limits: Options, witnesses: Witnesses) -> Audit:
    tolerance = TOLERANCE if given is None else given
    lost_in_print = 0 if claim.digits is None else Fraction(5, 10**claim.digits)
    inexactness = _INEXACTNESS if given is None else given + lost_in_print
    claimed, margin = (None, Fraction(0)) if claim.value is None else exact_value(problem, claim, tolerance)
    judge = Judge(problem, claim, tolerance, inexactness, limits, witnesses)
    if claim.point is None:
        found = judge.by_solving(None, claimed, margin)
    else:
        found = judge.of_point(claim.point, claimed, margin)
    if claimed is not None and claimed != exact(claim.value, "value") and found.row is None:
        judge.notes.append(f"read the value {claim.value} as {show(claimed)}")
    return replace(found, notes=tuple(judge.notes))
