"""Section 2: a Gomory cut for the dual side, as a column for the primal side."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ...certificate.columns import Column, Sum
from ...certificate.pool import Pool
from ...certificate.steps import Basis, Cut
from ...certificate.vectors import Inequality, Vector, combination, weighted_sum

SourceRule: TypeAlias = Callable[[Sequence[int]], int]  # picks one of the fractional indices. The paper's rule is min


def minimal_r(h: Vector, d: int) -> Vector:
    """r_k = -floor(h_ki), where h / d is column i of H.

    >>> minimal_r({1: 6, 2: -5}, 2)
    {1: -3, 2: 3}
    """
    return {k: -(x // d) for k, x in h.items() if x // d}


def cut(basis: Basis, i: int, r: Vector | None = None, others: Pool[Column] | None = None) -> Cut:
    """y'btilde <= floor(ybar'btilde), with btilde = e^i + A_beta r. By default r is minimal.

    It is a cut if ybar_i is fractional and w is not negative. The monitor checks both.
    """
    ybar, h, d = basis.ybar, basis.H[i], basis.d[i]
    least = minimal_r(h, d)
    r = least if r is None else r
    w = combination([(1, h), (d, r)])  # d times H_.i + r
    btilde = combination([(1, {i: 1}), (1, weighted_sum(basis.beta, r).a)])
    cost = -ybar.slack(Inequality(btilde, 0)) // ybar.bottom
    return Cut(basis, i, r, w, Column(btilde, cost, Sum(basis.beta, w, d)), r == least, others or Pool())
