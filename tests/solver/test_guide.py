"""Guided runs. Expected values come from enumeration, Z3 or the structure of a model, and no guide can change them."""

import json
import logging
import math
import subprocess
import sys
import threading
import time
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random
from types import SimpleNamespace

import pytest
from hypothesis import given

from benchmarks.families import dense, knapsack
from gomory_ref import InputError, Problem, check, explain, read, solve, to_lp
from gomory_ref.solver import run as driver
from gomory_ref.solver import tuning
from gomory_ref.solver.guide.advice import Outcome
from gomory_ref.testing import problems

from ..oracles import MODELS, PAPER, enumerated, unboxed_mixed, viprchk, z3_objects

highspy = pytest.importorskip("highspy")
highs = pytest.importorskip("gomory_ref.solver.guide.highs")


def always_guided(patch):
    """Treat every model as a large one."""
    for name in "NEVER_GUIDED_UP_TO", "ALWAYS_GUIDED_ABOVE", "PRESOLVE_ABOVE", "LINEAR_EXACT_SIZE":
        patch.setattr(tuning, name, 0)


def scrambled(rng, numbers):
    return [x * rng.uniform(-2, 2) + rng.uniform(-1, 1) for x in numbers]


LIES = {
    "wrong duals": lambda rng, advice: replace(advice, multipliers=scrambled(rng, advice.multipliers)),
    "false infeasible": lambda rng, advice: replace(advice, outcome=Outcome.INFEASIBLE),
    "false cutoff": lambda rng, advice: replace(advice, outcome=Outcome.CUT_OFF, value=advice.value - 1000),
    "false optimal": lambda rng, advice: replace(advice, outcome=Outcome.OPTIMAL),
    "never done": lambda rng, advice: replace(advice, outcome=Outcome.UNSURE),
    "false unbounded": lambda rng, advice: replace(advice, outcome=Outcome.UNBOUNDED),
    "infeasible point": lambda rng, advice: replace(advice, point=[round(y) + 1.0 for y in advice.point]),
    "poor point": lambda rng, advice: replace(advice, point=[0.0] * len(advice.point)),
    "wild point": lambda rng, advice: replace(advice, point=scrambled(rng, advice.point)),
    "wrong basis": lambda rng, advice: replace(advice, basic=[k + rng.randint(-3, 3) for k in advice.basic]),
    "too short": lambda rng, advice: replace(advice, point=advice.point[1:], multipliers=advice.multipliers[1:]),
    "too long": lambda rng, advice: replace(advice, point=[*advice.point, 1], multipliers=[*advice.multipliers, 1]),
    "nan": lambda rng, advice: replace(advice, **rng.choice([{"value": math.nan}, {"multipliers": [math.nan]}])),
    "infinite": lambda rng, advice: replace(advice, point=[math.inf] * len(advice.point)),
    "exception": lambda rng, advice: 1 / 0,
}


def liar(lie, rate, told):
    """A guide that tells this lie about so many of the relaxations, and garbles its other answers as often."""
    rng = Random(0)

    class Liar(highs.Highs):
        def relax(self, *arguments):
            advice = yield from super().relax(*arguments)
            if rng.random() >= rate:
                return advice
            told.append(lie)
            return LIES[lie](rng, advice)

        def refine(self, *arguments):
            better = yield from super().refine(*arguments)
            wrong = replace(better, outcome=rng.choice(list(Outcome)), basic=[k + 1 for k in better.basic])
            return wrong if rng.random() < rate else better

        def value(self, *arguments):
            value = super().value(*arguments)
            return rng.choice([-math.inf, math.inf, math.nan, 1e9, None]) if rng.random() < rate else value

        def tableau(self, *arguments):
            return [scrambled(rng, row) if rng.random() < rate else row for row in super().tableau(*arguments)]

        def points(self, program, *arguments):
            yield from ([1.0] * program.size, [10.0**6] * program.size, [0.0] * (program.size + 1))
            yield rng.choice([[math.nan] * program.size, [], "text"])
            raise RuntimeError

    return Liar


