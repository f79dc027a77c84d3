"""Floats that were computed, and the short numbers that they stand for. docs/plugins.md states the rule.

In floats 100.3 - 100 is 0.29999999999999716. An exact solver that takes this at its word proves a wrong answer.
"""

import math
import warnings
from collections.abc import Iterator
from enum import Enum, auto
from fractions import Fraction

from ..errors import InputError, ModelWarning, listing
from .numerals import show
from .ratios import convergents, decimal_places, likely_ratio
from .values import exact

ROUNDING_ERROR = Fraction(1, 10**12)  # relative: the most that a long sum or product is taken to be off by
_SHORT_DIGITS = 10  # a float that prints with no more is taken as it prints
_TYPED_DIGITS = 15  # a decimal of this length comes back from a double as it went in
_LOST_BITS = 16  # how many times its lowest bit a difference may be off by. That bit is as coarse as the operands' last
_ODDS = 10**6  # against random digits coming so near to a number that is so simple
_CENTS = 100  # a decimal with two places counts as no less simple than a whole number
_SMALLEST = 1e-100  # this keeps the arithmetic below within the range of a double
_LARGEST_ZERO_COEFFICIENT = 2.0**-45  # a greater power of 2 may well be a change of units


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
    for p, q, density in _candidates(top, bottom, error):
        distance = abs(top * q - p * bottom) / (bottom * q)
        if distance <= error and max(distance, math.ulp(x) / 2) * density * _ODDS < 1:
            printed = Fraction(repr(x))
            return None if printed in (Fraction(p, q), Fraction(x)) else Fraction(p, q)
    return None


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
    """Whether this is a decimal with about as many digits as a double has."""
    places = decimal_places(value.denominator)
    return places > 0 and abs(value.numerator) * 10**places >= value.denominator * 10 ** (_TYPED_DIGITS - 1)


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
    """Reads the numbers of one model."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._has_long_floats = False
        self._read: dict[tuple[float, bool], Fraction] = {}
        self._changed: list[str] = []
        self._doubted: list[str] = []

    def constant(self, value: object, where: str) -> Fraction:
        return self._number(value, where, may_vanish=True)

    def coefficient(self, value: object, where: str) -> Fraction:
        return self._number(value, where, isinstance(value, float) and abs(value) <= _LARGEST_ZERO_COEFFICIENT)

    def note_change(self, x: float, meant: Fraction) -> None:
        self._changed.append(f"{x!r} for {show(meant)}")

    def report(self, problem: object, remedy: str, stacklevel: int) -> None:
        """Mark the problem that was read. Say what was changed, and what was kept in doubt, with a remedy for that."""
        if self._has_long_floats:
            vars(problem)["has_long_floats"] = True
        for message, numbers in (
            ("a float is read as the number that it seems to stand for, and fractions=False keeps it", self._changed),
            (f"a float is kept as its decimal, though it seems to stand for another number; {remedy}", self._doubted),
        ):
            if numbers:
                warnings.warn(f"{message}: {listing(list(dict.fromkeys(numbers)))}", ModelWarning, stacklevel + 1)

    def _number(self, value: object, where: str, may_vanish: bool) -> Fraction:
        if not isinstance(value, float) or value.is_integer():
            return exact(value, where)
        key = float(value), may_vanish
        if key not in self._read:
            self._read[key] = self._float(*key, where)
        return self._read[key]

    def _float(self, x: float, may_vanish: bool, where: str) -> Fraction:
        printed, reading = exact(x, where), self._reading
        is_long = _digits(x) >= _TYPED_DIGITS
        meant = None if reading is Reading.AS_GIVEN else stands_for(x)
        if meant == 0 and not may_vanish:
            meant = None
        change = meant is not None and reading is not Reading.WITH_DOUBTS
        if meant is None and (reading is Reading.FRACTIONS or (reading is not Reading.AS_GIVEN and not is_long)):
            meant, change = likely_ratio(printed), reading is Reading.FRACTIONS
        if meant is not None and change:
            self.note_change(x, meant)
            return meant
        if meant is not None:
            self._doubted.append(f"{x!r} for {show(meant)}")
        self._has_long_floats |= is_long
        return printed
