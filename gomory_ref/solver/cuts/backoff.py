"""Exponential backoff: a row or family that has failed to give a cut sits out some rounds, and more each time."""

from collections import Counter
from collections.abc import Hashable


class Backoff:
    def __init__(self) -> None:
        self._failures: Counter[Hashable] = Counter()  # in a row
        self._waits: Counter[Hashable] = Counter()
        self.is_fresh = True  # until something has had to sit out

    def is_due(self, source: Hashable) -> bool:
        """Whether a source is to be tried in this round. Each call counts as a round."""
        if self._waits[source] <= 0:
            return True
        self._waits[source] -= 1
        self.is_fresh = False
        return False

    def record(self, source: Hashable, succeeded: bool) -> None:
        self._failures[source] = 0 if succeeded else self._failures[source] + 1
        self._waits[source] = 2 ** self._failures[source] - 1
