"""Exact solutions of sparse linear equations, by p-adic lifting (Dixon 1982).

The matrix is factored once, modulo a prime, so its numbers stay short. Each solve with those factors gives the next
digit of the solution in that base. Rational reconstruction (Wang 1981) then finds the fractions that have these digits.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from operator import mul
from typing import NamedTuple, TypeVar, cast

from ...sparse import Vector
from .. import tuning
from ..events import Pace

_SHORT_PRIME: int = 2**255 - 19

_T = TypeVar("_T")
Paused = Generator[None, None, _T]  # each yield is a pause
_Matrix = Sequence[tuple[list[int], list[int]]]  # for each row, the positions of its entries and the entries


class Ratios(NamedTuple):
    """The numbers tops[k] / bottom, where bottom > 0. One that is left out is 0."""

    tops: dict[int, int]
    bottom: int


@dataclass(frozen=True, slots=True)
class _Factors:
    """The factors (D + lower) D^-1 (D + upper) of a matrix modulo a prime. `inverses` is the diagonal of D^-1."""

    prime: int
    lower: _Matrix
    upper: _Matrix
    inverses: Sequence[int]

    def solve(self, right: Sequence[int]) -> list[int]:
        x = [0] * len(right)
        known, inverses, prime = x.__getitem__, self.inverses, self.prime
        for k, (positions, entries) in enumerate(self.lower):
            x[k] = (right[k] - sum(map(mul, entries, map(known, positions)))) * inverses[k] % prime
        for k in reversed(range(len(x))):
            positions, entries = self.upper[k]
            if positions:
                x[k] = (x[k] - sum(map(mul, entries, map(known, positions))) * inverses[k]) % prime
        return x


class LinearSystem:
    """A square matrix that is not singular. Its row k and column k are named `equations[k]` and `unknowns[k]`."""

    def __init__(self, equations: Sequence[int], unknowns: Sequence[int], matrix: _Matrix, factors: _Factors) -> None:
        self.equations, self.unknowns, self._matrix, self._factors = equations, unknowns, matrix, factors

    def transposed(self) -> "LinearSystem":
        old = self._factors
        factors = _Factors(old.prime, _transposed(old.upper), _transposed(old.lower), old.inverses)
        return LinearSystem(self.unknowns, self.equations, _transposed(self._matrix), factors)

    def solve(self, right: Vector) -> Paused[Ratios]:
        """The value of each unknown. If those prove to be long, the system goes over to a long prime for good."""
        most_work = tuning.SHORT_LIFTING_WORK if self._factors.prime == _SHORT_PRIME else math.inf
        if found := (yield from self._lift(right, most_work)):
            return found
        rows = zip(self.equations, self._matrix, strict=True)
        equations = {e: {self.unknowns[k]: a for k, a in zip(*row, strict=True)} for e, row in rows}
        new = yield from factored(equations, _long_prime())
        self.equations, self.unknowns = new.equations, new.unknowns
        self._matrix, self._factors = new._matrix, new._factors
        return (yield from self.solve(right))

    def _lift(self, right: Vector, most_work: float) -> Paused[Ratios | None]:
        """The solution, if this much work finds it. Its length is unknown, so reconstruction is tried now and then."""
        matrix, factors, prime = self._matrix, self._factors, self._factors.prime
        wanted = residual = [right.get(e, 0) for e in self.equations]
        digits: list[list[int]] = []
        entries = sum(len(positions) + 1 for part in (matrix, factors.lower, factors.upper) for positions, _ in part)
        next_try, pace = 1, Pace()
        while len(digits) * entries <= most_work:
            digits.append(factors.solve(residual))
            if len(digits) == next_try:
                next_try += 1 + next_try // tuning.LIFTING_GROWTH
                if found := (yield from _reconstructed(digits, prime, pace)):
                    tops, bottom = found
                    if _times(matrix, tops) == [bottom * r for r in wanted]:
                        return Ratios({j: int(x) for j, x in zip(self.unknowns, tops, strict=True) if x}, int(bottom))
            residual = [(r - x) // prime for r, x in zip(residual, _times(matrix, digits[-1]), strict=True)]
            yield from pace.after(entries)
        return None


@cache
def _long_prime() -> int:
    """A Mersenne prime. If it is one of gmpy2's integers, so is every number that is computed with it."""
    try:
        from gmpy2 import mpz
    except ImportError:
        return (1 << 521) - 1
    return cast(int, mpz((1 << 1279) - 1))


