"""Time gomory-ref beside exact SCIP on models with weak relaxations, as whole processes, and compare their answers.

    python -m benchmarks.weak [MODEL or FOLDER ...] [--seeds 2] [--time-limit 20]

Our time includes writing and checking the proof, and SCIP writes none. `scip` has to be on PATH, with its exact mode.
"""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from gomory_ref import to_lp

from . import scip, weak_families
from .processes import OURS, Outcome, files_in, side_by_side, timed


def arguments(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, help="LP and MPS files, or folders of them")
    parser.add_argument("--seeds", type=int, default=2, help="how many models to generate of each family")
    parser.add_argument("--time-limit", type=float, default=20)
    return parser


@contextmanager
def model_files(given: list[Path], seeds: int) -> Iterator[list[Path]]:
    with tempfile.TemporaryDirectory() as scratch:
        for name, problem in weak_families.generate(range(seeds)):
            Path(scratch, f"{name}.lp").write_text(to_lp(problem))
        if not (paths := files_in([*given, Path(scratch)])):
            sys.exit("there are no models to run")
        yield paths


def agree(path: Path, ours: str, theirs: str) -> bool:
    """SCIP may read a decimal in an LP file as a double, so its exact value can be slightly off."""
    answer, value = json.loads(ours), scip.optimum(theirs)
    if answer["status"] != "optimal" or value is None:
        return f"[{answer['status']}]" in theirs
    return math.isclose(Fraction(answer["objective"]), value, rel_tol=1e-12)


def main() -> int:
    args = arguments(__doc__).parse_args()

    def both(path: Path) -> list[Outcome]:
        commands = [*OURS, str(path)], scip.command(f'read "{path}"', "optimize")
        return [timed(command, args.time_limit) for command in commands]

    with model_files(args.models, args.seeds) as paths:
        return side_by_side(paths, "SCIP", both, agree)


if __name__ == "__main__":
    sys.exit(main())
