"""No certificate with a false conclusion may pass, however it was edited."""

import math
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import Rejected, check, solve
from gomory_ref.solver import tuning
from tests.oracles import points, value

from .models import BOXED

WORDS = st.sampled_from(["0", "1", "-1", "2", "1/2", "-1/2", "1/3", "L", "G", "E", "lin", "rnd", "asm", "OBJ"])


def certificate(problem, branch):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "FIRST_CUTS_WORK", 0)
        return solve(problem, "auto" if branch else "gomory").certificate


def is_rejected_or_true(problem, text):
    try:
        verdict = check(problem, text)
    except Rejected:
        return True
    sign, feasible = 1 if problem.sense == "max" else -1, points(problem)
    return (
        verdict.status != "unbounded"
        and (verdict.status != "infeasible" or not feasible)
        and (verdict.solution is None or verdict.solution in feasible)
        and (verdict.bound is None or all(sign * value(problem, y) <= sign * verdict.bound for y in feasible))
    )


@given(BOXED, st.booleans(), st.data())
def test_edited_words(problem, branch, data):
    head, _, tail = certificate(problem, branch).partition("RTP")
    words = tail.replace("\n", " \n ").split(" ")
    for _ in range(data.draw(st.integers(1, 3))):
        words[data.draw(st.integers(0, len(words) - 1))] = data.draw(WORDS | st.sampled_from(words))
    assert is_rejected_or_true(problem, head + "RTP" + " ".join(words))


@given(BOXED, st.booleans(), st.integers(1, 3))
def test_the_proof_of_a_tighter_model(problem, branch, amount):
    """The derivations are true of a model whose rows are tighter, and are passed off under this model's statement."""
    rows = [
        replace(row, upper=row.upper - amount) if row.upper is not None and row.upper != row.lower else row
        for row in problem.rows
    ]
    head = certificate(problem, branch).partition("RTP")[0]
    forged = head + "".join(certificate(replace(problem, rows=rows), branch).partition("RTP")[1:])
    assert is_rejected_or_true(problem, forged)


@given(st.integers(1, 3), st.integers(-5, 5), st.sampled_from("LG"), st.sampled_from(["lin", "rnd"]), st.integers(0, 1))
def test_one_line_proofs(a, c, sense, rule, greed):
    """All small multipliers on 0 <= y <= 3 and a y <= c, with the line they would give if no rule objected, or more."""
    for w in product([Fraction(k, 2) for k in range(-1, 3)], repeat=3):
        left, right = w[0] + w[1] + a * w[2], 3 * w[1] + c * w[2]
        right = right if rule == "lin" else math.floor(right) if sense == "L" else math.ceil(right)
        right += -greed if sense == "L" else greed
        goal, ends = ("max", f"-inf {right}") if sense == "L" else ("min", f"{right} inf")
        text = f"""VER 1.0 VAR 1 y INT 1 0 OBJ {goal} 1 0 {left}
            CON 3 2  low G 0 1 0 1  high L 3 1 0 1  row L {c} 1 0 {a}  RTP range {ends}  SOL 0
            DER 1  d {sense} {right} OBJ {{ {rule} 3 0 {w[0]} 1 {w[1]} 2 {w[2]} }} -1"""
        with suppress(Rejected):
            check(None, text)
            assert all(left * y <= right if sense == "L" else left * y >= right for y in range(4) if a * y <= c)
