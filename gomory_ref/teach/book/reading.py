"""Read a model for a lesson: an LP or MPS file as `read` does, and anything else as a book prints it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...errors import InputError, Malformed, listing, quote
from ...model import Problem, Sense
from ...model.formats.doubts import report
from ...model.formats.draft import Draft, DraftRow
from ...model.formats.reader import read_text as read_file
from ..overview import abridged
from ..render import Block, Line, Math, Name, Words, linear, math, say, with_commas
from .parser import Comparison, Linear, Objective, Parser, Property, Statement
from .tokens import tidied

_FILE = re.compile(
    r"\A\s*(?:[\\*]|/[*/]|NAME\b|ROWS\b|OBJSENSE)"  # it starts with a comment, or as an MPS file
    r"|(?:^|\s)end(?:ata)?[ \t]*(?:\\.*)?$|^[ \t]*(?:bounds|generals?)[ \t]*$",  # it has an LP file's End or sections
    re.IGNORECASE | re.MULTILINE,
)
_NAMED_OBJECTIVE = re.compile(r"\A\s*(?:max|min)\S*\s+\w+\s*=", re.IGNORECASE)  # no LP file has one
_STOPS_SHORT = re.compile(r"(?:[-=]|(?<![Zℤ_^0-9n])\+|\s\+|\band|^(?i:max|min)[a-zA-Z]*[.:]?)$")
_GOES_ON = re.compile(r"[+=<>]|(?:for |\()[ij] ?=|[ij] ?= ?[0-9]+,")
_IN_WORDS = {"natural": "nonnegative integer"}


@dataclass(frozen=True, slots=True)
class Reading:
    """A model, with the blocks that show `how` it was read. A file in a standard format has none."""

    problem: Problem
    how: Sequence[Block] = ()

    def require_integers(self) -> None:
        """Refuse continuous variables, with the remedy that suits how the model is written."""
        if names := [self.problem.names[j] for j in self.problem.continuous]:
            remedy = "add a line such as 'x1, x2 integer'" if self.how else "list them under General"
            raise InputError(f"a lesson needs integer variables, and these are not: {listing(names)}; {remedy}")


def read_text(name: str, text: str, *, all_integer: bool = False, fractions: bool = False) -> Reading:
    """Read a model as a file, or else as a book's. An LP file has to close with End, so the two are not confused."""
    try:
        return Reading(read_file(name, text, all_integer=all_integer, fractions=fractions))
    except InputError:
        if _FILE.search(re.sub("#.*", "", text)) and not _NAMED_OBJECTIVE.match(text):
            raise
    book = _Book(Draft(fractions))
    try:
        problem = book.problem(text, all_integer)
    except InputError as error:
        raise InputError(f"{name}, line {book.draft.line}: {error}") from None
    report(name, text, book.draft, problem)
    opening = say("The model is in neither LP nor MPS format, so it was read as a book prints it. Please check this:")
    return Reading(problem, [opening, *abridged(["line", "typed", "read as"], book.told, "statements")])


