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
from gomory_ref import InputError, ModelWarning, Problem, check, read
from gomory_ref.oracle.models import small

from ..oracles import MODELS, enumerated

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:Solution may be inaccurate")


def total(terms, y):
    return sum(float(a) * y[j] for j, a in terms)


def floats(ends):
    return [None if end is None else float(end) for end in ends]


def comparisons(problem, y):
    for row in problem.rows:
        left, (low, high) = total(row.terms, y) + 0 * y[0], floats((row.lower, row.upper))
        yield from [left == low] if low == high else []
        yield from [left >= low] if low not in (None, high) else []
        yield from [left <= high] if high not in (None, low) else []


def goal(problem, y):
    return total(enumerate(problem.objective), y) + float(problem.constant)


def with_pulp(problem, time_limit=None, **options):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    model = pulp.LpProblem("m", pulp.LpMaximize if problem.sense == "max" else pulp.LpMinimize)
    y = [
        pulp.LpVariable(name, *floats(problem.bounds[j]), cat="Continuous" if j in problem.continuous else "Integer")
        for j, name in enumerate(problem.names)
    ]
    model += goal(problem, y)
    model.addVariables(y)
    for comparison in comparisons(problem, y):
        model += comparison
    solver = Gomory(msg=False, timeLimit=time_limit, **options)
    status = pulp.LpStatus[model.solve(solver)].lower().replace("not solved", "limit")
    found = model.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    return solver, status, model.objective.valueOrDefault() if found else None, [x.value() for x in y]


def with_pyomo(problem, time_limit=None, **options):
    env = pytest.importorskip("pyomo.environ")
    import gomory_ref.plugins.pyomo  # noqa: F401

    m = env.ConcreteModel()
    m.y = env.Var(
        range(len(problem.names)),
        domain=lambda _, j: env.Reals if j in problem.continuous else env.Integers,
        bounds=lambda _, j: tuple(floats(problem.bounds[j])),
    )
    m.goal = env.Objective(expr=goal(problem, m.y), sense=env.maximize if problem.sense == "max" else env.minimize)
    m.rows = env.ConstraintList()
    for comparison in comparisons(problem, m.y):
        m.rows.add(comparison)
    solver = env.SolverFactory("gomory_ref")
    results = solver.solve(m, timelimit=time_limit, options=options)
    status = str(results.solver.termination_condition).replace("maxTimeLimit", "limit")
    value = results.problem.lower_bound if problem.sense == "max" else results.problem.upper_bound
    return solver, status, value if math.isfinite(value) else None, [x.value for x in m.y.values()]


def with_cvxpy(problem, **options):
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    def variable(j):
        if j not in problem.continuous and problem.bounds[j] == (0, 1):
            return cp.Variable(name=problem.names[j], boolean=True)
        return cp.Variable(name=problem.names[j], integer=j not in problem.continuous, bounds=floats(problem.bounds[j]))

    y = [variable(j) for j in range(len(problem.names))]
    sense = cp.Maximize if problem.sense == "max" else cp.Minimize
    model, solver = cp.Problem(sense(goal(problem, y)), list(comparisons(problem, y))), Gomory()
    try:
        value = model.solve(solver=solver, **options)
    except cp.SolverError:
        return solver, "limit", None, None
    assert model.solver_stats.extra_stats["result"] is solver.result
    return solver, model.status.replace("user_", ""), value if math.isfinite(value) else None, [x.value for x in y]


each_library = pytest.mark.parametrize("solve", [with_pulp, with_pyomo, with_cvxpy])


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


@each_library
def test_a_float_that_stands_for_a_fraction(solve):
    problem = Problem("min", [1], [([F(1, 3)], ">=", 1)])
    with pytest.warns(ModelWarning, match="0.3333333333333333 for -?1/3"):
        assert solve(problem)[2] == 4
    assert solve(problem, fractions=True)[2] == 3


def test_pulp_s_conventions(capsys):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    model, x = pulp.LpProblem("m", pulp.LpMaximize), pulp.LpVariable("x", 0, cat="Integer")
    model += (cap := 2 * x <= 7)
    assert model.solve(Gomory(msg=False)) == pulp.LpStatusOptimal  # it has no objective yet
    model += x
    assert (model.solve(Gomory(msg=False)), x.value(), cap.slack, capsys.readouterr().out) == (1, 3, 1, "")
    assert (model.solve(Gomory(mip=False, gapRel=0.1).copy()), x.value()) == (1, 3.5)
    assert "best 7/2" in capsys.readouterr().out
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
    with pytest.raises(InputError, match="'mipgap'"):
        solver.solve(m, options={"mipgap": 0})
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
def test_a_missing_library_names_its_extra(library):
    command = [sys.executable, "-S", "-c", f"import gomory_ref.plugins.{library}"]
    assert f".[{library}]" in subprocess.run(command, cwd=MODELS.parents[1], capture_output=True, text=True).stderr
