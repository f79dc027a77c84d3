"""`explain`: a solve that keeps its steps, and tells them."""

import os
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import get_args

from ..answers import Result
from ..errors import InputError
from ..gate.results import answer
from ..model import Problem, items, require_pure
from ..model.formats.text import plain_lines
from ..model.limits import require_size
from ..progress import Limit
from ..solver.options import Method, MethodName, Options, checked_options
from .book.reading import Reading, read_text
from .comparison import comparison
from .record import Episode, Recorder
from .render import Block, Heading, Page, latex, say, text, web
from .sources import LARGEST_CUTS, Rule, named_sources, next_source
from .stepping.stepper import Stepper, walk_of
from .stepping.walk import Walk
from .story import story


@dataclass(frozen=True, repr=False)
class Explanation:
    """A run with its story. It prints as text, and shows as HTML in a notebook."""

    __module__ = "gomory_ref"

    result: Result
    _title: str
    _pages: Sequence[Page]
    _other_was_stopped: bool = False  # the run that it is compared with

    def text(self, *, colour: bool = False, width: int | None = None) -> str:
        """The text, with no line longer than `width`. The default is the terminal's, or 80 where there is none."""
        return text.render(self._pages, colour, width)

    def html(self) -> str:
        """One page that needs no network."""
        return web.render(self._title, self._pages)

    def latex(self) -> str:
        """A handout for pdflatex."""
        return latex.render(self._title, self._pages)

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return web.fragment([block for page in self._pages for block in (Heading(page.title), *page.blocks)])


def explain(
    problem: Problem | Stepper | str,
    method: MethodName = "gomory",
    time_limit: float | None = None,
    *,
    cut_limit: int | None = None,
    compare: bool = False,
    title: str = "",
    sources: Iterable[int | str] = (),
    rule: Rule = "first",
) -> Explanation:
    """Solve a model and tell the run, or tell the moves that have been made in a stepper.

    A string is a model's text, which may be typed as a book prints it. `sources` names the source of
    each cut in turn. After them `rule` takes the first fractional value, or the one with the largest fractional part.
    With `compare`, the last pages set Algorithm 1 beside the classic method. The runs share the time limit.
    """
    wanted = items(sources, "sources")
    if isinstance(problem, Stepper):
        if (method, time_limit, cut_limit, compare, wanted, rule) != ("gomory", None, None, False, [], "first"):
            raise InputError("a walk is told as it was made, so it takes no argument but the title")
        return explain_walk(walk_of(problem), title)
    reading = _reading(problem)
    problem, limits = reading.problem, checked_options(reading.problem, method, time_limit, cut_limit)
    chosen = limits.method
    require_pure(problem, "explain")
    if rule not in get_args(Rule):
        raise InputError("rule: expected 'first' or 'largest'")
    is_steered = bool(wanted) or rule != "first"
    if is_steered and chosen in (Method.AUTO, Method.REFERENCE):
        raise InputError(f"sources: the method {chosen} chooses its own; use gomory or classic")
    named = named_sources(wanted, problem)
    runs: dict[Method, tuple[list[Episode], Result]] = {}
    methods = list(dict.fromkeys([chosen, Method.CLASSIC, Method.GOMORY] if compare else [chosen]))
    for each in methods:
        recorder, seconds = Recorder(problem), _share(limits, len(methods) - len(runs))
        options = Options(each, seconds, cut_limit, guide=False, presolve=False)
        source = partial(next_source, named, rule, recorder) if is_steered else None
        runs[each] = recorder.episodes, answer(problem, replace(options, source=source, observe=recorder))
        if runs[each][1].limit is Limit.INTERRUPT:
            break
    *pages, last = story(problem, chosen, *runs[chosen], _share(limits, 1))
    pages.append(replace(last, blocks=[*last.blocks, *_on_sources(runs[chosen][0], len(named), rule)]))
    if len(runs) < len(methods):
        pages.append(Page("Beside classic Gomory", [say("The run was interrupted, so there is no comparison.")]))
    elif compare and runs[Method.GOMORY][0] and runs[Method.CLASSIC][0]:
        ours, classic = ((runs[each][0][-1], runs[each][1]) for each in (Method.GOMORY, Method.CLASSIC))
        pages += comparison(ours, classic)
    name = {Method.CLASSIC: "Classic Gomory", Method.AUTO: "Cuts and branching"}.get(chosen, "Algorithm 1")
    title = f"{name} on {title}" if title else f"{name}, step by step"
    result, *others = (result for _, result in runs.values())
    return with_reading(Explanation(result, title, pages, any(other.limit for other in others)), reading)


def _share(limits: Options, parts: int) -> float | None:
    """An equal part of the time that is left."""
    return None if limits.time_limit is None else max(0, limits.began + limits.time_limit - time.monotonic()) / parts


def was_stopped(told: Explanation) -> bool:
    return told.result.limit is not None or told._other_was_stopped


def explain_walk(walk: Walk, title: str = "") -> Explanation:
    result = walk.result()
    return Explanation(result, title or "A walk, move by move", walk.pages(result))


def with_reading(told: Explanation, reading: Reading) -> Explanation:
    """The explanation, with a first page that shows how the model was read if it was typed as in a book."""
    return replace(told, _pages=[Page("How the model was read", reading.how), *told._pages]) if reading.how else told


def _reading(problem: Problem | str) -> Reading:
    if not isinstance(problem, str):
        return Reading(problem)
    if os.path.isfile(problem) or len(problem.split()) < 2:
        raise InputError("a string is read as a model's text; for a file, pass read(path)")
    require_size(len(problem), "the model")
    reading = read_text("the model", plain_lines(problem))
    reading.require_integers()
    return reading


def _on_sources(episodes: Sequence[Episode], named: int, rule: Rule) -> list[Block]:
    """A note, if the run did not take its sources as it was asked to."""
    cuts = sum(len(each.cuts) for each in episodes if not each.only_feasibility)
    if cuts < named:
        return [say(f"The run ended with {named - cuts} of the given sources unused.")]
    if rule == "largest" and cuts > (last := max(named, LARGEST_CUTS)):
        note = "Nothing ensures that the rule of the largest fraction ends, so the first fractional value was taken"
        return [say(f"{note} from cut {last + 1} on.")]
    return []
