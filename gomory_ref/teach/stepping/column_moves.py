"""The paper's two moves: add a cut as a column, and let a column enter. An illegal one is refused with the reason."""

from dataclasses import replace
from fractions import Fraction
from numbers import Integral

from ...errors import InputError
from ...model import show
from ...solver.simplex import cut as cuts
from ...sparse import Cut, Infeasible, Optimal, Pivot, Vector, bases
from ...theorems import MinimalStep
from ..moves import cut_blocks, pivot_blocks, ratios
from ..reasons import inequality, told
from ..render import Block, Display, say
from .walk import Walk


def require_index(value: object, stop: int, what: str) -> int:
    if not isinstance(value, Integral) or not 0 <= int(value) < stop:
        raise InputError(f"the {what} must be an integer from 0 to {stop - 1}")
    return int(value)


def cut(walk: Walk, i: int, r: Vector | None = None) -> Walk:
    basis = walk.basis
    require_index(i, len(basis.beta), "source")
    if i not in basis.ybar.fractional():
        raise InputError(f"y_{i} is already the integer {show(basis.ybar[i])}, so it gives no cut")
    step = cuts.cut(basis, i, r, walk.columns if min(walk.reduced_costs) >= 0 else ())
    for k in sorted(k for k, w_k in step.w.items() if w_k < 0):
        least = cuts.minimal_r(basis.H[i], basis.d[i]).get(k, 0)
        raise InputError(f"w_{k} would be negative: r_{k} must be at least {show(least)}")
    after = walk.then(step)
    blocks = cut_blocks(step, after.boxes(), after.labels) + ([] if step.minimal else _beside_the_minimal(step))
    return after.telling(f"the cut from {after.labels.paper_name(i)}", blocks)


def corollary(step: Cut) -> MinimalStep | None:
    """What the corollary claims if this cut enters next. There is no claim if no column can leave."""
    trial = bases.pivot(step.basis, step.column)
    if isinstance(trial, Infeasible):
        return None
    return MinimalStep(step.i, step.basis.ybar.entries(), trial.after.ybar.entries())


def _beside_the_minimal(step: Cut) -> list[Block]:
    blocks: list[Block] = [
        say("This r is legal but not minimal. The minimal one gives the stronger cut"),
        Display([inequality(cuts.cut(step.basis, step.i).column)]),
    ]
    if (claim := corollary(step)) is not None:
        outcome = "still holds, though nothing guarantees it" if claim.holds() else "fails"
        blocks.append(say(f"If this column enters next, the corollary's bound {outcome}:"))
        blocks.append(replace(told([claim])[0], why=()))
    return blocks


def pivot(walk: Walk, entering: int, leaving: int | None = None) -> Walk:
    """Let a column enter. The ratio test picks the one that leaves, or a named one has to tie for the least ratio."""
    require_index(entering, len(walk.columns), "column")
    if (cost := walk.reduced_costs[entering]) >= 0:
        is_basic = entering in walk.beta
        why = "it is already basic" if is_basic else f"its reduced cost is {show(cost)}, which is not negative"
        raise InputError(f"column {entering} cannot enter: {why}")
    step = bases.pivot(walk.basis, walk.columns[entering])
    if leaving is not None:
        step = _with_leaving(walk, step, require_index(leaving, len(walk.columns), "leaving column"))
    after, title = walk.then(step), f"column {entering} enters"
    if isinstance(step, Infeasible):
        note = f"Column {entering} may enter, but none can leave. So there is no integer point: lex-P is unbounded."
        return after.telling(title, [say(note), *after.boxes()])
    boxes = after.boxes() + (after.then(Optimal(step.after)).boxes() if after.solved else [])
    return after.telling(title, pivot_blocks(step, boxes, after.labels.numbers))


def _with_leaving(walk: Walk, usual: Pivot | Infeasible, leaving: int) -> Pivot | Infeasible:
    beta, refusal = walk.beta, f"column {leaving} cannot leave"
    if isinstance(usual, Infeasible):
        raise InputError(f"{refusal}: no entry of ā is positive, so no column can. Name none")
    ordinary = {k: row[0] for k, row in sorted(ratios(usual).items())}
    if len(ordinary) == 1:
        choice = f"Only column {beta[usual.l]} has a positive entry"
    else:
        choice = "The ratios are " + ", ".join(f"{show(ratio)} for column {beta[k]}" for k, ratio in ordinary.items())
    if leaving not in beta:
        raise InputError(f"{refusal}: it is not basic. {choice}")
    if (l := beta.index(leaving)) not in ordinary:
        entry = show(Fraction(usual.abar.get(l, 0), usual.d))
        raise InputError(f"{refusal}: its entry of ā is {entry}, which is not positive. {choice}")
    if ordinary[l] != ordinary[usual.l]:
        raise InputError(f"{refusal}: its ratio is not the least, so x_{beta[usual.l]} would be negative. {choice}")
    return bases.pivot(usual.before, usual.entering, l=l)
