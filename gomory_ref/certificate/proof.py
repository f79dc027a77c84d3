"""A proof in the form that the gate puts to the kernel: a claim, with streams of points, rays and steps."""

from collections.abc import Iterable, Mapping, Set

from ..answers import Verdict
from ..errors import InternalError
from ..kernel.model import Model
from ..kernel.proof import Claim, Step, Vector
from ..sparse import Solution, over_one_denominator
from ..theorems import Theorem


class Proof:
    """The simplest proof claims only that its points, if it has any, are feasible. Certificates and traces extend it.

    A proof that has `records` is a run of the paper's algorithm, and goes to runs.py and not to the kernel. `checks`
    counts the theorems that were checked on its steps, and `ignored` has the keys of a trace that meant nothing.
    """

    def __init__(self, *points: Solution) -> None:
        self.claim = Claim(infeasible=False, attained=None, bound=None, first=0, room=0)
        self.points: Iterable[Vector] = [Vector(tuple(tops), d) for tops, d in map(over_one_denominator, points)]
        self.rays: Iterable[Vector] = ()
        self.steps: Iterable[Step] = ()
        self.checks: Mapping[str, int] = {}
        self.records: tuple[Theorem, ...] | None = None
        self.ignored: Set[str] = frozenset()

    def whole(self) -> tuple[Claim, tuple[Vector, ...], tuple[Vector, ...], tuple[Step, ...]]:
        """The claim and the three streams, read to their ends. They can be read only once, and in this order."""
        return self.claim, tuple(self.points), tuple(self.rays), tuple(self.steps)

    def stated_model(self) -> Model:
        """The model that the proof itself states, for a caller who gives none."""
        raise InternalError("this proof states no model")

    def failure(self, error: Exception) -> Exception:
        """What to raise when the proof is refused, or when reading it fails."""
        return InternalError(f"the kernel refuses a point of ours: {error}" if self.records is None else str(error))

    def compare(self, verdict: Verdict) -> None:
        """Raise `Rejected` if the proof has announced another answer than this."""
