"""Exact numbers as text. No answer rests on this."""

from fractions import Fraction

_SHORT = 10**600  # an interpreter cannot be set to convert fewer than 640 digits


def show(value: int | Fraction) -> str:
    """Write a number as ``p`` or ``p/q``, at any length."""
    top, bottom = value.numerator, value.denominator
    if bottom != 1:
        return f"{show(top)}/{show(bottom)}"
    if -_SHORT < top < _SHORT:
        return str(top)
    half = top.bit_length() * 3 // 20  # about half of its digits
    high, low = divmod(abs(top), 10**half)
    return "-" * (top < 0) + show(high) + show(low).zfill(half)
