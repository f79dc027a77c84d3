"""What a better point must satisfy when the objective is continuous, as a makespan is.

No inequality says that y_0 is strictly above the best value. But where a row and the objective add up to
g'y + q y_0 <= c, with g on integer variables, a better point has g'y < c - q best. So split g'y just below that. The
far side holds no better point, and the near side is a new row.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, gcd

from ...certificate.columns import Bound, Sum
from ...certificate.vectors import Value, weighted_sum
from ..relaxation.interface import Subproblem
from .nodes import Aside


def asides(sub: Subproblem, best: Value) -> Iterator[Aside]:
    """A form of one variable is left to the branching."""
    objective, rows = sub.region.objective, sub.box.rows
    p = min(rows.continuous & objective.a.keys() - {0}, default=None)
    if p is None:
        return
    for row in sub.region.rows:
        if row.a.get(p, 0) * objective.a[p] >= 0:
            continue
        w = {0: abs(objective.a[p]), 1: abs(row.a[p])}
        total = weighted_sum((row, objective), w)
        form, q = {i: x for i, x in total.a.items() if i}, total.a[0]
        if len(form) > 1 and rows.continuous.isdisjoint(form):
            d = gcd(*form.values())
            k = ceil(Fraction(total.c - q * best, d)) - 1
            below, above = rows.sides_of({i: x // d for i, x in form.items()}, k)
            bound = Bound(Fraction(total.c + d * above.c, q), Sum((row, objective, above), w | {2: d}, q))
            if sub.box.can_violate(below):
                yield Aside((below, above), bound)
