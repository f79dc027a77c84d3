import csv
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.families import cover, dense, knapsack
from gomory_ref import InputError, Problem, check, explain, read, solve
from gomory_ref.solver import tuning
from gomory_ref.testing import milp_arguments, problems

from ..oracles import MODELS, PAPER, by_isl, enumerated, feasible, value, viprchk

EXPECTED = [
    row
    for row in csv.DictReader((MODELS / "expected.tsv").read_text().splitlines(), delimiter="\t")
    if row["group"] != "refuse"
]
HARD = knapsack(Random(1), 60, 25)


def by_highs(problem):
    from scipy.optimize import milp

    found = milp(**milp_arguments(problem), options={"mip_rel_gap": 0})
    return None if found.x is None else value(problem, [round(y) for y in found.x])


@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize(
    ("row", "method"),
    [
        pytest.param(row, method, id=f"{row['model']}-{method}")
        for row in EXPECTED
        for method in (["auto"] if row["group"] in ("mixed", "thin") else ["gomory", "auto"])
    ],
)
def test_edge_models(row, method, tmp_path):
    problem = read(MODELS / row["model"])
    result = solve(problem, method, trace=tmp_path / "trace")
    assert (result.status, result.objective) == (row["status"], Fraction(row["value"]) if row["value"] else None)
    assert check(problem, tmp_path / "trace").status == result.status
    assert viprchk(result.certificate) is not False


@given(problems("small", "degenerate", "infeasible", "near-miss"))
def test_all_methods_agree_with_enumeration(problem):
    expected = enumerated(problem)
    for method in ("gomory", "classic"):
        result = solve(problem, method)
        assert (result.status, result.objective, result.solution) == expected
    result = solve(problem)
    assert (result.status, result.objective) == expected[:2]


@given(problems("open"), st.sampled_from(["gomory", "auto"]))
def test_open_models_agree_with_isl(problem, method):
    pytest.importorskip("islpy")
    result = solve(problem, method)
    assert (result.status, result.objective) == by_isl(problem)
    if result.ray:
        far = [y + 1000 * d for y, d in zip(result.solution, result.ray, strict=True)]
        assert feasible(problem, far)


@given(problems())
def test_branching_alone_agrees_with_cutting_alone(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "FIRST_CUTS_WORK", 0)
        branched = solve(problem)
    cut = solve(problem, "gomory")
    assert (branched.status, branched.objective) == (cut.status, cut.objective)


def packing(rng):
    rows = [(dict.fromkeys(rng.sample(range(30), 2), 1), "<=", 1) for _ in range(150)]
    return Problem("max", [rng.randint(1, 3) for _ in range(30)], rows, bounds=(0, 1))


def assignment(rng):
    rows = [(dict.fromkeys(range(4 * job, 4 * job + 4), 1), "=", 1) for job in range(9)]
    rows += [({4 * job + k: rng.randint(5, 25) for job in range(9)}, "<=", 28) for k in range(4)]
    return Problem("min", [3 * rng.randint(10, 30) for _ in range(36)], rows, bounds=(0, 1))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "make", [lambda r: dense(r, 8), lambda r: knapsack(r, 36, 3), lambda r: cover(r, 40), packing, assignment]
)
def test_trees_agree_with_highs_and_replay(make, seed, tmp_path):
    problem = make(Random(seed))
    result = solve(problem, trace=tmp_path / "trace")
    assert result.objective == by_highs(problem)
    assert result.checks["lexicographic decrease"] == result.pivots
    assert result.checks.get("validity", 0) == result.cuts
    assert check(problem, tmp_path / "trace").objective == result.objective
    assert viprchk(result.certificate) is not False
    assert solve(problem) == result


def test_depth_first_when_memory_is_short(monkeypatch):
    monkeypatch.setattr(tuning, "QUEUE_MEMORY", 0)
    problem = dense(Random(5), 8)
    assert solve(problem).objective == by_highs(problem)


