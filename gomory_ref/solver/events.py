"""How the solver reports its work.

Any function that may take long is a generator. It yields events as it goes, and returns its result, so a caller writes
``result = yield from function(...)``. `run.py` sees every event: it checks the paper's theorems on each pivot and cut,
keeps the best point, and may stop after any event. The solver itself does no I/O, and reads no clock to make a choice.

Between two events come only a few passes over the model or a basis. A loop that can take more keeps a `Pace`.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Generic, TypeVar

from ..sparse import Conclusion, Deferred, DualForm, Solution, Step, Sum, Value, contradiction
from ..theorems import Theorem
from . import tuning


@dataclass(frozen=True, slots=True)
class Found:
    """A feasible point. It is in the variables of the reduced model being solved."""

    point: Solution


@dataclass(frozen=True, slots=True)
class TreeStatus:
    """The state of a tree: its bound, and on demand the proof. From now on a basis bounds only its own node."""

    nodes: int
    bound: Callable[[], Value | None]
    proof: Callable[[], Conclusion]


class NoPoint(Exception):
    """A subproblem has no point. `proof` concludes 0 <= -1, from the assumptions under which it stands."""

    def __init__(self, why: Sum | Deferred) -> None:
        self.proof = contradiction(why)


class GuideStatus(Enum):
    ANSWERED = "the guide has answered a question"
    WAITING = "the guide is still at work. How often this comes depends on the clock, so it must steer nothing"


_E = TypeVar("_E")
_T = TypeVar("_T")

Event = Step | Found | TreeStatus | GuideStatus | None  # None is a pause: a chance to stop or take turns
Work = Generator[Event, None, _T]

# Gives y'b at the best point that has been yielded so far, plus any gap that is allowed. None if there has been none.
Incumbent = Callable[[], Value | None]

# A solver yields the points it finds. It returns a proof of y_0 <= the best value, or of 0 <= -1 if there is no point.
Solver = Callable[[DualForm, Incumbent], Work[Conclusion]]

Report = Callable[[Step, Sequence[Theorem]], None]  # takes a step and its records. It stops a run by raising


class Pace:
    """The work of a loop since its last pause. A pause ends a search's turn, so it is due only after much work."""

    def __init__(self) -> None:
        self._work = 0

    def after(self, entries: int, like: int = 0) -> tuple[None, ...]:
        """The pause to yield, if one is due, after work on so many entries that are each about as long as `like`."""
        self._work += entries * (1 + like.bit_length() ** 2 // tuning.SHORT_NUMBER_BITS**2)
        if self._work < tuning.PAUSE_WORK:
            return ()
        self._work = 0
        return (None,)


class Task(Iterator[_E], Generic[_E, _T]):
    """A generator that a `for` loop can take events from, leave, and come back to. `result` is None until it ends."""

    def __init__(self, work: Generator[_E, None, _T]) -> None:
        self._work = work
        self.result: _T | None = None

    def __next__(self) -> _E:
        try:
            return next(self._work)
        except StopIteration as end:
            if self.result is None:  # a generator that has ended gives None from then on
                self.result = end.value
            raise

    def close(self) -> None:
        self._work.close()
