"""Arithmetic on fractions with symbols in them, for the process in which CrossHair runs.

Left alone, CrossHair gives a symbol a value before it rounds it, and branches at each step of Euclid's algorithm. Here
such a fraction is not reduced, and so equality has to multiply across. An error in this could only cost a proposal.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from crosshair.core import _PATCH_REGISTRATIONS
from crosshair.tracers import NoTracing

Operation = Callable[[Any, Any], Any]


def keep_fractions_symbolic() -> None:
    for rounding in (math.floor, math.ceil, math.trunc):
        _PATCH_REGISTRATIONS.pop(rounding, None)
    _PATCH_REGISTRATIONS[math.gcd] = _gcd
    for name, operation in {"add": _add, "sub": lambda x, y: _add(x, -y), "mul": _multiply, "eq": _equal}.items():
        _replace(f"__{name}__", operation)
    for name, operation in {"radd": _add, "rsub": lambda x, y: _add(-x, y), "rmul": _multiply}.items():
        _replace(f"__{name}__", operation)


def _replace(method: str, symbolic: Operation) -> None:
    usual = getattr(Fraction, method)

    def either(x: Fraction, y: object) -> object:
        with NoTracing():  # which is also many times faster
            if _is_plain(x) and _is_plain(y):
                return usual(x, y)
        return symbolic(x, y) if isinstance(y, int | Fraction) else usual(x, y)

    setattr(Fraction, method, either)


def _is_plain(x: object) -> bool:
    with NoTracing():
        return type(x) is int or (type(x) is Fraction and type(x.numerator) is type(x.denominator) is int)


def _is_zero(x: Fraction) -> bool:
    return _is_plain(x.numerator) and x.numerator == 0


def _gcd(x: int, y: int) -> int:
    with NoTracing():
        return math.gcd(x, y) if _is_plain(x) and _is_plain(y) else 1


def _add(x: Fraction, y: Fraction) -> Fraction:
    if _is_zero(x) or _is_zero(y):
        return Fraction(y if _is_zero(x) else x)
    return Fraction(x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator)


def _multiply(x: Fraction, y: Fraction) -> Fraction:
    if _is_zero(x) or _is_zero(y):
        return Fraction(0)
    return Fraction(x.numerator * y.numerator, x.denominator * y.denominator)


def _equal(x: Fraction, y: Fraction) -> bool:
    return x.numerator * y.denominator == y.numerator * x.denominator
