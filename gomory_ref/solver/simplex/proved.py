"""The method `reference`: run the proved code itself, and report its steps as the sparse solver reports its own.

Every choice and every number comes from reference.py. This file only gives each column its reason, so that a
certificate can be written.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import lcm

from ... import assertions, reference
from ...errors import InputError, InternalError
from ...sparse import Axiom, Column, DualForm, Vector, completed, dense_integers, in_basis
from ...sparse.bases import with_costs
from ...sparse.steps import Basis, Cut, Infeasible, Optimal, Pivot, Start, Step
from ..events import Report
from .cut import cut

MOST_ENTRIES = 2_000_000  # in A and H together. A limit is seen only between steps, and each step reads them all


def run_reference(form: DualForm, report: Report) -> Optimal | Infeasible:
    size, columns = form.m + 1, (form.objective, *form.columns)
    if size * (size + len(columns)) > MOST_ENTRIES:
        raise InputError(
            f"the method reference keeps dense matrices of at most {MOST_ENTRIES:,} entries, and this model has "
            f"{form.m:,} variables and {len(form.columns):,} inequalities. Solve it with the method auto or gomory"
        )
    P = [reference.Column(dense_integers(column.a, size), column.c) for column in columns]
    follower = _Follower(form, report)
    reference.algorithm_1(P, size, follower.watch)
    if not isinstance(follower.last, Optimal | Infeasible):
        raise InternalError("the reference returned without a last step")
    return follower.last


def _sparse(entries: Sequence[int]) -> Vector:
    return {i: x for i, x in enumerate(entries) if x}


class _Follower:
    """The reference's run in the solver's notation. `columns` is its P, and `basis` its present basis."""

    def __init__(self, form: DualForm, report: Report) -> None:
        self.form, self.report = form, report
        self.columns: list[Column] = []
        self.basis: Basis
        self.last: Step | None = None

    def watch(self, step: reference.Step) -> None:
        match step:
            case reference.Start():
                self.last = self.start(step)
            case reference.Pivot():
                self.last = self.pivot(step)
            case reference.Cut():
                self.last = self.cut(step)
            case reference.Optimal():
                self.last = Optimal(self.basis)
        self.report(self.last, assertions.records(step))

    def start(self, step: reference.Start) -> Start:
        """The step for a start. The first is on the side problem of `first_basis`, and the second on the model."""
        form, is_side_problem = self.form, self.last is None
        if is_side_problem:
            side = (Column(_sparse(column.a), column.c, Axiom.AUXILIARY) for column in step.P[1:])
            form = replace(form, columns=tuple(side))
        self.columns = [form.objective, *form.columns]
        self.basis = self.converted(step.basis)
        return Start(form, self.basis, auxiliary=is_side_problem)

    def pivot(self, step: reference.Pivot) -> Pivot | Infeasible:
        before, entering = self.basis, self.columns[step.j]
        abar, d = in_basis(before, entering.a)
        if step.after is None:
            return completed(before, entering, abar, d, None, {})
        self.basis = self.converted(step.after)
        return Pivot(before, entering, abar, d, step.after.beta.index(step.j), self.basis)

    def cut(self, step: reference.Cut) -> Cut:
        """The sparse cut supplies the weights w, which the kernel will hold against the reference's column."""
        made = cut(self.basis, step.i)
        self.columns.append(Column(_sparse(step.column.a), step.column.c, made.column.why))
        return replace(made, column=self.columns[-1])

    def converted(self, basis: reference.Basis) -> Basis:
        columns_of_H = list(zip(*basis.H, strict=True))
        d = [lcm(*(x.denominator for x in h)) for h in columns_of_H]
        H = [{k: int(x * d_i) for k, x in enumerate(h) if x} for h, d_i in zip(columns_of_H, d, strict=True)]
        return with_costs([self.columns[j] for j in basis.beta], H, d)
