"""Judge what another solver says about a model."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from ..api import checked_options
from ..result import Result
from ..trusted.errors import InputError
from ..trusted.numerals import show
from ..trusted.problem import Problem
from ..trusted.text import Source
from ..trusted.values import Number, exact
from .claim import exact_value, gather
from .finding import Audit, Finding
from .judge import Judge

__all__ = ["TOLERANCE", "Audit", "Finding", "audit"]  # pickles may name the two classes by this module
TOLERANCE = Fraction(1, 10**5)  # the loosest integrality tolerance of the four solvers whose files are read, GLPK's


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
    optimal. An entry within `tolerance` of an integer is first rounded to it. Continuous variables are then solved
    for exactly, and a value that depends on them may be off by `tolerance`, times its size if that is above 1.

    >>> audit(Problem("max", [1, 1], [([2, 2], "<=", 5)]), [1.9999999, 1])
    <Audit: refuted: the point violates 'c1' by 1>
    """
    checked_options(problem, "auto", time_limit)
    slack = exact(tolerance, "tolerance")
    if not 0 <= slack < Fraction(1, 2):
        raise InputError("tolerance: must be at least 0 and less than 1/2")
    claim = gather(problem, solution, status, value)
    claimed, margin = (None, Fraction(0)) if claim.value is None else exact_value(problem, claim, slack)
    judge = Judge(problem, claim.status, slack, time_limit)
    if claim.point is None:
        found = judge.by_solving(None, claimed, margin)
    else:
        found = judge.of_point(claim.point, claimed, margin)
    if claimed is not None and claimed != exact(claim.value, "value") and found.row is None:
        judge.notes.append(f"read the value {claim.value} as {show(claimed)}")
    return replace(found, notes=tuple(judge.notes))
