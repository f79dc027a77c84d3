"""A process in which a version runs. So it cannot touch our checks, and can be ended whatever it does."""

import math
import multiprocessing
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import TypeAlias

from ..errors import InputError, LimitReached
from .version import Failed, Rules, Version

Job: TypeAlias = Callable[[Version, Connection], None]  # what the process does once it has loaded the version


class Worker:
    """One process at a time. After `close`, the next message starts another."""

    def __init__(self, rules: Rules, job: Job, deadline: float) -> None:
        self._rules, self._job, self._deadline = rules, job, deadline
        self._process: multiprocessing.process.BaseProcess | None = None

    def start(self) -> list[str]:
        """Load the version, and name the functions that it edits. A fork can take rules that do not pickle."""
        can_fork = "fork" in multiprocessing.get_all_start_methods()
        context = multiprocessing.get_context("fork") if can_fork else multiprocessing.get_context("spawn")
        self._pipe, other = context.Pipe()
        seconds = self._deadline - time.monotonic()
        process = context.Process(target=_serve, args=(self._rules, self._job, other, seconds), daemon=True)
        try:
            process.start()
        except (pickle.PicklingError, AttributeError, TypeError):
            raise InputError("on this system the rules go to a new process: give them as the path of a file") from None
        self._process = process
        other.close()
        match self.receive(math.inf):
            case list(names):
                return names
            case Failed(how):
                raise InputError(f"the version {how} while it loads")
            case error:
                raise InputError(str(error))

    def send(self, message: object) -> None:
        if self._process is None:
            self.start()
        self._pipe.send(message)

    def receive(self, patience: float) -> object:
        """The next message, or `Failed` if the process dies or is silent for so many seconds."""
        left = self._deadline - time.monotonic()
        if left > 0 and self._pipe.poll(min(patience, left)):
            try:
                return self._pipe.recv()
            except (EOFError, OSError):
                self.close()
                return Failed("ends its whole process")
        self.close()
        if left <= patience:
            raise LimitReached("the time limit came before the version had run on any model")
        return Failed(f"hangs: it shows no step for {patience:.2g} s")

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None


def _serve(rules: Rules, job: Job, pipe: Connection, seconds: float) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "alarm"):  # so that a hung version does not outlive a parent that was killed
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(int(min(max(seconds, 0), 10**8)) + 2)
    with open(os.devnull, "w", encoding="utf-8") as nowhere:  # what a version prints must not spoil the report
        sys.stdout = sys.stderr = nowhere
        os.dup2(nowhere.fileno(), 1)
        try:
            version = Version(rules)
        except InputError as error:
            pipe.send(str(error))
        else:
            pipe.send(version.edited)
            job(version, pipe)
