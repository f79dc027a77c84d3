"""A program as a solver: it is given a model's file, and writes a solution file."""

import io
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...errors import InputError, printable, quote
from ...model import Problem
from ...model.formats.lp_writer import to_lp
from ...model.formats.mps_writer import to_mps
from ...model.formats.text import load
from ..solutions.file import NoClaim, NoOptimum
from ..solutions.formats import read_solution
from .faults import CannotRun, Failure, Kind

_LAST_LINES, _LAST_BYTES = 8, 4000  # of a failed run's output, which go into the report
_PLAINEST = [Problem("min", [-1], [([1], "<=", 3)], bounds=(0, 5), continuous=kind) for kind in ([], [0])]


@dataclass(frozen=True, slots=True)
class Command:
    """A command's words, in which {model}, {mps} and {solution} stand for files. With no {solution}, that is stdout."""

    words: tuple[str, ...]
    timeout: float

    def __post_init__(self) -> None:
        if not self.uses("{model}") and not self.uses("{mps}"):
            raise InputError(
                "expected a command with {model} or {mps} in it, as in: -- cbc {model} -solve -solution {solution}"
            )
        if not isinstance(self.timeout, int | float) or not self.timeout > 0:
            raise InputError("timeout: expected a positive number of seconds")

    def uses(self, file: str) -> bool:
        return any(file in word for word in self.words)

    def require_a_run(self, ending: str) -> None:
        """Refuse a command whose first run had an `ending` that a slip in its words gives, and so do the plainest."""
        if not ending.startswith(("exited", "wrote")):
            return
        for problem in _PLAINEST:
            try:
                self(problem)
                return
            except Failure as failure:
                ending, lines = failure.ending, failure.lines
        raise CannotRun("\n  ".join([f"even on a model of one variable, the command {ending}", *lines]))

    def __call__(self, problem: Problem) -> io.StringIO | None:
        """The text of the solution file, or None for no answer."""
        with tempfile.TemporaryDirectory(prefix="gomory-ref-", ignore_cleanup_errors=True) as folder:
            lp, mps, solution, out, err = (Path(folder, name) for name in ("m.lp", "m.mps", "m.sol", "out", "err"))
            words = list(self.words)
            for mark, path, write in (("{model}", lp, to_lp), ("{mps}", mps, to_mps), ("{solution}", solution, None)):
                words = [word.replace(mark, str(path)) for word in words]
                if write and self.uses(mark):
                    path.write_text(write(problem), encoding="utf-8")
            code = _exit_code(words, self.timeout, out, err)
            lines = [line.replace(folder + os.sep, "") for line in _last_lines(err) or _last_lines(out)]
            answer = solution if self.uses("{solution}") else out
            text = load(answer)[1] if answer.is_file() else ""
        if code is None:
            raise Failure(Kind.HANG, f"did not end within {self.timeout:g} s", lines)
        if code < 0 or 128 < code < 160:  # a shell reports its child's signal so
            number = abs(code) % 128
            raise Failure(Kind.CRASH, f"was ended by signal {number} ({signal.strsignal(number)})", lines)
        try:
            read_solution(problem, io.StringIO(text))
        except NoOptimum:
            pass
        except InputError as error:
            gave_up = isinstance(error, NoClaim) and text.strip()
            if code and not gave_up:  # lp_solve and HiGHS have exit codes for answers too
                raise Failure(Kind.CRASH, f"exited with code {code}", lines) from None
            if isinstance(error, NoClaim) or answer is out:
                return None
            cause = str(error).removeprefix("<stream>, ")
            raise Failure(Kind.UNREADABLE, "wrote a solution file that cannot be read", [cause]) from None
        return io.StringIO(text)


def _exit_code(words: list[str], timeout: float, out: Path, err: Path) -> int | None:
    """Run a command, and leave none of its processes behind. None means that its time ran out."""
    with out.open("wb") as stdout, err.open("wb") as stderr:
        try:
            process = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, start_new_session=True
            )
        except OSError as error:
            raise CannotRun(f"{quote(words[0])} cannot be run: {error.strerror}") from None
    try:
        return process.wait(timeout)
    except subprocess.TimeoutExpired:
        return None
    finally:
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
        else:
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _last_lines(path: Path) -> list[str]:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _LAST_BYTES))
        lines = file.read().decode(errors="replace").splitlines()
    return [printable(line.expandtabs()) for line in lines if line.strip()][-_LAST_LINES:]
