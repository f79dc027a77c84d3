"""Node selection: best bound first, with plunging (Achterberg 2007, chapter 6). Short of memory: depth first."""

import heapq
from itertools import count
from typing import Generic, TypeVar

from ...sparse import Value
from .. import tuning
from ..relaxation.interface import Relaxation
from .nodes import OpenNode

_Lp = TypeVar("_Lp", bound=Relaxation)


class NodeQueue(Generic[_Lp]):
    """The open nodes. Those on the stack go first, and then those in the heap by their parents' values."""

    def __init__(self, root: OpenNode[_Lp]) -> None:
        self._stack = [root]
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
