"""Finite bounds for the sides that have none, where a row and the other variables' bounds imply one.

This often closes a model's region, and so spares it the reduction. Unlike propagation it tightens no bound that exists,
and it bounds continuous variables too.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Set
from dataclasses import replace

from ...sparse import Column, DualForm
from .. import tuning
from ..domain.bounds import Bounds, Side, minimizing_side, opposite, rows_and_bounds, sign_of
from ..domain.implied_bounds import single_term_reasons
from ..domain.subproblem import normalized


def with_finite_bounds(form: DualForm) -> DualForm:
    """The model with such bounds as further columns. It has the same integer points."""
    rows, bounds = rows_and_bounds(form.m, normalized(form).columns)
    if len(bounds.widths()) == form.m:
        return form
    waiting: defaultdict[Side, list[Column]] = defaultdict(list)  # rows, by each side that they lack
    lacks: Counter[Column] = Counter()  # how many sides. A row is of use once it lacks at most one
    rows.sort(key=lambda row: len(row.a))
    for row in rows:
        for i, a in row.a.items():
            if not bounds.minimizing(i, a):
                waiting[minimizing_side(i, a)].append(row)
                lacks[row] += 1
    queue, new = deque(rows), []
    while queue:
        if lacks[row := queue.popleft()] > 1:
            continue
        for side, bound in _new_bounds(row, bounds, form.continuous):
            bounds[side] = bound
            new.append(bound)
            served = waiting.pop(side, [])
            lacks.subtract(served)
            queue += [other for other in served if lacks[other] <= 1]
    return replace(form, columns=(*form.columns, *new))


def _new_bounds(row: Column, bounds: Bounds, continuous: Set[int]) -> Iterator[tuple[Side, Column]]:
    """The bounds that a row gives to open sides, if all of its terms but at most one have a least value."""
    known = {i: bound for i, a in row.a.items() if (bound := bounds.minimizing(i, a))}
    lacking = [i for i in row.a if i not in known]
    slack = row.c + sum(abs(row.a[i]) * bound.c for i, bound in known.items())
    open_terms = [i for i in lacking or row.a if not bounds.maximizing(i, row.a[i])]
    for i, reason in single_term_reasons(row, known, open_terms):
        a = row.a[i]
        most = slack - abs(a) * known[i].c if i in known else slack  # of the term a y_i
        c = -(-most // abs(a)) if i in continuous else most // abs(a)  # only an integer's is rounded down
        if c.bit_length() <= tuning.FINITE_BOUND_BITS:  # along a chain of rows, bounds can grow without end
            side = opposite(minimizing_side(i, a))
            yield side, Column({i: sign_of(side)}, c, reason)
