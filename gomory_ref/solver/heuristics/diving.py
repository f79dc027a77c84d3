"""Fractional diving (Berthold 2006): fix the variable that is nearest to an integer, solve again, and repeat.

A branch only bounds a variable, so with wide domains the tree can go down for very long. A dive ends after m fixings.
"""

from contextlib import suppress

from ...sparse import Value
from .. import tuning
from ..events import Found, NoPoint, Work
from ..relaxation.interface import Relaxation
from .interface import Heuristic


class Diving(Heuristic):
    _due_at = tuning.FIRST_DIVE  # nodes

    def at_node(self, lp: Relaxation, nodes: int, cutoff: Value | None) -> Work[None]:
        if nodes < self._due_at:
            return
        self._due_at = tuning.DIVE_SPACING * nodes + self.form.m
        while lp.fractional:
            deeper = yield from _fix_one(lp, cutoff)
            if deeper is None:
                return
            lp = deeper
        yield Found(lp.solution())


def _fix_one(lp: Relaxation, cutoff: Value | None) -> Work[Relaxation | None]:
    """The relaxation with one more variable at its nearest integer, or failing that at the one on its other side."""
    ybar = lp.ybar
    past_half = {i: 2 * (ybar.top[i] % ybar.bottom) - ybar.bottom for i in lp.fractional}
    i = max(past_half, key=lambda i: abs(past_half[i]))
    down, up = ybar.floor(i), ybar.floor(i) + 1
    for value in (up, down) if past_half[i] > 0 else (down, up):
        with suppress(NoPoint):
            solved = yield from lp.resolve(lp.variables.fixing(i, value), cutoff)
            if not solved.is_cut_off(cutoff):
                return solved
    return None
