"""Lattice reduction (Lenstra, Lenstra and Lovász) in integers alone. docs/performance.md compares it with others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul

_GAIN = 99, 100  # two neighbours are swapped if that takes the squared height of the first below this share


class Lattice:
    """A basis of the integer vectors, in `steps`, and its inverse: a point is the sum of (forms[k] . y) * steps[k].

    The first `fixed` steps stand for continuous variables. They stay as they are, and the others are measured modulo
    them. With b*_k the part of step k that is orthogonal to those before it, `volume[k + 1]` is |b*_0|^2 ... |b*_k|^2,
    and `along[k][l]` is volume[l + 1] times the coefficient of b*_l in step k. All of these are integers.
    """

    def __init__(self, size: int, fixed: int = 0) -> None:
        self.size, self.fixed = size, fixed
        self.steps = [[int(i == k) for i in range(size)] for k in range(size)]
        self.forms = [list(step) for step in self.steps]
        self.volume = [1]
        self.along: list[list[int]] = []

    def copy(self) -> Lattice:
        other = Lattice(0, self.fixed)
        other.size, other.steps, other.forms = self.size, list(self.steps), list(self.forms)
        return other

    def height_bits(self, k: int) -> int:
        """About the logarithm of |b*_k|."""
        return (self.volume[k + 1].bit_length() - self.volume[k].bit_length()) // 2 + 1

    def reduce(self, rows: Sequence[Sequence[int]]) -> Iterator[None]:
        """Make the steps short, where the length of d is that of (row . d for each row). Each yield is a pause.

        The rows must span the space. It starts from the steps that it has, so it is quick after a small change.

        >>> lattice = Lattice(2)
        >>> _ = list(lattice.reduce([[1, 0], [0, 1], [3100, -5000]]))
        >>> lattice.steps[0] in ([50, 31], [-50, -31])
        True
        """
        self.volume, self.along = [1], []
        images = []
        for step in self.steps:
            images.append([sum(map(mul, row, step)) for row in rows])
            self._orthogonalize([sum(map(mul, images[-1], image)) for image in images])
            yield
        k, moves = self.fixed + 1, 0
        while k < self.size:
            self._shorten(k, k - 1)
            if self._out_of_order(k):
                self._swap(k)
                k = max(k - 1, self.fixed + 1)
            else:
                for l in reversed(range(self.fixed, k - 1)):
                    self._shorten(k, l)
                k += 1
            moves += 1
            if moves % self.size == 0:
                yield

    def _orthogonalize(self, products: list[int]) -> None:
        """Take in the next step, given its inner products with the earlier ones and itself."""
        volume = self.volume
        new: list[int] = []
        self.along.append(new)
        for l, x in enumerate(products):
            for i in range(l):
                x = (volume[i + 1] * x - new[i] * self.along[l][i]) // volume[i]
            new.append(x)
        volume.append(new.pop())

    def _shorten(self, k: int, l: int) -> None:
        """Subtract the nearest multiple of step l from step k."""
        along, unit = self.along[k], self.volume[l + 1]
        if q := (2 * along[l] + unit) // (2 * unit):
            self.steps[k] = [x - q * y for x, y in zip(self.steps[k], self.steps[l], strict=True)]
            self.forms[l] = [x + q * y for x, y in zip(self.forms[l], self.forms[k], strict=True)]
            along[l] -= q * unit
            for i, x in enumerate(self.along[l]):
                along[i] -= q * x

    def _out_of_order(self, k: int) -> bool:
        before, here, after = self.volume[k - 1 : k + 2]
        return _GAIN[1] * (before * after + self.along[k][k - 1] ** 2) < _GAIN[0] * here * here

    def _swap(self, k: int) -> None:
        """Exchange steps k - 1 and k."""
        along, (before, here, after) = self.along, self.volume[k - 1 : k + 2]
        for vectors in (self.steps, self.forms):
            vectors[k - 1], vectors[k] = vectors[k], vectors[k - 1]
        x = along[k][k - 1]
        along[k - 1], along[k] = along[k][:-1], [*along[k - 1], x]
        self.volume[k] = new = (before * after + x * x) // here
        for later in along[k + 1 :]:
            old = later[k]
            later[k] = (after * later[k - 1] - x * old) // here
            later[k - 1] = (new * old + x * later[k]) // after