def test_a_deep_proof_needs_no_recursion():
    """The triangle's Chvatal rank grows with its height, so each cut rests on the one before."""
    height = 600
    problem = Problem.dual_form([[-2 * height, 2 * height, 0], [1, 1, -1]], [0, 1], [0, 2 * height, 0])
    result = solve(problem, "gomory")
    assert result.objective == 0
    assert result.certificate.count("rnd") > sys.getrecursionlimit() // 2


@pytest.mark.parametrize("method", ["gomory", "auto"])
@pytest.mark.parametrize(
    ("problem", "status", "objective"),
    [
        (Problem("max", [], constant=3), "optimal", 3),
        (Problem("min", [], [([], "<=", -1)]), "infeasible", None),
        (Problem("min", [0, 0], bounds=(None, None)), "optimal", 0),
        (Problem("min", [1], bounds=(None, None)), "unbounded", None),
        (Problem("max", [1], [([0], "<=", -1)], bounds=(0, 1)), "infeasible", None),
        (Problem("max", [1], [([0], "=", 0)], bounds=(2, 1)), "infeasible", None),
        (Problem("max", [1], [([3], "<=", 10**5000)]), "optimal", 10**5000 // 3),
    ],
    ids=range(7),
)
def test_corner_cases(problem, status, objective, method, tmp_path):
    digits = sys.get_int_max_str_digits()
    result = solve(problem, method, trace=tmp_path / "trace")
    assert (result.status, result.objective == objective) == (status, True)
    assert check(problem, tmp_path / "trace").status == status
    assert viprchk(result.certificate) is not False
    assert status in repr(result)
    assert sys.get_int_max_str_digits() == digits


@given(problems("open"))
def test_classic_takes_open_regions(problem):
    found, expected = solve(problem, "classic"), solve(problem, "gomory")
    assert (found.status, found.objective) == (expected.status, expected.objective)


def test_classic_takes_a_covering_model():
    problem = Problem("min", [7, 9], [([5, 8], ">=", 43), ([6, 3], ">=", 28)])
    assert solve(problem, "classic").objective == enumerated(replace(problem, bounds=(0, 10)))[1]


def test_the_certificate_holds_only_the_cuts_it_needs():
    result = solve(dense(Random(2), 5), "gomory")
    lines = [line.split() for line in result.certificate.split("\nDER ")[1].splitlines()[1:]]
    used = {word for words in lines for word in words[words.index("{") + 3 : -2 : 2]}
    assert {words[0][1:] for words in lines[:-1]} <= used
    assert len(lines) < result.cuts


@pytest.mark.parametrize(("cuts", "bound"), [(0, 463), (1, 460)])
def test_cut_limit(cuts, bound):
    result = solve(PAPER, "gomory", cut_limit=cuts)
    assert (result.status, result.limit, result.cuts, result.bound) == ("limit", "cuts", cuts, bound)
    assert check(PAPER, result.certificate).bound == bound


@pytest.mark.parametrize("method", ["gomory", "classic", "auto"])
def test_a_time_limit_acts_inside_the_first_simplex_solve(method):
    result = solve(HARD, method, time_limit=0)
    assert (result.status, result.limit, result.pivots) == ("limit", "time", 0)


@pytest.mark.parametrize("calls", [1, 30, 500, 1500])
def test_an_interrupt_keeps_the_best_point_and_bound(calls, monkeypatch, tmp_path):
    monkeypatch.setattr("gomory_ref.solver.run._PROGRESS_SECONDS", 0)
    seen = []

    def progress(now):
        seen.append(now)
        if len(seen) == calls:
            raise KeyboardInterrupt

    result = solve(HARD, progress=progress, trace=tmp_path / "trace")
    assert (result.status, result.limit) == ("limit", "interrupt")
    assert result.objective == seen[-2].objective
    assert result.bound == seen[-2].bound
    assert result.solution is None or feasible(HARD, result.solution)
    assert viprchk(result.certificate) is not False
    assert check(HARD, result.certificate).bound == result.bound


def test_a_start_point_prunes():
    problem = dense(Random(3), 10)
    cold = solve(problem)
    warm = solve(problem, start=cold.solution)
    assert warm.objective == cold.objective
    assert warm.nodes < cold.nodes


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"method": "dual"}, "method"),
        ({"time_limit": -1}, "negative"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"cut_limit": 1.5}, "cut limit"),
        ({"start": [0, 0]}, "violates 'c3'"),
        ({"start": {"y1": 25}}, "leaves out 'y2', and with 0 for what is missing, the point violates 'c1'"),
        ({"start": {0: 0, "y2": 0}}, "start: the point violates 'c3'"),
        ({"start": [20.5, -8]}, "not integer"),
        ({"trace": MODELS / "no" / "folder"}, "cannot be written"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(InputError, match=cause):
        solve(PAPER, **arguments)


def test_the_checks_survive_python_dash_o():
    program = """if True:
        import gomory_ref, gomory_ref.solver.simplex.cut as cut
        cut.minimal_r = lambda h, d: {k: 1 - x // d for k, x in h.items()}
        gomory_ref.solve(gomory_ref.Problem("max", [1], [([2], "<=", 1)]), "gomory")
    """
    done = subprocess.run([sys.executable, "-O", "-c", program], capture_output=True, text=True)
    assert "the claim 'dominance' fails on Dominance(basic = " in done.stderr


PAPER_METHODS = ["gomory", "reference", "classic"]


def boxed(problem, reach):
    bounds = [(-reach if low is None else low, reach if high is None else high) for low, high in problem.bounds]
    return replace(problem, bounds=bounds)


def test_the_greatest_optimum_of_an_open_model():
    """No open direction of these has an entry over 8. So if a box of 10 and one of 20 agree, there is a greatest."""
    rng, reduced = Random(0), 0
    while reduced < 12:
        m = rng.randint(2, 3)
        rows = [([rng.randint(-2, 2) for _ in range(m)], "<=", rng.randint(-3, 5)) for _ in range(rng.randint(1, 4))]
        bounds = [rng.choice([(None, None), (None, 2), (None, 2), (-1, 2)]) for _ in range(m)]
        problem = Problem(rng.choice(["max", "min"]), [rng.randint(-1, 1) for _ in range(m)], rows, bounds=bounds)
        best = enumerated(boxed(problem, 10))
        if best[0] == "optimal" and best == enumerated(boxed(problem, 20)):
            results = [solve(problem, method, theorems=True) for method in PAPER_METHODS]
            assert [(result.status, result.objective, result.solution) for result in results] == [best] * 3
            reduced += "side problem" in results[0].theorems[-1].place


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_the_greatest_optimum_beyond_a_strip_with_no_point(method):
    """At x = 1 the relaxation is the strip 1 <= 3 y - 3 z <= 2, which is open downward. At x = 0 it has y = z."""
    rows = [([-1, 3, -3], "range", (0, 1)), ([0, 2, 2], "<=", 11)]
    problem = Problem("max", [1, 0, 0], rows, bounds=[(0, 1), (None, None), (None, None)])
    result = solve(problem, method, start=[0, -7, -7])
    assert result.solution == check(problem, result.certificate).solution == (0, 2, 2)


def test_a_limit_among_the_ties_leaves_an_optimum(caplog):
    problem = Problem("max", [1, 0], [([2, 2], "<=", 11)], bounds=[(0, 3), (None, None)])
    assert solve(problem, "gomory").solution == (3, 2)
    assert not caplog.text
    stopped = solve(problem, "gomory", cut_limit=0)
    assert (stopped.status, stopped.objective, stopped.limit) == ("optimal", 3, None)
    assert "need not be the lexicographically greatest" in caplog.text


@pytest.mark.parametrize("method", [*PAPER_METHODS, "auto"])
def test_a_lesson_tells_the_run_on_the_objective_and_not_those_on_ties(method):
    problem = Problem("max", [1, 0], [([2, 2], "<=", 11), ([2, 0], "<=", 7)], bounds=(None, None))
    told = explain(problem, method, compare=True)
    assert "7/2" in str(told).partition("The two methods, step by step")[2]
    assert method == "auto" or (told.result.solution == (3, 2) and "further runs" in str(told))
