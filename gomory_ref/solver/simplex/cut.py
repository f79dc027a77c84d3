"""Section 2: a Gomory cut for the dual side, as a column for the primal side."""

from collections.abc import Callable, Sequence

from ...sparse import AnyCut, Basis, Column, Cut, Inequality, SlackCut, Sum, Vector, combination, in_basis, weighted_sum

Source = int | Column  # the index of a fractional entry of ybar, or a column with a fractional slack
SourceRule = Callable[[Basis, Sequence[Column]], Source]  # from an optimal basis and all of the columns


def first_fractional(basis: Basis, columns: Sequence[Column]) -> int:
    """The paper's rule."""
    return basis.ybar.fractional()[0]


def minimal_r(h: Vector, d: int) -> Vector:
    """r_k = -floor(h_ki), where h / d is column i of H.

    >>> minimal_r({1: 6, 2: -5}, 2)
    {1: -3, 2: 3}
    """
    return {k: -(x // d) for k, x in h.items() if x // d}


def cut(basis: Basis, i: int, r: Vector | None = None, others: Sequence[Column] = ()) -> Cut:
    """y'btilde <= floor(ybar'btilde), with btilde = e^i + A_beta r. By default r is minimal.

    It is a cut if ybar_i is fractional and w is not negative. The monitor checks both.
    """
    h, d = basis.H[i], basis.d[i]
    least = minimal_r(h, d)
    r = least if r is None else r
    w = combination([(1, h), (d, r)])  # d times H_.i + r
    return Cut(basis, r, w, d, _rounded(basis, {i: 1}, r, w, d), others, i, r == least)


def cut_from(basis: Basis, source: Source, others: Sequence[Column]) -> AnyCut:
    """The cut with the minimal r. The slack of y'a <= c is c - y'a, so for a slack -a takes the place of e^i."""
    if isinstance(source, int):
        return cut(basis, source, others=others)
    minus_a = combination([(-1, source.a)])
    h, d = in_basis(basis, minus_a)
    r = minimal_r(h, d)
    w = combination([(1, h), (d, r)])
    return SlackCut(basis, r, w, d, _rounded(basis, minus_a, r, w, d), others, source)


def _rounded(basis: Basis, e: Vector, r: Vector, w: Vector, d: int) -> Column:
    btilde = combination([(1, e), (1, weighted_sum(basis.beta, r).a)])
    cost = -basis.ybar.slack(Inequality(btilde, 0)) // basis.ybar.bottom
    return Column(btilde, cost, Sum(basis.beta, w, d))
