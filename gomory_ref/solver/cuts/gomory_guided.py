"""Gomory's mixed-integer cuts from a floating-point tableau, made safe (Cook, Dash, Fukasawa and Goycoolea 2009).

With its slack, each row is an equation, and so is any sum of them. The guide's multipliers, rounded, make a sum that is
nearly a row of the tableau. Rounding that sum gives a valid cut, however poor they are. Where the paper rounds floats
in a safe direction, this adds up in integers.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import compress

from ...sparse import Column
from .. import tuning
from ..events import GuideStatus, Work
from ..guide.advice import BadAdvice, Floats, as_bad_advice
from ..relaxation.guided import GuidedRelaxation
from .interface import Round
from .shortening import shortened
from .substitution import Weights


def separate(round: Round) -> Work[list[Column]]:
    """The cuts of a guided root. They are dense, so a model of integers alone gets them only in the first rounds."""
    lp, cuts = round.lp, []
    if isinstance(lp, GuidedRelaxation) and (lp.variables.continuous or round.number < tuning.INTEGER_GOMORY_ROUNDS):
        most_terms = tuning.GUIDED_GOMORY_TERMS + (lp.subproblem.m + 1) // tuning.GUIDED_GOMORY_DENSITY
        with suppress(BadAdvice), as_bad_advice():
            for rows in _shortest_sums(lp):
                exact = round.substitution.rounded(rows, {}, Fraction(lp.solver.denominator))
                if (cut := exact and shortened(exact, lp)) and len(cut.a) <= most_terms:
                    cuts.append(cut)
                yield GuideStatus.ANSWERED
    return cuts


def _shortest_sums(lp: GuidedRelaxation) -> Iterator[Weights]:
    """The tableau's rows for the most fractional variables that take the least work to add up."""
    top, bottom = lp.ybar.top, lp.ybar.bottom
    distance = {i: min(top[i] % bottom, -top[i] % bottom) for i in lp.most_fractional(tuning.GUIDED_GOMORY_SOURCES)}
    sources = [i for i in distance if tuning.LEAST_VIOLATION * distance[i] > bottom]
    tableau = lp.solver.guide.tableau(lp.solver.program, lp.bounds, lp.basic, sources)
    sums, work = sorted((_weights(multipliers, lp) for multipliers in tableau), key=_size), 0
    for count, rows in enumerate(sums[: tuning.GUIDED_GOMORY_CUTS]):
        if work > tuning.GUIDED_GOMORY_WORK and count >= tuning.GUIDED_GOMORY_FEWEST:
            return
        work += _size(rows)
        yield rows


def _size(rows: Weights) -> int:
    return sum(len(row.a) for row in rows)


def _weights(multipliers: Floats, lp: GuidedRelaxation) -> Weights:
    """The rounded multipliers. A range has its weight on its tighter side."""
    weights, d = {}, lp.solver.denominator
    for (row, opposite), x in compress(zip(lp.solver.program.rows, multipliers, strict=True), multipliers):
        if w := round(x * d):
            if opposite and row.c + opposite.c and lp.ybar.slack(opposite) < lp.ybar.slack(row):
                weights[opposite] = -w
            else:
                weights[row] = w
    return weights
