"""The three methods, behind one signature."""

from enum import StrEnum
from fractions import Fraction
from typing import Literal, TypeAlias

from ..certificate.columns import Proof, absurd
from ..certificate.dual_form import DualForm, objective_scale, objective_step
from ..certificate.steps import Optimal, Run, Unbounded
from ..model.problem import Problem
from .events import Found, Known, Solver, Work
from .simplex.algorithm_1 import algorithm_1
from .simplex.classic import classic
from .simplex.cut import SourceRule


class Method(StrEnum):
    AUTO = "auto"
    GOMORY = "gomory"
    CLASSIC = "classic"


MethodName: TypeAlias = Method | Literal["auto", "gomory", "classic"]


def _concluded(run: Run[Optimal | Unbounded]) -> Work[Proof]:
    end = yield from run
    if isinstance(end, Unbounded):
        return absurd(end.ray)
    yield Found(end.basis.ybar.solution())
    return end.basis.bound()


def paper_method(method: Method, source: SourceRule) -> Solver:
    steps = classic if method is Method.CLASSIC else algorithm_1

    def solver(form: DualForm, known: Known) -> Work[Proof]:
        return _concluded(steps(form, source))

    return solver


def scale_for(problem: Problem, method: Method) -> Fraction:
    """y_0 is the objective times this. `auto` also divides out a common factor, so that its bounds round further."""
    scale = objective_scale(problem)
    if method is Method.AUTO and (step := objective_step(problem)):
        return (1 if scale > 0 else -1) / step
    return scale
