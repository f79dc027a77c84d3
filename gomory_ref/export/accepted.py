"""A certificate that the kernel has accepted, read whole."""

from ..answers import Status
from ..certificate.reading import certificate_text, is_trace
from ..certificate.vipr.checking import Certificate
from ..errors import InputError
from ..gate.verdicts import model_of, verdict_on
from ..model import Problem, Source, require_problem


class Accepted:
    """The arguments of the kernel's `verify`, and the gate's `verdict`. One that gives no theorem is refused."""

    def __init__(self, problem: Problem, certificate: Source) -> None:
        require_problem(problem)
        name, text = certificate_text(certificate)
        if is_trace(text):
            raise InputError(f"{name}: this is a trace; a theorem is made from a certificate")
        self.verdict = verdict_on(problem, Certificate(problem, text, name))  # as a stream, so a refusal names its line
        if (self.verdict.status, self.verdict.solution, self.verdict.bound) == (Status.LIMIT, None, None):
            raise InputError(f"{name}: it shows neither a point nor a bound, so there is no theorem to state")
        self.arguments = model_of(problem), *Certificate(problem, text, name).whole()
