"""`explain`: a solve that keeps its steps, and tells them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..api import checked_options, require_pure
from ..engine.methods import Method, MethodName, scale_for
from ..engine.run import run
from ..result import Result
from ..trusted.problem import Problem
from . import latex, text, web
from .comparison import comparison
from .document import Heading, Page
from .record import Episode, Recorder
from .story import story


@dataclass(frozen=True, repr=False)
class Explanation:
    """Prints as text, and shows as HTML in a notebook."""

    result: Result
    _title: str
    _pages: Sequence[Page]

    def text(self, *, colour: bool = False) -> str:
        return text.render(self._pages, colour)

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
    problem: Problem,
    method: MethodName = "gomory",
    time_limit: float | None = None,
    *,
    cut_limit: int | None = None,
    compare: bool = False,
    title: str = "",
) -> Explanation:
    """Solve a model and tell the run. With `compare`, a last page sets Algorithm 1 beside the classic method."""
    runs: dict[Method, tuple[list[Episode], Result]] = {}
    chosen = checked_options(problem, method, time_limit, cut_limit).method
    require_pure(problem, "explain")
    for each in dict.fromkeys([Method.CLASSIC, Method.GOMORY, chosen] if compare else [chosen]):
        recorder = Recorder()
        options = replace(checked_options(problem, each, time_limit, cut_limit), guide=False, presolve=False)
        runs[each] = recorder.episodes, run(problem, options, recorder)
    pages = story(problem, chosen, *runs[chosen], scale_for(problem, chosen))
    if compare and runs[Method.GOMORY][0] and runs[Method.CLASSIC][0]:
        ours, classic = ((runs[each][0][-1], runs[each][1]) for each in (Method.GOMORY, Method.CLASSIC))
        pages.append(comparison(problem, ours, classic))
    name = {Method.GOMORY: "Algorithm 1", Method.CLASSIC: "Classic Gomory", Method.AUTO: "Cuts and branching"}[chosen]
    return Explanation(runs[chosen][1], f"{name} on {title}" if title else f"{name}, step by step", pages)
