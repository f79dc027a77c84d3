"""The nodes that wait, and the order in which they are taken."""

import heapq
from itertools import count
from typing import Generic, TypeVar

from ...certificate.vectors import Value
from ..relaxation.interface import FINE, Subproblem
from .branching import Child

Sub = TypeVar("Sub", bound=Subproblem)
_ENTRIES = 2_500_000  # of H and of the box, over all waiting nodes; at most about 250 MB


class Frontier(Generic[Sub]):
    """Dive while the bound stays near the best one, else take the best. When memory is short, go depth first."""

    def __init__(self, root: Child[Sub]) -> None:
        self._heap: list[tuple[int, int, int, Child[Sub]]] = []
        self._stack = [root]
        self._order, self._entries, self._dived = count(), 0, 0

    def __bool__(self) -> bool:
        return bool(self._stack or self._heap)

    def pop(self) -> Child[Sub]:
        if self._stack:
            return self._stack.pop()
        _, _, entries, child = heapq.heappop(self._heap)
        self._entries, self._dived = self._entries - entries, 0
        return child

    def add(self, children: list[Child[Sub]], best: Value | None) -> None:
        if self._entries > _ENTRIES:
            self._stack += reversed(children)
            return
        if children and self._dives(children[0], best):
            self._stack.append(children[0])
            self._dived, children = self._dived + 1, children[1:]
        for child in children:
            entries = child.sub.size()
            self._entries += entries
            heapq.heappush(self._heap, (-child.sub.level(), -next(self._order), entries, child))

    def _dives(self, child: Child[Sub], best: Value | None) -> bool:
        if self._dived > 2 * len(child.sub.region.base) + 20:  # with wide bounds a dive could go on for very long
            return False
        if best is None or not self._heap:
            return True
        return 4 * (child.sub.level() - best * FINE) >= -self._heap[0][0] - best * FINE
