"""A unimodular change of variables that sets aside the directions in which nothing changes."""

from collections.abc import Iterator, Sequence

from ..sparse.vectors import Vector, combination


class Change:
    """y' = z'U for an integer matrix U whose inverse V is integer too. U is kept by rows and V by columns."""

    def __init__(self, m: int) -> None:
        self.U: dict[int, Vector] = {i: {i: 1} for i in range(1, m + 1)}
        self.V: dict[int, Vector] = dict(self.U)
        self.used: list[int] = []  # the z that some column involves

    def triangulate(self, columns: Sequence[Vector]) -> Iterator[None]:
        """Bring UA to echelon form by Euclid's algorithm on its rows. Each yield is a chance to stop."""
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
        self.used.sort()
