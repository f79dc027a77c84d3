"""A process in which a version runs. So it cannot touch our checks, and can be ended whatever it does."""

import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import Connection

from ..errors import InputError, LimitReached
from .version import Failed, Rules, Silent, Version, described

Job = Callable[[Version, Connection], None]  # what the process does once it has loaded the version


class Worker:
    """One process at a time. After `close`, the next message starts another. `tick` is called while it waits."""

    def __init__(self, rules: Rules, job: Job, deadline: float, tick: Callable[[], object]) -> None:
        self._rules, self._job, self._deadline, self._tick = rules, job, deadline, tick
        self._process: multiprocessing.process.BaseProcess | None = None

    def start(self) -> list[str]:
        """Load the version, and name the functions that it edits. A fork can take rules that do not pickle."""
        if multiprocessing.current_process().daemon:
            raise InputError("falsify starts processes, so it cannot run in a daemon, such as a Pool's worker")
        can_fork = "fork" in multiprocessing.get_all_start_methods()
        context = multiprocessing.get_context("fork") if can_fork else multiprocessing.get_context("spawn")
        self._pipe, other = context.Pipe()
        process = context.Process(target=_serve, args=(self._rules, self._job, other), daemon=True)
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
        """The next message, or `Failed` if the process dies, or `Silent` if it sends none for so many seconds."""
        give_up = time.monotonic() + patience
        while (left := min(give_up, self._deadline) - time.monotonic()) > 0:
            if not self._pipe.poll(min(left, 0.2)):
                self._tick()
                continue
            try:
                return self._pipe.recv()
            except (EOFError, OSError):
                self.close()
                return Failed("ends its whole process")
        self.close()
        if give_up >= self._deadline:
            raise LimitReached("the time limit came before the version had run on any model")
        return Silent(patience)

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None


def _serve(rules: Rules, job: Job, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with open(os.devnull, "w", encoding="utf-8") as nowhere:  # what a version prints must not spoil the report
        sys.stdout = sys.stderr = nowhere
        for descriptor in (1, 2):
            os.dup2(nowhere.fileno(), descriptor)
        try:
            version = Version(rules)
            pipe.send(version.edited)
            job(version, pipe)
        except InputError as error:
            pipe.send(str(error))
        except Exception as error:
            pipe.send(Failed(f"raises {described(error)}"))


def _end_with_parent() -> None:
    """So that a hung version does not outlive a search that was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
