import io
import json
import pickle
from fractions import Fraction as F
from random import Random

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint

from benchmarks.families import knapsack
from gomory_ref import InputError, Problem, audit, audit_cut, check, milp, read, solve, to_lp, to_mps
from gomory_ref.testing import find_disagreement, milp_arguments, problems

from ..oracles import MODELS, PAPER, SAMPLES, enumerated, feasible, points, value

TIE = Problem("max", [1, 1], [([2, 2], "<=", 5)])
RISING = Problem("min", [-1, 0], [([1, -1], "<=", 0)])
NOTHING = Problem("max", [1], [([2], "=", 1)])


@pytest.mark.parametrize(
    ("problem", "claim", "verdict", "reason"),
    [
        (TIE, {"solution": [0, 2]}, "confirmed", "the optimum is 2"),
        (TIE, {"solution": {"y1": 0.9999999, "y2": 1}, "value": 1.9999999}, "confirmed", "the optimum is 2"),
        (TIE, {"solution": [1, 0]}, "refuted", "a better point, with value 2"),
        (TIE, {"solution": [1, 0], "status": "feasible"}, "confirmed", "feasible"),
        (TIE, {"solution": [3, 0]}, "refuted", "violates 'c1' by 1"),
        (TIE, {"solution": [3, -1]}, "refuted", "the bound on 'y2' by 1"),
        (TIE, {"solution": [1.5, 1]}, "refuted", "'y1' is 3/2, not an integer"),
        (TIE, {"solution": [1.9999999, 0], "tolerance": 0}, "refuted", "not an integer"),
        (TIE, {"solution": [1, 1], "value": 3}, "refuted", "value is 2, not 3"),
        (TIE, {"value": 2.0000001}, "confirmed", "the optimum is 2"),
        (TIE, {"value": F(20000001, 10**7)}, "refuted", "the optimum is 2"),
        (TIE, {"value": 2.5}, "refuted", "the optimum is 2"),
        (TIE, {"solution": solve(TIE)}, "confirmed", "the optimum is 2"),
        (TIE, {"solution": solve(RISING)}, "refuted", "the optimum is 2"),
        (Problem("max", [1], [([1], "<=", 2**60)]), {"solution": [2.0**60]}, "confirmed", str(2**60)),
        (TIE, {"value": 1}, "refuted", "better point"),
        (TIE, {"status": "infeasible"}, "refuted", "a feasible point"),
        (TIE, {"status": "unbounded"}, "refuted", "the optimum is 2"),
        (RISING, {"status": "unbounded"}, "confirmed", "unbounded"),
        (RISING, {"value": -1000}, "refuted", "better point, with value -1001"),
        (NOTHING, {"status": "infeasible"}, "confirmed", "infeasible"),
        (NOTHING, {"value": 0}, "refuted", "infeasible"),
        (PAPER, {"solution": [25, -10], "time_limit": 0}, "undecided", "stopped early"),
        (Problem("max", [10**7, 1], bounds=(0, 1)), {"value": 10_000_000.0}, "refuted", "better point"),
    ],
)
def test_audits(problem, claim, verdict, reason):
    found = audit(problem, **claim)
    assert (found.verdict, reason in found.reason) == (verdict, True)
    assert bool(found) == (verdict == "confirmed")
    assert found.point is None or feasible(problem, found.point)
    assert found.certificate is None or check(problem, found.certificate)


@pytest.mark.slow
def test_a_poor_point_is_refuted_without_solving_a_hard_model():
    found = audit(knapsack(Random(0), 120, 30), [0] * 120)
    assert found.verdict == "refuted"
    assert check(found.problem, found.certificate).status == "limit"


@pytest.mark.parametrize("name", ["near_miss_a", "near_miss_b"])
def test_highs_is_refuted_on_the_near_misses(name, run):
    """The solution files are HiGHS 1.16.1's own."""
    code, out, _ = run("audit", MODELS / f"edge/{name}.lp", SAMPLES / f"{name}.highs.sol", "--json")
    found = json.loads(out)
    assert (code, found["verdict"], found["amount"]) == (1, "refuted", "1")
    assert "tolerance 1e-05" in found["notes"][0]


def test_audit_exit_codes(run, tmp_path):
    model = MODELS / "edge/paper.lp"
    assert run("audit", model, "--value", 460, "--certificate", tmp_path / "proof")[0] == 0
    assert run("check", model, tmp_path / "proof")[0] == 0
    assert run("audit", model, "--status", "infeasible")[0] == 1
    assert run("audit", model)[0] == run("check", model)[0] == run("solve", model, "--trace", "-")[0] == 2
    (tmp_path / "answer").write_text(run("solve", model, "--json")[1])
    assert run("audit", model, tmp_path / "answer")[:2] == (0, "confirmed: the optimum is 460\n")
    assert run("audit", model, "--value", 460, "--time-limit", 0)[0] == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y1 25\nz 3", "line 2: the model has no variable 'z'"),
        ("y1 1\ny1 2", "twice"),
        ("y1 x", "line 1"),
        ("", "no point"),
        ("Model status\nOptimal\n# Columns 2\ny1 25", "truncated"),
    ],
)
def test_bad_solution_files(text, cause):
    with pytest.raises(InputError, match=cause):
        audit(PAPER, io.StringIO(text))


