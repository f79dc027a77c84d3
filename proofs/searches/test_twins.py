"""A sparse twin says what its record says, on the steps of real runs and on damaged ones."""

from collections import Counter
from dataclasses import replace
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import Problem
from gomory_ref.gate.results import answer
from gomory_ref.solver.options import Method, Options
from gomory_ref.sparse import twins
from gomory_ref.sparse.steps import Cut, Infeasible, Pivot
from tests.oracles import PAPER

from .models import BOXED


def nudged(vector, size, rng):
    k = rng.randrange(size)
    new = {**vector, k: rng.choice([vector.get(k, 0) + 1, vector.get(k, 0) - 1, -vector.get(k, 0), 0])}
    return {k: x for k, x in new.items() if x}


def with_item(items, k, item):
    return (*items[:k], item, *items[k + 1 :])


def damaged_column(column, size, rng):
    if rng.random() < 0.5:
        return replace(column, a=nudged(column.a, size, rng))
    return replace(column, c=column.c + rng.choice([-1, 1]))


def damaged_basis(basis, rng, position=None):
    size = len(basis.beta)
    i, k = rng.randrange(size), rng.randrange(size) if position is None else position
    top = with_item(basis.ybar.top, i, basis.ybar.top[i] + rng.choice([-1, 1, basis.ybar.bottom]))
    changes = {
        "beta": with_item(basis.beta, k, damaged_column(basis.beta[k], size, rng)),
        "H": with_item(basis.H, i, nudged(basis.H[i], size, rng)),
        "ybar": replace(basis.ybar, top=top),
    }
    return replace(basis, **dict([rng.choice(list(changes.items()))]))


def damaged(step, rng):
    """One change that keeps the sizes, and keeps each denominator positive. A pivot changes one basic column."""
    if isinstance(step, Pivot):
        changes = {
            "after": damaged_basis(step.after, rng, step.l),
            "before": replace(step.before, ybar=step.after.ybar),
        }
        return replace(step, **dict([rng.choice(list(changes.items()))]))
    size, changes = len(step.basis.beta), {"basis": damaged_basis(step.basis, rng)}
    if isinstance(step, Cut):
        changes |= {"r": nudged(step.r, size, rng), "w": nudged(step.w, size, rng), "minimal": not step.minimal}
        changes |= {"column": damaged_column(step.column, size, rng), "others": [step.column]}
    if isinstance(step, Infeasible):
        columns = with_item(step.ray.columns, size, damaged_column(step.entering, size, rng))
        changes["ray"] = replace(step.ray, **rng.choice([{"w": nudged(step.ray.w, size, rng)}, {"columns": columns}]))
    return replace(step, **dict([rng.choice(list(changes.items()))]))


def compared(problem, method, rng, copies):
    """How often each kind of twin held and failed."""
    made, seen = [], Counter()
    answer(problem, Options(method, cut_limit=10, observe=lambda _, claims: made.extend(claims)))
    for twin in (claim for claim in made if isinstance(claim, twins.Twin)):
        for each in [twin, *(replace(twin, step=damaged(twin.step, rng)) for _ in range(copies))]:
            record = each.record()
            assert (each.name, each.holds()) == (record.name, record.holds()), record
            seen[type(each), each.holds()] += 1
    return seen


@given(BOXED, st.sampled_from([Method.GOMORY, Method.CLASSIC, Method.AUTO]), st.integers(0, 10**6))
def test_twins_on_any_model(problem, method, seed):
    compared(problem, method, Random(seed), 2)


def test_twins_both_hold_and_fail():
    problems = PAPER, Problem("max", [1, 0], [([2, 2], "=", 1)], bounds=(0, 1))
    seen = sum((compared(problem, Method.GOMORY, Random(0), 30) for problem in problems), Counter())
    assert seen.keys() == {(kind, holds) for kind in twins.Twin.__subclasses__() for holds in (True, False)}
