"""Exact integer programming with checked proofs, after He and Lee's "Another pedagogy for pure-integer Gomory".

The names below, those of `gomory_ref.testing`, the records of `gomory_ref.theorems`, each plug-in's `Gomory` or
`lpmax` and `lpmin`, and `gomory_ref.reference.solve` are the public interface. All else is private. A class below
gives its `__module__` as `gomory_ref`, so that its file is free to move.

Start with `reference.py`, the paper's algorithm, `theorems.py`, its results as certificates, `runs.py`, which joins
those into one, and `kernel/`, which judges every answer of a solve. Coq proves them all. `gate/` has `solve` and
`check`, and docs/design.md has the map of the rest.
Each folder's `__init__.py` says which of the folders beside it that folder may import.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import errors, former_modules, output, progress  # noqa: F401  (old pickles need former_modules loaded)
from .answers import Result, Status, Verdict
from .errors import GomoryError, InputError, InternalError, LimitReached, ModelWarning, Rejected
from .gate.results import solve
from .gate.verdicts import check
from .model.formats.reader import read
from .model.problem import Problem, Row, Sense
from .progress import Progress
from .sparse import monitor

__version__ = "0.1.0"
__all__ = [
    "Audit", "Conflict", "Explanation", "GomoryError", "InputError", "InternalError", "LimitReached", "MilpResult",
    "ModelWarning", "Problem", "Progress", "Rejected", "Result", "Status", "Stepper", "Verdict",
    "audit", "audit_cut", "check", "conflict", "explain", "milp", "optima", "read", "solve",
    "to_coq", "to_lean", "to_lp", "to_mps",
]  # fmt: skip

# Pickles and tracebacks name a class by its `__module__`, and pickle looks for it there. Not all of these are exported.
for _class in (
    Problem, Row, Sense, Status, Verdict, Result, Progress, progress.Limit, progress.Phase, ModelWarning, GomoryError,
    InputError, Rejected, LimitReached, InternalError, errors.Malformed, errors.PastLimit, errors.ClaimFailed,
    errors.NoStart, monitor.SideOptimum, monitor.SideInfeasibility,
):  # fmt: skip
    _class.__module__, globals()[_class.__name__] = __name__, _class

# These modules load when one of their names is first used, which keeps the start of a plain solve short.
_LATER = {
    "export.coq.theorem": ["to_coq"],
    "export.lean.theorem": ["to_lean"],
    "gate.conflicts": ["Conflict", "conflict"],
    "gate.ties": ["optima"],
    "model.formats.lp_writer": ["to_lp"],
    "model.formats.mps_writer": ["to_mps"],
    "oracle.audits": ["Audit", "Finding", "audit"],
    "oracle.cuts": ["audit_cut"],
    "plugins.milp": ["MilpResult", "milp"],
    "teach.explanation": ["Explanation", "explain"],
    "teach.stepping.stepper": ["Stepper"],
}

if TYPE_CHECKING:
    from .export.coq.theorem import to_coq
    from .export.lean.theorem import to_lean
    from .gate.conflicts import Conflict, conflict
    from .gate.ties import optima
    from .model.formats.lp_writer import to_lp
    from .model.formats.mps_writer import to_mps
    from .oracle.audits import Audit, audit
    from .oracle.cuts import audit_cut
    from .plugins.milp import MilpResult, milp
    from .teach.explanation import Explanation, explain
    from .teach.stepping.stepper import Stepper
else:

    def _in_a_line(shown: Problem | Verdict | Result) -> str:
        kind = next(kind for kind in (Problem, Verdict, Result) if isinstance(shown, kind))
        return f"<{kind.__name__}: {output.summary(shown)}>"

    def _in_a_notebook(shown: Problem | Result) -> str:
        from .teach.notebook import html

        return html(shown)

    # These classes are believed, and their printing is not. So they are given it here.
    Problem.__repr__ = Verdict.__repr__ = Result.__repr__ = _in_a_line
    Problem._repr_html_ = Result._repr_html_ = _in_a_notebook

    def __getattr__(name: str) -> object:
        for module, names in _LATER.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
