"""Sparse integer vectors, inequalities and rational points: the numbers that the solver works in."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from typing import TypeVar

from ..model import ZERO, show

Vector = Mapping[int, int]  # the entries that are not zero, by index
Value = int | Fraction
Solution = tuple[Value, ...]  # y_1 to y_m

_BLOCK = 128  # so many inequalities are priced by one dot product, if the variables and their bits are fewer


@dataclass(frozen=True, slots=True, eq=False)
class Inequality:
    """y'a <= c. On the primal side it is the column a with cost c."""

    a: Vector
    c: int


_I = TypeVar("_I", bound=Inequality)


@dataclass(frozen=True, slots=True)
class Point:
    """The point top / bottom, with bottom > 0."""

    top: tuple[int, ...]
    bottom: int

    def __getitem__(self, i: int) -> Fraction:
        return Fraction(self.top[i], self.bottom)

    def __str__(self) -> str:
        return "(" + ", ".join(map(show, self.entries())) + ")"

    def entries(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(top, self.bottom) if top else ZERO for top in self.top)

    def floor(self, i: int) -> int:
        return self.top[i] // self.bottom

    def solution(self) -> Solution:
        bottom = self.bottom
        return tuple(Fraction(top, bottom) if top % bottom else top // bottom for top in self.top[1:])

    def fractional(self, continuous: Set[int] = frozenset()) -> list[int]:
        """The indices of the entries that should be integers and are not, least first."""
        bottom = self.bottom
        return [i for i, top in enumerate(self.top) if top % bottom and i not in continuous]

    def times(self, a: Vector) -> int:
        """bottom * y'a."""
        return sum(x * self.top[i] for i, x in a.items())

    def slack(self, inequality: Inequality) -> int:
        """bottom * (c - y'a). At ybar this has the sign of the column's reduced cost."""
        total, top = inequality.c * self.bottom, self.top
        for i, a in inequality.a.items():
            total -= a * top[i]
        return total

    def violated(self, inequalities: Sequence[_I]) -> list[_I]:
        """The inequalities that this point violates. At ybar they are the columns with negative reduced costs."""
        has_a_block = len(self.top) < _BLOCK <= len(inequalities)
        if not has_a_block or (bits := max(self.bottom, *map(abs, self.top)).bit_length() | 15) >= _BLOCK:
            return [inequality for inequality in inequalities if self.slack(inequality) < 0]
        found, packed = list[_I](), len(inequalities) // _BLOCK * _BLOCK
        for block in (tuple(inequalities[k : k + _BLOCK]) for k in range(0, packed, _BLOCK)):
            whole, width, signs = _packed(block, bits)
            flags = (~(self.slack(whole) + signs) & signs).to_bytes(width * _BLOCK, "little")
            found += compress(block, flags[width - 1 :: width])
        return found + self.violated(inequalities[packed:])

    def reduced_cost(self, inequality: Inequality) -> Fraction:
        """c - y'a."""
        return Fraction(self.slack(inequality), self.bottom)


def dense_integers(vector: Vector, size: int) -> tuple[int, ...]:
    """The first `size` entries, zeros included."""
    return tuple(vector.get(k, 0) for k in range(size))


def dense(vector: Vector, size: int, d: int = 1) -> tuple[Fraction, ...]:
    """The first `size` entries of vector / d."""
    return tuple(Fraction(vector[k], d) if k in vector else ZERO for k in range(size))


_N = TypeVar("_N", int, Value)


def combination(terms: Iterable[tuple[_N, Mapping[int, _N]]]) -> dict[int, _N]:
    """The sum of weight * vector.

    >>> combination([(2, {0: 1, 1: 3}), (-3, {1: 2, 2: 1})])
    {0: 2, 2: -3}
    """
    total: dict[int, _N] = {}
    for weight, vector in terms:
        for i, value in vector.items():
            total[i] = total.get(i, 0) + weight * value
    return {i: value for i, value in total.items() if value}


def weighted_sum(columns: Sequence[Inequality], w: Vector) -> Inequality:
    """A_beta w and c_beta'w, where `columns` is the basis."""
    return Inequality(combination((x, columns[k].a) for k, x in w.items()), sum(x * columns[k].c for k, x in w.items()))


@lru_cache(maxsize=1024)
def _packed(block: tuple[Inequality, ...], bits: int) -> tuple[Inequality, int, int]:
    """A sum whose slack at a point of so many bits has a field for each term's. With a field's bytes, and sign bits."""
    width = (bits + max(abs(each.c) + sum(map(abs, each.a.values())) for each in block).bit_length()) // 8 + 1
    fields = {k: 256 ** (width * k) for k in range(len(block))}
    return weighted_sum(block, fields), width, sum(fields.values()) << (8 * width - 1)


def lex_less(y: Point, z: Point) -> bool:
    """Whether y is lexicographically less than z."""
    for left, right in zip(y.top, z.top, strict=False):
        if left * z.bottom != right * y.bottom:
            return left * z.bottom < right * y.bottom
    return False
