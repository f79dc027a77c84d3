"""A move as a chain of questions. Each answer leads to the next question, to the move, or to an objection."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm

from ...answers import Status
from ...errors import InputError, quote
from ...gate.results import solve
from ...model import Problem, parse
from ...sparse import AnyCut, Inequality, Value
from ..render.document import Block, Line, Paragraph, say
from ..render.formula import Math, listed, math
from ..stepping.walk import Walk

_SEARCH_SECONDS = 2


@dataclass(frozen=True, slots=True)
class Move:
    """A finished move. `code` is its form in a link, which session.py describes."""

    code: str


@dataclass(frozen=True, slots=True)
class Objection:
    blocks: Sequence[Block]


@dataclass(frozen=True, slots=True)
class Choice:
    key: str
    label: Line
    then: Callable[[], "Outcome"]


@dataclass(frozen=True, slots=True)
class Blank:
    """A box for one number. `name` is for messages and screen readers."""

    name: str


@dataclass(frozen=True, slots=True)
class Form:
    """A formula with blanks. `judge` gets their numbers in order."""

    parts: Sequence[Math | Blank]
    judge: Callable[[Sequence[Fraction]], "Outcome"]

    @property
    def blanks(self) -> list[Blank]:
        return [part for part in self.parts if isinstance(part, Blank)]

    def filled(self, answer: Sequence[str]) -> "Outcome":
        numbers = []
        for text, blank in zip(answer, self.blanks, strict=True):
            try:
                numbers.append(parse(text.replace("\u2212", "-").strip()))
            except InputError:
                found = quote(text) if text.strip() else "nothing"
                return Objection([say(f"For {blank.name}, type a number such as -3 or 2/7. There is {found}.")])
        return self.judge(numbers)


@dataclass(frozen=True, slots=True)
class Question:
    """A question. Its answer is one of the choices, which are grouped under titles, or else the filled-in form."""

    prompt: Sequence[Block]
    hint: Sequence[Block]
    groups: Sequence[tuple[str, Sequence[Choice]]] = ()
    form: Form | None = None

    def reply(self, answer: Sequence[str]) -> "Outcome":
        if self.form is not None and len(answer) == len(self.form.blanks):
            return self.form.filled(answer)
        for _, choices in self.groups:
            for choice in choices:
                if [choice.key] == list(answer):
                    return choice.then()
        raise InputError("that is no answer to this question")


Outcome = Question | Move | Objection


def rescaled(typed: Sequence[Fraction], right: Sequence[Value]) -> Objection | None:
    """An objection, if the typed inequality is the right one on another scale."""
    factor = next((x / y for x, y in zip(typed, right, strict=True) if y), Fraction(1))
    if factor <= 0 or factor == 1 or list(typed) != [factor * y for y in right]:
        return None
    note = ". It is the same inequality, but its slack is another. Type it as the method makes it."
    return Objection([say("That is the right cut times ", math(factor), note)])


def too_soon(walk: Walk, cut: Inequality) -> Objection | None:
    """An objection, unless the cut is new and made at an optimal basis. It may be the second, as in section 3."""
    if any((column.a, column.c) == (cut.a, cut.c) for column in walk.columns):
        return Objection([say("This source gives an inequality that is there already. It is time for a pivot.")])
    at_first = next(each for each in reversed(walk.history()) if not isinstance(each.step, AnyCut))
    if min(at_first.reduced_costs) < 0:
        why = "The point still violates an inequality. The method cuts only once the pivots have reached an optimum."
        return Objection([say(why)])
    return None


def lost_point(problem: Problem, a: Mapping[int, Value], c: Value) -> Paragraph:
    """Whether the inequality y'a <= c would lose a feasible integer point. A solve looks for one."""
    scale = lcm(*(x.denominator for x in a.values()))
    beyond = {i - 1: x * scale for i, x in a.items()}, ">=", floor(c * scale) + 1
    search = Problem("max", {}, [*problem.rows, list(beyond)], bounds=problem.bounds, names=problem.names)
    result = solve(search, time_limit=_SEARCH_SECONDS, guide=False)
    if result.solution is not None:
        return say("This inequality would lose the feasible integer point ", listed(result.solution), ".")
    if result.status is Status.INFEASIBLE:
        return say("As it happens this inequality loses no integer point, but your numbers do not show that.")
    return say("Your numbers do not show that this inequality keeps every integer point.")
