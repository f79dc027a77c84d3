"""Warn if an answer turns on rounding errors in the model's floats, as when equations are redundant only up to those.

The test is to loosen each row that has such floats by a rounding error, and to solve again. It changes no answer.
"""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificate.vectors import Solution, Value
from ..errors import ModelWarning, listing
from ..model.floats import ROUNDING_ERROR, is_full_length, lost_to_cancellation
from ..model.problem import Bounds, Problem, Row, Sense, Terms, bound_rows, violations
from ..model.verdict import Status
from ..output import as_float
from ..result import Limit, Result
from . import tuning
from .methods import Method
from .run import Options, run

_NOTABLE = Fraction(1, 10**6)  # of the size of the objective's continuous terms. A lesser gain is itself only rounding


def warn_if_fragile(problem: Problem, result: Result, options: Options, seconds_used: float) -> Limit | None:
    """Give the limit that stopped the second solve, if any. It gets the time left, and a few times the nodes."""
    if not problem.has_long_floats or result.status not in (Status.OPTIMAL, Status.INFEASIBLE):
        return None
    point = result.solution or (0,) * len(problem.names)
    errors = [_rounding_error(row, point) for row in (*problem.rows, *bound_rows(problem))]
    continuous = set(problem.continuous)
    least_gain = _NOTABLE * _size(tuple((j, b) for j, b in enumerate(problem.objective) if j in continuous), point)
    if not any(errors) or _duals_limit_gain(result, errors, least_gain):
        return None

    def changes_answer(y: Solution) -> bool:
        sign = 1 if problem.sense is Sense.MAX else -1
        return result.objective is None or sign * (problem.value(y) - result.objective) > least_gain

    again = Options(
        Method.AUTO,
        time_limit=None if options.time_limit is None else options.time_limit - seconds_used,
        point=result.solution,
        node_limit=tuning.LOOSENED_NODE_FACTOR * result.nodes + tuning.LOOSENED_NODES,
        enough=changes_answer,
        guide=options.guide,
    )
    loose = run(_loosened(problem, errors), again)
    if loose.solution is not None and changes_answer(loose.solution):
        warnings.warn(_message(problem, result, loose.solution), ModelWarning, stacklevel=3)
    return loose.limit


def _size(terms: Terms, point: Solution) -> int | Fraction:
    """About how large the terms are at this point, or at a point of ones if that is more."""
    return sum(abs(a) * max(1, abs(int(point[j]))) for j, a in terms)


def _rounding_error(row: Row, point: Solution) -> Fraction:
    """A power of 2 times `ROUNDING_ERROR`, so that a loosened row stays short. It is 0 for a row of short numbers."""
    ends = [end for end in (row.lower, row.upper) if end]
    if not any(map(is_full_length, (*ends, *(a for _, a in row.terms)))):
        return Fraction(0)
    size = Fraction(_size(row.terms, point) + max(map(abs, ends), default=0))
    greatest = max((abs(a) for _, a in row.terms), default=Fraction(1))
    size += max((lost_to_cancellation(end, greatest) for end in ends), default=0) / ROUNDING_ERROR
    return ROUNDING_ERROR * Fraction(2) ** (size.numerator.bit_length() - size.denominator.bit_length())


def _duals_limit_gain(result: Result, errors: Sequence[Fraction], most: Value) -> bool:
    """Whether weak duality shows that loosening a linear program gains no more than this."""
    if result.duals is None or result.reduced_costs is None:
        return False
    rates = (*result.duals, *result.reduced_costs)
    return sum(abs(as_float(rate)) * as_float(error) for rate, error in zip(rates, errors, strict=True)) <= most


def _loosened(problem: Problem, errors: Sequence[Fraction]) -> Problem:
    def wider(lower: Fraction | None, upper: Fraction | None, error: Fraction) -> Bounds:
        return None if lower is None else lower - error, None if upper is None else upper + error

    on_rows, on_bounds = errors[: len(problem.rows)], errors[len(problem.rows) :]
    rows = [Row(r.name, r.terms, *wider(r.lower, r.upper, e)) for r, e in zip(problem.rows, on_rows, strict=True)]
    bounds = [wider(*ends, e) for ends, e in zip(problem.bounds, on_bounds, strict=True)]
    return replace(problem, rows=tuple(rows), bounds=tuple(bounds))


def _message(problem: Problem, result: Result, better: Solution) -> str:
    names = [row.name for row, _ in violations(problem, better)]
    if result.objective is None:
        change = "the model is feasible"
    else:
        new, old = as_float(problem.value(better)), as_float(result.objective)
        change = f"the objective reaches {new:.15g}, and not {old:.15g}"
    return (
        "the answer is exact, but it turns on the last digits of floats. "
        f"With a rounding error allowed in these rows or bounds, {change}: {listing(names)}"
    )
