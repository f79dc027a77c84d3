"""Bounds from reduced costs: a point that beats the best one cannot stray far from a bound that has weight."""

from functools import partial

from ...certificate.columns import Column, side_of
from ..domain.implied_bounds import implied
from ..relaxation.interface import Subproblem
from ..relaxation.multipliers import right_side
from .nodes import Improving


def by_reduced_cost(sub: Subproblem, improving: Improving) -> list[Column]:
    """With t_k the slack of column k of the dual solution, every improving point has sum(w_k t_k) <= gap."""
    dual, box = sub.dual(), sub.box
    if dual is None:
        return []
    columns, bounds, continuous = dual.columns, box.bounds, box.rows.continuous
    gap = right_side(dual) + improving.column.c * dual.d
    if gap < 0:
        return []
    pressed = []
    for k, w in dual.w.items():
        if w > 0 and (side := side_of(columns[k])) > 1 and side // 2 not in continuous:
            opposite = bounds[side ^ 1]
            if opposite is None or gap // w - columns[k].c < opposite.c:
                pressed.append((k, columns[k], w))
    return implied(partial(improving.against, sub.bound()), gap, pressed, box.rows.units)
