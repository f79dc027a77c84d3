"""Bound tightening for continuous variables (Savelsbergh 1994), which propagation leaves alone.

By itself it does not help the relaxation. But once x <= u is known, coefficients.py turns x <= M z into x <= u z.
"""

from ...certificate.columns import Column
from .. import tuning
from ..domain.bounds import Bounds, minimizing_side, opposite
from ..domain.implied_bounds import single_term_reasons
from ..domain.subproblem import Subproblem


def tighten_continuous_bounds(subproblem: Subproblem) -> Subproblem | Column:
    continuous, bounds, found = subproblem.variables.continuous, Bounds(subproblem.bounds), []
    rows = [row for row in subproblem.rows if not continuous.isdisjoint(row.a)]
    for _ in range(tuning.CONTINUOUS_BOUND_PASSES):
        changed = set()
        for row in rows:
            for i, bound in _tighter(row, bounds, subproblem):
                bounds[opposite(minimizing_side(i, row.a[i]))] = bound
                found.append(bound)
                changed.add(i)
        rows = [row for row in subproblem.rows if not changed.isdisjoint(row.a)]
    return subproblem.tightened(found) if found else subproblem


def _tighter(row: Column, bounds: Bounds, subproblem: Subproblem) -> list[tuple[int, Column]]:
    """The bounds from a row that take a good share off a domain. A bound is an integer, so each is rounded outward."""
    if (least := bounds.all_minimizing(row)) is None:
        return []
    slack, variables = row.c + sum(abs(a) * least[i].c for i, a in row.a.items()), subproblem.variables
    widths = {i: -(-slack // abs(row.a[i])) for i in variables.continuous & row.a.keys()}
    wanted = [
        i
        for i, new in widths.items()
        if (old := bounds.width(i)) and 0 <= new < old - old // tuning.CONTINUOUS_BOUND_GAIN
    ]
    return [
        (i, Column(variables.units[opposite(minimizing_side(i, row.a[i]))], widths[i] - least[i].c, reason))
        for i, reason in single_term_reasons(row, least, wanted)
    ]
