"""`Draft`, the model that a reader fills in, with the rules that the LP and MPS formats share."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ...errors import Malformed, quote
from ..limits import require_variables
from ..numerals import parse
from ..problem import ZERO, Problem, Row, Sense
from ..ratios import likely_ratio

INFINITE_BOUND, INFINITE_TO_OTHERS = 10**30, 10**20
OBJECTIVE_REST = "gomory_ref_rest"  # how to_lp names a part of an objective that the format has no place for
HELPER = re.compile(f"~r_[0-9]+|Rg.+|{OBJECTIVE_REST}[0-9]*")  # GLPK, CPLEX and Gurobi give a range such a slack


@dataclass(slots=True)
class Variable:
    index: int
    line: int
    integer: bool = False
    lower: Fraction | None = ZERO
    upper: Fraction | None = None
    lower_given: bool = False
    upper_given: bool = False


@dataclass(slots=True)
class DraftRow:
    name: str
    line: int
    terms: dict[int, Fraction] = field(default_factory=dict)
    lower: Fraction | None = None
    upper: Fraction | None = None
    constant: Fraction = ZERO  # that stood among its terms, and has been taken off the sides


def is_infinity(word: str) -> bool:
    return word.lower() in ("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity")


def reaches(value: Fraction, size: int) -> bool:
    top, bottom = value.as_integer_ratio()
    return abs(top) >= size * bottom


class Draft:
    """A model that is being read. `line` is where the reader stands, and errors and warnings are placed there."""

    def __init__(self, fractions: bool) -> None:
        self.fractions = fractions
        self.line = 1
        self.sense = Sense.MIN
        self.objective: dict[int, Fraction] = {}
        self.constant = ZERO
        self.rows: list[DraftRow] = []
        self.variables: dict[str, Variable] = {}
        self.warnings: dict[str, list[tuple[int, str]]] = {}
        self.number_lines: dict[str, int] = {}  # where each number first stands
        self._numbers: dict[str, Fraction] = {}

    def warn(self, rule: str, name: str = "", line: int | None = None) -> None:
        self.warnings.setdefault(rule, []).append((line or self.line, name))

    def number(self, word: str) -> Fraction:
        if word not in self._numbers:
            value, self.number_lines[word] = parse(word), self.line
            ratio = likely_ratio(value) if self.fractions and "/" not in word else None
            self._numbers[word] = value if ratio is None else ratio
        return self._numbers[word]

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            require_variables(len(self.variables) + 1)
            self.variables[name] = Variable(len(self.variables), self.line)
        return self.variables[name]

    def bound(self, name: str, sense: str, word: str) -> None:
        """Record ``name sense word``, where the sense is one of < > =."""
        variable = self.variable(name)
        value = None if is_infinity(word) else self.number(word)
        if value is None or reaches(value, INFINITE_BOUND):
            if sense != (">" if word.startswith("-") else "<"):
                raise Malformed(f"the bound {quote(word)} on {quote(name)} is infinite on the wrong side")
            if value is not None and abs(value) != INFINITE_BOUND:
                self.warn("a bound of 1e30 or more means infinity", name)
            value = None
        if value is not None and reaches(value, INFINITE_TO_OTHERS):
            self.warn("a bound below 1e30 is finite, though HiGHS and SCIP take one of 1e20 for infinity", name)
        new_lower = sense in ">=" and variable.lower_given and variable.lower not in (None, value)
        new_upper = sense in "<=" and variable.upper_given and variable.upper not in (None, value)
        if new_lower or new_upper:
            self.warn("a bound is given twice, and the last one counts", name)
        if sense in ">=":
            variable.lower, variable.lower_given = value, True
        if sense in "<=":
            variable.upper, variable.upper_given = value, True

    def problem(self, all_integer: bool) -> Problem:
        """The model, with each helper folded into its equation. The draft stays as it is."""
        rows, costs, constant, helpers = list(self.rows), dict(self.objective), self.constant, self.helpers()
        for name, k in helpers.items():
            rows[k], shift = _folded(self.variables[name], rows[k], costs)
            constant += shift
        kept = {name: v for name, v in self.variables.items() if name not in helpers}
        position = {v.index: j for j, v in enumerate(kept.values())}
        problem = Problem(
            self.sense,
            {position[j]: b for j, b in costs.items() if b},
            [
                Row(row.name, tuple([(position[j], a) for j, a in row.terms.items() if a]), row.lower, row.upper)
                for row in rows
                if not (row.name.startswith(OBJECTIVE_REST) and _says_nothing(row))
            ],
            bounds=[(v.lower, v.upper) for v in kept.values()],
            names=list(kept),
            constant=constant,
            continuous=[position[v.index] for v in kept.values() if not v.integer],
        )
        if problem.continuous and pinned(problem).issuperset(problem.continuous):
            return replace(problem, continuous=())
        for name in (problem.names[j] for j in problem.continuous if all_integer):
            self.warn("every variable is made integer, which changes the model", name, kept[name].line)
        return replace(problem, continuous=()) if all_integer else problem

    def helpers(self) -> dict[str, int]:
        """The continuous variables named as a writer's own, each with its one equation. A slack has no cost."""
        names = {v.index: name for name, v in self.variables.items() if not v.integer and HELPER.fullmatch(name)}
        names = {j: name for j, name in names.items() if name.startswith(OBJECTIVE_REST) or not self.objective.get(j)}
        rows = self.rows if names else []
        uses = Counter(j for row in rows for j, a in row.terms.items() if j in names and a)
        helpers = {}
        for k, row in enumerate(rows):
            own = [names[j] for j, a in row.terms.items() if uses.get(j) == 1 and a]
            own = [name for name in own if not name.startswith("Rg") or name == f"Rg{row.name}"]
            if own and row.lower is not None and row.lower == row.upper:
                helpers[own[0]] = k
        return helpers


def _folded(helper: Variable, row: DraftRow, costs: dict[int, Fraction]) -> tuple[DraftRow, Fraction]:
    """Solve ``a'y + k s = c`` for the helper s. Its bounds make the row a range, and its cost passes to y's `costs`.

    Returns that row, and what the objective's constant gains.
    """
    terms, c, cost = dict(row.terms), row.lower or ZERO, costs.pop(helper.index, ZERO)
    k = terms.pop(helper.index)
    for j, a in terms.items():
        costs[j] = costs.get(j, ZERO) - cost * a / k
    ends = [None if end is None else c - k * end for end in (helper.lower, helper.upper)]
    return DraftRow(row.name, row.line, terms, *(ends if k < 0 else reversed(ends))), cost * c / k


def _says_nothing(row: DraftRow) -> bool:
    return row.lower == row.upper and (row.lower is None or not (row.lower or any(row.terms.values())))


def pinned(problem: Problem) -> set[int]:
    """The variables that a bound or an equation fixes at a whole number. PuLP and Pyomo write a constant as one."""
    equations = (row for row in problem.rows if len(row.terms) == 1 and row.lower == row.upper)
    by_rows = {j for row in equations for j, a in row.terms if row.lower is not None and row.lower % a == 0}
    return by_rows | {j for j, (low, high) in enumerate(problem.bounds) if low is not None and low == high == low // 1}
