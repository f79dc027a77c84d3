"""Section 1: classic Gomory, on a standard-form tableau that gains a row with every cut.

Variable 0 is the objective, 1 to m are the y_j, and the slacks are numbered on from m + 1. A y_j with the bound 0 is
that bound's slack. Any other has no sign to keep, so like the objective it never leaves the basis; splitting it in two
would give cuts that are no inequalities in y. The non-basic variables are thus slacks, and name a basis of lex-P,
whose H has the rows of variables 0 to m as its columns. That is how the steps are reported and certified.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import floor, lcm

from ...certificate.columns import Axiom, Column, Sum
from ...certificate.dual_form import DualForm
from ...certificate.pool import Pool
from ...certificate.steps import Basis, Cut, Infeasible, Optimal, Pivot
from ...certificate.vectors import Point, Vector, combination, weighted_sum
from ..events import Pace, Work
from .cut import SourceRule
from .lexicographic import in_basis
from .start import start

_ZERO = Fraction(0)


class Tableau:
    """rows[v] = (abar_1, ..., abar_m, xbar) stands for x_v + sum(abar_k * x_eta[k]) = xbar.

    Each variable is the slack of an inequality, `slack_of[v]`. Those in `free` may be negative.
    """

    def __init__(self, columns: Sequence[Column], basis: Basis) -> None:
        """The tableau of these inequalities in which the slacks of the basis's columns are the non-basic variables."""
        self.m, self.objective = len(basis.beta) - 1, basis.beta[0]
        signs = {j: c for c in reversed(columns) if len(c.a) == 1 and not c.c for j, a in c.a.items() if a == -1}
        self.free = set(range(self.m + 1)) - signs.keys()
        own = [signs.get(j) or Column({j: -1}, 0, Axiom.AUXILIARY) for j in range(self.m + 1)]
        self.slack_of = list(dict.fromkeys([*own, *columns]))
        number = {column: v for v, column in enumerate(self.slack_of)}
        self.eta = [number[column] for column in basis.beta[1:]]
        self._first_basis, self._pace = basis, Pace()

    @cached_property
    def rows(self) -> dict[int, list[Fraction]]:
        """They are written out on first use, unless `fill` has done that."""
        return dict(self._first_rows())

    def fill(self) -> Work[None]:
        """Write out the rows, with pauses."""
        self.rows = {}
        for v, row in self._first_rows():
            self.rows[v] = row
            yield from self._after_row(row)

    def _first_rows(self) -> Iterator[tuple[int, list[Fraction]]]:
        basis = self._first_basis
        for v in sorted(set(range(len(self.slack_of))).difference(self.eta)):
            abar, d = in_basis(basis, self.slack_of[v].a)
            row = [Fraction(-abar[k], d) if k in abar else _ZERO for k in range(1, self.m + 1)]
            yield v, [*row, Fraction(basis.ybar.slack(self.slack_of[v]), basis.ybar.bottom)]

    def _after_row(self, row: Sequence[Fraction]) -> Work[None]:
        """Count the work on a row, and pause if that is due. The tableau is dense, so a pass over it is long."""
        if self._pace.pause_after(len(row), like=max(x.denominator for x in row)):
            yield None

    def row(self, v: int) -> list[Fraction]:
        """A non-basic variable has the trivial row x_v - x_v = 0."""
        return self.rows.get(v) or [Fraction(-1) if u == v else _ZERO for u in (*self.eta, None)]

    def pivot(self, leaving: int, k: int) -> Work[None]:
        old = self.rows.pop(leaving)
        new = [(1 if j == k else x) / old[k] for j, x in enumerate(old)]
        for v, row in self.rows.items():
            if row[k]:
                self.rows[v] = [
                    (0 if j == k else x) - row[k] * y for j, (x, y) in enumerate(zip(row, new, strict=True))
                ]
                yield from self._after_row(self.rows[v])
        self.rows[self.eta[k]], self.eta[k] = new, leaving

    def ratios(self, leaving: int) -> dict[int, list[Fraction]]:
        """The dual ratio test takes the least of these. They hold the rows of variables 0 to m, so none is tied."""
        row, head = self.rows[leaving], [self.row(v) for v in range(self.m + 1)]
        return {k: [top[k] / -row[k] for top in head] for k in range(self.m) if row[k] < 0}

    def ratio_test(self, leaving: int) -> Work[int | None]:
        """The position with the least of the `ratios`, if there are any. It reads only the rows that decide that."""
        row = self.rows[leaving]
        tied = [k for k in range(self.m) if row[k] < 0]
        for top in map(self.row, range(self.m + 1)):
            if len(tied) <= 1:
                break
            ratio = {k: top[k] / -row[k] for k in tied}
            least = min(ratio.values())
            tied = [k for k in tied if ratio[k] == least]
            yield from self._after_row(top)
        return next(iter(tied), None)

    def basis(self) -> Work[Basis]:
        head, d = [], 1
        for row in map(self.row, range(self.m + 1)):
            head.append(row)
            d = lcm(d, *{x.denominator for x in row})
            yield from self._after_row(row)
        H = []
        for row in head:
            H.append(_scaled(row[:-1], d))
            yield from self._after_row(row)
        H[0] = {0: d, **H[0]}
        ybar = Point(tuple(int(row[-1] * d) for row in head), d)
        return Basis((self.objective, *(self.slack_of[v] for v in self.eta)), tuple(H), (d,) * len(H), ybar)

    def cut(self, i: int, basis: Basis) -> Cut:
        """Add the row sum((floor(abar_k) - abar_k) * x_eta[k]) + a new slack = floor(xbar) - xbar, from source x_i."""
        source, d = self.rows[i], basis.d[i]
        r = _scaled([-floor(x) for x in source[:-1]], 1) | ({} if i else {0: -1})
        w = _scaled([x - floor(x) for x in source[:-1]], d)
        shift = weighted_sum(basis.beta, r)  # x_i + sum(floor(abar_k) * x_eta[k]) <= floor(xbar), written in y
        column = Column(combination([(1, {i: 1}), (1, shift.a)]), floor(source[-1]) + shift.c, Sum(basis.beta, w, d))
        others = Pool(column for v, column in enumerate(self.slack_of) if v not in self.free)
        step = Cut(basis, i, r, w, column, True, others)
        self.rows[len(self.slack_of)] = [floor(x) - x for x in source]
        self.slack_of.append(column)
        return step


