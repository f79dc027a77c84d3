"""What `solve` reports: at the end, and on the way."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from .model.problem import Problem
from .model.verdict import Status, summary
from .theorems import Theorem


class Limit(StrEnum):
    __module__ = "gomory_ref"

    TIME = "time"
    CUTS = "cuts"
    WORK = "work"  # only in the runs that milp and audit make
    INTERRUPT = "interrupt"


class Phase(StrEnum):
    __module__ = "gomory_ref"

    SEARCH = "search"
    WRITE = "write"
    CHECK = "check"
    DONE = "done"


@dataclass(frozen=True, slots=True)
class Progress:
    """The best bound and value so far, in the model's own sense and scale. They have not been through the checker.

    After the search, `lines` tells how many derivations of the proof this phase has got through.
    """

    __module__ = "gomory_ref"

    bound: Fraction | None
    objective: Fraction | None
    cuts: int
    nodes: int
    seconds: float
    phase: Phase = Phase.SEARCH
    lines: int = 0


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """The answer is what the checker read from `certificate`, not what the solver said.

    `objective` is the value of `solution`, and no point is better than `bound`. An unbounded model has neither: it has
    `solution` and `ray`. `limit` tells what stopped a run early, and `checks` how often each theorem was checked.
    `guided` tells whether HiGHS gave advice. `theorems` has the records of those checks, if they were asked for.
    In `solution` an integer variable has an `int`, and a continuous one a `Fraction`.

    A model with no integer variable also has `duals` by row and `reduced_costs` by variable if it is optimal, and
    `farkas` by row if it is infeasible. They are the multipliers in the one derivation of its certificate.
    """

    __module__ = "gomory_ref"

    status: Status
    objective: Fraction | None
    solution: tuple[int | Fraction, ...] | None
    bound: Fraction | None
    ray: tuple[int, ...] | None
    names: tuple[str, ...]
    certificate: str
    limit: Limit | None
    cuts: int
    pivots: int
    nodes: int
    checks: Mapping[str, int] = field(hash=False)
    guided: bool = False
    theorems: tuple[Theorem, ...] | None = None
    duals: tuple[Fraction, ...] | None = None
    reduced_costs: tuple[Fraction, ...] | None = None
    farkas: tuple[Fraction, ...] | None = None

    @property
    def values(self) -> dict[str, int | Fraction] | None:
        """The solution by variable name."""
        return None if self.solution is None else dict(zip(self.names, self.solution, strict=True))

    def __repr__(self) -> str:
        return f"<Result: {summary(self.status, self.objective, self.bound)}>"

    def _repr_html_(self) -> str:
        from .teach.notebook import result_html  # only a notebook calls this

        return result_html(self)


def multipliers(problem: Problem, result: Result) -> dict[str, dict[str, Fraction]]:
    """Those of `duals`, `reduced_costs` and `farkas` that a result has, by name. Namesakes are told apart by number."""
    uses = Counter(row.name for row in problem.rows)
    rows = [row.name if uses[row.name] == 1 else f"{row.name}#{k}" for k, row in enumerate(problem.rows, 1)]
    kinds = {
        "duals": (rows, result.duals),
        "reduced_costs": (result.names, result.reduced_costs),
        "farkas": (rows, result.farkas),
    }
    return {kind: dict(zip(names, by, strict=True)) for kind, (names, by) in kinds.items() if by is not None}


def as_dict(problem: Problem, result: Result) -> dict[str, object]:
    """What ``solve --json`` prints."""
    return {
        "status": result.status,
        "objective": result.objective,
        "bound": result.bound,
        "solution": result.values,
        "ray": None if result.ray is None else dict(zip(result.names, result.ray, strict=True)),
        "limit": result.limit,
        "cuts": result.cuts,
        "pivots": result.pivots,
        "nodes": result.nodes,
        "checks": result.checks,
        **({"guided": True} if result.guided else {}),
        **multipliers(problem, result),
    }
