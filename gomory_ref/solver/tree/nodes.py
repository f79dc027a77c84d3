"""The branching tree, the order of its open nodes, and the proof that it amounts to.

To prove y_0 <= v for an integer y_0, the proof splits on that very inequality, and refutes y_0 >= v + 1 at every leaf.
So any step of the search may assume that it is after a better point. With a continuous y_0 there is no such split, and
each leaf proves y_0 <= v itself.
"""

import heapq
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from ...sparse import Column, Conclusion, Deferred, DualBound, Split, Sum, Value
from ...sparse.columns import contradiction, is_contradiction, split_at, sum_behind
from .. import tuning
from ..domain.bounds import Side
from ..relaxation.interface import Relaxation

_Lp = TypeVar("_Lp", bound=Relaxation)


@dataclass(frozen=True, slots=True)
class ObjectiveSplit:
    """A branch that is no part of the search. That goes on under `below`, since `bound` closes the side `above`."""

    below: Column
    above: Column
    bound: DualBound


class Node:
    """A node of the tree. `proof` concludes y_0 <= c or 0 <= -1 for its points that beat the incumbent.

    It may assume the branches above, and the side `below` of the objective splits here and above.
    """

    __slots__ = ("branch", "proof", "splits")

    def __init__(self, proof: Conclusion, splits: Sequence[ObjectiveSplit] = ()) -> None:
        self.proof = proof
        self.splits = list(splits)
        self.branch: Branch | None = None

    def is_open(self, cutoff: Value | None) -> bool:
        """Whether, by its own proof, it may hold a point that is better than the cutoff."""
        return not is_contradiction(self.proof) and (cutoff is None or self.proof.c > cutoff)


class Branch(NamedTuple):
    """The two sides of a split, and the node under each."""

    sides: tuple[Column, Column]
    down: Node
    up: Node


@dataclass(frozen=True, slots=True)
class OpenNode(Generic[_Lp]):
    """A node that waits to be solved, from its parent's relaxation `lp` with some new bounds.

    For the pseudocosts, `move` has the side that its branch bounds in the whole model, and how far that pushes ybar.
    """

    node: Node
    lp: _Lp
    new_bounds: Sequence[Column] = ()
    move: tuple[Side, int] | None = None


class Tree:
    def __init__(self, bound: Conclusion, *, integer_objective: bool) -> None:
        self.root = Node(bound)
        self.initial_bound = bound  # the best that was proved before the search, and so assumes nothing
        self._integer_objective = integer_objective
        self._assumption: list[Column] = []  # y_0 >= v + 1, once `proof` knows which bound v it is to show
        self._cutoff_rows: dict[Value, Column] = {}

    def cutoff_row(self, cutoff: Value | None) -> Column | None:
        """y_0 >= cutoff + 1, if y_0 is an integer. It will follow from the assumption that the proof refutes."""
        if cutoff is None or not self._integer_objective:
            return None
        if cutoff not in self._cutoff_rows:  # so that it has only one line in the proof
            self._cutoff_rows[cutoff] = Column({0: -1}, -int(cutoff) - 1, Sum(self._assumption, {0: 1}))
        return self._cutoff_rows[cutoff]

    def bound(self, cutoff: Value | None, node_limit: int | None = None) -> Value | None:
        """The best bound that a proof with so many branches can show, but not below the cutoff. None: no point."""
        order, branches = count(), 0
        leaves = [(-self.root.proof.c, next(order), self.root)] if self.root.is_open(cutoff) else []  # worst first
        while leaves and branches != node_limit and (branch := leaves[0][2].branch):
            heapq.heappop(leaves)
            branches += 1
            for child in (branch.down, branch.up):
                if child.is_open(cutoff):
                    heapq.heappush(leaves, (-child.proof.c, next(order), child))
        return min(leaves[0][2].proof.c, self.initial_bound.c) if leaves else cutoff

    def proof(self, bound: Value | None) -> Conclusion:
        """The proof of y_0 <= bound, or with None that there is no point."""
        if bound is None:
            return self._joined(None, lambda leaf: leaf, contradiction)
        if self.initial_bound.c <= bound:
            return self.initial_bound
        if not self._integer_objective:
            return self._joined(bound, partial(_weakened, bound=bound), partial(DualBound, bound))
        below, above = split_at({0: 1}, int(bound))
        self._assumption[:] = [above]
        refutation = self._joined(bound, partial(_refuted, cutoff_row=above), contradiction)
        return DualBound(bound, Split((below, above), (below, refutation)))

    def _joined(
        self, bound: Value | None, at_leaf: Callable[[Conclusion], Conclusion], join: Callable[[Split], Conclusion]
    ) -> Conclusion:
        """The conclusions of the leaves, joined branch by branch. A subtree is entered only if the bound needs it."""
        done: list[Conclusion] = []
        stack = [(self.root, False)]
        while stack:
            node, children_are_done = stack.pop()
            if not node.is_open(bound) or node.branch is None:
                proof = at_leaf(node.proof)
            elif children_are_done:
                up, down = done.pop(), done.pop()
                proof = join(Split(node.branch.sides, (down, up)))
            else:
                stack += [(node, True), (node.branch.up, False), (node.branch.down, False)]
                continue
            for split in reversed(node.splits):
                proof = join(Split((split.below, split.above), (proof, at_leaf(split.bound))))
            done.append(proof)
        return done[0]


