"""Test another solver, or another version of the algorithm. Needs Hypothesis, which the extra ``testing`` installs."""

import math
import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, TypedDict

from .errors import InputError
from .falsifier.judging import Counterexample
from .falsifier.search import Search
from .falsifier.version import Rules
from .model import Problem, Row, Sense, bound_rows, items, require_problem
from .model.formats.lp_writer import headed_lp
from .oracle.audits import Audit
from .oracle.hunting.campaign import Campaign, generated
from .oracle.hunting.command import Command
from .oracle.hunting.faults import Solver
from .oracle.models import PURE_KINDS, maker
from .oracle.structured import Draw
from .output import replacing, require_writable

try:
    from hypothesis import strategies as st

    from .falsifier.sampled import drawn
except ImportError as error:
    raise ImportError("gomory_ref.testing needs Hypothesis: pip install hypothesis") from error

__all__ = [
    "Counterexample", "Disagreement", "command", "falsify", "find_disagreement", "milp_arguments", "problems", "shrink",
]  # fmt: skip
Kind = Literal["small", "degenerate", "infeasible", "open", "near-miss", "long", "mixed", "structured"]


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
    """A strategy for models of these kinds, or of "small", "degenerate", "infeasible", "open" and "near-miss".

    Of the others, "long" has numbers that no double holds, and "mixed" and "structured" have continuous variables.
    """

    @st.composite
    def of_kind(draw: st.DrawFn, make: Callable[[Draw], Problem]) -> Problem:
        return make(lambda low, high: draw(st.integers(low, high)))

    return st.one_of([of_kind(maker(kind)) for kind in kinds or PURE_KINDS])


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

    rows, sign = problem.rows, -1 if problem.sense is Sense.MAX else 1
    columns, continuous = range(len(problem.names)), set(problem.continuous)
    try:
        A = [[float(terms.get(j, 0)) for j in columns] for terms in (dict(row.terms) for row in rows)]
        return {
            "c": [float(sign * b) for b in problem.objective],
            "integrality": [int(j not in continuous) for j in columns] if continuous else 1,
            "bounds": ends(bound_rows(problem)),
            "constraints": [(A, *ends(rows))] if rows else [],
        }
    except OverflowError:
        raise InputError("the model has a number that is too large for a float") from None


@dataclass(frozen=True, repr=False)
class Disagreement:
    """A model on which the solver fails. It is `hard` unless a solver's usual tolerances explain the `kind` of fault.

    `lp` is the report: the model as an LP file, headed by the `reason`.
    """

    problem: Problem
    reason: str
    audit: Audit | None  # None if the solver gave no answer to audit
    kind: str = ""
    hard: bool = True

    @property
    def lp(self) -> str:
        return headed_lp(self.problem, self.reason)

    def __repr__(self) -> str:
        return self.lp


def command(words: Sequence[str | os.PathLike[str]], *, timeout: float = 10) -> Solver:
    """A program as a solver. In its words {model} is an LP file, {mps} the same as MPS, and {solution} its answer.

    With no {solution}, its stdout is read as that. It runs with no shell, and is ended after `timeout` seconds.
    """
    if isinstance(words, str):
        raise InputError("expected a list of words, such as ['cbc', '{model}', 'solve', 'solution', '{solution}']")
    return Command(tuple(map(str, items(words, "words"))), timeout)


def find_disagreement(
    solver: Solver,
    models: st.SearchStrategy[Problem] | Kind | None = None,
    *,
    examples: int = 300,
    seed: int = 0,
    path: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
) -> Disagreement | None:
    """Search for a model on which the solver fails, shrink it, and write the report to `path` if that is given.

    The solver returns an optimal point (a sequence, or a mapping by name), the optimal value, "infeasible",
    "unbounded", a SciPy result, a solution file, or None for no answer. An error that it raises is a fault. The
    `executor` runs the search, and changes no result. If nothing is found, that is no proof.
    """
    if not callable(solver) or not isinstance(examples, int) or examples < 1:
        raise InputError("expected a solver function, and at least 1 example")
    if isinstance(solver, Command) and (models is None or isinstance(models, str)):
        return _conduct(solver, generated(solver, examples, seed, None if models is None else [models]), path, executor)
    strategy = problems() if models is None else problems(models) if isinstance(models, str) else models
    if not isinstance(strategy, st.SearchStrategy):
        raise InputError("models: expected the name of a kind, or a Hypothesis strategy such as problems('small')")
    return _conduct(solver, drawn(strategy, examples, seed), path, executor)


def shrink(problem: Problem, solver: Solver, *, path: str | os.PathLike[str] | None = None) -> Disagreement | None:
    """Shrink a model on which the solver fails, and keep its names. Ctrl-C gives the smallest so far."""
    require_problem(problem)
    if not callable(solver):
        raise InputError("expected a solver function")
    return _conduct(solver, [problem], path, None)


def _conduct(
    solver: Solver, models: Iterable[Problem], path: str | os.PathLike[str] | None, executor: Executor | None
) -> Disagreement | None:
    if path is not None:
        require_writable(os.fspath(path))
    campaign = Campaign(solver)
    campaign.search(models, map if executor is None else executor.map)
    with suppress(KeyboardInterrupt):
        campaign.shrink()
    if (fault := campaign.fault) is None:
        return None
    found = Disagreement(fault.problem, campaign.report(fault), fault.audit, str(fault.kind), fault.hard)
    if path is not None:
        with replacing(path) as file:
            file.write(found.lp)
    return found
