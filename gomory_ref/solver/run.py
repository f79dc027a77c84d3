"""Drive a method: check each step, stop at a limit, and have the answer's certificate checked."""

import gc
import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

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
from . import tuning
from .auto import Auto
from .events import Event, Found, Task
from .guide.loading import GuideLoader
from .methods import Method, cutting_plane_solver, scale_for
from .reduction.stages import Answer, Stage, Stages, solve_in_stages
from .simplex.cut import SourceRule
from .state import RunState

_PROGRESS_SECONDS = 0.2
_GC_THRESHOLD = 200_000

Observer: TypeAlias = Callable[[Stage | Event, Sequence[Claim]], None]  # sees each event, and the claims checked on it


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
    """Collect garbage less often. A run makes millions of small objects and few cycles."""
    usual = gc.get_threshold()
    if not 0 < usual[0] < _GC_THRESHOLD:
        yield
        return
    gc.set_threshold(_GC_THRESHOLD, *usual[1:])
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
        self.state = RunState(problem, scale_for(problem, options.method), options.point)
        self.monitor = Monitor(inverse=options.method is not Method.AUTO, any_source=options.source is not None)
        self.loader = GuideLoader(options.guide and options.method is Method.AUTO, self.deadline)

    def result(self) -> Result:
        try:
            with closing(self.loader), closing(Task(self.work())) as task:
                limit = self.follow(task)
            if task.result is not None:
                return self.conclude(task.result, None)
        except KeyboardInterrupt:
            limit = Limit.INTERRUPT
        return self.conclude(self.state.answer_so_far(), limit)

    def work(self) -> Stages:
        form, incumbent, options = self.state.form, self.state.incumbent, self.options
        if options.method is Method.AUTO:
            return Auto(self.loader.guide, options.presolve).solve(form, incumbent)
        return solve_in_stages(form, cutting_plane_solver(options.method, options.source or min), incumbent)

    def follow(self, events: Iterator[Stage | Event]) -> Limit | None:
        """Take in the events until they end, or until a limit is reached."""
        options, state = self.options, self.state
        node_limit = math.inf if options.node_limit is None else options.node_limit
        step_limit = math.inf
        for event in events:
            if isinstance(event, Cut) and state.cuts == options.cut_limit:
                return Limit.CUTS
            checked = self.monitor.check(event) if isinstance(event, Step) else ()
            state.update(event)
            if self.observe is not None:
                self.observe(event, checked)
            if isinstance(event, Found) and options.enough and options.enough(state.point or ()):
                step_limit = min(step_limit, state.pivots + state.nodes + tuning.GRACE_STEPS)
            now = time.monotonic()
            if now >= self.deadline:
                return Limit.TIME
            if state.nodes >= node_limit or state.pivots + state.nodes > step_limit:
                return Limit.WORK
            if now >= self.report_at:
                self.report(state.progress(now - self.began))
        return None

    def report(self, progress: Progress) -> None:
        if self.options.progress is not None:
            self.options.progress(progress)
            self.report_at = time.monotonic() + _PROGRESS_SECONDS

    def report_lines(self, phase: Phase, answer: Answer, lines: int) -> None:
        if (now := time.monotonic()) >= self.report_at:
            self.report(replace(self.state.progress(now - self.began, answer), phase=phase, lines=lines))

    def certified(self, answer: Answer) -> tuple[str, Verdict]:
        """The answer's certificate, and the kernel's verdict on it."""
        problem, state = self.problem, self.state
        writing, checking = (partial(self.report_lines, phase, answer) for phase in (Phase.WRITE, Phase.CHECK))
        lift = state.stage.reduction.column
        text = writer.write(problem, state.point, answer.ray, answer.proof, lift, state.scale, writing)
        try:
            return text, check_certificate(problem, text, tick=checking)
        except Rejected as error:
            raise InternalError(f"the checker rejects our own {error}") from None

    def conclude(self, answer: Answer, limit: Limit | None) -> Result:
        state = self.state
        text, verdict = self.certified(answer)
        if verdict.status is not Status.LIMIT:
            limit = None
        elif limit is None:
            raise InternalError("the run ended, but its certificate leaves a gap")
        seconds = time.monotonic() - self.began
        self.report(Progress(verdict.bound, verdict.objective, state.cuts, state.nodes, seconds, Phase.DONE))
        if limit in (Limit.TIME, Limit.INTERRUPT) and (remedy := self.loader.remedy(state.form.m)):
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
            cuts=state.cuts,
            pivots=state.pivots,
            nodes=state.nodes,
            checks=dict(self.monitor.counts),
            guided=self.loader.loaded is not None,
        )
