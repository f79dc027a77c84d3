"""Each plug-in, with the real library."""

import math
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction as F
from random import Random

import numpy as np
import pytest

from benchmarks.families import knapsack
from gomory_ref import InputError, ModelWarning, Problem, check, milp, read
from gomory_ref.oracle.models import small
from gomory_ref.solver.state import RunState

from ..oracles import MODELS, enumerated
from .libraries import each_library, pulp_solve, pulp_variable, quiet_libraries

pytestmark = quiet_libraries


@each_library
def test_big_m_with_a_constant(solve):
    """Shipping 0.5 needs the depot open, which costs 1000."""
    problem = replace(read(MODELS / "mixed/big_m.lp"), constant=7)
    solver, status, value, point = solve(problem)
    assert (status, value, dict(zip(problem.names, point, strict=True))) == (
        "optimal",
        1007.5,
        {"open": 1, "ship": 0.5},
    )
    assert solver.result.objective == check(solver.problem, solver.result.certificate).objective == F(2015, 2)


@each_library
def test_small_models_agree_with_enumeration(solve):
    for seed in range(40):
        problem = replace(small(Random(seed).randint), constant=F(seed, 4))
        assert solve(problem)[1:3] == enumerated(problem)[:2], seed


@each_library
def test_unbounded(solve):
    assert solve(Problem("max", [1, 1], [([1, -1], "<=", 3)]))[1:3] == ("unbounded", None)


@each_library
def test_a_time_limit(solve):
    solver, status, *_ = solve(knapsack(Random(1), 60, 12), time_limit=0)
    assert (status, solver.result.limit) == ("limit", "time")


