"""What the page asks of Python. Requests and replies are JSON, and all of the mathematics is on this side.

A move is `c1` for the cut from source 1, or `p6` for a pivot on column 6, or `p6l2` if column 2 is to leave. On the
classic tableau the numbers are those of its variables, and in `p6l2` variable 6 leaves and 2 enters. `answers` are
those given so far to the questions that lead to the next move.

Keys that end in `_html` hold markup, in which the user's text is escaped. All other strings are plain text.
"""

import json
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ...errors import InputError, quote
from ...gate.results import solve
from ...model import Problem, show
from ...model.formats.text import plain_lines
from ...progress import Progress
from ...sparse import Infeasible
from ..book.reading import read_text
from ..explanation import explain_walk, with_reading
from ..overview import model_blocks, result_blocks
from ..render import web
from ..stepping import column_moves, first_basis, row_moves
from ..stepping.walk import Walk
from . import column_questions, row_questions
from .questions import Blank, Objection, Question

Reply = dict[str, object]
_MOVE = re.compile(r"c(?P<source>[0-9]{1,9})|p(?P<first>[0-9]{1,9})(?:l(?P<second>[0-9]{1,9}))?")
_MOST_MOVES = 500
_start = lru_cache(maxsize=1)(first_basis.at_optimum)


@dataclass(frozen=True, slots=True)
class _Request:
    ask: str  # walk, handout or solve
    model: str
    moves: Sequence[str] = ()
    answers: Sequence[Sequence[str]] = ()
    classic: bool = False
    practice: bool = False


class Session:
    """The page's server. Each request holds the model and all moves, so walks are cached only for speed."""

    def __init__(self, report: Callable[[str], object]) -> None:
        self._report = report

    def answer(self, request: str) -> str:
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always")
            try:
                reply = self._reply(_Request(**json.loads(request)))
            except Objection as objection:
                reply = {"objection_html": web.blocks(objection.blocks)}
            except InputError as error:
                reply = {"error": str(error)}
        return json.dumps(reply | {"warnings": [str(doubt.message) for doubt in doubts]})

    def _reply(self, request: _Request) -> Reply:
        reading = read_text("the model", plain_lines(request.model))
        how: Reply = {"reading_html": web.blocks(reading.how)}
        if request.ask == "solve":
            result = solve(reading.problem, progress=self._progress, guide=False)
            return how | {"result_html": web.blocks(result_blocks(result)), "certificate": result.certificate}
        reading.require_integers()
        walk, moves, error = _walked(reading.problem, request.classic, request.moves)
        if request.ask == "handout":
            return {"handout": with_reading(explain_walk(walk), reading).html()}
        outcome, answers = _followed(walk, request.practice, request.answers), request.answers
        if isinstance(outcome, str):
            walk, moves, error = _walked(reading.problem, request.classic, [*moves, outcome])
            outcome, answers = _followed(walk, request.practice, ()), ()
        question = _shown(outcome) if isinstance(outcome, Question) else None
        progress = {"moves": moves, "answers": answers, "question": question, "error": error}
        return how | _view(walk, request.practice) | progress

    def _progress(self, now: Progress) -> None:
        bound, best = ("none yet" if x is None else show(x)[:20] for x in (now.bound, now.objective))
        self._report(f"Solving for {now.seconds:.0f} s. Bound: {bound}. Best value: {best}. Nodes: {now.nodes}.")


def _walked(problem: Problem, classic: bool, moves: Sequence[str]) -> tuple[Walk, Sequence[str], str | None]:
    """The walk as far as its moves are legal, those moves, and the objection to the next one."""
    walk = _start(problem, classic=classic)
    for k, move in enumerate(moves):
        if k == _MOST_MOVES:
            return walk, moves[:k], f"a walk may have at most {_MOST_MOVES} moves"
        try:
            walk = _after(walk, move)
        except InputError as error:
            return walk, moves[:k], str(error)
    return walk, moves, None


@lru_cache(maxsize=_MOST_MOVES)
def _after(walk: Walk, move: str) -> Walk:
    if (parts := _MOVE.fullmatch(move)) is None:
        raise InputError(f"the link holds {quote(move)}, which is no move")
    source, first, second = (None if digits is None else int(digits) for digits in parts.groups())
    if source is not None:
        return row_moves.cut(walk, source) if walk.classic else column_moves.cut(walk, source)
    return (row_moves.pivot if walk.classic else column_moves.pivot)(walk, first or 0, second)


def _followed(walk: Walk, practice: bool, answers: Sequence[Sequence[str]]) -> Question | str | None:
    """What these answers lead to: the next question, or the code of a move. A finished walk has neither."""
    dialogue = (row_questions.next_move if walk.classic else column_questions.next_move)(walk, practice)
    outcome: Question | str | None = None if walk.solved or isinstance(walk.step, Infeasible) else next(dialogue)
    for answer in answers:
        if not isinstance(outcome, Question):
            raise InputError("there is no question to answer")
        try:
            outcome = dialogue.send(answer)
        except StopIteration as end:
            outcome = end.value
    return outcome


def _shown(question: Question) -> Reply:
    groups = [
        {"title": title, "choices": [{"key": key, "label_html": web.line(choices[key])} for key in choices]}
        for title, choices in question.groups.items()
        if choices
    ]
    form = [
        {"blank": part.name} if isinstance(part, Blank) else {"part_html": web.line([part])} for part in question.form
    ]
    prompt, hint = web.blocks(question.prompt), web.blocks(question.hint)
    return {"prompt_html": prompt, "hint_html": hint, "groups": groups, "form": form}


def _view(walk: Walk, practice: bool) -> Reply:
    return {
        "standing": _standing(walk, practice),
        "model_html": web.blocks(model_blocks(walk.problem, named=walk.classic)),
        "picture_html": web.blocks(walk.figure()),
        "state_html": web.blocks(walk.state(hints=not practice)),
        "last_html": web.blocks(walk.told.blocks),
        "history": [each.told.title for each in walk.history()[1:]],
    }


def _standing(walk: Walk, practice: bool) -> str:
    if isinstance(walk.step, Infeasible):
        return "Finished: there is no integer point."
    value, scaled = show(walk.problem.value(walk.basis.ybar.solution())), show(walk.basis.ybar[0])
    if walk.solved:
        return f"Solved: the optimum is {value}."
    name = walk.labels.variables[0] if walk.classic else "y₀"
    shown = f"{name} = {value}" if value == scaled else f"{value}, and {name} = {scaled}"
    objective = f"The objective is {shown}."
    if practice:
        return objective
    if min(walk.reduced_costs) >= 0:
        return f"{objective} The point is feasible but fractional: choose the source of a cut."
    if walk.classic:
        return f"{objective} A variable is negative, so it has to leave."
    return f"{objective} A column has a negative reduced cost, so it may enter."
