"""A point by diving: fix one fractional variable after another, and solve the relaxation again each time.

A branch only bounds a variable, so with wide ranges the tree can go down for ever. A dive ends after m fixings.
"""

from ..sparse.columns import Axiom, Column
from ..sparse.steps import Run
from ..sparse.vectors import Solution, Value
from .subproblem import Subproblem


def dive(sub: Subproblem, cutoff: Value | None) -> Run[Solution | None]:
    """Take the variable that is nearest to an integer. If that integer fails, try the one on the other side."""
    while fractional := [i for i in sub.fractional() if i]:
        ybar = sub.basis.ybar
        off_half = {i: 2 * (ybar.top[i] % ybar.bottom) - ybar.bottom for i in fractional}
        i = max(fractional, key=lambda i: abs(off_half[i]))
        for up in (off_half[i] > 0, off_half[i] <= 0):
            value, units = ybar.floor(i) + up, sub.box.rows.units
            fixing = Column(units[2 * i], value, Axiom.AUXILIARY), Column(units[2 * i + 1], -value, Axiom.AUXILIARY)
            solved = yield from sub.solved(fixing, cutoff)
            if isinstance(solved, Subproblem) and (cutoff is None or solved.bound().c > cutoff):
                sub = solved
                break
        else:
            return None
    return sub.at_root().solution()
