"""Guesses at the short number that a computed float stands for. docs/plugins.md states the rule.

In floats 100.3 - 100 is 0.29999999999999716. An exact solver that takes this at its word proves a wrong answer.
"""

import math
import numbers
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from fractions import Fraction

from ..errors import InputError, listing, warn
from .hints import Terms
from .origins import Origin, note_origin
from .printing import show
from .ratios import convergents, decimal_places, likely_ratio
from .values import exact

ROUNDING_ERROR = Fraction(1, 10**12)  # relative: the most that a long sum or product is taken to be off by
_SHORT_DIGITS = 10  # a float that prints with no more is taken as it prints
_TYPED_DIGITS = 15  # a decimal of this length comes back from a double as it went in
_LOST_BITS = 16  # how many times its lowest bit a difference may be off by. That bit is as coarse as the operands' last
_ODDS = 10**6  # against random digits coming so near to a number that is so simple
_MOST_EVIDENCE = 1000  # how far those odds fall for a float whose trailing zero bits already mark it as a difference
_CENTS = 100  # a decimal with two places counts as no less simple than a whole number
_SMALLEST = 1e-100  # this keeps the arithmetic below within the range of a double
_NEGLIGIBLE_SIDE = 1e-3  # of a row's greatest coefficient. A side that would change by more is in small units
_NEGLIGIBLE_COEFFICIENT = 2.0**-45  # of the same. Only such a coefficient is read as 0

_REMEDY = "give it as a Fraction or a string"


def computed(value: object) -> object:
    """A number that came out of a computation. A whole float means that integer, and not a shorter decimal."""
    whole = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational) and float(value).is_integer()
    return int(float(value)) if whole and isinstance(value, numbers.Real) else value


def stands_for(x: float) -> Fraction | None:
    """The short decimal or simple fraction that x misses by a rounding error, if x does not print as that already.

    >>> [stands_for(x) for x in (100.3 - 100, 1 / 3, 0.1 + 0.2 - 0.3, 0.3, 1 - 1e-9, math.pi)]
    [Fraction(3, 10), Fraction(1, 3), Fraction(0, 1), None, None, None]
    """
    (top, bottom), digits = x.as_integer_ratio(), _digits(x)
    if bottom == 1 or digits <= _SHORT_DIGITS or abs(x) < _SMALLEST:
        return None
    error = _LOST_BITS / bottom
    if digits > _TYPED_DIGITS:
        error = max(error, abs(x) * float(ROUNDING_ERROR))
    evidence = min(max(1, _coarseness(x) / _LOST_BITS), _MOST_EVIDENCE)
    for p, q, density in _candidates(top, bottom, error):
        distance = abs(top * q - p * bottom) / (bottom * q)
        if distance <= error and max(distance, math.ulp(x) / 2) * max(2, density / evidence) * _ODDS < 1:
            printed = Fraction(repr(x))
            return None if printed in (Fraction(p, q), Fraction(x)) else Fraction(p, q)
    return None


def _coarseness(x: float) -> float:
    """The lowest bit that is set, over the last one. Random bits are k times as coarse only once in k times."""
    return 1 / x.as_integer_ratio()[1] / math.ulp(x)


def _is_long(x: float) -> bool:
    return _digits(x) > _SHORT_DIGITS


def _digits(x: float) -> int:
    return len(repr(abs(x)).partition("e")[0].replace(".", "").strip("0"))


def _candidates(top: int, bottom: int, error: float) -> Iterator[tuple[int, int, int]]:
    """Numbers p / q near top / bottom, each with twice the count of equally simple ones between 0 and 1.

    First comes the shortest decimal within the error, and then each convergent of the continued fraction.
    """
    q = 10 ** max(0, math.floor(-math.log10(2 * error)))
    p = (2 * top * q + bottom) // (2 * bottom)
    while q > 1 and p % 10 == 0:
        p, q = p // 10, q // 10
    yield p, q, 2 if q <= _CENTS else 2 * q

    yield from ((p, q, 2 * q * q) for p, q in convergents(top, bottom, _ODDS))


def is_full_length(value: Fraction) -> bool:
    """Whether this is a decimal that a float with a rounding error may print as."""
    return decimal_places(value.denominator) > 0 and _SMALLEST < abs(value) < 1 / _SMALLEST and _is_long(float(value))


def lost_to_cancellation(side: Fraction, greatest: Fraction) -> Fraction:
    """How far off a side may be if it is a difference of floats. `greatest` is its row's greatest coefficient."""
    if not is_full_length(side):
        return Fraction(0)
    lost = Fraction(_LOST_BITS, float(side).as_integer_ratio()[1])
    return min(lost, Fraction(1, _ODDS), greatest * Fraction(_NEGLIGIBLE_SIDE))


