"""When to call for the guide: once exact pivots have cost about as much as loading it does."""

from collections.abc import Callable

from ...certificate.steps import Pivot
from ..domain.subproblem import Region
from ..events import Event
from ..guide.advice import Guide

SMALL, LARGE = 14, 150  # variables. A small model never has a guide, and a large one has it from the start
_BUDGET, _PIVOT = 250_000, 200  # work is counted in entries of H. A pivot costs those, its problem's size and this


class Meter:
    def __init__(self, load: Callable[[], Guide | None], region: Region) -> None:
        self._load, self._price = load, _PIVOT + 4 * region.m + len(region.rows)
        self._left = 0 if region.m > LARGE else _BUDGET
        self._running = region.m > SMALL

    def due(self, event: Event = None) -> Guide | None:
        """Count an event. It gives the guide at most once."""
        if self._running and isinstance(event, Pivot):
            self._left -= self._price + sum(map(len, event.after.H))
        if self._running and self._left <= 0:
            self._running = False
            return self._load()
        return None
