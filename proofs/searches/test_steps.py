"""Each step of the method `gomory` is the reference's step from the same state, given the same entering column.

It also makes the records that the reference would make there.
"""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given

from gomory_ref import assertions, read, reference, theorems
from gomory_ref.gate.results import answer
from gomory_ref.solver.options import Method, Options
from gomory_ref.sparse.monitor import as_record
from gomory_ref.sparse.steps import Cut, Infeasible, Optimal, Pivot, Start
from gomory_ref.testing import problems
from tests.oracles import MODELS

from .models import BOXED


def dense(vector, m):
    return [vector.get(i, 0) for i in range(m)]


def state(basis, *more):
    """The reference's P and basis. The basic columns come first, in their order."""
    m = len(basis.beta)
    P = [reference.Column(dense(column.a, m), column.c) for column in (*basis.beta, *more)]
    H = [[Fraction(h.get(k, 0), d) for h, d in zip(basis.H, basis.d, strict=True)] for k in range(m)]
    return P, reference.Basis(list(range(m)), H)


def point(basis):
    return [Fraction(top, basis.ybar.bottom) for top in basis.ybar.top]


def entered(basis, column):
    P, before = state(basis, column)
    assert P[-1].c < reference.dot(reference.dual_solution(P, before), P[-1].a)
    return P, reference.pivot(P, before, len(P) - 1)


class Follower:
    """Step 0 may take any manner, so a start only has to be a state of the reference."""

    def __init__(self):
        self.basis, self.columns, self.seen = None, [], Counter()
        self.records, self.previous, self.waiting = [], None, None  # `waiting` is the source of a cut yet to enter

    def __call__(self, step, claims):
        self.seen[type(step)] += 1
        self.records = [as_record(claim) for claim in claims]
        match step:
            case Start():
                self.basis, self.columns = step.basis, [step.form.objective, *step.form.columns]
                assert reference.dual_solution(*state(step.basis)) == point(step.basis)
                assert self.records == assertions.records(reference.Start(*state(step.basis)))
                self.previous = self.waiting = None
            case Pivot():
                self.pivot(step)
            case Cut():
                self.cut(step)
            case Optimal():
                assert self.source(step.basis) is None
            case Infeasible():
                assert step.basis is self.basis
                P, after = entered(step.basis, step.entering)
                assert after is None
                self.same_records(reference.Pivot(P, state(step.basis)[1], len(P) - 1, None, self.waiting))

    def pivot(self, step):
        assert step.before is self.basis
        assert step.entering in self.columns
        P, after = entered(step.before, step.entering)
        basic, expected = state(step.after)
        assert ([P[j] for j in after.beta], after.H) == (basic, expected.H)
        assert reference.dual_solution(P, after) == point(step.after)
        self.same_records(reference.Pivot(P, state(step.before)[1], len(P) - 1, after, self.waiting))
        self.basis, self.waiting = step.after, None

    def source(self, basis):
        """The reference would not pivot here either."""
        assert basis is self.basis
        P, optimal = state(basis, *self.columns)
        ybar = reference.dual_solution(P, optimal)
        assert all(reference.dot(ybar, column.a) <= column.c for column in P)
        return reference.source(ybar)

    def cut(self, step):
        assert step.i == self.source(step.basis)
        P, basis = state(step.basis, step.column)
        r = reference.minimal_r(basis, step.i)
        assert (r, reference.cut(P, basis, step.i, r)) == (dense(step.r, len(r)), P[-1])
        self.same_records(reference.Cut(P[:-1], basis, step.i, P[-1], self.previous))
        self.columns.append(step.column)
        self.previous, self.waiting = (step.i, point(step.basis)), step.i

    def same_records(self, step):
        """Two records depend on the rest of P, of which `state` has only the basic columns."""
        ours, theirs = (
            [x.name if isinstance(x, theorems.IntegerData | theorems.ObjectiveColumn) else x for x in records]
            for records in (self.records, assertions.records(step))
        )
        assert ours == theirs


def followed(problem):
    follower = Follower()
    result = answer(problem, Options(Method.GOMORY, observe=follower))
    assert (follower.seen[Pivot], follower.seen[Cut]) == (result.pivots, result.cuts)
    return follower.seen


@given(BOXED | problems("open"))
def test_steps_on_any_model(problem):
    assert followed(problem)[Start]


@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
def test_steps_on_the_corpus():
    seen = sum((followed(read(path)) for path in (MODELS / "edge").iterdir()), Counter())
    assert seen.keys() >= {Start, Pivot, Cut, Optimal, Infeasible}
