"""What the commands share: exit codes, their files, messages, progress and vectors."""

import os
import stat
import sys
import time
import unicodedata
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum
from fractions import Fraction

from ..errors import InputError, printable
from ..model import Problem, show
from ..model.formats.reader import read
from ..output import replacing, require_writable
from ..progress import Phase, Progress
from .streams import takes_ansi

_INPUTS = ("model", "solution", "file")  # the arguments, of any command, that name a file to read
_OUTPUTS = ("certificate", "trace", "coq", "lean", "output")  # and those that name a file to write


class Exit(IntEnum):
    OK = 0
    REJECTED = 1
    BAD_INPUT = 2
    LIMIT = 3
    BUG = 4


def say(message: str) -> None:
    print(f"gomory-ref: {message}", file=sys.stderr)


def require_files(inputs: Iterable[str | None], outputs: Iterable[str | None]) -> None:
    """Make sure, before any long run, that each output can be written, and would overwrite no other file named."""
    written = [path for path in outputs if path is not None]
    paths = [*(path for path in inputs if path is not None), *written]
    if len(set(map(_identity, paths))) < len(paths):
        raise InputError("the same file is named twice: " + ", ".join(paths))
    for path in written:
        require_writable(path)


def _identity(path: str) -> tuple[int, int] | str:
    """A key that all the names of a file share. macOS and Windows ignore the case of a name, and macOS its form."""
    with suppress(OSError):
        found = os.fstat(0) if path == "-" else os.stat(path)
        if stat.S_ISREG(found.st_mode) and found.st_ino:
            return found.st_dev, found.st_ino
    full = os.path.realpath(path)
    return unicodedata.normalize("NFC", full).lower() if sys.platform in ("darwin", "win32") else full


def read_model(args: Namespace) -> Problem:
    return read(args.model, all_integer=args.all_integer, fractions=args.fractions)


@contextmanager
def files_of(args: Namespace) -> Iterator[Callable[[str | None, str], None]]:
    """Check a command's files, and give a function that writes a text to a path, if there is one.

    That function's errors wait until the command has done the rest.
    """
    require_files(map(vars(args).get, _INPUTS), map(vars(args).get, _OUTPUTS))
    errors: list[str] = []

    def save(path: str | None, text: str) -> None:
        try:
            if path is not None:
                with replacing(path) as file:
                    file.write(text)
        except InputError as error:
            errors.append(str(error))

    yield save
    if errors:
        raise InputError("; ".join(errors))


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """On a terminal, one line of stderr that is rewritten as a long task goes on, and wiped at the end."""
    began = time.monotonic()
    shown_at: float | None = None

    def update(line: str) -> None:
        nonlocal shown_at
        now = time.monotonic()
        if now >= (began + 0.5 if shown_at is None else shown_at + 0.1):
            print(f"\r{line}  {now - began:.0f} s\x1b[K", end="", file=sys.stderr, flush=True)
            shown_at = now

    try:
        yield update if takes_ansi(2) else None
    finally:
        if shown_at is not None:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def told(now: Progress) -> str:
    bound, best = ("-" if x is None else show(x)[:18] for x in (now.bound, now.objective))
    work = {Phase.WRITE: f"writing the proof: line {now.lines:,}", Phase.CHECK: checking(now.lines)}
    return f"bound {bound}  best {best}  " + work.get(now.phase, f"cuts {now.cuts}  nodes {now.nodes}")


def checking(lines: int) -> str:
    return f"checking the proof: line {lines:,}"


def print_vector(title: str, names: Sequence[str], vector: Sequence[int | Fraction] | None) -> None:
    if vector is not None and names:
        many = len(names) > 20
        print(f"{title}{' (all others are 0)' if many and not all(vector) else ''}:")
        for name, value in zip(names, vector, strict=True):
            if value or not many:
                print(f"  {printable(name)} = {show(value)}")
