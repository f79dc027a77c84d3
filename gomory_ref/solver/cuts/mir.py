"""Complemented mixed-integer rounding (Marchand and Wolsey 2001) of single rows, and of the sums in aggregation.py.

Each variable is measured from its nearest bound. The coefficients of the integer ones that are off their bounds are
tried as divisors, and then each of those variables is tried from its other bound. The cut with the greatest *efficacy*
wins: the distance by which it removes ybar. Here that is measured among those variables alone.
"""

from dataclasses import dataclass
from fractions import Fraction
from operator import mul

from ...sparse import Column
from .. import tuning
from ..events import Pace, Work
from .aggregation import Aggregate, Aggregator
from .derive import SlackRow, mir_coefficients, mir_right_side
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    aggregator, cuts, pace = Aggregator(round), [], Pace()
    for row in aggregator.rows:
        for aggregate in aggregator.sums(row):
            cut = _best_cut(aggregate, round)
            yield from pace.after(sum(len(each.a) for each in aggregate.rows), like=round.lp.ybar.bottom)
            if cut:
                cuts.append(cut)
                break
    return cuts


@dataclass(frozen=True, slots=True)
class _Base:
    """sum(a[j] t_j) - s <= c, where t_j is the integer slack of `bounds[j]`, and s >= 0 is continuous.

    `t` and `s` are their values at ybar, times `bottom`.
    """

    bounds: list[Column]
    a: list[int]
    c: int
    t: list[int]
    s: int
    bottom: int

    def score(self, d: int) -> int:
        """The squared efficacy of the cut with this divisor, in units of 1 / EFFICACY_SCALE^2."""
        g = mir_coefficients(self.a, self.c, d)
        violation = sum(map(mul, g, self.t)) - self.s - mir_right_side(self.c, d) * self.bottom
        if violation <= 0 or self.c % d == 0:
            return 0
        squared_norm = sum(map(mul, g, g)) + (d - self.c % d) ** 2  # the last term stands for the other variables
        return (violation * tuning.EFFICACY_SCALE // self.bottom) ** 2 // squared_norm

    def best(self, divisors: list[int]) -> tuple[int, int]:
        """The greatest score, and the first of these divisors that has it."""
        return max(((self.score(d), d) for d in dict.fromkeys(divisors)), key=lambda pair: pair[0])

    def complemented(self, j: int, other: Column) -> "_Base":
        """The same row with term j measured from the other bound."""
        bounds, a, t, width = list(self.bounds), list(self.a), list(self.t), self.bounds[j].c + other.c
        bounds[j], a[j], t[j] = other, -a[j], width * self.bottom - t[j]
        return _Base(bounds, a, self.c - self.a[j] * width, t, self.s, self.bottom)


def _base(row: SlackRow, round: Round) -> _Base:
    """A row as a base for rounding, without the terms that are 0 at ybar or that rounding drops."""
    continuous, bounds, coefficients, t, s = round.lp.variables.continuous, [], [], [], 0
    for bound, a in zip(row.columns, row.a, strict=True):
        if not (slack := round.slack(bound)):
            continue
        if continuous.isdisjoint(bound.a):
            bounds.append(bound)
            coefficients.append(a)
            t.append(slack)
        elif a < 0:
            s -= a * slack
    return _Base(bounds, coefficients, row.c, t, s, round.lp.ybar.bottom)


def _best_cut(aggregate: Aggregate, round: Round) -> Column | None:
    if (found := round.in_slacks(aggregate.total, {})) is None:
        return None
    row, scale = found
    base, eager = _base(row, round), round.lp.effort is not tuning.SMALL_EXACT
    sizes, bottom = list(map(abs, base.a)), base.bottom
    if not any(t % bottom for t in base.t) or max(sizes) == 1:
        return None

    most_fractional = sorted(range(len(sizes)), key=lambda j: abs(2 * (base.t[j] % bottom) - bottom))
    candidates, above_all = most_fractional[: tuning.MIR_CANDIDATES], max(*sizes, abs(base.c)) + 1
    score, d = base.best([above_all, *sorted((sizes[j] for j in candidates), reverse=True)])
    if not score and len(aggregate.rows) > 1:  # there are too many sums to try so hard with each
        return None
    if eager:
        score, d = base.best([d, *(d // k for k in tuning.MIR_DIVISOR_PARTS if d > tuning.MIR_LEAST_DIVISOR * k)])
    for j in candidates:
        if other := round.lp.bounds.opposite_of(base.bounds[j]):
            flipped = base.complemented(j, other)
            other_score, other_d = flipped.best([max(d, sizes[j]), min(d, sizes[j])])
            if other_score > score:
                base, score, d = flipped, other_score, other_d

    if score < (tuning.MIR_EAGER_EFFICACY if eager else tuning.MIR_EFFICACY) ** 2:
        return None
    chosen = {i: bound for bound in base.bounds for i in bound.a}
    return round.rounded(aggregate.rows, chosen, None if d == above_all else Fraction(d, scale))
