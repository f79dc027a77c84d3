"""Which columns of a solver's solution belong to the model's variables.

The solver has read a file, which may have had more columns than the model: the helpers that `to_lp` puts last, or a
slack for each range. A slack is the last column too, or in an LP file it follows the variables of its row.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...model import ZERO, Problem, Row, violations
from ...model.formats.draft import HELPER
from ...model.formats.portable import column_names

_SLACK_ERROR = Fraction(1, 10**4)  # relative to its row's terms. An entry that is further off is no slack


def column_index(problem: Problem) -> dict[str, int | None]:
    """The variable that each name of a column stands for, as the model or `to_lp` has it. None is for a helper."""
    columns = (pair for mps in (True, False) for pair in enumerate(column_names(problem, mps=mps)))
    written = {name: j if j < len(problem.names) else None for j, name in columns}
    return {f"Rg{row.name}": None for row in problem.rows} | written | {name: j for j, name in enumerate(problem.names)}


def is_numbered_helper(name: object) -> bool:
    """Whether a name is that of a helper which, unlike `RgA`, does not say which row it belongs to."""
    return isinstance(name, str) and not name.startswith("Rg") and bool(HELPER.fullmatch(name))


def layouts(problem: Problem) -> list[Mapping[int, Row | None]]:
    """The helpers that a file of this model may have, by position. A slack comes with its range."""
    size, ranges = len(problem.names), list(filter(_is_range, problem.rows))
    of_to_lp = dict.fromkeys(range(size, len(column_names(problem))))
    return [{}, of_to_lp, _after_rows(problem), dict(enumerate(ranges, size))] if ranges or of_to_lp else [{}]


def own_positions(problem: Problem, entries: Sequence[Fraction], *, complete: bool = True) -> list[int] | None:
    """The position of each variable's entry, or None if the entries fit no layout.

    Entries that are not `complete` may go on with zeros. Of several layouts, that with the least violation is taken.
    """
    fitting = []
    for helpers in layouts(problem):
        count = len(problem.names) + len(helpers)
        padded, positions = [*entries, *[ZERO] * count], [k for k in range(count) if k not in helpers]
        point, is_as_long = [padded[k] for k in positions], count == len(entries) if complete else count >= len(entries)
        if is_as_long and all(_is_slack(padded[k], row, point) for k, row in helpers.items() if row):
            fitting.append((sum(abs(amount) for _, amount in violations(problem, point)), positions))
    return min(fitting)[1] if fitting else None


def _is_range(row: Row) -> bool:
    return row.lower is not None and row.upper is not None and row.lower != row.upper


def _after_rows(problem: Problem) -> dict[int, Row]:
    """The ranges by their slacks' positions in an LP file, where columns are numbered as they first come."""
    first_row = {j: k for k, row in reversed(list(enumerate(problem.rows))) for j, _ in row.terms}
    slacks, j = dict[int, Row](), 0
    for k, row in enumerate(problem.rows):
        while j < len(problem.names) and (problem.objective[j] or first_row.get(j, 0) <= k):
            j += 1
        if _is_range(row):
            slacks[j + len(slacks)] = row
    return slacks


def _is_slack(value: Fraction, row: Row, point: Sequence[Fraction]) -> bool:
    """Whether a value is about the distance from a point to either side of a row."""
    error = _SLACK_ERROR * (1 + sum(abs(a * point[j]) for j, a in row.terms))
    return any(abs(abs(row.at(point) - end) - abs(value)) <= error for end in (row.lower, row.upper) if end is not None)
