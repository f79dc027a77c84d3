"""Time `conflict` on infeasible models, beside one solve of each.

python -m benchmarks.conflicts MODEL or FOLDER ... [--time-limit 60]
"""

import argparse
import time
import warnings
from pathlib import Path

from gomory_ref import conflict, read, solve

from .processes import files_in


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=60)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    print("| model | rows | the conflict's rows and bounds | `solve` | `conflict` |\n|---|---|---|---|---|")
    for path in files_in(args.models):
        problem, began = read(path), time.monotonic()
        solve(problem)
        solved = time.monotonic()
        found = conflict(problem, args.time_limit)
        members = "feasible" if found is None else f"{len(found.rows)} and {len(found.bounds)}"
        members += ", not minimal" if found and not found.minimal else ""
        times = f"{solved - began:.2f} s | {time.monotonic() - solved:.2f} s"
        print(f"| {path.name.split('.')[0]} | {len(problem.rows):,} | {members} | {times} |", flush=True)


if __name__ == "__main__":
    main()