@pytest.fixture
def ctrl_c(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(RunState, "update", interrupt)


@each_library
def test_ctrl_c_is_raised(solve, ctrl_c):
    with pytest.raises(KeyboardInterrupt):
        solve(knapsack(Random(1), 10, 2))


def test_ctrl_c_is_raised_by_milp(ctrl_c):
    with pytest.raises(KeyboardInterrupt):
        milp([-1, -1], integrality=1, constraints=([[2, 3]], 0, 7))


def test_pulp_s_conventions(capsys):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    model = pulp.LpProblem("m", pulp.LpMaximize)
    x = pulp_variable(model, "x", 0, cat="Integer")
    model += 2 * x <= 7, "cap"
    [cap] = model.constraints() if callable(model.constraints) else model.constraints.values()
    assert pulp_solve(model, Gomory(msg=False)) == ("optimal", True)  # it has no objective yet
    model += x
    model.solve(Gomory(mip=False, gapRel=0.1).copy())
    assert (x.value(), cap.pi, x.dj) == (3.5, 0.5, 0) and "best 7/2" in capsys.readouterr().out
    model.solve(pulp.getSolver("GOMORY_REF", msg=False))
    assert (x.value(), cap.slack, capsys.readouterr().out) == (3, 1, "")
    assert all(dual is None or math.isnan(dual) for dual in (cap.pi, x.dj))
    assert "GOMORY_REF" in pulp.listSolvers()
    assert pulp.getSolverFromDict(Gomory(fractions=False).toDict()).fractions is False
    if hasattr(model, "add_sos_group"):
        model.add_sos_group(pulp._rustcore.SosKind.Sos1, "s", {x: 1})
    else:
        model.sos1["s"] = {x: 1}
    with pytest.raises(pulp.PulpSolverError, match="SOS"):
        model.solve(Gomory())


def test_pyomo_s_conventions():
    env = pytest.importorskip("pyomo.environ")
    from gomory_ref.plugins.pyomo import Gomory

    m, solver = env.ConcreteModel(), env.SolverFactory("gomory_ref")
    assert isinstance(solver, Gomory) and solver.available()
    m.x, m.fixed, m.size = env.Var(domain=env.NonNegativeIntegers), env.Var(), env.Param(initialize=9, mutable=True)
    m.fixed.fix(2)
    m.part = env.Block()
    m.part.cap = env.Constraint(expr=(1, m.fixed * m.x + m.fixed, m.size))
    m.off = env.Constraint(expr=m.x <= 1)
    m.off.deactivate()
    m.goal = env.Objective(expr=m.x + m.fixed, sense=env.maximize)
    results = solver.solve(m, load_solutions=False, warmstart=True, options_string="time_limit=60")
    assert env.check_optimal_termination(results) and m.x.value is None
    m.solutions.load_from(results)
    assert (m.x.value, solver.result.values, solver.result.objective) == (3, {"x": 3}, 5)
    results = solver.solve(m, options={"mipgap": 0.1, "Threads": 2})
    m.solutions.store_to(results)
    assert results.solution(0).variable["x"]["Value"] == 3 and results.solver.time >= 0 and not m.x.stale
    assert solver.solve(m, options={"TimeLimit": 0}).solver.termination_condition == "maxTimeLimit"
    with pytest.raises(InputError, match="'cuts'"):
        solver.solve(m, options={"cuts": 0})
    m.y = env.Var([1, 2], bounds=(0, 1))
    for part, cause in (
        (env.Constraint(expr=m.x**2 <= 4), "'extra' is not linear"),
        (env.SOSConstraint(var=m.y, sos=1), "SOSConstraint"),
        (env.Objective(expr=m.x), "multiple objectives"),
    ):
        m.extra = part
        with pytest.raises(InputError, match=cause):
            solver.solve(m)
        m.del_component(part)


def test_pyomo_s_suffixes_hold_this_solve_s_duals_or_nothing():
    env = pytest.importorskip("pyomo.environ")
    from gomory_ref.plugins.pyomo import Gomory

    m = env.ConcreteModel()
    m.x, m.dual = env.Var(bounds=(0, None)), env.Suffix(direction=env.Suffix.IMPORT)
    m.goal, m.cap = env.Objective(expr=m.x, sense=env.maximize), env.Constraint(expr=2 * m.x <= 7)
    Gomory().solve(m)
    assert m.dual[m.cap] == 0.5
    m.x.domain = env.Integers
    with pytest.warns(ModelWarning, match="suffix stays empty.*'dual'"):
        Gomory().solve(m)
    assert not m.dual
    m.dual[m.cap], m.floor = 9, env.Constraint(expr=m.x >= 4)
    assert Gomory().solve(m).solver.termination_condition == "infeasible" and not m.dual


def test_a_block_of_a_pyomo_model_is_solved_alone():
    env = pytest.importorskip("pyomo.environ")
    from gomory_ref.plugins.pyomo import Gomory

    m = env.ConcreteModel()
    m.x, m.part = env.Var(bounds=(2, 9)), env.Block()
    m.floor, m.part.goal = env.Constraint(expr=m.x >= 5), env.Objective(expr=m.x)
    Gomory().solve(m.part)
    assert m.x.value == 2


def test_cvxpy_keeps_no_dual_of_an_earlier_solve():
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    x, n = cp.Variable(2), cp.Variable(integer=True)
    cap, idle = 2 * x <= 7, x <= np.array([np.inf, 9])
    cp.Problem(cp.Maximize(cp.sum(x)), [idle, cap]).solve(solver=Gomory())
    assert (cap.dual_value.tolist(), idle.dual_value.tolist()) == ([0.5, 0.5], [0, 0])
    cp.Problem(cp.Maximize(cp.sum(x) + n), [cap, n <= 1]).solve(solver=Gomory())
    assert cap.dual_value is None


def test_cvxpy_s_infinite_side_keeps_its_place_in_a_proof_of_infeasibility():
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    x, solver = cp.Variable(2), Gomory()
    cp.Problem(cp.Minimize(0), [x <= np.array([np.inf, 1]), x >= 2]).solve(solver=solver)
    assert [bool(weight) for weight in solver.result.farkas] == [False, True, False, True]


def test_cvxpy_s_conventions():
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    x, size, solver = cp.Variable((2, 2), name="x", integer=True), cp.Parameter(), Gomory()
    model = cp.Problem(cp.Minimize(cp.sum(cp.abs(x - np.array([[0.25, 3], [1.75, 4]]))) + size), [x[1, 1] <= size])
    for size.value, best in ((9, 9.5), (2.5, 5)):
        assert model.solve(solver=solver) == solver.result.objective == best
    assert x.value.tolist() == [[0, 3], [2, 2]]
    assert solver.result.values["x[1]"] == 2
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.sum_squares(x))).solve(solver=solver)


@pytest.mark.parametrize("library", ["pulp", "pyomo", "cvxpy"])
def test_a_missing_library_is_named(library):
    command = [sys.executable, "-S", "-c", f"import gomory_ref.plugins.{library}"]
    assert (
        f"pip install {library}"
        in subprocess.run(command, cwd=MODELS.parents[1], capture_output=True, text=True).stderr
    )
