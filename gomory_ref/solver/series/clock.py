"""A series of solves that answer one question, and share its time limit."""

import time
from dataclasses import replace

from ...errors import LimitReached
from ...model import Problem
from ..options import checked_options
from ..run import Run, search


class Series:
    """The options and the clock of a series. The clock starts here, and bad arguments are refused here."""

    def __init__(self, problem: Problem, time_limit: float | None, *, guide: bool = True) -> None:
        self._options = replace(checked_options(problem, "auto", time_limit), guide=guide, raise_interrupt=True)

    def solve(self, problem: Problem) -> Run:
        """A finished run, which nothing has checked yet. Raises `LimitReached` in place of any other."""
        self.require_time()
        if (run := search(problem, self._options)).limit is not None:
            run.report_end()
            raise LimitReached("the time limit was reached")
        return run

    def require_time(self) -> None:
        if (limit := self._options.time_limit) is not None and time.monotonic() >= self._options.began + limit:
            raise LimitReached("the time limit was reached")

    def resume(self, since: float) -> None:
        """Leave the time from then until now out of the count."""
        self._options = replace(self._options, began=self._options.began + time.monotonic() - since)
