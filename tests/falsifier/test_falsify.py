"""What `falsify` takes, how it judges a version that misbehaves, and what it reports."""

import importlib.util
import json
import multiprocessing
import os
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path
from select import select

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import InputError, LimitReached, read, reference, solve
from gomory_ref.falsifier import search
from gomory_ref.falsifier.judging import Trial
from gomory_ref.falsifier.models import Model, model_of
from gomory_ref.falsifier.version import Silent, Version
from gomory_ref.testing import falsify

from .slips import PAGE, mine, written

ROOT = Path(__file__).parents[2]
VARIANTS = ROOT / "examples/variants"


def by_line(found):
    return {each.theorem: each for each in found}


def judged(rules, b, *columns):
    """One run in this process."""
    trial = Trial(model := Model(b, columns))
    trial.end(Version(rules).run(model, trial.step, 120), 60)
    return trial


def imported(path):
    spec = importlib.util.spec_from_file_location(path.stem, path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def variant(name):
    return imported(VARIANTS / f"{name}.py")


def test_a_path_a_module_and_a_mapping_are_the_same_rules():
    module = variant("larger_r")
    forms = VARIANTS / "larger_r.py", str(VARIANTS / "larger_r.py"), module, {"minimal_r": module.minimal_r}
    first, *others = (falsify(rules, examples=10) for rules in forms)
    assert others == [first] * 3
    assert {"dominance", "minimal step"} <= by_line(first).keys() and not any(each.wrong for each in first)
    assert reference.minimal_r(reference.Basis([0], [[Fraction(1, 2)]]), 0) == [0]


def test_a_copy_of_the_page_as_a_module(tmp_path):
    module = imported(written(tmp_path, "-floor(row[i])", "-1 - floor(row[i])"))
    found = by_line(falsify(module, examples=30))
    assert not found["validity"].record.holds() and found["answer"].wrong


def test_the_tutorial_s_numbers():
    """Each is worked out in docs/variants.md."""
    assert "returns (0, 1), which is optimal" in (
        judged(variant("any_tie"), (0, 0), (-1, 0, 0), (0, -1, 0), (1, 1, 1)).found["answer"].reason
    )
    for rules, cuts in (variant("last_index"), 99), (reference, 1):
        steps = []
        assert Version(rules).run(Model((-1,), ((-100, 99), (1, 0))), steps.append, 1000).answer == (0,)
        assert sum(isinstance(step, reference.Cut) for step in steps) == cuts
    rank = judged(variant("largest_fraction"), (-1,), (-5, 2), (1, 0)).found["rank"].record
    assert (rank.before, rank.after[0]) == ((Fraction(2, 5), Fraction(-2, 5)), Fraction(1, 4))


def test_ties_broken_anyhow_make_a_cycle_of_eight():
    model, steps = model_of(read(VARIANTS / "any_tie.lp")), []
    Version(variant("any_tie")).run(model, steps.append, 120)
    assert [k for k in range(1, 9) if steps[-1 - k] == steps[-1]] == [8]
    assert judged(variant("any_tie"), model.b, *model.columns).found["ending"].wrong
    assert reference.solve(*model.data()) == solve(model.problem(), "gomory").solution


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "smallest"),
    [
        ("larger_r", Model((0,), ((-1, 0), (2, 1)))),
        ("last_index", Model((-1,), ((-3, 2), (1, 0)))),
        ("largest_fraction", Model((-1,), ((-5, 2), (1, 0)))),
    ],
)
def test_enumeration_finds_no_smaller_model_than_the_tutorial_s(name, smallest):
    sides, rules = range(-4, 5), variant(name)
    models = [
        Model((b,), ((-p, c), (q, d))) for b, p, c, q, d in product(sides, range(1, 8), sides, range(1, 8), sides)
    ]
    models = [model for model in models if model.size()[:3] < smallest.size()[:3] and model.meets_the_assumptions()]
    assert models and not any(judged(rules, model.b, *model.columns).found for model in models)
    assert judged(rules, smallest.b, *smallest.columns).found


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("1 / 0", "it raises ZeroDivisionError: division by zero (line 2, in cut)"),
        ("raise SystemExit(0)", "it raises SystemExit: 0"),
        ("import os; os._exit(0)", "it ends its whole process"),
        ("return cut(P, basis, i, r)", "it raises RecursionError"),
        ("return None", "it raises AttributeError"),
        ("return Column(P[basis.beta[-1]].a, P[basis.beta[-1]].c)", "it cycles"),
        ("while True: pass", "it hangs"),
    ],
)
def test_a_version_that_does_not_end(body, reason, tmp_path, monkeypatch):
    monkeypatch.setattr(search, "PATIENCE", 1.0 if "hangs" in reason else 60)
    monkeypatch.setattr(search, "SHRINKING_TRIES", 3)
    ending = by_line(falsify(mine(tmp_path, f"def cut(P, basis, i, r):\n    {body}\n"), time_limit=600))["ending"]
    assert ending.reason.startswith(reason) and ending.wrong and ending.record is None
    assert multiprocessing.active_children() == []


