"""Load the guide late, and only once. highspy takes time to import, and clashes with some builds of OR-Tools."""

import os
from importlib.util import find_spec

from .. import tuning
from .advice import Guide

SWITCH = "GOMORY_REF_GUIDE"  # set to "off", it keeps the guide out of every run in the process


class GuideLoader:
    """The guide of one run, if that may have one and asks for it."""

    def __init__(self, allowed: bool, deadline: float) -> None:
        self._allowed = allowed and os.environ.get(SWITCH, "").lower() not in ("off", "0", "no", "false")
        self._deadline = deadline
        self._failure: Exception | None = None
        self.loaded: Guide | None = None

    def guide(self) -> Guide | None:
        if self._allowed and self.loaded is None and self._failure is None:
            try:
                from .highs import Highs

                self.loaded = Highs(self._deadline)
            except Exception as error:  # it is not installed, or it clashes with a library that is already loaded
                self._failure = error
        return self.loaded

    def close(self) -> None:
        if self.loaded is not None:
            self.loaded.close()

    def remedy(self, variables: int) -> str | None:
        """What to tell the user whose run stopped at a limit, if a guide would have helped and there was none."""
        large = variables > tuning.ALWAYS_GUIDED_ABOVE
        if not self._allowed or self.loaded or not (large or self._failure):
            return None
        if isinstance(self._failure, ModuleNotFoundError) or not (self._failure or find_spec("highspy")):
            return "a model of this size is solved much faster with HiGHS as a guide: pip install highspy"
        if self._failure is None:
            return None
        return f"the run was not guided, because highspy failed to load: {self._failure}"
