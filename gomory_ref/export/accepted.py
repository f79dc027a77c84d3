"""A certificate that the kernel has accepted, read whole."""

from typing import NamedTuple

from ..api import certificate_text, is_trace
from ..certificate.vipr.checking import check_certificate, kernel_arguments
from ..errors import InputError
from ..kernel.model import Gap, Model, Verdict
from ..kernel.proof import Claim, Step, Vector
from ..kernel.verdict import verify
from ..model.formats.text import Source
from ..model.problem import Problem, require_problem


class Arguments(NamedTuple):
    """Those of the kernel's `verify`."""

    model: Model
    claim: Claim
    points: tuple[Vector, ...]
    rays: tuple[Vector, ...]
    steps: tuple[Step, ...]


def accepted(problem: Problem, certificate: Source) -> tuple[Arguments, Verdict]:
    """What the kernel is given, and its verdict. A certificate from which no theorem follows is refused."""
    require_problem(problem)
    name, text = certificate_text(certificate)
    if is_trace(text):
        raise InputError(f"{name}: this is a trace; a theorem is made from a certificate")
    check_certificate(problem, text, name)
    arguments = Arguments(*kernel_arguments(problem, text))
    verdict = verify(*arguments)
    if verdict == Gap(None, None):
        raise InputError(f"{name}: it shows neither a point nor a bound, so there is no theorem to state")
    return arguments, verdict
