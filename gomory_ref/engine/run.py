"""Drive a method: check each step, stop at a limit, and have the answer checked."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..paper.claims import Claim
from ..paper.monitor import Monitor
from ..result import Limit, Progress, Result
from ..search.events import Event, Found, Searching
from ..sparse.steps import Cut
from ..sparse.vectors import Solution
from ..trusted.checker import Status
from ..trusted.errors import InternalError, Rejected
from ..trusted.problem import Problem
from ..vipr import writer
from ..vipr.checking import check_certificate
from .decide import Answer, Stage, decide, scouting
from .methods import SOLVERS, Method, scale_for
from .standing import Standing

_PROGRESS_SECONDS = 0.2
_GRACE_PIVOTS = 2000  # a run that has found enough goes on this long, in case the whole answer is near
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


def run(problem: Problem, options: Options, observe: Observer | None = None) -> Result:
    began, method = time.monotonic(), options.method
    standing, monitor = (
        Standing(problem, scale_for(problem, method), options.point),
        Monitor(inverse=method is not Method.AUTO),
    )

    def conclude(answer: Answer, limit: Limit | None) -> Result:
        text = writer.write(
            problem, standing.point, answer.ray, answer.proof, standing.stage.frame.column, standing.scale
        )
        try:
            verdict = check_certificate(problem, text)
        except Rejected as error:
            raise InternalError(f"the checker rejects our own {error}") from None
        if verdict.status is Status.LIMIT and limit is None:
            raise InternalError("the run ended, but its certificate leaves a gap")
        if options.progress is not None:
            seconds = time.monotonic() - began
            options.progress(Progress(verdict.bound, verdict.objective, standing.cuts, standing.nodes, seconds))
        return Result(
            status=verdict.status,
            objective=verdict.objective,
            solution=verdict.solution,
            bound=verdict.bound,
            ray=verdict.ray,
            names=problem.names,
            certificate=text,
            limit=limit if verdict.status is Status.LIMIT else None,
            cuts=standing.cuts,
            pivots=standing.pivots,
            nodes=standing.nodes,
            checks=dict(monitor.counts),
        )

    work = decide(standing.form, SOLVERS[method], standing.best, bounded_only=method is Method.CLASSIC)
    if method is Method.AUTO:
        work = scouting(work, standing.form, standing.best)
    time_limit, node_limit = (math.inf if x is None else x for x in (options.time_limit, options.node_limit))
    report_at, last_pivot, limit = _PROGRESS_SECONDS, math.inf, None
    try:
        while limit is None:
            try:
                event = next(work)
            except StopIteration as end:
                return conclude(end.value, None)
            if isinstance(event, Cut) and standing.cuts == options.cut_limit:
                limit = Limit.CUTS
                break
            checked = () if event is None or isinstance(event, Stage | Found | Searching) else monitor.check(event)
            standing.note(event)
            if observe is not None:
                observe(event, checked)
            if isinstance(event, Found) and options.enough and options.enough(standing.point or ()):
                last_pivot = min(last_pivot, standing.pivots + _GRACE_PIVOTS)
            seconds = time.monotonic() - began
            if seconds >= time_limit:
                limit = Limit.TIME
            elif standing.nodes >= node_limit or standing.pivots > last_pivot:
                limit = Limit.WORK
            elif options.progress is not None and seconds >= report_at:
                options.progress(standing.progress(seconds))
                report_at = seconds + _PROGRESS_SECONDS
    except KeyboardInterrupt:
        limit = Limit.INTERRUPT
    return conclude(standing.so_far(), limit)
