"""The cutting-plane loop at the root: cut and solve again while that pays. A cut leaves after two slack rounds."""

from collections import defaultdict
from collections.abc import Iterable
from math import ceil, hypot

from ...sparse import Column, Sum, Value, is_contradiction
from .. import tuning
from ..domain.bounds import is_bound, opposite_rows
from ..events import NoPoint, Pace, Work
from ..relaxation.interface import Relaxation
from . import SEPARATORS
from .derive import bit_length, shortened
from .interface import Round


def with_cuts(root: Relaxation, cutoff: Value | None) -> Work[Relaxation]:
    """The root with the cuts that are tight at the end, or the root as it was if they left its bound alone."""
    rows, before = root.subproblem.rows, root
    lp, cuts, opposite, stalled = root, list[Column](), opposite_rows(rows), 0
    for number in range(root.effort.cut_rounds):
        if stalled == tuning.MOST_STALLED_ROUNDS or not lp.fractional:
            break
        found = yield from _separated(Round(number, lp, rows, opposite))
        if conflict := next((cut for cut in found if is_contradiction(cut) and cut.c < 0), None):
            raise NoPoint(Sum([conflict], {0: 1}))
        new_bounds = [cut for cut in found if is_bound(cut)]
        new_rows = yield from selected((cut for cut in found if not is_bound(cut)), lp)
        cuts = [cut for cut in cuts if lp.slack(cut) <= 0 or before.slack(cut) <= 0] + new_rows
        if not new_rows and not new_bounds:
            break
        before = lp
        lp = yield from before.with_lp_rows([*rows, *cuts]).resolve(new_bounds, cutoff)
        is_renumbered = lp.subproblem.m < before.subproblem.m  # as it is if bad advice has made it go exact
        if lp.is_cut_off(cutoff) or is_renumbered:
            return lp
        stalled = stalled + 1 if _has_stalled(root, before, lp, cutoff) else 0
    if lp.bound.c == root.bound.c:
        return root
    return (yield from lp.with_lp_rows([*rows, *(cut for cut in cuts if lp.slack(cut) <= 0)]).resolve())


def _separated(round: Round) -> Work[list[Column]]:
    """The cuts of every family, with short coefficients."""
    cuts = []
    for separate in SEPARATORS:
        cuts += yield from separate(round)
    short = (shortened(cut, round.lp) if bit_length(cut) > tuning.LONG_CUT_BITS else cut for cut in cuts)
    return list(filter(None, short))


def _has_stalled(root: Relaxation, before: Relaxation, after: Relaxation, cutoff: Value | None) -> bool:
    """Whether a round gained little, beside both the earlier rounds and the gap to the incumbent.

    While the bound has not moved at all, as in a puzzle with no objective, fewer fractional variables count as a gain.
    """
    if after.scaled_value() == root.scaled_value():
        return len(after.fractional) >= len(before.fractional)
    gain, earlier = before.scaled_value() - after.scaled_value(), root.scaled_value() - before.scaled_value()
    gap = earlier if cutoff is None else before.scaled_value() - cutoff * tuning.VALUE_SCALE
    return tuning.STALLED_ROUND * gain <= min(earlier, gap)


def selected(cuts: Iterable[Column], lp: Relaxation) -> Work[list[Column]]:
    """The most efficacious cuts, but no two nearly parallel (Achterberg 2007, chapter 3).

    A cut's *efficacy* is the distance by which it removes ybar. Its coefficients are short, so floats can hold them.
    """
    chosen: list[Column] = []
    entries: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)  # of the chosen's normals, by variable
    efficacy, pace = {}, Pace()
    for cut in dict.fromkeys(cuts):
        efficacy[cut] = (-lp.slack(cut) * tuning.EFFICACY_SCALE // lp.ybar.bottom) // ceil(hypot(*cut.a.values()) or 1)
        yield from pace.after(len(cut.a), like=lp.ybar.bottom)
    for cut in sorted(efficacy, key=efficacy.__getitem__, reverse=True):
        if len(chosen) == tuning.CUTS_IN_A_ROUND or efficacy[cut] < tuning.LEAST_EFFICACY:
            break
        length, cosines = hypot(*cut.a.values()), [0.0] * len(chosen)
        for i, a in cut.a.items():
            for k, b in entries[i]:
                cosines[k] += a / length * b
        if max(cosines, default=0) <= tuning.PARALLEL_COSINE:
            for i, a in cut.a.items():
                entries[i].append((len(chosen), a / length))
            chosen.append(cut)
        yield from pace.after(len(cut.a) * len(chosen))
    return chosen
