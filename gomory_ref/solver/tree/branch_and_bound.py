"""Branch and bound. A branch is one more column, and the simplex method goes on from the same basis."""

from collections.abc import Sequence

from ...certificate.columns import Column, Proof
from ...certificate.dual_form import DualForm
from ...certificate.vectors import Solution, Value
from ..cuts.loop import strengthened
from ..domain.subproblem import Region
from ..events import Found, Known, Work
from ..guide.advice import Guide
from ..heuristics.diving import dive
from ..heuristics.guide_search import proposals
from ..heuristics.rounding import Rounding
from ..lattice.corner_cuts import corner_cuts
from ..relaxation.exact import Exact
from ..relaxation.guided import Guided
from ..relaxation.interface import Subproblem
from .branching import Branching, Child, Children
from .node_queue import Frontier
from .nodes import Improving, Node, Tree
from .objective_splits import asides
from .reduced_cost import by_reduced_cost

_ROUND_EVERY = 10  # nodes
_FIRST_DIVE = 30  # nodes; the gaps between dives then double
_PROPOSAL_NODES = 200  # of the guide's own search, at first
_CORNER = 30  # corner cuts are tried after m^2 over this many nodes, and as many more


class Search:
    def __init__(self, form: DualForm, whole: Region, root: Subproblem, known: Known) -> None:
        self.form, self.root, self.known = form, root, known
        self.tree = Tree(root.bound(), whole=0 not in form.continuous)
        self.best: Value | None = None
        self.improving: Improving | None = None
        self.nodes, self.dive_at = 0, _FIRST_DIVE
        self.propose_at = 0
        self.corner: Exact | None = None  # the root before any cut, if corner cuts are still to be tried
        self.branching, self.rounding = Branching(whole.rows, form.m), Rounding(form, whole.rows, whole.box.bounds)

    def run(self, guide: Guide | None = None) -> Work[Proof]:
        """Each None ends a turn. With a guide it starts afresh, from the root as an earlier run has left it."""
        frontier, restarted_at = None, None
        if guide is not None:
            root = yield from Guided.first(guide, self.root.region)
            if isinstance(root, Column):
                frontier, restarted_at = self.planted(root), self.best
            else:
                self.root = root
        while True:
            self.catch_up()
            if isinstance(self.root, Guided) and self.nodes >= self.propose_at and self.tree.root.is_open(self.best):
                for event in proposals(self.root, self.best, _PROPOSAL_NODES + self.nodes // 2):
                    if isinstance(event, Found):
                        yield from self.found(event.point)
                    else:
                        yield event
                self.propose_at = 4 * self.nodes + 10 * _PROPOSAL_NODES
            elif frontier is None or restarted_at != self.best:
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

    def cut_the_corner(self, corner: Exact) -> Work[Frontier[Subproblem] | None]:
        """If those cuts alone do better than the whole tree has, start afresh from them."""
        root = yield from corner_cuts(corner, self.best)
        self.corner, bound = None, self.tree.bound(self.best)
        if isinstance(root, Column) or (bound is not None and root.bound().c < bound):
            return self.planted(root)
        return None

    def planted(self, root: Subproblem | Column) -> Frontier[Subproblem]:
        if isinstance(root, Subproblem):
            self.root = root
        self.tree.root = Node(root if isinstance(root, Column) else root.bound())
        return Frontier(Child(self.tree.root, self.root))

    def restart(self, frontier: Frontier[Subproblem] | None) -> Work[Frontier[Subproblem]]:
        """Prepare the root. After that the tree starts afresh only if a better point adds rows."""
        if frontier is None:
            yield from self.found(self.rounding.point(self.root.at_root()))
        if self.best is not None and (new := list(asides(self.root, self.best))):
            self.tree.asides += new
            self.root, frontier = self.root.over(self.root.region.with_rows([aside.sides[0] for aside in new])), None
        if frontier is not None:
            return frontier
        region = self.root.region.propagated()
        if isinstance(region, Column):
            return self.planted(region)
        root = yield from self.root.over(region).solved(self.fixings(self.root), self.best)
        if isinstance(root, Subproblem) and Node(root.bound()).is_open(self.best):
            root = yield from strengthened(root.shrunk(at_root=True), self.best)
        return self.planted(root)

    def found(self, point: Solution | None) -> Work[None]:
        if point is not None and (self.best is None or self.form.value(point) > self.best):
            yield Found(point)
            self.catch_up()

    def fixings(self, sub: Subproblem) -> Sequence[Column]:
        return () if self.improving is None else by_reduced_cost(sub, self.improving)

    def expand(self, child: Child[Subproblem]) -> Work[Children]:
        node, sub, new, first = child.node, child.sub, child.new, True
        while first or new:
            solved = yield from sub.solved(new, self.best)
            if isinstance(solved, Column):
                node.proof = solved
                return []
            moved, sub = solved.ybar is not sub.ybar, solved
            if not (first or moved):
                break
            node.proof = sub.bound()
            if first:
                self.branching.learn(child, sub.level())
            if node.is_open(self.best):
                if not sub.fractional():
                    yield from self.found(sub.solution())
                elif first and (self.nodes < _ROUND_EVERY or self.nodes % _ROUND_EVERY == 0):
                    yield from self.found(self.rounding.point(sub.at_root()))
                if first and self.nodes >= self.dive_at:
                    self.dive_at = 2 * self.nodes + self.form.m
                    yield from self.found((yield from dive(sub, self.best)))
            if not node.is_open(self.best):
                return []
            new, first = self.fixings(sub) if first else (), False
        children = yield from self.branching.split(node, sub.shrunk(), self.best, self.nodes)
        return [child for child in children if child.node.is_open(self.best)]
