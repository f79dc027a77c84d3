"""Models with continuous variables. Expected values come from Z3, or from the arithmetic in the test."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

from gomory_ref import InputError, ModelWarning, Problem, Rejected, Stepper, check, explain, read, solve, to_lp
from gomory_ref.solver import tuning
from gomory_ref.solver.state import RunState

from ..oracles import MODELS, PAPER, SAMPLES, feasible, unboxed_mixed, viprchk, z3_objects

MIXED = MODELS / "mixed"
HALF = Problem("max", {"n": 2, "s": 1}, [([2, 2], "<=", 5, "room")], bounds={"s": (0, F(3, 4))}, continuous=["s"])


def test_values_have_their_variable_s_type():
    """n = 2 leaves 1/2 for s. In the second model s is whole, and still a Fraction."""
    for problem, expected in ((HALF, (2, F(1, 2))), (replace(HALF, bounds=(0, 1)), (1, F(1)))):
        result = solve(problem)
        for solution in (result.solution, check(problem, result.certificate).solution):
            assert (solution, list(map(type, solution))) == (expected, [int, F])
    assert pickle.loads(pickle.dumps(HALF)) == HALF != replace(HALF, continuous=())


@pytest.mark.parametrize("seeds", [range(200), range(200, 400)])
def test_models_with_no_box_agree_with_z3(seeds):
    statuses = set()
    for seed in seeds:
        problem = unboxed_mixed(Random(seed))
        result = solve(problem)
        statuses.add(result.status)
        assert not z3_objects(problem, result), seed
        assert seed % 5 or viprchk(result.certificate) is not False
    assert statuses == {"optimal", "infeasible", "unbounded"}


def boxed(rng, m):
    rows = [([rng.randint(-9, 20) for _ in range(m)], rng.choice(["<=", "<=", "="]), rng.randint(9, 60)) for _ in "abc"]
    objective = [rng.randint(-3, 20) * (j >= 4 or rng.random() < 0.3) for j in range(m)]
    bounds = [(0, F(rng.randint(2, 7), rng.choice([1, 1, 2])) if j < 4 else 1) for j in range(m)]
    return Problem(rng.choice(["max", "min"]), objective, rows, bounds=bounds, continuous=range(4))


def makespan(rng, jobs=7, machines=3):
    times = [F(rng.randint(10, 99), 10) for _ in range(jobs)]
    rows = [({1 + machines * j + k: 1 for k in range(machines)}, "=", 1) for j in range(jobs)]
    rows += [({0: -1} | {1 + machines * j + k: t for j, t in enumerate(times)}, "<=", 0) for k in range(machines)]
    count = jobs * machines
    return Problem("min", [1] + [0] * count, rows, bounds=[(0, None)] + [(0, 1)] * count, continuous=[0]), times


@pytest.mark.parametrize("rounds", [0, 5])
def test_trees_agree_with_highs_and_replay(rounds, monkeypatch, tmp_path):
    scipy, testing = pytest.importorskip("scipy.optimize"), pytest.importorskip("gomory_ref.testing")
    monkeypatch.setattr(tuning, "SMALL_EXACT", replace(tuning.SMALL_EXACT, cut_rounds=rounds))
    nodes = 0
    for seed in range(12):
        problem = boxed(Random(seed), 8 + 2 * seed)
        result = solve(problem, trace=tmp_path / "trace", guide=False)
        theirs = scipy.milp(**testing.milp_arguments(problem), options={"mip_rel_gap": 0})
        nodes += result.nodes
        assert (result.status == "optimal") == theirs.success
        assert not theirs.success or float(result.objective) == pytest.approx(problem.value(theirs.x), abs=1e-4)
        assert check(problem, tmp_path / "trace").objective == result.objective
        assert viprchk(result.certificate) is not False
    assert nodes > 50


@pytest.mark.parametrize("seed", range(3))
def test_a_makespan_agrees_with_enumeration(seed):
    problem, times = makespan(Random(seed))
    loads = {(0, 0, 0)}
    for t in times:
        loads = {tuple(sorted(x + t * (i == k) for i, x in enumerate(load))) for load in loads for k in range(3)}
    result = solve(problem)
    assert result.objective == min(map(max, loads))
    assert viprchk(result.certificate) is not False


def test_a_makespan_of_many_jobs_needs_few_nodes():
    """No machine can carry less than the mean load, rounded up to a tenth."""
    problem, times = makespan(Random(0), 16)
    result = solve(problem)
    assert (result.objective, result.nodes < 3000) == (F(-(-10 * sum(times) // 3), 10), True)


def test_a_mixed_integer_cut_closes_a_gap_without_a_branch():
    """2 n - s <= 1 and s >= 0 give the cut n <= s, and 3 n - 4 s is then at most 0."""
    problem = Problem("max", [3, -4], [([2, -1], "<=", 1)], continuous=[1])
    result = solve(problem)
    assert (result.objective, result.nodes <= 1, "uns" in result.certificate) == (0, True, True)


@pytest.mark.parametrize("stop_after", [0, 3, 30, 300, 600])
def test_an_interrupt_leaves_a_true_bound(stop_after, monkeypatch):
    problem, _ = makespan(Random(2), 9)
    optimum, events, update = solve(problem).objective, iter(range(stop_after)), RunState.update

    def interrupted(self, event):
        update(self, event)
        if next(events, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(RunState, "update", interrupted)
    result = solve(problem)
    assert result.status == "limit"
    assert stop_after < 300 or result.bound <= optimum
    assert result.solution is None or (feasible(problem, result.solution) and optimum <= result.objective)


def test_a_start_may_be_fractional_only_where_it_is_continuous():
    assert solve(HALF, start={"n": 1, "s": F(1, 3)}).objective == F(9, 2)
    with pytest.raises(InputError, match="not integer in 'n'"):
        solve(HALF, start=[F(1, 2), 0])


@pytest.mark.parametrize(
    "attempt",
    [lambda p: solve(p, "gomory"), lambda p: solve(p, "classic"), Stepper, explain, lambda p: explain(p, "auto")],
)
def test_the_paper_s_methods_refuse_by_name(attempt):
    with pytest.raises(InputError, match=r"continuous .*'s'.*auto"):
        attempt(HALF)


@pytest.mark.parametrize(
    ("given", "reason"),
    [([False, True], "not True and False"), ([1, 1], "given twice"), (["t"], "no variable 't'"), ("s", "a sequence")],
)
def test_a_wrong_list_of_continuous_variables(given, reason):
    with pytest.raises(InputError, match=f"continuous: .*{reason}"):
        replace(HALF, continuous=given)


def test_a_certificate_is_about_the_same_kinds_of_variable():
    pure = replace(HALF, continuous=())
    with pytest.raises(Rejected, match="'s' is integer in it, and continuous in the model"):
        check(HALF, solve(pure).certificate)
    with pytest.raises(Rejected, match="'s' is continuous in it, and integer in the model"):
        check(pure, solve(HALF).certificate)


def test_a_trace_may_not_cut_a_continuous_variable():
    with pytest.raises(Rejected, match="'y2' is continuous"):
        check(replace(PAPER, continuous=[1]), SAMPLES / "paper.gomory.v1.jsonl")


def test_released_files_still_open():
    problem, result = pickle.loads((SAMPLES / "mixed.v2.pickle").read_bytes())
    assert (problem, result.solution) == (HALF, (2, F(1, 2)))
    assert check(problem, result.certificate).objective == F(9, 2)
    assert check(problem, SAMPLES / "mixed.auto.v1.jsonl").objective == F(9, 2)


def test_a_problem_pickled_with_no_such_field_is_all_integer():
    problem = pickle.loads((SAMPLES / "paper.v1.pickle").read_bytes())[0]
    assert "continuous" not in vars(problem)
    assert (problem.continuous, problem, hash(problem)) == ((), replace(problem), hash(replace(problem)))
    assert solve(replace(problem, continuous=[0, 1])).objective == F(927, 2)  # the paper's first relaxation


def test_lp_files_keep_the_kinds(tmp_path):
    for problem in (HALF, replace(HALF, continuous={"n", "s"})):
        (tmp_path / "model.lp").write_text(to_lp(problem))
        assert read(tmp_path / "model.lp") == problem
    assert "continuous variable" in HALF._repr_html_()


def test_a_pinned_variable_is_an_integer_only_in_an_otherwise_integer_model(tmp_path):
    text = "Max\n x + one\nst\n 2 x + {} <= 4\nBounds\n one = 1\nGeneral\n x\nEnd\n"
    (path := tmp_path / "model.lp").write_text(text.format("one"))
    assert solve(read(path), "gomory").solution == (1, 1)
    path.write_text(text.format("s"))
    with pytest.warns(ModelWarning, match="'s'"):
        assert read(path).continuous == (1, 2)


def test_the_command(run):
    model = MIXED / "big_m.lp"
    code, out, _ = run("solve", model)
    assert (code, "ship = 1/2" in out, "variables: 1 integer, 1 continuous" in out) == (0, True, True)
    code, out, err = run("solve", model, "--json")
    assert (json.loads(out)["solution"], "1 continuous" in err) == ({"open": 1, "ship": "1/2"}, True)
    code, out, err = run("solve", model, "--all-integer")
    assert ("objective: 1001" in out, "warning" in err, "'ship'" in err, "continuous" in out) == (
        True,
        True,
        True,
        False,
    )
    with pytest.warns(ModelWarning, match="made integer.*: 'ship'$"):
        assert read(model, all_integer=True).continuous == ()
