"""A solver for CVXPY: ``model.solve(solver=Gomory())``."""

import inspect
import time
from collections.abc import Mapping, Sequence
from fractions import Fraction
from types import FrameType
from typing import cast

from ..answers import Result, Status
from ..errors import InputError, listing
from ..model import Problem, Sense
from ..output import as_float
from .shared import Builder, answer

try:
    import cvxpy
    import numpy
    from cvxpy import settings
    from cvxpy.reductions.dcp2cone.cone_matrix_stuffing import ParamConeProg
    from cvxpy.reductions.solution import Solution, failure_solution
    from cvxpy.reductions.solvers import utilities
    from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
except ImportError as error:
    raise ImportError("gomory_ref.plugins.cvxpy needs CVXPY: pip install cvxpy") from error

__all__ = ["Gomory"]
_WITHOUT_POINT = {
    Status.INFEASIBLE: settings.INFEASIBLE,
    Status.UNBOUNDED: settings.UNBOUNDED,
    Status.LIMIT: settings.SOLVER_ERROR,  # CVXPY has no status for a limit without a point
}
_Outcome = tuple[Result, dict[str, object]]  # with the statistics that CVXPY shows


class Gomory(ConicSolver):
    """The solver for CVXPY. After a solve, `result` is the exact result, whose certificate is about `problem`.

    That is CVXPY's standard form, which minimizes. The options of ``solve`` are `time_limit` and `fractions`. A
    computed float is read as the short number that it stands for, unless `fractions` is False.
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    problem: Problem | None = None
    result: Result | None = None

    def name(self) -> str:
        return "GOMORY_REF"

    def import_solver(self) -> None:
        """CVXPY calls this to see that the solver is installed."""

    def cite(self, data: object) -> str:
        return "@misc{HeLee, author = {Qi He and Jon Lee}, title = {Another pedagogy for pure-integer {G}omory}}"

    def solve_via_data(
        self,
        data: Mapping[str, object],
        warm_start: bool,
        verbose: bool,
        solver_opts: Mapping[str, object],
        solver_cache: object = None,
    ) -> _Outcome:
        self.problem = self.result = None
        if unknown := sorted(solver_opts.keys() - {"time_limit", "fractions", "use_quad_obj"}):
            raise InputError(f"options: expected time_limit or fractions, found {listing(unknown)}")
        began = time.monotonic()
        problem = _problem(data[settings.PARAM_PROB], solver_opts.get("fractions"))
        self.problem, self.result = problem, answer(problem, solver_opts.get("time_limit"), log=verbose)
        _clear_duals(inspect.currentframe())
        return self.result, {
            settings.SOLVE_TIME: time.monotonic() - began,
            settings.NUM_ITERS: self.result.pivots,
            settings.EXTRA_STATS: {"problem": problem, "result": self.result},
        }

    def invert(self, solution: _Outcome, inverse_data: Mapping[str, object]) -> Solution:
        result, about = solution
        if result.objective is None or result.solution is None:
            failure = failure_solution(_WITHOUT_POINT[result.status], about)
            ray = None if result.farkas is None else [-weight for weight in result.farkas]
            failure.dual_vars = self._by_constraint(ray, inverse_data)
            return failure
        status = settings.OPTIMAL if result.status is Status.OPTIMAL else settings.USER_LIMIT
        point = {inverse_data[self.VAR_ID]: numpy.array([as_float(y) for y in result.solution])}
        duals = self._by_constraint(result.duals, inverse_data)
        return Solution(status, as_float(result.objective), point, duals, about)

    def _by_constraint(self, by_row: Sequence[Fraction] | None, inverse_data: Mapping[str, object]) -> object:
        """Multipliers, as CVXPY takes them: an array for each constraint's id, or None if there are none."""
        if by_row is None:
            return None
        multipliers = numpy.array([as_float(x) for x in by_row])
        constraints = [c for kind in (self.EQ_CONSTR, self.NEQ_CONSTR) for c in cast(list[object], inverse_data[kind])]
        return utilities.get_dual_values(multipliers, utilities.extract_dual_value, constraints)


def _clear_duals(frame: FrameType | None) -> None:
    """Take away the duals of an earlier solve, which CVXPY keeps unless it is given new ones.

    It shows the user's problem to no solver, so we take that from the arguments of this frame's caller.
    """
    model = frame and frame.f_back and frame.f_back.f_locals.get("problem")
    for constraint in model.constraints if isinstance(model, cvxpy.Problem) else ():
        for variable in constraint.dual_variables:
            variable.save_value(None)


def _problem(form: ParamConeProg, fractions: object) -> Problem:
    """Minimize c'x + d, where A x + b is zero in the first rows and not negative in the rest."""
    c, d, A, b = form.apply_parameters()
    model, A = Builder(fractions), A.tocsr()
    _add_variables(form, model)
    for i, constant in enumerate(numpy.ravel(b)):
        entries = slice(A.indptr[i], A.indptr[i + 1])
        terms = zip(A.indices[entries].tolist(), A.data[entries].tolist(), strict=True)
        if constant == numpy.inf and i >= form.cone_dims.zero:
            model.row(f"c{i}", [], 0, (None, None))  # it holds anyway, and stays so that each row has its multiplier
        else:
            model.row(f"c{i}", terms, float(constant), (0, 0 if i < form.cone_dims.zero else None))
    return model.problem(Sense.MIN, enumerate(c.tolist()), float(d))


def _add_variables(form: ParamConeProg, model: Builder) -> None:
    """Add CVXPY's variables to the model. The entries of a matrix are numbered down its columns."""
    names = [f"x{j}" for j in range(form.x.size)]
    for variable in form.variables:
        for k in range(variable.size):
            names[form.var_id_to_col[variable.id] + k] = variable.name() + f"[{k}]" * bool(variable.shape)
    booleans, integers = ({int(j) for j, *_ in places} for places in (form.x.boolean_idx, form.x.integer_idx))
    for j, name in enumerate(names):
        lower = -numpy.inf if form.lower_bounds is None else float(form.lower_bounds[j])
        upper = numpy.inf if form.upper_bounds is None else float(form.upper_bounds[j])
        if j in booleans:
            lower, upper = max(lower, 0), min(upper, 1)
        model.variable(j, name, lower, upper, integer=j in booleans or j in integers)
