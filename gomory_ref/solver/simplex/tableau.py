"""Section 1's standard-form tableau, with a cut and a dual simplex pivot on it.

Variable 0 is the objective, 1 to m are the y_j, and the slacks are numbered on from m + 1. A y_j with the bound 0 is
that bound's slack. Any other has no sign to keep, so like the objective it never leaves the basis; splitting it in two
would give cuts that are no inequalities in y. The non-basic variables are thus slacks, and name a basis of lex-P,
whose H has the rows of variables 0 to m as its columns. That is how the steps are reported and certified.

An equation has no slack in a book. Here it has a *fixed* one, which is 0 and never enters, so the rest of the tableau
is the book's. Its column only keeps the equation's weight in each proof. It is the slack of either side of the
equation: whichever makes the basis feasible for lex-P.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import floor, lcm

from ...certificate.columns import Axiom, Column, Given, Sum, equations
from ...certificate.pool import Pool
from ...certificate.steps import AnyCut, Basis, Cut, Infeasible, Pivot, SlackCut
from ...certificate.vectors import Point, combination, weighted_sum
from ..events import Pace, Work
from .lexicographic import in_basis

_ZERO = Fraction(0)


class Tableau:
    """rows[v] = (abar_1, ..., abar_m, xbar) stands for x_v + sum(abar_k * x_eta[k]) = xbar.

    Each variable is the slack of an inequality, `slack_of[v]`. Those in `free` may be negative, and those in `fixed`
    belong to equations. `basis` is the tableau as a basis of lex-P.
    """

    def __init__(self, columns: Sequence[Column], basis: Basis) -> None:
        """The tableau of these inequalities in which the slacks of the basis's columns are the non-basic variables."""
        self.m, self.basis, self._opposite, self._pace = len(basis.beta) - 1, basis, equations(columns), Pace()
        bounds = (c for c in reversed(columns) if len(c.a) == 1 and not c.c and c not in self._opposite)
        signs = {j: c for c in bounds for j, a in c.a.items() if a == -1}
        self.free = set(range(self.m + 1)) - signs.keys()
        own = [signs.get(j) or Column({j: -1}, 0, Axiom.AUXILIARY) for j in range(self.m + 1)]
        self.slack_of = list(dict.fromkeys([*own, *map(self._side, columns)]))
        self.fixed = {v for v, column in enumerate(self.slack_of) if column in self._opposite}
        number = {column: v for v, column in enumerate(self.slack_of)}
        self.eta = [number[column] for column in basis.beta[1:]]

    def _side(self, column: Column) -> Column:
        """The side that stands for an equation: one in the basis, or else one that ybar violates, or else the <=."""
        if column not in self._opposite:
            return column
        sides = (column, self._opposite[column])
        return min(sides, key=lambda c: (c not in self.basis.beta, self.basis.ybar.slack(c), _is_lower_side(c)))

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
        basis = self.basis
        for v in sorted(set(range(len(self.slack_of))).difference(self.eta)):
            abar, d = in_basis(basis, self.slack_of[v].a)
            row = [Fraction(-abar[k], d) if k in abar else _ZERO for k in range(1, self.m + 1)]
            yield v, [*row, basis.ybar.reduced_cost(self.slack_of[v])]

    def _after_row(self, row: Sequence[Fraction]) -> Work[None]:
        """Count the work on a row, and pause if that is due. The tableau is dense, so a pass over it is long."""
        if self._pace.pause_after(len(row), like=max(x.denominator for x in row)):
            yield None

    def row(self, v: int) -> list[Fraction]:
        """A non-basic variable has the trivial row x_v - x_v = 0."""
        return self.rows.get(v) or [Fraction(-1) if u == v else _ZERO for u in (*self.eta, None)]

    # The dual simplex method

    def negative(self) -> list[int]:
        """The basic variables that may leave, the most negative first."""
        values = {v: row[-1] for v, row in self.rows.items() if row[-1] < 0 and v not in self.free}
        return sorted(values, key=lambda v: (values[v], v))

    def candidates(self, leaving: int) -> list[int]:
        """The positions whose variables would raise the leaving one."""
        return [k for k, v in enumerate(self.eta) if self.rows[leaving][k] < 0 and v not in self.fixed]

    def ratios(self, leaving: int) -> dict[int, list[Fraction]]:
        """The dual ratio test takes the least of these. They hold the rows of variables 0 to m, so none is tied."""
        row, head = self.rows[leaving], [self.row(v) for v in range(self.m + 1)]
        return {k: [top[k] / -row[k] for top in head] for k in self.candidates(leaving)}

    def ratio_test(self, leaving: int) -> Work[int | None]:
        """The position with the least of the `ratios`, if there are any. It reads only the rows that decide that."""
        row, tied = self.rows[leaving], self.candidates(leaving)
        for top in map(self.row, range(self.m + 1)):
            if len(tied) <= 1:
                break
            ratio = {k: top[k] / -row[k] for k in tied}
            least = min(ratio.values())
            tied = [k for k in tied if ratio[k] == least]
            yield from self._after_row(top)
        return next(iter(tied), None)

    def pivot(self, leaving: int, k: int) -> Work[Pivot]:
        row, before = self.rows[leaving][:-1], self.basis
        d = lcm(*(x.denominator for x in row))
        yield from self._exchange(leaving, k)
        yield from self._read_basis()
        return Pivot(before, self.slack_of[leaving], _scaled(row, -d), d, k + 1, self.basis)

    def no_point(self, leaving: int) -> Infeasible:
        """The end of a run in which a negative variable has no candidate. Each equation takes the side that helps."""
        wrong_sides = [k for k in range(self.m) if self.rows[leaving][k] < 0]
        for k in wrong_sides:
            self._turn_column(k)
        row, column = self.rows[leaving][:-1], self.slack_of[leaving]
        d = lcm(*(x.denominator for x in row))
        ray = Sum((*self._beta(), column), _scaled(row, d) | {self.m + 1: d})
        return Infeasible(self.basis, column, ray)

    def _exchange(self, leaving: int, k: int) -> Work[None]:
        old = self.rows.pop(leaving)
        new = [(1 if j == k else x) / old[k] for j, x in enumerate(old)]
        for v, row in self.rows.items():
            if row[k]:
                self.rows[v] = [
                    (0 if j == k else x) - row[k] * y for j, (x, y) in enumerate(zip(row, new, strict=True))
                ]
                yield from self._after_row(self.rows[v])
        self.rows[self.eta[k]], self.eta[k] = new, leaving

    # Equations

    def solve_equations(self) -> Work[None]:
        """Make each fixed slack non-basic. Only an equation that follows from others, or contradicts them, stays."""
        for v in sorted(self.fixed.difference(self.eta)):
            if not self.candidates(v):
                self._turn_row(v)
            if (k := (yield from self.ratio_test(v))) is not None:
                yield from self._exchange(v, k)
            elif self.rows[v][-1] > 0:
                self._turn_row(v)
        if self.fixed:
            yield from self._read_basis()

    def _turn_row(self, v: int) -> None:
        self.slack_of[v], self.rows[v] = self._opposite[self.slack_of[v]], [-x for x in self.rows[v]]

    def _turn_column(self, k: int) -> None:
        self.slack_of[self.eta[k]] = self._opposite[self.slack_of[self.eta[k]]]
        for row in self.rows.values():
            row[k] = -row[k]

    # The tableau as a basis of lex-P

    def _beta(self) -> tuple[Column, ...]:
        return self.basis.beta[0], *(self.slack_of[v] for v in self.eta)

    def _read_basis(self) -> Work[None]:
        for k in (k for k, v in enumerate(self.eta) if v in self.fixed):
            if next(x for v in range(self.m + 1) if v in self.rows and (x := self.rows[v][k])) < 0:
                self._turn_column(k)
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
        self.basis = Basis(self._beta(), tuple(H), (d,) * len(H), Point(tuple(int(row[-1] * d) for row in head), d))

    # The cut

    def cut(self, v: int) -> AnyCut:
        """Add the row sum((floor(abar_k) - abar_k) * x_eta[k]) + a new slack = floor(xbar) - xbar, from source x_v."""
        basis, source, own = self.basis, self.rows[v], self.slack_of[v]
        d = basis.d[v] if v <= self.m else lcm(*(x.denominator for x in source))
        r = _scaled([-floor(x) for x in source[:-1]], 1) | ({} if v else {0: -1})
        w = _scaled([x - floor(x) for x in source[:-1]], d)
        shift = weighted_sum(basis.beta, r)  # x_v + sum(floor(abar_k) * x_eta[k]) <= floor(xbar), written in y
        left_side = combination([(-1, own.a), (1, shift.a)])
        column = Column(left_side, floor(source[-1]) + shift.c - own.c, Sum(basis.beta, w, d))
        others = Pool(() if self.negative() else (c for u, c in enumerate(self.slack_of) if u not in self.free))
        self.rows[len(self.slack_of)] = [floor(x) - x for x in source]
        self.slack_of.append(column)
        if v <= self.m:
            return Cut(basis, v, r, w, column, True, others)
        return SlackCut(basis, own, r, w, d, column, others)


def _is_lower_side(column: Column) -> bool:
    return isinstance(column.why, Given) and column.why.scale < 0


def _scaled(values: Sequence[Fraction | int], d: int) -> dict[int, int]:
    return {k: int(x * d) for k, x in enumerate(values, 1) if x}
