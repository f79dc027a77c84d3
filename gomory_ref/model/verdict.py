"""The way into the kernel and out of it: a `Problem` as the kernel's model, and its verdict as a `Verdict`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from fractions import Fraction

from ..kernel import model as kernel
from ..kernel.proof import Claim, Step, Vector
from ..kernel.verdict import verify
from .numerals import show
from .problem import Problem, Sense, bound_rows, integer_variables


class Status(StrEnum):
    __module__ = "gomory_ref"

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    LIMIT = "limit"


@dataclass(frozen=True, repr=False)
class Verdict:
    """What an accepted certificate shows, in the model's own sense and scale.

    `objective` is the value of `solution`, and no point is better than `bound`. The status `limit` stands for any
    certificate that leaves a gap between the two. In `solution` an integer variable has an `int`, and a continuous
    one a `Fraction`.

    For a trace, `checks` tells how often each theorem was checked in the replay, and `from_steps` whether the steps
    themselves gave the answer, and not a certificate in the last line. Neither counts when verdicts are compared.
    """

    __module__ = "gomory_ref"

    status: Status
    objective: Fraction | None = None
    bound: Fraction | None = None
    solution: tuple[int | Fraction, ...] | None = None
    ray: tuple[int, ...] | None = None
    checks: Mapping[str, int] = field(default_factory=dict, compare=False)
    from_steps: bool = field(default=False, compare=False)

    def __setstate__(self, state: dict[str, object] | list[object]) -> None:
        if isinstance(state, list):  # older pickles list the first five fields
            state = {each.name: value for each, value in zip(fields(self), [*state, {}, False], strict=True)}
        vars(self).update(state)

    def __repr__(self) -> str:
        return f"<Verdict: {summary(self.status, self.objective, self.bound)}>"


def summary(status: Status, objective: Fraction | None, bound: Fraction | None) -> str:
    ends = [("objective", objective), ("bound", None if status is Status.OPTIMAL else bound)]
    return ", ".join([status, *(f"{key} {show(x)}" for key, x in ends if x is not None)])


def model_of(problem: Problem) -> kernel.Model:
    """The bounds come first, and then the rows."""
    return kernel.Model(
        size=len(problem.names),
        integers=integer_variables(problem),
        rows=tuple(kernel.Row(row.terms, row.lower, row.upper) for row in (*bound_rows(problem), *problem.rows)),
        maximize=problem.sense is Sense.MAX,
        objective=tuple((j, b) for j, b in enumerate(problem.objective) if b),
        constant=problem.constant,
    )


def judge(
    model: kernel.Model, claim: Claim, points: Iterable[Vector], rays: Iterable[Vector], steps: Iterable[Step]
) -> Verdict:
    """What the proof shows. Raises the kernel's `Refused` if it is wrong."""
    match verify(model, claim, points, rays, steps):
        case kernel.Infeasible():
            return Verdict(Status.INFEASIBLE)
        case kernel.Optimal(best):
            return Verdict(Status.OPTIMAL, best.value, best.value, _point(model, best))
        case kernel.Unbounded(start, ray):
            return Verdict(Status.UNBOUNDED, solution=_point(model, start), ray=ray)
        case kernel.Gap(known, bound):
            if known is None:
                return Verdict(Status.LIMIT, bound=bound)
            return Verdict(Status.LIMIT, known.value, bound, _point(model, known))


def without_helpers(verdict: Verdict, as_written: Problem, problem: Problem) -> Verdict:
    """A verdict on a file's model as it was written holds for the problem that `read` folded it into."""
    position = {name: j for j, name in enumerate(as_written.names)}
    kept, point, ray = [position[name] for name in problem.names], verdict.solution, verdict.ray
    return replace(verdict, solution=point and tuple(point[j] for j in kept), ray=ray and tuple(ray[j] for j in kept))


def _point(model: kernel.Model, solution: kernel.Solution) -> tuple[int | Fraction, ...]:
    integers = set(model.integers)
    return tuple(y.numerator if j in integers else y for j, y in enumerate(solution.point))
