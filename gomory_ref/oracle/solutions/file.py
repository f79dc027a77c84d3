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
    point: tuple[Fraction, ...] | None
    value: str | None
    digits: int | None = None
    value_digits: int | None = None
    misreadings: tuple[Misreading, ...] = ()


class File:
    """A solution file that is being read. Iteration gives the lines that are not blank, and moves `line`."""

    def __init__(self, problem: Problem, lines: list[str]) -> None:
        self.problem, self.lines, self.line = problem, lines, 1
        self.status = Status.OPTIMAL
        self.value: str | None = None
        self.misreadings: tuple[Misreading, ...] = ()
        self.listed = False  # whether the file holds a point, which may have no entry but zeros
        self._words: dict[int, str] = {}
        self._by_position: dict[int, str] = {}  # the words of a file without names
        self._count: int | None = None
        self._index, self._most_columns = column_index(problem), len(problem.names) + max(map(len, layouts(problem)))
        for space in ("_", "", " "):
            self._index |= {name.replace(" ", space): j for j, name in enumerate(problem.names)}

    def __iter__(self) -> Iterator[str]:
        for self.line, line in enumerate(self.lines, 1):  # noqa: B020
            if line.strip():
                yield line.strip()

    def expect(self, count: int) -> None:
        """The solver had this many columns, which tells what their positions mean."""
        self._count = count

    def knows(self, name: str) -> bool:
        return name in self._index or is_numbered_helper(name)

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
        self.listed = True
        if isinstance(column, int):
            if not 0 <= column < self._most_columns:
                raise Malformed(f"the model has no variable {column + 1}")
            if column in self._by_position:
                raise Malformed(f"variable {column + 1} is given twice")
            self._by_position[column] = word
        elif (j := self._variable(column)) in self._words:
            raise Malformed(f"the variable {quote(self.problem.names[j])} is given twice")
        elif j is not None:
            self._words[j] = word

    def _variable(self, column: str) -> int | None:
        for name in (column, column.replace(" ", "_")):  # Gurobi's model files have _ where its JSON has a space
            if name in self._index:
                return self._index[name]
        if not is_numbered_helper(column):
            raise Malformed(f"the model has no variable {quote(column)}")
        return None

    def _place_columns(self) -> None:
        """Give each variable its word from a file without names."""
        if words := self._by_position:
            size, count = len(self.problem.names), max(words) + 1
            entries = [parse(words.get(k, "0")) for k in range(count)]
            positions = own_positions(self.problem, entries, complete=count == self._count)
            if positions is None and count > size:
                raise Malformed(f"the model has no variable {size + 1}")
            self._words = {j: words[k] for j, k in enumerate(positions or range(size)) if k in words}

    def require_all(self) -> None:
        self._place_columns()
        missing = [name for j, name in enumerate(self.problem.names) if j not in self._words]
        if self.listed and missing:
            raise Malformed(f"there is no value for {quote(missing[0])}; is the file truncated, or of another model?")

    def stated(self, digits: int | None, value_digits: int | None) -> Stated:
        """The file's claim. A variable that is left out is 0, and digits beyond the format's are taken to count."""
        if self.status in (Status.INFEASIBLE, Status.UNBOUNDED):
            return Stated(self.status, None, None)
        self._place_columns()
        if not self.listed:
            raise NoClaim("the file holds no point, and says neither infeasible nor unbounded")
        if (j := self._index.get("Constant")) is not None and self.problem.bounds[j] == (Fraction(1), Fraction(1)):
            self._words.setdefault(j, "1")  # Gurobi and OR-Tools have this variable only in their LP files
        words = [self._words.get(j, "0") for j in range(len(self.problem.names))]
        digits = digits and max([digits, *map(_digits_shown, words)])
        value_digits = value_digits and max(value_digits, _digits_shown(self.value or ""))
        return Stated(self.status, tuple(map(parse, words)), self.value, digits, value_digits, self.misreadings)


def _digits_shown(word: str) -> int:
    """The significant digits of a printed number, up to those of a double."""
    mantissa = re.split("[eEdD]", word)[0]
    return min(len(re.sub("[^0-9]", "", mantissa).lstrip("0")), 16)
