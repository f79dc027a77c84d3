"""A whole run as one certificate: the records of theorems.py, judged together against the model's A, b and c.

A record speaks only of its own numbers, and `outcome` ties them to the model. Coq proves that what it concludes is
true, whoever made the records, and that it accepts those of the reference. docs/proofs.md gives the scope.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor

from .assertions import Record, inequalities
from .reference import Integers, lex_P
from .theorems import Inequality, Infeasibility, Optimum, Validity, slack


@dataclass(frozen=True, slots=True)
class Outcome:
    """The lexicographically greatest optimum of max y'b, y'A <= c', y integer, or None if there is no integer point."""

    point: Integers | None


def is_among(column: Inequality, known: Sequence[Inequality]) -> bool:
    a, c = column
    return any(c == cost and tuple(a) == tuple(left) for left, cost in known)


def are_known(columns: Sequence[Inequality], m: int, known: Sequence[Inequality]) -> bool:
    """Whether these are m of the known columns."""
    return len(columns) == m and all(is_among(column, known) for column in columns)


def valid_columns(given: Sequence[Inequality], m: int, records: Sequence[Record]) -> Sequence[Inequality]:
    """The given columns, and each cut that a `Validity` derives from those and earlier such cuts.

    A side problem's cuts rest on other columns, and so are left out. The latest cut comes first, to be found soonest.
    """
    cuts: Sequence[Inequality] = []
    for record in records:
        match record:
            case Validity():
                if are_known(record.basic, m, [*given, *cuts]):
                    cuts = [record.cut, *cuts]
    return [*given, *cuts]


def outcome(A: Sequence[Integers], b: Integers, c: Integers, records: Sequence[Record]) -> Outcome | None:
    """What the records show of the model, or None if they do not settle it. The last one is the conclusion."""
    if not records or not all(record.holds() for record in records):
        return None
    given, m = inequalities(lex_P(A, b, c)), len(b) + 1
    valid = valid_columns(given, m, records)
    last = records[-1]
    match last:
        case Optimum():
            if not are_known([last.columns[j] for j in last.beta], m, valid):
                return None
            if all(slack(last.ybar, column) >= 0 for column in given):
                return Outcome([floor(last.ybar[i + 1]) for i in range(len(b))])
        case Infeasibility():
            if are_known(last.basic, m, valid) and is_among(last.entering, valid):
                return Outcome(None)
    return None
