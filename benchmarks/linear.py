"""Time gomory-ref beside exact SoPlex on linear programs, as whole processes, and confirm that their answers agree.

    python -m benchmarks.linear [MODEL or FOLDER ...] [--time-limit 15] [--dense]

Our time includes writing and checking the proof, and SoPlex writes none. `soplex` has to be on PATH.
"""

import argparse
import json
import math
import re
import sys
import tempfile
import warnings
from fractions import Fraction
from pathlib import Path
from random import Random

from gomory_ref import Problem, read, to_lp

from .processes import OURS, Outcome, files_in, side_by_side, timed

SOPLEX = ["soplex", "--readmode=1", "--solvemode=2", "-f0", "-o0", "--int:checkmode=2"]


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


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, help="LP and MPS files, or folders of them")
    parser.add_argument("--time-limit", type=float, default=15)
    parser.add_argument("--dense", action="store_true", help="add a generated model of dense random doubles")
    args = parser.parse_args()
    sys.set_int_max_str_digits(0)
    paths = files_in(args.models)

    def both(path: Path) -> list[Outcome]:
        return [timed([*command, str(path)], args.time_limit) for command in (OURS, SOPLEX)]

    with tempfile.TemporaryDirectory() as scratch:
        if args.dense:
            paths.append(Path(scratch, "dense.lp"))
            paths[-1].write_text(to_lp(dense(Random(0))))
        if not paths:
            parser.error("there are no models to run")
        return side_by_side(paths, "SoPlex", both, agree)


if __name__ == "__main__":
    sys.exit(main())
