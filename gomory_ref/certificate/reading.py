"""Read what is given to `check`. Its content tells whether it is a certificate, a trace or a run's records."""

import os
from collections.abc import Iterable, Sequence
from typing import cast

from ..errors import InputError
from ..model import Problem, Source, require_problem
from ..model.formats import text
from ..model.limits import require_size
from ..theorems import Theorem
from .proof import Proof
from .records import Records
from .vipr import Tick
from .vipr.checking import Certificate


def read_proof(problem: Problem | None, source: Source | Sequence[Theorem] | None) -> Proof:
    if problem is not None:
        require_problem(problem)
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        return parse_proof(problem, *certificate_text(cast(Source, source)))
    if isinstance(source, bytes) or not isinstance(source, Iterable):
        raise InputError(
            f"expected a text, a path or an open file, or the records of a run; found {type(source).__name__}"
            + ". A result has records only if solve is given theorems=True" * (source is None)
        )
    if problem is None:
        raise InputError("records can only be checked against their model")
    return Records(problem, list(source))


def certificate_text(source: Source) -> tuple[str, str]:
    """A certificate's name for messages, and its text. A string is the text itself."""
    if isinstance(source, str):
        require_size(len(source), "certificate")
        if len(source) < 4096 and os.path.isfile(source):
            raise InputError(f"a string is read as the certificate's text; for the file, pass Path({source!r})")
        return "certificate", text.plain_lines(source)
    return text.load(source)


def is_trace(content: str) -> bool:
    return content.lstrip().startswith("{")


def parse_proof(problem: Problem | None, name: str, content: str, tick: Tick | None = None) -> Proof:
    if not is_trace(content):
        return Certificate(problem, content, name, tick)
    if problem is None:
        raise InputError(f"{name}: a trace can only be checked against its model")
    from .trace.checking import Trace

    return Trace(problem, content, "trace" if name == "certificate" else name)
