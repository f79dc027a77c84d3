"""Sparse integer vectors, inequalities and rational points: the numbers that the solver works in."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from ..model import ZERO, show

Vector = Mapping[int, int]  # the entries that are not zero, by index
Value = int | Fraction
Solution = tuple[Value, ...]  # y_1 to y_m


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
        return [inequality for inequality in inequalities if self.slack(inequality) < 0]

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


def lex_less(y: Point, z: Point) -> bool:
    """Whether y is lexicographically less than z."""
    for left, right in zip(y.top, z.top, strict=False):
        if left * z.bottom != right * y.bottom:
            return left * z.bottom < right * y.bottom
    return False