@given(problems("small"), st.lists(st.fractions(-3, 3, max_denominator=3), min_size=5, max_size=5), st.booleans())
def test_cuts_are_judged_as_enumeration_would(problem, numbers, less):
    a, rhs, sign = numbers[: len(problem.names)], numbers[-1], 1 if less else -1
    removed = [y for y in points(problem) if sign * (sum(x * z for x, z in zip(a, y, strict=True)) - rhs) > 0]
    found = audit_cut(problem, a, "<=" if less else ">=", rhs)
    if removed:
        assert (found.verdict, found.point in removed) == ("refuted", True)
    else:
        assert (found.verdict, check(found.problem, found.certificate).status) == ("confirmed", "infeasible")


def right(problem):
    status, _, best = enumerated(problem)
    return best or status


def forgets_negative_right_sides(problem):
    rows = [row for row in problem.rows if row.upper is None or row.upper >= 0]
    return right(Problem(problem.sense, problem.objective, rows, bounds=problem.bounds))


def takes_any_point(problem):
    return next(iter(points(problem)), "infeasible")


def crashes_on_equations(problem):
    return 1 // all(row.lower != row.upper for row in problem.rows) and right(problem)


@pytest.mark.parametrize(
    ("solver", "rows"), [(forgets_negative_right_sides, 1), (takes_any_point, 0), (crashes_on_equations, 1)]
)
def test_a_planted_fault_is_found_and_shrunk(solver, rows, tmp_path):
    found = find_disagreement(solver, problems("small"), path=tmp_path / "bug.lp")
    assert (len(found.problem.names), len(found.problem.rows)) == (1, rows)
    assert read(tmp_path / "bug.lp") == found.problem
    assert find_disagreement(solver, "small").lp == found.lp


@pytest.mark.parametrize(
    "solver",
    [right, solve, lambda p: enumerated(p)[1] if points(p) else "infeasible", lambda p: milp(**milp_arguments(p))],
)
def test_a_right_solver_passes(solver):
    assert find_disagreement(solver, problems("small", "infeasible"), examples=40) is None


NUMBERS = st.fractions(-5, 5, max_denominator=8)
ENDS = st.none() | NUMBERS


@given(
    st.data(),
    st.lists(st.text(min_size=1, max_size=3) | st.sampled_from(["end", "st", "inf", "e1"]), max_size=3, unique=True),
)
@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize("write", [to_lp, to_mps])
def test_round_trip(write, data, names):
    vector = st.lists(NUMBERS, min_size=len(names), max_size=len(names))
    rows = data.draw(
        st.lists(st.tuples(vector, st.just("range"), st.tuples(ENDS, ENDS), st.text(max_size=2)), max_size=2)
    )
    bounds = [data.draw(st.tuples(ENDS, ENDS | st.just(10**30))) for _ in names]
    problem = Problem("min", data.draw(vector), rows, bounds=bounds, names=names, constant=data.draw(NUMBERS))
    back = read(io.StringIO(write(problem)))
    assert (back.objective, back.constant) == (problem.objective, problem.constant)
    assert check(
        Problem("min", back.objective, back.rows, bounds=back.bounds, names=names, constant=back.constant),
        solve(problem, time_limit=0).certificate,
    )


@given(problems())
def test_a_plain_model_comes_back_as_it_was(problem):
    if len({row.name for row in problem.rows}) == len(problem.rows):
        assert read(io.StringIO(to_lp(problem))) == read(io.StringIO(to_mps(problem))) == problem


@pytest.mark.filterwarnings("ignore:.*1e20:gomory_ref.ModelWarning")
def test_vectors(run, tmp_path):
    assert run("vectors", tmp_path / "a", "--count", 10)[0] == run("vectors", tmp_path / "b", "--count", 10)[0] == 0
    assert run("vectors", tmp_path / "a")[0] == 2
    assert len(list((tmp_path / "a").glob("*.lp"))) == 10
    for path in (tmp_path / "a").glob("*.lp"):
        problem, answer = read(path), json.loads(path.with_suffix(".json").read_text())
        assert path.read_text() == (tmp_path / "b" / path.name).read_text()
        for suffix in (".vipr", ".trace.jsonl"):
            assert check(problem, path.with_suffix(suffix)).status == answer["status"]
        assert answer["b"] == [F(answer["scale"]) * b for b in problem.objective]
        assert answer["sense"] == problem.sense == ("max" if F(answer["scale"]) > 0 else "min")
        assert problem.rows and (answer["cuts"] >= 3 or path.name.startswith("0005"))
        if "open" not in path.name:
            assert (answer["solution"] and tuple(answer["solution"].values())) == enumerated(problem)[2]


