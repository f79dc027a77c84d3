"""The settings of one run, and the checks on the arguments that they come from."""

import math
import os
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from fractions import Fraction
from numbers import Integral
from typing import Literal

from ..errors import InputError, listing, quote
from ..model import Coefficients, Problem, as_point, exact, integer_variables, require_problem, require_pure, violations
from ..progress import Progress
from ..sparse import Claim, Solution, objective_scale, objective_step
from .events import Event
from .reduction.stages import Stage
from .simplex.cut import SourceRule


class Method(StrEnum):
    AUTO = "auto"
    GOMORY = "gomory"
    CLASSIC = "classic"
    REFERENCE = "reference"


MethodName = Method | Literal["auto", "gomory", "classic", "reference"]
Observer = Callable[[Stage | Event, Sequence[Claim]], None]  # sees each event, and the claims checked on it
Enough = Callable[[Solution], bool]  # whether a point already answers the caller's question


@dataclass(frozen=True, slots=True)
class Options:
    method: Method
    time_limit: float | None = None
    cut_limit: int | None = None
    progress: Callable[[Progress], object] | None = None
    point: Solution | None = None  # a feasible one, to start from
    gap: Fraction = Fraction(0)  # the share of the best value's size by which the bound may exceed it
    node_limit: int | None = None
    enough: Enough | None = None
    guide: bool = True
    presolve: bool = True
    source: SourceRule | None = None  # in place of the least fractional index
    theorems: bool = False  # whether to keep the records
    observe: Observer | None = None
    trace: str | os.PathLike[str] | None = None  # a file for the steps, whose writer then is the observer
    doubt_floats: bool = False  # whether to warn of an answer that turns on rounding errors
    raise_interrupt: bool = False  # whether Ctrl-C is raised, for a caller in a loop of solves, and is not a limit
    began: float = field(default_factory=time.monotonic)  # the time limit counts from then


def checked_options(
    problem: Problem,
    method: str,
    time_limit: float | None = None,
    cut_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    start: Coefficients | None = None,
) -> Options:
    require_problem(problem)
    if method not in list(Method):
        raise InputError(f"method: expected {', '.join(Method)}, found {quote(str(method))}")
    if method != Method.AUTO:
        require_pure(problem, f"the method {method}")
    seconds = _seconds(time_limit)
    if cut_limit is not None and (not isinstance(cut_limit, int | Integral) or cut_limit < 0):
        raise InputError("cut limit: must be an integer that is not negative")
    if progress is not None and not callable(progress):
        raise InputError("progress: expected a function")
    return Options(Method(method), seconds, cut_limit, progress, None if start is None else _start(problem, start))


def for_solve(
    options: Options, trace: str | os.PathLike[str] | None, guide: bool, theorems: bool, gap: float | Fraction | None
) -> Options:
    """The options with the further arguments of `solve`."""
    for name, flag in (("guide", guide), ("theorems", theorems)):
        if not isinstance(flag, bool):
            raise InputError(f"{name}: expected True or False")
    if (share := exact(0 if gap is None else gap, "gap")) < 0:
        raise InputError("gap: must not be negative")
    return replace(options, trace=trace, guide=guide, theorems=theorems, gap=share, doubt_floats=True)


def scale_for(problem: Problem, method: Method) -> Fraction:
    """The factor from the objective to y_0. `auto` divides out a common factor, so that its bounds round further."""
    scale = objective_scale(problem)
    if method is Method.AUTO and (step := objective_step(problem)):
        return (1 if scale > 0 else -1) / step
    return scale


def _seconds(time_limit: float | None) -> float | None:
    if time_limit is None or time_limit == math.inf:
        return None
    seconds = exact(time_limit, "time limit")
    if seconds < 0:
        raise InputError("time limit: must not be negative")
    return float(seconds) if seconds < 10**12 else None


def _start(problem: Problem, start: Coefficients) -> Solution:
    point = as_point(problem, start, "start")
    for j in integer_variables(problem):
        if point[j].denominator != 1:
            raise InputError(f"start: the point is not integer in {quote(problem.names[j])}")
    for row, _ in violations(problem, point):
        given = {str(key) for key in start} if isinstance(start, Mapping) else set(problem.names)
        missing = [name for j, name in enumerate(problem.names) if name not in given and str(j) not in given]
        cause = f"it leaves out {listing(missing)}, and with 0 for what is missing, " if missing else ""
        raise InputError(f"start: {cause}the point violates {quote(row.name)}")
    return tuple(y.numerator if y.denominator == 1 else y for y in point)
