"""Drive a method: check each step, stop at a limit, and have the answer checked."""

import gc
import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial

from ..certificate.claims import Claim
from ..certificate.monitor import Monitor
from ..certificate.steps import Cut, Step
from ..certificate.vectors import Solution
from ..certificate.vipr import writer
from ..certificate.vipr.checking import check_certificate
from ..errors import InternalError, Rejected
from ..model.problem import Problem
from ..model.verdict import Status, Verdict
from ..result import Limit, Phase, Progress, Result
from .auto import Auto
from .events import Event, Found
from .guide.loading import Loader
from .methods import Method, paper_method, scale_for
from .reduction.stages import Answer, Deciding, Stage, decide, decide_by_auto, scouting
from .relaxation.handover import LARGE
from .simplex.cut import SourceRule
from .state import Standing

_PROGRESS_SECONDS = 0.2
_YOUNG_OBJECTS = 200_000
_GRACE = 2000  # pivots and nodes. A run that has found enough goes on this long, in case the whole answer is near
Observer = Callable[[Stage | Event, Sequence[Claim]], None]


@dataclass(frozen=True, slots=True)
class Options:
    method: Method
    time_limit: float | None = None
    cut_limit: int | None = None
    progress: Callable[[Progress], object] | None = None
    point: Solution | None = None  # a feasible one, to start from
    node_limit: int | None = None
    enough: Callable[[Solution], bool] | None = None  # whether a point already answers the caller's question
    guide: bool = True
    presolve: bool = True
    source: SourceRule | None = None  # in place of the least fractional index


def run(problem: Problem, options: Options, observe: Observer | None = None) -> Result:
    with _fewer_collections():
        return _Run(problem, options, observe).result()


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """A run makes millions of small objects and few cycles. Looking for those as often as usual takes 5% of it."""
    usual = gc.get_threshold()
    if not 0 < usual[0] < _YOUNG_OBJECTS:
        yield
        return
    gc.set_threshold(_YOUNG_OBJECTS, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class _Run:
    def __init__(self, problem: Problem, options: Options, observe: Observer | None) -> None:
        self.problem, self.options, self.observe = problem, options, observe
        self.began = time.monotonic()
        self.deadline = math.inf if options.time_limit is None else self.began + options.time_limit
        self.report_at = math.inf if options.progress is None else self.began + _PROGRESS_SECONDS
        self.standing = Standing(problem, scale_for(problem, options.method), options.point)
        self.monitor = Monitor(inverse=options.method is not Method.AUTO, any_source=options.source is not None)
        self.loader = Loader(options.guide and options.method is Method.AUTO, self.deadline)

    def result(self) -> Result:
        try:
            with closing(self.loader), closing(self.work()) as work:
                end = self.follow(work)
            if isinstance(end, Answer):
                return self.conclude(end, None)
        except KeyboardInterrupt:
            end = Limit.INTERRUPT
        return self.conclude(self.standing.so_far(), end)

    def work(self) -> Deciding:
        form, best, method = self.standing.form, self.standing.best, self.options.method
        if method is Method.AUTO:
            return scouting(decide_by_auto(form, Auto(self.loader.guide, self.options.presolve), best), form, best)
        return decide(form, paper_method(method, self.options.source or min), best)

    def follow(self, work: Deciding) -> Answer | Limit:
        options, standing, last_step = self.options, self.standing, math.inf
        node_limit = math.inf if options.node_limit is None else options.node_limit
        while True:
            try:
                event = next(work)
            except StopIteration as end:
                answer: Answer = end.value
                return answer
            if isinstance(event, Cut) and standing.cuts == options.cut_limit:
                return Limit.CUTS
            checked = self.monitor.check(event) if isinstance(event, Step) else ()
            standing.note(event)
            if self.observe is not None:
                self.observe(event, checked)
            if isinstance(event, Found) and options.enough and options.enough(standing.point or ()):
                last_step = min(last_step, standing.pivots + standing.nodes + _GRACE)
            now = time.monotonic()
            if now >= self.deadline:
                return Limit.TIME
            if standing.nodes >= node_limit or standing.pivots + standing.nodes > last_step:
                return Limit.WORK
            if now >= self.report_at:
                self.report(standing.progress(now - self.began))

    def report(self, progress: Progress) -> None:
        if self.options.progress is not None:
            self.options.progress(progress)
            self.report_at = time.monotonic() + _PROGRESS_SECONDS

    def tick(self, phase: Phase, answer: Answer, lines: int) -> None:
        if (now := time.monotonic()) >= self.report_at:
            self.report(replace(self.standing.progress(now - self.began, answer), phase=phase, lines=lines))

    def certified(self, answer: Answer) -> tuple[str, Verdict]:
        problem, standing = self.problem, self.standing
        writing, checking = (partial(self.tick, phase, answer) for phase in (Phase.WRITE, Phase.CHECK))
        lift = standing.stage.frame.column
        text = writer.write(problem, standing.point, answer.ray, answer.proof, lift, standing.scale, writing)
        try:
            return text, check_certificate(problem, text, tick=checking)
        except Rejected as error:
            raise InternalError(f"the checker rejects our own {error}") from None

    def conclude(self, answer: Answer, limit: Limit | None) -> Result:
        standing = self.standing
        text, verdict = self.certified(answer)
        if verdict.status is not Status.LIMIT:
            limit = None
        elif limit is None:
            raise InternalError("the run ended, but its certificate leaves a gap")
        seconds = time.monotonic() - self.began
        self.report(Progress(verdict.bound, verdict.objective, standing.cuts, standing.nodes, seconds, Phase.DONE))
        if limit in (Limit.TIME, Limit.INTERRUPT) and (remedy := self.loader.remedy(standing.form.m > LARGE)):
            import logging

            logging.getLogger("gomory_ref").warning("gomory-ref: %s", remedy)
        return Result(
            status=verdict.status,
            objective=verdict.objective,
            solution=verdict.solution,
            bound=verdict.bound,
            ray=verdict.ray,
            names=self.problem.names,
            certificate=text,
            limit=limit,
            cuts=standing.cuts,
            pivots=standing.pivots,
            nodes=standing.nodes,
            checks=dict(self.monitor.counts),
            guided=self.loader.loaded is not None,
        )
