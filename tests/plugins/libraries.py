"""A `Problem`, solved through each library. Each function gives the solver, a status, a value and a point."""

import math

import pytest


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


def pulp_variable(model, *arguments, **options):
    """PuLP 4 makes variables only through their model."""
    make = getattr(model, "add_variable", None) or pytest.importorskip("pulp").LpVariable
    return make(*arguments, **options)


def pulp_solve(model, solver):
    """The status and whether there is a point, in each version's way."""
    pulp, outcome = pytest.importorskip("pulp"), model.solve(solver)
    if hasattr(outcome, "has_solution"):
        return outcome.status.name.lower().replace("timelimit", "limit"), outcome.has_solution
    found = model.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    return pulp.LpStatus[outcome].lower().replace("not solved", "limit"), found


def with_pulp(problem, time_limit=None, **options):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    model = pulp.LpProblem("m", pulp.LpMaximize if problem.sense == "max" else pulp.LpMinimize)
    kinds = ["Continuous" if j in problem.continuous else "Integer" for j in range(len(problem.names))]
    y = [pulp_variable(model, name, *floats(problem.bounds[j]), kinds[j]) for j, name in enumerate(problem.names)]
    model += goal(problem, y)
    if hasattr(model, "addVariables"):
        model.addVariables(y)
    for comparison in comparisons(problem, y):
        model += comparison
    solver = Gomory(msg=False, timeLimit=time_limit, **options)
    status, found = pulp_solve(model, solver)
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
        name, (low, high) = problem.names[j], floats(problem.bounds[j])
        if j in problem.continuous:
            return cp.Variable(name=name, bounds=[low, high])
        if (low, high) == (0, 1):
            return cp.Variable(name=name, boolean=True)
        x = cp.Variable(name=name, integer=True)  # CVXPY 1.6 takes no bounds with this
        bounds.extend([x >= low] if low is not None else [])
        bounds.extend([x <= high] if high is not None else [])
        return x

    bounds = []
    y = [variable(j) for j in range(len(problem.names))]
    sense = cp.Maximize if problem.sense == "max" else cp.Minimize
    model, solver = cp.Problem(sense(goal(problem, y)), [*comparisons(problem, y), *bounds]), Gomory()
    try:
        value = model.solve(solver=solver, **options)
    except cp.SolverError:
        return solver, "limit", None, None
    assert model.solver_stats.extra_stats["result"] is solver.result
    return solver, model.status.replace("user_", ""), value if math.isfinite(value) else None, [x.value for x in y]


each_library = pytest.mark.parametrize("solve", [with_pulp, with_pyomo, with_cvxpy])
quiet_libraries = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:Solution may be inaccurate")
