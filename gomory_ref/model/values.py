"""Numbers and arrays from Python, NumPy and SymPy as exact fractions. Neither library is imported."""

import numbers
from collections.abc import Callable, Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import SupportsFloat, TypeAlias, TypeGuard

from ..errors import InputError
from .numerals import parse

Number: TypeAlias = int | float | Fraction | Decimal | str | SupportsFloat
Read: TypeAlias = Callable[[object, str], Fraction]  # takes a number, and its place for an error


def is_exact(value: object) -> TypeGuard[Fraction]:
    """A fraction of Python's own integers. One of NumPy's would overflow."""
    return type(value) is Fraction and type(value.numerator) is type(value.denominator) is int


def exact(value: object, where: str) -> Fraction:
    """A float means its shortest decimal.

    >>> exact(0.1, "x")
    Fraction(1, 10)
    """
    if is_exact(value):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))  # int() frees NumPy integers of their width
    if getattr(value, "is_Float", False) and isinstance(value, SupportsFloat) and value == float(value):
        value = float(value)  # SymPy would print this double with only 15 digits
    if type(value).__name__ in ("bool", "bool_"):  # NumPy's
        return Fraction(bool(value))
    if not isinstance(value, str | numbers.Number) and not getattr(value, "is_number", False):
        raise InputError(f"{where}: expected a number, found {type(value).__name__}")
    try:
        return parse(str(value).strip())
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def computed(value: object) -> object:
    """For a float that came out of a computation: if it is whole, it means that integer and not a shorter decimal."""
    whole = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational) and float(value).is_integer()
    return int(float(value)) if whole and isinstance(value, numbers.Real) else value


def side(value: object, sign: str, where: str, read: Read = exact) -> Fraction | None:
    """One side of a bound or row. None and the infinity of that side, whose sign is given, mean that there is none."""
    if value is None:
        return None
    if not isinstance(value, numbers.Rational):
        word = str(value).strip().lower()
        if word.lstrip("+-") in ("inf", "infinity", "oo") and word.startswith("-") == (sign == "-"):
            return None
    return read(value, where)


def items(value: object, where: str) -> list[object]:
    """The entries of a vector, or the rows of a matrix."""
    if isinstance(value, list | tuple):
        return list(value)
    if hasattr(value, "to_numpy") and hasattr(value, "keys"):  # pandas
        if any(isinstance(label, str) for label in value.keys()):  # noqa: SIM118
            raise InputError(f"{where}: its labels would be ignored; pass .to_dict() or .to_numpy()")
        value = value.to_numpy()
    if hasattr(value, "toarray"):  # a SciPy sparse matrix
        value = value.toarray()
    if hasattr(value, "tolist") and (getattr(value, "is_Matrix", False) or type(value).__name__ == "matrix"):
        value = value.tolist()  # these do not iterate over plain rows
    if (
        isinstance(value, str | bytes | Mapping | Set)
        or not isinstance(value, Iterable)
        or getattr(value, "ndim", 1) == 0
    ):
        raise InputError(f"{where}: expected a sequence, found {type(value).__name__}")
    return list(value)


def vector(value: object, where: str, length: int | None = None, read: Read = exact) -> tuple[Fraction, ...]:
    """Read a sequence of numbers, or a matrix of one row or one column."""
    entries = items(value, where)
    shape = getattr(value, "shape", None)
    if isinstance(shape, tuple) and len(shape) == 2 and 1 in shape:
        entries = [entry for row in entries for entry in items(row, where)]
    if length is not None and len(entries) != length:
        raise InputError(f"{where}: expected {length} entries, found {len(entries)}")
    return tuple(entry if is_exact(entry) else read(entry, f"{where}[{k}]") for k, entry in enumerate(entries))
