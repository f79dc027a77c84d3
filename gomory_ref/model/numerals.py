"""Exact numbers to and from text, at any length, whatever the interpreter's own limit on digits is."""

import re
from fractions import Fraction

from ..errors import Malformed, PastLimit, quote
from . import limits

_CHUNK = 600  # an interpreter cannot be set to convert fewer than 640 digits
_SHORT = 10**_CHUNK
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?)([0-9]+))?")
_RATIO = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")


def _natural(digits: str) -> int:
    if len(digits) <= _CHUNK:
        return int(digits)
    half = len(digits) // 2
    power: int = 10**half
    return _natural(digits[:-half]) * power + _natural(digits[-half:])


def parse(text: str, max_digits: int = limits.MODEL_DIGITS) -> Fraction:
    """Read a decimal or a ratio of integers.

    >>> parse("0.1"), parse("-25e-2"), parse("2/6")
    (Fraction(1, 10), Fraction(-1, 4), Fraction(1, 3))
    """
    return Fraction(*parse_ratio(text, max_digits))


def parse_ratio(text: str, max_digits: int) -> tuple[int, int]:
    """The same as a numerator and a positive denominator, which need not be in lowest terms."""
    if len(text) > max_digits and sum(map(text.count, "0123456789")) > max_digits:
        raise PastLimit(f"the number {quote(text)} is past the limit of {max_digits:,} digits")
    if match := "/" not in text and _DECIMAL.fullmatch(text):
        sign, whole, part, exponent_sign, exponent = match.groups("")
        exponent = exponent.lstrip("0") or "0"
        if len(exponent) > 9 or int(exponent) > limits.EXPONENT:
            raise PastLimit(f"the exponent of {quote(text)} is past the limit of {limits.EXPONENT:,}")
        shift = int(exponent_sign + exponent) - len(part)
        top, bottom = _natural(whole + part) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    elif match := _RATIO.fullmatch(text):
        sign, top, bottom = match[1], _natural(match[2]), _natural(match[3])
    else:
        raise Malformed(f"expected a finite number, found {quote(text)}")
    if bottom == 0:
        raise Malformed(f"{quote(text)} divides by zero")
    return -top if sign == "-" else top, bottom


def show(value: int | Fraction) -> str:
    """Write a number as ``p`` or ``p/q``."""
    top, bottom = value.numerator, value.denominator
    if bottom != 1:
        return f"{show(top)}/{show(bottom)}"
    if -_SHORT < top < _SHORT:
        return str(top)
    half = top.bit_length() * 3 // 20
    high, low = divmod(abs(top), 10**half)
    return "-" * (top < 0) + show(high) + show(low).zfill(half)
