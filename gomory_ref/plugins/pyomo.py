"""A solver for Pyomo. Importing this module registers ``SolverFactory("gomory_ref")``."""

import math
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from .. import __version__
from ..answers import Result, Status
from ..errors import InputError, ModelWarning, listing, quote
from ..model import Problem, Sense
from ..output import as_float
from .shared import Builder, Terms, answer

try:
    from pyomo import environ, kernel, opt
    from pyomo.core.base.block import BlockData
    from pyomo.core.base.component import ActiveComponent
    from pyomo.core.base.PyomoModel import ModelSolutions
    from pyomo.core.base.suffix import active_import_suffix_generator
    from pyomo.core.base.var import VarData
    from pyomo.core.kernel.block import IBlock
    from pyomo.core.kernel.sos import ISOS
    from pyomo.repn import generate_standard_repn
except ImportError as error:
    raise ImportError("gomory_ref.plugins.pyomo needs Pyomo: pip install pyomo") from error

__all__ = ["Gomory"]
Model: TypeAlias = "BlockData | IBlock"  # from pyomo.environ, or from pyomo.kernel

_KNOWN = (environ.Block, environ.Constraint, environ.Objective, environ.Suffix)  # of the kinds that can be active
_IDLE_ARGUMENTS = {
    "keepfiles", "logfile", "solnfile", "symbolic_solver_labels", "file_determinism", "report_timing", "warmstart",
}  # fmt: skip
# Options go by the names that other solvers give them, in any letter case and with or without underscores.
_TIME_OPTIONS = ("timelimit", "tmlim", "seconds", "sec")
_IDLE_OPTIONS = {"mipgap", "mipgapabs", "miprelgap", "mipabsgap", "ratiogap", "allowablegap", "threads"}
_CONDITIONS = {
    Status.OPTIMAL: (opt.SolverStatus.ok, opt.TerminationCondition.optimal),
    Status.INFEASIBLE: (opt.SolverStatus.warning, opt.TerminationCondition.infeasible),
    Status.UNBOUNDED: (opt.SolverStatus.warning, opt.TerminationCondition.unbounded),
    Status.LIMIT: (opt.SolverStatus.aborted, opt.TerminationCondition.maxTimeLimit),
}


@opt.SolverFactory.register("gomory_ref", doc="Exact integer programming, with a checked proof")
class Gomory(opt.OptSolver):
    """The solver for Pyomo. After a solve, `result` is the exact result, whose certificate is about `problem`.

    The options are `time_limit` and `fractions`. A computed float is read as the short number that it stands for,
    unless `fractions` is False. The options that other solvers take for gaps and threads change nothing.
    """

    def __init__(self, **settings: object) -> None:
        super().__init__(**{"type": "gomory_ref", **settings})
        self._capabilities.linear = self._capabilities.integer = True
        self._version = tuple(int(part) for part in __version__.split(".") if part.isdigit())
        self.problem: Problem | None = None
        self.result: Result | None = None

    def solve(
        self,
        model: Model,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        load_solutions: bool = True,
        options: Mapping[str, object] | None = None,
        options_string: str = "",
        suffixes: Sequence[str] = (),
        **usual: object,
    ) -> opt.SolverResults:
        """Solve a model, with Pyomo's arguments. Those about files and warm starts are accepted, and change nothing."""
        self.problem = self.result = None
        if unknown := sorted(usual.keys() - _IDLE_ARGUMENTS):
            raise InputError(f"these arguments are not known: {listing(unknown)}")
        given = {**self.options, **(options or {}), **self._options_string_to_dict(options_string)}
        seconds, fractions = _chosen(given)
        began, translation = time.monotonic(), _Translation(model, fractions)
        problem = translation.problem
        self.problem, self.result = problem, answer(problem, seconds if timelimit is None else timelimit, log=tee)

        results = _results(problem, self.result)
        results.solver.name = self.name
        results.solver.time = results.solver.wallclock_time = time.monotonic() - began
        translation.attach(results, self.result, {*suffixes, *_import_suffixes(model)})
        if load_solutions:
            _load(model, results)
        return results


def _chosen(options: Mapping[str, object]) -> tuple[object, object]:
    """The time limit, and the option `fractions`."""
    plain = {name: name.lower().replace("_", "") for name in options}
    if unknown := sorted(name for name in options if plain[name] not in {*_TIME_OPTIONS, *_IDLE_OPTIONS, "fractions"}):
        raise InputError(f"options: expected time_limit, fractions, mipgap or threads, found {listing(unknown)}")
    limits = [value for name, value in options.items() if plain[name] in _TIME_OPTIONS]
    return limits[-1] if limits else None, next((options[name] for name in options if plain[name] == "fractions"), None)