@pytest.mark.parametrize("rate", [0.3, 1])
@pytest.mark.parametrize("lie", LIES)
def test_a_lying_guide_changes_no_answer(lie, rate, monkeypatch):
    told = []
    always_guided(monkeypatch)
    monkeypatch.setattr(highs, "Highs", liar(lie, rate, told))
    for problem in (PAPER, knapsack(Random(0), 11, 3), read(MODELS / "edge/near_miss_a.lp")):
        assert solve(problem).objective == (460 if problem is PAPER else enumerated(problem)[1])
    for seed in range(12):
        problem = unboxed_mixed(Random(seed))
        for each in (problem, replace(problem, continuous=range(len(problem.names)))):
            assert not z3_objects(each, solve(each)), seed
    assert told


@given(problems("small", "degenerate", "infeasible", "near-miss"))
def test_guided_runs_agree_with_enumeration(problem):
    with pytest.MonkeyPatch.context() as patch:
        always_guided(patch)
        result = solve(problem)
    assert (result.status, result.objective) == enumerated(problem)[:2]


def test_guided_runs_agree_with_z3_on_open_mixed_models(monkeypatch, tmp_path):
    always_guided(monkeypatch)
    guided = 0
    for seed in range(2000, 2150):
        problem = unboxed_mixed(Random(seed))
        result = solve(problem, trace=tmp_path / "trace")
        guided += result.guided
        assert not z3_objects(problem, result), seed
        assert check(problem, tmp_path / "trace").status == result.status
        assert seed % 5 or viprchk(result.certificate) is not False
    assert guided > 100


@pytest.mark.parametrize(("right", "status"), [(9, "optimal"), (-1, "infeasible")])
def test_rows_with_no_entries_do_not_reach_highs(right, status, monkeypatch):
    always_guided(monkeypatch)
    assert solve(Problem("max", [1, 1], [([0, 0], "<=", right)], bounds=(0, 3))).status == status


def best_load(items, capacity):
    """The knapsack problem, by dynamic programming."""
    best = [0] * (capacity + 1)
    for weight, profit in items:
        best = [max(x, best[room - weight] + profit) if room >= weight else x for room, x in enumerate(best)]
    return best[capacity]


def test_a_large_knapsack_agrees_with_dynamic_programming():
    rng = Random(0)
    items = [(weight := rng.randint(20, 60), weight + rng.randint(0, 9)) for _ in range(400)]
    problem = Problem("max", [p for _, p in items], [([w for w, _ in items], "<=", 3001)], bounds=(0, 1))
    result = solve(problem)
    assert (result.guided, result.pivots, result.objective) == (True, 0, best_load(items, 3001))
    assert viprchk(result.certificate) is not False
    assert solve(problem).certificate == result.certificate


def test_lot_sizing_agrees_with_its_recursion():
    """Stock has no upper bound here. In a best plan each batch meets the demand of some periods in a row."""
    rng, n = Random(0), 60
    demand, setup = [rng.randint(1, 30) for _ in range(n)], [Fraction(rng.randint(100, 400), 10) for _ in range(n)]
    rows = [({t: 1, n + t: -1} | ({n + t - 1: 1} if t else {}), "=", demand[t]) for t in range(n)]
    rows += [({t: 1, 2 * n + t: -sum(demand[t : t + 9])}, "<=", 0) for t in range(n)]
    bounds = [(0, None)] * (2 * n) + [(0, 1)] * n
    problem = Problem("min", [0] * n + [1] * n + setup, rows, bounds=bounds, continuous=range(2 * n))
    least = [0]
    for end in range(1, n + 1):
        held = [sum((t - first) * demand[t] for t in range(first, end)) for first in range(end)]
        least.append(min(least[first] + setup[first] + held[first] for first in range(end)))
    result = solve(problem)
    assert (result.guided, result.objective) == (True, least[n])
    assert viprchk(result.certificate) is not False


def test_a_large_unbounded_model_is_reduced_after_all():
    problem = Problem("max", [1] * 160, [({j: 2, j + 1: -2}, "<=", 1) for j in range(159)])
    assert solve(problem).status == "unbounded"


