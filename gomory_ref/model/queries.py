"""Small questions about a `Problem` and changes to one, for the code around the gate. The gate uses none of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError, listing
from .hints import Bounds
from .problem import ONE, Problem, Row, Sense, by_position


def require_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, found {type(problem).__name__}; read(path) makes one from a file")


def require_pure(problem: Problem, what: str) -> None:
    if problem.continuous:
        raise InputError(
            f"{what} follows the paper, which has no continuous variables, and this model has "
            f"{listing([problem.names[j] for j in problem.continuous])}. Solve it with the method auto"
        )


def integer_variables(problem: Problem) -> tuple[int, ...]:
    continuous = set(problem.continuous)
    return tuple(j for j in range(len(problem.names)) if j not in continuous)


def as_point(problem: Problem, point: object, where: str) -> tuple[Fraction, ...]:
    """A point given by position, or by name with 0 for what is left out."""
    return by_position(point, {name: j for j, name in enumerate(problem.names)}, where)


def bound_rows(problem: Problem) -> list[Row]:
    """The bounds, as one row for each variable."""
    return [Row(name, ((j, ONE),), *problem.bounds[j]) for j, name in enumerate(problem.names)]


def violations(problem: Problem, point: Sequence[int | Fraction]) -> Iterator[tuple[Row, Fraction]]:
    """Each row or bound that a point breaks, with the amount: positive if above it, negative if below."""
    for row in (*problem.rows, *bound_rows(problem)):
        left = row.at(point)
        if row.upper is not None and left > row.upper:
            yield row, left - row.upper
        elif row.lower is not None and left < row.lower:
            yield row, left - row.lower


def negated(problem: Problem) -> Problem:
    """The model with the opposite sense and objective, and so with the same optima."""
    sense = Sense.MIN if problem.sense is Sense.MAX else Sense.MAX
    return replace(problem, sense=sense, objective=tuple(-b for b in problem.objective), constant=-problem.constant)


def with_numbers(problem: Problem, new: Callable[[Fraction], Fraction]) -> Problem:
    """The model with a function applied to each number that is not 0. The two sides of an equation are one number."""

    def ends(lower: Fraction | None, upper: Fraction | None) -> Bounds:
        low = lower and new(lower)
        return low, low if lower == upper else upper and new(upper)

    rows = [Row(r.name, tuple((j, new(a)) for j, a in r.terms), *ends(r.lower, r.upper)) for r in problem.rows]
    bounds, objective = tuple(ends(*pair) for pair in problem.bounds), tuple(b and new(b) for b in problem.objective)
    return replace(problem, objective=objective, rows=tuple(rows), bounds=bounds, constant=new(problem.constant))
