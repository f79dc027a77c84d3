"""Solve any model in stages, each on a reduced model on which the paper's methods end."""

from collections.abc import Generator
from dataclasses import dataclass
from enum import Enum

from ...sparse import Axiom, Column, Conclusion, DualForm, is_contradiction, lex_form
from ..events import Event, Incumbent, Solver
from .recession import Direction, Reduction, reduce, rising_direction


class Aim(Enum):
    POINT = "to find any point"
    OPTIMUM = "to find an optimum, with the proof"
    TIE = "to find the optimum that is greatest in one more variable"


@dataclass(frozen=True, slots=True)
class Stage:
    """A solver begins on this problem. Its bounds speak of the objective only if it aims at the optimum."""

    reduction: Reduction
    aim: Aim = Aim.OPTIMUM


@dataclass(frozen=True, slots=True)
class Answer:
    """A proof in the variables of the last stage before any ties, or a ray in the model's. Points come as events."""

    proof: Conclusion | None = None
    ray: Direction | None = None


Stages = Generator[Stage | Event, None, Answer]


def solve_in_stages(form: DualForm, solver: Solver, incumbent: Incumbent, *, greatest: bool = False) -> Stages:
    """With `greatest`, the solver finds lexicographically greatest optima, and so do these stages if there is one."""
    for_feasibility = yield from reduce(lex_form((0,) * form.m, form.columns, form.continuous))
    for_objective, rising, ray = Reduction(form), None, None
    if not greatest and not any(form.b):
        for_objective = for_feasibility
    elif not for_feasibility.is_trivial:
        rising = yield from rising_direction(form)
        if rising and form.value(rising) > 0:
            ray = rising
        else:
            for_objective = yield from reduce(form)

    # Where the objective can rise or fall for ever, first find out whether there is a point at all.
    may_fall_for_ever = len(for_objective.form.columns) != len(for_feasibility.form.columns)
    if incumbent() is None and (ray or may_fall_for_ever):
        yield Stage(for_feasibility, Aim.POINT)
        proof = yield from solver(for_feasibility.form, lambda: None if incumbent() is None else 0)
        if is_contradiction(proof):
            return Answer(proof)
    if ray:
        return Answer(ray=ray)
    yield Stage(for_objective)
    proof = yield from solver(for_objective.form, incumbent)
    if greatest and not (rising or for_objective.is_trivial or is_contradiction(proof)):
        yield from _break_ties(form, int(proof.c), solver)
    return Answer(proof)


def _break_ties(form: DualForm, value: int, solver: Solver) -> Generator[Stage | Event, None, None]:
    """Among the optima, maximize and fix one variable after another, since a reduction does not keep their order.

    Algorithm 1 could start on the model itself, but might follow for ever a strip that has no integer point. Here each
    stage has a point, and bounded level sets. One that needs no reduction settles all the later variables too.
    """
    columns, gains = form.columns, form.b
    for i in range(form.m):
        for sign in (1, -1):
            columns += (Column({k: sign * x for k, x in enumerate(gains, 1) if x}, sign * value, Axiom.AUXILIARY),)
        gains = tuple(int(k == i) for k in range(form.m))
        face = yield from reduce(lex_form(gains, columns))
        yield Stage(face, Aim.TIE)
        value = int((yield from solver(face.form, lambda: None)).c)
        if face.is_trivial:
            return
