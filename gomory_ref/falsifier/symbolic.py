"""The engine `crosshair`: single steps, on a model in which a few numbers are symbols that stand for any integer.

CrossHair calls one function of the version, and asks Z3 for values that take it down each branch or make it differ from
the reference's. So it meets a slip at one value, which no sample would. Each path ends as an ordinary model, whose run
makes that call.
"""

import inspect
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from multiprocessing.connection import Connection
from random import Random
from typing import Any, NoReturn

import crosshair.core_and_libs  # noqa: F401  (importing it teaches CrossHair the standard library)
from crosshair.core import deep_realize, explore_paths
from crosshair.options import DEFAULT_OPTIONS, AnalysisOptionSet
from crosshair.statespace import RootNode, context_statespace
from crosshair.tracers import NoTracing
from crosshair.util import UnexploredPath

from .. import reference
from ..reference import Basis, Column
from .models import Model
from .unreduced import keep_fractions_symbolic
from .version import OURS, Stop, Version

PATHS, PATH_SECONDS = 8, 1.0  # for each choice of symbols, and for each path
STEPS = 12  # of a run from the start, which reaches the functions that are no single step
SINGLE_STEPS = ("dual_solution", "source", "minimal_r", "cut", "ratio_test", "pivot")
SYMBOLS = ("q c2", "q b2", "q s", "p c1", "c1 c2", "c2", "b2", "s", "q", "b1")  # more at once would defeat Z3


@dataclass(frozen=True, slots=True)
class Corner:
    """max b1 y1 + b2 y2 subject to p y1 <= c1 and s y1 + q y2 <= c2, whose optimal basis is known by a formula."""

    b1: int
    b2: int
    p: int
    c1: int
    s: int
    q: int
    c2: int

    def is_optimal(self) -> bool:
        return self.p > 0 and self.q > 0 and self.b2 >= 0 and self.b1 * self.q >= self.b2 * self.s

    def basis(self) -> Basis:
        b1, b2, p, s, q = self.b1, self.b2, self.p, self.s, self.q
        objective = [Fraction(1), Fraction(0), Fraction(0)]
        first = [Fraction(b1, p) - Fraction(b2 * s, p * q), Fraction(1, p), Fraction(-s, p * q)]
        return Basis([0, 1, 2], [objective, first, [Fraction(b2, q), Fraction(0), Fraction(1, q)]])

    def columns(self) -> list[Column]:
        objective = Column([1, -self.b1, -self.b2], 0)
        return [objective, Column([0, self.p, 0], self.c1), Column([0, self.s, self.q], self.c2)]

    def model(self) -> Model:
        """With lower bounds a little below the corner. A looser copy of a row comes first, to force a pivot."""
        y1, y2 = self.c1 // self.p, (self.c2 * self.p - self.s * self.c1) // (self.p * self.q)
        bounds = (-1, 0, 1 - y1), (0, -1, 1 - y2)
        rows = (self.p, 0, self.c1), (self.s, self.q, self.c2)
        return Model((self.b1, self.b2), ((self.s, self.q, self.c2 + 1), *bounds, *rows))


def explore(version: Version, pipe: Connection) -> None:
    """Take a seed, and send models without end. The functions that differ from the reference's get all the time."""
    keep_fractions_symbolic()
    rng = Random(pipe.recv())
    while True:
        name = rng.choice(version.edited or (*SINGLE_STEPS, "solve"))
        step = partial(_differs, version, name, rng.random() < 1 / 3)
        corner = _small_corner(rng)
        pipe.send(corner.model())  # first, since a version that crashes would take this process with it
        _each_path(corner, rng.choice(SYMBOLS).split(), step, pipe.send)


def _small_corner(rng: Random) -> Corner:
    """A 1 or 0 among its numbers lets a symbol through to H or ybar unchanged."""
    b1, b2, s = rng.choice([(0, 0, 0), (0, 0, 1), (0, 0, -1), (0, 1, 0), (1, 0, 0), (1, 1, -1)])
    p, q = rng.choice([(1, 2), (1, 2), (2, 1), (1, 3), (2, 3)])
    return Corner(b1, b2, p, rng.choice([0, 1]), s, q, 1)


def _differs(version: Version, name: str, at_start: bool, corner: Corner) -> bool:
    if name not in SINGLE_STEPS:
        version.run(corner.model(), lambda _: None, STEPS)
        return False
    arguments = _arguments(name, corner, at_start)
    return arguments is not None and _parts(version.scope[name](*arguments)) != _parts(OURS[name](*arguments))


def _arguments(name: str, corner: Corner, at_start: bool) -> tuple[object, ...] | None:
    """What a run passes to this function at its first pivot, or else at the corner. None if it makes no such call."""
    P, basis = corner.columns(), corner.basis()
    if at_start and name in ("ratio_test", "pivot"):
        P = [*(Column(reference.unit(3, i), 1) for i in range(3)), Column(P[2].a, 0)]
        basis = Basis([0, 1, 2], [[Fraction(x) for x in column.a] for column in P[:3]])
    else:
        if name == "dual_solution":
            return P, basis
        ybar = reference.dual_solution(P, basis)
        if name == "source":
            return (ybar,)
        if (i := reference.source(ybar)) is None:
            return None
        if name == "minimal_r":
            return basis, i
        r = reference.minimal_r(basis, i)
        if name == "cut":
            return P, basis, i, r
        P.append(reference.cut(P, basis, i, r))
    return (P, basis, 3) if name == "pivot" else (basis.H, [reference.dot(row, P[3].a) for row in basis.H])


def _parts(value: Any) -> object:
    """A column or basis as its fields, since a copy of the whole file has classes of its own."""
    if hasattr(value, "beta"):
        return value.beta, value.H
    return (value.a, value.c) if hasattr(value, "c") else value


def _each_path(
    corner: Corner, symbols: Sequence[str], step: Callable[[Corner], bool], send: Callable[[Model], None]
) -> None:
    """Send a model for each path through the step, when these numbers of the corner are symbols."""

    def path(arguments: inspect.BoundArguments) -> None:
        symbolic = replace(corner, **arguments.arguments)
        if symbolic.is_optimal():
            with suppress(Stop, UnexploredPath, Exception), _stopped_after(2 * PATH_SECONDS):
                bool(step(symbolic))  # a branch, whose one side is a difference from the reference
            context_statespace().detach_path()
            values = deep_realize(dict(arguments.arguments))
            with NoTracing():
                send(replace(corner, **values).model())

    parameters = [inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=int) for name in symbols]
    limits = AnalysisOptionSet(max_iterations=PATHS, per_path_timeout=PATH_SECONDS, per_condition_timeout=PATH_SECONDS)
    explore_paths(path, inspect.Signature(parameters), DEFAULT_OPTIONS.overlay(limits), RootNode())


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """CrossHair looks at its clock only at a new branch, so it would never leave a loop that hangs."""

    def stop(*_: object) -> NoReturn:
        raise Stop

    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
