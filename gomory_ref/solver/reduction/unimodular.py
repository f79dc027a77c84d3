"""A change of variables that sets aside the directions in which nothing changes, and keeps integers integer."""

from collections.abc import Iterator, Mapping, Sequence, Set
from fractions import Fraction

from ...certificate.statement import over_one_denominator
from ...certificate.vectors import Value, Vector, combination


class Change:
    """y' = z'U, and z' = y'V. U is kept by rows and V by columns.

    On the integer variables U is unimodular, and V is its inverse. A continuous variable is kept or set aside whole.
    """

    def __init__(self, m: int, continuous: Set[int]) -> None:
        self.continuous = continuous
        self.U: dict[int, Vector] = {i: {i: 1} for i in range(1, m + 1)}
        self.V: dict[int, Mapping[int, Value]] = dict(self.U)
        self.used: list[int] = []  # the z that are not set aside

    def set_aside(self, columns: Sequence[Vector]) -> Iterator[None]:
        """Leave no direction d but 0 with d'a = 0 for all these columns. Each yield is a chance to stop."""
        follows: dict[int, Mapping[int, Value]] = {}
        left = []
        for a in columns:
            yield
            left += self._eliminate(a, follows)
        yield from self._triangulate(left)

        # Setting z_k aside moves a point along row k of U, and the continuous variables that are kept go with it.
        aside = self.U.keys() - {*self.used, *follows}
        for p, rule in follows.items():
            yield
            moves = [(-sum(rule.get(i, 0) * u for i, u in self.U[k].items()), self.V[k]) for k in aside]
            self.V[p] = combination([(1, self.V[p]), *moves])
        self.used = sorted([*self.used, *follows])

    def _eliminate(self, a: Vector, follows: dict[int, Mapping[int, Value]]) -> list[Vector]:
        """Solve d'a = 0 for a continuous d_p, as the sum `follows[p]`, or else return what it asks of the integers."""
        equation: dict[int, Value] = combination((x, follows.get(i, {i: 1})) for i, x in a.items())
        p = min(self.continuous & equation.keys(), default=None)
        if p is None:
            tops, _ = over_one_denominator(equation.values())
            return [dict(zip(equation, tops, strict=True))]
        zero = {i: Fraction(x) / equation[p] for i, x in equation.items()}
        follows[p] = {p: 1}
        for q, rule in follows.items():
            if p in rule:
                follows[q] = combination([(1, rule), (-rule[p], zero)])
        return []

    def _triangulate(self, columns: Sequence[Vector]) -> Iterator[None]:
        """Bring UA to echelon form by Euclid's algorithm on its rows."""
        rows: dict[int, dict[int, int]] = {i: {} for i in self.U}
        for j, a in enumerate(columns):
            for i, x in a.items():
                rows[i][j] = x
        for j in range(len(columns)):
            live = [i for i, row in rows.items() if j in row]
            while len(live) > 1:
                _, p = min((abs(rows[i][j]), i) for i in live)
                for i in live:
                    if i != p:
                        yield
                        q = (2 * rows[i][j] + rows[p][j]) // (2 * rows[p][j])  # the nearest quotient keeps U small
                        rows[i] = combination([(1, rows[i]), (-q, rows[p])])
                        self.U[i] = combination([(1, self.U[i]), (-q, self.U[p])])
                        self.V[p] = combination([(1, self.V[p]), (q, self.V[i])])
                live = [i for i in live if j in rows[i]]
            for i in live:
                self.used.append(i)
                del rows[i]
