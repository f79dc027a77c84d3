"""Run a method on any model: settle what the paper assumes, and hand the method only problems on which it stops."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

from ..search.events import Event, Solver
from ..sparse.columns import Proof
from ..sparse.dual_form import DualForm, lex_form
from ..sparse.vectors import Value
from ..trusted.errors import InputError
from .reduction import Lattice, Reduced, improving_ray, reduce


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


def decide(
    form: DualForm, solver: Solver, known: Callable[[], Value | None], *, bounded_only: bool
) -> Generator[Stage | Event, None, Answer]:
    """`known` gives y'b at the best point that the caller has by then."""
    region = yield from reduce(lex_form((0,) * form.m, form.columns, form.continuous))
    levels, ray = Reduced(form), None
    if region.dropped or region.change is not None:
        if bounded_only:
            raise InputError(
                "the classic method needs a bounded relaxation, and this model's constraints leave a direction open; "
                "give the variables bounds, or do without it"
            )
        ray = yield from improving_ray(form)
        levels = region if ray else (yield from reduce(form))

    # Where the objective can rise or fall for ever, first find out whether there is a point at all.
    if known() is None and (ray or len(levels.form.columns) != len(region.form.columns)):
        yield Stage(region, only_feasibility=True)
        proof = yield from solver(region.form, None)
        if not proof.a:
            return Answer(proof)
    if ray:
        return Answer(ray=ray)
    yield Stage(levels, only_feasibility=False)
    return Answer((yield from solver(levels.form, known())))
