"""Models written by other tools, and the solution files of Gurobi. Enumeration gives the expected values."""

import io
import shutil
import subprocess
import sys
from dataclasses import replace
from importlib.util import find_spec

import pytest

from gomory_ref import Problem, audit, read, solve, to_lp

from ..oracles import enumerated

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


def gurobi_model(sense):
    g = pytest.importorskip("gurobipy")
    try:
        m = g.Model(env=g.Env(params={"OutputFlag": 0}))
    except g.GurobiError as error:
        pytest.skip(f"Gurobi does not start: {error}")
    names = ["f[A-B]", "f[-1]", "my-name", "y"]
    y = [m.addVar(*bounds, vtype="I", name=name) for name, bounds in zip(names, BOUNDS, strict=True)]
    for k, (a, low, high) in enumerate(ROWS):
        if low is None:
            m.addConstr(g.LinExpr(a, y) <= high, name="max-load").Lazy = 2
        else:
            m.addRange(g.LinExpr(a, y), low, high, name=f"band{k}")
    m.setObjective(g.LinExpr(COSTS, y) + 7, g.GRB.MAXIMIZE if sense == "max" else g.GRB.MINIMIZE)
    return m


def gurobi(sense, path):
    gurobi_model(sense).write(str(path))
    return 7


def ortools(sense, path):
    solver = pytest.importorskip("ortools.linear_solver.pywraplp").Solver.CreateSolver("SAT")
    y = [solver.IntVar(*bounds, f"y[{j}]") for j, bounds in enumerate(BOUNDS)]
    solver.BoolVar("unused")
    for a, low, high in ROWS:
        row = solver.RowConstraint(-solver.infinity() if low is None else low, high, "")
        for k, x in zip(a, y, strict=True):
            row.SetCoefficient(x, k)
    (solver.Maximize if sense == "max" else solver.Minimize)(sum(b * x for b, x in zip(COSTS, y, strict=True)) + 7)
    as_lp = path.suffix == ".lp"
    path.write_text(solver.ExportModelAsLpFormat(False) if as_lp else solver.ExportModelAsMpsFormat(False, False))
    return 7


PYTHON_MIP = f"""
import sys, mip
m = mip.Model(solver_name="CBC")
y = [m.add_var(lb=low, ub=high, var_type="I") for low, high in {BOUNDS}]
for a, low, high in {ROWS}:
    m += mip.xsum(k * x for k, x in zip(a, y)) <= high
    m += mip.xsum(k * x for k, x in zip(a, y)) >= (-99 if low is None else low)
m.objective = mip.xsum(b * x for b, x in zip({COSTS}, y))
m.write(sys.argv[1])
"""


def python_mip(sense, path):
    """In a process of its own, because its CBC clashes with the one in OR-Tools."""
    if sense == "max" or not find_spec("mip"):
        pytest.skip("python-mip is not installed, or would write a maximum as a minimum")
    tool(sys.executable, "-c", PYTHON_MIP, path)
    [written] = path.parent.glob(f"{path.name}*")  # it may add a suffix
    written.rename(path)
    return 0


def tool(*words):
    if not shutil.which(words[0]):
        pytest.skip(f"{words[0]} is not installed")
    subprocess.run(words, check=True, capture_output=True, stdin=subprocess.DEVNULL, timeout=60)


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
@pytest.mark.parametrize("write", [highs, scip, pulp, pyomo, glpk, gurobi, ortools, python_mip])
def test_models_written_by_other_tools(write, sense, suffix, tmp_path):
    path = tmp_path / f"model{suffix}"
    constant = write(sense, path)
    assert solve(read(path)).objective == enumerated(model(sense, constant))[1] is not None


SHORT = ["a", "b", "c", "d"]


def test_the_lp_that_cbc_writes(tmp_path):
    """It writes a variable with only an upper bound as that bound and then Free."""
    problem = replace(model("min", 0), bounds=[(None, 6), *BOUNDS[1:]], objective=[-3, *COSTS[1:]], names=SHORT)
    (tmp_path / "in.lp").write_text(to_lp(problem))
    for name in ("out.lp", "out.mps"):
        tool("cbc", tmp_path / "in.lp", "-presolve", "off", "-export", tmp_path / name)
        [written] = tmp_path.glob(f"{name}*")
        assert read(written).bounds == problem.bounds
        assert solve(read(written)).objective == enumerated(replace(problem, bounds=[(-30, 6), *BOUNDS[1:]]))[1]


def test_glpk_s_fixed_mps_with_an_empty_column(tmp_path):
    problem = Problem("min", [*COSTS, 0], model("min", 0).rows, bounds=[*BOUNDS, (1, 2)], names=[*SHORT, "unused"])
    (tmp_path / "in.lp").write_text(to_lp(problem))
    tool("glpsol", "--check", "--lp", tmp_path / "in.lp", "--wmps", tmp_path / "out.mps")
    back = read(tmp_path / "out.mps")
    assert (back.names, back.bounds, solve(back).objective) == (problem.names, problem.bounds, enumerated(problem)[1])


def test_or_tools_leaves_out_a_missing_lower_bound():
    solver = pytest.importorskip("ortools.linear_solver.pywraplp").Solver.CreateSolver("SAT")
    x = solver.NumVar(-solver.infinity(), 3, "x")
    solver.Add(x >= -2)
    solver.Minimize(x)
    assert read(io.StringIO(solver.ExportModelAsLpFormat(False))).bounds == ((None, 3),)


@pytest.mark.parametrize("answer", ["sol", "json"])
@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_gurobi_s_solutions(suffix, answer, tmp_path):
    path, out = tmp_path / f"model.{suffix}", tmp_path / f"answer.{answer}"
    m = gurobi_model("max")
    m.optimize()
    m.write(str(path))
    m.write(str(out))
    problem = read(path)
    assert not problem.continuous
    assert audit(problem, out).verdict == "confirmed"
    assert audit(replace(problem, rows=[replace(row, lower=None) for row in problem.rows]), out).verdict == "refuted"
