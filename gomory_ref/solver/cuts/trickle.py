"""Combinatorial Benders cuts (Codato and Fischetti 2006), for flows that trickle through a big M.

With x <= M z, a tiny need for x opens z by next to nothing. So hold each such z at its lower bound, with those that are
there already. If no point is left, Farkas's sum names some of them, and one of those has to be off its bound.
"""

from dataclasses import replace

from ...sparse import Column, sum_behind
from .. import tuning
from ..domain.bounds import Bounds, sides_of
from ..events import NoPoint, Work
from .derive import chvatal_gomory
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    lp, cuts = round.lp, []
    lower = {i: bound for i in lp.variables.integers() if (bound := lp.bounds.lower(i))}
    shut = {i for i, bound in lower.items() if tuning.TRICKLE * lp.ybar.slack(bound) < lp.ybar.bottom}
    while lp.variables.continuous and not shut.isdisjoint(lp.fractional):
        held, bounds = {lp.variables.fixing(i, -lower[i].c)[0]: i for i in shut}, Bounds(lp.bounds)
        for upper, i in held.items():
            bounds[sides_of(i)[0]] = upper
        try:
            yield from lp.moved_to(replace(lp.subproblem, bounds=bounds)).resolve()
            break
        except NoPoint as end:
            farkas = sum_behind(end.proof)
        terms = {farkas.columns[k]: w for k, w in farkas.w.items() if w}
        if not (named := {i: terms.pop(upper) for upper, i in held.items() if upper in terms}):
            break  # bad advice has had the subproblem rebuilt without them
        d = max(named.values())
        cuts.append(chvatal_gomory([*terms.items(), *((lower[i], d - w) for i, w in named.items())], d, lp.variables))
        shut -= named.keys()
    return cuts
