"""Reduced-cost fixing (Crowder, Johnson and Padberg 1983).

With t_k the slack of column k of the dual solution and w_k its weight, every point that beats the incumbent has
sum(w_k t_k) <= the gap. So it cannot stray far from a bound that has much weight.
"""

from functools import partial

from ...certificate.columns import Column
from ..domain.bounds import opposite, side_of, variable_of
from ..domain.implied_bounds import WeightedBound, implied_bounds
from ..relaxation.interface import Relaxation
from .nodes import plus_cutoff_row


def reduced_cost_bounds(lp: Relaxation, cutoff_row: Column) -> list[Column]:
    """The bounds on integer variables that follow in this way, and are tighter than the node's own."""
    dual = lp.dual()
    if dual is None:
        return []
    gap = dual.right_side() + cutoff_row.c * dual.d
    if gap < 0:
        return []
    bounds, continuous, terms = lp.bounds, lp.variables.continuous, []
    for k, w in dual.w.items():
        column = dual.columns[k]
        if w > 0 and (side := side_of(column)) is not None and variable_of(side) not in continuous:
            other = bounds[opposite(side)]
            if other is None or gap // w < column.c + other.c:
                terms.append(WeightedBound(k, side, column, w))
    return implied_bounds(partial(plus_cutoff_row, lp.bound(), cutoff_row), gap, terms, lp.variables)
