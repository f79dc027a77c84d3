"""A point by diving: fix one fractional variable after another, and solve the relaxation again each time.

A branch only bounds a variable, so with wide ranges the tree can go down for ever. A dive ends after m fixings.
"""

from ...certificate.columns import Axiom, Column
from ...certificate.vectors import Solution, Value
from ..domain.propagation import Rows
from ..events import Work
from ..relaxation.interface import Subproblem


def fixed_at(rows: Rows, i: int, value: int) -> tuple[Column, Column]:
    return Column(rows.units[2 * i], value, Axiom.AUXILIARY), Column(rows.units[2 * i + 1], -value, Axiom.AUXILIARY)


def dive(sub: Subproblem, cutoff: Value | None) -> Work[Solution | None]:
    """Take the variable that is nearest to an integer. If that integer fails, try the one on the other side."""
    while fractional := sub.fractional():
        ybar = sub.ybar
        off_half = {i: 2 * (ybar.top[i] % ybar.bottom) - ybar.bottom for i in fractional}
        i = max(fractional, key=lambda i: abs(off_half[i]))
        for up in (off_half[i] > 0, off_half[i] <= 0):
            solved = yield from sub.solved(fixed_at(sub.box.rows, i, ybar.floor(i) + up), cutoff)
            if isinstance(solved, Subproblem) and (cutoff is None or solved.bound().c > cutoff):
                sub = solved
                break
        else:
            return None
    return sub.solution()
