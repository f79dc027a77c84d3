"""Test another solver, or another version of the algorithm. Needs Hypothesis, which the extra ``testing`` installs."""

import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Literal, TypedDict, cast

from .answers import Result, Status
from .errors import InputError, quote
from .falsifier.judging import Counterexample
from .falsifier.search import Search
from .falsifier.version import Rules
from .model import Problem, Row, Sense, Source, bound_rows
from .model.formats.lp_writer import headed_lp
from .oracle.audits import Audit, Finding, audit
from .oracle.claim import CLAIMS
from .oracle.models import KINDS, PURE_KINDS
from .output import replacing

try:
    import hypothesis
    from hypothesis import strategies as st
except ImportError as error:
    raise ImportError("gomory_ref.testing needs Hypothesis: pip install hypothesis") from error

__all__ = ["Counterexample", "Disagreement", "falsify", "find_disagreement", "milp_arguments", "problems"]
Kind = Literal["small", "degenerate", "infeasible", "open", "near-miss", "mixed"]


def falsify(
    rules: Rules, *, engine: str = "hypothesis", time_limit: float = 60, seed: int = 0, examples: int | None = None
) -> tuple[Counterexample, ...]:
    """Search for a counterexample to each theorem, in a version of reference.py. If none is found, that is no proof.

    `rules` is the path of a Python file, a module, or a mapping by name, and defines any of that file's functions. The
    other engine is "crosshair". The search ends at the time limit, after so many `examples`, or soon after it has shown
    the version to be wrong.
    """
    search = Search(rules, engine, time_limit, seed, examples).run()
    if search.interrupted:
        raise KeyboardInterrupt
    return search.found


def problems(*kinds: Kind) -> st.SearchStrategy[Problem]:
    """A strategy for models of these kinds, or of all the pure-integer ones.

    Those are "small", "degenerate", "infeasible", "open" and "near-miss". Only "mixed" has continuous variables.
    """
    for kind in kinds:
        if kind not in KINDS:
            raise InputError(f"expected one of {', '.join(KINDS)}, found {quote(str(kind))}")

    @st.composite
    def of_kind(draw: st.DrawFn, kind: str) -> Problem:
        return KINDS[kind](lambda low, high: draw(st.integers(low, high)))

    return st.one_of([of_kind(kind) for kind in kinds or PURE_KINDS])


class _Arguments(TypedDict):
    c: list[float]
    integrality: int | list[int]
    bounds: tuple[list[float], list[float]]
    constraints: list[tuple[list[list[float]], list[float], list[float]]]


def milp_arguments(problem: Problem) -> _Arguments:
    """The model in floats, for ``scipy.optimize.milp(**arguments)``. A maximized objective is negated."""

    def ends(rows: Sequence[Row]) -> tuple[list[float], list[float]]:
        lower = [-math.inf if row.lower is None else float(row.lower) for row in rows]
        return lower, [math.inf if row.upper is None else float(row.upper) for row in rows]

    numbers = [*problem.objective, *(a for row in problem.rows for _, a in row.terms)]
    numbers += [end for row in (*problem.rows, *bound_rows(problem)) for end in (row.lower, row.upper) if end]
    if max(map(abs, numbers), default=0) > sys.float_info.max:
        raise InputError("the model has a number that is too large for a float")
    rows, sign = problem.rows, -1 if problem.sense is Sense.MAX else 1
    A = [[float(terms.get(j, 0)) for j in range(len(problem.names))] for terms in (dict(row.terms) for row in rows)]
    continuous = set(problem.continuous)
    return {
        "c": [float(sign * b) for b in problem.objective],
        "integrality": [int(j not in continuous) for j in range(len(problem.names))] if continuous else 1,
        "bounds": ends(bound_rows(problem)),
        "constraints": [(A, *ends(rows))] if rows else [],
    }


@dataclass(frozen=True, repr=False)
class Disagreement:
    """A model on which the solver is wrong. `lp` is the model as an LP file, headed by what went wrong."""

    problem: Problem
    reason: str
    audit: Audit | None  # None if the solver raised an error

    @property
    def lp(self) -> str:
        return headed_lp(self.problem, self.reason)

    def __repr__(self) -> str:
        return self.lp


