"""How a run stands: its progress on the way, and the limit that stopped it. The kernel judges none of this."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction


class Limit(StrEnum):
    TIME = "time"
    CUTS = "cuts"
    GAP = "gap"
    WORK = "work"  # only in the runs that milp and audit make
    INTERRUPT = "interrupt"


class Phase(StrEnum):
    SEARCH = "search"
    WRITE = "write"
    CHECK = "check"
    DONE = "done"


@dataclass(frozen=True, slots=True)
class Progress:
    """The best bound and value so far, in the model's own sense and scale. They have not been through the checker.

    After the search, `lines` tells how many derivations of the proof this phase has got through.
    """

    bound: Fraction | None
    objective: Fraction | None
    cuts: int
    nodes: int
    seconds: float
    phase: Phase = Phase.SEARCH
    lines: int = 0
