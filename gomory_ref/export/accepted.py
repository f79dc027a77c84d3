"""The check that comes before any theorem is written."""

from ..answers import Status, Verdict
from ..certificate.reading import certificate_text, is_trace
from ..certificate.vipr.checking import Certificate
from ..errors import InputError
from ..gate.verdicts import verdict_on
from ..model import Problem, Source, require_problem


def accepted(problem: Problem, certificate: Source) -> tuple[Certificate, Verdict]:
    """A certificate whose streams are still to be read, and its verdict. One that gives no theorem is refused."""
    require_problem(problem)
    name, text = certificate_text(certificate)
    if is_trace(text):
        raise InputError(f"{name}: this is a trace; a theorem is made from a certificate")
    verdict = verdict_on(problem, Certificate(problem, text, name))
    if verdict == Verdict(Status.LIMIT):
        raise InputError(f"{name}: it shows neither a point nor a bound, so there is no theorem to state")
    return Certificate(problem, text, name), verdict
