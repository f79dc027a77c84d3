"""Branch and bound. A branch is one more column, and the simplex method goes on from the same basis."""

from collections.abc import Sequence

from ..sparse.columns import Column, Proof
from ..sparse.dual_form import DualForm
from ..sparse.vectors import Solution, Value
from .aside import asides
from .branching import Branching, Child, level
from .corner import corner_cuts
from .dive import dive
from .events import Found, Known, Work
from .fixing import by_reduced_cost
from .frontier import Frontier
from .heuristic import Rounding
from .strengthen import strengthened
from .subproblem import Subproblem
from .tree import Node, Tree

_ROUND_EVERY = 10  # nodes
_FIRST_DIVE = 30  # nodes; the gaps between dives then double
_CORNER = 30  # corner cuts are tried after m^2 over this many nodes, and as many more


class Search:
    def __init__(self, form: DualForm, root: Subproblem, known: Known, *, corner: bool) -> None:
        self.form, self.root, self.known = form, root, known
        self.tree = Tree(root.bound(), whole=0 not in form.continuous)
        self.best: Value | None = None
        self.improving: Column | None = None
        self.nodes, self.dive_at = 0, _FIRST_DIVE
        self.corner = root if corner else None  # the root before any cut, until it has been tried
        rows = root.relaxation.pool.columns
        self.branching, self.rounding = Branching(rows, form.m), Rounding(form, rows, root.box.bounds)

    def run(self) -> Work[Proof]:
        """Each None ends a turn."""
        frontier, restarted_at = None, None
        while True:
            self.catch_up()
            if frontier is None or restarted_at != self.best:
                frontier = yield from self.restart(frontier)
                restarted_at = self.best
            elif not frontier:
                return self.tree.proof(self.best)
            elif self.corner is not None and self.nodes > _CORNER + self.form.m**2 // _CORNER:
                frontier = (yield from self.cut_the_corner(self.corner)) or frontier
            elif (child := frontier.pop()).node.is_open(self.best):
                self.nodes += 1
                frontier.add((yield from self.expand(child)), self.best)
            yield None

    def catch_up(self) -> None:
        if (value := self.known()) is not None and value != self.best:
            self.best, self.improving = value, self.tree.improving(value)

    def cut_the_corner(self, corner: Subproblem) -> Work[Frontier | None]:
        """If those cuts alone do better than the whole tree has, start afresh from them."""
        self.corner = None
        root = yield from corner_cuts(corner, self.best)
        bound = self.tree.bound(self.best)
        if isinstance(root, Column) or (bound is not None and root.bound().c < bound):
            return self.planted(root)
        return None

    def planted(self, root: Subproblem | Column) -> Frontier:
        if isinstance(root, Subproblem):
            self.root = root
        self.tree.root = Node(root if isinstance(root, Column) else root.bound())
        return Frontier(Child(self.tree.root, self.root))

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
        return self.planted(root)

    def found(self, point: Solution | None) -> Work[None]:
        if point is not None and (self.best is None or self.form.value(point) > self.best):
            yield Found(point)
            self.catch_up()

    def fixings(self, sub: Subproblem) -> Sequence[Column]:
        return () if self.improving is None else by_reduced_cost(sub.basis, sub.box, self.improving)

    def expand(self, child: Child) -> Work[list[Child]]:
        node, sub, new, first = child.node, child.sub, child.new, True
        while first or new:
            solved = yield from sub.solved(new, self.best)
            if isinstance(solved, Column):
                node.proof = solved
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
                elif first and (self.nodes < _ROUND_EVERY or self.nodes % _ROUND_EVERY == 0):
                    yield from self.found(self.rounding.point(sub.at_root()))
                if first and self.nodes >= self.dive_at:
                    self.dive_at = 2 * self.nodes + self.form.m
                    yield from self.found((yield from dive(sub, self.best)))
            if not node.is_open(self.best):
                return []
            new, first = self.fixings(sub), False
        children = yield from self.branching.split(node, sub.shrunk(), self.best, self.nodes)
        return [child for child in children if child.node.is_open(self.best)]
