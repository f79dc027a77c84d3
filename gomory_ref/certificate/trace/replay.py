"""Replay a trace against a model, without the solver: work out what each step had to be, and check the theorems.

The replay does not give the verdict. Where the steps settle the answer, their records go to runs.py.
"""

from collections.abc import Container, Sequence
from dataclasses import replace
from fractions import Fraction

from ...answers import Status
from ...errors import Malformed, quote
from ...model import Problem, show
from ...sparse import Axiom, Column, Monitor, Sum, basis_of, dual_form, equations, in_basis, lex_form, pivot, twins
from ...sparse.steps import Basis, Cut, Infeasible, Optimal, Pivot, Start
from ...sparse.vectors import Vector, combination, dense, dense_integers, lex_less, weighted_sum
from ...theorems import Theorem
from ..proof import Proof
from ..vipr.checking import Certificate
from . import FORMAT, VERSION, working
from .record import Record
from .working import listed


def _compare(record: Record, key: str, expected: Sequence[int | Fraction]) -> None:
    if key in record and (found := record.numbers(key, len(expected))) != list(expected):
        raise Malformed(f'"{key}" should be {listed(expected)}, not {listed(found)}')


def _are_opposite(a: Vector, other: Vector) -> bool:
    """Whether one left side is a negative multiple of the other."""
    i = min(a)
    return a[i] * other.get(i, 0) < 0 and not combination([(other[i], a), (-a[i], other)])


