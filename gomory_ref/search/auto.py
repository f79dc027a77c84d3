"""Cuts first, then a race. Whichever runner ends first gives the proof, and all share the best point.

- Branch and bound on the variables. It always has a share of the work, so the race ends.
- Algorithm 1, if every variable is an integer.
- Branch and bound on thin directions, once the first has had a head start.
"""

from dataclasses import replace

from ..sparse.columns import Column, Proof
from ..sparse.dual_form import DualForm
from ..sparse.vectors import Value
from ..tuned.start import start
from .box import divided
from .branch_and_bound import Search
from .cutting import Cutting
from .events import Found, Known, Searching, Work
from .shape import Shape
from .subproblem import Subproblem
from .thin import ThinSearch
from .tree import Tree

_CUT_WORK = 1500  # before branching, the bound may stall for this many cuts over (m + 1)^2, the cost of a pivot
_PROOF_TERMS = 200_000  # the size of the proof that a run stopped at a limit still writes and checks
_HEAD_START = 100  # steps, and m^2 more
_PARTS = 12  # a step is counted in so many parts
_SHARES = 1, 12, 72  # the parts that the thin search gets for each step of the other, by how many signs favour it
_DENSE = 400  # its steps cost 1 + m^2 over this
_SLANTED = 4  # a direction with a coefficient of this size is far from any variable


def auto(model: DualForm, known: Known) -> Work[Proof]:
    form = replace(model, columns=tuple(divided(column, model.continuous) for column in model.columns))
    root = Subproblem.whole(form, (yield from start(form)))
    solved = yield from root.solved((), None)
    if isinstance(solved, Column):
        return solved
    cutting, patience = Cutting(form, solved.basis), 0 if form.continuous else _CUT_WORK // (form.m + 1) ** 2
    stalled = 0
    for _ in range(2 * patience):
        if cutting.finished or stalled == patience:
            break
        bound = cutting.proof
        yield from cutting.advance()
        stalled = stalled + 1 if cutting.proof is bound else 0
    return (yield from _Race(form, solved, cutting, known).run())


class _Race:
    """Work is counted in steps: pivots, nodes and pauses. `owed` is what the thin search may still take."""

    def __init__(self, form: DualForm, root: Subproblem, cutting: Cutting, known: Known) -> None:
        self.form, self.cutting, self.known = form, cutting, known
        self.may_be_thin = _may_be_thin(root)
        self.search, self.thin = Search(form, root, known, corner=self.may_be_thin), ThinSearch(root, known)
        self.owed = -_PARTS * (_HEAD_START + form.m**2)
        self.share, self.review_at = _PARTS, 0

    def run(self) -> Work[Proof]:
        cutting, search, thin = self.cutting, self.search.run(), self.thin.run()
        price = _PARTS + _PARTS * self.form.m**2 // _DENSE  # of a step of the thin search
        cuts = 0
        while not cutting.finished and ((best := self.known()) is None or cutting.proof.c > best):
            self.search.tree.plain = cutting.proof
            yield Searching(self.search.nodes + self.thin.nodes, self.bound, self.proof_so_far)
            if self.cut_is_due(cuts):
                cuts += 1
                yield from cutting.advance()
                continue
            thin_turn = self.may_be_thin and self.owed > 0
            try:
                steps = 1
                while (event := next(thin if thin_turn else search)) is not None:
                    steps += 1
                    yield event
            except StopIteration as end:
                proof: Proof = end.value
                return proof
            if not thin_turn:
                self.owed += steps * self.share
            elif self.thin.latest is not None:  # the steps before its first shape are not charged
                self.owed -= steps * price
                self.review(self.thin.latest)
        if cutting.finished and cutting.proof.a:
            yield Found(cutting.basis.ybar.solution())
        return cutting.proof

    def cut_is_due(self, made: int) -> bool:
        work, nodes = made * (1 + made // 32) * self.form.m**2, self.search.nodes
        return not self.form.continuous and nodes > 100 and 30 * nodes > work

    def review(self, shape: Shape) -> None:
        """Set the thin search's share by two signs: its directions are slanted, and its bound is not behind."""
        if self.thin.nodes >= self.review_at:
            self.review_at = self.thin.nodes * 9 // 8 + 2
            slanted = any(abs(x) >= _SLANTED for form in shape.forms for x in form.values())
            ours, theirs = self.rank(self.thin.tree), self.rank(self.search.tree)
            self.share = _SHARES[slanted + (ours < theirs or (slanted and ours == theirs))]

    def rank(self, tree: Tree, nodes: int = -1) -> tuple[bool, Value]:
        """Less is better. That there is no point is the best bound of all."""
        bound = tree.bound(self.known(), nodes)
        return bound is not None, bound or 0

    def bound(self) -> Value | None:
        return min(self.search.tree, self.thin.tree, key=self.rank).bound(self.known())

    def proof_so_far(self) -> Proof:
        nodes = _PROOF_TERMS // (4 * self.form.m + 40)
        tree = min(self.search.tree, self.thin.tree, key=lambda tree: self.rank(tree, nodes))
        return tree.proof(tree.bound(self.known(), nodes))


def _may_be_thin(root: Subproblem) -> bool:
    """It cannot pay if there are only 0/1 variables, under rows with no coefficients but 1 and -1."""
    bounds = root.box.bounds
    ranges = zip(bounds[2::2], bounds[3::2], strict=True)
    if any(upper is None or lower is None or upper.c + lower.c > 1 for upper, lower in ranges):
        return True
    return any(abs(x) > 1 for row in root.relaxation.pool.columns for x in row.a.values())
