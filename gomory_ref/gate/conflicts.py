"""`conflict`: proposed rows and bounds become a `Conflict`, if the kernel refutes them and each one is needed."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ..answers import Status
from ..certificate.proof import Proof
from ..certificate.vipr.checking import OwnCertificate
from ..model.problem import ZERO, Problem
from ..solver.series.deletion_filter import propose_conflict
from .verdicts import judge, model_of, require


@dataclass(frozen=True, repr=False, kw_only=True)
class Conflict:
    """Rows and variables' bounds, by name, that cannot hold together at a point with the model's integrality.

    `problem` has these alone, over the model's variables and with no objective. `certificate` proves it infeasible.
    `points` has an entry for each row and then each bound: a checked point that satisfies all the other members. It is
    None for a member that a limit left untried, and then the set is not known to be `minimal`.
    """

    __module__ = "gomory_ref"

    rows: tuple[str, ...]
    bounds: tuple[str, ...]
    minimal: bool
    problem: Problem
    certificate: str
    points: tuple[tuple[int | Fraction, ...] | None, ...]

    def __repr__(self) -> str:
        return f"<Conflict: rows {list(self.rows)}, bounds {list(self.bounds)}{', not minimal' * (not self.minimal)}>"


def conflict(problem: Problem, time_limit: float | None = None) -> Conflict | None:
    """A minimal conflict of an infeasible model, or None for a feasible one.

    A time limit or Ctrl-C gives the set so far, or raises if the model is not yet known to be infeasible.
    """
    found = propose_conflict(problem, time_limit)
    if isinstance(found, Proof):
        require(judge(model_of(problem), found).solution is not None, "the model has a point")
        return None
    rows = tuple(row for k, row in enumerate(problem.rows) if k in found.rows)
    bounded = {j: name for j, name in enumerate(problem.names) if j in found.bounds}
    bounds = tuple(ends if j in bounded else (None, None) for j, ends in enumerate(problem.bounds))
    members = replace(problem, objective=(ZERO,) * len(bounds), constant=ZERO, rows=rows, bounds=bounds)
    model = model_of(members)
    require(judge(model, OwnCertificate(members, found.certificate)).status is Status.INFEASIBLE, "they conflict")
    places = [*range(model.size, len(model.rows)), *bounded]
    others = (replace(model, rows=model.rows[:place] + model.rows[place + 1 :]) for place in places)
    points = tuple(judge(rest, proof).solution for rest, proof in zip(others, found.points, strict=True))
    return Conflict(
        rows=tuple(row.name for row in rows),
        bounds=tuple(bounded.values()),
        minimal=None not in points,
        problem=members,
        certificate=found.certificate,
        points=points,
    )