def plus_cutoff_row(bound: Conclusion, cutoff_row: Column) -> Sum:
    """The sum behind a node's bound, with the cutoff row added to cancel y_0. Its left side is 0."""
    dual = sum_behind(bound)
    return Sum((*dual.columns, cutoff_row), {**dual.w, len(dual.columns): dual.d})


def _weakened(proof: Conclusion, bound: Value) -> Conclusion:
    """A leaf's proof, claiming only this bound. Then all the lines of a tree state the same one."""
    return DualBound(bound, proof.why) if isinstance(proof, DualBound) else proof


def _refuted(proof: Conclusion, cutoff_row: Column) -> Conclusion:
    """0 <= -1 from a leaf's proof. Adding the row to the sum behind a bound takes no line of its own."""
    return proof if is_contradiction(proof) else contradiction(Deferred(partial(plus_cutoff_row, proof, cutoff_row)))


class NodeQueue(Generic[_Lp]):
    """The open nodes: best bound first, with plunging (Achterberg 2007, chapter 6). Short of memory: depth first."""

    def __init__(self, root: OpenNode[_Lp]) -> None:
        self._stack = [root]  # these go first
        self._heap: list[tuple[int, int, OpenNode[_Lp]]] = []  # (-value, -age, node)
        self._order = count()
        self._plunge_depth, whole = 0, root.lp.subproblem
        self._node_memory = root.lp.effort.node_memory * whole.m + len(whole.slack) // tuning.POINTERS_PER_NUMBER

    def __bool__(self) -> bool:
        return bool(self._stack or self._heap)

    def pop(self) -> OpenNode[_Lp]:
        if self._stack:
            return self._stack.pop()
        self._plunge_depth = 0
        return heapq.heappop(self._heap)[2]

    def add(self, children: list[OpenNode[_Lp]], cutoff: Value | None) -> None:
        """Add a node's children. A plunge goes on with the first."""
        if len(self._heap) * self._node_memory > tuning.QUEUE_MEMORY:
            self._stack += reversed(children)
            return
        if children and self._keeps_plunging(children[0].lp, cutoff):
            self._stack.append(children[0])
            self._plunge_depth += 1
            children = children[1:]
        for child in children:
            heapq.heappush(self._heap, (-child.lp.scaled_value(), -next(self._order), child))

    def _keeps_plunging(self, lp: Relaxation, cutoff: Value | None) -> bool:
        deepest = tuning.PLUNGE_DEPTH + tuning.PLUNGE_DEPTH_PER_VARIABLE * (lp.subproblem.original_m + 1)
        if self._plunge_depth > deepest:  # with wide domains a plunge could go on for very long
            return False
        if cutoff is None or not self._heap:
            return True
        incumbent, best_value = cutoff * tuning.VALUE_SCALE, -self._heap[0][0]
        return tuning.PLUNGE_GAP * (lp.scaled_value() - incumbent) >= best_value - incumbent
