"""The four methods. `gomory`, `classic` and `reference` are in simplex/, and `auto` is in auto.py."""

from enum import StrEnum
from fractions import Fraction

from ..model import Problem
from ..sparse import Conclusion, DualForm, Infeasible, contradiction, objective_scale, objective_step
from .events import Found, Report, Work
from .simplex.cut import SourceRule


class Method(StrEnum):
    AUTO = "auto"
    GOMORY = "gomory"
    CLASSIC = "classic"
    REFERENCE = "reference"


def by_cutting_planes(method: Method, source: SourceRule, report: Report, form: DualForm) -> Work[Conclusion]:
    """Any method but `auto`. The reference is not a generator, so it hands each step to `report` itself."""
    if method is Method.REFERENCE:
        from .simplex.proved import run_reference

        end = run_reference(form, report)
    else:
        from .simplex.algorithm_1 import algorithm_1
        from .simplex.classic import classic

        end = yield from (classic if method is Method.CLASSIC else algorithm_1)(form, source)
    if isinstance(end, Infeasible):
        return contradiction(end.ray)
    yield Found(end.basis.ybar.solution())
    return end.basis.bound()


def scale_for(problem: Problem, method: Method) -> Fraction:
    """The factor from the objective to y_0. `auto` divides out a common factor, so that its bounds round further."""
    scale = objective_scale(problem)
    if method is Method.AUTO and (step := objective_step(problem)):
        return (1 if scale > 0 else -1) / step
    return scale
