"""What a method yields beside the paper's steps, and what it returns."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias, TypeVar

from ..certificate.columns import Proof
from ..certificate.dual_form import DualForm
from ..certificate.steps import Step
from ..certificate.vectors import Solution, Value


@dataclass(frozen=True, slots=True)
class Found:
    point: Solution


@dataclass(frozen=True, slots=True)
class Searching:
    """From here on a basis bounds only its own node. The tree as a whole gives the bound, and on demand its proof."""

    nodes: int
    bound: Callable[[], Value | None]
    proof: Callable[[], Proof]


class Guidance(Enum):
    ADVISED = "the guide has answered a question"
    WAITING = "the guide is still at work. How often this comes depends on the clock, so it must steer nothing"


Event: TypeAlias = Step | Found | Searching | Guidance | None  # None only offers a chance to stop
_T = TypeVar("_T")
Work: TypeAlias = Generator[Event, None, _T]
Known: TypeAlias = Callable[[], Value | None]  # y'b at the best point so far, those that were yielded included

# A method yields the points it finds. It returns a proof of y_0 <= the best value, or of 0 <= -1 if there is no point.
Solver: TypeAlias = Callable[[DualForm, Known], Work[Proof]]
