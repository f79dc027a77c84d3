"""What an inexact entry or value stands for. A printed number stands for every number that prints the same."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor, log10

from ..model import Bounds, Problem, Row, exact, integer_variables
from ..sparse import Solution, objective_step
from .solutions.file import Stated

Span = tuple[Fraction, Fraction]
_SUM_ERROR = Fraction(1, 2**51)  # of a sum of doubles, relative to the size of its terms


def span(number: Fraction, digits: int | None) -> Span:
    """The least and greatest number that may print as this one.

    >>> [*map(str, span(Fraction(2_000_020), 6))], [*map(str, span(Fraction(-1_000_000), 6))]
    (['2000015', '2000025'], ['-1000005', '-1999999/2'])
    """
    size = abs(number)
    if digits is None or not size:
        return number, number
    guess = floor(log10(size.numerator) - log10(size.denominator))
    leading = next(power for k in (1, 0, -1) if (power := Fraction(10) ** (guess + k)) <= size)
    outward = leading * 5 / 10**digits
    inward = outward / 10 if size == leading else outward
    return (number - inward, number + outward) if number > 0 else (number - outward, number + inward)


def integer_choices(problem: Problem, point: Sequence[Fraction], digits: int | None, off: Fraction) -> dict[int, range]:
    """The integers that each integer variable's entry may stand for, if it may be `off` by so much."""
    spans = {j: span(point[j], digits) for j in integer_variables(problem)}
    return {j: range(ceil(low - off), floor(high + off) + 1) for j, (low, high) in spans.items()}


def size_of(terms: Iterable[tuple[int, Fraction]], point: Solution) -> Fraction:
    """How far a sum moves if each value is off by its own size, or by 1 if that is more."""
    return sum((abs(a) * max(Fraction(1), abs(Fraction(point[j]))) for j, a in terms), Fraction(0))


def confined(problem: Problem, spans: dict[int, Span], values: Span | None = None) -> Problem:
    """The model with these variables, and perhaps its objective, held within their spans."""
    bounds: list[Bounds] = list(problem.bounds)
    for j, (low, high) in spans.items():
        lower, upper = bounds[j]
        bounds[j] = low if lower is None else max(lower, low), high if upper is None else min(upper, high)
    rows = problem.rows
    if values is not None:
        low, high = (end - problem.constant for end in values)
        rows += (Row("the stated value", tuple(enumerate(problem.objective)), low, high),)
    return replace(problem, bounds=tuple(bounds), rows=rows)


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