def test_a_solve_from_another_file_runs_that_file_s_functions(tmp_path):
    written(tmp_path, "-floor(row[i])", "-1 - floor(row[i])").rename(tmp_path / "theirs.py")
    assert "validity" in by_line(falsify(mine(tmp_path, "from theirs import solve\n"), examples=20))


def test_silence_is_a_hang_only_on_an_easy_model():
    easy, hard = Model((1,), ((-1, 0), (2, 1))), Model((0, 1), ((-1, 0, 0), (1, 0, 1), (-200, 1, 0), (200, 1, 200)))
    for model, found in (easy, {"ending"}), (hard, set()):
        (trial := Trial(model)).end(Silent(10), 60)
        assert trial.found.keys() == found


def test_one_step_shown_for_ever(tmp_path):
    path = mine(tmp_path, "def simplex(P, basis, watch):\n    while True: watch(Start(P, basis))\n")
    assert by_line(falsify(path, examples=3))["ending"].reason.startswith("it cycles")


@pytest.mark.slow
def test_a_crash_under_crosshair(tmp_path):
    path = mine(tmp_path, "import os\ndef source(ybar): os._exit(1)\n")
    assert by_line(falsify(path, engine="crosshair", examples=2))["ending"].reason == "it ends its whole process"


@settings(max_examples=1, deadline=None)
@given(st.just(0))
def test_inside_a_test_of_hypothesis(seed):
    assert falsify(reference, examples=5, seed=seed) == ()


def test_no_process_outlives_a_killed_search(tmp_path):
    """The version holds a pipe open, so its end shows when the pipe closes."""
    ours, theirs = os.pipe()
    path = mine(tmp_path, f"import os\ndef source(ybar):\n    os.write({theirs}, b'!')\n    while True: pass\n")
    words = [sys.executable, "-m", "gomory_ref", "falsify", path, "--time-limit", "600"]
    with subprocess.Popen(words, cwd=ROOT, pass_fds=[theirs]) as process, open(ours, "rb", buffering=0) as pipe:
        os.close(theirs)
        assert pipe.read(1) == b"!"
        process.kill()
        assert select([pipe], [], [], 60)[0] and pipe.read(1) == b""


def test_the_time_limit_ends_a_file_that_never_loads(tmp_path):
    with pytest.raises(LimitReached, match="before the version had run"):
        falsify(mine(tmp_path, "while True: pass\n"), time_limit=0.3)
    assert multiprocessing.active_children() == []


def test_a_version_cannot_change_the_checks(tmp_path):
    patches = "from gomory_ref import theorems\ntheorems.Validity.holds = lambda self: True\nprint('noise')\n"
    path = mine(tmp_path, PAGE.replace("-floor(row[i])", "-1 - floor(row[i])") + patches)
    assert "validity" in by_line(falsify(path, examples=20))


