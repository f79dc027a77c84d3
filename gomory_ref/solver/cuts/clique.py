"""Clique cuts: of some 0/1 events that exclude each other in pairs, at most one happens.

An event is that an integer with two values leaves one side of its box, and t, the slack of that side, is then 1.
"""

from collections.abc import Iterator
from heapq import nlargest
from itertools import combinations

from ...certificate.columns import Column, Sum
from ...certificate.vectors import Point, weighted_sum
from ..domain.propagation import Box

_LARGEST = 30  # how many of a row's terms are looked at in pairs


def _rounded(columns: list[Column], w: list[int], d: int, box: Box) -> Column:
    weights = {k: x for k, x in enumerate(w) if x}
    total = weighted_sum(columns, weights)
    return Column(box.rows.vector({i: a // d for i, a in total.a.items()}), total.c // d, Sum(columns, weights, d))


def cliques(box: Box, ybar: Point) -> Iterator[Column]:
    """Grow a clique greedily from each fractional event, and yield those that ybar violates."""
    bounds, rows = box.bounds, box.rows
    t = {
        side: ybar.slack(bound)
        for side, bound in enumerate(bounds)
        if bound and (far := bounds[side ^ 1]) and bound.c + far.c == 1 and side // 2 not in rows.continuous
    }
    excludes: dict[int, dict[int, int]] = {side: {} for side in t}  # with the row that shows it
    for r, terms in enumerate(rows.terms):
        events = [(side, a) for _, side, a in terms if side in t][:_LARGEST]
        if len(events) > 1 and events[0][1] + events[1][1] > box.room[r]:
            for (one, a), (other, b) in combinations(events, 2):
                if a + b > box.room[r] >= 0:
                    excludes[one][other] = excludes[other][one] = r

    def pair(one: int, other: int) -> Column:
        r = excludes[one][other]
        d = max(a for _, side, a in rows.terms[r] if side in (one, other))
        terms = [(side ^ 1, d - a) if side in (one, other) else (side, a) for _, side, a in rows.terms[r]]
        return _rounded(
            [*filter(None, (bounds[side] for side, _ in terms)), rows.columns[r]], [*(w for _, w in terms), 1], d, box
        )

    covered: set[int] = set()
    for first in sorted((side for side in t if 0 < t[side] < ybar.bottom), key=t.__getitem__, reverse=True):
        if first in covered:
            continue
        members, candidates = [first], set(excludes[first])
        while candidates and len(members) < _LARGEST:
            likely = nlargest(_LARGEST, candidates, key=lambda side: (t[side], side))
            members.append(max(likely, key=lambda side: (t[side], len(candidates.intersection(excludes[side])), side)))
            candidates.intersection_update(excludes[members[-1]])
        if len(members) > 2 and sum(t[side] for side in members) > ybar.bottom:
            covered.update(members)
            cut = pair(*members[:2])
            for k in range(2, len(members)):  # k - 1 times the cut so far and k pairs give k * sum(t) <= 2k - 1
                cut = _rounded([cut, *(pair(old, members[k]) for old in members[:k])], [k - 1] + [1] * k, k, box)
            yield cut
