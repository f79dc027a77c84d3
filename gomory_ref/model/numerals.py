"""Exact numbers from text, at any length, whatever the interpreter's own limit on digits is."""

import re
from fractions import Fraction

from ..errors import Malformed, quote
from . import limits

_CHUNK = 600  # an interpreter cannot be set to convert fewer than 640 digits
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?)([0-9]+))?")
_RATIO = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")


def _natural(digits: str) -> int:
    if len(digits) <= _CHUNK:
        return int(digits)
    half = len(digits) // 2
    return _natural(digits[:-half]) * int(10**half) + _natural(digits[-half:])


def parse(text: str, max_digits: int = limits.MODEL_DIGITS) -> Fraction:
    """Read a decimal such as -25e-2, or a ratio of integers such as 2/6."""
    if match := _RATIO.fullmatch(text):
        limits.require_numeral(text, "", max_digits)
        sign, top, bottom = match[1], _natural(match[2]), _natural(match[3])
    elif match := _DECIMAL.fullmatch(text):
        sign, whole, part, exponent_sign, exponent = match.groups("")
        limits.require_numeral(text, exponent := exponent.lstrip("0"), max_digits)
        shift = int(f"{exponent_sign}0{exponent}") - len(part)
        top, bottom = _natural(whole + part) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    else:
        raise Malformed(f"expected a finite number, found {quote(text)}")
    if bottom == 0:
        raise Malformed(f"{quote(text)} divides by zero")
    return Fraction(-top if sign == "-" else top, bottom)