def test_implied_bounds_stay_out_of_a_change_of_variables():
    """The first two variables can slide together. The rest are bounded only through a row."""
    rows = [({0: 2, 1: -2, 2: 1}, "=", 1), ({j: 2 * j for j in range(2, 40)}, "<=", 15)]
    problem = Problem("max", [0, 0, 5, *[1] * 37], rows, bounds=[(None, None)] * 2 + [(0, None)] * 38)
    assert solve(problem).objective == 15  # y3 is odd, and 4 y3 <= 15


def sudoku():
    """A full grid with its diagonals rubbed out, and that grid."""
    grid = {(r, c): (3 * r + r // 3 + c) % 9 for r, c in product(range(9), repeat=2)}
    groups = [[(a, b, x) for x in range(9)] for a, b in grid] + [[(a, x, b) for x in range(9)] for a, b in grid]
    groups += [[(x, a, b) for x in range(9)] for a, b in grid]
    groups += [[(a // 3 * 3 + x // 3, a % 3 * 3 + x % 3, b) for x in range(9)] for a, b in grid]
    groups += [[(r, c, digit)] for (r, c), digit in grid.items() if r not in (c, 8 - c)]
    rows = [({81 * r + 9 * c + digit: 1 for r, c, digit in group}, "=", 1) for group in groups]
    return Problem("max", [0] * 729, rows, bounds=(0, 1)), grid


def test_a_sudoku_needs_no_pivot_and_no_guide(tmp_path):
    problem, grid = sudoku()
    result = solve(problem, trace=tmp_path / "trace")
    assert (result.pivots, result.guided) == (0, False)
    assert result.solution == tuple(int(grid[r, c] == digit) for r, c, digit in product(range(9), repeat=3))
    assert check(problem, tmp_path / "trace").status == "optimal"


def test_fixed_variables_are_left_out_of_a_trace_but_not_of_an_explanation(tmp_path):
    sack = knapsack(Random(0), 10, 2)
    rows = [(dict(row.terms), "<=", row.upper) for row in sack.rows] + [(dict.fromkeys(range(10, 40), 1), ">=", 30)]
    problem = Problem("max", [*sack.objective, *[1] * 30], rows, bounds=(0, 1))
    result = solve(problem, trace=tmp_path / "trace")
    assert result.objective == check(problem, tmp_path / "trace").objective == enumerated(sack)[1] + 30
    assert viprchk(result.certificate) is not False
    assert explain(problem, "auto").result.objective == result.objective


def market_split(rows=6, columns=160):
    """Equations on which HiGHS's own search finds no point for a long time."""
    rng = Random(0)
    a = [[rng.randint(1, 10**5) for _ in range(columns)] for _ in range(rows)]
    return Problem("max", [0] * columns, [(row, "=", sum(row) // 2) for row in a], bounds=(0, 1))


@pytest.mark.parametrize("limit", ["time", "interrupt"])
def test_a_run_stops_inside_the_guides_search(limit, monkeypatch):
    monkeypatch.setattr(tuning, "GUIDE_SEARCH_PATIENCE", 10**6)
    before = set(threading.enumerate())
    searches = set()

    def progress(now):
        searches.update(set(threading.enumerate()) - before)
        if searches and limit == "interrupt" and now.phase == "search":
            raise KeyboardInterrupt
        if searches:
            monkeypatch.setattr(driver, "time", SimpleNamespace(monotonic=lambda: time.monotonic() + 1000))

    result = solve(market_split(), time_limit=1000, progress=progress)
    assert (result.limit, result.guided, result.nodes, len(searches)) == (limit, True, 0, 1)
    searches.pop().join()


def test_a_long_relaxation_goes_on_in_a_thread(monkeypatch):
    monkeypatch.setattr(tuning, "GUIDE_PIVOTS", 1)
    always_guided(monkeypatch)
    problem = knapsack(Random(0), 12, 4)
    result = solve(problem)
    assert (result.objective, result.pivots) == (enumerated(problem)[1], 0)


def in_a_process(program):
    return subprocess.run([sys.executable, "-c", program], cwd=MODELS.parent.parent, capture_output=True, text=True)


START = """
import sys
from random import Random
from benchmarks.families import dense, knapsack
from gomory_ref import solve
large = knapsack(Random(0), 200, 1)
"""


def test_only_a_run_that_wants_the_guide_imports_it():
    done = in_a_process(
        START
        + """
import os
solve(dense(Random(0), 10)), solve(knapsack(Random(0), 50, 1)), solve(large, guide=False)
os.environ["GOMORY_REF_GUIDE"] = "off"
print(solve(large).guided, {"highspy", "numpy"} & sys.modules.keys())
del os.environ["GOMORY_REF_GUIDE"]
print(solve(large).guided)
"""
    )
    assert done.stdout == "False set()\nTrue\n", done.stderr


def test_the_callers_own_highs_keeps_its_threads():
    done = in_a_process(
        START
        + """
import highspy
def theirs():
    highs = highspy.Highs()
    highs.silent(), highs.setOptionValue("threads", 3), highs.addVar(0, 1)
    return highs.run().name
print(solve(large).pivots, theirs(), solve(large).pivots, theirs())
"""
    )
    assert done.stdout == "0 kOk 0 kOk\n", done.stderr


def test_without_the_extra_a_stopped_run_says_how_to_get_it():
    program = START + "sys.modules['highspy'] = None\nprint(solve(large).guided)\n"
    assert (done := in_a_process(program)).stdout == "False\n" and not done.stderr
    for seconds in 0, 0.3:
        done = in_a_process(program + f"print(solve(knapsack(Random(0), 200, 30), time_limit={seconds}).status)")
        assert done.stdout == "False\nlimit\n"
        assert "pip install highspy" in done.stderr


def test_a_guide_that_fails_to_load_is_done_without(monkeypatch, caplog):
    def clash(deadline):
        raise ImportError("undefined symbol")

    monkeypatch.setattr(highs, "Highs", clash)
    with caplog.at_level(logging.WARNING):
        assert [solve(knapsack(Random(0), 200, 1)).guided for _ in range(2)] == [False, False]
    assert caplog.text.count("undefined symbol") == 1


def test_the_command_imports_all_of_highspy_if_its_compiled_part_needs_that():
    """On Windows, the package may first have to say where its DLLs are."""
    done = in_a_process(
        START
        + """
from importlib.machinery import ExtensionFileLoader
from gomory_ref.solver.guide.loading import GuideLoader
def create_module(loader, spec, create=ExtensionFileLoader.create_module):
    if spec.name == "highspy._core" and "highspy" not in sys.modules:
        raise ImportError("DLL load failed")
    return create(loader, spec)
ExtensionFileLoader.create_module, GuideLoader.owns_the_process = create_module, True
print(solve(large).guided)
"""
    )
    assert (done.stdout, done.stderr) == ("True\n", "")


def test_highs_takes_every_option_that_we_set_or_we_say_so(caplog, monkeypatch):
    """CI runs this with the oldest highspy that we allow, too."""
    monkeypatch.setattr(highs.runs, "log_once", highs.runs.log_once.__wrapped__)
    highs.runs.for_search(time_limit=1.0)
    assert solve(knapsack(Random(0), 200, 3)).guided and not caplog.text
    highs.runs.for_search(no_such_option=1)
    assert "refuses the option no_such_option" in caplog.text


def test_the_command_tells_and_has_a_switch(run, tmp_path):
    model = tmp_path / "model.lp"
    model.write_text(to_lp(knapsack(Random(0), 200, 1)))
    answers = [json.loads(run("solve", model, "--json", *flag)[1]) for flag in ([], ["--no-guide"])]
    assert [answer.get("guided") for answer in answers] == [True, None]
    assert answers[0]["objective"] == answers[1]["objective"]
    assert "guided by HiGHS" in run("solve", model)[1]
    with pytest.raises(InputError, match="guide"):
        solve(PAPER, guide="no")


def test_progress_goes_on_through_the_proof(monkeypatch):
    monkeypatch.setattr(driver, "_PROGRESS_SECONDS", 0)
    seen = []
    result = solve(dense(Random(0), 10), progress=seen.append)
    assert list(dict.fromkeys(now.phase for now in seen)) == ["search", "write", "check", "done"]
    checked = [now.lines for now in seen if now.phase == "check"]
    assert checked == sorted(set(checked)) and checked[-1] <= result.certificate.count("{")
