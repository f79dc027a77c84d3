"""Many cuts from one basis. Any sum of integer variables can be the source of Gomory's mixed-integer cut.

Cuts that are made from cuts soon have long numbers and little effect. These all come from the first optimal basis, so
they stay short. Its slacks t_k are 0 at first, and grow as cuts move ybar. A source still cuts ybar off if its tableau
row is small where t_k is large, and lattice reduction finds such sources.
"""

from dataclasses import replace
from math import isqrt

from ...certificate.columns import Column, side_of
from ...certificate.steps import Basis
from ...certificate.vectors import Point, Value, Vector
from ..cuts.mir import gomory_mixed_cut
from ..events import Work
from ..relaxation.exact import Exact
from .lll import Lattice

_ROUNDS, _IDLE = 30, 2  # the most rounds, and the most in a row that leave the bound as it was
_BITS = 16  # the longest denominator at the corner
_FINE = 64  # steps to one unit of slack


def corner_cuts(sub: Exact, cutoff: Value | None) -> Work[Exact | Column]:
    corner, now, idle = sub.basis, sub, 0
    if corner.ybar.bottom.bit_length() > _BITS:
        return sub
    integers = [i for i in range(1, len(corner.beta)) if i not in sub.box.rows.continuous]
    lattice = Lattice(len(integers))
    for _ in range(_ROUNDS):
        ybar = now.basis.ybar
        yield from lattice.reduce(_weighted_tableau(corner, integers, ybar))
        sources: list[Vector] = [{i: x for i, x in zip(integers, step, strict=True) if x} for step in lattice.steps]
        made = [
            gomory_mixed_cut(corner, form, sub.box) for form in sources if corner.ybar.times(form) % corner.ybar.bottom
        ]
        cuts = [cut for cut in made if ybar.slack(cut) < 0]
        rows = [*now.region.rows, *(cut for cut in cuts if not side_of(cut))]
        solved = yield from now.over(replace(now.region, rows=rows)).solved(filter(side_of, cuts), None)
        if isinstance(solved, Column):
            return solved
        idle = 0 if solved.bound().c < now.bound().c else idle + 1
        now = solved
        if not cuts or idle > _IDLE or not now.fractional() or (cutoff is not None and now.bound().c <= cutoff):
            break
    return now


def _weighted_tableau(corner: Basis, integers: list[int], ybar: Point) -> list[list[int]]:
    """Row k of H on the integer variables, times about the square root of 1 + t_k."""
    rows = []
    for k, column in enumerate(corner.beta[1:], 1):
        weight, row = isqrt(_FINE + _FINE * ybar.slack(column) // ybar.bottom), corner.row(k).top
        rows.append([weight * row[i] for i in integers])
    return rows
