"""Floats that a library has computed. The right answers come from integer arithmetic on cents."""

import math
import warnings
from fractions import Fraction as F
from functools import partial
from importlib import import_module
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import InputError, ModelWarning, Problem, milp, solve
from gomory_ref.model.floats import stands_for
from gomory_ref.solver import loosening
from gomory_ref.solver.state import RunState

from .libraries import each_library, pulp_variable, quiet_libraries, with_cvxpy

pytestmark = quiet_libraries


def spent(price, fixed, n):
    return price * n + sum(fixed[1:], fixed[0])


def most_by_pulp(price, fixed, budget, **options):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    model = pulp.LpProblem("m", pulp.LpMaximize)
    n = pulp_variable(model, "n", 0, cat="Integer")
    model += n
    model += spent(price, fixed, n) <= budget
    model.solve(Gomory(msg=False, **options))
    return n.value()


def most_by_pyomo(price, fixed, budget, **options):
    env = pytest.importorskip("pyomo.environ")
    from gomory_ref.plugins.pyomo import Gomory

    m = env.ConcreteModel()
    m.n = env.Var(domain=env.NonNegativeIntegers)
    m.goal, m.cap = (
        env.Objective(expr=m.n, sense="maximize"),
        env.Constraint(expr=budget - spent(price, fixed, m.n) >= 0),
    )
    Gomory().solve(m, options=options)
    return m.n.value


def most_by_cvxpy(price, fixed, budget, **options):
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    n = cp.Variable(integer=True)
    return cp.Problem(cp.Maximize(n), [n >= 0, spent(price, fixed, n) <= budget]).solve(solver=Gomory(), **options)


def most_by_milp(price, fixed, budget, fractions=True):
    room = budget - spent(price, fixed, 0)
    return -milp([-1], integrality=1, constraints=([[price]], -math.inf, room), options={"fractions": fractions}).fun


each_way = pytest.mark.parametrize("most", [most_by_pulp, most_by_pyomo, most_by_cvxpy, most_by_milp])
cents = st.integers(1, 9).flatmap(lambda digits: st.integers(1, 10**digits))


@each_way
@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(2, 10**5), st.lists(cents, min_size=1, max_size=8), st.integers(0, 500), st.booleans())
def test_a_budget_in_cents_that_is_met_exactly_or_missed_by_a_cent(most, price, fixed, count, short):
    budget = spent(price, fixed, count + short) - short
    assert most(price / 100, [cost / 100 for cost in fixed], budget / 100) == count


@each_way
def test_the_change_is_told_and_can_be_refused(most):
    with pytest.warns(ModelWarning, match="is read as.*0.29999999999999716 for -?3/10"):
        assert most(0.1, [100], 100.3) == 3
    with pytest.warns(ModelWarning, match="last digits.*reaches -?3,") as said:
        assert most(0.1, [100], 100.3, fractions=False) == 2
    assert sum(warning.category is ModelWarning for warning in said) == 1
    with pytest.raises(InputError, match="fractions"):
        most(0.1, [100], 100.3, fractions="no")


@each_library
def test_the_solver_s_problem_is_the_one_that_was_read(solve):
    with pytest.warns(ModelWarning, match="0.3333333333333333 for -?1/3"):
        solver, _, value, _ = solve(Problem("min", [1], [([F(1, 3)], ">=", 1)]))
    assert value == 3 and abs(solver.problem.rows[0].terms[0][1]) == F(1, 3)


@each_library
def test_a_typed_decimal_is_a_fraction_only_on_request(solve):
    problem = Problem("min", [1], [(["0.333333"], ">=", 1)])
    with pytest.warns(ModelWarning, match="is kept as.*0.333333 for -?1/3"):
        assert solve(problem)[2] == 4
    with pytest.warns(ModelWarning, match="is read as"):
        assert solve(problem, fractions=True)[2] == 3


@each_way
@pytest.mark.filterwarnings("ignore:the answer is exact")
def test_a_power_of_two_that_is_a_unit_is_no_noise(most):
    assert most(2.0**-30, [0], 3.5 * 2.0**-30) == 3
    assert most(2.0**-30, [0], 1 + 2.5 * 2.0**-30) == 2**30 + 2
    assert most(2.0**-50, [0], 2.5 * 2.0**-50) == 2


@each_way
def test_noise_that_is_too_great_to_undo_is_told(most):
    with pytest.warns(ModelWarning, match="last digits.*reaches -?50,"):
        assert most(13.287294812, [978926.36], 979590.7247406) == 49


