"""The command's ties to its process: stdout, stderr, the terminal and signals."""

import errno
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from types import FrameType
from typing import TextIO, cast

_WINDOWS_HANDLES = {1: -11, 2: -12}  # the console's numbers for stdout and stderr
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4


class Outlet:
    """A stand-in for stdout or stderr that keeps a `failure` and raises none, so that the files still get written."""

    def __init__(self, stream: TextIO | None) -> None:
        self.stream, self.failure = stream, None if stream else OSError(errno.EBADF, "it is closed")
        self.reconfigure(errors="backslashreplace")

    def reconfigure(self, *, encoding: str | None = None, errors: str | None = None) -> None:
        if isinstance(self.stream, io.TextIOWrapper):
            self.stream.reconfigure(encoding=encoding, errors=errors)

    def write(self, text: str) -> int:
        self._try(lambda stream: stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._try(lambda stream: stream.flush())

    def isatty(self) -> bool:
        return self.stream is not None and self.stream.isatty()

    def _try(self, action: Callable[[TextIO], object]) -> None:
        if self.stream is not None and self.failure is None:
            try:
                action(self.stream)
            except OSError as error:
                self.failure = error
                with suppress(OSError), open(os.devnull, "wb") as nowhere:  # or Python's last flush would fail too
                    os.dup2(nowhere.fileno(), self.stream.fileno())


@contextmanager
def outlets() -> Iterator[Outlet]:
    """Put an outlet in the place of stdout and of stderr, and give the first."""
    out, err = Outlet(sys.stdout), Outlet(sys.stderr)
    with redirect_stdout(cast(TextIO, out)), redirect_stderr(cast(TextIO, err)):
        try:
            yield out
        finally:
            out.flush()


def stdout() -> Outlet:
    return cast(Outlet, sys.stdout)


def takes_ansi(descriptor: int) -> bool:
    """Whether stdout (1) or stderr (2) is a terminal that obeys ANSI codes. A Windows console is first asked to."""
    if not (sys.stdout if descriptor == 1 else sys.stderr).isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        import ctypes

        console, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
        handle = ctypes.c_void_p(console.GetStdHandle(_WINDOWS_HANDLES[descriptor]))
        is_console = console.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(is_console and console.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING))
    return True


class _Terminated(BaseException):
    """A signal asks the process to end. The argument is its number."""


@contextmanager
def tidy_termination() -> Iterator[None]:
    """Let SIGTERM and its like unwind the stack, which removes unfinished files, before they end the process."""
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
    fatal = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]  # nohup ignores one

    def unwind(number: int, _: FrameType | None) -> None:
        raise _Terminated(number)

    try:
        for number in fatal:
            signal.signal(number, unwind)
        yield
    except _Terminated as end:
        signal.signal(end.args[0], signal.SIG_DFL)
        signal.raise_signal(end.args[0])
        raise SystemExit(128 + end.args[0]) from None  # a container's first process survives that signal
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def leave_signals_to_the_parent() -> None:
    """Set up a worker of a pool. The pool ends it by SIGTERM, and it then has to end the command that it is running."""
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
