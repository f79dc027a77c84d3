"""Tell a model, its dual form and an answer."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..result import Result
from ..sparse.columns import Column, Given, Sum
from ..sparse.dual_form import DualForm
from ..statement import statement
from ..trusted.checker import Status
from ..trusted.numerals import show
from ..trusted.problem import Problem, Row, bound_rows, integer_variables
from .document import Block, Display, Line, Math, Table, linear, math, say
from .reasons import inequality

_ROWS = 24


def abridged(head: Sequence[str | Math], rows: Sequence[Sequence[str | Math]], what: str) -> list[Block]:
    if len(rows) <= _ROWS:
        return [Table(head, rows)] if rows else []
    table = Table(head, [*rows[: _ROWS - 5], ["…"] * len(head), *rows[-4:]])
    return [table, say(f"Abridged: {len(rows) - _ROWS + 1} of the {len(rows)} {what} are left out.")]


def _sum(terms: Iterable[tuple[int, Fraction]], constant: Fraction = Fraction(0)) -> Math:
    return linear([*((f"y_{j + 1}", a) for j, a in terms), ("", constant)])


def _row(row: Row, domain: str = "in ZZ") -> Math:
    left, low, high = _sum(row.terms), row.lower, row.upper
    if low is None:
        return (
            math(left, domain)
            if high is None and len(row.terms) == 1
            else math(left, "<=", "inf" if high is None else high)
        )
    return (
        math(left, ">=", low)
        if high is None
        else math(left, "=", low)
        if low == high
        else math(low, "<=", left, "<=", high)
    )


def model_blocks(problem: Problem) -> list[Block]:
    integer: list[Line] = []
    continuous: list[Line] = []
    whole = set(integer_variables(problem))
    for j, row in enumerate(bound_rows(problem)):
        kind, domain = (integer, "in ZZ") if j in whole else (continuous, "in RR")
        kind.append([math(f"y_{j + 1}"), row.name, _row(row, domain)])
    return [
        Display([math(problem.sense, _sum(enumerate(problem.objective), problem.constant))]),
        *abridged(["row", "constraint"], [[row.name, _row(row)] for row in problem.rows], "rows"),
        *abridged(["integer variable", "name", "range"], integer, "variables"),
        *abridged(["continuous variable", "name", "range"], continuous, "variables"),
    ]


def column_blocks(problem: Problem, form: DualForm) -> list[Block]:
    origins = [f"bound on {row.name}" if is_bound else row.name for row, _, _, is_bound in statement(problem)]

    def origin(column: Column) -> str:
        if column is form.objective:
            return "the objective"
        why = column.why
        if isinstance(why, Sum) and len(why.columns) == 1:
            return f"{origin(why.columns[0])}, divided by {show(why.d)} and rounded"
        return origins[why.constraint] if isinstance(why, Given) else "implied by the other inequalities"

    rows: list[Line] = [
        [str(j), inequality(column), origin(column)] for j, column in enumerate((form.objective, *form.columns))
    ]
    return abridged(["column", "inequality", "from"], rows, "columns")


def result_blocks(result: Result) -> list[Block]:
    value, bound = result.objective, result.bound
    if result.status is Status.LIMIT:
        best: Line = ["No point was found."] if value is None else ["The best point has the value ", math(value), "."]
        limit: Line = [] if bound is None else [" No point is better than ", math(bound), "."]
        verdict = say(f"The run stopped at a limit ({result.limit}). ", *best, *limit)
    elif value is not None:
        verdict = say("The optimum is ", math(value), ".")
    elif result.ray is None:
        verdict = say("The model is infeasible: it has no feasible point.")
    else:
        verdict = say("The model is unbounded: from this point, every step along the ray is feasible and better.")
    vectors = [vector for vector in (result.solution, result.ray) if vector is not None]
    rows = [[name, *map(math, values)] for name, *values in zip(result.names, *vectors, strict=True)] if vectors else []
    return [
        verdict,
        *abridged(["variable", "value", "ray"][: 1 + len(vectors)], rows, "variables"),
        say(
            f"Cuts: {result.cuts}. Claims checked: {sum(result.checks.values())}. A separate checker accepted the "
            f"certificate."
        ),
    ]
