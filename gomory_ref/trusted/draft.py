"""A model as a reader gathers it, and the rules that the LP and MPS formats share."""

import re
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from . import limits
from .errors import Malformed, PastLimit, quote
from .numerals import parse
from .problem import Problem, Row

INFINITE_BOUND = 10**30
_RANGE_VARIABLE = re.compile(r"~r_[0-9]+|Rg.+")  # how GLPK and CPLEX name the slack of a range in an LP file
ZERO, ONE = Fraction(0), Fraction(1)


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
    terms: dict[int, Fraction] = field(default_factory=dict)
    lower: Fraction | None = None
    upper: Fraction | None = None


def is_infinity(word: str) -> bool:
    return word.lower() in ("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity")


class Draft:
    """`line` is where the reader stands; errors and warnings are reported there."""

    def __init__(self) -> None:
        self.line = 1
        self.sense = "min"
        self.objective: dict[int, Fraction] = {}
        self.constant = ZERO
        self.rows: list[DraftRow] = []
        self.variables: dict[str, Variable] = {}
        self.warnings: dict[str, list[tuple[int, str]]] = {}
        self._numbers: dict[str, Fraction] = {}

    def warn(self, rule: str, name: str = "", line: int | None = None) -> None:
        self.warnings.setdefault(rule, []).append((line or self.line, name))

    def number(self, word: str) -> Fraction:
        if word not in self._numbers:
            self._numbers[word] = parse(word)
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
        if value is None or abs(value.numerator) >= INFINITE_BOUND * value.denominator:
            if sense != (">" if word.startswith("-") else "<"):
                raise Malformed(f"the bound {quote(word)} on {quote(name)} is infinite on the wrong side")
            if value is not None and abs(value) != INFINITE_BOUND:
                self.warn("a bound of 1e30 or more means infinity", name)
            value = None
        elif abs(value.numerator) >= 10**20 * value.denominator:
            self.warn("a bound below 1e30 is finite, though HiGHS and SCIP take one of 1e20 for infinity", name)
        earlier = [(">", variable.lower_given, variable.lower), ("<", variable.upper_given, variable.upper)]
        if any(sense in (side, "=") and given and old not in (None, value) for side, given, old in earlier):
            self.warn("a bound is given twice, and the last one counts, as in CPLEX", name)
        if sense in ">=":
            variable.lower, variable.lower_given = value, True
        if sense in "<=":
            variable.upper, variable.upper_given = value, True

    def problem(self, all_integer: bool) -> Problem:
        self._fold_ranges()
        continuous = self._continuous()
        if all_integer:
            for name in continuous:
                self.warn("every variable is made integer, which changes the model", name, self.variables[name].line)
        position = {variable.index: j for j, variable in enumerate(self.variables.values())}
        rows = [
            Row(row.name, tuple((position[j], a) for j, a in row.terms.items()), row.lower, row.upper)
            for row in self.rows
        ]
        return Problem(
            self.sense,
            [self.objective.get(j, ZERO) for j in position],
            rows,
            bounds=[(variable.lower, variable.upper) for variable in self.variables.values()],
            names=list(self.variables),
            constant=self.constant,
            continuous=() if all_integer else continuous,
        )

    def _fold_ranges(self) -> None:
        """Turn ``a'y - s = c``, with s a continuous range variable used nowhere else, back into a range."""
        slacks = {
            v.index: name for name, v in self.variables.items() if not v.integer and _RANGE_VARIABLE.fullmatch(name)
        }
        uses = Counter(j for row in self.rows for j in row.terms if j in slacks)
        for row in self.rows:
            for j in [j for j in row.terms if uses.get(j) == 1 and not self.objective.get(j)]:
                own = slacks[j].startswith("~") or slacks[j] == f"Rg{row.name}"
                if own and row.lower is not None and row.lower == row.upper and row.terms[j] == -1:
                    slack, c = self.variables.pop(slacks[j]), row.lower
                    del row.terms[j]
                    row.lower, row.upper = (None if end is None else c + end for end in (slack.lower, slack.upper))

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
        pinned |= {
            v.index for v in declared.values() if v.lower is not None and v.lower == v.upper and v.lower % 1 == 0
        }
        return [] if all(v.index in pinned for v in declared.values()) else list(declared)


def listing(names: list[str]) -> str:
    return ", ".join(map(quote, names[:5])) + (f" and {len(names) - 5:,} more" if len(names) > 5 else "")
