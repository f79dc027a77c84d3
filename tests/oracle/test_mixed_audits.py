"""Audits of answers about models with continuous variables."""

import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction as F

import pytest
from hypothesis import given
from scipy import optimize

from gomory_ref import Problem, audit, audit_cut, check, milp, read, solve, to_lp
from gomory_ref.testing import find_disagreement, milp_arguments, problems

from ..oracles import MODELS, feasible

# With n = 1, t >= 4/3 and the value is 7/3. With n = 0 it is 3, and with n = 2 it is 10/3.
THIRDS = Problem("min", {"n": 1, "t": 1}, [([5, 3], ">=", 9, "need"), ([0, 3], ">=", 4, "least")], continuous=["t"])
PLAIN = replace(THIRDS, continuous=["n", "t"])  # its optimum is the same point
LEAK = Problem("max", [-10, 1], [([-(10**6), 1], "<=", 0)], bounds=[(0, 1), (0, 5)], continuous=[1])
THOUSAND = Problem("max", [1], [([1], "<=", 1000)], continuous=[0])
MILLION = Problem("max", [1], [([1], "<=", 10**6)], continuous=[0])
APART = Problem("min", [1, -1], [([0, 3], "=", 3700), ([7, -7], ">=", 5)], continuous=[0, 1])


@pytest.mark.parametrize(
    ("problem", "claim", "verdict", "words"),
    [
        (THIRDS, {"solution": [1.0000001, 1.3333333]}, "confirmed", "the optimum is 7/3"),
        (THIRDS, {"solution": [1, 1.333], "value": 2.333333}, "confirmed", "took the claimed value for 7/3"),
        (THIRDS, {"solution": [1, 4 / 3], "value": 2.334}, "refuted", "the point's value is 7/3"),
        (THIRDS, {"solution": [0, 3]}, "refuted", "better point, with value 7/3"),
        (THIRDS, {"solution": [0, 3.5], "status": "feasible", "value": 3.5}, "confirmed", "a feasible point has"),
        (THIRDS, {"solution": [0.5, 3]}, "refuted", "'n' is 1/2, not an integer"),
        (THIRDS, {"solution": [-1, 5]}, "refuted", "the bound on 'n' by 1"),
        (THIRDS, {"solution": [1, 2]}, "refuted", "that has the same integer values"),
        (THIRDS, {"solution": [1, 1]}, "refuted", "violates 'need' by 1"),
        (THIRDS, {"value": 2.33333}, "confirmed", "relative tolerance 1e-05"),
        (THIRDS, {"value": 2.33333, "tolerance": 0}, "refuted", "the optimum is 7/3"),
        (THIRDS, {"value": F(7_000_001, 3_000_000)}, "refuted", "better point"),
        (THIRDS, {"value": 2.333}, "refuted", "the optimum is 7/3"),
        (THIRDS, {"status": "infeasible"}, "refuted", "feasible point"),
        (PLAIN, {"solution": [1.0000002, 1.333333]}, "confirmed", "solved exactly"),
        (LEAK, {"solution": [5e-6, 5]}, "refuted", "violates 'c1' by 5"),
        (LEAK, {"solution": [5e-6, 5], "status": "feasible"}, "refuted", "violates 'c1' by 5"),
        (replace(LEAK, rows=[([-1, 1e-6], "<=", 0)]), {"solution": [5e-6, 5]}, "refuted", "no point is better than 0"),
        (THOUSAND, {"solution": [1001], "tolerance": 0}, "refuted", "violates 'c1' by 1"),
        (THOUSAND, {"solution": [1000.01], "tolerance": 1e-6, "status": "feasible"}, "refuted", "violates 'c1'"),
        (THOUSAND, {"solution": [999.99], "tolerance": 1e-6}, "refuted", "better point"),
        (THOUSAND, {"solution": [1000.0001], "tolerance": 1e-6}, "confirmed", "the optimum is 1000"),
        (THOUSAND, {"solution": [1000], "tolerance": 0}, "confirmed", "the optimum is 1000"),
        (MILLION, {"solution": [1e9], "tolerance": 1e-3}, "refuted", "violates 'c1'"),
        (MILLION, {"solution": [1.005e6], "status": "feasible"}, "refuted", "violates 'c1'"),
        (MILLION, {"solution": [1000001]}, "confirmed", "missed a row or bound by at most 1"),
        (MILLION, {"value": F(1000009)}, "refuted", "the optimum is 1000000"),
        (APART, {"solution": [1234.05, 1233.33], "value": "0.7142857", "status": "feasible"}, "confirmed", "feasible"),
        (PLAIN, {"solution": [0, 3]}, "refuted", "better point"),
        (replace(THIRDS, sense="max"), {"solution": [1, 2]}, "refuted", "unbounded"),
        (replace(THIRDS, sense="max"), {"status": "unbounded"}, "confirmed", "unbounded"),
    ],
)
def test_claims(problem, claim, verdict, words):
    found = audit(problem, **claim)
    assert found.verdict == verdict
    assert words in " ".join([found.reason, *found.notes])
    assert found.point is None or feasible(problem, found.point)
    assert found.certificate is None or check(found.problem, found.certificate)


