"""LP-based branch and bound (Land and Doig 1960; Dakin 1965), with presolve and cuts at the root.

A branch is an assumed column. Each node keeps the proof of its bound, and `nodes.py` joins those into one.
"""

from collections.abc import Callable, Iterable

from ...sparse import Conclusion, DualForm, Solution, Value
from .. import tuning
from ..cuts.loop import with_cuts
from ..events import Event, Found, Incumbent, NoPoint, Work
from ..guide.advice import Guide
from ..heuristics import HEURISTICS
from ..heuristics.interface import Heuristic
from ..presolve import BEFORE_CUTS, presolved
from ..relaxation.guided import GuidedRelaxation
from ..relaxation.interface import Relaxation
from .branching import ReliabilityBranching
from .cutoffs import objective_splits, reduced_cost_bounds
from .nodes import Node, NodeQueue, ObjectiveSplit, OpenNode, Tree


class BranchAndBound:
    """The search of a normalized model from its solved root.

    `alternative_root`, if it is set, makes a root with other cuts. It is tried once, if the tree grows large. If it
    wins, the search goes on from it by exact pivots, even if a guide had taken over.
    """

    def __init__(self, form: DualForm, root: Relaxation, incumbent: Incumbent) -> None:
        self.form, self.root, self.incumbent = form, root, incumbent
        self.tree = Tree(root.bound, integer_objective=0 not in form.continuous)
        self.nodes = 0
        self.alternative_root: Callable[[Value | None], Work[Relaxation]] | None = None
        self._queue: NodeQueue[Relaxation] | None = None  # None until the root is prepared
        self._cutoff: Value | None = None  # the incumbent's value, when the search last looked
        self._cutoff_at_root: Value | None = None  # and when the root last made use of it
        self._root_splits: list[ObjectiveSplit] = []  # those that the root's rows and bounds assume
        self._branching = ReliabilityBranching(form)
        self._heuristics = [heuristic(form) for heuristic in HEURISTICS]

    def run(self, guide: Guide | None = None) -> Work[Conclusion]:
        """Search, with a pause after each node. With a guide, start afresh from where an earlier run left the root."""
        try:
            if guide is not None:
                self.root = yield from GuidedRelaxation.from_scratch(guide, self.root.subproblem)
                self._queue = None
            return (yield from self._search())
        except NoPoint as end:  # at the root
            self.tree.root = Node(end.proof, self._root_splits)
            return self.tree.proof(self.incumbent())

    def _search(self) -> Work[Conclusion]:
        while True:
            self._cutoff = self.incumbent()
            if self.tree.root.is_open(self._cutoff):
                yield from self._run_heuristics(lambda each: each.between_nodes(self.root, self.nodes, self._cutoff))
                self._cutoff = self.incumbent()

            if self._queue is None or self._cutoff != self._cutoff_at_root:
                yield from self._update_root()
            elif not self._queue:
                return self.tree.proof(self._cutoff)
            elif self.alternative_root is not None and self._tree_is_large():
                yield from self._try_root(self.alternative_root(self._cutoff))
            elif (waiting := self._queue.pop()).node.is_open(self._cutoff):
                self.nodes += 1
                self._queue.add((yield from self._process(waiting)), self._cutoff)
            yield None

    # ---- The root

    def _update_root(self) -> Work[None]:
        """Prepare the root at first, and start afresh if a better incumbent adds rows to it."""
        splits = [] if self._cutoff is None else (yield from objective_splits(self.root.subproblem, self._cutoff))
        if splits:
            self._root_splits += splits
            rows = [*self.root.subproblem.rows, *(split.below for split in splits)]
            self.root = self.root.moved_to(self.root.subproblem.with_rows(rows))
        if self._queue is None or splits:
            self._start_tree((yield from self._prepared_root()))
        self._cutoff_at_root = self._cutoff

    def _prepared_root(self) -> Work[Relaxation]:
        """The root after propagation, reduced-cost fixing, presolve and cuts."""
        subproblem = self.root.subproblem.propagated()
        fixings = reduced_cost_bounds(self.root, self._cutoff, self.tree, self._root_splits)
        root = yield from self.root.moved_to(subproblem).resolve(fixings, self._cutoff)
        if root.is_cut_off(self._cutoff):
            return root

        root = root.without_fixed(root.effort.rebuild_root_at)
        subproblem = presolved(root.subproblem, BEFORE_CUTS)
        if subproblem is not root.subproblem:
            root = yield from root.moved_to(subproblem).resolve()
        return (yield from with_cuts(root, self._cutoff))

    def _tree_is_large(self) -> bool:
        return self.nodes > tuning.CORNER_AFTER + self.form.m**2 // tuning.CORNER_AFTER_SIZE

    def _try_root(self, alternative: Work[Relaxation]) -> Work[None]:
        """Start afresh from another root, if that alone has a better bound than the whole tree."""
        root = yield from alternative
        self.alternative_root = None
        bound = self.tree.bound(self._cutoff)
        if bound is not None and root.bound.c < bound:
            self._start_tree(root)

    def _start_tree(self, root: Relaxation) -> None:
        self.root, self.tree.root = root, Node(root.bound, self._root_splits)
        self._queue = NodeQueue(OpenNode(self.tree.root, self.root))

    # ---- A node

    def _process(self, waiting: OpenNode[Relaxation]) -> Work[list[OpenNode[Relaxation]]]:
        """Solve a node and look for points there. If it stays open, branch, and return the children that are open."""
        node = waiting.node
        try:
            lp = yield from waiting.lp.resolve(waiting.new_bounds, self._cutoff)
            node.proof = lp.bound
            self._branching.observe(waiting, lp.scaled_value())
            if node.is_open(self._cutoff):
                yield from self._run_heuristics(lambda each: each.at_node(lp, self.nodes, self._cutoff))
                yield from self._take_if_integer(node, lp)
            if node.is_open(self._cutoff) and (fixed := reduced_cost_bounds(lp, self._cutoff, self.tree, node.splits)):
                lp = yield from lp.resolve(fixed, self._cutoff)
                node.proof = lp.bound
                yield from self._take_if_integer(node, lp)
        except NoPoint as end:
            node.proof = end.proof
        if not node.is_open(self._cutoff):
            return []
        if not isinstance(lp, GuidedRelaxation):
            lp = lp.without_fixed(tuning.REBUILD_NODE_AT)
        children = yield from self._branching.branch(node, lp, self._cutoff, self.nodes)
        return [child for child in children if child.node.is_open(self._cutoff)]

    # ---- Points

    def _take_if_integer(self, node: Node, lp: Relaxation) -> Work[None]:
        if node.is_open(self._cutoff) and not lp.fractional:
            yield from self._take_if_better(lp.solution())

    def _run_heuristics(self, call: Callable[[Heuristic], Iterable[Event]]) -> Work[None]:
        for heuristic in self._heuristics:
            for event in call(heuristic):
                if isinstance(event, Found):
                    yield from self._take_if_better(event.point)
                else:
                    yield event

    def _take_if_better(self, point: Solution) -> Work[None]:
        if self._cutoff is None or self.form.value(point) > self._cutoff:
            yield Found(point)
            self._cutoff = self.incumbent()
