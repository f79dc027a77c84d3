"""Algorithm 1 a cut at a time, keeping only the cuts that are basic. The rank argument still makes it stop."""

from ...certificate.columns import Proof, absurd
from ...certificate.dual_form import DualForm
from ...certificate.pool import Pool
from ...certificate.steps import Basis, Run, Unbounded
from ..simplex.cut import cut
from ..simplex.lexicographic import simplex


class Cutting:
    """Starts from an optimal basis. `proof` is the best bound so far, or shows that there is no point."""

    def __init__(self, form: DualForm, basis: Basis) -> None:
        self.basis = basis
        self.proof: Proof = basis.bound()
        self._given, self._known = Pool(form.columns), {form.objective, *form.columns}

    @property
    def finished(self) -> bool:
        return not self.proof.a or not self.basis.ybar.fractional()

    def advance(self) -> Run[None]:
        step = cut(self.basis, self.basis.ybar.fractional()[0], others=self._given)
        yield step
        cuts = Pool(column for column in self.basis.beta if column not in self._known)
        solved = yield from simplex(self.basis, Pool([step.column]), self._given, cuts)
        if isinstance(solved, Unbounded):
            yield solved
            self.proof = absurd(solved.ray)
        else:
            self.basis = solved
            if solved.ybar.floor(0) < self.proof.c:
                self.proof = solved.bound()
