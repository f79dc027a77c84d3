"""The cutting-plane loop at the root: separate, solve again, and keep the cuts that are tight."""

from ...certificate.columns import Column
from ...certificate.vectors import Value
from .. import tuning
from ..domain.bounds import is_bound
from ..events import Work
from ..relaxation.interface import Relaxation
from . import SEPARATORS
from .interface import Round


def with_cuts(root: Relaxation, cutoff: Value | None) -> Work[Relaxation | Column]:
    """The root with the cuts that are tight at the end, or the root as it was if they left its bound alone."""
    rows = root.subproblem.rows
    knapsacks = [row for row in rows if any(abs(a) > 1 for a in row.a.values())]
    lp, cuts, stalled = root, [], 0
    for number in range(root.effort.cut_rounds):
        if stalled >= tuning.MOST_STALLED_ROUNDS or not lp.fractional() or lp.is_cut_off(cutoff):
            break
        new = []
        for separate in SEPARATORS:
            new += yield from separate(Round(number, lp, knapsacks))
        if not new:
            break
        cuts += [cut for cut in new if not is_bound(cut)]
        new_bounds = [cut for cut in new if is_bound(cut)]
        solved = yield from lp.moved_to(lp.subproblem.with_lp_rows([*rows, *cuts])).resolve(new_bounds)
        if isinstance(solved, Column):
            return solved
        if solved.subproblem.m < lp.subproblem.m:  # bad advice made it go exact, and that renumbered the variables
            return solved
        if _has_stalled(root, lp, solved, cutoff):
            stalled += 1
        lp, cuts = solved, [cut for cut in cuts if solved.is_tight(cut)]
    if lp.bound().c == root.bound().c:
        return root
    return lp.moved_to(lp.subproblem.with_lp_rows([*rows, *cuts]))


def _has_stalled(root: Relaxation, before: Relaxation, after: Relaxation, cutoff: Value | None) -> bool:
    """Whether a round gained little: beside the gap to the incumbent, or with none beside the earlier rounds."""
    gain = before.scaled_value() - after.scaled_value()
    if cutoff is None:
        return tuning.STALLED_ROUND * gain <= root.scaled_value() - before.scaled_value()
    return tuning.STALLED_ROUND * gain <= before.scaled_value() - cutoff * tuning.VALUE_SCALE
