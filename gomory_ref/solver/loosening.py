"""Warn if an answer turns on rounding errors in the model's floats, as when equations are redundant only up to those.

The test is to loosen each row that has such floats by a rounding error, and to solve again. It changes no answer.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..answers import Status
from ..errors import listing, warn
from ..model import Bounds, Problem, Row, Sense, Terms, bound_rows, integer_variables, violations
from ..model.floats import ROUNDING_ERROR, is_full_length, lost_to_cancellation
from ..model.origins import origin_of
from ..output import as_float
from ..sparse import Solution, Value, statement
from . import tuning
from .options import Enough, Method, Options
from .run import Run, search

_TURNS = "the answer is exact, but it turns on the last digits of floats."
_NOTABLE = Fraction(1, 10**6)  # of the size of the objective's continuous terms. A lesser gain is itself only rounding
_HIDDEN = Fraction(1, 10**6)  # of a row's size: what a subtraction may have lost, if a later division hides that
_MOST_HIDDEN = Fraction(1, 1000)  # of its least coefficient


def warn_if_fragile(run: Run) -> None:
    """Test a finished run. The further solves get the time that is left, and a few times the first one's nodes."""
    problem, origin = run.problem, origin_of(run.problem)
    if origin.has_long_floats and run.answer.ray is not None:
        _doubt_ray(problem, run.answer.ray)
    if not origin.has_long_floats or run.status not in (Status.OPTIMAL, Status.INFEASIBLE):
        return
    point, optimum, size = run.point or (0,) * len(problem.names), run.objective, len(problem.names)
    rows, integers = (*bound_rows(problem), *problem.rows), set(integer_variables(problem))
    errors = [_rounding_error(row, point, origin.row_errors.get(k - size, 0)) for k, row in enumerate(rows)]
    least_gain = _NOTABLE * _size(tuple((j, b) for j, b in enumerate(problem.objective) if j not in integers), point)
    if not any(errors) or _duals_limit_gain(run, errors, least_gain):
        return

    def changes_answer(y: Solution) -> bool:
        sign = 1 if problem.sense is Sense.MAX else -1
        return optimum is None or sign * (problem.value(y) - optimum) > least_gain

    # To lose a step of an integer variable is worth a wide margin. What continuous ones gain by it does not count.
    is_mixed = 0 < len(integers) < size
    wide = [e and e + _hidden_error(row, point) for row, e in zip(rows, errors, strict=True)] if integers else errors
    better = _best(_loosened(problem, wide), run, run.point, None if is_mixed else changes_answer)
    if better is not None and is_mixed and changes_answer(better):
        narrow = _loosened(problem, errors)
        fixed = [Row("", rows[j].terms, Fraction(better[j]), Fraction(better[j])) for j in sorted(integers)]
        better = _best(replace(narrow, rows=(*narrow.rows, *fixed)), run, None, changes_answer) or better
    if better is not None and changes_answer(better):
        warn(_message(problem, optimum, better))


def _best(problem: Problem, run: Run, start: Solution | None, enough: Enough | None) -> Solution | None:
    nodes, given = tuning.LOOSENED_NODE_FACTOR * run.state.nodes + tuning.LOOSENED_NODES, run.options
    options = Options(Method.AUTO, given.time_limit, point=start, node_limit=nodes, enough=enough, began=given.began)
    return search(problem, replace(options, guide=given.guide, raise_interrupt=given.raise_interrupt)).point


def _doubt_ray(problem: Problem, ray: Solution) -> None:
    gain = abs(problem.value(ray) - problem.constant)
    if gain <= _HIDDEN * max(abs(b) for b in problem.objective) * max(abs(Fraction(d)) for d in ray):
        warn(f"{_TURNS} The model is unbounded only by a gain that a rounding error in the objective could explain")


def _size(terms: Terms, point: Solution) -> int | Fraction:
    """About how large the terms are at this point, or at a point of ones if that is more."""
    return sum(abs(a) * max(1, abs(int(point[j]))) for j, a in terms)


def _rounding_error(row: Row, point: Solution, known: float) -> Fraction:
    """How far off a row may be, with an error that is `known` from its floats. It is 0 for a row of short numbers."""
    ends = [end for end in (row.lower, row.upper) if end]
    if not known and not any(map(is_full_length, (*ends, *(a for _, a in row.terms)))):
        return Fraction(0)
    size = _size(row.terms, point) + max(map(abs, ends), default=0)
    greatest = max((abs(a) for _, a in row.terms), default=Fraction(1))
    lost = max((lost_to_cancellation(end, greatest) for end in ends), default=0)
    return _short(ROUNDING_ERROR * size + lost + Fraction(known))


def _hidden_error(row: Row, point: Solution) -> Fraction:
    least = min((abs(a) for _, a in row.terms), default=Fraction(1))
    return _short(min(_HIDDEN * max(least, _size(row.terms, point)), _MOST_HIDDEN * least))


def _short(error: Fraction) -> Fraction:
    """A power of 2 of about this size, so that a loosened row stays short."""
    return Fraction(2) ** (error.numerator.bit_length() - error.denominator.bit_length())


def _duals_limit_gain(run: Run, errors: Sequence[Fraction], most: Value) -> bool:
    """Whether weak duality shows that loosening a linear program gains no more than this."""
    if run.linear_proof is None or run.status is not Status.OPTIMAL:
        return False
    sides = statement(run.problem)
    return sum(abs(as_float(w)) * as_float(errors[sides[k].place]) for k, w in run.linear_proof.weights.items()) <= most


def _loosened(problem: Problem, errors: Sequence[Fraction]) -> Problem:
    def wider(lower: Fraction | None, upper: Fraction | None, error: Fraction) -> Bounds:
        return None if lower is None else lower - error, None if upper is None else upper + error

    on_bounds, on_rows = errors[: len(problem.names)], errors[len(problem.names) :]
    rows = [Row(r.name, r.terms, *wider(r.lower, r.upper, e)) for r, e in zip(problem.rows, on_rows, strict=True)]
    bounds = [wider(*ends, e) for ends, e in zip(problem.bounds, on_bounds, strict=True)]
    return replace(problem, rows=tuple(rows), bounds=tuple(bounds))


def _message(problem: Problem, optimum: Fraction | None, better: Solution) -> str:
    names = [row.name for row, _ in violations(problem, better)]
    if optimum is None:
        change = "the model is feasible"
    else:
        new, old = as_float(problem.value(better)), as_float(optimum)
        change = f"the objective reaches {new:.15g}, and not {old:.15g}"
    return f"{_TURNS} With a rounding error allowed in these rows or bounds, {change}: {listing(names)}"