def test_a_switch_that_is_nearly_off_ships_nothing():
    found = audit(read(MODELS / "mixed/big_m.lp"), {"open": 5e-10, "ship": 0.5})
    assert (found.verdict, found.row, found.amount) == ("refuted", "link", F(1, 2))
    assert check(found.problem, found.certificate).status == "infeasible"


@pytest.mark.parametrize(
    ("cut", "valid"),
    [
        (([5, 3], ">=", 9), True),
        (([1, 1], ">=", F(7, 3)), True),
        (([1, 1], ">=", F(7, 3) + F(1, 10**30)), False),
        (([0, 1], "<=", 10**6), False),
        (([2, 0], ">=", -1), True),
        (([1, 0], ">=", 1), False),
    ],
)
def test_cuts(cut, valid):
    found = audit_cut(THIRDS, *cut)
    assert bool(found) == valid
    if valid:
        verdict = check(found.problem, found.certificate)
        assert verdict.status == "infeasible" or verdict.bound >= cut[2]
    else:
        assert feasible(THIRDS, found.point)
        assert not feasible(replace(THIRDS, rows=[cut]), found.point)


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs glpsol")
@pytest.mark.parametrize("option", ["-o", "-w"])
@pytest.mark.parametrize("problem", [THIRDS, PLAIN])
def test_glpk_s_files(problem, option, tmp_path):
    (tmp_path / "m.lp").write_text(to_lp(problem))
    subprocess.run(["glpsol", "--lp", "m.lp", option, "m.sol"], cwd=tmp_path, check=True, capture_output=True)
    assert audit(problem, tmp_path / "m.sol")
    assert not audit(replace(problem, objective=[3, 1]), tmp_path / "m.sol")


@pytest.mark.parametrize("style", [0, 1, 4])
@pytest.mark.parametrize("problem", [THIRDS, PLAIN])
def test_highs_s_files(problem, style, tmp_path):
    highs = pytest.importorskip("highspy").Highs()
    (tmp_path / "m.lp").write_text(to_lp(problem))
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(tmp_path / "m.lp"))
    highs.run()
    highs.writeSolution(str(tmp_path / "m.sol"), style)
    assert audit(problem, tmp_path / "m.sol")


@given(problems())
def test_mixed_models_come_only_when_asked_for(problem):
    assert not problem.continuous
    assert milp_arguments(problem)["integrality"] == 1


@pytest.mark.slow
def test_the_mixed_kind_catches_a_solver_that_makes_everything_integer():
    assert find_disagreement(solve, "mixed", examples=60) is None
    found = find_disagreement(lambda problem: solve(replace(problem, continuous=())), "mixed")
    assert len(found.problem.names) == len(found.problem.continuous) == 1


def test_milp_is_continuous_by_default():
    """The vertex of -x + y = 1 and 2 x + 3 y = 12 is (9/5, 14/5). With an integer x it is (2, 8/3)."""
    rows = optimize.LinearConstraint([[-1, 1], [3, 2], [2, 3]], ub=[1, 12, 12])
    assert milp([0, -1], constraints=rows).exact_x == (F(9, 5), F(14, 5))
    found = milp([0, -1], constraints=rows, integrality=[1, 0])
    assert (found.exact_x, found.fun) == ((2, F(8, 3)), pytest.approx(-8 / 3))
