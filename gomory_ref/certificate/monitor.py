"""Which claims each step has to meet."""

from collections import Counter

from ..errors import ClaimFailed
from . import claims
from .claims import Claim
from .dual_form import DualForm
from .steps import Cut, Optimal, Pivot, Start, Step
from .vectors import Point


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
        self._visit: Point | None = None  # ybar at the last visit to step 1, if the run has followed Algorithm 1 since

    def check(self, step: Step) -> list[Claim]:
        made = self.claims(step)
        for claim in made:
            claims.require(claim)
            self.counts[claim.name] += 1
        return made

    def forget_visit(self) -> None:
        """The run leaves the path of Algorithm 1, so the next rank is not comparable with the last."""
        self._visit = None

    def claims(self, step: Step) -> list[Claim]:
        if isinstance(step, Pivot):
            return self._pivot(step)
        if isinstance(step, Cut):
            return self._cut(step)
        basis = step.basis
        if isinstance(step, Start):
            self._form, self._cuts, self._visit, self._all_minimal = step.form, [], None, True
            return [claims.Inverse(basis.beta, dict(enumerate(basis.H)), basis.d)]
        if isinstance(step, Optimal):
            return [claims.Optimum(self._form.columns, basis.beta, basis.H, basis.d, basis.ybar)]
        return [claims.Infeasibility(step.ray.columns, step.ray.w)]

    def _cut(self, step: Cut) -> list[Claim]:
        basis, i, cut = step.basis, step.i, step.column
        made: list[Claim] = [
            claims.NonIntegrality(basis.ybar, i, cut),
            claims.Validity(basis.beta, step.w, basis.d[i], cut),
            claims.IntegerData(basis.ybar, step.others, cut),
            claims.Dominance(basis.beta, basis.ybar, i, basis.H[i], basis.d[i], step.r, step.minimal, cut),
        ]
        if not self._any_source and basis.ybar.fractional()[:1] != [i]:
            raise ClaimFailed(f"the source {i} is not the least fractional index of {claims.numbers(basis.ybar)}")
        self._all_minimal &= step.minimal
        if self._all_minimal:
            made.append(claims.ObjectiveColumn(self._form.objective, cut, basis.beta, basis.ybar))
        if self._visit is not None:
            made.append(claims.RankFalls(self._visit, basis.ybar))
        self._cuts = [*(earlier for earlier in self._cuts if earlier.basis is basis), step]
        self._visit = None
        return made

    def _pivot(self, step: Pivot) -> list[Claim]:
        before, after = step.before, step.after
        made: list[Claim] = [claims.LexicographicDecrease(after.beta, after.H, before.ybar, after.ybar)]
        if self._inverse:
            changed = {i: h for i, h in enumerate(after.H) if h is not before.H[i] or step.l in h}
            made.append(claims.Inverse(after.beta, changed, after.d))
        for cut in self._cuts:
            if cut.column is step.entering and cut.basis is before:
                made.append(claims.FirstPivot(cut.i, before.row(step.l), cut.r.get(step.l, 0), before.ybar, after.ybar))
                if cut.minimal:
                    made.append(claims.MinimalStep(cut.i, before.ybar, after.ybar))
                    self._visit = before.ybar if cut.i == before.ybar.fractional()[0] else None
        return made
