"""The branching tree, and the proof that it amounts to."""

from __future__ import annotations

import heapq
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count

from ...certificate.columns import Bound, Column, Later, Proof, Split, Sum, absurd, sides
from ...certificate.vectors import Value
from ...errors import InternalError


class Node:
    """`proof` concludes y_0 <= c or 0 <= -1 from the branches above, for the points that improve on the best one."""

    __slots__ = ("branch", "proof")

    def __init__(self, proof: Proof) -> None:
        self.proof = proof
        self.branch: tuple[tuple[Column, Column], Node, Node] | None = None

    def is_open(self, value: Value | None) -> bool:
        """Whether, by its own proof, it may hold a point that is better than this value."""
        return bool(self.proof.a) and (value is None or self.proof.c > value)


@dataclass(frozen=True, slots=True)
class Aside:
    """A branch above the root. The search goes on below the split, and `bound` closes the side above it."""

    sides: tuple[Column, Column]
    bound: Bound


class Improving:
    """The demand that y_0 >= -column.c."""

    def __init__(self, column: Column) -> None:
        self.column = column

    def against(self, bound: Proof) -> Sum:
        """The sum behind a bound, with the demand added. Its left side is 0."""
        total = bound.why.make() if isinstance(bound.why, Later) else bound.why
        if not isinstance(total, Sum):
            raise InternalError("a node's bound is no sum")
        return Sum((*total.columns, self.column), {**total.w, len(total.columns): total.w[0]})


class Tree:
    """With `whole`, y_0 is an integer at every point."""

    def __init__(self, bound: Proof, *, whole: bool) -> None:
        self.root, self.whole = Node(bound), whole
        self.plain = bound  # the best bound that does not assume a better point than some known one
        self.asides: list[Aside] = []
        self._target: list[Column] = []

    def improving(self, value: Value) -> Improving | None:
        """y_0 >= value + 1, if y_0 is whole. It will follow from the one assumption that the proof is to refute."""
        return Improving(Column({0: -1}, -int(value) - 1, Sum(self._target, {0: 1}))) if self.whole else None

    def bound(self, value: Value | None, nodes: int = -1) -> Value | None:
        """The best bound that a proof with so many nodes can show, but not below the value. None: there is no point."""
        order = count()
        frontier = [(-self.root.proof.c, next(order), self.root)] if self.root.is_open(value) else []
        while frontier and nodes and (branch := frontier[0][2].branch):
            heapq.heappop(frontier)
            nodes -= 1
            for child in branch[1:]:
                if child.is_open(value):
                    heapq.heappush(frontier, (-child.proof.c, next(order), child))
        return min(-frontier[0][0], self.plain.c) if frontier else value

    def proof(self, bound: Value | None) -> Proof:
        """Show y_0 <= bound, or with None that there is no point."""
        if bound is None:
            return self._joined(None, lambda leaf: leaf, absurd)
        if self.plain.c <= bound:
            return self.plain
        if not self.whole:
            proof = self._joined(bound, lambda leaf: leaf, lambda split: Bound(bound, split))
            for aside in reversed(self.asides):
                proof = Bound(bound, Split(aside.sides, (proof, aside.bound)))
            return proof
        below, above = sides({0: 1}, int(bound))
        self._target[:] = [above]
        refutation = self._joined(bound, partial(_refuted, above=Improving(above)), absurd)
        return Bound(bound, Split((below, above), (below, refutation)))

    def _joined(self, bound: Value | None, at_leaf: Callable[[Proof], Proof], join: Callable[[Split], Proof]) -> Proof:
        """Join the conclusions of the leaves, branch by branch. A subtree is entered only if the bound needs it."""
        done: list[Proof] = []
        stack = [(self.root, False)]
        while stack:
            node, visited = stack.pop()
            if not node.is_open(bound) or node.branch is None:
                done.append(at_leaf(node.proof))
            elif visited:
                done[-2:] = [join(Split(node.branch[0], (done[-2], done[-1])))]
            else:
                stack += [(node, True), (node.branch[2], False), (node.branch[1], False)]
        return done[0]


def _refuted(proof: Proof, above: Improving) -> Proof:
    """Add the assumption to the sum behind a bound. That clears the denominator, and takes no line of its own."""
    return absurd(Later(partial(above.against, proof))) if proof.a else proof
