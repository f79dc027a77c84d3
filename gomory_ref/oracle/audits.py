"""`audit`: the claim that its arguments make about a model, and the verdict on that with its notes."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Literal

from ..answers import Result, Status
from ..errors import InputError, listing, quote
from ..model import Number, Problem, Source, as_point, exact, items, show, vector
from ..model.floats import computed
from ..model.origins import origin_of
from ..model.queries import with_numbers
from ..model.ratios import likely_ratio
from ..solver.options import checked_options
from .finding import Audit, Finding
from .judge import judged
from .solutions.columns import column_index, is_numbered_helper, own_positions
from .solutions.file import Stated
from .solutions.formats import read_solution

__all__ = ["Audit", "Finding", "audit"]  # pickles may name the two classes by this module
CLAIMS = ("optimal", "feasible", "infeasible", "unbounded")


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


def gather(problem: Problem, solution: object, status: str | None = None, value: Number | None = None) -> Stated:
    """The claim that these arguments of `audit` make."""
    if status not in (None, *CLAIMS):
        raise InputError(f"status: expected optimal, feasible, infeasible or unbounded, found {quote(str(status))}")
    if status in ("infeasible", "unbounded"):
        if solution is not None or value is not None:
            raise InputError(f"the claim '{status}' takes no solution and no value")
        return Stated(Status(status))
    if solution is None and status == "feasible":
        raise InputError("the claim 'feasible' needs a point")
    if solution is None and value is None:
        raise InputError("there is no claim: give a solution, a value, or the status 'infeasible' or 'unbounded'")
    if isinstance(solution, str | os.PathLike) or hasattr(solution, "read"):
        claim = read_solution(problem, solution)  # type: ignore[arg-type]
    elif isinstance(solution, Result):
        point = None if solution.ray else solution.solution
        claim = Stated(solution.status, None if point is None else tuple(map(Fraction, point)))
        if claim.point is None and claim.status is Status.LIMIT:
            raise InputError("there is no claim: the result has no point")
    elif isinstance(solution, Mapping):
        claim = Stated(Status.OPTIMAL, _by_name(problem, solution))
    elif solution is not None:
        claim = Stated(Status.OPTIMAL, _by_position(problem, items(solution, "solution")))
    else:
        claim = Stated(Status.OPTIMAL)
    if claim.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        if status is not None or value is not None:
            raise InputError(f"the solution says '{claim.status}', so it takes no other status or value")
        return claim
    if value is not None:
        number = exact(value, "value")
        ratio = f"{show(number.numerator)}/{show(number.denominator)}"
        word = ratio if isinstance(value, Rational) else str(value).strip()
        claim = replace(claim, value=word, value_digits=None, misreadings=())
    return claim if status is None else replace(claim, status=Status.LIMIT if status == "feasible" else Status.OPTIMAL)


def _by_name(problem: Problem, point: Mapping[object, object]) -> tuple[Fraction, ...]:
    """A point from its entries by name. A solver that read the model from a file may name that file's columns."""
    position: dict[object, int | None] = dict.fromkeys(filter(is_numbered_helper, point)) | column_index(problem)
    entries = [(position.get(key, key), computed(y)) for key, y in point.items()]
    return as_point(problem, {key: y for key, y in entries if key is not None}, "solution")


def _by_position(problem: Problem, entries: list[object]) -> tuple[Fraction, ...]:
    numbers = vector(list(map(computed, entries)), "solution")
    positions = own_positions(problem, numbers)
    return as_point(problem, numbers if positions is None else [numbers[k] for k in positions], "solution")


def _with_fractions(problem: Problem) -> tuple[Problem, list[str]]:
    """The model with fractions for the decimals that look like rounded ones, and each change in words."""
    found: dict[Fraction, Fraction | None] = {}

    def meant(value: Fraction) -> Fraction:
        if value.denominator > 1 and value not in found:
            found[value] = likely_ratio(value)
        return found.get(value) or value

    changed = with_numbers(problem, meant)
    return changed, [f"{Decimal(x.numerator) / x.denominator} for {show(ratio)}" for x, ratio in found.items() if ratio]
