"""The branching tree, and the proof that it amounts to."""

from __future__ import annotations

import heapq
from itertools import count

from ..sparse.columns import Column, Split, Sum, absurd, sides


class Node:
    """`proof` concludes y_0 <= c or 0 <= -1 from the branches above, for the points that improve on the best one."""

    __slots__ = ("branch", "proof")

    def __init__(self, proof: Column) -> None:
        self.proof = proof
        self.branch: tuple[tuple[Column, Column], Node, Node] | None = None

    def is_open(self, value: int | None) -> bool:
        """Whether, by its own proof, it may hold a point that is better than this value."""
        return bool(self.proof.a) and (value is None or self.proof.c > value)


class Tree:
    def __init__(self, bound: Column) -> None:
        self.root = Node(bound)
        self.plain = bound  # the best bound that does not assume a better point than some known one
        self._target: list[Column] = []

    def improving(self, value: int) -> Column:
        """y_0 >= value + 1. It will follow from the one assumption that the proof is about to refute."""
        return Column({0: -1}, -value - 1, Sum(self._target, {0: 1}))

    def bound(self, value: int | None, nodes: int = -1) -> int | None:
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

    def proof(self, bound: int | None) -> Column:
        """Show y_0 <= bound, or with None that there is no point. A subtree is entered only if that is needed."""
        if bound is not None and self.plain.c <= bound:
            return self.plain
        below, above = sides({0: 1}, bound or 0)
        self._target[:] = [above]
        done: list[Column] = []
        stack = [(self.root, False)]
        while stack:
            node, visited = stack.pop()
            if not node.is_open(bound) or node.branch is None:
                done.append(_refuted(node.proof, above))
            elif visited:
                done[-2:] = [absurd(Split(node.branch[0], (done[-2], done[-1])))]
            else:
                stack += [(node, True), (node.branch[2], False), (node.branch[1], False)]
        return done[0] if bound is None else Column({0: 1}, bound, Split((below, above), (below, done[0])))


def _refuted(proof: Column, above: Column) -> Column:
    """Add the assumption to the sum behind a bound. That clears the denominator, and takes no line of its own."""
    if not proof.a or not isinstance(why := proof.why, Sum):
        return proof
    return absurd(Sum((*why.columns, above), {**why.w, len(why.columns): why.d}))
