"""Drive a method: check each step, stop at a limit, and have the answer's certificate checked."""

import gc
import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from ..certificate.duals import LinearProof, crosses, linear_proof
from ..certificate.monitor import Claim, Monitor, as_record, require
from ..certificate.steps import AnyCut, Cut, Step
from ..certificate.vectors import Solution
from ..certificate.vipr import writer
from ..certificate.vipr.checking import check_our_own
from ..errors import InternalError
from ..model.problem import Problem
from ..model.verdict import Status, Verdict
from ..result import Limit, Phase, Progress, Result
from ..theorems import FirstPivot, MinimalStep, Theorem
from . import tuning
from .events import Event, Found, Task
from .guide.loading import GuideLoader
from .linear import is_linear, solve_linear
from .methods import Method, conclusion, cutting_plane_solver, scale_for
from .reduction.stages import Answer, Stage, Stages, solve_in_stages
from .simplex.cut import SourceRule, first_fractional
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
    theorems: bool = False  # whether to keep the records


def run(problem: Problem, options: Options, observe: Observer | None = None) -> Result:
    with fewer_collections():
        return _Run(problem, options, observe).result()


@contextmanager
def fewer_collections() -> Iterator[None]:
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


class _LimitReached(Exception):
    def __init__(self, limit: Limit) -> None:
        self.limit = limit


class _Run:
    def __init__(self, problem: Problem, options: Options, observe: Observer | None) -> None:
        self.problem, self.options, self.observe = problem, options, observe
        self.began = time.monotonic()
        self.deadline = math.inf if options.time_limit is None else self.began + options.time_limit
        self.report_at = math.inf if options.progress is None else self.began + _PROGRESS_SECONDS
        self.state = RunState(problem, scale_for(problem, options.method), options.point)
        self.monitor = Monitor(inverse=options.method is not Method.AUTO, any_source=options.source is not None)
        self.loader = GuideLoader(options.guide and options.method is Method.AUTO, self.deadline)
        self.step_limit = math.inf  # on pivots and nodes together, once the caller has had enough
        self.theorems: list[Theorem] = []

    def result(self) -> Result:
        try:
            with closing(self.loader), closing(Task(self.work())) as task:
                for event in task:
                    self.take(event)
            return self.conclude(task.result or self.state.answer_so_far(), None)
        except _LimitReached as reached:
            limit = reached.limit
        except KeyboardInterrupt:
            limit = Limit.INTERRUPT
        return self.conclude(self.state.answer_so_far(), limit)

    def work(self) -> Stages:
        form, incumbent, options = self.state.form, self.state.incumbent, self.options
        if options.method is Method.AUTO:
            if is_linear(form):
                return solve_linear(form, self.loader.guide, incumbent)
            from .auto import Auto

            return Auto(self.loader.guide, options.presolve).solve(form, incumbent)
        if options.method is Method.REFERENCE:
            from .simplex.proved import run_reference

            # The reference is not a generator, so it hands each step to `take` itself.
            return solve_in_stages(form, lambda reduced, _: conclusion(run_reference(reduced, self.take)), incumbent)
        return solve_in_stages(
            form, cutting_plane_solver(options.method, options.source or first_fractional), incumbent
        )

    def take(self, event: Stage | Event, records: Sequence[Theorem] | None = None) -> None:
        """Check an event, note it, and stop the run if it has reached a limit. The reference brings its `records`."""
        options, state = self.options, self.state
        if isinstance(event, AnyCut) and state.cuts == options.cut_limit:
            raise _LimitReached(Limit.CUTS)
        checked: Sequence[Claim] = ()
        if isinstance(event, Step):
            checked = self.monitor.confirm(self.monitor.claims(event) if records is None else records)
            if options.theorems:
                self.keep(event, checked)
        state.update(event)
        if self.observe is not None:
            self.observe(event, checked)
        if isinstance(event, Found) and options.enough and options.enough(state.point or ()):
            self.step_limit = min(self.step_limit, state.pivots + state.nodes + tuning.GRACE_STEPS)
        now = time.monotonic()
        if now >= self.deadline:
            raise _LimitReached(Limit.TIME)
        out_of_nodes = options.node_limit is not None and state.nodes >= options.node_limit
        if out_of_nodes or state.pivots + state.nodes > self.step_limit:
            raise _LimitReached(Limit.WORK)
        if now >= self.report_at:
            self.report(state.progress(now - self.began))

    def keep(self, step: Step, checked: Sequence[Claim]) -> None:
        """Algorithm 1 keeps every record, and the other methods those about a cut. A twin's is checked in its turn."""
        keeps_all = isinstance(step, Cut) or self.options.method in (Method.GOMORY, Method.REFERENCE)
        for claim in checked:
            if keeps_all or isinstance(claim, FirstPivot | MinimalStep):
                record = as_record(claim)
                if record is not claim:
                    require(record)
                self.theorems.append(record)

    def report(self, progress: Progress) -> None:
        if self.options.progress is not None:
            self.options.progress(progress)
            self.report_at = time.monotonic() + _PROGRESS_SECONDS

    def report_lines(self, phase: Phase, answer: Answer, lines: int) -> None:
        if (now := time.monotonic()) >= self.report_at:
            self.report(replace(self.state.progress(now - self.began, answer), phase=phase, lines=lines))

    def certified(self, answer: Answer, linear: LinearProof | None) -> tuple[str, Verdict]:
        """The answer's certificate, and the kernel's verdict on it."""
        problem, state = self.problem, self.state
        writing, checking = (partial(self.report_lines, phase, answer) for phase in (Phase.WRITE, Phase.CHECK))
        lift = state.stage.reduction.column
        text = writer.write(problem, state.point, answer.ray, linear or answer.proof, lift, state.scale, writing)
        return text, check_our_own(problem, text, checking)

    def conclude(self, answer: Answer, limit: Limit | None) -> Result:
        state = self.state
        linear = None if answer.proof is None else linear_proof(self.problem, answer.proof, state.scale)
        text, verdict = self.certified(answer, linear)
        dual = linear if verdict.status is Status.OPTIMAL else None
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
            theorems=tuple(self.theorems) if self.options.theorems else None,
            duals=dual.on_rows if dual else None,
            reduced_costs=dual.on_bounds if dual else None,
            farkas=_farkas(self.problem, linear) if verdict.status is Status.INFEASIBLE else None,
        )


def _farkas(problem: Problem, linear: LinearProof | None) -> tuple[Fraction, ...] | None:
    """If a variable's bounds cross, no point is within them, and so no row needs a weight."""
    if linear is not None:
        return linear.on_rows
    is_linear = len(problem.continuous) == len(problem.names)
    return (Fraction(0),) * len(problem.rows) if is_linear and any(crosses(*ends) for ends in problem.bounds) else None
