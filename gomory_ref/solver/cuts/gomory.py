"""Gomory's mixed-integer cuts (Gomory 1960), from an exact basis or from a floating-point tableau.

The second kind is made safe (Cook, Dash, Fukasawa and Goycoolea 2009). With its slack, each row is an equation,
and so is any sum of them. The guide's multipliers, rounded, make a sum that is nearly a row of the tableau. Its cut is
valid however poor they are. Where the paper rounds floats in a safe direction, this adds up in integers.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import compress

from ...sparse import Axiom, Basis, Column, Vector, in_basis
from .. import tuning
from ..domain.bounds import Variables
from ..events import GuideStatus, Work
from ..guide.advice import BadAdvice, Floats, as_bad_advice
from ..relaxation.exact import ExactRelaxation
from ..relaxation.guided import GuidedRelaxation
from .derive import SlackRow, bit_length, mixed_integer_rounding, shortened
from .interface import Round, Weights


def separate(round: Round) -> Work[list[Column]]:
    """The cuts are dense. So a model of integers alone gets them only from a guide, and only in the first rounds."""
    lp, cuts = round.lp, []
    if isinstance(lp, ExactRelaxation) and lp.variables.continuous:
        for i in lp.most_fractional(tuning.EXACT_GOMORY_CUTS):
            if bit_length(cut := gomory_cut(lp.basis, {i: 1}, lp.variables)) <= tuning.EXACT_GOMORY_BITS:
                cuts.append(cut)
            yield None
    if isinstance(lp, GuidedRelaxation) and (lp.variables.continuous or round.number < tuning.INTEGER_GOMORY_ROUNDS):
        most_terms = tuning.GUIDED_GOMORY_TERMS + (lp.subproblem.m + 1) // tuning.GUIDED_GOMORY_DENSITY
        with suppress(BadAdvice), as_bad_advice():
            for rows in _shortest_sums(lp):
                exact = round.rounded(rows, {}, Fraction(lp.solver.denominator))
                if (short := exact and shortened(exact, lp)) and len(short.a) <= most_terms:
                    cuts.append(short)
                yield GuideStatus.ANSWERED
    return cuts


def gomory_cut(basis: Basis, source: Vector, variables: Variables) -> Column:
    """The cut for z = y'source, an integer sum of integer variables that is fractional at ybar.

    With H times the source as h / d, the basic slacks satisfy d z + sum(h_k t_k) = d zbar. That is an identity, so the
    proof needs no row. Nor does it need z >= 0, because d divides its coefficient.
    """
    h, d = in_basis(basis, source)
    z_not_negative = Column({i: -x for i, x in source.items()}, 0, Axiom.AUXILIARY)
    d_zbar = basis.ybar.times(source) * d // basis.ybar.bottom
    tableau_row = SlackRow([z_not_negative, *(basis.beta[k] for k in h)], [d, *h.values()], d_zbar)
    return mixed_integer_rounding(tableau_row, [], d, variables)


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
