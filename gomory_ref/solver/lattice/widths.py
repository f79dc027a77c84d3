"""How wide a polytope is across each of its inequalities, found by walking along its edges.

These walks keep ybar feasible and ignore the objective, so they are not the paper's pivots. They only steer the search.
"""

from collections.abc import Iterator, Mapping

from ...certificate.columns import Column
from ...certificate.steps import Basis
from ..simplex.lexicographic import exchange, in_basis

UNIT = 2**64  # widths are integers in units of 1 / UNIT


class Widths:
    """`most` is the greatest slack that each column has had at the `vertices` visited so far.

    The polytope is given by its columns, each with the most slack that an opposite column leaves it, if there is one.
    """

    def __init__(self, vertex: Basis, columns: Mapping[Column, int | None]) -> None:
        self.most = dict.fromkeys(columns, 0)
        self.vertices = [vertex.ybar]
        self._limit = {column: limit * UNIT for column, limit in columns.items() if limit is not None}
        self._number = {column: j for j, column in enumerate(columns)}
        self._visit(vertex)

    def measure(self) -> Iterator[None]:
        """Walk until each width is known to within a quarter. Each yield is a pause."""
        for column in sorted(self.most, key=self.most.__getitem__):
            stuck = False
            while (k := self._edge(column, stuck)) is not None:
                vertex, met = self._vertex, self._first_met(k)
                stuck = not self._slack[met]
                self._visit(exchange(vertex, met, *in_basis(vertex, met.a), k))
                self.vertices.append(self._vertex.ybar)
                yield

    def _visit(self, vertex: Basis) -> None:
        self._vertex, ybar = vertex, vertex.ybar
        self._slack = {column: ybar.slack(column) for column in self.most}
        for column, slack in self._slack.items():
            self.most[column] = max(self.most[column], slack * UNIT // ybar.bottom)

    def _edge(self, column: Column, stuck: bool) -> int | None:
        """The position of the basic column to move away from, if that may give this column much more slack.

        After a step of length 0 it is chosen by Bland's rule, so the walk cannot cycle.
        """
        beta, limit, enough = self._vertex.beta, self._limit, self.most[column] * 5 // 4
        if column in limit and limit[column] <= enough:
            return None
        abar, d = in_basis(self._vertex, column.a)
        rates = {k: x for k, x in abar.items() if k and x > 0 and limit.get(beta[k]) != 0}
        if all(beta[k] in limit for k in rates):
            here = self._slack[column] * UNIT // self._vertex.ybar.bottom
            reach = here + sum(x * limit[beta[k]] for k, x in rates.items()) // d
            if reach <= enough:
                limit[column] = max(reach, self.most[column])
                return None
        if stuck:
            return min(rates, key=lambda k: self._number[beta[k]])
        return max(rates, key=lambda k: rates[k] * self.most[beta[k]])

    def _first_met(self, k: int) -> Column:
        """The column that ends the edge which leaves position k. Of several, the first."""
        edge = self._vertex.row(k)
        rates = {column: -edge.times(column.a) for column in self.most}
        met, *others = (column for column, rate in rates.items() if rate > 0)
        for column in others:
            if self._slack[column] * rates[met] < self._slack[met] * rates[column]:
                met = column
        return met
