"""When the guide takes over from exact pivots: once those have cost about as much as loading it does."""

from collections.abc import Callable

from ...certificate.steps import Pivot
from .. import tuning
from ..domain.subproblem import Subproblem
from ..events import Event
from ..guide.advice import Guide


class Handover:
    """Counts the work of exact pivots. A small model never gets the guide, and a large one gets it at once."""

    def __init__(self, load_guide: Callable[[], Guide | None], subproblem: Subproblem) -> None:
        self._load_guide = load_guide
        self._pending = subproblem.m > tuning.NEVER_GUIDED_UP_TO
        self._work_left = 0 if subproblem.m > tuning.ALWAYS_GUIDED_ABOVE else tuning.EXACT_WORK
        self._pivot_work = tuning.PIVOT_WORK + tuning.PIVOT_WORK_PER_VARIABLE * subproblem.m + len(subproblem.rows)

    def guide_if_due(self, event: Event) -> Guide | None:
        """Count an event, and give the guide if its time has come. That happens at most once."""
        if self._pending and isinstance(event, Pivot):
            self._work_left -= self._pivot_work + sum(map(len, event.after.H))
        if self._pending and self._work_left <= 0:
            self._pending = False
            return self._load_guide()
        return None
