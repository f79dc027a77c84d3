"""What is claimed: gather it from the arguments of `audit`, and read an inexact value as an exact one."""

import os
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from numbers import Rational

from ..answers import Result, Status
from ..errors import InputError, quote
from ..model import Number, Problem, as_point, exact, items, show, vector
from ..model.floats import computed
from ..sparse import objective_step
from .printed import span
from .solutions.columns import column_index, is_numbered_helper, own_positions
from .solutions.file import Stated
from .solutions.formats import read_solution

CLAIMS = ("optimal", "feasible", "infeasible", "unbounded")
_SUM_ERROR = Fraction(1, 2**51)  # of a sum of doubles, relative to the size of its terms


def gather(problem: Problem, solution: object, status: str | None, value: Number | None) -> Stated:
    if status not in (None, *CLAIMS):
        raise InputError(f"status: expected optimal, feasible, infeasible or unbounded, found {quote(str(status))}")
    if status in ("infeasible", "unbounded"):
        if solution is not None or value is not None:
            raise InputError(f"the claim '{status}' takes no solution and no value")
        return Stated(Status(status), None, None)
    if solution is None and status == "feasible":
        raise InputError("the claim 'feasible' needs a point")
    if solution is None and value is None:
        raise InputError("there is no claim: give a solution, a value, or the status 'infeasible' or 'unbounded'")
    if isinstance(solution, str | os.PathLike) or hasattr(solution, "read"):
        claim = read_solution(problem, solution)  # type: ignore[arg-type]
    elif isinstance(solution, Result):
        point = None if solution.ray else solution.solution
        claim = Stated(solution.status, None if point is None else tuple(map(Fraction, point)), None)
        if claim.point is None and claim.status is Status.LIMIT:
            raise InputError("there is no claim: the result has no point")
    elif isinstance(solution, Mapping):
        claim = Stated(Status.OPTIMAL, _by_name(problem, solution), None)
    elif solution is not None:
        claim = Stated(Status.OPTIMAL, _by_position(problem, items(solution, "solution")), None)
    else:
        claim = Stated(Status.OPTIMAL, None, None)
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


def exact_value(problem: Problem, claim: Stated, tolerance: Fraction) -> tuple[Fraction, Fraction]:
    """The value that a printed or floating-point one stands for, and how far from it the true one may be.

    A ratio is taken as it is. An objective with a continuous term takes all values, so there is none to round to.
    """
    value = exact(claim.value, "value")
    if "/" in str(claim.value):
        return value, Fraction(0)
    lost = _lost_in_print(problem, claim, value)
    if any(problem.objective[j] for j in problem.continuous):
        return value, tolerance * max(Fraction(1), abs(value)) + lost
    if lost > tolerance:
        return value, lost + tolerance
    return _nearest_value(problem, claim, value, tolerance), lost


def _lost_in_print(problem: Problem, claim: Stated, value: Fraction) -> Fraction:
    """How far a solver's value may be from its point's: it is a sum of doubles, printed to so many digits."""
    if claim.value_digits is None or claim.point is None:
        return Fraction(0)
    low, high = span(value, claim.value_digits)
    terms = sum(abs(b * y) for b, y in zip(problem.objective, claim.point, strict=True)) + abs(problem.constant)
    return max(value - low, high - value) + terms * _SUM_ERROR


def _nearest_value(problem: Problem, claim: Stated, value: Fraction, tolerance: Fraction) -> Fraction:
    _, digits, exponent = Decimal(str(claim.value).lower().replace("d", "e")).as_tuple()
    if claim.point is not None and isinstance(exponent, int) and exponent:
        printing = Fraction(10) ** exponent / 2 if len(digits) >= 6 else 0
        if abs(value - problem.value(claim.point)) <= printing + tolerance:
            return problem.value([round(y) for y in claim.point])
    step = objective_step(problem)
    nearest = problem.constant + (step and round((value - problem.constant) / step) * step)
    inexact = bool(exponent) and abs(value - nearest) <= tolerance * max(1, sum(map(abs, problem.objective)))
    return nearest if inexact else value
