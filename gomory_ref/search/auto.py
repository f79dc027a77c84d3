"""Cuts first, then branch and bound. A branch is one more column, and the simplex method goes on from the same basis.

If every variable is an integer, Algorithm 1 gets a share of the work for as long as the search lasts. Whichever
ends first gives the proof.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import floor

from ..sparse.columns import Column, Proof
from ..sparse.dual_form import DualForm
from ..sparse.vectors import Solution, Value
from ..tuned.start import start
from .aside import asides
from .box import divided
from .branching import FINE, Branching, Child, level
from .cutting import Cutting
from .events import Found, Searching, Work
from .fixing import by_reduced_cost
from .frontier import Frontier
from .heuristic import Rounding
from .strengthen import strengthened
from .subproblem import Subproblem
from .tree import Node, Tree

_CUT_WORK = 1500  # before branching, the bound may stall for this many cuts over (m + 1)^2, the cost of a pivot
_HEURISTIC_EVERY = 10  # nodes
_PROOF_TERMS = 200_000  # the size of the proof that a run stopped at a limit still writes and checks


def auto(model: DualForm, known: Value | None) -> Work[Proof]:
    form = replace(model, columns=tuple(divided(column, model.continuous) for column in model.columns))
    root = Subproblem.whole(form, (yield from start(form)))
    solved = yield from root.solved((), None)
    if isinstance(solved, Column):
        return solved
    cutting, patience = Cutting(form, solved.basis), 0 if form.continuous else _CUT_WORK // (form.m + 1) ** 2
    search = _Search(form, solved, cutting, known)
    stalled = 0
    for _ in range(2 * patience):
        if cutting.finished or stalled == patience:
            break
        bound = cutting.proof
        yield from cutting.advance()
        stalled = stalled + 1 if cutting.proof is bound else 0
    return (yield from search.run())


class _Search:
    def __init__(self, form: DualForm, root: Subproblem, cutting: Cutting, known: Value | None) -> None:
        self.form, self.root, self.cutting, self.best = form, root, cutting, known
        self.tree = Tree(root.bound(), whole=0 not in form.continuous)
        self.improving = None if known is None else self.tree.improving(known)
        self.nodes = 0
        rows = root.relaxation.pool.columns
        self.branching, self.rounding = Branching(rows, form.m), Rounding(form, rows, root.box.bounds)

    def run(self) -> Work[Proof]:
        cutting = self.cutting
        frontier, shared, restarted_at = None, 0, self.best
        while not cutting.finished and (self.best is None or cutting.proof.c > self.best):
            self.tree.plain = cutting.proof
            yield Searching(self.nodes, self.bound, self.proof_so_far)
            if frontier is None or restarted_at != self.best:
                frontier = yield from self.restart(frontier)
                restarted_at = self.best
            elif not frontier:
                return self.tree.proof(self.best)
            elif self.cut_is_due(shared):
                shared += 1
                yield from cutting.advance()
            elif (child := frontier.pop()).node.is_open(self.best):
                self.nodes += 1
                frontier.add((yield from self.expand(child)), self.best)
        if cutting.finished and cutting.proof.a:
            yield Found(cutting.basis.ybar.solution())
        return cutting.proof

    def cut_is_due(self, made: int) -> bool:
        work = made * (1 + made // 32) * self.form.m**2
        return not self.form.continuous and self.nodes > 100 and 30 * self.nodes > work

    def bound(self) -> Value | None:
        return self.tree.bound(self.best)

    def proof_so_far(self) -> Proof:
        return self.tree.proof(self.tree.bound(self.best, _PROOF_TERMS // (4 * self.form.m + 40)))

    def restart(self, frontier: Frontier | None) -> Work[Frontier]:
        """Tighten the root by the best point. The tree starts afresh if that adds rows or fixes half the variables."""
        if frontier is None:
            yield from self.found(self.rounding.point(self.root.at_root()))
        if self.best is not None and (new := list(asides(self.root, self.best))):
            self.tree.asides += new
            self.root, frontier = self.root.with_rows([aside.sides[0] for aside in new]), None
        conflict = self.root.box.tighten((), range(len(self.root.box.room))) if frontier is None else None
        root = conflict or (yield from self.root.solved(self.fixings(self.root), self.best))
        if isinstance(root, Subproblem):
            smaller = root.shrunk()
            if smaller is root and frontier is not None:
                return frontier
            root = yield from strengthened(smaller, self.best)
        if isinstance(root, Subproblem):
            self.root = root
        self.tree.root = Node(root if isinstance(root, Column) else root.bound())
        return Frontier(Child(self.tree.root, self.root))

    def found(self, point: Solution | None) -> Work[None]:
        if point is not None:
            value = self.form.value(point)
            if self.best is None or value > self.best:
                yield Found(point)
                self.best, self.improving = value, self.tree.improving(value)

    def fixings(self, sub: Subproblem) -> Sequence[Column]:
        return () if self.improving is None else by_reduced_cost(sub.basis, sub.box, self.improving)

    def expand(self, child: Child) -> Work[list[Child]]:
        node, sub, new, first = child.node, child.sub, child.new, True
        while first or new:
            solved = yield from sub.solved(new, self.best)
            if isinstance(solved, Column):
                node.proof = solved
                if first and self.best is not None:
                    self.branching.learn(child, floor(self.best * FINE))
                return []
            moved, sub = solved.basis is not sub.basis, solved
            if not (first or moved):
                break
            node.proof = sub.bound()
            if first:
                self.branching.learn(child, level(sub.basis))
            if node.is_open(self.best):
                if not sub.fractional():
                    yield from self.found(sub.at_root().solution())
                elif first and (self.nodes < _HEURISTIC_EVERY or self.nodes % _HEURISTIC_EVERY == 0):
                    yield from self.found(self.rounding.point(sub.at_root()))
            if not node.is_open(self.best):
                return []
            new, first = self.fixings(sub), False
        children = yield from self.branching.split(node, sub.shrunk(), self.best, self.nodes)
        return [child for child in children if child.node.is_open(self.best)]
