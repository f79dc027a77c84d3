"""SCIP 10 in exact mode, as a command. It writes no proof here."""

import re
import shutil
import subprocess
import time
from fractions import Fraction
from functools import cache
from pathlib import Path


def command(*commands: str) -> list[str]:
    return ["scip", *(word for each in ("set exact enable TRUE", *commands, "quit") for word in ("-c", each))]


def optimum(log: str) -> Fraction | None:
    value = re.search(r"Exact Primal Bound *: (\S+)", log)
    return Fraction(value[1]) if value and "[optimal solution found]" in log else None


def _run(*commands: str, timeout: float = 60) -> tuple[float, str]:
    """The seconds that it takes, and what it prints."""
    began = time.perf_counter()
    done = subprocess.run(command(*commands), capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=timeout)
    return time.perf_counter() - began, done.stdout


def is_exact() -> bool:
    return shutil.which("scip") is not None and "exact/enable = TRUE" in _run()[1]


@cache
def _start_up() -> float:
    return min(_run()[0] for _ in range(5))


def measure(path: Path, limit: float) -> tuple[float, Fraction | None] | None:
    """The seconds and the optimum, or nothing within the limit."""
    try:
        seconds, log = _run(f'read "{path}"', "optimize", timeout=limit + _start_up())
    except subprocess.TimeoutExpired:
        return None
    if "problem is solved [infeasible]" in log:
        return seconds - _start_up(), None
    value = optimum(log)
    return None if value is None else (seconds - _start_up(), value)
