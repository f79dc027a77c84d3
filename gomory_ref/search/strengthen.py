"""A few rounds of row cuts and clique cuts at the root. Unlike the paper's cuts, these keep the numbers small."""

from dataclasses import replace

from ..sparse.columns import Column
from .cliques import cliques
from .events import Work
from .mir import mir_cut
from .relaxation import Relaxation
from .subproblem import Subproblem

_ROUNDS = 5


def strengthened(sub: Subproblem, cutoff: int | None) -> Work[Subproblem | Column]:
    """The cuts that are tight at the end stay as rows, provided that they lowered the bound."""
    rows, cuts, now = sub.relaxation.pool.columns, [], sub
    sources = [row for row in rows if any(abs(a) > 1 for a in row.a.values())]
    for _ in range(_ROUNDS):
        ybar = now.basis.ybar
        if cutoff is not None and ybar.floor(0) <= cutoff:
            break
        new: list[Column] = []
        for row in sources:
            new += filter(None, [mir_cut(row, now.box, ybar)])
            yield None
        new += cliques(now.box, ybar)
        if not new:
            break
        cuts += [cut for cut in new if len(cut.a) != 1]
        bounds = [cut for cut in new if len(cut.a) == 1]
        solved = yield from replace(now, relaxation=Relaxation([*rows, *cuts])).solved(bounds, None)
        if isinstance(solved, Column):
            return solved
        now, cuts = solved, [cut for cut in cuts if solved.basis.ybar.slack(cut) == 0]
    if now.basis.ybar.floor(0) == sub.basis.ybar.floor(0):
        return sub
    return replace(now, relaxation=Relaxation([*rows, *cuts]))