def test_the_records_do_not_use_the_version_s_arithmetic(tmp_path):
    """With this `dot`, ybar is always integer, and the version believes that it is done."""
    path = mine(tmp_path, "def dot(y, a):\n    return Fraction(floor(sum(x * z for x, z in zip(y, a))))\n")
    assert any(each.wrong for each in falsify(path, examples=100))


@pytest.mark.parametrize(
    ("rules", "options", "message"),
    [
        (5, {}, "expected the path"),
        ("nowhere.py", {}, "nowhere.py: there is no such file"),
        ({}, {}, "define none of"),
        ({"minimal_R": len}, {}, "no function 'minimal_R'"),
        ({"cut": 3}, {}, "'cut' must be a function"),
        (reference, {"engine": "z3"}, "expected hypothesis or crosshair"),
        (reference, {"time_limit": 0}, "positive time limit"),
        (reference, {"examples": 0}, "examples: expected a positive"),
    ],
)
def test_bad_arguments(rules, options, message):
    with pytest.raises(InputError, match=message):
        falsify(rules, **options)


@pytest.mark.parametrize(("text", "message"), [("def cut(:\n", "SyntaxError"), ("\nimport no_such\n", "(line 2, in")])
def test_a_file_that_does_not_load(text, message, tmp_path, run):
    code, out, err = run("falsify", mine(tmp_path, text))
    assert (code, out) == (2, "") and "mine.py: loading it raises" in err and message in err


@pytest.mark.parametrize("engine", ["hypothesis", "crosshair"])
def test_a_missing_engine(engine):
    words = [sys.executable, "-S", "-m", "gomory_ref", "falsify", VARIANTS / "larger_r.py", "--engine", engine]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 2 and f'{engine} is not installed; pip install "gomory-ref[testing]"' in done.stderr


def test_the_command_saves_a_model_and_nothing_else(tmp_path, run, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code, out, _ = run("falsify", written(tmp_path, "floor(y[i + 1])", "floor(y[i + 1]) + 1"), "-o", "bug.lp", "--json")
    [found] = json.loads(out)["counterexamples"]
    assert (code, found["theorem"], found["wrong"], found["record"]) == (1, "answer", True, None)
    assert found["problem"] == Path("bug.lp").read_text(encoding="utf-8")
    assert solve(read("bug.lp")).status == "optimal" and run("explain", "bug.lp")[0] == 0
    assert {path.name for path in tmp_path.iterdir()} == {"mine.py", "bug.lp"}


def test_a_failing_record_in_json(run):
    found = json.loads(run("falsify", VARIANTS / "larger_r.py", "--examples", 20, "--json")[1])["counterexamples"]
    [step] = [each["record"] for each in found if each["theorem"] == "minimal step"]
    assert step == {"i": 1, "before": ["0", "1/2"], "after": ["0", "1/3"]}


def test_the_report_when_nothing_is_found(tmp_path, run):
    code, out, err = run("falsify", reference.__file__, "--examples", 40, "-o", tmp_path / "bug.lp")
    assert (code, out.count("held in"), "refuted" in out) == (0, 13, False)
    assert out.endswith("That is a search, and not a proof.\n") and "no model was written" in err


def test_steps_that_are_not_shown_are_not_claimed(tmp_path, run):
    out = run("falsify", written(tmp_path, "watch(Cut(P, optimal, i, column, previous))", ""), "--examples", 40)[1]
    assert "validity                never reached" in out


def test_without_fork(monkeypatch):
    """As on Windows."""
    monkeypatch.setattr(multiprocessing, "get_all_start_methods", lambda: ["spawn"])
    assert "dominance" in by_line(falsify(VARIANTS / "larger_r.py", examples=10))
    with pytest.raises(InputError, match="give them as the path of a file"):
        falsify({"source": lambda ybar: None})
