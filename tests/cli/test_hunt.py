"""`hunt` and `shrink`, on shell scripts with planted faults and on real solvers."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from benchmarks.hunts import LINES, tally
from gomory_ref import check, read
from gomory_ref.testing import command

from ..oracles import MODELS, PAPER

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a POSIX shell and /proc")
ROOT, PAPER_LP = MODELS.parents[1], MODELS / "edge/paper.lp"
US = [sys.executable, "-m", "gomory_ref"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


def script(text, model="{model}"):
    """A solver whose model is $1, and whose solution file is $2."""
    return ["--", "sh", "-c", text, "sh", model, "{solution}"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def wait_for(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


@pytest.mark.parametrize(("ending", "says"), [("kill -SEGV $$", "was ended by signal 11"), ("exit 7", "with code 7")])
def test_a_crash_is_found_and_shrunk_to_its_cause(ending, says, run):
    solver = script(f'if grep -q "^ c3:" "$1" && grep -q y5 "$1"; then echo "bad  luck" >&2; {ending}; fi')
    code, out, _ = run("hunt", "-o", "bug.lp", *solver)
    bug = read("bug.lp")
    assert (code, bug.names, [row.name for row in bug.rows]) == (1, ("y5",), ["c3"])
    assert out == Path("bug.lp").read_text()
    assert all(part in out for part in (says, "| bad  luck", "The true answer is", "sh -c 'if grep", "hard: crash"))


def test_a_hang_is_a_finding_and_leaves_no_process(run):
    solver = script('if grep -q y2 "$1"; then sleep 600 & echo $! >> pids; wait; fi')
    Path("m.lp").write_text("max\n y1 + y2\nst\nbounds\n y1 <= 1\n y2 <= 1\nend\n")
    code, out, _ = run("shrink", "m.lp", "--timeout", 0.4, "-o", "bug.lp", *solver)
    assert (code, read("bug.lp").names) == (1, ("y2",))
    assert "did not end within 0.4 s" in out
    wait_for(lambda: not any(map(is_running, Path("pids").read_text().split())))


def test_shrinking_keeps_the_kind_of_fault(run):
    solver = script('grep -q y1 "$1" || kill -ABRT $$; grep -q y2 "$1" || exit 9; echo infeasible > "$2"')
    code, out, _ = run("shrink", PAPER_LP, "-o", "bug.lp", *solver)
    assert (code, read("bug.lp").names) == (1, ("y1", "y2"))
    assert "says infeasible" in out and "That point is y1 = " in out


def test_a_report_with_no_point_to_show_holds_a_certificate(run):
    Path("m.lp").write_text("max\n x\nst\n c: 2 x <= 3\ngeneral\n x\nend\n")
    code, out, _ = run("shrink", "m.lp", "-o", "bug.mps", *script('echo unbounded > "$2"', "{mps}"))
    Path("proof.vipr").write_text("".join(re.findall(r"^\* \| (.*\n)", out, re.MULTILINE)))
    assert code == 1 and check(read("bug.mps"), Path("proof.vipr")).status in ("optimal", "infeasible")


def test_a_file_that_cannot_be_read_is_a_finding(run):
    code, out, _ = run("shrink", PAPER_LP, *script('grep -q y2 "$1" && echo "y2 nan" > "$2"; true'))
    assert code == 1 and "wrote a solution file that cannot be read" in out and "y1" not in out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--", "no-such-solver", "{model}"], "'no-such-solver' cannot be run"),
        (script("echo 'unknown flag' >&2; exit 1"), "even on a model of one variable.*\n  unknown flag"),
        (["--jobs", "2", *script("no-such-solver")], "code 127"),
        (script("true"), "no answer on any model"),
        (["--", "true"], "{model} or {mps}"),
        ([], "{model} or {mps}"),
        (["--timeout", "0", *script("true")], "positive"),
        (["--jobs", "0", *script("true")], "at least 1"),
        (["--kind", "huge", "--jobs", "2", *script("true")], "expected one of"),
        (["-o", "none/bug.lp", *script("exit 1")], "cannot be written"),
    ],
)
def test_bad_input_is_no_finding(words, cause, run):
    code, out, err = run("hunt", "--examples", 4, "-o", "bug.lp", *words)
    assert (code, out, os.listdir()) == (2, "", []) and re.search(cause, err)


def test_the_command_has_no_shell(run):
    assert run("hunt", "--examples", 1, "--", "true", "{model}", ";", "touch", "x", "$(touch y)", "> z")[0] == 2
    assert not os.listdir()


def test_a_seed_gives_one_report_for_any_number_of_jobs(run):
    solver = script('[ "$(grep -c "^ c" "$1")" -lt 9 ] || kill -SEGV $$')
    one, three, other = (
        run("hunt", "--jobs", jobs, "--seed", seed, *solver) for jobs, seed in ((1, 1), (3, 1), (1, 2))
    )
    assert one == three != other and one[0] == 1


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_the_smallest_so_far(ending):
    """The solver crashes on the whole model and on one smaller one, and then waits."""
    solver = script('echo >> runs; [ "$(wc -l < runs)" -gt 2 ] || kill -SEGV $$; echo $$ > pid; exec sleep 600')
    words = [*US, "shrink", PAPER_LP, "--timeout", "600", "-o", "bug.lp", *solver]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        wait_for(lambda: os.path.exists("pid") and os.path.getsize("pid"))
        process.send_signal(ending)
        assert "Shrinking was interrupted" in process.communicate(timeout=60)[0]
    assert len(read("bug.lp").names) == 1 and not is_running(int(Path("pid").read_text()))


def test_an_interrupt_ends_the_runs_of_every_job():
    words = [*US, "hunt", "--jobs", "2", "--timeout", "600", *script("echo $$ >> pids; exec sleep 600")]
    with subprocess.Popen(words, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        wait_for(lambda: os.path.exists("pids") and len(Path("pids").read_text().split()) == 2)
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        assert (process.communicate(timeout=60)[1], process.returncode) == ("gomory-ref: interrupted\n", 3)
    wait_for(lambda: not any(map(is_running, Path("pids").read_text().split())))


@pytest.mark.slow
def test_nothing_is_found_in_our_own_command(run):
    code, out, _ = run(
        "hunt", "--examples", 20, "--timeout", 60, "-o", "bug.lp", "--", *US, "solve", "{model}", "--json"
    )
    assert (code, out, os.listdir()) == (0, "no fault was found: models 20, answered 20, undecided 0\n", [])


@pytest.mark.parametrize("line", LINES.values(), ids=LINES)
def test_the_manual_s_line_for_a_solver_works(line):
    assert f"`{line}`" in (ROOT / "docs/hunting.md").read_text(encoding="utf-8")
    if not shutil.which((words := shlex.split(line))[0]):
        pytest.skip(f"{words[0]} is not installed")
    solver = command(words, timeout=60)
    assert "460" in solver(PAPER).getvalue()
    counts = tally(solver, 12)
    assert counts["confirmed"] >= 7 and not any("unreadable" in kind for kind in counts)
