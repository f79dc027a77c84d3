"""Many solves that answer one question, and share its time limit."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..api import checked_seconds, solve
from ..errors import LimitReached
from ..model.problem import Problem
from ..result import Limit, Result


class Series:
    def __init__(self, time_limit: float | None, *, guide: bool = True) -> None:
        seconds = checked_seconds(time_limit)
        self.deadline = math.inf if seconds is None else time.monotonic() + seconds
        self.guide = guide

    def solve(self, problem: Problem) -> Result:
        """A checked answer. In place of one with the status `limit`, it raises `LimitReached` or Ctrl-C."""
        if (seconds_left := self.deadline - time.monotonic()) > 0:
            result = solve(problem, time_limit=seconds_left, guide=self.guide)
            if result.limit is None:
                return result
            if result.limit is Limit.INTERRUPT:
                raise KeyboardInterrupt
        raise LimitReached("the time limit was reached")

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock, while a caller takes its own time over an answer."""
        began = time.monotonic()
        yield
        self.deadline += time.monotonic() - began
