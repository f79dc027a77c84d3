"""What each theorem costs to check, as its plain record and as its sparse twin.

    python -m benchmarks.records

It records the steps of some solves, and then makes each check again in both ways. A time is a multiple of that of the
whole solve. A theorem has a twin only if its record alone would take longer than a tenth of some solve.
"""

from collections import Counter
from dataclasses import replace
from random import Random

from gomory_ref import Problem
from gomory_ref.gate.results import answer
from gomory_ref.solver.options import Method, Options
from gomory_ref.sparse.monitor import Claim, as_record
from gomory_ref.theorems import Theorem

from .families import cover, dense, knapsack
from .growth import seconds

RUNS: dict[str, tuple[Problem, Options]] = {
    "auto, dense 9": (dense(Random(0), 9), Options(Method.AUTO, guide=False)),
    "auto, knapsack 20": (knapsack(Random(0), 20, 3), Options(Method.AUTO, guide=False)),
    "gomory, cover 30": (cover(Random(0), 30), Options(Method.GOMORY, cut_limit=20)),
    "gomory, no rows 200": (Problem("max", [1] * 200, [], bounds=(0, 1)), Options(Method.GOMORY)),
    "gomory, no point 200": (
        Problem("max", [1] * 200, [([1] * 200, ">=", 201)], bounds=(0, 1)),
        Options(Method.GOMORY),
    ),
}


def costs(problem: Problem, options: Options) -> tuple[Counter[str], Counter[str]]:
    """By the name of the record's class: its time, and that of its twin if it has one."""
    claims: list[Claim] = []
    total = seconds(answer, problem, replace(options, observe=lambda _, checked: claims.extend(checked)))
    plain: Counter[str] = Counter()
    sparse: Counter[str] = Counter()
    for claim in claims:
        plain[type(claim).__name__] += seconds(lambda each: as_record(each).holds(), claim) / total
        if not isinstance(claim, Theorem):
            sparse[type(claim).__name__] += seconds(claim.holds) / total
    return plain, sparse


if __name__ == "__main__":
    found = {name: costs(*RUNS[name]) for name in RUNS}
    print("| theorem | the run where its record costs most | record | twin |\n|---|---|---|---|")
    for kind in sorted({kind for plain, _ in found.values() for kind in plain}):
        name = max(found, key=lambda name: found[name][0][kind])
        plain, sparse = found[name]
        twin = f"{sparse[kind]:.2f}" if kind in sparse else "none"
        print(f"| `{kind}` | {name} | {plain[kind]:.2f} | {twin} |")
