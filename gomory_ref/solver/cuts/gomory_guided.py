"""Gomory's mixed-integer cut from a guide's row of the tableau.

With its slack, each row is an equation, and so is any sum of them. The guide's multipliers, rounded, make a sum that is
nearly the tableau's row. Rounding that gives a valid cut however poor they are.
"""

from ...certificate.columns import Column, Sum
from ...certificate.vectors import Point, weighted_sum
from ..domain.propagation import Box, divided
from ..guide.advice import Floats, Program
from .mir import from_bounds, proved

_LONGEST = 100  # terms, and a tenth of the variables more
_OFF_WHOLE = 100  # the sum must miss an integer by one part in so many
_WHOLE_BITS, _MIXED_BITS = 10, 20  # the longest coefficient of a cut on integers, and of any other
_WORTHWHILE = 10**4  # a cut has to remove ybar by a distance of one over this


def tableau_cut(program: Program, multipliers: Floats, d: int, box: Box, ybar: Point) -> Column | None:
    """The multipliers are rounded to fractions over d."""
    weighted = [(pair, w) for pair, x in zip(program.rows, multipliers, strict=True) if x and (w := round(x * d))]
    equations, loose = [], []
    for (row, opposite), w in weighted:
        if opposite and row.c + opposite.c == 0:
            equations.append((row, w) if w > 0 else (opposite, -w))
        elif opposite and ybar.slack(opposite) < ybar.slack(row):
            loose.append((opposite, -w))
        else:
            loose.append((row, w))
    rows = equations + loose
    total = weighted_sum([row for row, _ in rows], {k: w for k, (_, w) in enumerate(rows)})
    longest = _LONGEST + program.size // 10
    if len(total.a) > 3 * longest or (measured := from_bounds(total, box, ybar)) is None:
        return None
    origins, terms, c = measured
    if _OFF_WHOLE * min(c % d, -c % d) < d:
        return None
    origins += [row for row, _ in loose]
    cut = _shortened(
        proved(equations, origins, [*(a for a, _, _ in terms), *(w for _, w in loose)], c, d, box), box, ybar
    )
    if cut is None or len(cut.a) > longest or (slack := ybar.slack(cut)) >= 0:
        return None
    return cut if (slack * _WORTHWHILE) ** 2 > sum(a * a for a in cut.a.values()) * ybar.bottom**2 else None


def _shortened(cut: Column, box: Box, ybar: Point) -> Column | None:
    """Add multiples of the nearer bounds, until a large power of 2 divides each coefficient."""
    whole = box.rows.continuous.isdisjoint(cut.a)
    excess = max(map(abs, cut.a.values()), default=0).bit_length() - (_WHOLE_BITS if whole else _MIXED_BITS)
    if excess <= 0:
        return cut
    if (measured := from_bounds(cut, box, ybar)) is None:
        return None
    q, (bounds, terms, _) = 2**excess, measured
    weights = {k: a % q for k, (a, _, _) in enumerate(terms)} | {len(bounds): 1}
    columns = [*bounds, cut]
    total = weighted_sum(columns, weights)
    left = {i: x // q for i, x in total.a.items()}
    c = total.c // q if box.rows.continuous.isdisjoint(left) else -(-total.c // q)
    return divided(Column(box.rows.vector(left), c, Sum(columns, weights, q)), box.rows.continuous)
