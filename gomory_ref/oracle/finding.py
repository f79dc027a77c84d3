"""What an audit finds, and the runs and the kernel's checks by which it finds that."""

from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction

from ..answers import Result
from ..certificate.proof import Proof
from ..errors import InternalError, quote
from ..gate.results import answer
from ..gate.verdicts import judge, model_of
from ..kernel import model as kernel
from ..model import Problem, Row
from ..solver.options import Enough, Options
from ..sparse import Solution


class Finding(StrEnum):
    __module__ = "gomory_ref"

    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


@dataclass(frozen=True, repr=False)
class Audit:
    """A verdict with its evidence.

    `row` and `amount` name a row or bound that the claimed point breaks. `point` is a point that the claim says cannot
    exist. `certificate` is about `problem`. `notes` tell what was rounded or solved for before the exact judgement.
    """

    __module__ = "gomory_ref"

    verdict: Finding
    reason: str
    problem: Problem
    row: str | None = None
    amount: Fraction | None = None
    point: tuple[int | Fraction, ...] | None = None
    notes: tuple[str, ...] = ()
    certificate: str | None = None

    def __bool__(self) -> bool:
        """Whether the claim is confirmed, so that ``assert audit(...)`` is a test."""
        return self.verdict is Finding.CONFIRMED

    def __repr__(self) -> str:
        return f"<Audit: {self.verdict}: {self.reason}>"


def solved(problem: Problem, limits: Options, start: Solution | None = None, enough: Enough | None = None) -> Result:
    """The result of one of an audit's solves, which share `limits`. Ctrl-C is raised, as audits often run in a loop."""
    return answer(problem, replace(limits, point=start, enough=enough, raise_interrupt=True))


def past(level: Fraction, problem: Problem, point: Solution, ray: Solution) -> Solution:
    """Go along an improving ray until the value is better than this."""
    steps = max(0, (level - problem.value(point)) // (problem.value(ray) - problem.constant) + 1)
    return tuple(y + steps * d for y, d in zip(point, ray, strict=True))


def confirmed_value(problem: Problem, point: Solution) -> Fraction:
    """The value of a point that was found to be feasible."""
    return _value(model_of(problem), point)


def confirm_violation(row: Row, amount: Fraction, point: Solution) -> None:
    """Have the kernel confirm that a row's sum is this far above its upper side, or if negative, below its lower."""
    side = row.upper if amount > 0 else row.lower
    row_as_objective = kernel.Model(len(point), (), (), True, row.terms, Fraction(0))
    if not amount or side is None or _value(row_as_objective, point) != side + amount:
        raise InternalError(f"the kernel does not find that the point violates {quote(row.name)}")


def _value(model: kernel.Model, point: Solution) -> Fraction:
    value = judge(model, Proof(point)).objective
    if value is None:
        raise InternalError("the kernel gives no value to a point that the audit found feasible")
    return value
