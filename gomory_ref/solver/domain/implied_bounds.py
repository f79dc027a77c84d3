"""Bounds from a sum of slacks. If inequalities with weights w_k add up to 0 <= gap, no slack can exceed gap / w_k.

Propagation uses this on a row and its variables' bounds, and reduced-cost fixing on the dual solution and the cutoff.
A proof line for each variable would make the proof of n fixings n^2 long, so those made together share one line.
Other bounds from a long row share the lines that state its halves, their halves, and so on.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ...sparse import Column, Deferred, JointFixing, Sum, Vector, numbered_like
from .. import tuning
from .bounds import Side, Variables, opposite, sign_of, variable_of

_Total = Callable[[], Sum]  # makes the sum, if a proof comes to need it


class WeightedBound(NamedTuple):
    """A bound that is part of the sum."""

    position: int
    side: Side
    bound: Column
    weight: int


def implied_bounds(total: _Total, gap: int, terms: Sequence[WeightedBound], variables: Variables) -> list[Column]:
    """A bound on the side opposite to each of the terms."""
    fixed = [term for term in terms if term.weight > gap]  # the slack of each is an integer below 1
    narrowed = [term for term in terms if term.weight <= gap]
    found = [
        Column(variables.units[opposite(side)], gap // weight - bound.c, why)
        for (_, side, bound, weight), why in zip(narrowed, _reasons(total, gap, narrowed, variables), strict=True)
    ]
    if fixed:
        why = Deferred(partial(_less, total, {term.position: gap + 1 for term in fixed}, gap + 1))
        found += _fixings(fixed, why, variables)
    return found


def single_term_reasons(
    row: Column, least: Mapping[int, Column], wanted: Sequence[int]
) -> Iterator[tuple[int, Deferred]]:
    """For each wanted variable, the reason for its bound: the row, with the other terms cancelled by their `least`."""
    if len(wanted) <= 1 or len(row.a) <= tuning.LONG_REASON:
        yield from ((i, Deferred(partial(_cancelled, row, least, {i: row.a[i]}, abs(row.a[i])))) for i in wanted)
        return
    middle = len(wanted) // 2
    for half in (wanted[:middle], wanted[middle:]):
        a = {i: row.a[i] for i in half}
        c = row.c + sum(abs(x) * least[i].c for i, x in row.a.items() if i not in a)
        shorter = Column(numbered_like(row.a, a), c, Deferred(partial(_cancelled, row, least, a, 1)))
        yield from single_term_reasons(shorter, least, half)


def _cancelled(row: Column, least: Mapping[int, Column], kept: Mapping[int, int], d: int) -> Sum:
    """The row with only the kept terms, divided by d."""
    return Sum.of([(row, 1), *((least[i], abs(a)) for i, a in row.a.items() if i not in kept)], d)


def _reasons(total: _Total, gap: int, terms: Sequence[WeightedBound], variables: Variables) -> list[Deferred]:
    """For each term, why its slack is at most gap / weight. Many terms first get a row of their own."""
    if len(terms) <= tuning.LONG_REASON:
        return [Deferred(partial(_less, total, {term.position: term.weight}, term.weight)) for term in terms]
    least = {variable_of(term.side): term.bound for term in terms}
    left = {variable_of(term.side): -sign_of(term.side) * term.weight for term in terms}
    c = gap - sum(term.weight * term.bound.c for term in terms)
    row = Column(variables.vector(left), c, Deferred(partial(_less, total, {t.position: t.weight for t in terms}, 1)))
    return [reason for _, reason in single_term_reasons(row, least, list(left))]


def _less(total: _Total, weights: Vector, d: int) -> Sum:
    """The sum less these multiples of its columns, divided by d. It bounds that sum of their slacks."""
    whole = total()
    return Sum(whole.columns, {**whole.w, **{k: whole.w[k] - w for k, w in weights.items()}}, d)


def _fixings(terms: Sequence[WeightedBound], why: Sum | Deferred, variables: Variables) -> Iterator[Column]:
    """The opposite of each bound, given a reason why their slacks add up to at most 0."""
    units = variables.units
    if len(terms) == 1:
        yield Column(units[opposite(terms[0].side)], -terms[0].bound.c, why)
        return
    bounds = [term.bound for term in terms]
    left = {variable_of(term.side): -sign_of(term.side) for term in terms}
    total = Column(variables.vector(left), -sum(bound.c for bound in bounds), why)
    joint = JointFixing(dict(zip(left, bounds, strict=True)), total)
    yield from (Column(units[opposite(term.side)], -term.bound.c, joint) for term in terms)
