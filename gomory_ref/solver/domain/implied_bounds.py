"""Bounds from a sum of slacks. If inequalities with weights w_k add up to 0 <= gap, no slack can exceed gap / w_k.

Propagation uses this on a row and its variables' bounds, and reduced-cost fixing on the dual solution and the cutoff.
A proof line for each variable would make the proof of n fixings n^2 long, so those made together share one line.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...certificate.columns import Column, Deferred, JointFixing, Sum
from .. import tuning
from .bounds import Side, opposite, sign_of, variable_of
from .variables import Variables


class WeightedBound(NamedTuple):
    """A bound that is part of the sum."""

    position: int
    side: Side
    bound: Column
    weight: int


def implied_bounds(
    total: Callable[[], Sum], gap: int, terms: Sequence[WeightedBound], variables: Variables
) -> list[Column]:
    """A bound on the side opposite to each of the terms. `total` makes the sum, if a proof comes to need it."""
    found, fixed = [], []
    for term in terms:
        position, side, bound, weight = term
        if weight > gap:  # its slack is an integer below 1
            fixed.append(term)
        else:
            why = Deferred(partial(_solved_for, total, [position], weight))
            found.append(Column(variables.units[opposite(side)], gap // weight - bound.c, why))
    if fixed:
        why = Deferred(partial(_solved_for, total, [term.position for term in fixed], gap + 1))
        found += _fixings(fixed, why, variables)
    return found


def _solved_for(total: Callable[[], Sum], positions: Sequence[int], d: int) -> Sum:
    """The sum less d times these columns, divided by d. It bounds the sum of their slacks."""
    whole = total()
    return Sum(whole.columns, {**whole.w, **{k: whole.w[k] - d for k in positions}}, d)


def _fixings(terms: Sequence[WeightedBound], why: Deferred, variables: Variables) -> Iterator[Column]:
    """The opposite of each bound, given a reason why their slacks add up to at most 0."""
    units = variables.units
    if len(terms) == 1:
        yield Column(units[opposite(terms[0].side)], -terms[0].bound.c, why)
        return
    bounds = [term.bound for term in terms]
    left = {variable_of(term.side): -sign_of(term.side) for term in terms}
    total = Column(variables.vector(left), -sum(bound.c for bound in bounds), why)
    if len(terms) <= tuning.JOINT_FIXING_SIZE:
        joint = JointFixing(dict(zip(left, bounds, strict=True)), total)
        yield from (Column(units[opposite(term.side)], -term.bound.c, joint) for term in terms)
        return

    # To use one fixing takes all the bounds of its line, so a long line is split into parts.
    size = max(len(terms) // tuning.JOINT_FIXING_PARTS + 1, tuning.JOINT_FIXING_SIZE)
    for start in range(0, len(terms), size):
        others = (total, *bounds[:start], *bounds[start + size :])
        yield from _fixings(terms[start : start + size], Deferred(partial(_plain_sum, others)), variables)


def _plain_sum(columns: Sequence[Column]) -> Sum:
    return Sum(columns, dict.fromkeys(range(len(columns)), 1))