class Reading(Enum):
    AS_GIVEN = auto()  # each float is its shortest decimal
    WITH_DOUBTS = auto()  # the same, with a warning of those that seem to stand for other numbers
    COMPUTED = auto()  # each is what it `stands_for`
    FRACTIONS = auto()  # and a decimal such as 0.666667 is the fraction that it looks like

    def unless(self, fractions: object) -> "Reading":
        """This reading, or the one that the user's option `fractions` asks for."""
        if fractions not in (None, True, False):
            raise InputError("fractions: expected True or False")
        return self if fractions is None else Reading.FRACTIONS if fractions else Reading.AS_GIVEN


class FloatReader:
    """The reader of one model's numbers. It notes each float that it changes or doubts."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._has_long_floats = False
        self.error = 0.0  # how far off the long floats since the last row may be, together
        self._row_errors: list[float] = []
        self._guesses: dict[float, tuple[Fraction, Fraction | None, bool]] = {}
        self._changed: dict[float, Fraction] = {}
        self._doubted: dict[float, Fraction] = {}

    def constant(self, value: object, where: str, greatest: float = 1) -> Fraction:
        """A side or a constant term. `greatest` is the size of the greatest coefficient beside it."""
        return self._number(value, where, lambda x, meant: abs(x - meant) <= _NEGLIGIBLE_SIDE * greatest)

    def coefficient(self, value: object, where: str, greatest: float = 0) -> Fraction:
        return self._number(value, where, lambda x, meant: meant != 0 or abs(x) <= _NEGLIGIBLE_COEFFICIENT * greatest)

    def note_change(self, x: float, meant: Fraction) -> None:
        self._changed[x] = meant

    def end_row(self) -> None:
        """Charge the long floats since the last row to the next one. Once they are added up, it may not show them."""
        self._row_errors.append(self.error)
        self.error = 0.0

    def report(self, problem: object, remedy: str) -> None:
        """Note the problem that was read. Say what was changed, and what was kept in doubt, with a remedy for that."""
        if self._has_long_floats:
            note_origin(problem, Origin(has_long_floats=True, row_errors=dict(enumerate(self._row_errors))))
        for message, floats in (
            ("a float is read as the number that it seems to stand for, and fractions=False keeps it", self._changed),
            (f"a float is kept as its decimal, though it seems to stand for another number; {remedy}", self._doubted),
        ):
            if floats:
                readings = [f"{x!r} for {show(meant)}" for x, meant in floats.items()]
                warn(f"{message}: {listing(readings)}")

    def _number(self, value: object, where: str, is_plausible: Callable[[float, Fraction], bool]) -> Fraction:
        if not isinstance(value, float) or value.is_integer():
            return exact(value, where)
        if (x := float(value)) not in self._guesses:
            self._guesses[x] = self._guess(x, where)
        printed, meant, is_taken = self._guesses[x]
        if meant is not None and is_plausible(x, meant):
            (self._changed if is_taken else self._doubted)[x] = meant
            if is_taken:
                return meant
        if _is_long(x):
            self._has_long_floats, self.error = True, self.error + _LOST_BITS * math.ulp(x)
        return printed

    def _guess(self, x: float, where: str) -> tuple[Fraction, Fraction | None, bool]:
        """A float's shortest decimal, any other number that it may stand for, and whether this reading takes that."""
        printed, reading = exact(x, where), self._reading
        if reading is Reading.AS_GIVEN:
            return printed, None, False
        if (meant := stands_for(x)) is not None:
            return printed, meant, reading is not Reading.WITH_DOUBTS
        if reading is Reading.FRACTIONS or _digits(x) < _TYPED_DIGITS:
            return printed, likely_ratio(printed), reading is Reading.FRACTIONS
        return printed, None, False


def doubt_floats(problem: object, objective: Sequence[Fraction], rows: Iterable[Terms], floats: list[float]) -> None:
    """Warn of those floats that a `Problem` has kept as their decimals, though they seem to stand for other numbers."""
    if fractional := [x for x in dict.fromkeys(floats) if not x.is_integer()]:
        reader = FloatReader(Reading.WITH_DOUBTS)
        coefficients = {*objective, *(a for terms in rows for _, a in terms)}
        for x in fractional:
            (reader.coefficient if exact(x, "") in coefficients else reader.constant)(x, "")
        reader.report(problem, _REMEDY)
