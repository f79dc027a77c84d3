"""What the page asks of Python. Questions and answers are JSON, and all of the mathematics is on this side.

A move is `c1` for the cut from index 1, `p6` for a pivot in which column 6 enters, or `p6l2` if column 2 is to leave.
Keys that end in `_html` hold markup, in which the user's text is escaped. All other strings are plain text.
"""

import io
import json
import re
import warnings
from collections.abc import Callable, Sequence

from ...api import solve
from ...certificate.steps import Infeasible, Pivot
from ...errors import InputError, listing, quote
from ...model.formats.reader import read
from ...model.numerals import show
from ...model.problem import Problem
from ...result import Progress
from ...solver.simplex.lexicographic import pivot
from ..explanation import explain
from ..moves import entering_blocks
from ..overview import model_blocks, result_blocks
from ..render import web
from ..stepper import Stepper, walk_of
from ..walk import Walk

Answer = dict[str, object]
_MOVE = re.compile(r"c(?P<source>[0-9]{1,9})|p(?P<entering>[0-9]{1,9})(?:l(?P<leaving>[0-9]{1,9}))?")
_MOST_MOVES = 500


class _Typed(io.StringIO):
    name = "the model"


class Session:
    """A question holds the model and all moves, so a new session can take over. The last walk is kept for speed."""

    def __init__(self, report: Callable[[str], object]) -> None:
        self._report = report
        self._stepper: Stepper | None = None
        self._moves: list[str] = []

    def answer(self, question: str) -> str:
        asked = json.loads(question)
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always")
            try:
                answer = self._answer(asked["ask"], read(_Typed(asked["model"])), asked["moves"], asked["entering"])
            except InputError as error:
                answer = {"error": str(error)}
        return json.dumps(answer | {"warnings": [str(doubt.message) for doubt in doubts]})

    def _answer(self, ask: str, problem: Problem, moves: Sequence[str], entering: int | None) -> Answer:
        if ask == "solve":
            result = solve(problem, progress=self._progress, guide=False)
            return {"result_html": web.blocks(result_blocks(result)), "certificate": result.certificate}
        if names := [problem.names[j] for j in problem.continuous]:
            raise InputError(
                f"a walk needs integer variables; list {listing(names)} under General, or solve it as it is"
            )
        stepper, error = self._walked(problem, moves)
        if ask == "handout":
            return {"handout": explain(stepper).html()}
        return _view(walk_of(stepper), entering) | {"moves": self._moves, "error": error}

    def _progress(self, now: Progress) -> None:
        bound, best = ("none yet" if x is None else show(x)[:20] for x in (now.bound, now.objective))
        self._report(f"Solving for {now.seconds:.0f} s. Bound: {bound}. Best value: {best}. Nodes: {now.nodes}.")

    def _walked(self, problem: Problem, moves: Sequence[str]) -> tuple[Stepper, str | None]:
        """The walk as far as its moves are legal, and the objection to the next one."""
        if self._stepper is None or walk_of(self._stepper).problem != problem:
            self._stepper, self._moves = Stepper(problem), []
        while self._moves != list(moves[: len(self._moves)]):
            self._stepper.back()
            self._moves.pop()
        for move in moves[len(self._moves) :]:
            try:
                if len(self._moves) == _MOST_MOVES:
                    raise InputError(f"a walk may have at most {_MOST_MOVES} moves")
                _make(self._stepper, move)
            except InputError as error:
                return self._stepper, str(error)
            self._moves.append(move)
        return self._stepper, None


def _make(stepper: Stepper, move: str) -> None:
    if (parts := _MOVE.fullmatch(move)) is None:
        raise InputError(f"the link holds {quote(move)}, which is no move")
    if parts["source"]:
        stepper.cut(int(parts["source"]))
    else:
        stepper.pivot(int(parts["entering"]), int(parts["leaving"]) if parts["leaving"] else None)


def _view(walk: Walk, entering: int | None) -> Answer:
    labels, ybar, stuck = walk.labels, walk.basis.ybar, isinstance(walk.step, Infeasible)
    titles = labels.numbered()
    eligible = [j for j, cost in enumerate(walk.reduced_costs) if cost < 0 and not stuck]
    sources = [i for i in ybar.fractional() if not stuck]
    view: Answer = {
        "standing": _standing(walk),
        "model_html": web.blocks(model_blocks(walk.problem)),
        "picture_html": web.blocks(walk.figure()),
        "state_html": web.blocks(walk.state()),
        "last_html": web.blocks(walk.told.blocks if walk.told else ()),
        "history": [each.told.title for each in walk.history() if each.told],
        "sources": [(f"{labels.variables[i] if i else 'y₀'} = {show(ybar[i])}", f"c{i}") for i in sources],
        "entering": [(titles[walk.columns[j]], j) for j in eligible],
    }
    if entering is not None and entering in eligible:
        step = pivot(walk.basis, walk.columns[entering])
        choices = [("None can leave", f"p{entering}")]
        if isinstance(step, Pivot):
            view["ratios_html"] = web.blocks(entering_blocks(step, labels.numbers, reveal=False))
            choices = [(titles[column], f"p{entering}l{labels.numbers[column]}") for column in walk.basis.beta[1:]]
            choices.append(("Let the ratio test choose", f"p{entering}"))
        view["leaving"] = choices
    return view


def _standing(walk: Walk) -> str:
    if isinstance(walk.step, Infeasible):
        return "Finished: there is no integer point."
    value = show(walk.problem.value(walk.basis.ybar.solution()))
    if walk.solved:
        return f"Solved: the optimum is {value}."
    if value != (scaled := show(walk.basis.ybar[0])):
        value += f", which is y₀ = {scaled} in the paper's form"
    else:
        value = f"y₀ = {value}"
    if min(walk.reduced_costs) < 0:
        return f"The objective at ȳ is {value}. A column has a negative reduced cost, so it may enter."
    return f"The objective at ȳ is {value}. No column may enter, but ȳ is fractional: choose the source of a cut."
