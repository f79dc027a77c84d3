"""Implied-bound cuts (Savelsbergh 1994): if z = 0 holds x down to b, and x <= u anyway, then x <= b + (u - b) z.

Here z is binary, x is continuous, and the implication comes from a single row. So x_1 + ... + x_n <= M z gives
x_j <= u_j z, which is far stronger. Each such cut is a variable bound, which the other families then use.
"""

from itertools import product

from ...certificate.columns import Column
from .. import tuning
from ..events import Pace, Work
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    bounds, ybar, continuous = round.lp.bounds, round.lp.ybar, round.lp.variables.continuous
    switches, cuts, pace = {i for i in round.lp.fractional() if bounds.width(i) == 1}, [], Pace()
    for row, projected in round.projected.items():
        if switches.isdisjoint(projected.a) or continuous.isdisjoint(projected.a):
            continue
        if (least := bounds.all_minimizing(row)) is None:
            continue
        slack = row.c + sum(abs(a) * least[i].c for i, a in row.a.items())
        for z, x in product(switches.intersection(projected.a), continuous & projected.a.keys()):
            z_most, x_most, size = bounds.opposite_of(least[z]), bounds.opposite_of(least[x]), abs(row.a[x])
            if z_most and x_most:
                # With both at their greatest the row has this excess. So when z is there, x has to give that up.
                excess = size * (x_most.c + least[x].c) + abs(row.a[z]) - slack
                violation = excess * ybar.slack(least[z]) - size * ybar.slack(x_most)
                if 0 < excess * ybar.bottom < tuning.LEAST_VIOLATION * violation:
                    cuts.append(round.substitution.rounded({row: 1}, least | {z: z_most, x: x_most}))
                    yield None
            if pace.pause_after(len(row.a)):
                yield None
    return list(filter(None, cuts))
