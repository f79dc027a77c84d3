"""`explain`: a solve that keeps its steps, and tells them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ..api import checked_options, require_pure
from ..errors import InputError, listing, quote
from ..model.problem import Problem
from ..model.values import items
from ..result import Result
from ..solver.methods import Method, MethodName, scale_for
from ..solver.run import run
from .comparison import comparison
from .labels import source_index
from .record import Episode, Recorder
from .render import latex, text, web
from .render.document import Heading, Page, say
from .stepper import Stepper, walk_of
from .story import story


@dataclass(frozen=True, repr=False)
class Explanation:
    """Prints as text, and shows as HTML in a notebook."""

    __module__ = "gomory_ref"

    result: Result
    _title: str
    _pages: Sequence[Page]

    def text(self, *, colour: bool = False, width: int | None = None) -> str:
        """No line is longer than `width`. The default is the terminal's, or 80 where there is none."""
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
    problem: Problem | Stepper,
    method: MethodName = "gomory",
    time_limit: float | None = None,
    *,
    cut_limit: int | None = None,
    compare: bool = False,
    title: str = "",
    sources: Iterable[int | str] = (),
) -> Explanation:
    """Solve a model and tell the run, or tell the moves that have been made in a stepper.

    `sources` names the source of each cut in turn, and after them the first fractional one is taken. With `compare`,
    the last pages set Algorithm 1 beside the classic method.
    """
    wanted = items(sources, "sources")
    if isinstance(problem, Stepper):
        if (method, time_limit, cut_limit, compare, wanted) != ("gomory", None, None, False, []):
            raise InputError("a walk is told as it was made, so it takes no argument but the title")
        result = walk_of(problem).result()
        return Explanation(result, title or "A walk, move by move", walk_of(problem).pages(result))

    chosen = checked_options(problem, method, time_limit, cut_limit).method
    require_pure(problem, "explain")
    if wanted and chosen in (Method.AUTO, Method.REFERENCE):
        raise InputError(f"sources: the method {chosen} chooses its own; use gomory or classic")
    indices = [source_index(source, problem.names) for source in wanted]
    runs: dict[Method, tuple[list[Episode], Result]] = {}
    for each in dict.fromkeys([chosen, Method.CLASSIC, Method.GOMORY] if compare else [chosen]):
        recorder = Recorder()
        options = replace(checked_options(problem, each, time_limit, cut_limit), guide=False, presolve=False)
        rule = partial(_next_source, problem, indices, recorder) if indices else None
        runs[each] = recorder.episodes, run(problem, replace(options, source=rule), recorder)
    pages = story(problem, chosen, *runs[chosen], scale_for(problem, chosen))
    if unused := indices[sum(len(each.cuts) for each in runs[chosen][0] if not each.only_feasibility) :]:
        note = say(f"The run ended with {len(unused)} of the given sources unused.")
        pages[-1] = replace(pages[-1], blocks=[*pages[-1].blocks, note])
    if compare and runs[Method.GOMORY][0] and runs[Method.CLASSIC][0]:
        ours, classic = ((runs[each][0][-1], runs[each][1]) for each in (Method.GOMORY, Method.CLASSIC))
        pages += comparison(problem, ours, classic)
    name = {Method.CLASSIC: "Classic Gomory", Method.AUTO: "Cuts and branching"}.get(chosen, "Algorithm 1")
    return Explanation(runs[chosen][1], f"{name} on {title}" if title else f"{name}, step by step", pages)


def _next_source(problem: Problem, indices: Sequence[int], recorder: Recorder, fractional: Sequence[int]) -> int:
    """A run that only looks for a point, as an open model may need first, keeps the usual rule."""
    episode = recorder.episodes[-1]
    if episode.only_feasibility or len(episode.cuts) >= len(indices):
        return min(fractional)
    if episode.reduction.change is not None:
        raise InputError("sources: this model is solved in new variables, so they cannot be named; give it bounds")
    names, i = ["objective", *problem.names], indices[len(episode.cuts)]
    if i not in fractional:
        raise InputError(
            f"sources: at cut {len(episode.cuts) + 1}, {quote(names[i])} is an integer and gives no cut. "
            f"The fractional ones are {listing([names[k] for k in fractional])}"
        )
    return i
