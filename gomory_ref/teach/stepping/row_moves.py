"""The classic method's two moves: add a cut as a row, and make a dual simplex pivot. Variables go by their numbers."""

from ...errors import InputError, quote
from ...model import show
from ...sparse import Infeasible
from ..render import say
from ..textbook import BookTableau
from .walk import Walk


def cut(walk: Walk, source: int) -> Walk:
    tableau = walk.tableau
    if source not in tableau.basic or tableau.rows[source][-1].denominator == 1:
        raise InputError("the source of a cut has to be a row with a fractional right side")
    after = walk.then(step := tableau.cut(source))
    blocks = BookTableau(after.labels, walk.basis, len(walk.cuts)).told_cut(step, after.check())
    return after.telling(f"the cut from the row of {tableau.name(source).text}", blocks)


def pivot(walk: Walk, leaving: int, entering: int | None) -> Walk:
    """Let a variable leave. The ratio test picks the one that enters, or a named one has to tie with that."""
    tableau = walk.tableau
    if leaving not in tableau.negative():
        raise InputError("only a variable that is negative, and must not be, can leave")
    title, ratios = f"{tableau.name(leaving).text} leaves", tableau.ratios(leaving)
    usual = k = min(ratios, key=ratios.__getitem__, default=None)
    if entering is not None:
        if entering not in tableau.non_basic:
            raise InputError("only a non-basic variable can enter")
        k, refusal = tableau.eta.index(entering), f"{quote(tableau.name(entering).text)} cannot enter"
        if usual is None or k not in ratios:
            entry = show(tableau.rows[leaving][k])
            raise InputError(f"{refusal}: its entry in that row is {entry}, which is not negative")
        if ratios[k][0] != ratios[usual][0]:
            raise InputError(f"{refusal}: its ratio is {show(ratios[k][0])}, and the least is {show(ratios[usual][0])}")
    after = walk.then(step := tableau.pivot(leaving, k))
    if isinstance(step, Infeasible):
        after.check()
        return after.telling(title, tableau.stuck(step))
    note = say(
        "The lexicographic rule breaks this tie the other way. The bound stays true and the cuts stay valid, but "
        "nothing now ensures that the walk ends."
    )
    return after.telling(title, [*tableau.told_pivot(step, after.check()), *[note] * (k != usual)])
