"""Set a run of Algorithm 1 beside one of the classic method, step by step."""

from itertools import zip_longest

from ..answers import Result
from ..sparse import Basis, Cut
from .reasons import inequality
from .record import Episode, Round
from .render import WIDEST, Block, Heading, Line, Math, Name, Page, Table, listed, math, say
from .textbook import BookTableau

_METHODS = ["", "Algorithm 1", "classic"]


def comparison(ours: tuple[Episode, Result], classic: tuple[Episode, Result]) -> list[Page]:
    if not ours[0].rounds or not classic[0].rounds:
        return []
    if ours[0].only_feasibility and not ours[0].cuts:
        note = say("This model is settled without a cut, so there is nothing to compare.")
        return [Page("Beside classic Gomory", [note])]
    sides = _Sides(ours[0], classic[0])
    return [Page("The two methods, step by step", sides.steps()), _summary(sides, ours[1], classic[1])]


class _Sides:
    def __init__(self, ours: Episode, classic: Episode) -> None:
        self.ours, self.numbers = ours, ours.labels().numbers
        self.classic, self.labels = classic, classic.labels()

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
        both = [(turn, theirs[turn.number]) for turn in self.ours.rounds if turn.number in theirs]
        for turn, other in both:
            blocks.append(Heading(f"Cut {turn.number}" if turn.number else "The relaxation"))
            blocks += [Table(_METHODS, self.rows(turn, other)), *self.transposes(turn.basis, other)]
        if len(both) <= max(len(self.ours.cuts), len(self.classic.cuts)):
            blocks.append(say("Abridged: the other cuts are not listed, but the summary counts them and their pivots."))
        return blocks

    def rows(self, turn: Round, other: Round) -> list[Line]:
        size, tableau = len(turn.basis.beta), BookTableau(self.labels, other.basis, other.number)
        return [
            *self.cuts(turn, other),
            *self.pivots(turn, other),
            ["point", listed(turn.basis.ybar.entries()), listed(other.basis.ybar.entries())],
            ["basis", f"{size} columns", f"{len(tableau.basic)} rows"],
        ]

    def cuts(self, turn: Round, other: Round) -> list[Line]:
        ours, theirs, numbers, labels = turn.cut, other.cut, self.numbers, self.labels
        if ours is None or theirs is None:
            return []
        source = math(f"y_{ours.i}") if isinstance(ours, Cut) else f"the slack of column {numbers[ours.source]}"
        row = labels.variables[theirs.i] if isinstance(theirs, Cut) else labels.slacks[theirs.source]
        return [
            ["source", source, math(Name(row))],
            ["cut", inequality(ours.column), labels.inequality(theirs.column)],
            ["adds", f"column {numbers[ours.column]}", math(Name(labels.slacks[theirs.column]))],
        ]

    def pivots(self, turn: Round, other: Round) -> list[Line]:
        numbers = self.numbers
        primal = [f"{numbers[p.entering]} enters, {numbers[p.before.beta[p.l]]} leaves" for p, _ in turn.pivots]
        dual = [BookTableau(self.labels, p.before, other.number).swap(p) for p, _ in other.pivots]
        rows: list[Line] = [[f"pivot {k}", *pair] for k, pair in enumerate(zip_longest(primal, dual, fillvalue=""), 1)]
        if turn.untold or other.untold:
            rows.append(["more pivots", str(turn.untold), str(other.untold)])
        return rows

    def transposes(self, basis: Basis, other: Round) -> list[Block]:
        """H and the top of the tableau, each from its own run."""
        size, tableau = len(basis.beta), BookTableau(self.labels, other.basis, other.number)
        variable = {self.labels.numbers[tableau.slack_of[v]]: v for v in tableau.non_basic}
        if not variable or size > WIDEST:
            return []
        H = {self.numbers[column]: basis.row(k).entries() for k, column in enumerate(basis.beta)}
        top = {j: tuple(tableau.row(i)[tableau.eta.index(v)] for i in range(size)) for j, v in variable.items()}
        if any(H.get(j) != top[j] for j in top):
            return [say("The two runs are at different bases here, as they can be at a tie, a limit or an equation.")]
        columns = sorted(top)
        head: list[str | Math] = ["column", *(math(f"y_{i}") for i in range(size))]
        return [
            say("The rows of ", math("H"), " for the basic inequalities,"),
            Table(head, [[str(j), *map(math, H[j])] for j in columns]),
            say("are the tableau's columns for their slacks. One is the transpose of the other:"),
            Table(
                ["row", *(math(tableau.name(variable[j])) for j in columns)],
                [[math(tableau.name(v)), *(math(top[j][v]) for j in columns)] for v in range(size)],
            ),
        ]


def _summary(sides: _Sides, ours: Result, classic: Result) -> Page:
    def column(episode: Episode, result: Result, first: int, last: int) -> dict[str, str]:
        before = len(episode.rounds[0].path) - 1
        return {
            "outcome": str(result.status) if result.status != "limit" else "stopped at a limit",
            "cuts": str(len(episode.cuts)),
            "pivots before the first cut": str(before),
            "pivots after it": str(episode.pivots - before),
            "basis at the start": f"{first - 1} + 1",
            "basis at the end": f"{last - 1} + 1",
        }

    tableau = BookTableau(sides.labels, sides.classic.rounds[0].basis, 0)
    size, rows = len(sides.ours.rounds[0].basis.beta), len(tableau.basic)
    left = column(sides.ours, ours, size, size)
    right = column(sides.classic, classic, rows, rows + len(sides.classic.cuts))
    blocks: list[Block] = [
        Table(_METHODS, [[label, left[label], right[label]] for label in left]),
        say(
            "The extra 1 is the objective. Algorithm 1 adds each cut as a column, so its basis keeps its size. "
            "The classic method adds a row and a slack, so its basis grows by one with every cut."
        ),
        say(
            "Both order the variables alike. Where the relaxation is not degenerate they therefore make the same "
            "cuts, and the difference is the size of the algebra."
        ),
    ]
    if tableau.fixed:
        blocks.append(
            say(
                "An equation is one row of the tableau, and has no slack. Algorithm 1 takes it as two opposite "
                "columns, and may spend a pivot on swapping them. So on a model of equations the tableau can be the "
                "smaller of the two."
            )
        )
    elif len(tableau.free) == size:
        m, n = size - 1, rows - 1
        blocks.append(
            say(
                f"The paper splits each of the m = {m} free variables in two, which gives a standard form with "
                f"2m + n = {2 * m + n} variables in n = {n} equations. A cut over split variables need not be an "
                f"inequality in y, so the run here keeps a free variable whole, and always basic."
            )
        )
    return Page("Beside classic Gomory", blocks)