def test_ctrl_c_in_the_second_solve_leaves_solve_its_answer(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    def second_solve(*arguments, search=loosening.search):
        with monkeypatch.context() as patch:
            patch.setattr(RunState, "update", interrupt)
            return search(*arguments)

    monkeypatch.setattr(loosening, "search", second_solve)
    assert solve(Problem("max", [1], [([math.e], "<=", 9)])).objective == 3
    with pytest.raises(KeyboardInterrupt):
        milp([-1], integrality=1, constraints=([[math.e]], 0, 9))


def test_milp_and_problem_keep_such_a_float_and_warn():
    room = 100.3 - 100
    for best in (
        lambda: -milp([-1], integrality=1, constraints=([[0.1]], 0, room)).fun,
        lambda: solve(Problem("max", [1], [([0.1], "<=", room)])).objective,
        lambda: solve(Problem("max", [1], bounds=(0, room * 10))).objective,
        lambda: solve(Problem.dual_form([[0.1]], [1], [room])).objective,
    ):
        with pytest.warns(ModelWarning) as said:
            assert best() == 2
        assert ["is kept as" in str(warning.message) for warning in said] == [True, False]
        assert "last digits" in str(said[1].message) and said[0].filename == __file__


def test_numbers_that_are_given_exactly_get_no_warning():
    with warnings.catch_warnings(action="error"):
        assert solve(Problem("max", [1], [([0.1], "<=", "0.29999999999999716")])).objective == 2
        assert solve(Problem("max", [1], [([0.1], "<=", 0.299999999)])).objective == 2
        assert Problem("max", [2.0**-40]).objective[0] > 0


@pytest.mark.parametrize(
    ("x", "meant"),
    [
        (0.1 * 3, F(3, 10)),
        (19.99 / 12, F(1999, 1200)),
        (100 + 2 / 3 - 100, F(2, 3)),
        (979590.72474 - 978926.36, F("664.36474")),
        (1 + 2.0**-17, 1 + F(1, 2**17)),
        (1e8 + 0.37 - 1e8, F(37, 100)),
        (1e9 + 0.1 + 0.1 + 0.1, 10**9 + F(3, 10)),
        (sum([0.07] * 1000), 70),
        (1.1 * 1e-12, F(11, 10**13)),
        (float(np.float32(0.1)), F(1, 10)),
        *((x, None) for x in (0.999999999999, 100.3 - 1e-9, 2.0**-20, math.e, 1e-7 * math.pi, 5e-324)),
    ],
)
def test_what_a_float_stands_for(x, meant):
    assert stands_for(x) == meant or F(repr(x)) == meant


def test_random_floats_seldom_pass_for_short_numbers():
    rng = Random(0)
    assert sum(stands_for(rng.random() * 10 ** rng.randint(-6, 6)) is not None for _ in range(30_000)) <= 3


def redundant_equations(seed):
    """The last equation is a combination of the others, up to rounding."""
    rng = np.random.default_rng(seed)
    A = rng.normal(size=(3, 7))
    A = np.vstack([A, rng.random(3) @ A])
    return A, A @ rng.random(7), rng.random(7)


@pytest.mark.parametrize("seed", range(5))
def test_equations_that_are_redundant_up_to_rounding_are_named(seed):
    A, b, c = redundant_equations(seed)
    with warnings.catch_warnings(action="error"):
        meant = milp(c, constraints=(A[:3], b[:3], b[:3])).fun
    with warnings.catch_warnings(record=True, action="always") as said:
        found = milp(c, constraints=(A, b, b)).fun
    is_as_meant = found is not None and math.isclose(found, meant, rel_tol=1e-6)
    assert [("last digits" in str(w.message), "'c3'" in str(w.message)) for w in said] == [(True, True)] * (
        not is_as_meant
    )


@pytest.mark.filterwarnings("ignore:a float")
def test_a_plug_in_names_them_too():
    A, b, c = redundant_equations(0)
    problem = Problem("min", c, [(row, "=", side) for row, side in zip(A, b, strict=True)], continuous=range(7))
    with pytest.warns(ModelWarning, match="last digits"):
        with_cvxpy(problem)


@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize("seed", range(8))
def test_pulp_s_sequence_of_objectives_holds_each_optimum_exactly(seed):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    rng, size = Random(seed), 5
    rows = [([rng.randint(1, 999) for _ in range(size)], "<=", rng.randint(500, 999)) for _ in range(size)]
    goals = [[rng.randint(1, 99) for _ in range(size)] for _ in range(3)]
    model, solver = pulp.LpProblem("m", pulp.LpMaximize), Gomory(msg=False)
    x = [pulp_variable(model, f"x{j}", 0) for j in range(size)]
    for a, _, side in rows:
        model += pulp.lpDot(a, x) <= side
    model.sequentialSolve([pulp.lpDot(goal, x) + 0.1 for goal in goals], solver=solver)
    for goal in goals:
        best = solve(Problem("max", goal, rows, continuous=range(size))).objective
        rows.append((goal, ">=", best))
    assert solver.result.objective == best + F(1, 10)


ROWS = {  # each says p x + f <= b
    "divided": lambda p, f, b, x: (p * x + f) / 7 <= b / 7,
    "subtracted, then divided": lambda p, f, b, x: (p * x + f - b) / 12 <= 0,
    "solved for x": lambda p, f, b, x: x <= (b - f) / p,
    "taxed": lambda p, f, b, x: (p * x + f) * 1.07 <= b * 1.07,
    "with a computed price": lambda p, f, b, x: (p + f - f) / 3 * x <= round(b - f, 2) / 3,
}


def most_with(library, row, mixed):
    """The greatest integer x for which a row holds. If `mixed`, it is about x plus a continuous variable."""
    module = pytest.importorskip(library)
    plugin = import_module(f"gomory_ref.plugins.{library.partition('.')[0]}")
    if library == "pulp":
        model = module.LpProblem("m", module.LpMaximize)
        x, s = pulp_variable(model, "x", 0, cat="Integer"), pulp_variable(model, "s", 0)
        model += x
        model += row(x + s if mixed else x)
        model.solve(plugin.Gomory(msg=False))
        return x.value()
    if library == "cvxpy":
        x, s = module.Variable(integer=True), module.Variable()
        return module.Problem(module.Maximize(x), [s >= 0, row(x + s if mixed else x)]).solve(solver=plugin.Gomory())
    if library == "sympy":
        x, s = module.Symbol("x", integer=True), module.Symbol("s", nonnegative=True)
        return plugin.lpmax(x, [row(x + s if mixed else x)])[0]
    m = module.ConcreteModel()
    m.x, m.s = module.Var(domain=module.Integers), module.Var(bounds=(0, None))
    m.goal, m.row = (
        module.Objective(expr=m.x, sense="maximize"),
        module.Constraint(expr=row(m.x + m.s if mixed else m.x)),
    )
    plugin.Gomory().solve(m)
    return m.x.value


@pytest.mark.parametrize("shape", ROWS)
@pytest.mark.parametrize("library", ["pulp", "pyomo.environ", "cvxpy", "sympy"])
def test_an_answer_that_turns_on_a_float_is_right_or_warns_of_it(library, shape):
    rng = Random(shape)
    cases = [(54, 35234785, 3)]
    cases += [(rng.randint(2, 9999), rng.randint(1, 10 ** rng.randint(3, 10)), rng.randint(1, 99)) for _ in range(25)]
    for k, (price, fixed, count) in enumerate(cases):
        short = k % 4 == 3  # of one more, by a cent
        row = partial(ROWS[shape], price / 100, fixed / 100, (price * (count + short) + fixed - short) / 100)
        with warnings.catch_warnings(record=True, action="always") as said:
            is_right = most_with(library, row, mixed=k % 3 == 1) == count
        assert is_right != any("last digits" in str(each.message) for each in said), (price, fixed, count)


def test_a_model_that_is_unbounded_only_by_noise_is_told():
    noise = (1e6 + 0.37 - 1e6) / 7 - 0.37 / 7
    with pytest.warns(ModelWarning, match="unbounded only by"):
        assert milp([1, -abs(noise)]).status == 3
    with warnings.catch_warnings(action="error"):
        assert milp([1, -math.pi]).status == 3


def test_a_strict_inequality_that_may_hold_by_noise_is_told():
    with pytest.warns(ModelWarning, match="strict inequality with long floats"):
        assert most_with("sympy", lambda x: math.pi * x < 3.5 * math.pi, mixed=False) == 3


@pytest.mark.parametrize("seed", range(10))
def test_random_floats_in_a_mixed_model_get_no_warning(seed):
    rng = np.random.default_rng(seed)
    A = rng.random((4, 8))
    with warnings.catch_warnings(action="error"):
        assert milp(-rng.random(8), integrality=[1, 0] * 4, bounds=(0, 3), constraints=(A, 0, A.sum(1))).success


def test_cvxpy_s_variables_may_have_empty_names():
    cp = pytest.importorskip("cvxpy")
    from gomory_ref.plugins.cvxpy import Gomory

    x, y = cp.Variable(name="", integer=True), cp.Variable(name="")
    assert cp.Problem(cp.Maximize(x + y), [2 * x <= 5, y <= 0.5]).solve(solver=Gomory()) == 2.5
