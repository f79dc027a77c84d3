"""A few rounds of cuts at the root. Unlike the paper's cuts, these keep the numbers small."""

from dataclasses import replace

from ..sparse.columns import Column
from ..sparse.vectors import Value
from .box import side_of
from .cliques import cliques
from .events import Work
from .mir import gomory_mixed_cut, mir_cut
from .relaxation import Relaxation
from .subproblem import Subproblem

_ROUNDS = 5
_SOURCES, _BITS = 15, 12  # the most mixed-integer cuts in a round, and the longest coefficient in one


def strengthened(sub: Subproblem, cutoff: Value | None) -> Work[Subproblem | Column]:
    """The cuts that are tight at the end stay as rows, provided that they lowered the bound."""
    rows, cuts, now = sub.relaxation.pool.columns, [], sub
    sources = [row for row in rows if any(abs(a) > 1 for a in row.a.values())]
    for _ in range(_ROUNDS):
        ybar = now.basis.ybar
        if cutoff is not None and now.bound().c <= cutoff:
            break
        new: list[Column] = []
        for row in sources:
            new += filter(None, [mir_cut(row, now.box, ybar)])
            yield None
        new += cliques(now.box, ybar)
        if now.box.rows.continuous:
            new += _from_the_basis(now)
        if not new:
            break
        bounds = [cut for cut in new if side_of(cut)]
        cuts += [cut for cut in new if not side_of(cut)]
        solved = yield from replace(now, relaxation=Relaxation([*rows, *cuts])).solved(bounds, None)
        if isinstance(solved, Column):
            return solved
        now, cuts = solved, [cut for cut in cuts if solved.basis.ybar.slack(cut) == 0]
    if now.bound().c == sub.bound().c:
        return sub
    return replace(now, relaxation=Relaxation([*rows, *cuts]))


def _from_the_basis(sub: Subproblem) -> list[Column]:
    """Gomory's mixed-integer cuts, from the variables that are furthest from an integer."""
    top, bottom = sub.basis.ybar.top, sub.basis.ybar.bottom
    sources = sorted((i for i in sub.fractional() if i), key=lambda i: abs(2 * (top[i] % bottom) - bottom))
    cuts = (gomory_mixed_cut(sub.basis, {i: 1}, sub.box) for i in sources[:_SOURCES])
    return [cut for cut in cuts if all(x.bit_length() <= _BITS for x in cut.a.values())]
