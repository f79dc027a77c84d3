"""Complemented mixed-integer rounding of single rows (Marchand and Wolsey 2001), without their aggregation of rows.

Each variable is measured from its nearer bound. The coefficients of those that are off their bounds are tried as
divisors, and then each of those variables is tried from its other bound. The cut with the greatest *efficacy* wins: the
distance by which it removes ybar.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from operator import mul

from ...certificate.columns import Column
from .. import tuning
from ..domain.bounds import Bounds
from ..events import Work
from ..relaxation.interface import Relaxation
from .derive import SlackRow, from_nearer_bounds, mir_coefficients, mir_right_side, mixed_integer_rounding
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    cuts = []
    for row in round.knapsacks:
        if cut := _best_cut(row, round.lp):
            cuts.append(cut)
        yield None
    return cuts


@dataclass(frozen=True, slots=True)
class _Base:
    """A row to round, with the values t_j / bottom of its slacks at ybar."""

    row: SlackRow
    is_integer: list[bool]
    t: list[int]
    bottom: int

    def best_divisor(self, divisors: Iterable[int]) -> tuple[int, int]:
        """The greatest squared efficacy, in units of 1 / MIR_SCALE^2, and the divisor that has it."""
        c, support = self.row.c, [j for j, t in enumerate(self.t) if t]  # only these terms add to the violation
        a, t = [self.row.a[j] for j in support], [self.t[j] for j in support]
        is_integer = [self.is_integer[j] for j in support]

        def squared_efficacy(d: int) -> int:
            violation = sum(map(mul, mir_coefficients(a, is_integer, c, d), t)) - mir_right_side(c, d) * self.bottom
            if violation <= 0:
                return 0
            g = mir_coefficients(self.row.a, self.is_integer, c, d)
            squared_norm = sum(map(mul, g, g))
            return (violation * tuning.MIR_SCALE) ** 2 // (squared_norm * self.bottom**2) if squared_norm else 0

        return max((squared_efficacy(d), d) for d in divisors)

    def complemented(self, j: int, bounds: Bounds) -> "_Base | None":
        """The same row with term j measured from its other bound, if it has one."""
        columns, a, t = list(self.row.columns), list(self.row.a), list(self.t)
        if (other := bounds.opposite_of(columns[j])) is None:
            return None
        width = columns[j].c + other.c
        c = self.row.c - a[j] * width
        columns[j], a[j], t[j] = other, -a[j], width * self.bottom - t[j]
        return _Base(SlackRow(columns, a, c), self.is_integer, t, self.bottom)


def _best_cut(row: Column, lp: Relaxation) -> Column | None:
    ybar, eager = lp.ybar, lp.effort.eager_mir
    if not any(ybar.top[i] % ybar.bottom for i in row.a):
        return None
    if (slack_row := from_nearer_bounds(row, lp.bounds, ybar)) is None:
        return None
    is_integer = [i not in lp.variables.continuous for i in row.a]
    base = _Base(slack_row, is_integer, [ybar.slack(bound) for bound in slack_row.columns], ybar.bottom)
    off_bounds = [j for j, t in enumerate(base.t) if t and is_integer[j]][: tuning.MIR_CANDIDATES]
    if not off_bounds:
        return None

    # Rounding gains less than the divisor, so one that is within the row's slack is of no use.
    slack = ybar.slack(row)
    divisors = [d for d in _divisors(base, off_bounds, eager) if d * ybar.bottom > slack]
    if not divisors:
        return None
    squared_efficacy, d = base.best_divisor(divisors)
    for j in off_bounds:
        if other := base.complemented(j, lp.bounds):
            other_efficacy, other_d = other.best_divisor({d, abs(other.row.a[j])})
            if other_efficacy > squared_efficacy:
                base, squared_efficacy, d = other, other_efficacy, other_d

    least = tuning.MIR_EAGER_EFFICACY if eager else tuning.MIR_EFFICACY
    return mixed_integer_rounding(base.row, [(row, 1)], d, lp.variables) if squared_efficacy >= least**2 else None


def _divisors(base: _Base, off_bounds: list[int], eager: bool) -> set[int]:
    sizes = [abs(a) for a in base.row.a]
    above_all = 1 + max(size for size, integer in zip(sizes, base.is_integer, strict=True) if integer)
    divisors = {above_all, *(sizes[j] for j in off_bounds)}
    if eager:
        divisors |= {d // k for d in divisors for k in tuning.MIR_DIVISOR_PARTS if d > tuning.MIR_LEAST_DIVISOR * k}
    return divisors
