"""Nothing is lost when the command's streams fail, when it is told to end, or when one file has two names."""

import os
import signal
import subprocess
import sys
import time
from random import Random

import pytest

from benchmarks.families import knapsack
from gomory_ref import InputError, Problem, check, read, solve, to_lp
from gomory_ref.cli import console

from ..oracles import MODELS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a POSIX shell and /dev/full")
PAPER, ALLOY = MODELS / "edge/paper.lp", MODELS.parents[1] / "examples/alloy.lp"
COMMAND = [sys.executable, "-u", "-m", "gomory_ref"]
WRITERS = {
    "solve": (f"solve {PAPER} --all --certificate a --trace b --lean c.lean --coq d.v", "a b c.lean d.v"),
    "conflict": (f"conflict {ALLOY} -o c.lp --certificate a", "a c.lp"),
    "audit": (f"audit {PAPER} --value 460 --certificate a", "a"),
}


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(MODELS.parents[1]))

    def shell(line, buffered=False, **streams):
        command = " ".join(word for word in COMMAND if word != "-u" or not buffered)
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
        return subprocess.run(f"{command} {line}", shell=True, text=True, timeout=60, **streams)

    return shell


@pytest.fixture
def broken_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def files():
    return " ".join(sorted(name for name in os.listdir() if os.path.getsize(name)))


@pytest.mark.parametrize(
    "ending",
    [
        "--certificate /dev/stdout >> log",
        "--certificate /dev/stderr 2>> log",
        "--certificate /dev/fd/7 7>> log",
        "--certificate log >> log",
        "--trace /dev/stdout >> log",
    ],
)
def test_a_log_that_the_shell_has_opened_is_added_to(shell, tmp_path, ending):
    (tmp_path / "log").write_text("earlier\n")
    done = shell(f"solve {PAPER} {ending}", buffered=True)
    earlier, rest = (tmp_path / "log").read_text().split("\n", 1)
    proof, status, _ = (rest + done.stdout).partition("status: optimal\n")
    assert (done.returncode, earlier, bool(status)) == (0, "earlier", True)
    assert check(read(PAPER), proof).objective == 460


@pytest.mark.parametrize(("line", "written"), WRITERS.values(), ids=WRITERS)
def test_files_are_written_though_nobody_reads_the_output(shell, broken_pipe, line, written):
    done = shell(line, stdout=broken_pipe)
    assert (done.returncode, done.stderr, files()) == (2, "", written)


@pytest.mark.parametrize("buffered", [True, False])
@pytest.mark.parametrize(("ending", "cause"), [(">&-", "it is closed"), (">/dev/full", "No space left on device")])
def test_files_are_written_though_the_output_cannot_be(shell, ending, cause, buffered):
    line, written = WRITERS["solve"]
    done = shell(f"{line} {ending}", buffered)
    assert (done.returncode, files()) == (2, written)
    assert done.stderr == f"gomory-ref: the output cannot be written: {cause}\n"


@pytest.mark.parametrize("ending", ["2>&-", "2>/dev/full"])
def test_a_warning_that_cannot_be_written_costs_nothing_else(shell, ending):
    done = shell(f"solve {MODELS / 'edge/marker_default.mps'} --json --certificate a {ending}", buffered=True)
    assert (done.returncode, done.stdout[:12], files()) == (0, '{"status": "', "a")


def test_a_file_that_cannot_be_written_costs_nothing_else(shell):
    done = shell(f"solve {PAPER} --certificate /dev/full --lean c.lean")
    assert (done.returncode, files()) == (2, "c.lean")
    assert "objective: 460" in done.stdout and "/dev/full: cannot be written" in done.stderr


def test_a_list_that_nobody_reads_is_not_finished(shell, broken_pipe, tmp_path):
    (tmp_path / "endless.lp").write_text(to_lp(Problem("max", [0])))
    assert shell("solve endless.lp --all 1000000000", stdout=broken_pipe).returncode == 2


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_old_files_and_no_others(shell, tmp_path, name):
    (tmp_path / "hard.lp").write_text(to_lp(knapsack(Random(0), 120, 30)))
    (tmp_path / "trace").write_text("precious")
    number, words = getattr(signal, name), ["solve", "hard.lp", "--method", "gomory", "--trace", "trace"]
    with subprocess.Popen([*COMMAND, *words], preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while process.poll() is None and not list(tmp_path.glob(".*.part")):
            time.sleep(0.01)
        process.send_signal(number)
    assert (process.returncode, sorted(os.listdir())) == (-number, ["hard.lp", "trace"])
    assert (tmp_path / "trace").read_text() == "precious"


@pytest.mark.parametrize("line", ["convert Model.lp -o model.lp", "solve - --certificate Model.lp < Model.lp"])
def test_the_model_is_not_overwritten_under_another_name(shell, tmp_path, line):
    """A hard link stands for a file system that ignores case."""
    (tmp_path / "Model.lp").write_text(PAPER.read_text())
    os.link("Model.lp", "model.lp")
    done = shell(line)
    assert (done.returncode, "named twice" in done.stderr) == (2, True)
    assert (tmp_path / "Model.lp").read_text() == (tmp_path / "model.lp").read_text() == PAPER.read_text()


@pytest.mark.parametrize("names", [("Proof", "proof"), ("gr\u00f6\u00dfe", "gro\u0308\u00dfe")])
def test_two_new_files_may_be_one_on_macos(shell, monkeypatch, names):
    console.require_files([], names)
    monkeypatch.setattr(sys, "platform", "darwin")
    with pytest.raises(InputError, match="named twice"):
        console.require_files([], names)


def test_a_private_file_is_private_while_it_is_replaced(tmp_path):
    (trace := tmp_path / "trace").touch(0o600)
    modes = set()
    solve(read(PAPER), trace=trace, progress=lambda _: modes.update(p.stat().st_mode for p in tmp_path.iterdir()))
    assert {mode & 0o777 for mode in modes} == {0o600}
