"""A subproblem: what is left of the model at a node, as an objective, rows and a domain."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from math import gcd

from ...sparse import Column, DualForm, Point, Sum, numbered_like
from .. import tuning
from .bounds import Bounds, Variables, rows_and_bounds, sides_of
from .propagation import Domain, WatchedRows


@dataclass(frozen=True, slots=True)
class Subproblem(Domain):
    """Maximize y_0, which `objective` holds to y'b, over the points within the rows and the domain."""

    objective: Column
    rows: Sequence[Column]
    removed: tuple[int, ...]  # for each variable of the whole model, its value if it has been left out, and else 0

    @classmethod
    def of(
        cls, variables: Variables, bounds: Bounds, objective: Column, rows: Sequence[Column], removed: tuple[int, ...]
    ) -> "Subproblem":
        watched = WatchedRows(rows, bounds, variables)
        return cls(variables, watched, bounds, watched.slacks(bounds), objective, rows, removed)

    @classmethod
    def whole(cls, form: DualForm) -> "Subproblem":
        rows, bounds = rows_and_bounds(form.m, form.columns)
        return cls.of(Variables(range(form.m + 1), form.continuous), bounds, form.objective, rows, (0,) * (form.m + 1))

    @property
    def m(self) -> int:
        return self.variables.m

    @property
    def original_m(self) -> int:
        return len(self.removed) - 1

    def propagated(self) -> "Subproblem":
        """The subproblem with the bounds that follow from every row. Raises `NoPoint` if none is left."""
        return self.tightened((), range(len(self.watched.rows)))

    def with_rows(self, rows: Sequence[Column]) -> "Subproblem":
        """The subproblem with other rows, which are propagated too. Of equal left sides only the tightest stays."""
        loosest_first = sorted(rows, key=lambda row: -row.c)
        rows = list({frozenset(row.a.items()): row for row in loosest_first}.values())
        return self.of(self.variables, self.bounds, self.objective, rows, self.removed)

    def contains(self, point: Point) -> bool:
        """Whether a point is within the rows and bounds."""
        return not self.bounds.violated(point) and all(point.slack(row) >= 0 for row in self.rows)

    def original_point(self, point: Point) -> Point:
        """The same point in the whole model, with the removed variables put back."""
        top = [y * point.bottom for y in self.removed]
        for i, y in zip(self.variables.original, point.top, strict=True):
            top[i] = y
        return Point(tuple(top), point.bottom)

    def fixed(self) -> set[int]:
        return {i for i, width in self.bounds.widths().items() if width == 0}

    def clause_fitness(self, *, with_costs: bool = True) -> float:
        """How well it suits clause learning, from 0 to 1. Every variable has to have two values at most.

        Clauses say little about a long sum, such as a knapsack row or an objective that counts most of the variables.
        """
        binary = sum(width <= 1 for width in self.bounds.widths().values())
        fits = self.m > tuning.SMALL_MODEL and 0 < self.m * sum(len(row.a) for row in self.rows) <= tuning.CLAUSE_SIZE
        if self.variables.continuous or binary < self.m or not fits:
            return 0
        logic = sum(all(abs(a) <= tuning.LOGICAL_COEFFICIENT for a in row.a.values()) for row in self.rows)
        return (logic / len(self.rows) * (1 - with_costs * (len(self.objective.a) - 1) / self.m)) ** 2


class Restriction:
    """A `subproblem` without some of its fixed variables, and without the rows that its bounds imply.

    y_0 keeps its meaning. Each new column is derived from an old one and the bounds that fix the variables, so a proof
    about the smaller problem is one about the larger. `number` and `columns` take old variables and columns to new.
    """

    def __init__(self, larger: Subproblem, fixed: Set[int]) -> None:
        old, self._bounds = larger.variables, larger.bounds
        kept = [i for i in range(larger.m + 1) if i not in fixed]
        self.number = {i: new for new, i in enumerate(kept)}
        self.columns: dict[Column, Column] = {}
        continuous = {self.number[i] for i in old.continuous if i not in fixed}
        self._variables = Variables([old.original[i] for i in kept], continuous)

        rows = [self.column(row) for row in larger.rows if not larger.bounds.imply(row)]
        bounds = Bounds((bound := larger.bounds[side]) and self.column(bound) for i in kept for side in sides_of(i))
        removed = list(larger.removed)
        for i in fixed:
            if upper := larger.bounds.upper(i):
                removed[old.original[i]] = upper.c
        self.subproblem = Subproblem.of(self._variables, bounds, self.column(larger.objective), rows, tuple(removed))

    def column(self, column: Column) -> Column:
        """The column with the fixed variables' terms cancelled by their bounds."""
        if column not in self.columns:
            a, c, premises = {}, column.c, [(column, 1)]
            for i, x in column.a.items():
                if i in self.number:
                    a[self.number[i]] = x
                elif bound := self._bounds.minimizing(i, x):
                    premises.append((bound, abs(x)))
                    c += abs(x) * bound.c
            self.columns[column] = Column(self._variables.vector(a), c, Sum.of(premises))
        return self.columns[column]


def divided(column: Column, continuous: Set[int]) -> Column:
    """The column over its common factor, with the right side rounded down. A continuous term forbids rounding."""
    d = gcd(*column.a.values())
    if not continuous.isdisjoint(column.a):
        d = gcd(d, column.c)
    if d <= 1:
        return column
    a = {i: x // d for i, x in column.a.items()}
    return Column(numbered_like(column.a, a), column.c // d, Sum((column,), {0: 1}, d))


def normalized(form: DualForm) -> DualForm:
    """The form with each column `divided`. That also turns a row such as 2 y_i <= 7 into a bound."""
    return replace(form, columns=tuple(divided(column, form.continuous) for column in form.columns))
