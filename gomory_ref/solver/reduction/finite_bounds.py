"""Bounds for the sides that have none, where a row and the other bounds supply one."""

from collections import defaultdict, deque
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ...certificate.columns import Column, Later, Sum
from ...certificate.dual_form import DualForm
from ..domain.propagation import divided, rows_and_bounds

_BITS = 53  # along a chain of rows bounds can grow without end, and a longer one is of no use to a guide


def closed(form: DualForm) -> DualForm:
    """The same integer points, with such bounds as further columns. A continuous variable's is rounded outward."""
    rows, bounds = rows_and_bounds(form.m, [divided(column, form.continuous) for column in form.columns])
    if all(bounds[2:]):
        return form
    waiting: defaultdict[int, list[Column]] = defaultdict(list)  # by the side that they lack
    queue, new = deque(sorted(rows, key=lambda row: len(row.a))), []
    while queue:
        row = queue.popleft()
        least = {i: bounds[2 * i + (a > 0)] for i, a in row.a.items()}  # where each term is least
        lacking = [i for i, bound in least.items() if bound is None]
        for i in lacking[:2]:
            waiting[2 * i + (row.a[i] > 0)].append(row)
        if len(lacking) > 1:
            continue
        known = {i: bound for i, bound in least.items() if bound}
        room = row.c + sum(abs(row.a[i]) * bound.c for i, bound in known.items())
        for i in lacking or row.a:
            a = row.a[i]
            if bounds[side := 2 * i + (a < 0)] is None:
                top = room - (abs(a) * known[i].c if i in known else 0)
                c = -(-top // abs(a)) if i in form.continuous else top // abs(a)
                if c.bit_length() > _BITS:
                    continue
                bounds[side] = bound = Column({i: a // abs(a)}, c, Later(partial(_reason, row, known, i)))
                new.append(bound)
                queue += dict.fromkeys(waiting.pop(side, ()))
    return replace(form, columns=(*form.columns, *new))


def _reason(row: Column, least: Mapping[int, Column], i: int) -> Sum:
    others = [j for j in row.a if j != i]
    weights = [1, *(abs(row.a[j]) for j in others)]
    return Sum([row, *(least[j] for j in others)], dict(enumerate(weights)), abs(row.a[i]))
