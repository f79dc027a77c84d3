"""Many of Gomory's mixed-integer cuts from one basis, and so for its corner polyhedron (Gomory 1969).

Cuts that are made from cuts soon have long numbers and little effect. These all come from the first optimal basis, so
they stay short. Its slacks t_k are 0 at first, and grow as cuts move ybar. Any sum of integer variables can be a
source, and its cut still removes ybar if its tableau row is small where t_k is large. That is like reduce-and-split
(Andersen, Cornuéjols and Li 2005), and here lattice reduction finds the sums.
"""

from math import isqrt

from ...sparse import Basis, Point, Value
from .. import tuning
from ..cuts.gomory import gomory_cut
from ..domain.bounds import is_bound
from ..events import Pace, Work
from ..relaxation.exact import ExactRelaxation
from .lll import Lattice


def corner_cuts(root: ExactRelaxation, cutoff: Value | None) -> Work[ExactRelaxation]:
    """The root after some rounds of these cuts. Raises `NoPoint` if they leave none."""
    corner, integers = root.basis, root.variables.integers()
    if corner.ybar.bottom.bit_length() > tuning.CORNER_BITS:
        return root
    lp, lattice, idle = root, Lattice(len(integers)), 0
    for _ in range(tuning.CORNER_ROUNDS):
        yield from lattice.reduce(_weighted_tableau(corner, integers, lp.ybar))
        sums = [{i: x for i, x in zip(integers, vector, strict=True) if x} for vector in lattice.basis]
        cuts, pace = [], Pace()
        for source in sums:
            if corner.ybar.times(source) % corner.ybar.bottom:
                cut = gomory_cut(corner, source, root.variables)
                if lp.ybar.slack(cut) < 0:
                    cuts.append(cut)
                yield from pace.after(sum(len(column.a) for column in corner.beta))

        rows = [*lp.subproblem.rows, *(cut for cut in cuts if not is_bound(cut))]
        solved = yield from lp.with_lp_rows(rows).resolve(filter(is_bound, cuts))
        idle = 0 if solved.bound.c < lp.bound.c else idle + 1
        lp = solved
        if not cuts or idle >= tuning.CORNER_IDLE_ROUNDS or not lp.fractional or lp.is_cut_off(cutoff):
            break
    return lp


def _weighted_tableau(corner: Basis, integers: list[int], ybar: Point) -> list[list[int]]:
    """Each row k of H on the integer variables, times about the square root of 1 + t_k."""
    scale, rows = tuning.CORNER_WEIGHT_SCALE, []
    for k, column in enumerate(corner.beta[1:], 1):
        weight, row = isqrt(scale + scale * ybar.slack(column) // ybar.bottom), corner.row(k).top
        rows.append([weight * row[i] for i in integers])
    return rows
