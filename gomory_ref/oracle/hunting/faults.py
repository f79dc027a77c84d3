"""One run of a solver on one model: whether it shows a fault, of which kind, and whether tolerances explain that."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from functools import partial
from typing import cast

from ...answers import Result, Status
from ...errors import InputError, printable
from ...model import Number, Problem, Sense, exact, integer_variables, show, violations
from ...model.problem import ONE
from ...solver.options import Method, Options
from ...sparse import Solution
from ..audits import CLAIMS, gather
from ..finding import Audit, Finding, past, solved
from ..judge import TOLERANCE, Witnesses, judged
from ..printed import size_of
from ..solutions.file import NoClaim, NoOptimum, Stated

Solver = Callable[[Problem], object]

_GAP = Fraction(1, 10**4)  # the widest relative gap at which the usual solvers stop
_HUGE = 10**9  # a solver may well miss a point that has a greater entry
_IN_A_LINE = 8  # entries of a point
# The limits of each of our own solves. The nodes nearly always run out before the seconds, so a campaign repeats.
_limits = partial(Options, Method.AUTO, time_limit=60, node_limit=20_000)

_TOLERANCES = "a solver's usual tolerances may explain it"
_LOOSE_STATUS = "the relaxation is unbounded, and many solvers then look no further for the status"
_ENDLESS = "branch and bound need not end when an integer variable lacks a bound"


class Kind(StrEnum):
    CRASH = "crash"
    HANG = "hang"
    UNREADABLE = "unreadable"
    INFEASIBLE_POINT = "infeasible point"
    NOT_OPTIMAL = "not optimal"
    WRONG_VALUE = "wrong value"
    WRONG_STATUS = "wrong status"


class CannotRun(InputError):
    """The solver fails whatever the model is."""


@dataclass(eq=False)
class Failure(Exception):
    """A run that ended badly, with the last lines of its output."""

    kind: Kind
    ending: str
    lines: list[str]


@dataclass(frozen=True, slots=True)
class Fault:
    """What went wrong on a model. It is hard unless it has an `excuse`, which the solver's authors would give.

    Shrinking keeps its `kind` and `variety`, which is the claimed status or how a run ended. `said` is what the solver
    did, in words. `point` is a feasible one, if one is known.
    """

    problem: Problem
    kind: Kind
    variety: str
    said: str
    excuse: str = ""
    audit: Audit | None = None
    point: Solution | None = None
    truth: Result | None = None

    @property
    def hard(self) -> bool:
        return not self.excuse


Outcome = Fault | Finding | None


def trial(solver: Solver, problem: Problem, witnesses: Witnesses = None) -> Outcome:
    """The solver's fault on a model. If it has none, the audit's verdict, or None if there is no answer to audit.

    With `witnesses`, which are feasible points, there is no search for a better point than those.
    """
    try:
        answer = solver(problem)
    except CannotRun:
        raise
    except Failure as failure:
        may_hang = failure.kind is Kind.HANG and any(None in problem.bounds[j] for j in integer_variables(problem))
        said = "\n| ".join([f"The solver {failure.ending}.", *failure.lines])
        return Fault(problem, failure.kind, failure.ending, said, _ENDLESS if may_hang else "")
    except Exception as error:
        return Fault(problem, Kind.CRASH, type(error).__name__, f"The solver raised {type(error).__name__}: {error}")
    try:
        claim, said = _claim(problem, answer)
    except NoOptimum:
        truth = true_answer(problem)
        if truth.status is not Status.OPTIMAL:
            return Finding.UNDECIDED if truth.status is Status.LIMIT else Finding.CONFIRMED
        found = Audit(Finding.REFUTED, "the model has an optimum", problem, certificate=truth.certificate)
        said = "The solver's answer is infeasible or unbounded."
        return Fault(problem, Kind.WRONG_STATUS, "no optimum", said, "", found, truth.solution, truth)
    except NoClaim:
        return None
    found = judged(problem, claim, None, _limits(), witnesses)
    if found.verdict is not Finding.REFUTED:
        return found.verdict
    return _wrong_answer(problem, claim, f"The solver's answer is {said}.", found, witnesses)


def true_answer(problem: Problem) -> Result:
    return solved(problem, _limits())


def _claim(problem: Problem, answer: object) -> tuple[Stated, str]:
    """What a solver claims by the thing that it returns, and that in words."""
    if isinstance(answer, Result):
        answer = None if answer.limit else answer.solution if answer.status == "optimal" else str(answer.status)
    elif hasattr(answer, "status") and hasattr(answer, "x"):
        answer = {0: answer.x, 2: "infeasible", 3: "unbounded"}.get(answer.status)
    if answer is None:
        raise NoClaim("the solver gave no answer")
    if isinstance(answer, str) and answer in CLAIMS:
        return gather(problem, None, answer), answer
    if isinstance(answer, os.PathLike | str) or hasattr(answer, "read"):
        claim = gather(problem, answer)
        status = "feasible" if claim.status is Status.LIMIT else claim.status
        value = "" if claim.value is None else f", with the value {claim.value}"
        point = "" if claim.point is None else f", at {in_words(problem, claim.point, as_floats=True)}"
        return claim, f"a solution file that says {status}{value}{point}"
    if not isinstance(answer, Iterable):
        return gather(problem, None, value=cast(Number, answer)), f"the value {answer}"
    claim = gather(problem, answer if isinstance(answer, Mapping) else list(answer))
    return claim, f"the point {in_words(problem, claim.point or (), as_floats=True)}"


def in_words(problem: Problem, point: Solution, *, as_floats: bool = False) -> str:
    def number(y: int | Fraction) -> str:
        return repr(float(y)) if as_floats and y % 1 and _is_modest([y]) else show(y)

    entries = [f"{printable(name)} = {number(y)}" for name, y in zip(problem.names, point, strict=True)]
    return ",\n".join(", ".join(entries[k : k + _IN_A_LINE]) for k in range(0, len(entries), _IN_A_LINE))


def _wrong_answer(problem: Problem, claim: Stated, said: str, found: Audit, witnesses: Witnesses) -> Fault:
    truth = true_answer(problem) if witnesses is None else None
    best = found.point or next(iter(witnesses or ()), None)
    if truth is not None and truth.solution is not None and (truth.status is not Status.LIMIT or best is None):
        best = truth.solution
    if claim.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        if _relaxation_is_unbounded(problem):
            return Fault(problem, Kind.WRONG_STATUS, claim.status, said, _LOOSE_STATUS, found, best, truth)
        kind, hard = Kind.WRONG_STATUS, _is_modest(best or ())
    elif claim.point is not None and (found.row is not None or found.problem != problem) and found.point is None:
        kind, hard = Kind.INFEASIBLE_POINT, _breaks_tolerances(problem, claim.point)
    else:
        claimed = exact(claim.value, "value") if claim.point is None else problem.value(claim.point)
        size = size_of(enumerate(problem.objective), claim.point or best or (0,) * len(problem.names))
        margin = _GAP * max(ONE, abs(claimed)) + TOLERANCE * size
        sign = 1 if problem.sense is Sense.MAX else -1
        if found.point is not None and best is not None:
            far = past(claimed + 2 * sign * margin, problem, best, truth.ray) if truth and truth.ray else best
            kind, hard = Kind.NOT_OPTIMAL, sign * (problem.value(far) - claimed) > margin and _is_modest(far)
        elif claim.point is not None and claim.value is not None:
            kind, hard = Kind.WRONG_VALUE, abs(exact(claim.value, "value") - claimed) > margin
        else:
            kind, hard = Kind.WRONG_VALUE, best is None or abs(problem.value(best) - claimed) > margin
    return Fault(problem, kind, claim.status, said, "" if hard else _TOLERANCES, found, best, truth)


def _breaks_tolerances(problem: Problem, point: Solution) -> bool:
    """Whether a point is further from an integer, a row or a bound than any of the usual solvers would allow."""
    if any(abs(Fraction(point[j] - round(point[j]))) > 10 * TOLERANCE for j in integer_variables(problem)):
        return True
    return any(abs(by) > 2 * TOLERANCE * max(ONE, size_of(row.terms, point)) for row, by in violations(problem, point))


def _is_modest(point: Iterable[int | Fraction]) -> bool:
    return all(-_HUGE < y < _HUGE for y in point)


def _relaxation_is_unbounded(problem: Problem) -> bool:
    return true_answer(replace(problem, continuous=tuple(range(len(problem.names))))).status is Status.UNBOUNDED
