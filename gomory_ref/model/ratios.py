"""Tell when a long decimal looks like a small fraction that was rounded."""

from fractions import Fraction
from math import isqrt, log

_LARGEST_DENOMINATOR = 1000
_ODDS = 10_000  # against a decimal with random digits passing for a fraction
_DOUBLE_ERROR = Fraction(1, 2**51)  # relative, after a rounding or two


def likely_ratio(value: Fraction) -> Fraction | None:
    """The small fraction that this decimal is to its last place, or to a double's precision, if it is not one itself.

    >>> [likely_ratio(Fraction(word)) for word in ("0.666666666667", "0.30000000000000004", "0.67", "0.999999")]
    [Fraction(2, 3), Fraction(3, 10), None, None]
    """
    places = decimal_places(value.denominator)
    if places < 5:
        return None
    error = max(Fraction(1, 10**places), abs(value) * _DOUBLE_ERROR)
    largest = min(isqrt(1 // (error * _ODDS)), _LARGEST_DENOMINATOR)
    ratio = value.limit_denominator(largest) if largest else value
    return ratio if 0 < abs(value - ratio) < error else None


def decimal_places(denominator: int) -> int:
    """How many decimal places a number with this denominator has, or 0 if they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(log(denominator >> twos, 5))
    return max(twos, fives) if 5**fives << twos == denominator else 0
