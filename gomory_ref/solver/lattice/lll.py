"""LLL lattice reduction (Lenstra, Lenstra and Lovász 1982), in its version with integers alone (de Weger 1987).

docs/performance.md compares it with other libraries', and says why we have our own.
"""

from collections.abc import Iterator, Sequence
from operator import mul

from .. import tuning
from ..events import Pace


class Lattice:
    """A basis of the integer vectors, and its dual basis: a point y is the sum of (dual_basis[k] . y) * basis[k].

    The first `fixed` vectors stand for continuous variables. They stay as they are, and the others are measured modulo
    them. With b*_k the Gram-Schmidt vectors, `det[k + 1]` is |b*_0|^2 ... |b*_k|^2, and `mu[k][l]` is det[l + 1] times
    the coefficient of b*_l in vector k. All of these are integers.
    """

    def __init__(self, size: int, fixed: int = 0) -> None:
        self.size, self.fixed = size, fixed
        self.basis = [[int(i == k) for i in range(size)] for k in range(size)]
        self.dual_basis = [list(vector) for vector in self.basis]
        self.det = [1]
        self.mu: list[list[int]] = []

    def height_bits(self, k: int) -> int:
        """About the logarithm of |b*_k|."""
        return (self.det[k + 1].bit_length() - self.det[k].bit_length()) // 2 + 1

    def reduce(self, rows: Sequence[Sequence[int]]) -> Iterator[None]:
        """Make the vectors short, where the length of d is that of (row . d for each row). Each yield is a pause.

        The rows must span the space. It starts from the vectors that it has, so it is quick after a small change.

        >>> lattice = Lattice(2)
        >>> _ = list(lattice.reduce([[1, 0], [0, 1], [3100, -5000]]))
        >>> lattice.basis[0] in ([50, 31], [-50, -31])
        True
        """
        self.det, self.mu = [1], []
        images = []
        for vector in self.basis:
            images.append([sum(map(mul, row, vector)) for row in rows])
            yield from self._orthogonalize([sum(map(mul, images[-1], image)) for image in images])
            yield
        k, moves, pace = self.fixed + 1, 0, Pace()
        while k < self.size:
            self._size_reduce(k, k - 1)
            if self._fails_lovasz(k):
                self._swap(k)
                k = max(k - 1, self.fixed + 1)
            else:
                for l in reversed(range(self.fixed, k - 1)):
                    self._size_reduce(k, l)
                k += 1
            moves += 1
            if moves % self.size == 0 or pace.after(self.size, like=self.det[k - 1]):
                pace = Pace()
                yield

    def _orthogonalize(self, products: list[int]) -> Iterator[None]:
        """Take in the next vector, given its inner products with the earlier ones and itself."""
        det, pace = self.det, Pace()
        new: list[int] = []
        self.mu.append(new)
        for l, x in enumerate(products):
            for i in range(l):
                x = (det[i + 1] * x - new[i] * self.mu[l][i]) // det[i]
            new.append(x)
            yield from pace.after(l, like=x)
        det.append(new.pop())

    def _size_reduce(self, k: int, l: int) -> None:
        """Subtract the nearest multiple of vector l from vector k."""
        mu, unit = self.mu[k], self.det[l + 1]
        if q := (2 * mu[l] + unit) // (2 * unit):
            self.basis[k] = [x - q * y for x, y in zip(self.basis[k], self.basis[l], strict=True)]
            self.dual_basis[l] = [x + q * y for x, y in zip(self.dual_basis[l], self.dual_basis[k], strict=True)]
            mu[l] -= q * unit
            for i, x in enumerate(self.mu[l]):
                mu[i] -= q * x

    def _fails_lovasz(self, k: int) -> bool:
        before, here, after = self.det[k - 1 : k + 2]
        top, bottom = tuning.LOVASZ_DELTA
        return bottom * (before * after + self.mu[k][k - 1] ** 2) < top * here * here

    def _swap(self, k: int) -> None:
        """Exchange vectors k - 1 and k."""
        mu, (before, here, after) = self.mu, self.det[k - 1 : k + 2]
        for vectors in (self.basis, self.dual_basis):
            vectors[k - 1], vectors[k] = vectors[k], vectors[k - 1]
        x = mu[k][k - 1]
        mu[k - 1], mu[k] = mu[k][:-1], [*mu[k - 1], x]
        self.det[k] = new = (before * after + x * x) // here
        for later in mu[k + 1 :]:
            old = later[k]
            later[k] = (after * later[k - 1] - x * old) // here
            later[k - 1] = (new * old + x * later[k]) // after