def _scaled(values: Sequence[Fraction | int], d: int) -> dict[int, int]:
    return {k: int(x * d) for k, x in enumerate(values, 1) if x}


def classic(form: DualForm, source: SourceRule = min) -> Work[Optimal | Infeasible]:
    """It starts from the same vertex as Algorithm 1."""
    basis = yield from start(form)
    tableau = Tableau(form.columns, basis)
    yield from tableau.fill()
    end: Optimal | Infeasible | None = None
    while end is None:
        value, leaving = min(((row[-1], v) for v, row in tableau.rows.items() if v not in tableau.free), default=(0, 0))
        if value < 0:  # a step of the lexicographic dual simplex method
            row, column = tableau.rows[leaving][:-1], tableau.slack_of[leaving]
            d = lcm(*(x.denominator for x in row))
            abar: Vector = _scaled(row, -d)
            if (k := (yield from tableau.ratio_test(leaving))) is not None:
                yield from tableau.pivot(leaving, k)
                before, basis = basis, (yield from tableau.basis())
                yield Pivot(before, column, abar, d, k + 1, basis)
            else:
                end = Infeasible(basis, column, Sum((*basis.beta, column), _scaled(row, d) | {form.m + 1: d}))
        elif fractional := basis.ybar.fractional():
            yield tableau.cut(source(fractional), basis)
        else:
            end = Optimal(basis)
    yield end
    return end