class _Book:
    """Enters each statement in a draft, and keeps a row for the table of how it was read."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.told = draft, list[Line]()
        self.objective: Objective | None = None
        self.signed: set[str] = set()  # the variables of which a sign, a bound or "free" has been said
        self.free: set[str] = set()

    def problem(self, text: str, all_integer: bool) -> Problem:
        draft, parser = self.draft, Parser(self.draft)
        for draft.line, line in _joined(text):
            readings = self.enter_all(parser.line(line))
            for k, reading in enumerate(readings):
                self.told.append(["" if k else str(draft.line), "" if k else line, reading])
        if self.objective is None:
            raise Malformed("there is no objective: a model starts with max or min")
        if self.objective.name in draft.variables:
            raise Malformed(f"{quote(self.objective.name)} names the objective, so it cannot be a variable too")
        stems = Counter(name.rstrip("0123456789") for name in draft.variables)
        for name, variable in draft.variables.items():
            variable.lower = variable.lower if variable.lower_given else None
            if parser.mentions[name] == 1 and stems[name.rstrip("0123456789")] == 1:
                draft.warn("a name stands only once, and is taken for a variable", name, variable.line)
            if name not in self.signed:
                draft.warn("no sign is given, so this variable may be negative", name, variable.line)
        if all(re.fullmatch("[^0-9]+[0-9]{1,9}", name) for name in draft.variables):
            draft.variables = {name: draft.variables[name] for name in _by_index(list(draft.variables))}
        return draft.problem(all_integer)

    def enter_all(self, statements: Sequence[Statement]) -> list[Math]:
        """Enter a line's statements, and say how each is read. Variables with the same property share an entry."""
        readings: list[Math] = []
        having: dict[str, list[str]] = {}
        for statement in map(_with_sign, statements):
            if isinstance(statement, Objective):
                readings.append(self.enter_objective(statement))
            elif self.objective is None:
                raise Malformed("a model starts with its objective, after max or min")
            elif isinstance(statement, Comparison):
                readings.append(self.enter_row(statement))
            else:
                self.enter_property(statement)
                having.setdefault(statement.kind, []).append(statement.variable)
        for kind, names in having.items():
            readings.append(math(with_commas(map(Name, names)), Words(_IN_WORDS.get(kind, kind))))
        return readings

    def enter_objective(self, objective: Objective) -> Math:
        if self.objective is not None:
            raise Malformed("there is a second objective")
        self.objective, self.draft.sense = objective, Sense(objective.sense)
        self.draft.objective, self.draft.constant = self.numbered(objective.terms)
        return math(objective.sense, linear((Name(name) if name else "", a) for name, a in objective.terms.items()))

    def enter_row(self, row: Comparison) -> Math:
        terms, constant = self.numbered(row.terms)
        if not terms:
            raise Malformed("a constraint has no variable")
        name = row.name or f"c{len(self.draft.rows) + 1}"
        if any(name == other.name for other in self.draft.rows):
            self.draft.warn("two rows have the same name", name)
        lower, upper = (None if row.relation == other else -constant for other in ("<=", ">="))
        self.draft.rows.append(DraftRow(name, self.draft.line, terms, lower, upper))
        variables = [variable for variable in row.terms if variable]
        if len(variables) == 1 and (row.relation != "<=" or constant >= 0):
            self.signed.update(variables)
        left = linear((Name(variable), row.terms[variable]) for variable in variables)
        return math(Words(f"{name}:"), left, row.relation, -constant)

    def enter_property(self, stated: Property) -> None:
        name, kind, variable = stated.variable, stated.kind, self.draft.variables[stated.variable]
        variable.integer |= kind in ("integer", "natural", "binary")
        if kind in ("nonnegative", "natural", "binary"):
            variable.lower_given = True
        if kind == "binary":
            variable.upper = Fraction(1)
        if kind != "integer":
            self.signed.add(name)
        if kind == "free":
            self.free.add(name)
        if name in self.free and variable.lower_given:
            raise Malformed(f"{quote(name)} is called free, but is also at least 0")

    def numbered(self, terms: Linear) -> tuple[dict[int, Fraction], Fraction]:
        """The coefficients by the variables' numbers, and the constant."""
        return {self.draft.variables[name].index: a for name, a in terms.items() if name}, terms.get("", Fraction(0))


def _with_sign(statement: Statement) -> Statement:
    """A statement, with x >= 0 turned into a property. As in a book's tableau, only other comparisons are rows."""
    if not isinstance(statement, Comparison):
        return statement
    terms = {name: a for name, a in statement.terms.items() if a}
    is_sign = statement.relation == ">=" and list(terms.values()) == [1] and "" not in terms
    return Property(next(iter(terms)), "nonnegative") if is_sign else statement


def _by_index(names: Sequence[str]) -> list[str]:
    """The names in the order x1, x2 and so on, as a book has its columns, whichever the objective leaves out."""
    stems = [name.rstrip("0123456789") for name in names]
    place = {name: (stems.index(stem), int(name[len(stem) :])) for name, stem in zip(names, stems, strict=True)}
    return sorted(names, key=place.__getitem__)


def _joined(text: str) -> list[tuple[int, str]]:
    """The lines with their numbers. One that stops at a sign, or is followed by one that starts with +, goes on."""
    lines: list[tuple[int, str]] = []
    for number, typed in enumerate(text.split("\n"), 1):
        if not (line := tidied(typed)):
            continue
        if lines and (_STOPS_SHORT.search(lines[-1][1]) or _GOES_ON.match(line)):
            lines[-1] = lines[-1][0], f"{lines[-1][1]} {line}"
        else:
            lines.append((number, line))
    return lines
