"""Section 1: classic Gomory, on a standard-form tableau that gains a row with every cut.

x_0 is the objective, x_j = y_j - L_j for a proved lower bound L_j, and the slacks are numbered on from m + 1. Every
variable but x_0 is thus the slack of an inequality in y, and so is every cut's. That is how the steps are reported and
certified: the non-basic variables name a basis of lex-P, and the rows of x_0 to x_m are the columns of its H.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, lcm

from ..sparse.columns import Column, Sum
from ..sparse.dual_form import DualForm, lex_form
from ..sparse.pool import Pool
from ..sparse.steps import Basis, Cut, Optimal, Pivot, Run, Start, Unbounded
from ..sparse.vectors import Inequality, Point, Vector, combination, weighted_sum
from .simplex import in_basis, simplex
from .start import start

_ZERO = Fraction(0)


class _Tableau:
    """rows[v] = (abar_1, ..., abar_m, xbar) stands for x_v + sum(abar_k * x_eta[k]) = xbar."""

    def __init__(self, form: DualForm, shifts: list[Column], basis: Basis) -> None:
        """The tableau in which the slacks of the basic columns are the non-basic variables."""
        self.m, self.shift = form.m, [0, *(-column.c for column in shifts)]
        self.slack_of = list(dict.fromkeys([form.objective, *shifts, *form.columns]))
        number = {column: v for v, column in enumerate(self.slack_of)}
        self.eta = [number[column] for column in basis.beta[1:]]
        self.rows: dict[int, list[Fraction]] = {}
        for v in sorted(set(number.values()).difference(self.eta)):
            column = self.slack_of[v] if v else Inequality({0: -1}, 0)  # x_0 = y_0 is the slack of -y_0 <= 0
            abar, d = in_basis(basis, column.a)
            row = [Fraction(-abar[k], d) if k in abar else _ZERO for k in range(1, self.m + 1)]
            self.rows[v] = [*row, Fraction(basis.ybar.slack(column), basis.ybar.bottom)]

    def row(self, v: int) -> list[Fraction]:
        """A non-basic variable has the trivial row x_v - x_v = 0."""
        return self.rows.get(v) or [Fraction(-1) if u == v else _ZERO for u in (*self.eta, None)]

    def pivot(self, leaving: int, k: int) -> None:
        old = self.rows.pop(leaving)
        new = [(1 if j == k else x) / old[k] for j, x in enumerate(old)]
        for v, row in self.rows.items():
            if row[k]:
                self.rows[v] = [
                    (0 if j == k else x) - row[k] * y for j, (x, y) in enumerate(zip(row, new, strict=True))
                ]
        self.rows[self.eta[k]], self.eta[k] = new, leaving

    def entering(self, leaving: int) -> int | None:
        """The dual ratio test, lexicographic on the rows of x_0 to x_m."""
        row, head = self.rows[leaving], [self.row(v) for v in range(self.m + 1)]
        return min(
            (k for k in range(self.m) if row[k] < 0), key=lambda k: [top[k] / -row[k] for top in head], default=None
        )

    def basis(self) -> Basis:
        head = [self.row(v) for v in range(self.m + 1)]
        d = lcm(*(x.denominator for row in head for x in row))
        H = [_scaled(row[:-1], d) for row in head]
        H[0] = {0: d, **H[0]}
        ybar = Point(tuple(int((row[-1] + shift) * d) for row, shift in zip(head, self.shift, strict=True)), d)
        return Basis(tuple(self.slack_of[v] for v in (0, *self.eta)), tuple(H), (d,) * len(H), ybar)

    def cut(self, i: int, basis: Basis) -> Cut:
        """Add the row sum((floor(abar_k) - abar_k) * x_eta[k]) + a new slack = floor(xbar) - xbar, from source x_i."""
        source, d = self.rows[i], basis.d[i]
        r = _scaled([-floor(x) for x in source[:-1]], 1) | ({} if i else {0: -1})
        w = _scaled([x - floor(x) for x in source[:-1]], d)
        shift = weighted_sum(basis.beta, r)  # x_i + sum(floor(abar_k) * x_eta[k]) <= floor(xbar), written in y
        column = Column(
            combination([(1, {i: 1}), (1, shift.a)]), floor(source[-1]) + self.shift[i] + shift.c, Sum(basis.beta, w, d)
        )
        step = Cut(basis, i, r, w, column, True, Pool(self.slack_of))
        self.rows[len(self.slack_of)] = [floor(x) - x for x in source]
        self.slack_of.append(column)
        return step


def _scaled(values: Sequence[Fraction | int], d: int) -> dict[int, int]:
    return {k: int(x * d) for k, x in enumerate(values, 1) if x}


def _shifts(form: DualForm) -> Run[list[Column] | Unbounded]:
    """For each variable a column -y_j <= -L_j: the model's own, or one that the relaxation implies."""
    shifts = []
    for j in range(1, form.m + 1):
        own = next((column for column in form.columns if column.a == {j: -1}), None)
        if own is None:
            lowest = lex_form(tuple(-(i == j) for i in range(1, form.m + 1)), form.columns)
            basis = yield from start(lowest, auxiliary=True)
            solved = yield from simplex(basis, Pool(form.columns))
            if isinstance(solved, Unbounded):
                return solved
            own = Column({j: -1}, -floor(-solved.ybar[0]), solved.bound().why)
        shifts.append(own)
    return shifts


def classic(form: DualForm) -> Run[Optimal | Unbounded]:
    """Needs a bounded relaxation. It starts from the same vertex as Algorithm 1."""
    shifts = yield from _shifts(form)
    if isinstance(shifts, Unbounded):
        yield shifts
        return shifts
    tableau = _Tableau(form, shifts, (yield from start(form, auxiliary=True)))
    basis = tableau.basis()
    added = tuple(column for column in shifts if isinstance(column.why, Sum))
    yield Start(DualForm(form.b, (*form.columns, *added), form.objective), basis)

    end: Optimal | Unbounded | None = None
    while end is None:
        value, leaving = min(((row[-1], v) for v, row in tableau.rows.items() if v), default=(0, 0))
        if value < 0:  # a step of the lexicographic dual simplex method
            row, column = tableau.rows[leaving][:-1], tableau.slack_of[leaving]
            d = lcm(*(x.denominator for x in row))
            abar: Vector = _scaled(row, -d)
            if (k := tableau.entering(leaving)) is None:
                end = Unbounded(basis, column, Sum((*basis.beta, column), _scaled(row, d) | {form.m + 1: d}))
            else:
                tableau.pivot(leaving, k)
                yield Pivot(basis, column, abar, d, k + 1, basis := tableau.basis())
        elif sources := [v for v, row in tableau.rows.items() if row[-1].denominator != 1]:
            yield tableau.cut(min(sources), basis)
        else:
            end = Optimal(basis)
    yield end
    return end
