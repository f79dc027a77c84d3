"""The search: run a version on the models that an engine proposes, and shrink each one on which something fails."""

import math
import pickle
import time
from collections import Counter
from collections.abc import Callable, Generator
from contextlib import closing
from enum import StrEnum, auto
from importlib.util import find_spec
from itertools import count
from multiprocessing.connection import Connection
from typing import cast, get_args

from ..assertions import Record
from ..errors import InputError, InternalError, LimitReached, quote
from ..model import exact
from ..output import as_float
from ..reference import Step
from .judging import ANSWER, ENDING, Counterexample, Trial
from .models import Model, smaller
from .version import End, Failed, Rules, Silent, Stop, Version
from .worker import Worker

LINES = (*dict.fromkeys(str(kind.name) for kind in get_args(Record)), ANSWER, ENDING)

MOST_STEPS = 120  # of one run
MOST_BYTES = 50_000  # of one step. Longer numbers would take too long to check
PATIENCE = 10.0  # seconds without a step, after which a version counts as hung. A step takes about a millisecond
SHORT_PATIENCE = 1.0  # once it has hung
ENGINE_PATIENCE = 8.0  # seconds without a model
FURTHER_MODELS = 60  # that are tried once the version is known to be wrong
SHRINKING_TRIES = 1500  # from one model


class Engine(StrEnum):
    HYPOTHESIS = auto()
    CROSSHAIR = auto()


class Search:
    """A search, and what it has found so far. `checked` counts the checks of each line, in the runs on `models`."""

    def __init__(self, rules: Rules, engine: str, time_limit: float, seed: int, examples: int | None = None) -> None:
        if engine not in list(Engine):
            raise InputError(f"engine: expected {' or '.join(Engine)}, found {quote(str(engine))}")
        if find_spec(engine) is None:
            raise InputError(f'the engine {engine} is not installed; pip install "gomory-ref[testing]" adds it')
        seconds = min(as_float(exact(time_limit, "time limit")), 1e6)
        if seconds <= 0:
            raise InputError("expected a positive time limit")
        if not isinstance(seed, int):
            raise InputError("seed: expected an integer")
        if examples is not None and (not isinstance(examples, int) or examples < 1):
            raise InputError("examples: expected a positive integer")
        self._examples = examples or math.inf
        self.rules, self.engine, self.seed = rules, Engine(engine), seed
        self._deadline = time.monotonic() + max(0.95 * seconds, seconds - 1.5)  # to start and to report take time too
        self._patience = min(PATIENCE, max(seconds / 4, 0.5))
        self._worker = Worker(rules, _run_each, self._deadline, lambda: self._tick())
        self._tick: Callable[[], object] = lambda: None
        self._has_hung = False
        self._best: dict[str, tuple[Model, Counterexample]] = {}
        self._tried: set[Model] = set()
        self.edited: list[str] = []
        self.models: list[Model] = []
        self.checked: Counter[str] = Counter()
        self.interrupted = False

    @property
    def found(self) -> tuple[Counterexample, ...]:
        """The smallest counterexample for each line, in the paper's order."""
        return tuple(self._best[line][1] for line in LINES if line in self._best)

    def run(self, tick: Callable[[], object] = lambda: None) -> "Search":
        """Search until a limit, or until soon after the version is shown to be wrong. Ctrl-C ends it too.

        `tick` is called after each model, and during a wait.
        """
        left, self._tick = self._examples, tick
        with closing(self._worker), closing(self._proposed()) as proposed:
            self.edited = self._worker.start()
            try:
                for model in filter(self._is_new, proposed):
                    self._shrink(self._try(model))
                    left -= 1
                    if any(each.wrong for each in self.found):
                        left = min(left, 0 if self._has_hung else FURTHER_MODELS)
                    if not left:
                        break
            except KeyboardInterrupt:
                self.interrupted = True
            except LimitReached:
                if not self.models:
                    raise
        return self

    def _proposed(self) -> Generator[Model, None, None]:
        """The engine has a process of its own, which is started afresh if the version ends it or makes it hang."""
        if self.engine is Engine.HYPOTHESIS:
            from .sampled import explore
        else:
            from .symbolic import explore

        with closing(Worker(self.rules, explore, self._deadline, self._tick)) as explorer:
            for attempt in count():
                explorer.send(self.seed * 10**6 + attempt)
                if isinstance(message := explorer.receive(ENGINE_PATIENCE), Failed):
                    raise InternalError(f"the engine {self.engine} {message.how}")
                while isinstance(message, Model):
                    yield message
                    message = explorer.receive(ENGINE_PATIENCE)
                explorer.close()

    def _is_new(self, model: Model) -> bool:
        """Whether a model is yet to be tried, and is within the paper's assumptions."""
        return model not in self._tried and model.meets_the_assumptions()

    def _try(self, model: Model) -> list[str]:
        """Run the version on a model, and return the lines for which it is the best counterexample so far."""
        self._tried.add(model)
        trial, patience = Trial(model), min(self._patience, SHORT_PATIENCE) if self._has_hung else self._patience
        self._worker.send(model)
        try:
            while isinstance(message := self._worker.receive(patience), Step):
                trial.step(message)
            trial.end(cast(End, message), max(self._deadline - time.monotonic(), 0))
            self.models.append(model)
            self._has_hung |= isinstance(message, Silent) and ENDING in trial.found
        finally:
            self.checked += trial.checked
            better = [line for line, new in trial.found.items() if self._improves(line, model, new)]
            self._best.update({line: (model, trial.found[line]) for line in better})
        self._tick()
        return better

    def _improves(self, line: str, model: Model, new: Counterexample) -> bool:
        if line not in self._best:
            return True
        old_model, old = self._best[line]
        return (not new.wrong, model.size()) < (not old.wrong, old_model.size())

    def _shrink(self, lines: list[str]) -> None:
        """Go on to smaller counterexamples for these lines in turn, and for any other that gains one on the way."""
        last_try = len(self._tried) + SHRINKING_TRIES
        while lines and len(self._tried) < last_try:
            line = lines.pop(0)
            for model in filter(self._is_new, smaller(self._best[line][0])):
                better = self._try(model)
                lines += [each for each in better if each not in lines]
                if line in better:
                    break


def _run_each(version: Version, pipe: Connection) -> None:
    def send(step: Step) -> None:
        if len(message := pickle.dumps(step)) > MOST_BYTES:
            raise Stop
        pipe.send_bytes(message)

    while True:
        pipe.send(version.run(pipe.recv(), send, MOST_STEPS))
