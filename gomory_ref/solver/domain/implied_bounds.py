"""Bounds from a sum of slacks. If columns with weights w_k add up to 0 <= gap, no slack can exceed gap / w_k.

A row over its variables' bounds is such a sum. So are the reduced costs, with the demand for a better point.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ...certificate.columns import Column, Held, Later, Sum, numbered_like, side_of
from ...certificate.vectors import Vector

_GROUP, _FAN = 24, 6  # the most bounds that one line holds, and the parts into which a longer line is taken


def implied(
    total: Callable[[], Sum], gap: int, pressed: Sequence[tuple[int, Column, int]], units: Sequence[Vector]
) -> list[Column]:
    """A bound opposite to each pressed one, which is given as (its position in the sum, itself, its weight)."""
    found, stuck = [], {}
    for k, bound, w in pressed:
        if w > gap:
            stuck[k] = bound
        else:
            found.append(Column(units[side_of(bound) ^ 1], gap // w - bound.c, Later(partial(_without, total, [k], w))))
    if stuck:
        found += _held(list(stuck.values()), Later(partial(_without, total, list(stuck), gap + 1)), units)
    return found


def _without(total: Callable[[], Sum], positions: Sequence[int], d: int) -> Sum:
    """Take out d times these columns, and divide by d. What is left bounds the sum of their slacks."""
    whole = total()
    return Sum(whole.columns, {**whole.w, **{k: whole.w[k] - d for k in positions}}, d)


def _held(bounds: Sequence[Column], why: Sum | Later, units: Sequence[Vector]) -> Iterator[Column]:
    """The opposite of each bound, given a reason why the opposite of their sum holds."""
    sides = [side_of(bound) ^ 1 for bound in bounds]
    if len(bounds) == 1:
        yield Column(units[sides[0]], -bounds[0].c, why)
        return
    left = {side // 2: -1 if side % 2 else 1 for side in sides}
    total = Column(numbered_like(units[0], left), -sum(bound.c for bound in bounds), why)
    if len(bounds) <= _GROUP:
        held = Held(dict(zip(left, bounds, strict=True)), total)
        yield from (Column(units[side], -bound.c, held) for side, bound in zip(sides, bounds, strict=True))
        return
    size = max(len(bounds) // _FAN + 1, _GROUP)
    for start in range(0, len(bounds), size):
        rest = (total, *bounds[:start], *bounds[start + size :])
        yield from _held(bounds[start : start + size], Later(partial(_plain_sum, rest)), units)


def _plain_sum(columns: Sequence[Column]) -> Sum:
    return Sum(columns, dict.fromkeys(range(len(columns)), 1))
