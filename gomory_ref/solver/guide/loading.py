"""When the guide is loaded: late, and only once. highspy takes time to import, and clashes with some OR-Tools."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from math import inf

from ...sparse import Pivot
from .. import tuning
from .advice import Guide, log_once

SWITCH = "GOMORY_REF_GUIDE"  # set to "off", it keeps the guide out of every run in the process


def _import_compiled_part() -> None:
    """Import `highspy._core` without its package, whose import of NumPy takes longer than many solves.

    If this fails, the usual import follows. It does on Windows if the package has to say where its DLLs are.
    """
    package = None if "highspy._core" in sys.modules else find_spec("highspy")
    spec = package and PathFinder.find_spec("highspy._core", package.submodule_search_locations)
    if spec and spec.loader:
        with suppress(ImportError):
            compiled = module_from_spec(spec)
            spec.loader.exec_module(compiled)
            sys.modules[spec.name] = compiled


class GuideLoader:
    """The guide of one run, if that may have one and asks for it."""

    owns_the_process = False  # the command sets this. A caller's own code may need all of highspy

    def __init__(self, allowed: bool, deadline: float) -> None:
        self._allowed = allowed and os.environ.get(SWITCH, "").lower() not in ("off", "0", "no", "false")
        self._deadline = deadline
        self._was_asked = False
        self.loaded: Guide | None = None

    def guide(self) -> Guide | None:
        if self._allowed and not self._was_asked:
            self._was_asked = True
            try:
                if self.owns_the_process:
                    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # else NumPy's idle threads spin for 0.1 s
                    _import_compiled_part()
                from .highs import Highs

                self.loaded = Highs(self._deadline)
            except Exception as error:  # it is not installed, or it clashes with a library that is already loaded
                if _is_installed():
                    log_once(f"runs are not guided, because highspy failed to load: {error}")
        return self.loaded

    def close(self) -> None:
        if self.loaded is not None:
            self.loaded.close()

    def is_missed(self, variables: int) -> bool:
        """Whether a guide would have helped this run, and is not installed."""
        is_wanted = self._was_asked or variables > tuning.ALWAYS_GUIDED_ABOVE
        return self._allowed and is_wanted and not _is_installed()


def _is_installed() -> bool:
    return sys.modules.get("highspy") is not None or find_spec("highspy") is not None


class Handover:
    """The guide takes over once exact pivots have cost about as much as loading it. A large model gets it at once."""

    def __init__(self, load_guide: Callable[[], Guide | None], m: int, rows: int) -> None:
        self._load_guide = load_guide
        self._work_left: float = 0 if m > tuning.ALWAYS_GUIDED_ABOVE else tuning.EXACT_WORK
        self._pivot_work = tuning.PIVOT_WORK + tuning.PIVOT_WORK_PER_VARIABLE * m + rows

    def guide_if_due(self, event: object) -> Guide | None:
        """Count an event, and give the guide if its time has come. That happens at most once."""
        if self._work_left < inf and isinstance(event, Pivot):
            length = 1 + event.after.ybar.bottom.bit_length() // tuning.PIVOT_WORK_BITS
            self._work_left -= (self._pivot_work + sum(map(len, event.after.H))) * length
        if self._work_left <= 0:
            self._work_left = inf
            return self._load_guide()
        return None
