"""Time gomory-ref on logical 0/1 models beside exact SCIP, CP-SAT on one thread and Z3, and compare their answers.

    python -m benchmarks.logic [MODEL or FOLDER ...] [--seeds 2] [--time-limit 20] [--given-only]

gomory-ref and SCIP are timed as whole processes, and only gomory-ref writes and checks a proof. CP-SAT and Z3 are timed
from integer data in memory. CP-SAT has no continuous variables, so it counts as failing on a model with those.
"""

import json
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from gomory_ref import read, to_lp

from . import compare, logic_families, scip
from .processes import OURS, files_in, mean, timed
from .weak import arguments

SOLVERS = compare.OURS, compare.SCIP, "CP-SAT", "Z3"


def outcomes(path: Path, limit: float) -> tuple[list[compare.Outcome], float]:
    """The seconds and the optimum of each solver that ends in time, and our peak memory."""
    ours, theirs = (timed(words, limit) for words in ([*OURS, str(path)], scip.command(f'read "{path}"', "optimize")))
    value = json.loads(ours.printed or "{}").get("objective")
    return [
        (ours.seconds, None if value is None else Fraction(value)) if ours.printed else None,
        (theirs.seconds, scip.optimum(theirs.printed)) if theirs.printed else None,
        None if read(path).continuous else compare.measure("CP-SAT", path, limit),
        compare.measure("Z3", path, limit),
    ], ours.megabytes


def report(paths: list[Path], limit: float) -> int:
    """Print a row for each model, and a summary. Return 1 if any answers differ."""
    rows, memory, differ = [], 0.0, 0
    print(f"{'seconds':28}", *(f"{solver:>10}" for solver in SOLVERS))
    for path in paths:
        row, megabytes = outcomes(path, limit)
        rows.append(row)
        memory = max(memory, megabytes)
        differ += (differs := len({outcome[1] for outcome in row if outcome}) > 1)
        cells = (f"{outcome[0]:10.2f}" if outcome else f"{'-':>10}" for outcome in row)
        print(f"{path.name:28}", *cells, "ANSWERS DIFFER" * differs, flush=True)
    print(f"\n| solver | solved, of {len(paths)} | mean |\n|---|---|---|")
    for solver, column in zip(SOLVERS, zip(*rows, strict=True), strict=True):
        seconds = mean([outcome[0] if outcome else limit for outcome in column])
        print(f"| {solver} | {sum(map(bool, column))} | {seconds:.2f} s |")
    print(f"Our peak memory is {memory:.0f} MB.", f"Answers differ on {differ}." if differ else "All answers agree.")
    return int(differ > 0)


def main() -> int:
    parser = arguments(__doc__)
    parser.add_argument("--given-only", action="store_true", help="leave out our own families")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name, problem in () if args.given_only else logic_families.generate(range(args.seeds)):
            Path(scratch, f"{name}.lp").write_text(to_lp(problem))
        return report(files_in([*args.models, Path(scratch)]), args.time_limit)


if __name__ == "__main__":
    sys.exit(main())
