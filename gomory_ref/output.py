"""Output: files written whole or not at all, progress, and numbers as JSON or doubles. pathlib is slow to import."""

import json
import math
import os
import re
import shlex
import stat
import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import TextIO

from .answers import Result, Status, Verdict
from .errors import InputError
from .model import Problem, show
from .progress import Progress


@contextmanager
def replacing(path: str | os.PathLike[str], *, trial: bool = False) -> Iterator[TextIO]:
    """A file that takes the path's place only if the block ends without an error and is no `trial`.

    A pipe, a device and a file that the shell has opened for us cannot be replaced, so they are written as they stand.
    """
    if not isinstance(path, str | os.PathLike) or path == "-":
        raise InputError(f"expected the path of a file to write, found {'-' if path == '-' else type(path).__name__}")
    try:
        descriptor = _descriptor(os.fspath(path))
        if descriptor is None and (os.path.isfile(path) or not os.path.exists(path)):
            yield from _beside(os.path.realpath(path), trial)
            return
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        with open(path if descriptor is None else os.dup(descriptor), "w", encoding="utf-8", newline="\n") as file:
            yield file
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot be written: {error.strerror or error}") from None


def _descriptor(path: str) -> int | None:
    """The number under which this file is already open: as stdout, as stderr, or as a path like /dev/fd/3 says."""
    for number in (*map(int, re.findall("/fd/([0-9]{1,9})$", path)), 1, 2):
        with suppress(OSError):
            if (found := os.stat(path)).st_ino and os.path.samestat(found, os.fstat(number)):
                return number
    return None


def _beside(target: str, trial: bool) -> Iterator[TextIO]:
    """Write a new file beside the target, and then rename it. It gets the target's permissions."""
    folder, base = os.path.split(target)
    scratch = os.path.join(folder, f".{base[:50]}.{os.urandom(8).hex()}.part")
    mode = stat.S_IMODE(os.stat(target).st_mode) if os.path.exists(target) else None
    if sys.platform == "win32" and mode is not None and not mode & stat.S_IWRITE:
        raise OSError("it is read-only")  # Windows would neither replace it, nor remove a file with its permissions
    try:
        with open(scratch, "x", encoding="utf-8", newline="\n") as file:
            if mode is not None:
                os.chmod(scratch, mode)
            yield file
            if trial:
                return
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch, target)
    finally:
        with suppress(OSError):
            os.remove(scratch)


def require_writable(path: str) -> None:
    """Raise now what `replacing` would raise, and leave the path as it is. A pipe is not tried: that would end it."""
    if not (os.path.exists(path) and stat.S_ISFIFO(os.stat(path).st_mode)):
        with replacing(path, trial=True):
            pass


def to_json(value: object) -> str:
    """A value as JSON, in which a fraction is an exact string such as "59/20"."""
    if isinstance(value, Fraction):
        return f'"{show(value)}"'
    if type(value) is int:
        return show(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(key)}: {to_json(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json, value)) + "]"
    return json.dumps(value)


def command_line(*words: str) -> str:
    """A command, quoted for this system's shell."""
    if sys.platform == "win32":
        return " ".join(word if re.fullmatch(r"[\w./:=\\-]+", word) else f'"{word}"' for word in words)
    return shlex.join(words)


def display(now: Progress) -> None:
    """A line of the log that a library's user asked for."""
    bound, best = ("-" if x is None else show(x) for x in (now.bound, now.objective))
    print(f"bound {bound}  best {best}  nodes {now.nodes}  {now.seconds:.1f} s")


def as_float(value: float | Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def multipliers(problem: Problem, result: Result) -> dict[str, dict[str, Fraction]]:
    """A result's `duals`, `reduced_costs` and `farkas` by name, if it has them. Namesakes get their numbers added."""
    uses = Counter(row.name for row in problem.rows)
    rows = [row.name if uses[row.name] == 1 else f"{row.name}#{k}" for k, row in enumerate(problem.rows, 1)]
    kinds = {
        "duals": (rows, result.duals),
        "reduced_costs": (result.names, result.reduced_costs),
        "farkas": (rows, result.farkas),
    }
    return {kind: dict(zip(names, by, strict=True)) for kind, (names, by) in kinds.items() if by is not None}


def as_dict(problem: Problem, result: Result) -> dict[str, object]:
    """What ``solve --json`` prints."""
    return {
        "status": result.status,
        "objective": result.objective,
        "bound": result.bound,
        "solution": result.values,
        "ray": None if result.ray is None else dict(zip(result.names, result.ray, strict=True)),
        "limit": result.limit,
        "cuts": result.cuts,
        "pivots": result.pivots,
        "nodes": result.nodes,
        "checks": result.checks,
        **({"guided": True} if result.guided else {}),
        **multipliers(problem, result),
    }


def summary(shown: Problem | Verdict | Result) -> str:
    """A model or an answer in one line."""
    if isinstance(shown, Problem):
        kinds = f" ({len(shown.continuous)} continuous)" if shown.continuous else ""
        return f"{shown.sense}, {len(shown.names)} variables{kinds}, {len(shown.rows)} rows"
    ends = [("objective", shown.objective), ("bound", None if shown.status is Status.OPTIMAL else shown.bound)]
    return ", ".join([shown.status, *(f"{key} {show(x)}" for key, x in ends if x is not None)])
