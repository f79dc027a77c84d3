"""Gomory's mixed-integer cuts from a floating-point tableau, made safe (Cook, Dash, Fukasawa and Goycoolea 2009).

With its slack, each row is an equation, and so is any sum of them. The guide's multipliers, rounded, make a sum that is
nearly a row of the tableau. Rounding that sum gives a valid cut, however poor they are. Where the paper rounds floats
in a safe direction, this adds up in integers.
"""

from contextlib import suppress

from ...certificate.columns import Column
from ...certificate.vectors import Point, weighted_sum
from .. import tuning
from ..domain.normalize import divided
from ..events import GuideStatus, Work
from ..guide.advice import BadAdvice, Floats, errors_as_bad_advice
from ..relaxation.guided import GuidedRelaxation
from .derive import SlackRow, chvatal_gomory, from_nearer_bounds, mixed_integer_rounding
from .interface import Round

_Weighted = list[tuple[Column, int]]


def separate(round: Round) -> Work[list[Column]]:
    lp, cuts = round.lp, []
    if isinstance(lp, GuidedRelaxation) and round.wants_gomory_cuts():
        sources = lp.most_fractional(tuning.GUIDED_GOMORY_CUTS)
        with suppress(BadAdvice), errors_as_bad_advice():
            for multipliers in lp.solver.guide.tableau(lp.solver.program, lp.bounds, lp.last.basic, sources):
                if cut := _cut(multipliers, lp):
                    cuts.append(cut)
                yield GuideStatus.ANSWERED
    return cuts


def _cut(multipliers: Floats, lp: GuidedRelaxation) -> Column | None:
    """The cut from one row of the tableau, unless it is too dense or too weak."""
    d, most_terms = (
        lp.solver.denominator,
        tuning.GUIDED_GOMORY_TERMS + (lp.subproblem.m + 1) // tuning.GUIDED_GOMORY_DENSITY,
    )
    equations, inequalities = _weighted_rows(multipliers, lp)
    rows = equations + inequalities
    total = weighted_sum([row for row, _ in rows], {k: w for k, (_, w) in enumerate(rows)})
    if len(total.a) > tuning.GUIDED_GOMORY_SOURCE_TERMS * most_terms:
        return None
    if (base := from_nearer_bounds(total, lp.bounds, lp.ybar)) is None:
        return None
    distance_to_multiple = min(base.c % d, -base.c % d)
    if tuning.GUIDED_GOMORY_FRACTION * distance_to_multiple < d:
        return None

    # The slack of each inequality is a term of its own.
    base = SlackRow(
        [*base.columns, *(row for row, _ in inequalities)], [*base.a, *(w for _, w in inequalities)], base.c
    )
    cut = _shortened(mixed_integer_rounding(base, equations, d, lp.variables), lp)
    return cut if cut and len(cut.a) <= most_terms and _is_efficacious(cut, lp.ybar) else None


def _weighted_rows(multipliers: Floats, lp: GuidedRelaxation) -> tuple[_Weighted, _Weighted]:
    """The equations, each on the side that makes its weight positive, and the inequalities, on their tighter side."""
    equations, inequalities, d = [], [], lp.solver.denominator
    for (row, opposite), x in zip(lp.solver.program.rows, multipliers, strict=True):
        if not x or not (w := round(x * d)):
            continue
        if opposite and row.c + opposite.c == 0:
            equations.append((row, w) if w > 0 else (opposite, -w))
        elif opposite and lp.ybar.slack(opposite) < lp.ybar.slack(row):
            inequalities.append((opposite, -w))
        else:
            inequalities.append((row, w))
    return equations, inequalities


def _shortened(cut: Column, lp: GuidedRelaxation) -> Column | None:
    """A weaker cut with short coefficients: add multiples of bounds until a power of 2 divides each, and divide."""
    continuous = lp.variables.continuous
    bits = tuning.GUIDED_GOMORY_INTEGER_BITS if continuous.isdisjoint(cut.a) else tuning.GUIDED_GOMORY_MIXED_BITS
    excess_bits = max(map(abs, cut.a.values()), default=0).bit_length() - bits
    if excess_bits <= 0:
        return cut
    if (measured := from_nearer_bounds(cut, lp.bounds, lp.ybar)) is None:
        return None
    divisor = 2**excess_bits
    weights = dict(enumerate([*(a % divisor for a in measured.a), 1]))
    return divided(chvatal_gomory([*measured.columns, cut], weights, divisor, lp.variables), continuous)


def _is_efficacious(cut: Column, ybar: Point) -> bool:
    violation, squared_norm = -ybar.slack(cut), sum(a * a for a in cut.a.values())
    return violation > 0 and (violation * tuning.GUIDED_GOMORY_EFFICACY) ** 2 > squared_norm * ybar.bottom**2
