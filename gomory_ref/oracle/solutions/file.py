"""What the reader of each format gathers, and how a file's columns are found in the model."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from ...answers import Status
from ...errors import Malformed, quote
from ...model import Problem, parse
from .columns import column_index, is_numbered_helper, layouts, own_positions

_NO_RESULT = (
    r"difficulties|unknown|no integer solution"  # CBC, and some of these also HiGHS, SCIP and CPLEX
    r"|^(not set|empty|\w+ error)$"  # HiGHS
    r"|relaxed|relaxation is unbounded|face unbounded|feasopt"  # CPLEX
)


class NoClaim(Malformed):
    """The solver gave up, or stopped before it had a point."""


class NoOptimum(Malformed):
    """The solver says only that the model is infeasible or unbounded."""


class Misreading(Enum):
    """How a model's file can make a solver state another value for the right point."""

    NO_CONSTANT = "leaves out the objective's constant"
    OPPOSITE_CONSTANT = "has the opposite of the objective's constant"
    OPPOSITE = "has the opposite sign"


@dataclass(frozen=True, slots=True)
class Stated:
    """A solver's claim, with the objective `value` as printed. The status `limit` claims only a feasible point.

    The point was printed to `digits` significant digits, and the value to `value_digits`. None means all of them.
    The solver may have had one of the `misreadings` of the objective.
    """

    status: Status
    point: tuple[Fraction, ...] | None = None
    value: str | None = None
    digits: int | None = None
    value_digits: int | None = None
    misreadings: tuple[Misreading, ...] = ()


class File:
    """A solution file that is being read. Iteration gives the lines that are not blank, and moves `line`."""

    def __init__(self, problem: Problem, lines: list[str], *, is_dense: bool) -> None:
        self.problem, self.lines, self.line = problem, lines, 1
        self.is_dense = is_dense  # whether a point has to give its zeros too
        self.status = Status.OPTIMAL
        self.value: str | None = None
        self.listed = False  # whether the file holds a point, which may have no entry but zeros
        self.count: int | None = None  # of the solver's columns, which tells what their positions mean
        self._words: dict[int, str] = {}  # by variable, or in a file without names by column
        self._has_names = True
        most_columns = len(problem.names) + max(map(len, layouts(problem)))
        self._index: dict[str | int, int | None] = {k: k for k in range(most_columns)}
        self._index.update(column_index(problem).items())
        for space in ("_", "", " "):
            self._index |= {name.replace(" ", space): j for j, name in enumerate(problem.names)}

    def __iter__(self) -> Iterator[str]:
        for self.line, line in enumerate(self.lines, 1):  # noqa: B020
            if line.strip():
                yield line.strip()

    def knows(self, column: str | int) -> bool:
        return column in self._index or is_numbered_helper(column)

    def say(self, status: str) -> None:
        """Take a status in a solver's own words. Any that is not named here is a limit, and claims a feasible point."""
        words = status.strip().lower()
        if re.search(_NO_RESULT, words):
            raise NoClaim(f"the status {quote(status.strip())} states no result, so there is nothing to audit")
        if "unbounded" in words and "infeasible" in words:
            raise NoOptimum("'infeasible or unbounded' is not one claim; audit each with --status")
        if re.search("infeasible|integer empty|no primal feasible", words):
            self.status = Status.INFEASIBLE
        elif "unbounded" in words:
            self.status = Status.UNBOUNDED
        elif not re.search(r"(?<!non-)(?<!not )(?<!sub)(?<!sub-)optimal", words):
            self.status = Status.LIMIT

    def objective(self, word: str) -> None:
        if self.status in (Status.OPTIMAL, Status.LIMIT):
            parse(word)
            self.value = word

    def put(self, column: str | int, word: str) -> None:
        """The value of a column, by its name or position."""
        parse(word)
        self.listed, self._has_names = True, isinstance(column, str)
        shown = quote(column) if isinstance(column, str) else column + 1
        if isinstance(column, str) and not self.knows(column):
            column = column.replace(" ", "_")  # Gurobi's model files have _ where its JSON has a space
        if not self.knows(column):
            raise Malformed(f"the model has no variable {shown}")
        if (j := self._index.get(column)) in self._words:
            raise Malformed(f"the variable {shown} is given twice")
        if j is not None:
            self._words[j] = word

    def _by_variable(self) -> dict[int, str]:
        """Each variable's word. In a file without names, some columns may be helpers."""
        if self._has_names:
            return self._words
        size, count = len(self.problem.names), max(self._words) + 1
        entries = [parse(self._words.get(k, "0")) for k in range(count)]
        positions = own_positions(self.problem, entries, complete=count == self.count)
        if positions is None and count > size:
            raise Malformed(f"the model has no variable {size + 1}")
        return {j: self._words[k] for j, k in enumerate(positions or range(size)) if k in self._words}

    def stated(self, digits: int | None, value_digits: int | None, misreadings: tuple[Misreading, ...]) -> Stated:
        """The file's claim. A variable that is left out is 0, and digits beyond the format's are taken to count."""
        given = self._by_variable()
        missing = [name for j, name in enumerate(self.problem.names) if j not in given]
        if self.is_dense and self.listed and missing:
            raise Malformed(f"there is no value for {quote(missing[0])}; is the file truncated, or of another model?")
        if self.status in (Status.INFEASIBLE, Status.UNBOUNDED):
            return Stated(self.status)
        if not self.listed:
            raise NoClaim("the file holds no point, and says neither infeasible nor unbounded")
        if (j := self._index.get("Constant")) is not None and self.problem.bounds[j] == (Fraction(1), Fraction(1)):
            given.setdefault(j, "1")  # Gurobi and OR-Tools have this variable only in their LP files
        words = [given.get(j, "0") for j in range(len(self.problem.names))]
        digits = digits and max([digits, *map(_digits_shown, words)])
        value_digits = value_digits and max(value_digits, _digits_shown(self.value or ""))
        return Stated(self.status, tuple(map(parse, words)), self.value, digits, value_digits, misreadings)


def _digits_shown(word: str) -> int:
    """The significant digits of a printed number, up to those of a double."""
    mantissa = re.split("[eEdD]", word)[0]
    return min(len(re.sub("[^0-9]", "", mantissa).lstrip("0")), 16)
