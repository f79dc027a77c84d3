"""A campaign: a solver is tried on many models, and its first hard fault is shrunk and reported."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from random import Random

from ...answers import Status
from ...errors import InputError
from ...model import Problem, Sense, show
from ...model.queries import negated
from ...output import command_line, summary
from ..finding import Finding
from ..models import maker
from .command import Command
from .faults import Fault, Outcome, Solver, in_words, trial, true_answer
from .shrinking import shrinking

Map = Callable[[Callable[[Problem], Outcome], list[Problem]], Iterable[Outcome]]

_IN_TURN = ("structured",) * 14 + ("small", "degenerate", "infeasible", "open", "mixed", "near-miss")
_FIRST_BATCH, _LARGEST_BATCH = 50, 5000


def generated(command: Command, count: int, seed: int, kinds: Sequence[str] | None = None) -> Iterator[Problem]:
    """Seeded models. A command that reads MPS gets only minima, since not every solver takes the sense from there."""
    kinds = kinds or _IN_TURN
    for number in range(count):
        problem = maker(kinds[number % len(kinds)])(Random(f"{seed} {number}").randint)
        yield negated(problem) if command.uses("{mps}") and problem.sense is Sense.MAX else problem


@dataclass
class Campaign:
    """The state of a search. `fault` is the best finding so far, and `tell` is given a line of progress."""

    solver: Solver
    tell: Callable[[str], None] = lambda _: None
    fault: Fault | None = None
    models: int = 0
    answers: int = 0
    undecided: int = 0
    is_finished: bool = False

    def search(self, models: Iterable[Problem], map_: Map = map) -> None:
        """Try the models, up to a hard fault. Failing that, the first other fault is kept."""
        for outcome in self._outcomes(iter(models), map_):
            if not self.models and isinstance(self.solver, Command) and isinstance(outcome, Fault):
                self.solver.require_a_run(outcome.variety)
            self.models += 1
            self.answers += outcome is not None
            self.undecided += outcome is Finding.UNDECIDED
            if isinstance(outcome, Fault) and (self.fault is None or outcome.hard):
                self.fault = outcome
                if outcome.hard:
                    return
            self.tell(f"models {self.models:,}")
        if not self.answers:
            raise InputError(f"the solver gave no answer on {'any' if self.models > 1 else 'the'} model")

    def _outcomes(self, models: Iterator[Problem], map_: Map) -> Iterator[Outcome]:
        """The outcomes in the order of the models. These go out in growing batches, as the search may end early."""
        while batch := list(islice(models, min(_FIRST_BATCH + self.models, _LARGEST_BATCH))):
            yield from map_(partial(trial, self.solver), batch)

    def shrink(self) -> None:
        for fault in shrinking(self.solver, self.fault) if self.fault else ():
            self.fault = fault
            self.tell(f"shrinking: {summary(fault.problem)}")
        if self.fault is not None and self.fault.truth is None:
            self.fault = replace(self.fault, truth=true_answer(self.fault.problem))
        self.is_finished = True

    def report(self, fault: Fault) -> str:
        """What a tracker needs besides the model: the solver's claim, the truth, the evidence and the command."""
        problem, audit, truth = fault.problem, fault.audit, fault.truth
        lines = [fault.said] if audit is None else [fault.said, f"But {audit.reason}."]
        if audit is not None and audit.point is not None:
            lines.append(f"That point is {in_words(problem, audit.point)}.")
        if truth is not None and truth.status is not Status.LIMIT:
            value = "" if truth.objective is None else f", with the value {show(truth.objective)}"
            point = "" if truth.solution is None else f", at {in_words(problem, truth.solution)}"
            ray = "" if truth.ray is None else f", along the ray {in_words(problem, truth.ray)}"
            lines.append(f"The true answer is {truth.status}{value}{point}{ray}.")
        lines.append(f"The fault is {'hard' if fault.hard else 'not hard'}: {fault.kind}.")
        if fault.excuse:
            lines.append(f"It may be no bug, since {fault.excuse}.")
        if isinstance(self.solver, Command):
            lines.append(f"The command, with this file as the model: {command_line(*self.solver.words)}")
        if not self.is_finished:
            lines.append("Shrinking was interrupted, so a smaller model may show this too.")
        if audit is not None and audit.point is None and audit.row is None and audit.certificate:
            lines.append("\n| ".join(["The proof, in VIPR format:", *audit.certificate.splitlines()]))
        return "\n".join(lines)
