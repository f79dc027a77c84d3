"""Answers that owe nothing to the solver: enumeration, isl, Z3, viprchk and a browser."""

import math
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from hypothesis import strategies as st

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


def unboxed_mixed(rng):
    """Up to 4 variables, none bounded on both sides. Some rows are parallel to each other or to the objective."""
    m, size = rng.randint(1, 4), rng.choice([3, 6, 9, 20])

    def number(most):
        return Fraction(rng.randint(-most, most), rng.choice([1, 1, 1, 1, 1, 2, 3, 4]))

    def vector(rows, repeat):
        if rows and rng.random() < repeat:
            return [x * sign for sign in [rng.choice([1, -1])] for x in rng.choice(rows)[0]]
        return [number(size) if rng.random() < 0.85 else 0 for _ in range(m)]

    rows = []
    for _ in range(rng.randint(0, 5)):
        sense, c = rng.choice(["<=", "<=", ">=", ">=", "=", "range"]), number(2 * size)
        rows.append((vector(rows, 0.15), sense, (c, c + abs(number(2))) if sense == "range" else c))
    bounds = [rng.choice([(None, None), (None, None), (0, None), (None, number(3))]) for _ in range(m)]
    continuous = rng.sample(range(m), rng.randint(1, max(1, m - 1)))
    return Problem(rng.choice(["max", "min"]), vector(rows, 0.3), rows, bounds=bounds, continuous=continuous)


@st.composite
def equation_models(draw):
    """Three bounded variables and up to three equations. These may miss every point, or follow from one another."""
    vector = st.lists(st.integers(-4, 5), min_size=3, max_size=3)
    point, rows = draw(st.lists(st.integers(0, 3), min_size=3, max_size=3)), []
    for sense in ["=", *draw(st.lists(st.sampled_from(["=", "<=", ">="]), max_size=2))]:
        a = draw(vector | st.sampled_from([[2 * x for x in row[0]] for row in rows] or [[1, 1, 1]]))
        rows.append((a, sense, sum(x * y for x, y in zip(a, point, strict=True)) + draw(st.sampled_from([0, 0, 0, 1]))))
    bounds = draw(st.lists(st.sampled_from([(0, 4), (-2, 3)]), min_size=3, max_size=3))
    return Problem(draw(st.sampled_from(["max", "min"])), draw(vector), rows, bounds=bounds)


def z3_model(problem):
    """A function that makes Z3's sum of some terms, and the facts that say that a point is feasible."""
    import z3

    y = [z3.Real(n) if j in problem.continuous else z3.ToReal(z3.Int(n)) for j, n in enumerate(problem.names)]

    def total(terms):
        return z3.Sum([z3.RealVal(0), *(z3.RealVal(a) * y[j] for j, a in terms)])

    sides = [(total(row.terms), row.lower, row.upper) for row in problem.rows]
    sides += [(x, *ends) for x, ends in zip(y, problem.bounds, strict=True)]
    facts = [z3.RealVal(low) <= x for x, low, _ in sides if low is not None]
    facts += [x <= z3.RealVal(high) for x, _, high in sides if high is not None]
    return total, facts


def z3_objects(problem, result):
    """Whether Z3 finds the verdict wrong, or None if it cannot tell. For "unbounded" it looks only past 10^9."""
    import z3

    total, facts = z3_model(problem)
    sign = 1 if problem.sense == "max" else -1
    gain = sign * (total(enumerate(problem.objective)) + z3.RealVal(problem.constant))
    if result.status == "optimal":
        best = z3.RealVal(sign * result.objective)
        questions = [(gain == best, "sat"), (gain > best, "unsat")]
    else:
        questions = [(True, "unsat")] if result.status == "infeasible" else [(gain > 10**9, "sat")]
    answers = []
    for question, expected in questions:
        solver = z3.SimpleSolver()
        solver.set(timeout=1000)
        answers.append((str(solver.check(z3.And(*facts, question))), expected))
    if any(answer not in (expected, "unknown") for answer, expected in answers):
        return True
    return None if any(answer == "unknown" for answer, _ in answers) else False


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