class _Translation:
    """A model as a `problem`, whose variables are those that the model uses and has not fixed."""

    def __init__(self, model: Model, fractions: object) -> None:
        _require_supported(model)
        self._objectives = list(model.component_data_objects(environ.Objective, active=True))
        if len(self._objectives) > 1:
            raise InputError("multiple objectives are not supported; deactivate all but one")
        active = model.component_data_objects(environ.Constraint, active=True)
        self._constraints = [row for row in active if row.has_lb() or row.has_ub()]
        self._variables: list[VarData] = []
        self._builder = Builder(fractions)
        goal = self._linear(self._objectives[0].expr if self._objectives else 0, "objective")
        for row in self._constraints:
            self._builder.row(row.name, *self._linear(row.body, row.name), (row.lb, row.ub))
        maximize = self._objectives and self._objectives[0].sense == environ.maximize
        self.problem = self._builder.problem(Sense.MAX if maximize else Sense.MIN, *goal)

    def _linear(self, expression: object, name: str) -> tuple[Terms, object]:
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise InputError(f"{quote(name)} is not linear")
        for v in form.linear_vars:
            if id(v) not in self._builder.names:
                self._add(v)
        return list(zip(map(id, form.linear_vars), form.linear_coefs, strict=True)), form.constant

    def _add(self, v: VarData) -> None:
        name = v.name or ""  # a kernel variable that is on no block has none
        if not v.is_integer() and not v.is_continuous():
            raise InputError(f"the domain of {quote(name)} is neither an interval nor the integers in one")
        self._builder.variable(id(v), name, v.lb, v.ub, integer=v.is_integer())
        self._variables.append(v)

    def attach(self, results: opt.SolverResults, result: Result, suffixes: set[str]) -> None:
        """Add the point, if there is one, with these suffixes and the map by which either kind of model loads it."""
        if result.objective is None or result.solution is None:
            return
        solution, symbols = results.solution.add(), environ.SymbolMap()
        solution.status = opt.SolutionStatus.stoppedByLimit if result.limit else opt.SolutionStatus.optimal
        solution.gap = math.inf if result.bound is None else as_float(abs(result.bound - result.objective))
        for objective in self._objectives:
            symbols.addSymbol(objective, objective.name)
            solution.objective[objective.name] = {"Value": as_float(result.objective)}
        for j, (variable, name) in enumerate(zip(self._variables, result.names, strict=True)):
            symbols.addSymbol(variable, name)
            solution.variable[name] = {"Value": as_float(result.solution[j])}
            if "rc" in suffixes and result.reduced_costs is not None:
                solution.variable[name]["Rc"] = as_float(result.reduced_costs[j])
        for k, (constraint, row) in enumerate(zip(self._constraints, self.problem.rows, strict=True)):
            symbols.addSymbol(constraint, row.name)
            if "dual" in suffixes and result.duals is not None:
                solution.constraint[row.name] = {"Dual": as_float(result.duals[k])}
        if empty := sorted(suffixes - (set() if result.duals is None else {"dual", "rc"})):
            only = "only dual and rc are filled, and only at the optimum of a model with no integer variable"
            warnings.warn(f"a suffix stays empty; {only}: {listing(empty)}", ModelWarning, stacklevel=3)
        results._smap, results._smap_id = symbols, None
        solution.symbol_map = symbols


def _require_supported(model: Model) -> None:
    if isinstance(model, IBlock):
        unsupported = [ISOS] if any(True for _ in model.components(ISOS)) else []
    elif isinstance(model, BlockData) and model.is_constructed():
        kinds = model.collect_ctypes(active=True)
        unsupported = [kind for kind in kinds if issubclass(kind, ActiveComponent) and kind not in _KNOWN]
    else:
        raise InputError("expected a ConcreteModel, an instance of an AbstractModel, or a kernel block")
    for kind in unsupported:
        raise InputError(f"the model has an active {kind.__name__}, which is not supported")


def _import_suffixes(model: Model) -> dict[str, environ.Suffix]:
    if isinstance(model, IBlock):
        return {suffix.storage_key: suffix for suffix in kernel.import_suffix_generator(model, descend_into=False)}
    return dict(active_import_suffix_generator(model))


def _results(problem: Problem, result: Result) -> opt.SolverResults:
    results = opt.SolverResults()
    results.solver.status, results.solver.termination_condition = _CONDITIONS[result.status]
    about, maximize = results.problem, problem.sense is Sense.MAX
    low, high = (result.objective, result.bound) if maximize else (result.bound, result.objective)
    about.lower_bound = -math.inf if low is None else as_float(low)
    about.upper_bound = math.inf if high is None else as_float(high)
    about.sense = environ.maximize if maximize else environ.minimize
    about.number_of_variables, about.number_of_constraints = len(problem.names), len(problem.rows)
    return results


def _load(model: Model, results: opt.SolverResults) -> None:
    """Load the point as Pyomo's own solvers do. Even with none, nothing is left of an earlier solver's duals."""
    for suffix in _import_suffixes(model).values():
        suffix.clear()
    if isinstance(model, IBlock):
        if len(results.solution):
            model.load_solution(results.solution(0))
        return
    if not hasattr(model, "solutions"):  # a block within a model
        model.solutions = ModelSolutions(model)
    model.solutions.clear(clear_symbol_maps=False)
    if len(results.solution):
        model.solutions.load_from(results)
        results.solution.clear()