class Replay:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.model, self.monitor = problem, dual_form(problem), Monitor(any_source=True)
        self.strict = True  # whether the run has to be Algorithm 1 as printed
        self.own = False  # whether every column is the model's or a cut, so that the steps can settle the answer
        self.columns: list[Column] = []
        self.cuts: list[Cut] = []
        self.basis = basis_of([Column({0: 1}, 0, Axiom.AUXILIARY)])  # until the first step

    def header(self, record: Record) -> None:
        record.text("format", FORMAT)
        if (version := record.integer("version")) != VERSION:
            raise Malformed(f"this release reads traces of version {VERSION}, not {show(version)}")
        self.strict = record.text("method", "gomory", "reference", "auto", "classic") in ("gomory", "reference")

    def step(self, record: Record) -> Proof | None:
        kind = record.text("step", "start", "cut", "pivot", "basis", "column", "stop")
        if kind not in ("start", "stop") and not self.columns:
            raise Malformed('the first step must be "start"')
        earlier = self.monitor.counts.copy()
        moves = {"start": self.start, "cut": self.cut, "pivot": self.pivot, "basis": self.jump, "column": self.add}
        proof = self.stop(record) if kind == "stop" else moves[kind](record)
        self.compare_state(record, checked=self.monitor.counts - earlier)
        return proof

    def compare_state(self, record: Record, checked: Container[str]) -> None:
        """Check the fields that any step may have: the state after it, and the theorems that were `checked` in it."""
        if not self.columns and ("ybar" in record or "basis" in record):
            raise Malformed('there is no basis and no ybar before a "start"')
        if "ybar" in record:
            _compare(record, "ybar", self.basis.ybar.entries())
        if "basis" in record:
            found = record.integers("basis", len(self.basis.beta))
            if set(map(self.numbered, found)) != set(self.basis.beta):
                right = [self.columns.index(column) for column in self.basis.beta]
                raise Malformed(f'"basis" should be {listed(right)}, not {listed(found)}')
        for name in record.entries("claims") if "claims" in record else ():
            if not isinstance(name, str) or name not in checked:
                raise Malformed(f'"claims" has {quote(str(name))}, which is no theorem that is checked at this step')

    def numbered(self, j: int) -> Column:
        if not 0 <= j < len(self.columns):
            raise Malformed(f"there is no column {show(j)}: they are numbered 0 to {len(self.columns) - 1}")
        return self.columns[j]

    def listed_basis(self, record: Record, size: int | None) -> Basis:
        return self.feasible_basis([self.numbered(j) for j in record.integers("basis", size)])

    def feasible_basis(self, beta: list[Column]) -> Basis:
        if not 0 < len(beta) <= self.model.m + 1 or any(i >= len(beta) for column in beta for i in column.a):
            raise Malformed("the basis is not square")
        self.own &= len(beta) == self.model.m + 1
        basis = basis_of(beta, self.basis if len(beta) == len(self.basis.beta) else None)
        if not twins.rows_lex_positive(basis.H):
            raise Malformed("the basis is not feasible for lex-P: a row of H is not lexicographically positive")
        return basis

    def start(self, record: Record) -> None:
        form, self.own = self.model, "b" not in record and "columns" not in record
        if not self.own:
            b = tuple(record.integers("b"))
            if len(b) > self.model.m:
                raise Malformed('"b" has more entries than the model has variables')
            form = lex_form(b, tuple(Record(entry).column(len(b) + 1) for entry in record.entries("columns")))
        self.columns, self.cuts = [form.objective, *form.columns], []
        self.basis = self.listed_basis(record, form.m + 1)
        self.monitor.check(Start(form, self.basis))

    def add(self, record: Record) -> None:
        if self.strict:
            raise Malformed("Algorithm 1 adds no columns but its cuts")
        self.columns.append(record.column(None))
        self.own = False

    def jump(self, record: Record) -> None:
        if self.strict and self.cuts and self.cuts[-1].basis is self.basis:
            self.enter(self.cuts[-1].column)  # the first pivot after a cut leaves no choice, so it need not be listed
        before, self.basis = self.basis, self.listed_basis(record, len(self.basis.beta) if self.strict else None)
        if not self.strict:
            self.monitor.forget_previous_cut()
        elif lex_less(before.ybar, self.basis.ybar):
            raise Malformed(f"ybar must not rise above {before.ybar}")

    def require_optimal(self) -> None:
        for j, column in enumerate(self.columns):
            if (cost := self.basis.ybar.slack(column)) < 0:
                reduced = show(Fraction(cost, self.basis.ybar.bottom))
                raise Malformed(f"the basis is not optimal: column {j} has the reduced cost {reduced}")

    def cut(self, record: Record) -> None:
        basis, i = self.basis, record.integer("source")
        fractional = basis.ybar.fractional()
        if self.own and self.problem.continuous:
            name = self.problem.names[self.problem.continuous[0]]
            raise Malformed(f"the paper's cut needs integer variables, and {quote(name)} is continuous")
        if self.strict:
            self.require_optimal()
        if i not in (fractional[:1] if self.strict else fractional):
            wanted = f"the source should be {min(fractional, default=0)}, the least fractional index"
            shown = working.of_cut(basis, self.columns, fractional[0]) if fractional else ""
            raise Malformed(f"{wanted if fractional else 'no cut is due'}, not {show(i)}: ybar is {basis.ybar}{shown}")
        try:
            step = self.cut_as_given(record, i)
        except Malformed as error:
            raise Malformed(f"{error}{working.of_cut(basis, self.columns, i)}") from None
        self.monitor.check(step)
        self.columns.append(step.column)
        self.cuts.append(step)

    def cut_as_given(self, record: Record, i: int) -> Cut:
        """The cut from entry i. Where r need not be minimal, it is given, or else follows from the column."""
        basis, size = self.basis, len(self.basis.beta)
        h, d, column = basis.H[i], basis.d[i], record.column(size)
        r = least = tuple(-(h.get(k, 0) // d) for k in range(size))
        if not self.strict:
            r = tuple(record.integers("r", size)) if "r" in record else self.r_of(column, i) or least
        shift = {k: x for k, x in enumerate(r) if x}
        w, total = combination([(1, h), (d, shift)]), weighted_sum(basis.beta, shift)
        btilde, cost = combination([(1, total.a), (1, {i: 1})]), basis.ybar.floor(i) + total.c
        _compare(record, "r", r)
        _compare(record, "w", dense(w, size, d))
        if (column.a, column.c) != (btilde, cost):
            raise Malformed(
                f"the cut should be the column {listed(dense_integers(btilde, size))} with cost {show(cost)}, from "
                f"r = {listed(r)}, not {listed(dense_integers(column.a, size))} with cost {show(column.c)}"
            )
        if any(x < 0 for x in w.values()):
            raise Malformed(f"r = {listed(r)} gives w = {listed(dense(w, size, d))}, and no weight may be negative")
        return Cut(basis, shift, w, d, replace(column, why=Sum(basis.beta, w, d)), basis.beta, i, r == least)

    def r_of(self, column: Column, i: int) -> tuple[int, ...] | None:
        """The r for which a column is e^i + A_beta r, if that is integer."""
        r, d = in_basis(self.basis, combination([(1, column.a), (-1, {i: 1})]))
        if any(x % d for x in r.values()):
            return None
        return tuple(r.get(k, 0) // d for k in range(len(self.basis.beta)))

    def enter(self, column: Column, leave: int | None = None) -> None:
        basis = self.basis
        if (cost := basis.ybar.slack(column)) >= 0:
            reason = f"the column may not enter: its reduced cost is {show(Fraction(cost, basis.ybar.bottom))}"
        elif isinstance(step := pivot(basis, column), Infeasible):
            reason = 'no column can leave: lex-P is unbounded, and the run should stop with "infeasible"'
        elif leave is not None and self.numbered(leave) is not (least := basis.beta[step.l]):
            reason = f"by the ratio test column {self.columns.index(least)} should leave, not {leave}"
        else:
            self.basis = step.after
            self.monitor.check(step)
            return
        raise Malformed(reason + working.of_pivot(basis, self.columns, column))

    def pivot(self, record: Record) -> None:
        column, basis = self.numbered(record.integer("enter")), self.basis
        if any(i >= len(basis.beta) for i in column.a):
            raise Malformed("the entering column is longer than those of the basis")
        if self.strict and "swaps" in record and record.entries("swaps"):
            raise Malformed('a pivot of Algorithm 1 has no "swaps"')
        if self.strict or "swaps" not in record:
            self.enter(column, record.integer("leave"))
            return
        # A long step: the theorems, and not the ratio test, decide whether it was legal.
        pairs = [Record({"swaps": pair}).integers("swaps", 2) for pair in record.entries("swaps")]
        leaving = self.numbered(record.integer("leave"))
        swaps = {self.numbered(old): self.numbered(other) for old, other in pairs}
        new = swaps | {leaving: column}
        if len(new) <= len(pairs) or not new.keys() <= set(basis.beta):
            raise Malformed("a column that leaves is not in the basis, or leaves twice")
        if not all(_are_opposite(old.a, other.a) for old, other in swaps.items()):
            raise Malformed('each of "swaps" must pair a basic column with an opposite one')
        self.basis = self.feasible_basis([new.get(old, old) for old in basis.beta])
        self.monitor.check(Pivot(basis, column, *in_basis(basis, column.a), basis.beta.index(leaving), self.basis))

    def stop(self, record: Record) -> Proof:
        status = Status(record.text("status", *Status))
        if "enter" in record and (status is not Status.INFEASIBLE or not self.columns):
            raise Malformed('"enter" belongs only to a run that stops as infeasible')
        if "certificate" in record:
            if "enter" in record:
                self.infeasible(record)
            return Certificate(self.problem, record.text("certificate"), "its certificate")
        if status is Status.LIMIT:
            return Proof()
        if status is Status.UNBOUNDED or not self.own:
            raise Malformed(f'the steps alone do not show that the model is {status}: a "certificate" is needed')
        if status is Status.OPTIMAL:
            return self.run_to(twins.Optimum(self.optimal(), ()).record(), self.basis.beta)
        last = self.infeasible(record)
        return self.run_to(twins.Infeasibility(last).record(), last.ray.columns)

    def run_to(self, last: Theorem, columns: Sequence[Column]) -> Proof:
        """The last record, after the `Validity` of each cut that its columns rest on. runs.py needs no others."""
        needed, records = set(columns), [last]
        for cut in reversed(self.cuts):
            if cut.column in needed:
                needed.update(cut.basis.beta)
                records.append(twins.Validity(cut).record())
        proof = Proof()
        proof.records = tuple(reversed(records))
        return proof

    def optimal(self) -> Optimal:
        self.require_optimal()
        if self.basis.ybar.fractional():
            raise Malformed(f"the run may not stop: ybar is {self.basis.ybar}, which is not integer")
        self.monitor.check(step := Optimal(self.basis))
        return step

    def infeasible(self, record: Record) -> Infeasible:
        """The step in which a column enters and none can leave. An equation never leaves, but swaps its sides."""
        basis, opposite = self.basis, {} if self.strict else equations(self.columns)
        given = [self.numbered(record.integer("enter"))] if "enter" in record else []
        fitting = [column for column in given or self.columns if all(i < len(basis.beta) for i in column.a)]
        for column in fitting:
            if basis.ybar.slack(column) < 0 and isinstance(step := pivot(basis, column, opposite), Infeasible):
                self.monitor.check(step)
                return step
        shown = working.of_pivot(basis, self.columns, fitting[0]) if given and fitting else ""
        raise Malformed(
            f"the run may not stop as infeasible: the entering column does not show lex-P to be unbounded{shown}"
        )
