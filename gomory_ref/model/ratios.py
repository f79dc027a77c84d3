"""Tell when a long decimal looks like a small fraction that was rounded."""

from collections.abc import Iterator
from fractions import Fraction
from math import isqrt, log

_LARGEST_DENOMINATOR = 1000
_ODDS = 10_000  # against a decimal with random digits passing for a fraction
_DOUBLE_PRECISION = 2**51  # one over the relative error after a rounding or two


def likely_ratio(value: Fraction) -> Fraction | None:
    """The small fraction that this decimal is to its last place, or to a double's precision, if it is not one itself.

    >>> [likely_ratio(Fraction(word)) for word in ("0.666666666667", "0.30000000000000004", "0.67", "0.999999")]
    [Fraction(2, 3), Fraction(3, 10), None, None]
    """
    for scale in (1, 100):  # 0.068333333 is too short to show 41/600, but as a percentage it shows 41/6
        if (ratio := _small_ratio(value * scale)) is not None:
            return ratio / scale
    return None


def _small_ratio(value: Fraction) -> Fraction | None:
    places = decimal_places(value.denominator)
    if places < 5:
        return None
    top, bottom = value.as_integer_ratio()
    precision = min(10**places, bottom * _DOUBLE_PRECISION // abs(top))  # one over the error
    largest = min(isqrt(precision // _ODDS), _LARGEST_DENOMINATOR)
    for p, q in convergents(top, bottom, largest):
        if 0 < abs(top * q - p * bottom) * precision < bottom * q:
            return Fraction(p, q)
    return None


def convergents(top: int, bottom: int, largest: int) -> Iterator[tuple[int, int]]:
    """The convergents of top / bottom, up to a denominator. Any p / q within 1 / (2 q^2) of it is one."""
    p, q, p_before, q_before = 1, 0, 0, 1
    while bottom:
        whole, rest = divmod(top, bottom)
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        if q > largest:
            return
        yield p, q
        top, bottom = bottom, rest


def decimal_places(denominator: int) -> int:
    """How many decimal places a number with this denominator has, or 0 if they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(log(denominator >> twos, 5))
    return max(twos, fives) if 5**fives << twos == denominator else 0
