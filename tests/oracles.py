"""Answers that owe nothing to the solver: enumeration, isl and viprchk."""

import math
import shutil
import subprocess
import tempfile
from itertools import product
from pathlib import Path

from gomory_ref import Problem

MODELS = Path(__file__).parent / "models"
SAMPLES = Path(__file__).parent / "samples"
PAPER_DATA = [[7, 8, -1, 1, 3], [5, 6, -1, 2, 1]], [26, 19], [126, 141, -10, 5, 67]
PAPER = Problem.dual_form(*PAPER_DATA)


def feasible(problem, y):
    sums = [(sum(a * y[j] for j, a in row.terms), row.lower, row.upper) for row in problem.rows]
    sums += [(y_j, *bounds) for y_j, bounds in zip(y, problem.bounds, strict=True)]
    return all((low is None or low <= x) and (high is None or x <= high) for x, low, high in sums)


def value(problem, y):
    return sum(b * y_j for b, y_j in zip(problem.objective, y, strict=True)) + problem.constant


def points(problem):
    """Each row is scaled to integers first, because sums of fractions would take most of the tests' time."""
    kept = list(product(*(range(math.ceil(low), math.floor(high) + 1) for low, high in problem.bounds)))
    for row in problem.rows:
        scale = math.lcm(*(a.denominator for _, a in row.terms))
        terms = [(j, int(a * scale)) for j, a in row.terms]
        low = -math.inf if row.lower is None else math.ceil(row.lower * scale)
        high = math.inf if row.upper is None else math.floor(row.upper * scale)
        kept = [y for y in kept if low <= sum(a * y[j] for j, a in terms) <= high]
    return kept


def enumerated(problem):
    """The status, the optimal value and the lexicographically greatest optimum of a model with a box."""
    sign = 1 if problem.sense == "max" else -1
    best = max(points(problem), key=lambda y: (sign * value(problem, y), y), default=None)
    return ("infeasible", None, None) if best is None else ("optimal", value(problem, best), best)


def by_isl(problem):
    """The status and the optimal value of a model with integer data."""
    import islpy

    def form(terms):
        return " + ".join([*(f"{a}*v{j}" for j, a in terms), "0"])

    sides = [(form(row.terms), row.lower, row.upper) for row in problem.rows]
    sides += [(f"v{j}", *bounds) for j, bounds in enumerate(problem.bounds)]
    facts = [
        f"{x} {sense} {end}"
        for x, *ends in sides
        for sense, end in zip((">=", "<="), ends, strict=True)
        if end is not None
    ]
    space = "[" + ", ".join(f"v{j}" for j in range(len(problem.names))) + "]"
    region = islpy.Set(f"{{ {space} : {' and '.join([*facts, '0 = 0'])} }}")
    if region.is_empty():
        return "infeasible", None
    objective = islpy.Aff(f"{{ {space} -> [{form(enumerate(problem.objective))}] }}")
    best = region.max_val(objective) if problem.sense == "max" else region.min_val(objective)
    return ("optimal", int(str(best)) + problem.constant) if best.is_int() else ("unbounded", None)


def viprchk(certificate):
    """Whether viprchk accepts it, or None where that program is not installed."""
    if not shutil.which("viprchk"):
        return None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof.vipr")
        path.write_text(certificate)
        return subprocess.run(["viprchk", path], capture_output=True).returncode == 0
