"""A model as a reader gathers it, and the rules that the LP and MPS formats share."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from ...errors import Malformed, PastLimit, listing, quote
from .. import limits
from ..numerals import parse, show
from ..problem import Problem, Row, Sense
from ..ratios import likely_ratio

INFINITE_BOUND = 10**30
_INFINITE_TO_OTHERS = 10**20
OBJECTIVE_REST = "gomory_ref_rest"  # how to_lp names a part of an objective that the format has no place for
_HELPER = re.compile(f"~r_[0-9]+|Rg.+|{OBJECTIVE_REST}[0-9]*")  # GLPK, CPLEX and Gurobi give a range such a slack
ZERO, ONE = Fraction(0), Fraction(1)
_AS_DECIMAL = "a decimal is kept exact, though it looks like a rounded fraction, which --fractions would read"
_AS_FRACTION = "a decimal is read as the fraction that it looks like, which changes the model"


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


def is_infinity(word: str) -> bool:
    return word.lower() in ("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity")


def _reaches(value: Fraction, size: int) -> bool:
    top, bottom = value.as_integer_ratio()
    return abs(top) >= size * bottom


class Draft:
    """`line` is where the reader stands; errors and warnings are reported there."""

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

    def doubts(self, file: str) -> Iterator[str]:
        """One message for each rule that was warned of, at its first line."""
        for rule, places in self.warnings.items():
            names = list(dict.fromkeys(about for _, about in places if about))
            yield f"{file}, line {places[0][0]}: {rule}{': ' * bool(names)}{listing(names)}"

    def number(self, word: str) -> Fraction:
        if word not in self._numbers:
            value, self.number_lines[word] = parse(word), self.line
            ratio = None if value.denominator == 1 or "/" in word else likely_ratio(value)
            if ratio is not None:
                self.warn(_AS_FRACTION if self.fractions else _AS_DECIMAL, f"{word} for {show(ratio)}")
            self._numbers[word] = ratio if self.fractions and ratio is not None else value
        return self._numbers[word]

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            if len(self.variables) == limits.VARIABLES:
                raise PastLimit(f"the model is past the limit of {limits.VARIABLES:,} variables")
            self.variables[name] = Variable(len(self.variables), self.line)
        return self.variables[name]

    def bound(self, name: str, sense: str, word: str) -> None:
        """Record ``name sense word``, where the sense is one of < > =."""
        variable = self.variable(name)
        value = None if is_infinity(word) else self.number(word)
        if value is None or _reaches(value, INFINITE_BOUND):
            if sense != (">" if word.startswith("-") else "<"):
                raise Malformed(f"the bound {quote(word)} on {quote(name)} is infinite on the wrong side")
            if value is not None and abs(value) != INFINITE_BOUND:
                self.warn("a bound of 1e30 or more means infinity", name)
            value = None
        elif _reaches(value, _INFINITE_TO_OTHERS):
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
        for row in self.rows:
            if any(_reaches(end, _INFINITE_TO_OTHERS) for end in (row.lower, row.upper) if end is not None):
                self.warn("a right side of 1e20 or more is finite, though most solvers drop it", row.name, row.line)
        helpers = self._helpers()
        declared = [
            name for name, v in self.variables.items() if not v.integer and (name in helpers or not all_integer)
        ]
        as_written = self._built(declared) if helpers or (declared and not self._continuous()) else None
        for name, row in helpers.items():
            self._fold(name, row)
        self.rows = [row for row in self.rows if not (row.name.startswith(OBJECTIVE_REST) and _says_nothing(row))]
        continuous = self._continuous()
        if all_integer:
            for name in continuous:
                self.warn("every variable is made integer, which changes the model", name, self.variables[name].line)
        problem = self._built([] if all_integer else continuous)
        if as_written is not None:
            vars(problem)["as_written"] = as_written
        return problem

    def _built(self, continuous: list[str]) -> Problem:
        position = {variable.index: j for j, variable in enumerate(self.variables.values())}
        rows = [
            Row(row.name, tuple(sorted([(position[j], a) for j, a in row.terms.items() if a])), row.lower, row.upper)
            for row in self.rows
        ]
        return Problem(
            self.sense,
            [self.objective.get(j, ZERO) for j in position],
            rows,
            bounds=[(variable.lower, variable.upper) for variable in self.variables.values()],
            names=list(self.variables),
            constant=self.constant,
            continuous=continuous,
        )

    def _helpers(self) -> dict[str, DraftRow]:
        """The continuous variables that a writer added, each with the one equation that it stands in."""
        names = {v.index: name for name, v in self.variables.items() if not v.integer and _HELPER.fullmatch(name)}
        if not names:
            return {}
        uses = Counter(j for row in self.rows for j, a in row.terms.items() if j in names and a)
        helpers = {}
        for row in self.rows:
            own = [
                names[j]
                for j, a in row.terms.items()
                if uses.get(j) == 1 and a and (names[j][:2] != "Rg" or names[j] == f"Rg{row.name}")
            ]
            if own and row.lower is not None and row.lower == row.upper:
                helpers[own[0]] = row
        return helpers

    def _fold(self, name: str, row: DraftRow) -> None:
        """Solve ``a'y + k s = c`` for the helper s. Its bounds make the row a range, and its cost passes to y."""
        helper, c = self.variables.pop(name), row.lower or ZERO
        k = row.terms.pop(helper.index)
        if cost := self.objective.pop(helper.index, ZERO):
            self.constant += cost * c / k
            for j, a in row.terms.items():
                self.objective[j] = self.objective.get(j, ZERO) - cost * a / k
        ends = [None if end is None else c - k * end for end in (helper.lower, helper.upper)]
        row.lower, row.upper = ends if k < 0 else reversed(ends)

    def _continuous(self) -> list[str]:
        """None, if each is pinned to a whole number: PuLP and Pyomo write the constants of an integer model so."""
        pinned = {
            j
            for row in self.rows
            if len(row.terms) == 1 and row.lower is not None and row.lower == row.upper
            for j, a in row.terms.items()
            if a and (row.lower / a).denominator == 1
        }
        declared = {name: v for name, v in self.variables.items() if not v.integer}
        is_pinned = (
            v.index in pinned or (v.lower is not None and v.lower == v.upper and v.lower % 1 == 0)
            for v in declared.values()
        )
        return [] if all(is_pinned) else list(declared)


def _says_nothing(row: DraftRow) -> bool:
    return row.lower == row.upper and (row.lower is None or not (row.lower or any(row.terms.values())))
