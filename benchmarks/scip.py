"""SCIP 10 in exact mode, as a command. It writes no proof here."""

import re
import shutil
import subprocess
import time
from fractions import Fraction
from functools import cache
from pathlib import Path


def _run(*commands: str, timeout: float = 60) -> tuple[float, str]:
    """The seconds that it takes, and what it prints."""
    words = [word for command in ("set exact enable TRUE", *commands, "quit") for word in ("-c", command)]
    began = time.perf_counter()
    done = subprocess.run(["scip", *words], capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=timeout)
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
    value = re.search(r"Exact Primal Bound *: (\S+)", log)
    if value is None or "[optimal solution found]" not in log:
        return None
    return seconds - _start_up(), Fraction(value[1])
