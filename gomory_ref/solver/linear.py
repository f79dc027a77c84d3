"""The method `auto` on a linear program: a model with no integer variable.

Exact pivots solve it if they are quick. Otherwise the guide is asked about the model as it stands, with no presolve or
reduction of ours, and its basis is made exact.
"""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

from ..sparse import DualForm
from . import tuning
from .domain.bounds import rows_and_bounds
from .events import Found, Incumbent, NoPoint, Task
from .guide.advice import Advice, BadAdvice, Guide, Outcome, Program, as_bad_advice, slack_of
from .guide.loading import Handover
from .reduction.recession import Reduction
from .reduction.stages import Answer, Stage, Stages
from .relaxation.boosting import can_boost
from .relaxation.pivoting import Unbounded
from .relaxation.refinement import refined, require_no_trivial_conflict


def is_linear(form: DualForm) -> bool:
    return form.m > 0 and len(form.continuous - {0}) == form.m


def solve_linear(form: DualForm, load_guide: Callable[[], Guide | None], incumbent: Incumbent) -> Stages:
    guide = load_guide() if _size(form) > tuning.LINEAR_EXACT_SIZE else None
    if guide is None:
        handover = Handover(load_guide, form.m, len(form.columns))
        with closing(Task(_by_exact_pivots(form, incumbent))) as pivots:
            while not (guide := handover.guide_if_due(event := next(pivots, None))):
                if pivots.result is not None:
                    return pivots.result
                yield event
    yield Stage(Reduction(form))
    try:
        return (yield from _guided(form, guide))
    except NoPoint as end:
        return Answer(end.proof)
    except Unbounded as end:
        yield Found(end.point.solution())
        return Answer(ray=end.ray)
    except BadAdvice:
        return (yield from _by_exact_pivots(form, incumbent))


def _size(form: DualForm) -> int:
    """About the least work that exact pivots would take: one pass over the coefficients for each variable."""
    return form.m * sum(1 + a.bit_length() // tuning.WORD_BITS for column in form.columns for a in column.a.values())


def _by_exact_pivots(form: DualForm, incumbent: Incumbent) -> Stages:
    from .auto import Auto  # a guided run has no use for the search, which takes time to import

    return Auto(load_guide=lambda: None).solve(form, incumbent)


def _guided(form: DualForm, guide: Guide) -> Stages:
    rows, bounds = rows_and_bounds(form.m, form.columns)
    require_no_trivial_conflict(rows, bounds)
    program = Program.of(form.m + 1, form.objective, rows, form.continuous)
    try:
        with as_bad_advice():
            advice = yield from guide.relax(program, bounds, (), -float("inf"))
    except BadAdvice:
        if not can_boost(program):
            raise
        advice = Advice(Outcome.UNSURE, [slack_of(r) for r in range(len(program.rows))])
    end = yield from refined(guide, program, bounds, advice)
    yield Found(end.ybar.solution())
    return Answer(replace(end.bound, why=end.dual or end.bound.why))
