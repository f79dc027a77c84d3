"""Try five solvers on the models of `hunt`, and count every fault instead of stopping at the first.

Run it as `python -m benchmarks.hunts [COUNT]`. It leaves out the solvers that are not on PATH.
"""

import shlex
import shutil
import sys
from collections import Counter

from gomory_ref.oracle.hunting.campaign import generated
from gomory_ref.oracle.hunting.command import Command
from gomory_ref.oracle.hunting.faults import Fault, trial

LINES = {
    "HiGHS": "highs {model} --solution_file {solution}",
    "SCIP": 'scip -c "read {model} optimize write solution {solution} quit"',
    "CBC": "cbc {model} -solve -solution {solution}",
    "GLPK": "glpsol --lp {model} -w {solution}",
    "lp_solve": "lp_solve -S3 -fmps {mps}",
}


def tally(command: Command, count: int) -> Counter[str]:
    counts: Counter[str] = Counter()
    for problem in generated(command, count, seed=0):
        outcome = trial(command, problem)
        if isinstance(outcome, Fault):
            counts[f"{outcome.kind}, {'hard' if outcome.hard else 'not hard'}"] += 1
        else:
            counts[outcome or "no answer"] += 1
    return counts


if __name__ == "__main__":
    for name, line in LINES.items():
        if shutil.which((words := shlex.split(line))[0]):
            counts = tally(Command(tuple(words), timeout=5), int(sys.argv[1]) if sys.argv[1:] else 10_000)
            print(name, dict(counts.most_common()), flush=True)
