"""What pickles of versions 1 to 3 need: the modules that they name, and their form of a verdict.

Importing this file registers it under each of those names. It then hands out their classes from `gomory_ref` itself.
"""

import sys

from .answers import Verdict

_FORMER = ("result", "trusted", "trusted.checker", "trusted.errors", "trusted.problem", "oracle.scipy_style")


def __getattr__(name: str) -> object:
    if name.startswith("_"):
        raise AttributeError(name)
    return getattr(sys.modules["gomory_ref"], name)


def _restore(verdict: Verdict, state: dict[str, object] | list[object]) -> None:
    if isinstance(state, list):
        state = dict(zip(("status", "objective", "bound", "solution", "ray"), state, strict=True), checks={})
    vars(verdict).update(state)


Verdict.__setstate__ = _restore  # type: ignore[attr-defined]
sys.modules.update({f"gomory_ref.{former}": sys.modules[__name__] for former in _FORMER})
