"""Branch and bound across the thin directions of the region, in place of its variables (after Lenstra 1983).

Lenstra finds new directions at every node. Here one set serves a whole subtree, and is found again only when it no
longer fits. The search takes the best bound first, so what matters is the shape of the region near its top: in a
*window* of values of y_0. The window widens as the bound falls, and if the directions change the subtree starts afresh.

A region can look wide, and yet consist of thin parts, as when a 0/1 variable chooses between two equations. If the
search branches much on wide directions, the region is cut in two, and each part gets its own shape and window.
"""

from dataclasses import dataclass, replace

from ...sparse import Column, Conclusion, Value, Vector, split_at
from .. import tuning
from ..domain.bounds import is_bound
from ..events import Found, Incumbent, NoPoint, Work
from ..relaxation.exact import ExactRelaxation
from ..tree.nodes import Branch, Node, NodeQueue, OpenNode, Tree
from .shape import Shape, axes, measured

_OpenNode = OpenNode[ExactRelaxation]


@dataclass(eq=False)
class _Subtree:
    """The nodes that branch by one shape. With no window, that shape is inherited and not yet measured here."""

    root: _OpenNode
    shape: Shape
    window: Value | None = None
    nodes: int = 0
    width_crossed: int = 0  # the sum of the widths that it has branched across
    abandoned: bool = False


class ThinSearch:
    def __init__(self, root: ExactRelaxation, incumbent: Incumbent) -> None:
        self.tree = Tree(root.bound, integer_objective=0 not in root.variables.continuous)
        self.nodes = 0
        self.latest_shape: Shape | None = None  # the last that was measured
        self._incumbent, self._m = incumbent, root.subproblem.m
        self._first = OpenNode(self.tree.root, root)
        self._queue = NodeQueue(self._first)
        self._subtree_of: dict[Node, _Subtree] = {}

    def run(self) -> Work[Conclusion]:
        """Search, with a pause after each node."""
        shape = axes(self._first.lp.variables)  # it has m^2 entries, so it waits for the search's first turn
        self._subtree_of[self._first.node] = _Subtree(self._first, shape)
        while self._queue:
            waiting = self._queue.pop()
            subtree = self._subtree_of.pop(waiting.node)
            if subtree.abandoned or not waiting.node.is_open(self._incumbent()):
                continue
            if not self._halve_if_wide(subtree):
                waiting, subtree = yield from self._measure_if_due(waiting, subtree)
                yield from self._process(waiting, subtree)
            yield None
        return self.tree.proof(self._incumbent())

    def _halve_if_wide(self, subtree: _Subtree) -> bool:
        """If a subtree has branched much on wide directions, give it up for the two halves of its region."""
        allowance = 2**tuning.WIDE_BITS * tuning.WIDE_BRANCHES * self._m
        if subtree.width_crossed <= allowance or (middle := subtree.shape.middle()) is None:
            return False
        subtree.abandoned = True
        for half in self._branch(subtree.root.node, subtree.root.lp, *middle):
            self._subtree_of[half.node] = _Subtree(half, subtree.shape)
        return True

    def _measure_if_due(self, waiting: _OpenNode, subtree: _Subtree) -> Work[tuple[_OpenNode, _Subtree]]:
        """Measure anew if the bound has left the window. Returns the node to go on with: the root, after a change."""
        top = subtree.root.node.proof.c
        fall = top - waiting.node.proof.c
        if subtree.nodes < self._m or (subtree.window is not None and fall <= subtree.window):
            return waiting, subtree
        window = tuning.WINDOW_GROWTH * fall
        if (cutoff := self._incumbent()) is not None:
            window = min(window, top - cutoff)
        self.latest_shape = shape = yield from measured(subtree.root.lp, top - window, subtree.shape)
        if shape.directions == subtree.shape.directions:
            subtree.shape, subtree.window = shape, window
            return waiting, subtree
        subtree.abandoned, subtree.root.node.branch = True, None
        return subtree.root, _Subtree(subtree.root, shape, window)

    def _process(self, waiting: _OpenNode, subtree: _Subtree) -> Work[None]:
        """Solve a node, and branch on the thinnest direction that is fractional there."""
        self.nodes += 1
        subtree.nodes += 1
        node = waiting.node
        try:
            lp = yield from waiting.lp.resolve(waiting.new_bounds, self._incumbent())
        except NoPoint as end:
            node.proof = end.proof
            return
        node.proof = lp.bound
        if not node.is_open(self._incumbent()):
            return
        if waiting is subtree.root:
            subtree.root = OpenNode(node, lp)
        for direction, bits in zip(subtree.shape.directions, subtree.shape.width_bits, strict=True):
            k, remainder = divmod(lp.ybar.times(direction), lp.ybar.bottom)
            if remainder:
                if subtree.window is not None and bits > 0:
                    subtree.width_crossed += 2 ** min(bits, tuning.WIDE_BITS)
                for child in self._branch(node, lp, direction, k, up_first=2 * remainder > lp.ybar.bottom):
                    self._subtree_of[child.node] = subtree
                return
        yield Found(lp.solution())

    def _branch(self, node: Node, lp: ExactRelaxation, a: Vector, k: int, *, up_first: bool = False) -> list[_OpenNode]:
        """Split at y'a <= k, and queue both children."""
        sides = split_at(lp.variables.vector(a), k)
        down, up = (_child(node, lp, side) for side in sides)
        node.branch = Branch(sides, down.node, up.node)
        # With the node's own bound as the cutoff, a plunge goes on only while no other node has a better bound.
        self._queue.add([up, down] if up_first else [down, up], cutoff=node.proof.c)
        return [down, up]


def _child(parent: Node, lp: ExactRelaxation, branch: Column) -> _OpenNode:
    """The node under a branch. A branch on one variable is a bound, and any other is a row."""
    if is_bound(branch):
        return OpenNode(Node(parent.proof), lp, [branch])
    return OpenNode(Node(parent.proof), replace(lp, simplex=lp.simplex.with_branch(branch)))