def factored(equations: Mapping[int, Vector], prime: int = _SHORT_PRIME) -> Paused[LinearSystem]:
    """A largest part of a matrix that is not singular, by Gaussian elimination modulo the prime."""
    left, pace = _Remainder(equations, prime), Pace()
    pivots: dict[int, int] = {}  # the unknown for each equation, in order
    inverses, inverse_of = [], {1: 1, -1: -1}
    lower: defaultdict[int, dict[int, int]] = defaultdict(dict)  # by equation
    upper = {}
    for e, j in left.pivots():
        pivots[e], upper[e] = j, left.remove(e)
        pivot = upper[e].pop(j)
        if pivot not in inverse_of:
            inverse_of[pivot] = pow(pivot, -1, prime)
        inverses.append(inverse_of[pivot])
        for other in left.equations_with.pop(j):
            lower[other][j] = entry = _centred(left.equations[other].pop(j), prime)
            left.subtract(other, _centred(entry * inverses[-1], prime), upper[e])
            yield from pace.after(len(upper[e]) + 1)
    position = {j: k for k, j in enumerate(pivots.values())}

    def in_order(rows: Mapping[int, Vector]) -> _Matrix:
        kept = ((rows[e], [j for j in rows[e] if j in position]) for e in pivots)
        return [([position[j] for j in unknowns], [row[j] for j in unknowns]) for row, unknowns in kept]

    factors = _Factors(prime, in_order(lower), in_order(upper), inverses)
    return LinearSystem(list(pivots), list(position), in_order(equations), factors)


class _Remainder:
    """The equations that have yet to give a pivot. An entry is reduced modulo the prime only when it is taken out."""

    def __init__(self, equations: Mapping[int, Vector], prime: int) -> None:
        self._prime = prime
        self.equations = {e: dict(row) for e, row in equations.items()}
        self.equations_with: defaultdict[int, set[int]] = defaultdict(set)
        for e, row in equations.items():
            for j in row:
                self.equations_with[j].add(e)
        self._lone = [j for j, users in self.equations_with.items() if len(users) == 1]
        self._shortest = sorted((len(row), e) for e, row in equations.items())

    def pivots(self) -> Iterator[tuple[int, int]]:
        """To limit fill-in: an unknown that only one equation has, or else the rarest of the shortest equation."""
        while self._lone or self._shortest:
            if self._lone:
                j = self._lone.pop()
                candidates = [(e, j) for e in self.equations_with[j]]
            else:
                length, e = heapq.heappop(self._shortest)
                if e not in self.equations or len(self.equations[e]) != length:
                    continue
                candidates = [(e, j) for j in sorted(self.equations[e], key=lambda j: len(self.equations_with[j]))]
            if pivot := next(((e, j) for e, j in candidates if self.equations[e][j] % self._prime), None):
                yield pivot

    def remove(self, e: int) -> dict[int, int]:
        row = self.equations.pop(e)
        for j in row:
            self.equations_with[j].discard(e)
            if len(self.equations_with[j]) == 1:
                self._lone.append(j)
        return {j: a for j, entry in row.items() if (a := _centred(entry, self._prime))}

    def subtract(self, e: int, factor: int, row: Vector) -> None:
        target = self.equations[e]
        for j, a in row.items() if factor else ():
            if j in target:
                target[j] -= factor * a
            else:
                target[j] = -factor * a
                self.equations_with[j].add(e)
        heapq.heappush(self._shortest, (len(target), e))


def _centred(x: int, modulus: int) -> int:
    """The residue that is nearest to 0."""
    half = modulus >> 1
    return x if -half <= x <= half else (x + half) % modulus - half


def _times(matrix: _Matrix, x: Sequence[int]) -> list[int]:
    known = x.__getitem__
    return [sum(map(mul, entries, map(known, positions))) for positions, entries in matrix]


def _transposed(matrix: _Matrix) -> _Matrix:
    columns: _Matrix = [([], []) for _ in matrix]
    for k, (positions, entries) in enumerate(matrix):
        for j, a in zip(positions, entries, strict=True):
            columns[j][0].append(k)
            columns[j][1].append(a)
    return columns


def _reconstructed(digits: Sequence[Sequence[int]], prime: int, pace: Pace) -> Paused[tuple[list[int], int] | None]:
    """Fractions over one denominator that have these digits, if there are any so short that no others do.

    Most are integers once they are multiplied by the denominator so far, and half of the digits show that.
    """
    modulus, half = prime ** len(digits), len(digits) // 2 + 1
    longest, half_modulus = math.isqrt(modulus // 2), prime**half
    fractions, bottom = [], 1
    for expansion in zip(*digits, strict=True):
        top = _centred(bottom * _number(expansion[:half], prime), half_modulus)
        if abs(top) > longest:
            top, factor = _short_fraction(bottom * _number(expansion, prime) % modulus, modulus, longest)
            bottom *= factor
            if bottom > longest:
                return None
        fractions.append((top, bottom))
        yield from pace.after(half, like=bottom)
    return [top if own is bottom else top * (bottom // own) for top, own in fractions], bottom


def _number(digits: Sequence[int], prime: int) -> int:
    total = 0
    for digit in reversed(digits):
        total = total * prime + digit
    return total


def _short_fraction(x: int, modulus: int, longest: int) -> tuple[int, int]:
    """p and q > 0 with p = q x modulo the modulus, and |p| at most `longest`, by Euclid's algorithm."""
    before, p, q_before, q = modulus, x, 0, 1
    while p > longest:
        whole, rest = divmod(before, p)
        before, p, q_before, q = p, rest, q, q_before - whole * q
    return (p, q) if q > 0 else (-p, -q)
