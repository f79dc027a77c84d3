"""Audit real solution files, right and planted wrong, of models with values up to 10^12.

Run it as `python -m benchmarks.audits [COUNT]`. It needs highspy, pyscipopt, cbc and glpsol.
"""

import struct
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

from gomory_ref import Problem, audit, to_lp

Point = list[float] | None
Solver = Callable[[Path], tuple[Point, dict[str, Path]]]  # its own doubles if it found an optimum, and its files
Optima = dict[tuple[int, ...], Fraction]
FULL_DIGITS = ("highs raw", "highs glpsol raw", "highs sparse", "scip", "glpk -w")


def model(seed: int) -> Problem:
    """A small box far from the origin, cut by rows. Every third model has a continuous variable, the last one."""
    rng = Random(seed)
    m = rng.randint(2, 3)
    corner = [rng.choice([1, 1, -1]) * rng.randint(0, 10 ** rng.randint(0, 1 + seed % 12)) for _ in range(m)]
    rows = []
    for _ in range(rng.randint(1, 3)):
        a = [rng.randint(-9, 9) for _ in range(m)]
        rows.append((a, "<=", sum(x * (y + 2) for x, y in zip(a, corner, strict=True)) + rng.randint(0, 9)))
    objective = [Fraction(rng.randint(-40, 40), rng.choice([1, 1, 4, 10, 3])) for _ in range(m)]
    sense, bounds, constant = rng.choice(["max", "min"]), [(y, y + 5) for y in corner], rng.choice([0, 0, 7.5])
    if seed % 3:
        return Problem(sense, objective, rows, bounds=bounds, constant=constant)
    rows = [([*a, 0], *rest) for a, *rest in rows] + [([1, *[0] * (m - 1), -7], "=", rng.randint(0, 9))]
    return Problem(sense, [*objective, 1], rows, bounds=[*bounds, (None, None)], constant=constant, continuous=[m])


def optima(problem: Problem) -> Optima:
    """The integer parts of the optimal points, with their value, by enumeration."""
    boxes = [range(int(low), int(high) + 1) for low, high in problem.bounds if low is not None]
    values = {}
    for y in product(*boxes):
        point = (*y, (y[0] - problem.rows[-1].upper) / 7) if problem.continuous else y
        if all(row.at(point) <= row.upper for row in problem.rows):
            values[y] = problem.value(point)
    best = (max if problem.sense == "max" else min)(values.values())
    return {y: value for y, value in values.items() if value == best}


def _command(*words: object) -> None:
    subprocess.run(list(map(str, words)), stdin=subprocess.DEVNULL, capture_output=True, timeout=20)


def highs(path: Path) -> tuple[Point, dict[str, Path]]:
    import highspy

    h = highspy.Highs()
    h.silent()
    h.setOptionValue("mip_rel_gap", 0)
    h.setOptionValue("time_limit", 5)
    h.readModel(str(path))
    h.run()
    styles = ["raw", "pretty", "glpsol raw", "glpsol pretty", "sparse"]
    files = {f"highs {style}": path.with_suffix(f".h{k}") for k, style in enumerate(styles)}
    for k, file in enumerate(files.values()):
        h.writeSolution(str(file), k)
    return h.getSolution().col_value if h.getModelStatus() == highspy.HighsModelStatus.kOptimal else None, files


def scip(path: Path) -> tuple[Point, dict[str, Path]]:
    import pyscipopt

    m, file = pyscipopt.Model(), path.with_suffix(".scip")
    m.hideOutput()
    m.setParam("limits/time", 5)
    m.readProblem(str(path))
    try:
        m.optimize()
    except Exception:  # its way to report numerical trouble
        return None, {"scip": file}
    if m.getStatus() != "optimal":
        return None, {"scip": file}
    m.writeBestSol(str(file))
    values = sorted((v.name, m.getVal(v)) for v in m.getVars() if v.name.startswith("y"))
    return [value for _, value in values], {"scip": file}


def cbc(path: Path) -> tuple[Point, dict[str, Path]]:
    short, full, binary = (path.with_suffix(suffix) for suffix in (".cbc", ".all", ".bin"))
    saving = ["-solution", short, "-saveSolution", binary, "-printingOptions", "all", "-solution", full]
    _command("cbc", path, "-sec", 5, "-solve", *saving)
    files = {"cbc": short, "cbc all": full}
    if not full.exists() or not short.read_text().startswith("Optimal"):
        return None, files
    rows, columns = struct.unpack_from("ii", data := binary.read_bytes())
    return list(struct.unpack_from(f"{columns}d", data, 16 + 16 * rows)), files


def glpk(path: Path) -> tuple[Point, dict[str, Path]]:
    report, raw = path.with_suffix(".o"), path.with_suffix(".w")
    _command("glpsol", "--lp", path, "--tmlim", 5, "-o", report, "-w", raw)
    lines = [line.split() for line in raw.read_text().splitlines()] if raw.exists() else []
    solved = any(words[:2] == ["s", "mip"] and words[4] == "o" for words in lines)
    point = [float(words[2]) for words in lines if words[0] == "j"]
    return point if solved else None, {"glpk -o": report, "glpk -w": raw}


def is_right(problem: Problem, point: Point, best: Optima) -> bool:
    """Whether the solver's own doubles are an optimum, which its files may not show."""
    whole = (point or [])[: len(problem.names) - len(problem.continuous)]
    return tuple(map(round, whole)) in best and all(abs(y - round(y)) < 1e-6 for y in whole)


def other_models(problem: Problem, best: Optima, style: str) -> Iterator[Problem]:
    """Models for which the file is wrong by more than its digits can hide: in its point, value or optimality."""
    low, high = problem.bounds[0]
    step = 10 + abs(low) // 1000
    yield replace(problem, bounds=[(low + step, high + step), *problem.bounds[1:]])
    if abs(min(best.values())) > 1:
        more = Fraction(101, 100)
        yield replace(problem, objective=[b * more for b in problem.objective], constant=problem.constant * more)
    looser = replace(problem, rows=problem.rows[1:])
    if style in FULL_DIGITS and not optima(looser).keys() & best.keys():
        yield looser


def tally(seeds: range, solvers: Iterable[Solver] = (highs, scip, cbc, glpk)) -> Counter[tuple[str, str, str]]:
    """How often each style of file, right or planted, got each verdict."""
    counts: Counter[tuple[str, str, str]] = Counter()
    for seed in seeds:
        problem = model(seed)
        best = optima(problem)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.lp")
            path.write_text(to_lp(problem))
            for solver in solvers:
                point, files = solver(path)
                for style, file in files.items() if is_right(problem, point, best) else ():
                    counts[style, "right", audit(problem, file).verdict] += 1
                    for other in other_models(problem, best, style):
                        counts[style, "planted", audit(other, file).verdict] += 1
    return counts


if __name__ == "__main__":
    for key, count in sorted(tally(range(int(sys.argv[1]) if sys.argv[1:] else 360)).items()):
        print(*key, count, sep="\t")
