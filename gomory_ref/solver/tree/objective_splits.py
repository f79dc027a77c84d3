"""Splits that stand in for a cutoff row when the objective is continuous, as a makespan is.

No inequality says that y_0 is strictly above the incumbent's value v. But where a row and the objective add up to
g'y + q y_0 <= c, with g on integer variables, a better point has g'y < c - q v. So split g'y just below that. The side
above holds no better point, and the side below is a new row.
"""

from fractions import Fraction
from math import ceil, gcd

from ...sparse import DualBound, Sum, Value, split_at, weighted_sum
from ..domain.subproblem import Subproblem
from ..events import Pace, Work
from .nodes import ObjectiveSplit


def objective_splits(root: Subproblem, cutoff: Value) -> Work[list[ObjectiveSplit]]:
    """The splits whose new rows the bounds do not imply. A g of only one variable is left to the branching."""
    objective, continuous = root.objective, root.variables.continuous
    p = min((continuous & objective.a.keys()) - {0}, default=None)  # the continuous variable to cancel
    if p is None:
        return []
    splits, pace = [], Pace()
    for row in root.rows:
        if row.a.get(p, 0) * objective.a[p] >= 0:
            continue
        weights = {0: abs(objective.a[p]), 1: abs(row.a[p])}
        total = weighted_sum((row, objective), weights)
        g, q = {i: x for i, x in total.a.items() if i}, total.a[0]
        if len(g) > 1 and continuous.isdisjoint(g):
            d = gcd(*g.values())
            k = ceil(Fraction(total.c - q * cutoff, d)) - 1
            below, above = split_at(root.variables.vector({i: x // d for i, x in g.items()}), k)
            bound = DualBound(Fraction(total.c + d * above.c, q), Sum((row, objective, above), weights | {2: d}, q))
            if not root.bounds.imply(below):
                splits.append(ObjectiveSplit(below, above, bound))
        yield from pace.after(len(total.a))
    return splits
