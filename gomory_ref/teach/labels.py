"""What the variables and the inequalities of a run are called."""

from collections.abc import Sequence

from ..model import Problem, Sense, show
from ..solver.reduction.recession import Reduction
from ..sparse import Column, Given, Inequality, Sum, statement
from .render import Math, Name, linear, math


class Labels:
    """The names in one run. `variables` starts with what is maximized: z, or w for minus a minimized objective.

    If its `reduction` has new variables, they are y1, y2 and so on. A slack's name comes from its row, and a cut's from
    its number, so neither changes in the course of a run.
    """

    def __init__(self, problem: Problem, reduction: Reduction, cuts: Sequence[Column] = ()) -> None:
        self.reduction, self.form = reduction, (form := reduction.form)
        names = list(problem.names) if reduction.change is None else [f"y{j}" for j in range(1, form.m + 1)]
        self.model_names, self._taken = problem.names, set(names)
        self._statement = list(statement(problem))
        self.variables = [self._unique("z" if problem.sense is Sense.MAX else "w"), *names]
        self.numbers = {column: j for j, column in enumerate((form.objective, *form.columns, *cuts))}
        self.origins = {form.objective: "objective"} | {column: self._origin(column) for column in form.columns}
        self.origins |= {column: f"cut {k}" for k, column in enumerate(cuts, 1)}
        self.slacks = {column: self._unique(f"s_{self._stem(column)}") for column in form.columns}
        self.slacks |= {column: self._unique(f"s_cut{k}") for k, column in enumerate(cuts, 1)}

    def _unique(self, name: str) -> str:
        while name in self._taken:
            name += "'"
        self._taken.add(name)
        return name

    def _origin(self, column: Column) -> str:
        why = column.why
        if isinstance(why, Sum) and len(why.columns) == 1:
            return f"{self._origin(why.columns[0])}, divided by {show(why.d)} and rounded"
        if not isinstance(why, Given):
            return "implied by the other inequalities"
        row, _, is_bound, rhs, _ = self._statement[why.constraint]
        return f"{row.name} {'≤' if why.scale > 0 else '≥'} {show(rhs)}" if is_bound else row.name

    def _stem(self, column: Column) -> str:
        if not isinstance(column.why, Given):
            return "implied"
        row, _, is_bound, _, _ = self._statement[column.why.constraint]
        two_sided = is_bound or (row.lower is not None and row.upper is not None)
        return row.name + ("_max" if column.why.scale > 0 else "_min") * two_sided

    def numbered(self) -> dict[Column, str]:
        """Each column's number with its origin, as a label for its line in a picture."""
        return {column: f"{j}: {self.origins[column]}" for column, j in self.numbers.items()}

    def paper_name(self, i: int) -> str:
        """y_i as plain text, for a button or an axis, with the model's name for it if that is another."""
        symbol = Name(f"y{i}").plain()
        name = Name(self.model_names[i - 1]).plain() if i else symbol
        return symbol if name == symbol else f"{symbol} ({name})"

    def terms(self, column: Inequality) -> list[tuple[Name, int]]:
        return [(Name(self.variables[i]), a) for i, a in sorted(column.a.items())]

    def inequality(self, column: Inequality) -> Math:
        return math(linear(self.terms(column)), "<=", column.c)
