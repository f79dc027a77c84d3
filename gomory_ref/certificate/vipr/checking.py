"""A certificate as a proof for the gate, with each refusal worded in the certificate's own names and numbers."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from ...errors import InputError, InternalError, Malformed, PastLimit, Rejected, quote
from ...kernel.model import Model
from ...kernel.points import holds_along, holds_at
from ...kernel.proof import Constraint, Fault, Refused, Step, Vector
from ...model import Problem, show
from ..proof import Proof
from . import TICK_LINES, Tick
from .differences import Mismatch
from .matching import own_model
from .reader import Reader, dense
from .words import Words

_FIXED_WORDS = {
    Fault.POINT_YET_INFEASIBLE: "the claim is infeasibility, yet a feasible point is given",
    Fault.RAY_WITHOUT_POINT: "a ray needs a feasible point to start from",
    Fault.POOR_RAY: "the ray must be integer and improve the objective",
    Fault.WRONG_SIGN: "a multiplier has the wrong sign: the sum mixes <= with >=",
    Fault.SPLIT_SIDES: "a split needs one <= and one >= with the same left side",
    Fault.SPLIT_GAP: "the right sides of a split must be consecutive integers",
    Fault.CUTOFF_WITHOUT_POINT: "sol needs a point in SOL",
    Fault.UNPROVED: "no derivation proves the claim made in RTP",
}


class Certificate(Proof):
    """A VIPR certificate whose model has been read and compared with `problem`. The kernel asks for the rest."""

    def __init__(self, problem: Problem | None, text: str, name: str = "certificate", tick: Tick | None = None) -> None:
        super().__init__()
        self._name, self._words = name, Words(text)
        try:
            self._reader = Reader(self._words, problem, len(text))
        except InputError as error:
            raise self.failure(error) from None
        self.claim, self.points, self.rays = self._reader.claim, self._reader.points(), self._reader.rays()
        self.steps = _counted(self._reader.steps(), tick) if tick else self._reader.steps()

    def stated_model(self) -> Model:
        return own_model(self._reader.stated)

    def failure(self, error: Exception) -> Exception:
        if isinstance(error, Refused) and error.args[0] is Fault.OUT_OF_ROOM:
            counted = "the open assumptions, counted on each line that rests on them,"
            error = PastLimit(f"{counted} are past the limit of {self._reader.room.places:,}")
        elif isinstance(error, Refused):
            error = Malformed(_wording(self._reader, error.args))
        line = error.line if isinstance(error, Mismatch) and error.line else self._words.line
        kind = Rejected if isinstance(error, Malformed) else type(error)
        return kind(f"{self._name}, line {line}: {error}")


class OwnCertificate(Certificate):
    """A certificate that this package has just written. To have it rejected is a bug."""

    def failure(self, error: Exception) -> Exception:
        worded = super().failure(error)
        return InternalError(f"the checker rejects our own {worded}") if isinstance(worded, Rejected) else worded


def _counted(steps: Iterator[Step], tick: Tick) -> Iterator[Step]:
    for number, step in enumerate(steps, 1):
        yield step
        if number % TICK_LINES == 0:
            tick(number)


def _wording(reader: Reader, refusal: tuple[object, ...]) -> str:
    stated, as_written = reader.stated, reader.match.variables.as_written

    def value_as_written(value: Fraction) -> str:
        return show((value - reader.match.constant) * reader.match.factor)

    def first_broken(holds: Callable[[Constraint, Vector], bool]) -> int:
        vector = dense(reader.vector, reader.size)
        return [holds(constraint, vector) for constraint in stated.constraints].index(False)

    match refusal:
        case [Fault.FRACTIONAL_POINT]:
            j = next(j for j, top in reader.vector.terms if j in stated.integers and top % reader.vector.scale)
            return f"the point is fractional in the integer variable {quote(stated.names[j])}"
        case [Fault.INFEASIBLE_POINT]:
            return f"the point violates constraint {first_broken(holds_at)}"
        case [Fault.RAY_LEAVES]:
            return f"the ray leaves constraint {first_broken(holds_along)}"
        case [Fault.NOT_ATTAINED] if reader.claim.attained is not None:
            return f"no point is given to attain {value_as_written(reader.claim.attained)}"
        case [Fault.POINT_OUTSIDE_CLAIM, Fraction() as value]:
            return f"the best point has value {value_as_written(value)}, which is outside the claimed range"
        case [Fault.CONTINUOUS, int(j)]:
            return f"variable {as_written(j)} is continuous"
        case [Fault.FRACTIONAL_COEFFICIENT, int(j)]:
            return f"variable {as_written(j)} has a fractional coefficient"
        case [Fault.NOT_IMPLIED] if reader.rule:
            return f"what {reader.rule} gives does not imply the stated constraint"
        case [Fault.UNPROVED, _] if reader.words.more():
            return "there is text after the last derivation, and none before it proves the claim made in RTP"
        case [Fault.UNPROVED, frozenset(still_open)] if still_open and not reader.rescaling:  # else the last is ours
            return f"the proof ends with assumption {min(still_open) - reader.match.offset} still open"
        case [Fault() as fault, *_] if fault in _FIXED_WORDS:
            return _FIXED_WORDS[fault]
    raise InternalError(f"the kernel refuses what the certificate's reader gave it: {refusal[0]}")
