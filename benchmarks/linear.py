"""Time gomory-ref beside exact SoPlex on linear programs, as whole processes, and confirm that their answers agree.

    python -m benchmarks.linear [MODEL or FOLDER ...] [--time-limit 15] [--dense]

Our time includes writing and checking the proof, and SoPlex writes none. `soplex` has to be on PATH.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from fractions import Fraction
from pathlib import Path
from random import Random
from statistics import geometric_mean
from typing import NamedTuple

from gomory_ref import Problem, read, to_lp

OURS = [sys.executable, "-m", "gomory_ref", "solve", "--json"]
SOPLEX = ["soplex", "--readmode=1", "--solvemode=2", "-f0", "-o0", "--int:checkmode=2"]
SHIFT = 1


class Outcome(NamedTuple):
    seconds: float
    megabytes: float
    printed: str  # nothing, if it failed or reached the limit


def timed(command: list[str], limit: float) -> Outcome:
    with tempfile.TemporaryFile("w+") as output:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        timer.cancel()
        output.seek(0)
        printed = output.read()
        return Outcome(min(seconds, limit), usage.ru_maxrss / 1024, printed if "status" in printed else "")


def agree(path: Path, ours: str, theirs: str) -> bool:
    """SoPlex prints its value to nine digits, and leaves out the objective's constant."""
    answer, value = json.loads(ours), re.search(r"Objective value *: (\S+)", theirs)
    if answer["status"] != "optimal" or value is None:
        return f"[{answer['status']}]" in theirs
    with warnings.catch_warnings(action="ignore"):
        ours_without_constant = Fraction(answer["objective"]) - read(path).constant
    return math.isclose(ours_without_constant, float(value[1]), rel_tol=1e-8, abs_tol=1e-8)


def dense(rng: Random, equations: int = 100, variables: int = 150) -> Problem:
    """Equations in random doubles, half of whose coefficients are zero. A point of small integers nearly meets them."""
    point = [rng.randint(1, 9) for _ in range(variables)]
    matrix = [[rng.uniform(-1, 1) * (rng.random() < 0.5) for _ in point] for _ in range(equations)]
    rows = [
        ([repr(a) for a in row], "=", repr(math.fsum(a * y for a, y in zip(row, point, strict=True)))) for row in matrix
    ]
    return Problem("min", [repr(rng.random()) for _ in point], rows, continuous=range(variables))


def mean(times: list[float]) -> float:
    return geometric_mean(seconds + SHIFT for seconds in times) - SHIFT


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, help="LP and MPS files, or folders of them")
    parser.add_argument("--time-limit", type=float, default=15)
    parser.add_argument("--dense", action="store_true", help="add a generated model of dense random doubles")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)
    paths = [path for given in args.models for path in (sorted(given.iterdir()) if given.is_dir() else [given])]
    results, disagreements = {"gomory-ref": [], "SoPlex": []}, 0
    with tempfile.TemporaryDirectory() as scratch:
        if args.dense:
            paths.append(Path(scratch, "dense.lp"))
            paths[-1].write_text(to_lp(dense(Random(0))))
        if not paths:
            parser.error("there are no models to run")
        print(f"{'seconds':28}{'gomory-ref':>11}{'SoPlex':>11}")
        for path in paths:
            ours, theirs = row = [timed([*command, str(path)], args.time_limit) for command in (OURS, SOPLEX)]
            differ = bool(ours.printed and theirs.printed) and not agree(path, ours.printed, theirs.printed)
            disagreements += differ
            cells = "".join(f"{each.seconds:11.2f}" if each.printed else f"{'-':>11}" for each in row)
            print(f"{path.name:28}{cells}" + "  ANSWERS DIFFER" * differ, flush=True)
            for outcomes, outcome in zip(results.values(), row, strict=True):
                outcomes.append(outcome)
    print(f"\n| solver | solved, of {len(paths)} | mean | longest | peak memory |\n|---|---|---|---|---|")
    for solver, outcomes in results.items():
        times, solved = [each.seconds for each in outcomes], sum(bool(each.printed) for each in outcomes)
        memory = max(each.megabytes for each in outcomes)
        print(f"| {solver} | {solved} | {mean(times):.2f} s | {max(times):.1f} s | {memory:.0f} MB |")
    print(f"The answers differ on {disagreements} models." if disagreements else "All answers agree.")
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