def test_a_faithful_port_can_run_the_vectors_that_are_marked_so(run, tmp_path):
    run("vectors", tmp_path, "--count", 12)
    answers = [json.loads(path.read_text()) for path in tmp_path.glob("*.json")]
    assert {answer["kind"] for answer in answers if not answer["in_the_paper"]} == {"open"}
    for answer in (answer for answer in answers if answer["in_the_paper"]):
        A, b, basis = sympy.Matrix(answer["A"]), sympy.Matrix(answer["b"]), answer["basis"]
        extended = sympy.Matrix([[1, *[0] * A.cols]]).col_join((-b).row_join(A))
        assert all(next(filter(None, row)) > 0 for row in extended[:, basis].inv().tolist())  # feasible for lex-P


def test_long_vectors_catch_a_port_that_floors_through_a_double(run, tmp_path):
    assert run("vectors", tmp_path / "a", "--kind", "mixed")[0] == 2
    assert run("vectors", tmp_path, "--count", 6, "--kind", "long")[0] == 0
    answers = [json.loads(path.read_text()) for path in tmp_path.glob("*.json")]
    assert [answer["kind"] for answer in answers] == ["long"] * 6
    points = [answer["solution"].values() for answer in answers if answer["solution"]]
    assert points and all(any(int(float(y)) != y for y in point) for point in points)


A = np.array([[-1, 1], [3, 2], [2, 3]])
B = [1, 12, 12]


@pytest.mark.parametrize(
    "arguments",
    [
        {"constraints": LinearConstraint(A, ub=B)},
        {"constraints": (A, -np.inf, B), "bounds": (0, 1)},
        {"constraints": (A.tolist(), [-np.inf] * 3, B), "bounds": Bounds([0, -2], [1, np.inf])},
        {"constraints": [LinearConstraint(row, ub=b) for row, b in zip(A, B, strict=True)]},
        {
            "constraints": [(row, -np.inf, b) for row, b in zip(A, B, strict=True)],
            "options": {"presolve": False, "time_limit": 60},
        },
        {"constraints": LinearConstraint(scipy.sparse.csr_array(A), -5, B)},
        {"constraints": [(scipy.sparse.coo_matrix(([1, 1, 3], ([0, 0, 0], [0, 0, 1]))), 0, 12.5)]},
        {"constraints": ([2, 2], 3, 3)},
        {"bounds": Bounds(-3, 2.5)},
        {"options": {"presolve": False}},
    ],
)
def test_milp_agrees_with_scipy(arguments):
    ours = milp([-1, -3], integrality=[1, 1], **arguments)
    theirs = scipy.optimize.milp([-1, -3], integrality=[1, 1], **arguments)
    assert theirs.keys() <= ours.keys()
    assert (ours.status, ours["success"]) == (theirs.status, theirs.success)
    if theirs.success:
        assert (ours.fun, ours.mip_gap, ours.mip_dual_bound) == pytest.approx((theirs.fun, 0, theirs.fun))
        assert (ours.x.dtype, ours.x.tolist()) == (theirs.x.dtype, list(ours.exact_x))
        assert value(ours.problem, ours.exact_x) == ours.exact_fun == check(ours.problem, ours.certificate).objective
    else:
        assert ours.x is ours.fun is None


def test_a_milp_result_can_be_changed_as_scipy_s_can():
    arguments = {"c": [-1], "integrality": 1, "bounds": (0, 3)}
    for found in (milp(**arguments), scipy.optimize.milp(**arguments)):
        found.fun = -found.fun
        found["x"], found["note"], found.mine = None, "kept", 1
        del found["message"]
        assert (found["fun"], found.x, found.note, found.get("mine"), "message" in found) == (3, None, "kept", 1, False)
        assert dict(pickle.loads(pickle.dumps(found))) == dict(found.copy()) == dict(found)


def test_milp_keeps_what_floats_lose_and_stops_at_limits():
    assert milp(-1, integrality=1, constraints=([[1]], 0, 2**60 + 1)).exact_x == (2**60 + 1,)
    assert milp(-1, integrality=1, constraints=LinearConstraint([[1]], 0, 2**60)).exact_x == (2**60,)
    stopped = milp(**milp_arguments(knapsack(Random(1), 60, 12)), options={"node_limit": 3})
    assert (stopped.status, stopped.success, stopped.mip_node_count) == (1, False, 3)
    assert stopped.mip_dual_bound < stopped.fun


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"integrality": [1, 3]}, "semi-integer.*'x1'"),
        ({"integrality": [1, 1, 1]}, "integrality"),
        ({"integrality": 1, "constraints": ([[1, 2, 3]], 0, 1)}, "expected 2 entries"),
        ({"integrality": 1, "bounds": (0, np.nan)}, "bounds"),
    ],
)
def test_milp_refusals(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        milp([1, 1], **arguments)
