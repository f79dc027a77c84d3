"""Models written by other tools, and their solution files. Each tool's own answer is the expected value."""

import shutil
import subprocess

import pytest

from gomory_ref import Problem, audit, read, solve, to_lp

from .oracles import enumerated

pytestmark = pytest.mark.filterwarnings("ignore")
COSTS, BOUNDS = [3, -2.5, 4, 1], [(-3, 6), (0, 1), (0, 5), (-4, -1)]
ROWS = [([2, 1, 3, 0], None, 11.5), ([1, -1, 0, 2], -5, -2), ([1, 0, -1, -1], 2, 2)]


def model(sense, constant):
    return Problem(sense, COSTS, [(a, "range", (low, high)) for a, low, high in ROWS], bounds=BOUNDS, constant=constant)


def highs(sense, path):
    highspy = pytest.importorskip("highspy")
    h = highspy.Highs()
    h.silent()
    y = [h.addIntegral(*bounds) for bounds in BOUNDS]
    for a, low, high in ROWS:
        h.addRow(-highspy.kHighsInf if low is None else low, high, 4, list(range(4)), a)
    (h.maximize if sense == "max" else h.minimize)(sum(b * x for b, x in zip(COSTS, y, strict=True)) + 7)
    h.writeModel(str(path))
    return 7


def scip(sense, path):
    m = pytest.importorskip("pyscipopt").Model()
    y = [m.addVar(f"y[{j}]", "B" if bounds == (0, 1) else "I", *bounds) for j, bounds in enumerate(BOUNDS)]
    for a, low, high in ROWS:
        left = sum(k * x for k, x in zip(a, y, strict=True))
        m.addCons(left <= high if low is None else low <= (left <= high))
    m.setObjective(sum(b * x for b, x in zip(COSTS, y, strict=True)) + 7, f"{sense}imize")
    m.writeProblem(str(path), verbose=False)
    return 7


def pulp(sense, path):
    lp = pytest.importorskip("pulp")
    m = lp.LpProblem("m", lp.LpMaximize if sense == "max" else lp.LpMinimize)
    y = [lp.LpVariable(f"y{j}", *bounds, cat="Integer") for j, bounds in enumerate(BOUNDS)]
    m += lp.lpDot(COSTS, y)
    for a, low, high in ROWS:
        m += lp.lpDot(a, y) <= high
        m += lp.lpDot(a, y) >= (-99 if low is None else low)
    (m.writeLP if path.suffix == ".lp" else m.writeMPS)(str(path))
    return 0


def pyomo(sense, path):
    env = pytest.importorskip("pyomo.environ")
    m = env.ConcreteModel()
    m.y = env.Var(range(4), domain=env.Integers, bounds=lambda _, j: BOUNDS[j])
    m.rows = env.Constraint(
        range(3), rule=lambda m, k: (ROWS[k][1], sum(a * m.y[j] for j, a in enumerate(ROWS[k][0])), ROWS[k][2])
    )
    m.goal = env.Objective(
        expr=sum(b * m.y[j] for j, b in enumerate(COSTS)) + 7, sense=env.maximize if sense == "max" else env.minimize
    )
    m.write(str(path), io_options={"symbolic_solver_labels": True})
    return 7


def tool(*words):
    if not shutil.which(words[0]):
        pytest.skip(f"{words[0]} is not installed")
    subprocess.run(words, check=True, capture_output=True)


def glpk(sense, path):
    if path.suffix == ".mps" and sense == "max":
        pytest.skip("GLPK leaves the sense out of an MPS file")
    constant = 7 if path.suffix == ".lp" else 0

    def total(a):
        return " + ".join(f"({k}) * y{j}" for j, k in enumerate(a))

    lines = [f"var y{j}, integer, >= {low}, <= {high};" for j, (low, high) in enumerate(BOUNDS)]
    lines += [f"{sense}imize goal: {total(COSTS)} + {constant};"]
    lines += [f"r{k}: {-99 if low is None else low} <= {total(a)} <= {high};" for k, (a, low, high) in enumerate(ROWS)]
    path.with_suffix(".mod").write_text("\n".join([*lines, "end;\n"]))
    tool("glpsol", "--check", "-m", path.with_suffix(".mod"), "--wlp" if path.suffix == ".lp" else "--wmps", path)
    return constant


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("sense", ["max", "min"])
@pytest.mark.parametrize("write", [highs, scip, pulp, pyomo, glpk])
def test_models_written_by_other_tools(write, sense, suffix, tmp_path):
    path = tmp_path / f"model{suffix}"
    constant = write(sense, path)
    assert solve(read(path)).objective == enumerated(model(sense, constant))[1] is not None


def highs_solution(style):
    def write(path, out):
        h = pytest.importorskip("highspy").Highs()
        h.silent()
        h.readModel(str(path))
        h.run()
        h.writeSolution(str(out), style)

    return write


def scip_solution(path, out):
    m = pytest.importorskip("pyscipopt").Model()
    m.hideOutput()
    m.readProblem(str(path))
    m.optimize()
    m.writeBestSol(str(out))


SOLUTIONS = {
    **{f"highs{style}": highs_solution(style) for style in range(5)},
    "scip": scip_solution,
    "cbc": lambda path, out: tool("cbc", path, "-solve", "-solution", out),
    "cbc-all": lambda path, out: tool("cbc", path, "-solve", "-printingOptions", "all", "-solution", out),
    "glpk-report": lambda path, out: tool("glpsol", "--lp", path, "-o", out),
    "glpk-raw": lambda path, out: tool("glpsol", "--lp", path, "-w", out),
}


@pytest.mark.parametrize("name", SOLUTIONS)
def test_solution_files(name, tmp_path):
    path, out, names = tmp_path / "model.lp", tmp_path / "answer.txt", ["a", "b", "c", "a_name_longer_than_a_field"]
    problem = Problem("max", COSTS, model("max", 0).rows, bounds=BOUNDS, names=names)
    path.write_text(to_lp(problem))
    SOLUTIONS[name](path, out)
    assert audit(problem, out).verdict == "confirmed"
    looser = Problem("max", COSTS, problem.rows[:1], bounds=BOUNDS, names=names)
    assert audit(looser, out).verdict == "refuted"
    if name != "scip":  # it writes no status with its best solution
        nothing = Problem("max", [1, 1], [([2, 2], "=", 3)], bounds=(0, 5))
        path.write_text(to_lp(nothing))
        SOLUTIONS[name](path, out)
        assert audit(nothing, out).reason == "the model is infeasible"
