"""Drive a method: check each step, stop at a limit, and write the certificate of what was found."""

import gc
import math
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial

from ..answers import Status
from ..certificate.duals import LinearProof, linear_proof
from ..certificate.proof import Proof
from ..certificate.vipr import writer
from ..certificate.vipr.checking import OwnCertificate
from ..errors import InternalError, log
from ..model import Problem
from ..progress import Limit, Phase, Progress
from ..sparse import AnyCut, Conclusion, Cut, DualForm, Infeasible, Solution, Step, contradiction, is_contradiction
from ..sparse.monitor import Claim, Monitor, as_record, of_side_problem, require
from ..theorems import FirstPivot, MinimalStep, Theorem
from . import tuning
from .events import Event, Found, Task, Work
from .guide.loading import GuideLoader
from .linear import is_linear, solve_linear
from .options import Method, Options, scale_for
from .reduction.stages import Aim, Answer, Stage, Stages, solve_in_stages
from .simplex.cut import first_fractional
from .state import RunState

_PROGRESS_SECONDS = 0.2
_GC_THRESHOLD = 2_000_000


def search(problem: Problem, options: Options) -> "Run":
    """Run a method to its end, or to a limit."""
    with fewer_collections():
        run = Run(problem, options)
        run.finish()
    if run.limit is Limit.INTERRUPT and options.raise_interrupt:
        raise KeyboardInterrupt
    return run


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
    """The way out of a run. Its argument is the `Limit`."""


class Run:
    """One run of a method. What it finds is only a proposal, until the gate has put its `proof` to the kernel."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem, self.options, self.began = problem, options, options.began
        self.deadline = math.inf if options.time_limit is None else self.began + options.time_limit
        self.report_at = math.inf if options.progress is None else self.began + _PROGRESS_SECONDS
        self.state = RunState(problem, scale_for(problem, options.method), options.point, options.gap)
        self.monitor = Monitor(inverse=options.method is not Method.AUTO, any_source=options.source is not None)
        self.loader = GuideLoader(options.guide and options.method is Method.AUTO, self.deadline)
        self.step_limit = math.inf  # on pivots and nodes together, once the caller has had enough
        self.theorems: list[Theorem] = []
        self.answer = Answer()
        self.limit: Limit | None = None  # that left a gap
        self.was_stopped = False

    def finish(self) -> None:
        try:
            with closing(self.loader), closing(Task(self.work())) as task:
                for event in task:
                    self.take(event)
            self.conclude(task.result, None)
        except _LimitReached as reached:
            self.conclude(None, reached.args[0])
        except KeyboardInterrupt:
            self.conclude(None, Limit.INTERRUPT)

    def conclude(self, answer: Answer | None, limit: Limit | None) -> None:
        """Settle on an answer, or else on the one so far, whose proof is short."""
        self.answer, self.was_stopped = answer or self.state.answer_so_far(), limit is not None
        if self.status is Status.LIMIT and limit is None and not self.options.gap:
            raise InternalError("the run ended, but its proof leaves a gap")
        self.limit = (limit or Limit.GAP) if self.status is Status.LIMIT else None
        for cached in ("linear_proof", "certificate"):
            vars(self).pop(cached, None)

    def work(self) -> Stages:
        form, incumbent, options = self.state.form, self.state.incumbent, self.options
        if options.method is Method.AUTO:
            if is_linear(form):
                return solve_linear(form, self.loader.guide, incumbent)
            from .auto import Auto

            return Auto(self.loader.guide, options.presolve).solve(form, incumbent)
        return solve_in_stages(form, lambda stage, _: self.by_cutting_planes(stage), incumbent, greatest=True)

    def by_cutting_planes(self, form: DualForm) -> Work[Conclusion]:
        """Any method but `auto`. The reference is not a generator, so it hands each step to `take` itself."""
        method, source = self.options.method, self.options.source or first_fractional
        if method is Method.REFERENCE:
            from .simplex.proved import run_reference

            end = run_reference(form, self.take)
        else:
            from .simplex.algorithm_1 import algorithm_1
            from .simplex.classic import classic

            end = yield from (classic if method is Method.CLASSIC else algorithm_1)(form, source)
        if isinstance(end, Infeasible):
            return contradiction(end.ray)
        yield Found(end.basis.ybar.solution())
        return end.basis.bound()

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
        if options.observe is not None:
            options.observe(event, checked)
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
        """Keep a step's records: all of Algorithm 1's, and else those about a cut. A twin's is checked in its turn."""
        keeps_all = isinstance(step, Cut) or self.options.method in (Method.GOMORY, Method.REFERENCE)
        on_the_model = self.state.stage.aim is Aim.OPTIMUM and self.state.stage.reduction.is_trivial
        for claim in checked:
            if keeps_all or isinstance(claim, FirstPivot | MinimalStep):
                record = as_record(claim)
                if record is not claim:
                    require(record)
                self.theorems.append(record if on_the_model else of_side_problem(record))

    def report(self, progress: Progress) -> None:
        if self.options.progress is not None:
            self.options.progress(progress)
            self.report_at = time.monotonic() + _PROGRESS_SECONDS

    def report_lines(self, phase: Phase, lines: int) -> None:
        if (now := time.monotonic()) >= self.report_at:
            self.report(replace(self.state.progress(now - self.began, self.answer), phase=phase, lines=lines))

    def report_end(self) -> None:
        if self.options.progress is not None:
            last = self.state.progress(time.monotonic() - self.began, self.answer)
            self.report(replace(last, objective=self.objective, phase=Phase.DONE))
        if self.limit in (Limit.TIME, Limit.INTERRUPT) and self.loader.is_missed(self.state.form.m):
            log("a model of this size is solved much faster with HiGHS as a guide: pip install highspy")
        if self.was_stopped and self.status is Status.OPTIMAL and self.options.method is not Method.AUTO:
            log("the run was stopped at an optimum, which need not be the lexicographically greatest")

    # What a finished run has found

    @property
    def point(self) -> Solution | None:
        return self.state.point

    @property
    def objective(self) -> Fraction | None:
        return None if self.point is None or self.answer.ray is not None else self.problem.value(self.point)

    @property
    def status(self) -> Status:
        proof = self.answer.proof
        if proof is None:
            return Status.LIMIT if self.answer.ray is None else Status.UNBOUNDED
        if is_contradiction(proof):
            return Status.INFEASIBLE
        return Status.OPTIMAL if proof.c == self.state.value else Status.LIMIT

    @cached_property
    def linear_proof(self) -> LinearProof | None:
        return None if self.answer.proof is None else linear_proof(self.problem, self.answer.proof, self.state.scale)

    @cached_property
    def certificate(self) -> str:
        state, proof = self.state, self.linear_proof or self.answer.proof
        lift, tick = state.reduction.column, partial(self.report_lines, Phase.WRITE)
        return writer.write(self.problem, state.point, self.answer.ray, proof, lift, state.scale, tick)

    def proof(self) -> Proof:
        return OwnCertificate(self.problem, self.certificate, tick=partial(self.report_lines, Phase.CHECK))
