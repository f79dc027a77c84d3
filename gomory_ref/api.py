"""`solve` and `check`."""

import math
import os
import time
from collections.abc import Callable
from dataclasses import replace
from numbers import Integral

from .certificate.dual_form import dual_form
from .certificate.vipr import Tick
from .certificate.vipr.checking import check_certificate
from .errors import InputError, listing, quote
from .model.formats import text
from .model.problem import Coefficients, Problem, as_point, integer_variables, require_problem, violations
from .model.values import exact
from .model.verdict import Verdict
from .output import replacing
from .result import Progress, Result
from .solver.loosening import warn_if_fragile
from .solver.methods import Method, MethodName
from .solver.run import Options, run


def solve(
    problem: Problem,
    method: MethodName = "auto",
    time_limit: float | None = None,
    *,
    cut_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    trace: str | os.PathLike[str] | None = None,
    start: Coefficients | None = None,
    guide: bool = True,
    theorems: bool = False,
) -> Result:
    """Solve a model exactly, and return the answer that the checker reads from its certificate.

    A limit in seconds or cuts, or Ctrl-C, gives the status ``limit`` with the best point and bound. `progress` is
    called a few times a second and at the end. `trace` is a file to write the steps to, and `start` a feasible point.
    Without `guide`, `auto` takes no advice from HiGHS, and does not import it. With `theorems`, the result keeps the
    paper's theorems as they were checked on this run, as records of `gomory_ref.theorems`.

    >>> solve(Problem.dual_form([[7, 8, -1, 1, 3], [5, 6, -1, 2, 1]], [26, 19], [126, 141, -10, 5, 67])).solution
    (25, -10)
    """
    for name, flag in (("guide", guide), ("theorems", theorems)):
        if not isinstance(flag, bool):
            raise InputError(f"{name}: expected True or False")
    options = checked_options(problem, method, time_limit, cut_limit, progress, start)
    options = replace(options, guide=guide, theorems=theorems)
    began = time.monotonic()
    result = run(problem, options) if trace is None else _traced(problem, options, trace)
    warn_if_fragile(problem, result, options, time.monotonic() - began)
    return result


def _traced(problem: Problem, options: Options, trace: str | os.PathLike[str]) -> Result:
    from .certificate.trace.writer import Writer

    with replacing(trace) as file:
        writer = Writer(file, dual_form(problem), options.method)
        result = run(problem, options, writer)
        writer.stop(result)
    return result


def check(problem: Problem | None, certificate: text.Source) -> Verdict:
    """Check a VIPR certificate or a trace, and return what it shows. Raises `Rejected` if it is wrong.

    A string is the text itself; give a file as a `pathlib.Path` or open. With None for the problem, a certificate is
    checked against the problem that it states.
    """
    if problem is not None:
        require_problem(problem)
    return check_text(problem, *certificate_text(certificate))


def certificate_text(certificate: text.Source) -> tuple[str, str]:
    """Its name for messages, and its text."""
    if isinstance(certificate, str):
        text.require_size(len(certificate), "certificate")
        if len(certificate) < 4096 and os.path.isfile(certificate):
            raise InputError(f"a string is read as the certificate's text; for the file, pass Path({certificate!r})")
        return "certificate", text.plain_lines(certificate)
    return text.load(certificate)


def is_trace(content: str) -> bool:
    return content.lstrip().startswith("{")


def check_text(problem: Problem | None, name: str, content: str, tick: Tick | None = None) -> Verdict:
    if not is_trace(content):
        return check_certificate(problem, content, name, tick)
    if problem is None:
        raise InputError(f"{name}: a trace can only be checked against its model")
    from .certificate.trace.replay import check_trace

    return check_trace(problem, content, "trace" if name == "certificate" else name)


def require_pure(problem: Problem, what: str) -> None:
    if problem.continuous:
        raise InputError(
            f"{what} follows the paper, which has no continuous variables, and this model has "
            f"{listing([problem.names[j] for j in problem.continuous])}. Solve it with the method auto"
        )


def checked_seconds(time_limit: float | None) -> float | None:
    if time_limit is None or time_limit == math.inf:
        return None
    seconds = exact(time_limit, "time limit")
    if seconds < 0:
        raise InputError("time limit: must not be negative")
    return float(seconds) if seconds < 10**12 else None


def checked_options(
    problem: Problem,
    method: str,
    time_limit: float | None = None,
    cut_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    start: Coefficients | None = None,
) -> Options:
    require_problem(problem)
    if method not in list(Method):
        raise InputError(f"method: expected {', '.join(Method)}, found {quote(str(method))}")
    if method != Method.AUTO:
        require_pure(problem, f"the method {method}")
    seconds = checked_seconds(time_limit)
    if cut_limit is not None and (not isinstance(cut_limit, int | Integral) or cut_limit < 0):
        raise InputError("cut limit: must be an integer that is not negative")
    if progress is not None and not callable(progress):
        raise InputError("progress: expected a function")
    point = None if start is None else as_point(problem, start, "start")
    if point is not None:
        for j in integer_variables(problem):
            if point[j].denominator != 1:
                raise InputError(f"start: the point is not integer in {quote(problem.names[j])}")
        for row, _ in violations(problem, point):
            raise InputError(f"start: the point violates {quote(row.name)}")
    return Options(
        Method(method),
        seconds,
        cut_limit,
        progress,
        None if point is None else tuple(y.numerator if y.denominator == 1 else y for y in point),
    )
