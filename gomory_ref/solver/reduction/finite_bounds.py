"""Finite bounds for the sides that have none, where a row and the other variables' bounds imply one.

This often closes a model's region, and so spares it the reduction. Unlike propagation it tightens no bound that exists,
and it bounds continuous variables too.
"""

from collections import defaultdict, deque
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ...certificate.columns import Column, Deferred, Sum
from ...certificate.dual_form import DualForm
from .. import tuning
from ..domain.bounds import Side, minimizing_side, opposite, rows_and_bounds, sign_of
from ..domain.normalize import normalized


def with_finite_bounds(form: DualForm) -> DualForm:
    """The same integer points, with such bounds as further columns."""
    rows, bounds = rows_and_bounds(form.m, normalized(form).columns)
    if len(bounds.widths()) == form.m:
        return form
    waiting: defaultdict[Side, list[Column]] = defaultdict(list)  # rows, by a side that they lack
    queue, new = deque(sorted(rows, key=lambda row: len(row.a))), []
    while queue:
        row = queue.popleft()
        known = {i: bound for i, a in row.a.items() if (bound := bounds.minimizing(i, a))}
        lacking = [i for i in row.a if i not in known]
        for i in lacking[:2]:  # the row is of use once at most one is left, so it is enough to watch two
            waiting[minimizing_side(i, row.a[i])].append(row)
        if len(lacking) > 1:
            continue
        slack = row.c + sum(abs(row.a[i]) * bound.c for i, bound in known.items())
        for i in lacking or row.a:
            a = row.a[i]
            if bounds.maximizing(i, a):
                continue
            most = slack - abs(a) * known[i].c if i in known else slack  # of the term a y_i
            c = -(-most // abs(a)) if i in form.continuous else most // abs(a)  # only an integer's is rounded down
            if c.bit_length() <= tuning.FINITE_BOUND_BITS:  # along a chain of rows, bounds can grow without end
                side = opposite(minimizing_side(i, a))
                bounds[side] = bound = Column({i: sign_of(side)}, c, Deferred(partial(_reason, row, known, i)))
                new.append(bound)
                queue += dict.fromkeys(waiting.pop(side, ()))
    return replace(form, columns=(*form.columns, *new))


def _reason(row: Column, known: Mapping[int, Column], i: int) -> Sum:
    """The row, with every term but that of y_i cancelled by a bound."""
    others = [j for j in row.a if j != i]
    weights = [1, *(abs(row.a[j]) for j in others)]
    return Sum([row, *(known[j] for j in others)], dict(enumerate(weights)), abs(row.a[i]))
