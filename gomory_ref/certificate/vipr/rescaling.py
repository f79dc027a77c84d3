"""Steps that carry a proof about a multiple of the objective over to the objective itself.

SCIP always minimizes, and scales the objective to integers where it can. The kernel knows only the model's own.
"""

from collections.abc import Iterator
from fractions import Fraction

from ...kernel.axioms import scaled
from ...kernel.model import Model, Solution
from ...kernel.proof import EQUAL, Claim, Combination, Constraint, Fault, Improvement, Refused, Step
from ...kernel.rules import dominates, is_absurd
from ...kernel.verdict import cutoff_of, goals_of
from ...model import Problem, Sense, integer_variables
from .matching import multiple


class Rescaling:
    """The extra steps for a proof about the objective times `factor`. The step `opening` has to be line `cutoff`."""

    def __init__(self, problem: Problem, claim: Claim, factor: Fraction, cutoff: int) -> None:
        terms = tuple((j, b) for j, b in enumerate(problem.objective) if b)
        model = Model(0, integer_variables(problem), (), problem.sense is Sense.MAX, terms, problem.constant)  # no rows
        self._factor, self._cutoff_line = factor, cutoff
        integers, objective = frozenset(model.integers), tuple((j, b * factor) for j, b in model.objective)
        best = None if claim.attained is None else Solution((), claim.attained)
        self._cutoff = cutoff_of(model, integers, best)
        self._whole = all(j in integers and b.denominator == 1 for j, b in objective)
        self._goals = [
            (goal, scaled(objective, goal.sense if factor > 0 else -goal.sense, factor * goal.rhs / goal.scale))
            for goal in (() if claim.infeasible else goals_of(model, claim))
        ]
        self._proofs: list[tuple[Constraint, int]] = []

    def opening(self) -> Step:
        """What holds at every better point, in the model's terms."""
        if self._cutoff is None:
            return Constraint(EQUAL, (), 0, 1), Combination((), 1, rounded=False)
        return self._cutoff, Improvement()

    def improvement(self) -> Combination:
        """The reason that stands in for `sol`."""
        if self._cutoff is None:
            raise Refused(Fault.CUTOFF_WITHOUT_POINT)
        return multiple(self._cutoff_line, self._factor, rounded=self._whole)

    def notice(self, line: int, claimed: Constraint) -> None:
        for goal, theirs in self._goals:
            if dominates(claimed, theirs) and not is_absurd(claimed):
                self._proofs.append((goal, line))

    def closing(self) -> Iterator[Step]:
        """The goal from each line that has the bound. The kernel knows which of them rests on no assumption."""
        for goal, line in self._proofs:
            yield goal, multiple(line, 1 / self._factor)
