"""What holds at every point that beats the incumbent: tighter bounds, and rows that stand in for a cutoff row.

Reduced-cost fixing (Crowder, Johnson and Padberg 1983): with t_k the slack of column k of a dual solution and w_k its
weight, such a point has sum(w_k t_k) <= the gap. So it cannot stray far from a bound that has much weight.

With an integer objective that follows from the cutoff row. A continuous one, such as a makespan, has no inequality that
says that y_0 is strictly above the incumbent's value v. So the search goes on under one side of a split, whose other
side holds no better point. And where a row and the objective add up to g'y + q y_0 <= c, with g on integer variables,
a better point has g'y < c - q v. A split just below that gives a new row.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import ceil, gcd

from ...sparse import Column, Deferred, DualBound, Sum, Value, split_at, sum_behind, weighted_sum
from ..domain.bounds import opposite, side_of, sign_of, variable_of
from ..domain.implied_bounds import WeightedBound, implied_bounds
from ..domain.subproblem import Subproblem
from ..events import Pace, Work
from ..relaxation.interface import Relaxation
from .nodes import ObjectiveSplit, Tree, plus_cutoff_row


def reduced_cost_bounds(lp: Relaxation, cutoff: Value | None, tree: Tree, splits: list[ObjectiveSplit]) -> list[Column]:
    """Bounds on integer variables, tighter than the node's own. A split that they assume is added to `splits`."""
    if cutoff is None or (dual := lp.dual) is None:
        return []
    cutoff_row, top = tree.cutoff_row(cutoff), dual.right_side()
    gap = top + cutoff_row.c * dual.d if cutoff_row else ceil(top - cutoff * dual.d) - 1
    if gap < 0 or not (terms := _tightenable(lp.subproblem, dual, gap)):
        return []
    bound, variables = lp.bound, lp.variables
    if cutoff_row:
        return implied_bounds(partial(plus_cutoff_row, bound, cutoff_row), gap, terms, variables)

    left = {variable_of(term.side): -sign_of(term.side) * term.weight for term in terms}
    below, above = split_at(variables.vector(left), gap - sum(term.weight * term.bound.c for term in terms))
    closed = DualBound(Fraction(top - gap - 1, dual.d), Deferred(partial(_in_place_of, above, terms, bound)))
    splits.append(ObjectiveSplit(below, above, closed))
    total = partial(Sum.of, [*((term.bound, term.weight) for term in terms), (below, 1)])
    return implied_bounds(total, gap, [term._replace(position=k) for k, term in enumerate(terms)], variables)


def _tightenable(subproblem: Subproblem, dual: Sum, gap: int) -> list[WeightedBound]:
    bounds, continuous, terms = subproblem.bounds, subproblem.variables.continuous, []
    widest = subproblem.watched.widest
    light = 0 if widest is None else gap // max(widest, 1)  # no lighter bound can be tightened
    for k, w in [(k, w) for k, w in dual.w.items() if w > light]:
        column = dual.columns[k]
        if (side := side_of(column)) is not None and variable_of(side) not in continuous:
            other = bounds[opposite(side)]
            if other is None or gap // w < column.c + other.c:
                terms.append(WeightedBound(k, side, column, w))
    return terms


def _in_place_of(above: Column, terms: Sequence[WeightedBound], bound: DualBound) -> Sum:
    """The sum behind the bound, with one column in place of these terms."""
    dual = sum_behind(bound)
    return Sum((*dual.columns, above), {**dual.w, **{t.position: 0 for t in terms}, len(dual.columns): 1}, dual.d)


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
