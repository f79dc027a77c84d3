"""The answers that a caller gets. Only gate/ makes them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from .progress import Limit
from .theorems import Theorem


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    LIMIT = "limit"


@dataclass(frozen=True, repr=False)
class Verdict:
    """What an accepted certificate, trace or list of records shows, in the model's own sense and scale.

    `objective` is the value of `solution`, and no point is better than `bound`. The status `limit` means a gap between
    the two. `checks` and `from_steps` describe the steps of a run, and `lexicographic` is true if they show that
    `solution` is the lexicographically greatest optimum. These three do not count when verdicts are compared.
    """

    status: Status
    objective: Fraction | None = None
    bound: Fraction | None = None
    solution: tuple[int | Fraction, ...] | None = None
    ray: tuple[int, ...] | None = None
    checks: Mapping[str, int] = field(default_factory=dict, compare=False)
    from_steps: bool = field(default=False, compare=False)
    lexicographic: bool = field(default=False, compare=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """The answer of a solve: the `Verdict` on its `certificate`, and an account of the work, from `limit` on.

    An unbounded model has a `solution` and a `ray`, but no `objective`. A model with no integer variable has `duals` by
    row and `reduced_costs` by variable if it is optimal, and `farkas` by row if it is infeasible.
    """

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
