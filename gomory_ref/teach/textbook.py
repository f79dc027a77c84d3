"""Tell the classic method as a textbook does: with the whole tableau, in the user's own names."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import floor

from ..solver.simplex.tableau import Tableau
from ..sparse import AnyCut, Basis, Claim, Cut, Infeasible, Pivot, Value
from ..theorems import Inverse
from .labels import Labels
from .overview import abridged
from .reasons import place
from .render import Block, Display, Fold, Line, Math, Name, Table, Words, linear, listed, math, prose, say, with_commas

_COLUMNS, _ROWS = 14, 24  # the most that a tableau shows


class BookTableau(Tableau):
    """The tableau at a basis, with the rows of so many cuts. It tells the moves that start from it.

    An equation's slack is no variable here. `non_basic` has its variables in order, each with its position in a row.
    """

    def __init__(self, labels: Labels, basis: Basis, cuts: int) -> None:
        super().__init__(list(labels.numbers)[1 : 1 + len(labels.form.columns) + cuts], basis)
        self.labels, self.cuts = labels, cuts
        self.basic = sorted(set(range(len(self.slack_of))).difference(self.eta, self.fixed))
        self.non_basic = {v: self.eta.index(v) for v in sorted(self.eta) if v not in self.fixed}

    def name(self, v: int) -> Name:
        return Name(self.labels.variables[v] if v <= self.m else self.labels.slacks[self.slack_of[v]])

    def point(self) -> Math:
        names, values = self.labels.variables, listed(self.basis.ybar.entries())
        return math("(", with_commas(map(Name, names)), ") =", values) if len(names) <= 5 else values

    def standard_form(self) -> list[Block]:
        labels, objective = self.labels, self.labels.form.objective
        rows: list[Line] = [[labels.origins[objective], math(linear(labels.terms(objective)), "= 0")]]
        for column in self.slack_of[self.m + 1 :]:
            if column in self.opposite:  # an equation is shown by the side that was written
                column = min(column, self.opposite[column], key=labels.numbers.__getitem__)
            slack = [] if column in self.opposite else [(Name(labels.slacks[column]), 1)]
            rows.append([labels.origins[column], math(linear([*labels.terms(column), *slack]), "=", column.c)])
        slacks = (
            " An inequality gets the sense ≤, and becomes an equation with a slack that is named after it. A slack is "
            "at least 0, and an integer wherever the variables are."
        )
        blocks: list[Block] = [
            prose(
                "This is the setting of the paper's section 1. We maximize {}, and bring each constraint to integer "
                "coefficients.{}{}",
                math(Name(labels.variables[0])),
                slacks * (len(rows) - 1 > len(self.fixed)),
                " An equation needs no slack." * bool(self.fixed),
            ),
            *abridged(["from", "equation"], rows, "equations"),
        ]
        if len(self.free) > 1:
            names = [labels.variables[v] for v in sorted(self.free) if v]
            some = ", ".join(names[:8]) + ", …" * (len(names) > 8)
            note = "A variable without the bound 0 has no sign to keep, so like the objective it never leaves the basis"
            blocks.append(say(f"{note}: {some}."))
        return blocks

    def shown(self, marked: int | None = None, entering: int | None = None) -> list[Block]:
        """The row of each basic variable. A large tableau loses its unit columns first, and then its far end."""
        position, rows = self.non_basic, self.basic
        is_whole = len(position) + len(rows) <= _COLUMNS
        across = sorted([*position, *rows]) if is_whole else _some(list(position), entering, _COLUMNS)
        down = _some(rows, marked, _ROWS)

        def entry(v: int, u: int) -> Fraction:
            return self.rows[v][position[u]] if u in position else Fraction(u == v)

        head: Line = ["basic", *(math(self.name(u)) for u in across), "right side"]
        numbers = {v: [*(entry(v, u) for u in across), self.rows[v][-1]] for v in down}
        row = None if marked is None else down.index(marked)
        column = None if entering is None else 1 + across.index(entering)
        table = Table(head, [[math(self.name(v)), *map(math, numbers[v])] for v in down], row, column)
        size = f"{len(down)} of the {len(rows)} rows, and {len(across)} of the {len(position)} non-basic columns"
        note = say(f"Abridged: this is {size}. The basic columns form a unit matrix, and are left out.")
        return [table] if is_whole else [table, note]

    def terms(self, v: int, change: Callable[[Fraction], Value]) -> list[tuple[Name, Fraction]]:
        """The non-basic part of a row, with a change made to each number."""
        return [(self.name(u), Fraction(change(self.rows[v][k]))) for u, k in self.non_basic.items()]

    def equation(self, v: int) -> Math:
        return math(linear([(self.name(v), 1), *self.terms(v, Fraction)]), "=", self.rows[v][-1])

    def told_cut(self, cut: AnyCut, made: Sequence[Claim]) -> list[Block]:
        after = BookTableau(self.labels, self.basis, self.cuts + 1)
        v = cut.i if isinstance(cut, Cut) else self.slack_of.index(cut.source)
        name, value, new = self.name(v), self.rows[v][-1], after.slack_of.index(cut.column)
        is_largest = v > 0 and value % 1 == max(self.rows[u][-1] % 1 for u in self.basic if u)
        rounded = math(linear([(name, 1), *self.terms(v, floor)]), "<=", floor(value))
        why: list[Block] = [
            say("The source row is the equation"),
            Display([self.equation(v)]),
            say(
                "The non-basic variables are at least 0, so rounding their coefficients down cannot raise the left "
                "side. It is then an integer at integer points, so the right side may be rounded down too:"
            ),
            Display([rounded]),
            say(
                "The row less this inequality is the fractional cut, as in the paper's section 1. At the present "
                "point the non-basic variables are 0, so the cut removes it. It gets a slack and a row of its own, "
                "so the basis grows by one:"
            ),
            Display([after.equation(new)]),
            _checked(made),
        ]
        has = "has the largest fractional part below the first row" if is_largest else "is a fraction"
        used = " and the equations used" * bool(self.fixed)
        return [
            *self.shown(v),
            say("The source is the row of ", math(name), f", whose right side {has}."),
            say("Replace each number by its fractional part, the number less its floor:"),
            Display([math(linear(self.terms(v, lambda x: x % 1)), ">=", value % 1)]),
            say(f"With the slacks written out{used}, the cut is"),
            Display([self.labels.inequality(cut.column)]),
            Fold(["Why it is a cut"], why),
        ]

    def swap(self, pivot: Pivot) -> Math:
        leaving, entering = self.slack_of.index(pivot.entering), self.eta[pivot.l - 1]
        return math(self.name(leaving), Words("leaves,"), self.name(entering), Words("enters"))

    def ratio_table(self, leaving: int, marked: int | None = None) -> list[Block]:
        """The dual ratio test. `marked` is the position that enters."""
        row, ratios = self.rows[leaving], self.ratios(leaving)
        least = min(ratio[0] for ratio in ratios.values())
        tied = sum(ratio[0] == least for ratio in ratios.values()) > 1
        order = sorted(sorted(ratios, key=lambda k: (k != marked, ratios[k]))[:_ROWS], key=self.eta.__getitem__)
        rows: list[Line] = []
        for k in order:
            name, ratio = self.name(self.eta[k]), listed(ratios[k]) if tied else math(ratios[k][0])
            rows.append([math(name), math(row[k]), math(self.rows[0][k]), ratio])
        tie = " The least ratio is tied, so the variables' rows are divided in the same way, and compared in order."
        head = ["non-basic", "in that row", "in the objective's row", "ratio"]
        return [
            say(
                "Of the columns with a negative entry in its row, the dual ratio test takes the one that lowers the "
                f"objective least.{tie * tied}"
            ),
            Table(head, rows, None if marked is None else order.index(marked)),
        ]

    def told_pivot(self, pivot: Pivot, made: Sequence[Claim]) -> list[Block]:
        leaving, k = self.slack_of.index(pivot.entering), pivot.l - 1
        row, entering = self.rows[leaving], math(self.name(self.eta[k]))
        return [
            *self.shown(leaving, self.eta[k]),
            say(math(self.name(leaving), "=", row[-1]), " is negative, so it leaves the basis."),
            *self.ratio_table(leaving, k),
            say(entering, " enters. The pivot is the marked ", math(row[k]), ", and gives"),
            *BookTableau(self.labels, pivot.after, self.cuts).shown(),
            _checked(made),
        ]

    def stuck(self, end: Infeasible) -> list[Block]:
        if (v := self.slack_of.index(end.entering)) in self.fixed:
            equation = self.labels.origins[end.entering]
            return [say(f"The equation {equation} contradicts the others, so there is no point.")]
        return [
            say("This row has a negative right side and no negative entry, so no column can enter:"),
            Display([self.equation(v)]),
            say("Its variables are all at least 0, so it cannot hold. There is no integer point."),
        ]


def _some(variables: Sequence[int], needed: int | None, most: int) -> list[int]:
    return sorted(sorted(variables, key=lambda v: (v != needed, v))[:most])


def _checked(made: Sequence[Claim]) -> Block:
    cited = [f"{claim.name} ({place(claim)})" for claim in made if claim.name != Inverse.name and claim.holds()]
    return say("Checked on these numbers, in the paper's dual form: " + "; ".join(cited) + ".")
