"""How the time on thin models grows with the variables and with the digits, beside isl and Z3.

python -m benchmarks.thin [--seed 0] [--time-limit 5]
"""

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

import gomory_ref

from .compare import OURS, Outcome, measure
from .thin_families import THIN

SOLVERS = OURS, "isl", "Z3"
TABLES = [(m, 12) for m in (3, 6, 10, 15, 20)], [(5, digits) for digits in (6, 12, 18, 30)]


def outcomes(problem: gomory_ref.Problem, limit: float) -> dict[str, Outcome]:
    """isl has no continuous variables."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "model.lp")
        path.write_text(gomory_ref.to_lp(problem))
        return {
            solver: None if solver == "isl" and problem.continuous else measure(solver, path, limit)
            for solver in SOLVERS
        }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=5)
    args = parser.parse_args()
    runs = []
    for sizes in TABLES:
        print(f"\n| {' / '.join(SOLVERS)} |", *(f"{m} variables, {digits} digits |" for m, digits in sizes))
        print("|---" * (len(sizes) + 1) + "|")
        for family, make in THIN.items():
            row = [outcomes(make(Random(f"{family} {args.seed}"), *size), args.time_limit) for size in sizes]
            cells = (" / ".join(f"{outcome[0]:.2f}" if outcome else "-" for outcome in run.values()) for run in row)
            print(f"| {family} |", *(f"{cell} |" for cell in cells), flush=True)
            runs += row
    print(f"\nOf {len(runs)} models:")
    for solver in SOLVERS:
        theirs = [run for run in runs if run[solver]]
        print(f"{solver} solves {len(theirs)}, and we miss {sum(not run[OURS] for run in theirs)} of those.")
    differ = sum(len({outcome[1] for outcome in run.values() if outcome}) > 1 for run in runs)
    print(f"The answers differ on {differ} models." if differ else "All answers agree.")
    return int(differ > 0)


if __name__ == "__main__":
    sys.exit(main())
