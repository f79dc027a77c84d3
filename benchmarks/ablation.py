"""Show what each technique for weak relaxations is worth, by switching it off. Solves are timed as whole processes.

python -m benchmarks.ablation [MODEL or FOLDER ...] [--seeds 2] [--time-limit 20] [--jobs 1] [--only TECHNIQUE ...]
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

from .processes import Outcome, mean, timed
from .weak import arguments, model_files

PRELUDE = """
import sys
from gomory_ref import cli
from gomory_ref.solver import cuts, presolve, tuning
from gomory_ref.solver.tree import branch_and_bound
"""
SWITCHES = {
    "nothing": "",
    "mixed-integer rounding": "cuts.SEPARATORS.remove(cuts.mir.separate)",
    "aggregation": "tuning.AGGREGATED_ROWS = 1",
    "flow covers": "cuts.SEPARATORS.remove(cuts.flow_cover.separate)",
    "cliques": "cuts.SEPARATORS.remove(cuts.clique.separate)",
    "Gomory's cuts": "cuts.SEPARATORS.remove(cuts.gomory.separate)",
    "the test for parallel cuts": "tuning.PARALLEL_COSINE = 2",
    "coefficient tightening": "presolve.BEFORE_CUTS.remove(presolve.tighten_coefficients)",
    "reduced-cost fixing": "branch_and_bound.reduced_cost_bounds = lambda *_: []",
    "zero-half cuts": "cuts.SEPARATORS.remove(cuts.zero_half.separate)",
    "cuts for trickles": "cuts.SEPARATORS.remove(cuts.trickle.separate)",
    "clause learning": "tuning.LEAST_FITNESS = 2",
    "the search of one row": "tuning.KNAPSACK_SIZE = 0",
    "searches of a core": "tuning.LEAST_CORE = 10**9",
}


def solve_without(technique: str, path: Path, limit: float) -> Outcome:
    program = f"{PRELUDE}{SWITCHES[technique]}\nsys.exit(cli.main())"
    return timed([sys.executable, "-c", program, "solve", "--json", str(path)], limit)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--jobs", type=int, default=1, help="how many solves run at once")
    parser.add_argument("--only", nargs="+", choices=SWITCHES, default=SWITCHES, metavar="TECHNIQUE")
    args = parser.parse_args()
    techniques = list(dict.fromkeys(["nothing", *args.only]))
    with model_files(args.models, args.seeds) as paths, ThreadPoolExecutor(args.jobs) as pool:
        # Model by model, so that a drift in the machine's speed touches every technique alike.
        runs = {(t, p): pool.submit(solve_without, t, p, args.time_limit) for p, t in product(paths, techniques)}
        outcomes = {key: run.result() for key, run in runs.items()}
    print(f"| switched off | solved, of {len(paths)} | mean | the model that loses most |\n|---|---|---|---|")
    for technique in techniques:
        before, after = ({path: outcomes[t, path].seconds for path in paths} for t in ("nothing", technique))
        solved = sum(bool(outcomes[technique, path].printed) for path in paths)
        worst = max(paths, key=lambda path: (after[path] + 1) / (before[path] + 1))
        loss = f"{worst.name.split('.')[0]}, from {before[worst]:.1f} to {after[worst]:.1f} s" * (before != after)
        print(f"| {technique} | {solved} | {mean(list(after.values())):.2f} s | {loss} |")


if __name__ == "__main__":
    main()
