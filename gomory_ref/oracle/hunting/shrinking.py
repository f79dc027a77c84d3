"""Delta debugging of a model, with steps like those of the tool MIP-DD.

Each step is tried on all the parts that it could change, then on halves of them, and so on down to single ones. A
smaller model is kept if the solver has the same kind of fault on it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import trunc

from ...model import ZERO, Problem, Row, show, violations
from ...model.queries import with_numbers
from .faults import Fault, Kind, Solver, trial

Change = Callable[[Sequence[int]], Problem]  # gives the model with some of its parts changed
Step = Callable[[Fault], tuple[Sequence[int], Change]]  # also gives the parts that it can change

_SEARCHED_UP_TO = 30  # variables. A larger model is judged by a known point, which takes no solve


def _without_sides(fault: Fault) -> tuple[Sequence[int], Change]:
    """Drop sides of rows, where row k has the sides 2k and 2k + 1. Bounds stay, since the solver may need them."""
    problem = fault.problem
    sides = [end for row in problem.rows for end in (row.lower, row.upper)]

    def change(chosen: Sequence[int]) -> Problem:
        kept = dict(enumerate(sides)) | dict.fromkeys(chosen)
        rows = (replace(row, lower=kept[2 * k], upper=kept[2 * k + 1]) for k, row in enumerate(problem.rows))
        return replace(problem, rows=tuple(row for row in rows if (row.lower, row.upper) != (None, None)))

    return [k for k, end in enumerate(sides) if end is not None], change


def _without_variables(fault: Fault, *, at_the_point: bool) -> tuple[Sequence[int], Change]:
    """Fix variables at 0, or where the known point has them, so that it stays feasible."""
    problem, size = fault.problem, len(fault.problem.names)
    values = fault.point if at_the_point and fault.point else [0] * size

    def change(chosen: Sequence[int]) -> Problem:
        position = {j: new for new, j in enumerate(sorted(set(range(size)) - set(chosen)) or [0])}
        rows = []
        for row in problem.rows:
            shift = sum((a * values[j] for j, a in row.terms if j not in position), ZERO)
            lower, upper = (None if end is None else end - shift for end in (row.lower, row.upper))
            rows.append(Row(row.name, tuple((position[j], a) for j, a in row.terms if j in position), lower, upper))
        return Problem(
            problem.sense,
            [problem.objective[j] for j in position],
            rows,
            bounds=[problem.bounds[j] for j in position],
            names=[problem.names[j] for j in position],
            continuous=[position[j] for j in problem.continuous if j in position],
        )

    return range(size), change


def _simplified(simpler: Callable[[Fraction], int], fault: Fault) -> tuple[Sequence[int], Change]:
    """Replace costs, coefficients, sides and bounds by simpler numbers. A side goes with the other of its equation."""
    problem, numbers = fault.problem, dict[int, Fraction]()
    with_numbers(problem, lambda x: numbers.setdefault(len(numbers), x))  # which notes each by its place

    def change(chosen: Sequence[int]) -> Problem:
        places, wanted = iter(numbers), set(chosen)
        return with_numbers(problem, lambda x: Fraction(simpler(x)) if next(places) in wanted else x)

    return [k for k, x in numbers.items() if simpler(x) != x], change


def _sign(x: Fraction) -> int:
    return (x > 0) - (x < 0)


def _first_digit(x: Fraction) -> int:
    unit: int = 10 ** (len(show(abs(trunc(x)))) - 1)
    return trunc(x / unit) * unit


def _one_less(x: Fraction) -> int:
    return trunc(x) - _sign(x) * (1 <= abs(x) < 10)


_OF_PARTS: list[Step] = [
    partial(_without_variables, at_the_point=True),  # first, since this does most to shorten the solver's runs
    _without_sides,
    partial(_without_variables, at_the_point=False),
]
_SIMPLER: list[Callable[[Fraction], int]] = [lambda _: 0, _sign, _first_digit, lambda x: trunc(x / 2), _one_less]
_OF_NUMBERS: list[Step] = [partial(_simplified, simpler) for simpler in _SIMPLER]


def shrinking(solver: Solver, fault: Fault) -> Iterator[Fault]:
    """The smallest fault so far, after each run of the solver. Numbers are tried only once no part can go."""
    tried, steps = {fault.problem}, _OF_PARTS
    while True:
        before = fault
        for step in steps:
            for latest in _in_batches(step, solver, fault, tried):
                yield (fault := latest)
        if fault is before and steps is _OF_NUMBERS:
            return
        steps = _OF_NUMBERS if fault is before else _OF_PARTS


def _in_batches(step: Step, solver: Solver, fault: Fault, tried: set[Problem]) -> Iterator[Fault]:
    parts, change = step(fault)
    size = len(parts)
    while size:
        start = 0
        while start < len(parts):
            problem, smaller = change(parts[start : start + size]), None
            if problem not in tried and not _is_crossed(problem):
                tried.add(problem)
                smaller = _same_fault(solver, fault, problem)
                yield (fault := smaller or fault)
            if smaller:
                parts, change = step(fault)
            else:
                start += size
        size = min(size // 2, len(parts))


def _is_crossed(problem: Problem) -> bool:
    pairs = (*problem.bounds, *((row.lower, row.upper) for row in problem.rows))
    return any(lower is not None and upper is not None and lower > upper for lower, upper in pairs)


def _same_fault(solver: Solver, fault: Fault, problem: Problem) -> Fault | None:
    known: Mapping[str, int | Fraction] = dict(zip(fault.problem.names, fault.point or (), strict=False))
    point = tuple(known.get(name, 0) for name in problem.names)
    needs_no_search = fault.audit is None or len(problem.names) > _SEARCHED_UP_TO
    needs_no_search &= fault.kind is not Kind.WRONG_VALUE and fault.variety != "unbounded"
    found = trial(solver, problem, [point] * (not any(violations(problem, point))) if needs_no_search else None)
    if not isinstance(found, Fault) or (found.kind, found.variety) != (fault.kind, fault.variety):
        return None
    return found if found.hard >= fault.hard else None
