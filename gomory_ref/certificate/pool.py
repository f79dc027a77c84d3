"""Many columns at once: which of them have a negative reduced cost?

The answer is always that of ``[column for column in columns if ybar.slack(column) < 0]``. It comes sooner from packing
each row of A into one long integer, with a field for each column that is wide enough for any reduced cost at this ybar.
One dot product then prices all the columns, and the top bit of each field is its sign.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress
from operator import mul
from typing import Generic, TypeVar

from .vectors import Inequality, Point

_C = TypeVar("_C", bound=Inequality, covariant=True)


class Pool(Generic[_C]):
    """`columns` never changes; the packing is a cache."""

    def __init__(self, columns: Iterable[_C] = ()) -> None:
        self.columns = tuple(columns)
        self._norm = max((abs(c.c) + sum(map(abs, c.a.values())) for c in self.columns), default=0)
        self._entries = sum(len(c.a) + 4 for c in self.columns)
        self._width = 0  # bytes in a field
        self._packed = 0  # columns packed so far
        self._rows: list[int] = []
        self._costs = self._signs = 0

    def plus(self, column: _C) -> Pool[_C]:  # type: ignore[misc]
        longer = Pool([column])
        longer.columns = (*self.columns, column)
        longer._norm, longer._entries = max(self._norm, longer._norm), self._entries + longer._entries
        longer._width, longer._packed, longer._rows = self._width, self._packed, self._rows
        longer._costs, longer._signs = self._costs, self._signs
        return longer

    def negative(self, ybar: Point) -> list[_C]:
        count = len(self.columns)
        if count > 3:
            largest = max(ybar.bottom, max(ybar.top), -min(ybar.top))
            width = max((largest * self._norm).bit_length() // 16 * 2 + 2, self._width)
            if count * len(ybar.top) * width < 100 * self._entries:  # else the columns are too sparse for it to pay
                self._pack(width, len(ybar.top))
                total = self._signs + ybar.bottom * self._costs - sum(map(mul, ybar.top, self._rows))
                flags = (~total & self._signs).to_bytes(count * width, "little")[width - 1 :: width]
                return list(compress(self.columns, flags))
        return [column for column in self.columns if ybar.slack(column) < 0]

    def _pack(self, width: int, size: int) -> None:
        if width != self._width or size != len(self._rows):
            self._width, self._packed, self._rows, self._costs, self._signs = width, 0, [0] * size, 0, 0
        if new := self.columns[self._packed :]:
            entries: list[list[tuple[int, int]]] = [[] for _ in range(size)]
            for j, column in enumerate(new):
                for i, a in column.a.items():
                    entries[i].append((j, a))
            shift = 8 * width * self._packed
            self._rows = [
                row + (_packed(more, width) << shift) if more else row
                for row, more in zip(self._rows, entries, strict=True)
            ]
            self._costs += _packed([(j, column.c) for j, column in enumerate(new)], width) << shift
            self._signs += int.from_bytes(b"\x80".rjust(width, b"\0") * len(new), "little") << shift
            self._packed = len(self.columns)


def _packed(entries: list[tuple[int, int]], width: int) -> int:
    """The sum of a * 256 ** (width * j) over the entries (j, a), which come in order of j."""
    size = width * (entries[-1][0] + 1)
    positive, negative = bytearray(size), bytearray(size)
    for j, a in entries:
        (positive if a > 0 else negative)[width * j : width * (j + 1)] = abs(a).to_bytes(width, "little")
    return int.from_bytes(positive, "little") - int.from_bytes(negative, "little")
