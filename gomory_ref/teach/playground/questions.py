"""A move as a dialogue: a generator that yields each question, is sent its answer, and returns the move.

A wrong answer raises an `Objection`. The move is returned as its code in a link, which session.py describes.
"""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm
from typing import TypeVar

from ...answers import Status
from ...errors import InputError, quote
from ...gate.results import solve
from ...model import Problem, parse
from ...sparse import AnyCut, Inequality, Value
from ..render import Block, Line, Math, Paragraph, listed, math, say
from ..stepping.walk import Walk

_SEARCH_SECONDS = 2
_T = TypeVar("_T")

Choices = Mapping[str, Line]  # the label of each key


class Objection(Exception):
    """A wrong answer, with the blocks that say why it is wrong."""

    def __init__(self, *blocks: Block) -> None:
        self.blocks = blocks


@dataclass(frozen=True, slots=True)
class Blank:
    """A box for one number. `name` is for messages and screen readers."""

    name: str


@dataclass(frozen=True, slots=True)
class Question:
    """A question. Its answer is one of the choices, which are grouped under titles, or else the filled-in form."""

    prompt: Sequence[Block]
    hint: Sequence[Block]
    groups: Mapping[str, Choices]
    form: Sequence[Math | Blank] = ()


Dialogue = Generator[Question, Sequence[str], _T]


def choice(prompt: Sequence[Block], hint: Sequence[Block], groups: Mapping[str, Choices]) -> Dialogue[str]:
    """Ask for one of these choices, and return its key."""
    answer = yield Question(prompt, hint, groups)
    if len(answer) != 1 or not any(answer[0] in choices for choices in groups.values()):
        raise InputError("that is no answer to this question")
    return answer[0]


def filled(prompt: Sequence[Block], hint: Sequence[Block], form: Sequence[Math | Blank]) -> Dialogue[list[Fraction]]:
    """Ask for the blanks of a formula, and return their numbers in order."""
    answer = yield Question(prompt, hint, {}, form)
    blanks, numbers = [part for part in form if isinstance(part, Blank)], []
    if len(answer) != len(blanks):
        raise InputError("that is no answer to this question")
    for text, blank in zip(answer, blanks, strict=True):
        try:
            numbers.append(parse(text.replace("\u2212", "-").strip()))
        except InputError:
            found = quote(text) if text.strip() else "nothing"
            raise Objection(say(f"For {blank.name}, type a number such as -3 or 2/7. There is {found}.")) from None
    return numbers


def object_if_rescaled(typed: Sequence[Fraction], right: Sequence[Value]) -> None:
    """Object if the typed inequality is the right one on another scale."""
    factor = next((x / y for x, y in zip(typed, right, strict=True) if y), Fraction(1))
    if factor > 0 and factor != 1 and list(typed) == [factor * y for y in right]:
        note = ". It is the same inequality, but its slack is another. Type it as the method makes it."
        raise Objection(say("That is the right cut times ", math(factor), note))


def object_if_too_soon(walk: Walk, cut: Inequality) -> None:
    """Object unless the cut is new and made at an optimal basis. It may be the second, as in section 3."""
    if any((column.a, column.c) == (cut.a, cut.c) for column in walk.columns):
        raise Objection(say("This source gives an inequality that is there already. It is time for a pivot."))
    at_first = next(each for each in reversed(walk.history()) if not isinstance(each.step, AnyCut))
    if min(at_first.reduced_costs) < 0:
        why = "The point still violates an inequality. The method cuts only once the pivots have reached an optimum."
        raise Objection(say(why))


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
