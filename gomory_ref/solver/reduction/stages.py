"""Run a method on any model: settle what the paper assumes, and hand the method only problems on which it stops."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import TypeAlias

from ...certificate.columns import Proof
from ...certificate.dual_form import DualForm, lex_form
from ..auto import PLAIN, Auto
from ..events import Event, Found, Guidance, Known, Solver
from ..heuristics.local_search import repaired
from .finite_bounds import closed
from .recession import Lattice, Reduced, improving_ray, is_boxed, reduce


@dataclass(frozen=True, slots=True)
class Stage:
    """A method begins on this problem. If it only looks for a point, its bounds say nothing about the objective."""

    frame: Reduced
    only_feasibility: bool


@dataclass(frozen=True, slots=True)
class Answer:
    """A proof in the variables of the last stage, or a ray in the user's. The points were yielded on the way."""

    proof: Proof | None = None
    ray: Lattice | None = None


class Scouted(Found):
    """A point in the user's variables, whatever the stage."""


Deciding: TypeAlias = Generator[Stage | Event, None, Answer]


def scouting(work: Deciding, form: DualForm, known: Known) -> Deciding:
    """The same work. Until there is a point, a search for one that needs no relaxation takes turns with it."""
    scout = repaired(form)
    while known() is None:
        try:
            next(scout)
        except StopIteration as end:
            if end.value is not None:
                yield Scouted(end.value)
            break
        try:
            while (event := next(work)) is Guidance.WAITING:
                yield event
            yield event
        except StopIteration as end:
            answer: Answer = end.value
            return answer
    return (yield from work)


def decide_by_auto(form: DualForm, auto: Auto, known: Known) -> Deciding:
    """A large model is spared the reductions if its rows bound it, or if a guided search ends without them."""
    if auto.presolve and form.m > PLAIN:
        bounded = closed(form)
        if is_boxed(bounded):  # otherwise a reduction may change the variables, which the new bounds' reasons name
            form = bounded
        else:
            yield Stage(Reduced(bounded), only_feasibility=False)
            if (proof := (yield from auto.hopefully(bounded, known))) is not None:
                return Answer(proof)
    return (yield from decide(form, auto, known))


def decide(form: DualForm, solver: Solver, known: Known) -> Deciding:
    region = yield from reduce(lex_form((0,) * form.m, form.columns, form.continuous))
    levels, ray = Reduced(form), None
    if region.dropped or region.change is not None:
        ray = yield from improving_ray(form)
        levels = region if ray else (yield from reduce(form))

    # Where the objective can rise or fall for ever, first find out whether there is a point at all.
    if known() is None and (ray or len(levels.form.columns) != len(region.form.columns)):
        yield Stage(region, only_feasibility=True)
        proof = yield from solver(region.form, lambda: None if known() is None else 0)
        if not proof.a:
            return Answer(proof)
    if ray:
        return Answer(ray=ray)
    yield Stage(levels, only_feasibility=False)
    return Answer((yield from solver(levels.form, known)))
