"""Models with the structures that a solver's presolve looks for. Their numbers are short, so tolerances excuse little.

A point is drawn first, and nearly every row is made to hold there, often with no room to spare.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from ..model import Problem, Row

Draw = Callable[[int, int], int]  # an integer from low to high, both included
_T = TypeVar("_T")


class _Model:
    def __init__(self, draw: Draw) -> None:
        self.draw = draw
        self.point: list[Fraction] = []
        self.costs: list[int] = []
        self.bounds: list[tuple[int | None, int | None]] = []
        self.continuous: list[int] = []
        self.rows: list[tuple[dict[int, int], str]] = []  # each with its sense
        self.shares = self.pick([0, 0, 2, 5, 8]), self.pick([0, 1, 3, 6])  # tenths: of continuous and of open variables

    def pick(self, choices: Sequence[_T]) -> _T:
        return choices[self.draw(0, len(choices) - 1)]

    def number(self) -> int:
        return self.pick([1, -1]) * self.draw(1, self.pick([1, 3, 9, 9, 40]))

    def variable(self, *, binary: bool = False) -> int:
        is_continuous, low = not binary and self.draw(0, 9) < self.shares[0], self.pick([0, 0, self.draw(-5, 5)])
        low, width = (0, 1) if binary else (low, self.pick([1, 1, 2, 5, 9, 20, self.draw(0, 1)]))
        parts = self.pick([1, 2]) if is_continuous else 1
        self.continuous += [len(self.point)] * is_continuous
        self.point.append(low + Fraction(self.draw(0, width * parts), parts))
        self.costs.append(self.number() * (self.draw(0, 3) > 0))
        open_ends = [(low, None), (None, low + width), (None, None)]
        is_open = not binary and self.draw(0, 9) < self.shares[1]
        self.bounds.append(self.pick(open_ends) if is_open else (low, low + width))
        return len(self.point) - 1

    def some(self, most: int) -> list[int]:
        return [self.draw(0, len(self.point) - 1) for _ in range(self.draw(min(2, most), most))]

    def row(self, terms: dict[int, int], sense: str = "") -> None:
        self.rows.append((terms, sense or self.pick(["<=", ">=", "<=", ">=", "=", "range"])))

    def plain_row(self) -> None:
        self.row({j: self.number() for j in self.some(self.pick([3, 4, 7]))})

    def singleton_row(self) -> None:
        self.row({j: self.number() for j in self.some(1)})

    def doubleton_equation(self) -> None:
        self.row({j: self.number() for j in self.some(2)}, "=")

    def singleton_column(self) -> None:
        self.pick(self.rows)[0][self.variable()] = self.number()

    def parallel_row(self) -> None:
        """A multiple of a row, perhaps with one more term."""
        factor, (terms, _) = self.pick([1, -1, 2, -3]), self.pick(self.rows)
        self.row({j: factor * a for j, a in terms.items()} | {j: self.number() for j in self.some(self.draw(0, 1))})

    def parallel_column(self) -> None:
        """A multiple of a column. With another cost, one of the two dominates."""
        [old], new, factor = self.some(1), self.variable(), self.pick([1, -1, 2, -3])
        self.costs[new] = factor * self.costs[old] + self.pick([0, 0, 1, -1])
        for terms, _ in self.rows:
            terms[new] = factor * terms.get(old, 0)

    def sum_of_rows(self) -> None:
        (first, _), (second, _) = self.pick(self.rows), self.pick(self.rows)
        self.row({j: first.get(j, 0) + second.get(j, 0) for j in first | second})

    def switch(self) -> None:
        """A binary variable that bounds another."""
        self.row({self.some(1)[0]: 1, self.variable(binary=True): -self.draw(2, 30)}, self.pick(["<=", ">="]))

    def clique(self) -> None:
        """A choice among binary variables, each of which stands in another row too."""
        members = [self.variable(binary=True) for _ in range(self.draw(2, 3))]
        for j in members:
            self.pick(self.rows)[0][j] = self.number()
        self.row(dict.fromkeys(members, 1))

    def with_sides(self, k: int, terms: dict[int, int], sense: str) -> Row:
        at = sum((a * self.point[j] for j, a in terms.items()), Fraction(self.draw(0, 60) // 60))  # seldom off by one
        below, above = (self.pick([0, 0, 1, 2, self.draw(0, 20)]) * (sense != "=") for _ in range(2))
        nonzero = tuple((j, Fraction(a)) for j, a in terms.items() if a)
        return Row(f"c{k}", nonzero, None if sense == "<=" else at - below, None if sense == ">=" else at + above)


_PIECES = (
    *[_Model.plain_row] * 5, _Model.singleton_row, _Model.doubleton_equation, _Model.singleton_column,
    _Model.parallel_row, _Model.parallel_column, _Model.sum_of_rows, _Model.switch, _Model.clique,
)  # fmt: skip


def structured(draw: Draw) -> Problem:
    """Up to about 40 variables, some continuous and some free, with equations, singletons and parallel lines."""
    model = _Model(draw)
    size = draw(2, model.pick([6, 12, 24]))
    for _ in range(size):
        model.variable()
    model.plain_row()
    for _ in range(draw(1, size + 2)):
        model.pick(_PIECES)(model)
    rows = [model.with_sides(k, *row) for k, row in enumerate(model.rows, 1)]
    return Problem(("max", "min")[draw(0, 1)], model.costs, rows, bounds=model.bounds, continuous=model.continuous)
