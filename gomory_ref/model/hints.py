"""The types of the arguments that describe a model. Only type checkers read them."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import IO, Literal, SupportsFloat

Source = str | os.PathLike[str] | IO[str] | IO[bytes]
Number = int | float | Fraction | Decimal | str | SupportsFloat
Coefficients = Iterable[Number] | Mapping[str, Number] | Mapping[int, Number]
Pair = Sequence[Number | None]
Comparison = Literal["<=", ">=", "=", "=="]
RowEntries = (
    tuple[Coefficients, Comparison, Number]
    | tuple[Coefficients, Comparison, Number, str]
    | tuple[Coefficients, Literal["range"], Pair]
    | tuple[Coefficients, Literal["range"], Pair, str]
    | list[object]
)

Terms = tuple[tuple[int, Fraction], ...]  # each variable's position, with its coefficient
Bounds = tuple[Fraction | None, Fraction | None]
Read = Callable[[object, str], Fraction]  # takes a number, and its place for an error
