"""A solver for PuLP 2.8 to 4: ``model.solve(Gomory())``. Importing this module registers it as "GOMORY_REF"."""

import math
from collections import deque
from collections.abc import Sequence
from fractions import Fraction

from ..answers import Result, Status
from ..errors import InputError, listing
from ..model import Problem, Sense, exact
from ..model.floats import ROUNDING_ERROR
from ..output import as_float
from .shared import Builder, Terms, answer

try:
    import pulp
except ImportError as error:
    raise ImportError("gomory_ref.plugins.pulp needs PuLP: pip install pulp") from error

__all__ = ["Gomory"]
_PULP_4 = hasattr(pulp, "LpSolveStatus")  # its solvers return statistics, and its problems keep no status
_STATUS = {Status.OPTIMAL: "Optimal", Status.INFEASIBLE: "Infeasible", Status.UNBOUNDED: "Unbounded"}
_WITHOUT_EFFECT = {"gapRel", "gapAbs", "threads", "warmStart", "keepFiles", "logPath", "options", "presolve"}
_ENDS = {pulp.LpConstraintLE: (None, 0), pulp.LpConstraintEQ: (0, 0), pulp.LpConstraintGE: (0, None)}
_Variables = list[pulp.LpVariable]
_Constraints = list[pulp.LpConstraint]
_SEQUENCE_ROW = "Sequence_Objective_"  # `sequentialSolve` holds each objective at its optimum by a row of this name


class Gomory(pulp.LpSolver):
    """The solver for PuLP. After a solve, `result` is the exact result, whose certificate is about `problem`.

    `mip`, `msg` and `timeLimit` are PuLP's. A computed float is read as the short number that it stands for, unless
    `fractions` is False. The options that other solvers take for gaps, threads and files change nothing.
    """

    name = "GOMORY_REF"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        *,
        fractions: bool | None = None,
        **usual: object,
    ) -> None:
        if unknown := sorted(usual.keys() - _WITHOUT_EFFECT):
            raise InputError(f"these options are not known: {listing(unknown)}")
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **usual)
        self.fractions = fractions
        self.problem: Problem | None = None
        self.result: Result | None = None
        self._optima: deque[tuple[Fraction, Fraction]] = deque(maxlen=100)  # the latest, each with its float's error

    def available(self) -> bool:
        return True

    def copy(self) -> "Gomory":
        return Gomory(self.mip, self.msg, self.timeLimit, fractions=self.fractions)

    def toDict(self) -> dict[str, object]:
        return {**super().toDict(), **({} if self.fractions is None else {"fractions": self.fractions})}

    to_dict = toDict

    def actualSolve(self, lp: pulp.LpProblem) -> "int | pulp.LpSolveStats":
        began = pulp.apis.core.clocks() if _PULP_4 else None
        self.problem = self.result = None
        if lp.has_sos() if _PULP_4 else lp.sos1 or lp.sos2:
            raise pulp.PulpSolverError("SOS constraints are not supported")
        variables = lp.variables()
        constraints = list(lp.constraints() if callable(lp.constraints) else lp.constraints.values())
        problem = self._problem(lp, variables, constraints)
        self.problem, self.result = problem, (result := answer(problem, self.timeLimit, log=self.msg))
        _assign(variables, constraints, problem, result)
        self._remember(problem, result)

        found = result.objective is not None
        if _PULP_4:
            status = pulp.LpSolveStatus[_STATUS.get(result.status, "TimeLimit")]
            bound = None if result.bound is None else as_float(result.bound)
            return self.buildStats(lp, status, found, start=began, best_bound=bound)
        status = getattr(pulp, "LpStatus" + _STATUS.get(result.status, "NotSolved"))
        stopped_with = pulp.LpSolutionIntegerFeasible if found else pulp.LpSolutionNoSolutionFound
        lp.assignStatus(status, stopped_with if result.status is Status.LIMIT else None)
        return int(status)

    actualResolve = actualSolve

    def _problem(self, lp: pulp.LpProblem, variables: _Variables, constraints: _Constraints) -> Problem:
        model = Builder(self.fractions)
        for v in variables:
            model.variable(_identity(v), v.name, v.lowBound, v.upBound, integer=self.mip and v.cat == pulp.LpInteger)
        for k, constraint in enumerate(constraints, 1):
            name, constant = constraint.name or f"_C{k}", constraint.constant
            if name.startswith(_SEQUENCE_ROW) and self.fractions is not False:
                constant = -self._optimum_near(-constant, model)
            model.row(name, _terms(constraint), constant, _ENDS[constraint.sense])
        sense = Sense.MAX if lp.sense == pulp.LpMaximize else Sense.MIN
        return model.problem(sense, _terms(lp.objective), lp.objective.constant)

    def _remember(self, problem: Problem, result: Result) -> None:
        if result.objective is not None and result.solution is not None:
            size = sum(abs(b * y) for b, y in zip(problem.objective, result.solution, strict=True) if b)
            self._optima.append((result.objective - problem.constant, ROUNDING_ERROR * (size + abs(problem.constant))))

    def _optimum_near(self, x: float, model: Builder) -> float | Fraction:
        """The exact optimum that PuLP computed as x, or else x. It may be any fraction, so no rule could guess it."""
        for optimum, error in reversed(self._optima):
            if abs(Fraction(x) - optimum) <= error:
                if exact(x, "objective") != optimum:
                    model.floats.note_change(x, optimum)
                return optimum
        return x


def _identity(variable: pulp.LpVariable) -> int:
    """A key for a variable. Two may share a name, and PuLP 4 makes a new object each time that it gives one."""
    return int(variable.id) if _PULP_4 else id(variable)


def _terms(expression: pulp.LpAffineExpression) -> Terms:
    return [(_identity(v), a) for v, a in expression.items()]


def _assign(variables: _Variables, constraints: _Constraints, problem: Problem, result: Result) -> None:
    """Give PuLP's objects this solve's numbers, and take away those of an earlier one."""
    point = None if result.objective is None else result.solution
    slacks = None if point is None else [(row.lower or row.upper or 0) - row.at(point) for row in problem.rows]
    _fill(variables, "varValue", point)
    _fill(variables, "dj", result.reduced_costs)
    _fill(constraints, "slack", slacks)
    _fill(constraints, "pi", result.duals)


def _fill(owners: Sequence[object], attribute: str, values: Sequence[int | Fraction] | None) -> None:
    for k, owner in enumerate(owners):
        setattr(owner, attribute, None if values is None else as_float(values[k]))
        if values is None and getattr(owner, attribute) is not None:  # PuLP 4 cannot unset a dual or a slack
            setattr(owner, attribute, math.nan)


if hasattr(pulp.apis, "addSolver"):
    pulp.apis.addSolver(Gomory)
else:
    pulp.apis._all_solvers.append(Gomory)
