"""A solver for PuLP: ``model.solve(Gomory())``."""

from fractions import Fraction

from ..errors import InputError
from ..model.formats.draft import listing
from ..model.problem import Problem
from ..model.verdict import Status
from ..output import as_float
from ..result import Result
from .shared import Builder, answer

try:
    import pulp
except ImportError as error:
    raise ImportError("gomory_ref.plugins.pulp needs PuLP; in a clone, run: pip install '.[pulp]'") from error

__all__ = ["Gomory"]
_STATUS = {
    Status.OPTIMAL: (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    Status.INFEASIBLE: (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    Status.UNBOUNDED: (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
    Status.LIMIT: (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound),
}
_WITHOUT_EFFECT = {"gapRel", "gapAbs", "threads", "warmStart", "keepFiles", "logPath", "options", "presolve"}
_ENDS = {pulp.LpConstraintLE: (None, 0), pulp.LpConstraintEQ: (0, 0), pulp.LpConstraintGE: (0, None)}


class Gomory(pulp.LpSolver):
    """After a solve, `result` is the exact result, and `problem` is the model that its certificate is about.

    `mip`, `msg` and `timeLimit` are PuLP's. With `fractions`, a float such as 2/3 means that fraction. The
    options that other solvers take for gaps, threads and files are accepted, and change nothing.
    """

    name = "GOMORY_REF"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        *,
        fractions: bool = False,
        **usual: object,
    ) -> None:
        if unknown := sorted(usual.keys() - _WITHOUT_EFFECT):
            raise InputError(f"these options are not known: {listing(unknown)}")
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **usual)
        self.fractions = fractions
        self.problem: Problem | None = None
        self.result: Result | None = None

    def available(self) -> bool:
        return True

    def copy(self) -> "Gomory":
        return Gomory(self.mip, self.msg, self.timeLimit, fractions=self.fractions)

    def actualSolve(self, lp: pulp.LpProblem) -> int:
        self.problem = self.result = None
        if lp.sos1 or lp.sos2:
            raise pulp.PulpSolverError("SOS constraints are not supported")
        variables = lp.variables()
        constraints = list(lp.constraints() if callable(lp.constraints) else lp.constraints.values())
        problem = _problem(lp, variables, constraints, self.mip)
        self.problem, self.result = answer(problem, self.timeLimit, fractions=self.fractions, log=self.msg)

        point = None if self.result.objective is None else self.result.solution
        for j, variable in enumerate(variables):
            variable.varValue = None if point is None else as_float(point[j])
        for constraint, row in zip(constraints, self.problem.rows, strict=True):  # the right side less the left
            right = row.lower or row.upper or Fraction(0)
            constraint.slack = None if point is None else as_float(right - row.at(point))
        status, found = _STATUS[self.result.status]
        stopped_with_point = self.result.status is Status.LIMIT and point is not None
        lp.assignStatus(status, pulp.LpSolutionIntegerFeasible if stopped_with_point else found)
        return int(status)

    actualResolve = actualSolve


def _problem(
    lp: pulp.LpProblem, variables: list[pulp.LpVariable], constraints: list[pulp.LpConstraint], mip: bool
) -> Problem:
    model = Builder()
    position = {
        id(v): model.variable(v.name, v.lowBound, v.upBound, integer=mip and v.cat == pulp.LpInteger) for v in variables
    }

    def terms(expression: pulp.LpAffineExpression) -> list[tuple[int, object]]:
        return [(position[id(v)], a) for v, a in expression.items()]

    for k, constraint in enumerate(constraints, 1):
        model.row(constraint.name or f"_C{k}", terms(constraint), constraint.constant, _ENDS[constraint.sense])
    return model.problem("max" if lp.sense == pulp.LpMaximize else "min", terms(lp.objective), lp.objective.constant)
