"""The linear algebra of a replay. It is written apart from the simplex method, so that the two do not share a fault."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from ...errors import Malformed
from ..columns import Axiom, Column
from ..steps import Basis
from ..vectors import Point, Vector, combination


def _basis(beta: Sequence[Column], inverse: Sequence[tuple[Vector, int]]) -> Basis:
    bottom = lcm(*(d for _, d in inverse))
    top = tuple(sum(beta[k].c * x for k, x in h.items()) * (bottom // d) for h, d in inverse)
    return Basis(tuple(beta), tuple(h for h, _ in inverse), tuple(d for _, d in inverse), Point(top, bottom))


def identity(size: int) -> Basis:
    return _basis([Column({i: 1}, 0, Axiom.AUXILIARY) for i in range(size)], [({i: 1}, 1) for i in range(size)])


def times_inverse(basis: Basis, column: Column) -> Vector:
    """Ha times the denominator of ybar."""
    return combination((x * basis.ybar.bottom // basis.d[i], basis.H[i]) for i, x in column.a.items())


def leaving(basis: Basis, abar: Vector) -> int | None:
    """The position with the lexicographically least row of H over abar."""
    tied = [k for k, x in abar.items() if x > 0]
    for h in basis.H:
        if len(tied) > 1:
            ratios = {k: Fraction(h[k], abar[k]) if k in h else 0 for k in tied}
            least = min(ratios.values())
            tied = [k for k in tied if ratios[k] == least]
    return tied[0] if tied else None


def replaced(basis: Basis, column: Column, abar: Vector, l: int) -> Basis:
    inverse = list(zip(basis.H, basis.d, strict=True))
    for i, (h, d) in enumerate(inverse):
        if l in h:
            new = combination([(abar[l], h), (-h[l], abar), (h[l], {l: basis.ybar.bottom})])
            divisor = gcd(d * abar[l], *new.values()) * (1 if abar[l] > 0 else -1)
            inverse[i] = {k: x // divisor for k, x in new.items()}, d * abar[l] // divisor
    return _basis([column if k == l else old for k, old in enumerate(basis.beta)], inverse)


def moved(basis: Basis, beta: Sequence[Column]) -> Basis:
    """The basis of these columns, in this order, reached from another by exchanges."""
    position = {column: k for k, column in enumerate(beta)}
    if len(position) < len(beta):
        raise Malformed("the basis lists a column twice")
    present = set(basis.beta)
    for column in beta:
        if column not in present:
            abar = times_inverse(basis, column)
            l = next((k for k in abar if basis.beta[k] not in position), None)
            if l is None:
                raise Malformed("the columns of the basis are linearly dependent")
            basis = replaced(basis, column, abar, l)
    H = [{position[basis.beta[k]]: x for k, x in h.items()} for h in basis.H]
    return _basis(beta, list(zip(H, basis.d, strict=True)))
