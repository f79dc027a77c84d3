"""Exact integer programming with checked proofs, after He and Lee's "Another pedagogy for pure-integer Gomory".

The names below, those of `gomory_ref.testing`, each plug-in's `Gomory`, and `gomory_ref.reference.solve` are the public
interface. All else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .api import check, solve
from .result import Progress, Result
from .trusted.checker import Status, Verdict
from .trusted.errors import GomoryError, InputError, InternalError, ModelWarning, Rejected
from .trusted.problem import Problem
from .trusted.reader import read

__version__ = "0.1.0"
__all__ = [
    "Audit", "Explanation", "GomoryError", "InputError", "InternalError", "MilpResult", "ModelWarning", "Problem",
    "Progress", "Rejected", "Result", "Status", "Stepper", "Verdict",
    "audit", "audit_cut", "check", "explain", "milp", "read", "solve", "to_coq", "to_lp",
]  # fmt: skip

# These load on first use, which keeps the start of a plain solve short.
_LATER = {
    "Audit": ".oracle.audits",
    "audit": ".oracle.audits",
    "audit_cut": ".oracle.cuts",
    "MilpResult": ".oracle.scipy_style",
    "milp": ".oracle.scipy_style",
    "to_coq": ".coq.theorem",
    "to_lp": ".oracle.lp_writer",
    "Explanation": ".teach.explanation",
    "explain": ".teach.explanation",
    "Stepper": ".teach.stepper",
}

if TYPE_CHECKING:
    from .coq.theorem import to_coq
    from .oracle.audits import Audit, audit
    from .oracle.cuts import audit_cut
    from .oracle.lp_writer import to_lp
    from .oracle.scipy_style import MilpResult, milp
    from .teach.explanation import Explanation, explain
    from .teach.stepper import Stepper
else:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LATER[name], __name__), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

    # Attached from here, so that the trusted package need not know about notebooks.
    Problem._repr_html_ = Result._repr_html_ = lambda self: import_module(".teach.notebook", __name__).as_html(self)
