"""The search for another solver's faults, from Python: hard faults, shrinking, executors and the models."""

import io
import re
import subprocess
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, count
from random import Random

import pytest

from gomory_ref import InputError, Problem, solve
from gomory_ref.oracle.hunting.faults import Failure, Kind, trial
from gomory_ref.oracle.structured import structured
from gomory_ref.testing import command, find_disagreement, shrink

from ..oracles import PAPER, enumerated
from ..test_docs import ROOT, blocks

CAP = Problem("max", [1], [([1], "<=", 3)], bounds=(0, 9))
LONG_ROW = Problem("max", [1], [([10**7], "<=", 3 * 10**7 - 1)], bounds=(0, 9))
WIDE = Problem("max", [1], [], bounds=(0, 10**6))
RISING = Problem("max", [1], [])
EMPTY_BUT_RISING = Problem("max", [1, 0], [([0, 2], "=", 1)])
NO_OPTIMUM = "solution status: infeasible or unbounded\nno solution available\n"


@pytest.mark.parametrize(
    ("problem", "answer", "kind", "hard"),
    [
        (CAP, [4], "infeasible point", True),
        (CAP, [2.5], "infeasible point", True),
        (LONG_ROW, [3], "infeasible point", False),
        (LONG_ROW, [4], "infeasible point", True),
        (CAP, [2], "not optimal", True),
        (WIDE, [10**6 - 50], "not optimal", False),
        (WIDE, [10**6 - 500], "not optimal", True),
        (RISING, [5], "not optimal", True),
        (CAP, 4, "wrong value", True),
        (WIDE, 10**6 + 1, "wrong value", False),
        (CAP, "infeasible", "wrong status", True),
        (CAP, "unbounded", "wrong status", True),
        (CAP, NO_OPTIMUM, "wrong status", True),
        (RISING, "infeasible", "wrong status", False),
        (EMPTY_BUT_RISING, "unbounded", "wrong status", False),
    ],
)
def test_a_fault_is_hard_unless_tolerances_or_habits_explain_it(problem, answer, kind, hard):
    fault = trial(lambda _: io.StringIO(answer) if answer is NO_OPTIMUM else answer, problem)
    assert (fault.kind, fault.hard) == (kind, hard)


def test_infeasible_or_unbounded_is_right_of_either():
    assert {trial(lambda _: io.StringIO(NO_OPTIMUM), each) for each in (RISING, EMPTY_BUT_RISING)} == {"confirmed"}


def test_a_hang_is_hard_only_if_branch_and_bound_has_to_end():
    def hangs(_):
        raise Failure(Kind.HANG, "did not end", [])

    assert [trial(hangs, problem).hard for problem in (CAP, RISING, replace(RISING, continuous=[0]))] == [1, 0, 1]


def with_a_tolerance(problem):
    """Lets each row be broken by a ten-millionth of its side."""
    rows = [replace(row, upper=row.upper + abs(row.upper) / 10**7) for row in problem.rows]
    status, _, best = enumerated(replace(problem, rows=rows))
    return best or status


def test_a_fault_that_tolerances_explain_is_reported_only_if_there_is_no_hard_one():
    calls = count()
    soft = find_disagreement(with_a_tolerance, "near-miss", examples=40)
    hard = find_disagreement(
        lambda p: with_a_tolerance(p) if next(calls) < 39 else [6, 6, 6][: len(p.names)], "near-miss", examples=40
    )
    assert (soft.hard, hard.hard) == (False, True)
    assert "tolerances may explain it" in soft.reason and "tolerances" not in hard.reason


def test_a_file_with_no_result_does_not_end_the_search():
    def solver(problem):
        return io.StringIO(f"s mip 1 {len(problem.names)} u 0\n") if len(problem.names) != 3 else "unbounded"

    assert len(find_disagreement(solver, "small").problem.names) == 3


