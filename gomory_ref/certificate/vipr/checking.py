"""Put a certificate to the kernel, and word a refusal in the certificate's own names and numbers."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from ...errors import InputError, InternalError, Malformed, PastLimit, Rejected, quote
from ...kernel.model import Model
from ...kernel.points import holds_along, holds_at
from ...kernel.proof import Claim, Constraint, Fault, Refused, Step, Vector
from ...model.numerals import show
from ...model.problem import Problem
from ...model.verdict import Verdict, judge, model_of, without_helpers
from . import TICK_LINES, Tick
from .matching import Mismatch, own_model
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


def check_certificate(
    problem: Problem | None, text: str, name: str = "certificate", tick: Tick | None = None
) -> Verdict:
    words = Words(text)
    try:
        reader = Reader(words, problem, len(text))
        verdict = _judged(_model(reader), reader, tick)
        if problem is not None and reader.problem is not None and reader.problem is not problem:
            return without_helpers(verdict, reader.problem, problem)
        return verdict
    except Mismatch as error:
        raise Rejected(f"{name}, line {error.line or words.line}: {error}") from None
    except Malformed as error:
        raise Rejected(f"{name}, line {words.line}: {error}") from None
    except PastLimit as error:
        raise PastLimit(f"{name}, line {words.line}: {error}") from None


def check_our_own(problem: Problem, text: str, tick: Tick | None = None) -> Verdict:
    """The verdict on a certificate that this package wrote. To have that rejected is a bug."""
    try:
        return check_certificate(problem, text, tick=tick)
    except Rejected as error:
        raise InternalError(f"the checker rejects our own {error}") from None


def kernel_arguments(
    problem: Problem | None, text: str
) -> tuple[Model, Claim, tuple[Vector, ...], tuple[Vector, ...], tuple[Step, ...]]:
    """What `check_certificate` gives the kernel, read whole. Its errors name no line, so check the text first."""
    reader = Reader(Words(text), problem, len(text))
    if reader.problem is not problem:
        raise InputError("the certificate has the helper variables of the model's file, and the theorem would not")
    return _model(reader), reader.claim, tuple(reader.points()), tuple(reader.rays()), tuple(reader.steps())


def _model(reader: Reader) -> Model:
    """The user's model goes to the kernel as it is. Nothing that was read from the certificate has a part in it."""
    return own_model(reader.stated) if reader.problem is None else model_of(reader.problem)


def _counted(steps: Iterator[Step], tick: Tick) -> Iterator[Step]:
    for number, step in enumerate(steps, 1):
        yield step
        if number % TICK_LINES == 0:
            tick(number)


def _judged(model: Model, reader: Reader, tick: Tick | None) -> Verdict:
    steps = _counted(reader.steps(), tick) if tick else reader.steps()
    try:
        return judge(model, reader.claim, reader.points(), reader.rays(), steps)
    except Refused as refusal:
        if refusal.args[0] is Fault.OUT_OF_ROOM:
            counted = "the open assumptions, counted on each line that rests on them,"
            raise PastLimit(f"{counted} are past the limit of {reader.room.places:,}") from None
        raise Malformed(_wording(reader, refusal.args)) from None


def _wording(reader: Reader, refusal: tuple[object, ...]) -> str:
    stated, variables = reader.stated, reader.match.variables

    def as_written(j: int) -> int:
        return j if variables is None else variables.index(j)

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
