"""Tell the classic method as a textbook does: with the whole tableau, in the user's own names."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from ..certificate.columns import Column
from ..certificate.dual_form import DualForm
from ..certificate.monitor import Claim
from ..certificate.steps import Basis, Cut, Infeasible, Pivot
from ..solver.simplex.classic import Tableau
from .labels import Labels
from .overview import abridged
from .render.document import Block, Display, Heading, Line, Table, prose, say
from .render.formula import Math, Name, linear, listed, math

_COLUMNS, _ROWS = 14, 24  # the most that a tableau shows


class Textbook:
    def __init__(self, form: DualForm, labels: Labels) -> None:
        self.form, self.labels = form, labels

    def tableau(self, basis: Basis, cuts: int) -> Tableau:
        """At this basis, with the rows of so many cuts."""
        return Tableau(list(self.labels.numbers)[1 : 1 + len(self.form.columns) + cuts], basis)

    def name(self, tableau: Tableau, v: int) -> str:
        return self.labels.variables[v] if v <= tableau.m else self.labels.slacks[tableau.slack_of[v]]

    def slack(self, tableau: Tableau, column: Column) -> str:
        return self.name(tableau, tableau.slack_of.index(column))

    def standard_form(self, basis: Basis) -> list[Block]:
        tableau, labels = self.tableau(basis, 0), self.labels
        rows: list[Line] = [[labels.origins[self.form.objective], math(labels.left_side(self.form.objective), "= 0")]]
        for column in tableau.slack_of[tableau.m + 1 :]:
            terms = [(Name(labels.variables[i]), a) for i, a in sorted(column.a.items())]
            equation = math(linear([*terms, (Name(labels.slacks[column]), 1)]), "=", column.c)
            rows.append([labels.origins[column], equation])
        blocks: list[Block] = [
            prose(
                "We maximize {}. Each inequality is brought to integer coefficients and the sense ≤, and becomes an "
                "equation with a slack that is named after it. A slack is at least 0, and an integer wherever the "
                "variables are.",
                math(Name(labels.variables[0])),
            ),
            *abridged(["from", "equation"], rows, "equations"),
        ]
        if len(tableau.free) > 1:
            names = [labels.variables[v] for v in sorted(tableau.free) if v]
            some = ", ".join(names[:8]) + ", …" * (len(names) > 8)
            note = "A variable without the bound 0 has no sign to keep, so like the objective it never leaves the basis"
            blocks.append(say(f"{note}: {some}."))
        return blocks

    def shown(self, tableau: Tableau, marked: int | None = None) -> list[Block]:
        """The row of each basic variable. A large tableau loses its unit columns first, and then its far end."""
        everything = range(len(tableau.slack_of))
        across = list(everything) if len(everything) <= _COLUMNS else sorted(tableau.eta)[:_COLUMNS]
        down = sorted(sorted(tableau.rows, key=lambda v: (v != marked, v))[:_ROWS])

        def entry(v: int, u: int) -> Fraction:
            return tableau.rows[v][tableau.eta.index(u)] if u in tableau.eta else Fraction(u == v)

        head = ["basic", *(self.name(tableau, u) for u in across), "right side"]
        rows: list[Line] = [
            [self.name(tableau, v), *(math(entry(v, u)) for u in across), math(tableau.rows[v][-1])] for v in down
        ]
        table = Table(head, rows, None if marked is None else down.index(marked))
        if len(across) == len(everything):
            return [table]
        size = f"{len(down)} of the {len(tableau.rows)} rows, and {len(across)} of the {tableau.m} non-basic columns"
        return [table, say(f"Abridged: this is {size}. The basic columns form a unit matrix, and are left out.")]

    def _terms(self, tableau: Tableau, row: Sequence[Fraction]) -> list[tuple[Name, Fraction]]:
        return [(Name(self.name(tableau, u)), a) for u, a in sorted(zip(tableau.eta, row, strict=False))]

    def equation(self, tableau: Tableau, v: int) -> Math:
        row = tableau.rows[v]
        return math(linear([(Name(self.name(tableau, v)), 1), *self._terms(tableau, row)]), "=", row[-1])

    def cut(self, cut: Cut, number: int, made: Sequence[Claim]) -> list[Block]:
        before, after = self.tableau(cut.basis, number - 1), self.tableau(cut.basis, number)
        parts = [x - floor(x) for x in before.rows[cut.i]]
        new = after.slack_of.index(cut.column)
        return [
            Heading("The source row"),
            *self.shown(before, cut.i),
            say("The source is the row of ", math(Name(self.name(before, cut.i))), ", whose right side is a fraction:"),
            Display([self.equation(before, cut.i)]),
            Heading("The fractional cut"),
            say("Replace each number by its fractional part, which is the number less its floor:"),
            Display([math(linear(self._terms(before, parts)), ">=", parts[-1])]),
            say(
                "At an integer point the two sides differ by an integer. The left side is at least 0 and the right "
                "side is below 1, so that integer is at least 0. At the present point the left side is 0, so the cut "
                "removes it. With the slacks written out, the cut is"
            ),
            Display([self.labels.inequality(cut.column)]),
            say("It gets a slack and a row of its own, so the basis grows by one:"),
            Display([self.equation(after, new)]),
            *self.shown(after, new),
            _checked(made),
        ]

    def pivot(self, pivot: Pivot, cuts: int, made: Sequence[Claim]) -> list[Block]:
        before, after = self.tableau(pivot.before, cuts), self.tableau(pivot.after, cuts)
        leaving, k = before.slack_of.index(pivot.entering), pivot.l - 1
        row, ratios = before.rows[leaving], before.ratios(leaving)
        tied = sum(ratio[0] == ratios[k][0] for ratio in ratios.values()) > 1
        order = sorted(sorted(ratios, key=ratios.__getitem__)[:_ROWS], key=before.eta.__getitem__)
        rows: list[Line] = [
            [
                self.name(before, before.eta[j]),
                math(row[j]),
                math(before.rows[0][j]),
                listed(ratios[j]) if tied else math(ratios[j][0]),
            ]
            for j in order
        ]
        tie = " The least ratio is tied, so the variables' rows are divided in the same way, and compared in order."
        return [
            prose(
                "{} is negative, so it leaves the basis. Of the columns with a negative entry in its row, the dual "
                "ratio test takes the one that lowers the objective least.{}",
                math(Name(self.name(before, leaving)), "=", row[-1]),
                tie * tied,
            ),
            Table(["non-basic", "in that row", f"in the row of {self.name(before, 0)}", "ratio"], rows, order.index(k)),
            say(math(Name(self.name(before, before.eta[k]))), " enters, and the pivot is ", math(row[k]), ":"),
            *self.shown(after),
            say("The objective is now ", math(Name(self.name(after, 0)), "=", after.rows[0][-1]), "."),
            _checked(made),
        ]

    def stuck(self, end: Infeasible, cuts: int) -> list[Block]:
        tableau = self.tableau(end.basis, cuts)
        return [
            say("This row has a negative right side and no negative entry, so no column can enter:"),
            Display([self.equation(tableau, tableau.slack_of.index(end.entering))]),
            say("Its variables are all at least 0, so it cannot hold. There is no integer point."),
        ]


def _checked(made: Sequence[Claim]) -> Block:
    return say("Checked on these numbers: " + ", ".join(claim.name for claim in made) + ".")
