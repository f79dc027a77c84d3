"""A solver for Pyomo. Importing this module registers ``SolverFactory("gomory_ref")``."""

import math
import time
from collections.abc import Mapping
from fractions import Fraction
from typing import cast

from .. import __version__
from ..errors import InputError, quote
from ..model.formats.draft import listing
from ..model.problem import Problem, Sense
from ..model.verdict import Status
from ..output import as_float
from ..result import Limit, Result
from .shared import Builder, answer

try:
    from pyomo import environ, opt
    from pyomo.core.base.block import BlockData
    from pyomo.core.base.component import ActiveComponent
    from pyomo.core.base.var import VarData
    from pyomo.repn import generate_standard_repn
except ImportError as error:
    raise ImportError("gomory_ref.plugins.pyomo needs Pyomo; in a clone, run: pip install '.[pyomo]'") from error

__all__ = ["Gomory"]
_KNOWN = (environ.Block, environ.Constraint, environ.Objective, environ.Suffix)  # of the kinds that can be active
_WITHOUT_EFFECT = {
    "keepfiles",
    "logfile",
    "solnfile",
    "symbolic_solver_labels",
    "report_timing",
    "suffixes",
    "warmstart",
}
_CONDITIONS = {
    Status.OPTIMAL: (opt.SolverStatus.ok, opt.TerminationCondition.optimal),
    Status.INFEASIBLE: (opt.SolverStatus.warning, opt.TerminationCondition.infeasible),
    Status.UNBOUNDED: (opt.SolverStatus.warning, opt.TerminationCondition.unbounded),
    Status.LIMIT: (opt.SolverStatus.aborted, opt.TerminationCondition.maxTimeLimit),
}


@opt.SolverFactory.register("gomory_ref", doc="Exact integer programming, with a checked proof")
class Gomory(opt.OptSolver):
    """After a solve, `result` is the exact result, and `problem` is the model that its certificate is about.

    The options are `time_limit`, and `fractions`, with which a float such as 2/3 means that fraction.
    """

    def __init__(self, **settings: object) -> None:
        super().__init__(**{"type": "gomory_ref", **settings})
        self._capabilities.linear = self._capabilities.integer = True
        self._version = tuple(int(part) for part in __version__.split(".") if part.isdigit())
        self.problem: Problem | None = None
        self.result: Result | None = None

    def solve(
        self,
        model: BlockData,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        load_solutions: bool = True,
        options: Mapping[str, object] | None = None,
        options_string: str = "",
        **usual: object,
    ) -> opt.SolverResults:
        """The arguments are Pyomo's. Those about files, suffixes and warm starts are accepted, and change nothing."""
        self.problem = self.result = None
        chosen = {**self.options, **(options or {}), **self._options_string_to_dict(options_string)}
        if unknown := sorted((chosen.keys() - {"time_limit", "fractions"}) | (usual.keys() - _WITHOUT_EFFECT)):
            raise InputError(f"options: expected time_limit or fractions, found {listing(unknown)}")
        seconds = cast(float | None, chosen.get("time_limit")) if timelimit is None else timelimit
        began, translation = time.monotonic(), _Translation(model)
        problem, result = answer(translation.problem, seconds, fractions=bool(chosen.get("fractions")), log=tee)
        self.problem, self.result = problem, result

        results = _results(problem, result)
        results.solver.name, results.solver.wallclock_time = self.name, time.monotonic() - began
        if result.objective is not None and result.solution is not None:
            values = list(zip(translation.variables, map(as_float, result.solution), strict=True))
            if load_solutions:
                for variable, value in values:
                    variable.set_value(value, skip_validation=True)
            else:
                _attach(results, values, result.status)
        return results


class _Translation:
    """`variables` are those that the model uses and has not fixed, in the order of `problem`."""

    def __init__(self, model: BlockData) -> None:
        if not isinstance(model, BlockData) or not model.is_constructed():
            raise InputError("expected a ConcreteModel, or an instance of an AbstractModel")
        for kind in model.collect_ctypes(active=True):
            if issubclass(kind, ActiveComponent) and kind not in _KNOWN:
                raise InputError(f"the model has an active {kind.__name__}, which is not supported")
        objectives = list(model.component_data_objects(environ.Objective, active=True))
        if len(objectives) > 1:
            raise InputError("multiple objectives are not supported; deactivate all but one")
        self.variables: list[VarData] = []
        self._builder = Builder()
        self._positions: dict[int, int] = {}
        goal = self._linear(objectives[0].expr if objectives else 0, "objective")
        for row in model.component_data_objects(environ.Constraint, active=True):
            self._builder.row(row.name, *self._linear(row.body, row.name), (row.lb, row.ub))
        maximize = objectives and objectives[0].sense == environ.maximize
        self.problem = self._builder.problem("max" if maximize else "min", *goal)

    def _linear(self, expression: object, name: str) -> tuple[list[tuple[int, object]], object]:
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise InputError(f"{quote(name)} is not linear")
        return list(zip(map(self._position, form.linear_vars), form.linear_coefs, strict=True)), form.constant

    def _position(self, v: VarData) -> int:
        if id(v) not in self._positions:
            if not v.is_integer() and not v.is_continuous():
                raise InputError(f"the domain of {quote(v.name)} is neither an interval nor the integers in one")
            self._positions[id(v)] = self._builder.variable(v.name, v.lb, v.ub, integer=v.is_integer())
            self.variables.append(v)
        return self._positions[id(v)]


def _results(problem: Problem, result: Result) -> opt.SolverResults:
    results = opt.SolverResults()
    results.solver.status, results.solver.termination_condition = _CONDITIONS[result.status]
    if result.limit is Limit.INTERRUPT:
        results.solver.termination_condition = opt.TerminationCondition.userInterrupt
    about, maximize = results.problem, problem.sense is Sense.MAX
    low, high = (result.objective, result.bound) if maximize else (result.bound, result.objective)
    about.lower_bound, about.upper_bound = _end(low, -math.inf), _end(high, math.inf)
    about.sense = environ.maximize if maximize else environ.minimize
    about.number_of_variables, about.number_of_constraints = len(problem.names), len(problem.rows)
    return results


def _end(value: Fraction | None, missing: float) -> float:
    return missing if value is None else as_float(value)


def _attach(results: opt.SolverResults, values: list[tuple[VarData, float]], status: Status) -> None:
    """Keep the point for a later ``model.solutions.load_from(results)``."""
    solution, symbols = results.solution.add(), environ.SymbolMap()
    solution.status = opt.SolutionStatus.optimal if status is Status.OPTIMAL else opt.SolutionStatus.stoppedByLimit
    for variable, value in values:
        symbols.addSymbol(variable, variable.name)
        solution.variable[variable.name] = {"Value": value}
    results._smap, results._smap_id = symbols, None
