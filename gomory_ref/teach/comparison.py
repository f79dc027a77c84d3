"""Set a run of Algorithm 1 beside one of the classic method, step by step."""

from itertools import zip_longest

from ..certificate.steps import Basis
from ..model.problem import Problem
from ..result import Result
from .labels import Labels
from .reasons import inequality
from .record import Episode, Round
from .render.document import Block, Heading, Line, Page, Table, say
from .render.formula import WIDEST, Math, Name, listed, math
from .textbook import Textbook

_METHODS = ["", "Algorithm 1", "classic"]


def comparison(problem: Problem, ours: tuple[Episode, Result], classic: tuple[Episode, Result]) -> list[Page]:
    if ours[0].form is None or classic[0].form is None:
        return []
    if ours[0].only_feasibility and not ours[0].cuts:
        return [
            Page("Beside classic Gomory", [say("This model is settled without a cut, so there is nothing to compare.")])
        ]
    sides = _Sides(ours[0], ours[0].labels(problem), classic[0], Textbook(classic[0].form, classic[0].labels(problem)))
    return [Page("The two methods, step by step", sides.steps()), _summary(sides, ours[1], classic[1])]


class _Sides:
    def __init__(self, ours: Episode, labels: Labels, classic: Episode, book: Textbook) -> None:
        self.ours, self.labels, self.classic, self.book = ours, labels, classic, book

    def steps(self) -> list[Block]:
        blocks: list[Block] = [
            say(
                "Algorithm 1 works on the dual of the classic method's problem. An inequality is a column for one, "
                "and a row with a slack for the other. A column is basic in Algorithm 1 just when its slack is "
                "non-basic in the tableau. So a column that enters is a slack that leaves, and a primal pivot is a "
                "dual one."
            )
        ]
        theirs = {turn.number: turn for turn in self.classic.rounds}
        for turn in self.ours.rounds:
            if (other := theirs.get(turn.number)) is not None:
                blocks.append(Heading(f"Cut {turn.number}" if turn.number else "The relaxation"))
                blocks += [Table(_METHODS, self.rows(turn, other)), *self.transposes(turn.basis, other)]
        return blocks

    def rows(self, turn: Round, other: Round) -> list[Line]:
        numbers, book, rows = self.labels.numbers, self.book, list[Line]()
        tableau = book.tableau(other.basis, other.number)
        if turn.cut is not None and other.cut is not None:
            rows += [
                ["source", math(f"H_·{turn.cut.i}"), f"the row of {book.name(tableau, other.cut.i)}"],
                ["cut", inequality(turn.cut.column), book.labels.inequality(other.cut.column)],
                ["adds", f"column {numbers[turn.cut.column]}", f"the row of {book.slack(tableau, other.cut.column)}"],
            ]
            primal = [f"{numbers[p.entering]} enters, {numbers[p.before.beta[p.l]]} leaves" for p, _ in turn.pivots]
            dual = [
                f"{book.slack(tableau, p.entering)} leaves, {book.slack(tableau, p.before.beta[p.l])} enters"
                for p, _ in other.pivots
            ]
            rows += [[f"pivot {k}", *pair] for k, pair in enumerate(zip_longest(primal, dual, fillvalue=""), 1)]
        size = len(turn.basis.beta)
        return [
            *rows,
            ["point", listed(turn.basis.ybar.entries()), listed(other.basis.ybar.entries())],
            ["basis", f"{size} columns", f"{len(tableau.rows)} rows"],
        ]

    def transposes(self, basis: Basis, other: Round) -> list[Block]:
        """H and the top of the tableau, each from its own run."""
        book, size = self.book, len(basis.beta)
        if not 1 < size <= WIDEST:
            return []
        tableau = book.tableau(other.basis, other.number)
        H = {self.labels.numbers[column]: basis.row(k).entries() for k, column in enumerate(basis.beta) if k}
        place = {book.labels.numbers[column]: k for k, column in enumerate(other.basis.beta[1:])}
        top = {j: tuple(tableau.row(v)[k] for v in range(size)) for j, k in place.items()}
        if top != H:
            return [say("The two runs are at different bases here: they broke a tie differently, or were stopped.")]
        columns = sorted(H)
        slacks = [book.name(tableau, tableau.eta[place[j]]) for j in columns]
        head: list[str | Math] = ["column", *(math(f"y_{i}") for i in range(size))]
        return [
            say("The rows of ", math("H"), " for the basic inequalities,"),
            Table(head, [[str(j), *map(math, H[j])] for j in columns]),
            say("are the tableau's columns for their slacks. One is the transpose of the other:"),
            Table(
                ["row", *slacks],
                [[math(Name(book.name(tableau, v))), *(math(top[j][v]) for j in columns)] for v in range(size)],
            ),
        ]


def _summary(sides: _Sides, ours: Result, classic: Result) -> Page:
    m, n = sides.book.form.m, len(sides.book.form.columns)

    def column(episode: Episode, result: Result, first: int, last: int) -> list[str]:
        answer = str(result.status) if result.status != "limit" else "stopped at a limit"
        return [answer, *map(str, (len(episode.cuts), episode.pivots)), f"{first - 1} + 1", f"{last - 1} + 1"]

    size, rows = len(sides.ours.rounds[0].basis.beta), len(sides.book.tableau(sides.classic.rounds[0].basis, 0).rows)
    labels = ["outcome", "cuts", "pivots", "basis at the start", "basis at the end"]
    columns = column(sides.ours, ours, size, size), column(sides.classic, classic, rows, rows + len(sides.classic.cuts))
    return Page(
        "Beside classic Gomory",
        [
            Table(_METHODS, list(zip(labels, *columns, strict=True))),
            say(
                "The extra 1 is the objective. Algorithm 1 adds each cut as a column, so its basis keeps its size. "
                "The classic method adds a row and a slack, so its basis grows by one with every cut."
            ),
            say(
                f"With m = {m} variables and n = {n} inequalities, splitting each variable in two gives a standard "
                f"form with 2m + n = {2 * m + n} variables in {n} equations. A cut over split variables need not be "
                f"an inequality in y, so the run here keeps a free variable whole, and always basic. The bound 0 on "
                f"a variable takes no row."
            ),
            say(
                "Both start from the same vertex and order the variables alike. Where the relaxation is not "
                "degenerate they therefore make the same cuts, and the difference is the size of the algebra."
            ),
        ],
    )
