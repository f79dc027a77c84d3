"""Which theorems each step has to meet. This does for the sparse solver what assertions.py does for the reference."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from .. import theorems
from ..errors import ClaimFailed
from ..theorems import Infeasibility, Optimum, Theorem
from . import twins
from .forms import DualForm
from .steps import Cut, Optimal, Pivot, SlackCut, Start, Step

# A theorem, as it is claimed of one step: its record, or a twin that stands in for that.
Claim = Theorem | twins.Twin[Any]

_LARGEST = 200  # rows of H, in a record that is made only to be shown


def as_record(claim: Claim) -> Theorem:
    return claim if isinstance(claim, Theorem) else claim.record()


def showable(claim: Claim) -> Claim:
    """The record, unless its matrices would be too large to be of use."""
    return claim if isinstance(claim, Theorem) or claim.size > _LARGEST else claim.record()


def require(claim: Claim) -> None:
    if not claim.holds():
        shown = showable(claim)
        numbers = f"{shown!r}: {shown.fault()}" if isinstance(shown, Theorem) else f"a basis of {shown.size} columns"
        raise ClaimFailed(f"the claim '{claim.name}' fails on {numbers}")


class Monitor:
    """Follows a run, checks every claim on it, and counts them.

    With `inverse`, each column of H that a pivot changes is also multiplied back by A_beta. That costs more than the
    pivot. Without it, H is checked at each start and stop and in the column that a cut uses. With `any_source`,
    a cut need not come from the least fractional index, and the rank is checked only where it does.
    """

    def __init__(self, *, inverse: bool = True, any_source: bool = False) -> None:
        self.counts: Counter[str] = Counter()
        self._inverse, self._any_source = inverse, any_source
        self._form: DualForm
        self._all_minimal = True
        self._cuts: list[Cut] = []  # those made at the latest basis that had any
        self._previous: Cut | None = None  # the last cut, if it and the run since have followed Algorithm 1

    def check(self, step: Step) -> Sequence[Claim]:
        return self.confirm(self.claims(step))

    def confirm(self, claims: Sequence[Claim]) -> Sequence[Claim]:
        for claim in claims:
            require(claim)
            self.counts[claim.name] += 1
        return claims

    def forget_previous_cut(self) -> None:
        """The run leaves the path of Algorithm 1, so the next rank is not comparable with the last."""
        self._previous = None

    def claims(self, step: Step) -> list[Claim]:
        if isinstance(step, Pivot):
            return self._pivot(step)
        if isinstance(step, Cut):
            return self._cut(step)
        if isinstance(step, SlackCut):
            self.forget_previous_cut()
            return [twins.Validity(step), twins.IntegerData(step)]
        if isinstance(step, Start):
            self._form, self._cuts, self._previous, self._all_minimal = step.form, [], None, True
            return [twins.Inverse(step)]
        if isinstance(step, Optimal):
            return [twins.Optimum(step, self._form.columns)]
        return [twins.Infeasibility(step)]

    def _cut(self, step: Cut) -> list[Claim]:
        basis, ybar = step.basis, step.basis.ybar.entries()
        if not self._any_source and basis.ybar.fractional()[:1] != [step.i]:
            raise ClaimFailed(f"the source {step.i} is not the least fractional index of {basis.ybar}")
        cut = twins.inequality(step.column, len(ybar))
        made: list[Claim] = [
            theorems.NonIntegrality(ybar, step.i, cut),
            twins.Validity(step),
            twins.IntegerData(step),
            twins.Dominance(step),
        ]
        self._all_minimal &= step.minimal
        if self._all_minimal:
            made.append(theorems.ObjectiveColumn(ybar, twins.inequality(self._form.objective, len(ybar)), cut))
        if self._previous is not None:
            made.append(theorems.RankFalls(self._previous.i, self._previous.basis.ybar.entries(), ybar))
        self._cuts = [*(earlier for earlier in self._cuts if earlier.basis is basis), step]
        self._previous = None
        return made

    def _pivot(self, step: Pivot) -> list[Claim]:
        made: list[Claim] = [twins.LexicographicDecrease(step)]
        if self._inverse:
            made.append(twins.Inverse(step))
        for cut in self._cuts:
            if cut.column is step.entering and cut.basis is step.before:
                made += self._first_pivot(cut, step)
        return made

    def _first_pivot(self, cut: Cut, step: Pivot) -> list[Claim]:
        before, after = step.before.ybar.entries(), step.after.ybar.entries()
        lemma = theorems.FirstPivot(cut.i, step.before.row(step.l).entries(), cut.r.get(step.l, 0), before, after)
        if not cut.minimal:
            return [lemma]
        self._previous = cut if cut.i == cut.basis.ybar.fractional()[0] else None
        return [lemma, theorems.MinimalStep(cut.i, before, after)]


class SideOptimum(Optimum):
    """The optimum of a reduced problem, or of a side problem that looks for a point or breaks a tie. It says so."""

    __slots__ = ()
    place = "section 4.2, theorem: an optimum of a reduced or side problem, and not of the model"


class SideInfeasibility(Infeasibility):
    __slots__ = ()
    place = "section 4.2, theorem: no integer point in a reduced or side problem"


def of_side_problem(record: Theorem) -> Theorem:
    match record:
        case Optimum(columns, beta, H, ybar):
            return SideOptimum(columns, beta, H, ybar)
        case Infeasibility(basic, entering, abar):
            return SideInfeasibility(basic, entering, abar)
    return record
