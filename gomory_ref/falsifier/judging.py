"""Judge one run of a version: each theorem on each of its steps, its answer, and its ending."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import takewhile

from .. import assertions, theorems
from ..answers import Status
from ..gate.results import solve
from ..gate.ties import optima
from ..model import Problem, show, violations
from ..model.formats.lp_writer import headed_lp
from ..reference import Cut, Optimal, Pivot, Start, Step, dot, dual_solution, source
from ..theorems import Theorem
from .models import Model
from .version import End, Failed, Returned, Silent

Point = Sequence[int | Fraction]

ANSWER, ENDING = "answer", "ending"
MANY_CUTS, FEW_CUTS = 25, 3  # a run with many is a finding only if a theorem has failed, and Algorithm 1 needs few


@dataclass(frozen=True, repr=False)
class Counterexample:
    """A model on which a theorem fails, with the `record` that does not hold.

    `theorem` is the record's name. It may also be "answer" or "ending", and then there is no record. `wrong` is true if
    the version gave a wrong answer or cannot give one, and false if only the paper's proof does not apply to it.
    An optimum that is not the lexicographically greatest is of the second kind.
    """

    __module__ = "gomory_ref.testing"

    theorem: str
    problem: Problem
    record: Theorem | None
    reason: str
    wrong: bool

    @property
    def lp(self) -> str:
        """The model as an LP file, headed by what went wrong."""
        return headed_lp(self.problem, f"{self.theorem}: {self.reason}")

    def __repr__(self) -> str:
        return f"<Counterexample: {self.theorem}, {self.reason}>"


class Trial:
    """One run. `found` has the first failure of each theorem, and `checked` counts the checks by name."""

    def __init__(self, model: Model) -> None:
        self.problem = model.problem()
        self.found: dict[str, Counterexample] = {}
        self.checked: Counter[str] = Counter()
        self._cuts = 0
        self._last_cut: Cut | None = None
        self._steps: list[Step] = []

    def _refute(self, theorem: str, reason: str, record: Theorem | None = None, *, wrong: bool = False) -> None:
        self.found.setdefault(theorem, Counterexample(theorem, self.problem, record, reason, wrong))

    def step(self, step: Step) -> None:
        self._cuts += isinstance(step, Cut)
        if theorems.Inverse.name in self.found:  # ybar comes from H, so no later record would mean anything
            return
        try:
            records = self._records(step)
            self._steps.append(step)
        except (IndexError, ValueError):
            self._refute(theorems.Inverse.name, f"a {type(step).__name__} has a vector or an index that does not fit")
            return
        for record in sorted(records, key=lambda record: not isinstance(record, theorems.Inverse)):
            if record.name not in self.found and theorems.Inverse.name not in self.found:
                self.checked[record.name] += 1
                if fault := record.fault():
                    self._refute(record.name, fault, record)

    def _records(self, step: Step) -> Sequence[Theorem]:
        """The records of a step. A cut's r, and its ties to other steps, are worked out and not believed."""
        earlier = self._last_cut
        if isinstance(step, Optimal) or (isinstance(step, Pivot) and step.after is None):
            self._last_cut = None
        if isinstance(step, Cut):
            self._last_cut, before = step, dual_solution(earlier.P, earlier.basis) if earlier else []
            first = source(before)
            made = assertions.records(replace(step, previous=None if first is None else (first, before)))
            return [_for_its_own_r(record, step) for record in made]
        if isinstance(step, Pivot) and earlier and (step.basis, step.P[step.j]) == (earlier.basis, earlier.column):
            entered = step.after is None or step.j in step.after.beta
            made = assertions.records(replace(step, source=earlier.i if entered else None))
            return [_for_its_own_r(record, earlier) for record in made]
        return assertions.records(step)

    def end(self, end: End, seconds: float) -> None:
        """Judge the end of the run, within so many seconds."""
        if isinstance(end, Returned):
            self.checked.update([ANSWER, ENDING])
            self._judge_answer(end.answer, next(optima(self.problem, seconds), None))
        elif isinstance(end, Failed):
            self._refute(ENDING, f"it {end.how}", wrong=True)
        elif isinstance(end, Silent):  # on a hard model, a version that shows no steps may just be at work
            if self._our_cuts(MANY_CUTS, seconds) is not None:
                self._refute(ENDING, f"it hangs: it shows no step for {end.seconds:.2g} s", wrong=True)
        elif (times := _repeats(self._steps)) > 3:
            self._refute(ENDING, f"it cycles: it has made the same step {times} times", wrong=True)
        elif self.found and self._cuts >= MANY_CUTS and (ours := self._our_cuts(FEW_CUTS, seconds)) is not None:
            self._refute(ENDING, f"it has not ended after {self._cuts} cuts, where Algorithm 1 needs {ours}")

    def _our_cuts(self, most: int, seconds: float) -> int | None:
        """The cuts that Algorithm 1 needs, or None if that is more than `most`."""
        ours = solve(self.problem, "gomory", seconds, cut_limit=most)
        return None if ours.status is Status.LIMIT else ours.cuts

    def _judge_answer(self, answer: tuple[Fraction, ...] | str | None, right: Point | None) -> None:
        if answer == right:
            return
        problem = self.problem
        given = "it finds no integer point" if answer is None else f"it returns {_shown(answer)}"
        truth = "there is no integer point" if right is None else f"the greatest optimum is {_shown(right)}"
        if not isinstance(answer, tuple) or len(answer) != len(problem.names):
            self._refute(ANSWER, f"{given}, but {truth}", wrong=True)
        elif right is None or any(y % 1 for y in answer) or any(violations(problem, answer)):
            self._refute(ANSWER, f"{given}, which is no integer point of the model; {truth}", wrong=True)
        elif (value := problem.value(answer)) < (best := problem.value(right)):
            better = f"{_shown(right)} has {show(best)}"
            self._refute(ANSWER, f"{given} with the value {show(value)}, but {better}", wrong=True)
        else:
            self._refute(ANSWER, f"{given}, which is optimal, but {truth}")


def _for_its_own_r(record: Theorem, cut: Cut) -> Theorem:
    """A record about a cut, with the weights that do give that cut. assertions.py takes them to be the minimal ones."""
    if not isinstance(record, theorems.Validity | theorems.Dominance | theorems.FirstPivot):
        return record
    H = cut.basis.H
    w = tuple(dot(row, cut.column.a) for row in H)
    if isinstance(record, theorems.Validity):
        return replace(record, w=w)
    r = [w_k - row[cut.i] for w_k, row in zip(w, H, strict=True)]
    if any(r_k.denominator != 1 for r_k in r):  # the cut is not of the paper's form, for any r
        return record
    if isinstance(record, theorems.Dominance):
        return replace(record, r=tuple(map(int, r)))
    return replace(record, r_l=int(r[list(map(tuple, H)).index(record.H_l)]))


def _repeats(steps: Sequence[Step]) -> int:
    """How often the last step was made. Since the latest Start, it is the same step with more copies of a column."""

    def without_copies(step: Step) -> object:
        columns = assertions.inequalities(step.P)
        entering = columns[step.j] if isinstance(step, Pivot) else None
        return type(step), set(columns), [columns[j] for j in step.basis.beta], entering

    recent = [without_copies(step) for step in takewhile(lambda step: not isinstance(step, Start), reversed(steps))]
    return max(steps.count(steps[-1]), recent.count(without_copies(steps[-1]))) if steps else 0


def _shown(answer: Point | str) -> str:
    return answer if isinstance(answer, str) else f"({', '.join(map(show, answer))})"
