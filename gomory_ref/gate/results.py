"""`solve`: a proposed certificate becomes a `Result`."""

import os
from collections import deque
from collections.abc import Callable
from fractions import Fraction

from ..answers import Result, Status
from ..errors import InternalError
from ..kernel.axioms import sides
from ..kernel.model import Model
from ..kernel.proof import Combination, Reason
from ..model.hints import Coefficients
from ..model.problem import ZERO, Problem
from ..progress import Progress
from ..solver.options import MethodName, Options, checked_options, for_solve
from ..solver.proposals import Proposal, proposed, searched
from .verdicts import judge, model_of, require


def solve(
    problem: Problem,
    method: MethodName = "auto",
    time_limit: float | None = None,
    *,
    cut_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    trace: str | os.PathLike[str] | None = None,
    start: Coefficients | None = None,
    guide: bool = True,
    theorems: bool = False,
    gap: float | Fraction | None = None,
) -> Result:
    """Solve a model exactly, and return the answer that the checker reads from its certificate.

    A limit in seconds or cuts, a relative `gap`, or Ctrl-C, gives the status ``limit`` with the best point and bound.
    `progress` is called now and then, and at the end. `trace` is a file for the steps, and `start` a feasible point.
    Without `guide`, `auto` takes no advice from HiGHS. With `theorems`, the result keeps the records of this run.
    """
    options = checked_options(problem, method, time_limit, cut_limit, progress, start)
    return answer(problem, for_solve(options, trace, guide, theorems, gap))


def answer(problem: Problem, options: Options) -> Result:
    with searched(problem, options) as run:
        try:
            return result_of(problem, proposed(run))
        except KeyboardInterrupt:
            return result_of(problem, proposed(run, interrupted=True))


def result_of(problem: Problem, proposal: Proposal) -> Result:
    model, reasons = model_of(problem), deque[Reason](maxlen=2)
    verdict = judge(model, proposal.proof, reasons)
    weights = None if model.integers else _weights(model, verdict.status, list(reasons))
    on_bounds, on_rows = (None, None) if weights is None else (weights[: model.size], weights[model.size :])
    return Result(
        status=verdict.status,
        objective=verdict.objective,
        solution=verdict.solution,
        bound=verdict.bound,
        ray=verdict.ray,
        duals=on_rows if verdict.status is Status.OPTIMAL else None,
        reduced_costs=on_bounds if verdict.status is Status.OPTIMAL else None,
        farkas=on_rows if verdict.status is Status.INFEASIBLE else None,
        names=problem.names,
        limit=proposal.limit if verdict.status is Status.LIMIT else None,
        **proposal.account,
    )


def _weights(model: Model, status: Status, reasons: list[Reason]) -> tuple[Fraction, ...] | None:
    """The multipliers of a linear program's bounds and rows. They are those of the one sum that is its proof.

    So the kernel has checked their signs, and that they add up to the objective at its optimum or to a contradiction.
    One multiplier cannot take both sides of a row, so there are none if the sides of a row cross.
    """
    if status is Status.OPTIMAL and not model.objective:
        return (ZERO,) * len(model.rows)
    crossed = any(r.lower is not None and r.upper is not None and r.lower > r.upper for r in model.rows[model.size :])
    if crossed or status not in (Status.OPTIMAL, Status.INFEASIBLE):
        return None
    match reasons:
        case [Combination(terms, denominator, rounded=False)]:
            axioms = [(k, end) for k, row in enumerate(model.rows) for _, end in sides(row.lower, row.upper)]
            require(status is Status.OPTIMAL or sum(w * axioms[k][1] for k, w in terms) < 0, "the sum is 0 <= -1")
            weights = [0] * len(model.rows)
            for k, w in terms:
                weights[axioms[k][0]] += w
            return tuple(Fraction(w, denominator) if w else ZERO for w in weights)
    raise InternalError("the proof of a linear program is not one sum")