def find_disagreement(
    solver: Callable[[Problem], object],
    models: st.SearchStrategy[Problem] | Kind | None = None,
    *,
    examples: int = 300,
    seed: int = 0,
    path: str | os.PathLike[str] | None = None,
) -> Disagreement | None:
    """Search for a model that the solver gets wrong, shrink it, and write it to `path` if that is given.

    The solver returns an optimal point (a sequence, or a mapping by name), the optimal value, "infeasible",
    "unbounded", a SciPy result, a solution file, or None for no answer. An error that it raises counts as wrong. If
    nothing is found, that is no proof.
    """
    if not callable(solver) or not isinstance(examples, int) or examples < 1:
        raise InputError("expected a solver function, and at least 1 example")
    models = problems() if models is None else problems(models) if isinstance(models, str) else models
    if not isinstance(models, st.SearchStrategy):
        raise InputError("models: expected the name of a kind, or a Hypothesis strategy such as problems('small')")
    found: list[Disagreement] = []
    answered = False

    def wrong(problem: Problem) -> bool:
        nonlocal answered
        try:
            answer = solver(problem)
        except Exception as error:
            found.append(Disagreement(problem, f"The solver raised {type(error).__name__}: {error}", None))
            return True
        said, verdict = _judged(problem, answer)
        answered |= verdict is not None
        if verdict is not None and verdict.verdict is Finding.REFUTED:
            found.append(Disagreement(problem, f"The solver's answer is {said}.\nBut {verdict.reason}.", verdict))
        return verdict is not None and verdict.verdict is Finding.REFUTED

    settings = hypothesis.settings(max_examples=examples, database=None, deadline=None, derandomize=False)
    try:
        smallest = hypothesis.find(models, wrong, settings=settings, random=Random(seed))
    except hypothesis.errors.NoSuchExample:
        if not answered:
            raise InputError("the solver gave no answer on any model") from None
        return None
    while (simpler := next(filter(wrong, _simpler(smallest)), None)) is not None:
        smallest = simpler
    last = next(entry for entry in reversed(found) if entry.problem == smallest)
    if path is not None:
        with replacing(path) as file:
            file.write(last.lp)
    return last


def _judged(problem: Problem, answer: object) -> tuple[str, Audit | None]:
    if isinstance(answer, Result):
        answer = None if answer.limit else answer.solution if answer.status == "optimal" else str(answer.status)
    elif hasattr(answer, "status") and hasattr(answer, "x"):
        answer = {0: answer.x, 2: "infeasible", 3: "unbounded"}.get(answer.status)
    if answer is None:
        return "", None
    if isinstance(answer, os.PathLike) or hasattr(answer, "read") or (isinstance(answer, str) and answer not in CLAIMS):
        return "a solution file", audit(problem, cast(Source, answer))
    if isinstance(answer, str):
        return answer, audit(problem, status=cast(Status, answer))
    if not isinstance(answer, Iterable):
        return f"the value {answer}", audit(problem, value=answer)  # type: ignore[arg-type]
    point = answer if isinstance(answer, Mapping) else list(answer)
    entries = point.items() if isinstance(point, Mapping) else zip(problem.names, point, strict=False)
    shown = ", ".join(f"{name} = {y}" for name, y in entries)
    return f"the point {shown}", audit(problem, point)


def _simpler(problem: Problem) -> Iterator[Problem]:
    """The model less one row, one variable or one coefficient. Hypothesis shrinks the draws, which leaves these."""
    rows, m = problem.rows, len(problem.names)
    for k in range(len(rows)):
        yield replace(problem, rows=(*rows[:k], *rows[k + 1 :]))
    for j in range(m if m > 1 else 0):
        keep = [i for i in range(m) if i != j]
        yield Problem(
            problem.sense,
            [problem.objective[i] for i in keep],
            [replace(row, terms=tuple((i - (i > j), a) for i, a in row.terms if i != j)) for row in rows],
            bounds=[problem.bounds[i] for i in keep],
            names=[problem.names[i] for i in keep],
            constant=problem.constant,
            continuous=[i - (i > j) for i in problem.continuous if i != j],
        )
    for j in range(m):
        if problem.objective[j]:
            yield replace(problem, objective=tuple(b * (i != j) for i, b in enumerate(problem.objective)))
    for k, row in enumerate(rows):
        for term in row.terms:
            shorter = replace(row, terms=tuple(t for t in row.terms if t != term))
            yield replace(problem, rows=(*rows[:k], shorter, *rows[k + 1 :]))
