"""Why a model is infeasible: a set of its rows and bounds that has no point, and from which none can be dropped.

This is the deletion filter. Leave out one member and solve. If there is a point, that member is needed. If there is
none, keep only the members that the new proof uses. A member is known by its place: the bounds first, then the rows.
"""

from collections.abc import Set
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ..certificate.vectors import Solution
from ..certificate.vipr.checking import check_our_own
from ..certificate.vipr.excerpt import Excerpt
from ..errors import LimitReached
from ..model.problem import Problem, Row, require_problem
from .series import Series


@dataclass(frozen=True, repr=False, kw_only=True)
class Conflict:
    """Rows and variables' bounds, by name, that cannot hold together at a point with the model's integrality.

    `problem` has these alone, over the model's variables and with no objective. `certificate` proves it infeasible.
    `points` has an entry for each row and then each bound: a checked point that satisfies all the other members. It is
    None for a member that a limit left untried, and then the set is not known to be `minimal`.
    """

    __module__ = "gomory_ref"

    rows: tuple[str, ...]
    bounds: tuple[str, ...]
    minimal: bool
    problem: Problem
    certificate: str
    points: tuple[Solution | None, ...]

    def __repr__(self) -> str:
        return f"<Conflict: rows {list(self.rows)}, bounds {list(self.bounds)}{', not minimal' * (not self.minimal)}>"


def conflict(problem: Problem, time_limit: float | None = None) -> Conflict | None:
    """A minimal conflict of an infeasible model, or None for a feasible one.

    A time limit or Ctrl-C gives the set so far. If the model is not yet known to be infeasible, there is no such set,
    and `LimitReached` or `KeyboardInterrupt` is raised.

    >>> conflict(Problem("max", {"x": 1}, [([2], ">=", 1, "some"), ([3], "<=", 2, "few"), ([1], "<=", 9, "lots")]))
    <Conflict: rows ['some', 'few'], bounds []>
    """
    require_problem(problem)
    series = Series(time_limit)
    outcome = _attempt(problem, set(range(len(problem.names) + len(problem.rows))), series)
    if not isinstance(outcome, _Refutation):
        return None
    refutation, points = outcome, dict[int, Solution]()
    with suppress(LimitReached, KeyboardInterrupt):
        while untried := refutation.members - points.keys():
            member = max(untried)  # rows before bounds, since a model with few bounds is harder to solve
            outcome = _attempt(problem, refutation.members - {member}, series)
            if isinstance(outcome, _Refutation):
                refutation = outcome
            else:
                points[member] = outcome
    return _concluded(problem, refutation, points)


@dataclass(frozen=True)
class _Refutation:
    """The proof that a submodel has no point. `variables` and `places` take its numbers to the whole model's."""

    proof: Excerpt
    variables: list[int]
    places: list[int]

    @property
    def members(self) -> set[int]:
        return {self.places[place] for place in self.proof.places}


def _attempt(problem: Problem, members: Set[int], series: Series) -> Solution | _Refutation:
    """Solve the members alone, over just the variables that they mention."""
    size = len(problem.names)
    rows = sorted(place for place in members if place >= size)
    mentioned = {j for place in rows for j, _ in problem.rows[place - size].terms}
    variables = sorted(mentioned | {place for place in members if place < size})
    submodel = _submodel(problem, members, variables)
    result = series.solve(submodel)
    if result.solution is None:
        return _Refutation(Excerpt(submodel, result.certificate), variables, variables + rows)
    values = dict.fromkeys(problem.continuous, Fraction(0)) | dict(zip(variables, result.solution, strict=True))
    return tuple(values.get(j, 0) for j in range(size))


def _submodel(problem: Problem, members: Set[int], variables: list[int]) -> Problem:
    position = {j: k for k, j in enumerate(variables)}
    rows = [row for place, row in enumerate(problem.rows, len(problem.names)) if place in members]
    return Problem(
        problem.sense,
        {},
        [Row(row.name, tuple((position[j], a) for j, a in row.terms), row.lower, row.upper) for row in rows],
        bounds=[problem.bounds[j] if j in members else (None, None) for j in variables],
        names=[problem.names[j] for j in variables],
        continuous=[position[j] for j in problem.continuous if j in position],
    )


def _concluded(problem: Problem, refutation: _Refutation, points: dict[int, Solution]) -> Conflict:
    """State the last proof for its members over all the variables, and have it checked."""
    size, members = len(problem.names), refutation.members
    rows, bounds = sorted(p for p in members if p >= size), sorted(p for p in members if p < size)
    submodel = _submodel(problem, members, list(range(size)))
    moved = {j: j for j in bounds} | {place: size + k for k, place in enumerate(rows)}
    places = {place: moved[refutation.places[place]] for place in refutation.proof.places}
    certificate = refutation.proof.certificate(submodel, refutation.variables, places)
    check_our_own(submodel, certificate)
    return Conflict(
        rows=tuple(row.name for row in submodel.rows),
        bounds=tuple(problem.names[j] for j in bounds),
        minimal=members <= points.keys(),
        problem=submodel,
        certificate=certificate,
        points=tuple(points.get(place) for place in rows + bounds),
    )
