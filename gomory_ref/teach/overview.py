"""Tell a model, its dual form and an answer."""

from collections.abc import Sequence
from fractions import Fraction

from ..answers import Result, Status
from ..model import Problem, Row, bound_rows, integer_variables
from ..sparse import Column
from .labels import Labels
from .reasons import inequality
from .render import Block, Display, Line, Math, Name, Table, linear, math, prose, say

_ROWS = 24


def abridged(head: Sequence[str | Math], rows: Sequence[Sequence[str | Math]], what: str) -> list[Block]:
    if len(rows) <= _ROWS:
        return [Table(head, rows)] if rows else []
    table = Table(head, [*rows[: _ROWS - 5], ["…"] * len(head), *rows[-4:]])
    return [table, say(f"Abridged: {len(rows) - _ROWS + 1} of the {len(rows)} {what} are left out.")]


def _row(row: Row, symbols: Sequence[str | Name], domain: str = "in ZZ") -> Math:
    left, low, high = linear((symbols[j], a) for j, a in row.terms), row.lower, row.upper
    if low is None and high is None:
        return math(left, domain) if len(row.terms) == 1 else math(left, "<= inf")
    if low is None or high is None:
        return math(left, ">=", low) if low is not None else math(left, "<=", high or 0)
    return math(left, "=", low) if low == high else math(low, "<=", left, "<=", high)


def model_blocks(problem: Problem, *, named: bool = False) -> list[Block]:
    """The blocks that state a model, in the paper's y_j, or if `named` in the user's names."""
    symbols = [Name(name) if named else f"y_{j}" for j, name in enumerate(problem.names, 1)]
    integer: list[Line] = []
    continuous: list[Line] = []
    whole = set(integer_variables(problem))
    for j, row in enumerate(bound_rows(problem)):
        kind, domain = (integer, "in ZZ") if j in whole else (continuous, "in RR")
        kind.append([math(symbols[j]), *[row.name] * (not named), _row(row, symbols, domain)])
    rest = ["range"] if named else ["name", "range"]
    objective = linear([*zip(symbols, problem.objective, strict=True), ("", problem.constant)])
    return [
        Display([math(problem.sense, objective)]),
        *abridged(["row", "constraint"], [[row.name, _row(row, symbols)] for row in problem.rows], "rows"),
        *abridged(["integer variable", *rest], integer, "variables"),
        *abridged(["continuous variable", *rest], continuous, "variables"),
    ]


def dual_form_blocks(labels: Labels, scale: Fraction) -> list[Block]:
    """The blocks that state the dual form and lex-P. y_0 is the objective times `scale`."""
    columns = (labels.form.objective, *labels.form.columns)
    rows: list[Line] = [[str(j), inequality(column), labels.origins[column]] for j, column in enumerate(columns)]
    return [
        *scale_blocks(scale),
        prose(
            "The problem is $max y' b$ over integer $y$ with $y' A <= c'$. Each inequality is a column of $A$ with a "
            "cost in $c$. Column 0 makes the objective a variable of its own, $y_0$."
        ),
        *abridged(["column", "inequality", "from"], rows, "columns"),
        prose(
            "The aim is the lexicographically greatest $( y_0 , y_1 , ... )$: first the objective, then ties broken in "
            "order. We write $<lex$ for lexicographically less. That point maximizes $y_0 + eps y_1 + eps^2 y_2 + "
            "...$ for every small enough $eps > 0$. The dual of this linear program is called lex-P. It has a variable "
            "$x_j >= 0$ for each column, and an equation for each $y_i$:"
        ),
        *_lex_p(columns, labels.form.m),
        prose(
            "The simplex method runs on lex-P. A basis $beta$ is a list of columns, and $H$ is the inverse of "
            "$A_beta$. The basic variable in position $k$ is then $h_k0 + h_k1 eps + h_k2 eps^2 + ...$, which is "
            "positive just when row $k$ of $H$ starts with a positive number. So $eps$ never needs a value, and from "
            "here on we compare rows. Indices and positions count from 0."
        ),
    ]


def scale_blocks(scale: Fraction) -> list[Block]:
    aim = "something" if scale == -1 else "integers"
    return [] if scale == 1 else [say("The objective is multiplied by ", math(scale), f", to have {aim} to maximize.")]


def _lex_p(columns: Sequence[Column], m: int) -> list[Block]:
    def equation(i: int) -> Math:
        left = linear((f"x_{j}", column.a.get(i, 0)) for j, column in enumerate(columns))
        return math(left, "=", 1 if i == 0 else "eps" if i == 1 else f"eps^{i}")

    return [
        Display([math("min", linear((f"x_{j}", column.c) for j, column in enumerate(columns)))]),
        *abridged(["for", "subject to"], [[math(f"y_{i}"), equation(i)] for i in range(m + 1)], "equations"),
    ]


def result_blocks(result: Result) -> list[Block]:
    value, bound = result.objective, result.bound
    if result.status is Status.LIMIT:
        best: Line = ["No point was found."] if value is None else ["The best point has the value ", math(value), "."]
        limit: Line = [] if bound is None else [" No point is better than ", math(bound), "."]
        stop = f"The run stopped at a limit ({result.limit}). " if result.limit else "The walk is not finished. "
        verdict = say(stop, *best, *limit)
    elif value is not None:
        verdict = say("The optimum is ", math(value), ".")
    elif result.ray is None:
        verdict = say("The model is infeasible: it has no feasible point.")
    else:
        verdict = say("The model is unbounded: from this point, every step along the ray is feasible and better.")
    vectors = [vector for vector in (result.solution, result.ray) if vector is not None]
    rows = [[name, *map(math, values)] for name, *values in zip(result.names, *vectors, strict=True)] if vectors else []
    work = f"Cuts: {result.cuts}. Claims checked: {sum(result.checks.values())}."
    return [
        verdict,
        *abridged(["variable", "value", "ray"][: 1 + len(vectors)], rows, "variables"),
        say(f"{work} A separate checker accepted the certificate."),
    ]