def large():
    """300 binary variables in 200 covering rows."""
    random = Random(0)
    rows = [({f"v{j}": 1 for j in random.sample(range(300), 3)}, ">=", 1, f"need{k}") for k in range(200)]
    return Problem("min", {f"v{j}": random.randint(1, 99) for j in range(300)}, rows, bounds=(0, 1))


def test_a_large_model_is_shrunk_to_the_cause_and_keeps_its_names():
    def ignores_a_row(problem):
        """It pays for every variable, except those of the row that it ignores."""
        ignored = {j for row in problem.rows if row.name == "need77" for j, _ in row.terms}
        return [problem.bounds[j][j not in ignored] for j in range(len(problem.names))]

    found = shrink(large(), ignores_a_row)
    assert (len(found.problem.names), [row.name for row in found.problem.rows]) == (1, ["need77"])
    assert found.kind == "infeasible point" and found.problem.names[0].startswith("v")


def test_shrinking_does_not_drift_to_a_fault_that_is_not_hard():
    found = shrink(replace(CAP, bounds=(0, None)), lambda p: "infeasible" if any(p.objective) else None)
    assert found.hard and solve(found.problem).status == "optimal"


def test_ctrl_c_gives_the_smallest_so_far():
    calls = count()

    def solver(_):
        raise KeyboardInterrupt if next(calls) == 2 else ValueError

    found = shrink(PAPER, solver)
    assert len(found.problem.names) == 1 and "interrupted" in found.reason


def test_shrinking_warns_of_nothing():
    with warnings.catch_warnings(action="error"):
        problem = Problem("max", [1, 1], [], bounds=[(None, None), (0, 0)])
        assert replace(problem, sense="min").bounds == problem.bounds


def test_nothing_to_shrink():
    assert shrink(PAPER, solve) is None


def test_a_command_is_a_list_of_words():
    with pytest.raises(InputError, match="list of words"):
        command("cbc {model}")


def forgets_equations(problem):
    return solve(replace(problem, rows=[row for row in problem.rows if row.lower != row.upper]))


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_an_executor_changes_no_result(pool):
    alone = find_disagreement(forgets_equations, "structured", examples=20)
    with pool(2) as executor:
        assert find_disagreement(forgets_equations, "structured", examples=20, executor=executor).lp == alone.lp


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs a POSIX shell")
def test_dask_runs_the_manual_s_campaign(tmp_path):
    """A script that crashes on a twelfth row stands in for CBC, whose faults may be mended."""
    pytest.importorskip("distributed")
    words = ["sh", "-c", 'grep -q "^ c12:" "$1" && kill -SEGV $$; true', "sh", "{model}", "{solution}"]
    [example] = blocks(ROOT / "docs/hunting.md", "python")
    (tmp_path / "example.py").write_text(re.sub(r'\["cbc".*\]', lambda _: repr(words), example))
    ran = subprocess.run([sys.executable, tmp_path / "example.py"], capture_output=True, text=True, timeout=300)
    found = find_disagreement(command(words))
    assert (ran.returncode, ran.stdout, found.kind) == (0, f"{found}\n", "crash")


def are_parallel(first, second):
    return len(first) > 1 and first.keys() == second.keys() and len({F(first[j], second[j]) for j in first}) == 1


def test_structured_models_have_what_presolve_looks_for():
    seen = set()
    for problem in (structured(Random(seed).randint) for seed in range(40)):
        rows = [dict(row.terms) for row in problem.rows]
        columns = [{k: row[j] for k, row in enumerate(rows) if j in row} for j in range(len(problem.names))]
        has = {
            "dozens": len(columns) >= 24,
            "free": (None, None) in problem.bounds,
            "continuous": problem.continuous,
            "doubleton equation": any(row.lower == row.upper and len(row.terms) == 2 for row in problem.rows),
            "singleton row": 1 in map(len, rows),
            "singleton column": 1 in map(len, columns),
            "parallel rows": any(are_parallel(*pair) for pair in combinations(rows, 2)),
            "parallel columns": any(are_parallel(*pair) for pair in combinations(columns, 2)),
        }
        seen |= {name for name, is_there in has.items() if is_there}
    assert seen == set(has)
