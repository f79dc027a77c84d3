"""A few rounds of cuts at the root. Unlike the paper's cuts, these keep the numbers small."""

from dataclasses import replace

from ...certificate.columns import Column, side_of
from ...certificate.vectors import Value
from ..events import Work
from ..relaxation.interface import FINE, Subproblem
from .clique import cliques
from .mir import mir_cut, trimmed

_STALLED, _IDLE = 100, 4  # a round has stalled if it closes less than one part in so many of the gap; so many may


def strengthened(sub: Subproblem, cutoff: Value | None) -> Work[Subproblem | Column]:
    """Trim the rows, and then cut."""
    rows = [trimmed(row, sub.box) for row in sub.region.rows]
    if rows != list(sub.region.rows):
        solved = yield from sub.over(replace(sub.region, rows=()).with_rows(rows)).solved((), None)
        if isinstance(solved, Column):
            return solved
        sub = solved
    return (yield from _with_cuts(sub, cutoff))


def _with_cuts(sub: Subproblem, cutoff: Value | None) -> Work[Subproblem | Column]:
    """The cuts that are tight at the end stay as rows, provided that they lowered the bound."""
    rows, cuts, now, idle = sub.region.rows, [], sub, 0
    knapsacks = [row for row in rows if any(abs(a) > 1 for a in row.a.values())]
    for done in range(sub.effort.cut_rounds):
        if idle > _IDLE or not now.fractional() or (cutoff is not None and now.bound().c <= cutoff):
            break
        new = []
        for clique in cliques(now.box, now.ybar):
            new.append(clique)
            yield None
        for row in knapsacks:
            new += filter(None, [mir_cut(row, now.box, now.ybar, eager=now.effort.eager_cuts)])
            yield None
        if now.box.rows.continuous or (knapsacks and done < now.effort.integer_rounds):
            new += yield from now.gomory_cuts()
        if not new:
            break
        cuts += [cut for cut in new if not side_of(cut)]
        solved = yield from now.over(replace(now.region, rows=[*rows, *cuts])).solved(filter(side_of, new), None)
        if isinstance(solved, Column):
            return solved
        if solved.region.m < now.region.m:  # it went exact, and left out the fixed variables
            return solved
        gap = sub.level() - now.level() if cutoff is None else now.level() - cutoff * FINE
        idle += _STALLED * (now.level() - solved.level()) <= gap
        now, cuts = solved, [cut for cut in cuts if solved.is_tight(cut)]
    if now.bound().c == sub.bound().c:
        return sub
    return now.over(replace(now.region, rows=[*rows, *cuts]))
