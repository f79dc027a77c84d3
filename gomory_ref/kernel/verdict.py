"""From a model and a proof to a verdict.

A proof that gives a feasible point reasons only about the points that are better. Its claim is held against that
point, which covers all the others.
"""

from collections.abc import Iterable
from fractions import Fraction

from .axioms import axioms_of, scaled
from .derivations import require_proved
from .model import Gap, Infeasible, Model, Optimal, Solution, Unbounded, Verdict, is_better
from .points import best_solution, require_ray
from .proof import GREATER, LESS, Claim, Constraint, Fault, Refused, Step, Vector


def falls_short(model: Model, value: Fraction, attained: Fraction | None) -> bool:
    if attained is None:
        return False
    return is_better(model, attained, value)


def goes_beyond(model: Model, value: Fraction, bound: Fraction | None) -> bool:
    if bound is None:
        return False
    return is_better(model, value, bound)


def require_consistent(model: Model, claim: Claim, best: Solution | None) -> None:
    if best is None:
        if claim.attained is not None:
            raise Refused(Fault.NOT_ATTAINED)
    elif claim.infeasible:
        raise Refused(Fault.POINT_YET_INFEASIBLE)
    elif falls_short(model, best.value, claim.attained) or goes_beyond(model, best.value, claim.bound):
        raise Refused(Fault.POINT_OUTSIDE_CLAIM, best.value)


def unbounded_by(
    model: Model, axioms: tuple[Constraint, ...], best: Solution | None, rays: Iterable[Vector]
) -> Unbounded | None:
    found: Unbounded | None = None
    for ray in rays:
        if best is None:
            raise Refused(Fault.RAY_WITHOUT_POINT)
        require_ray(model, axioms, ray)
        found = Unbounded(best, ray.tops)
    return found


def cutoff_of(model: Model, integers: frozenset[int], best: Solution | None) -> Constraint | None:
    """What holds at every better point. Over one denominator, an objective in integer variables gains at least 1."""
    if best is None:
        return None
    sense = GREATER if model.maximize else LESS
    level = scaled(model.objective, sense, best.value - model.constant)
    if all(j in integers for j, _ in model.objective):
        return Constraint(sense, level.terms, level.rhs + sense, level.scale)
    return level


def goals_of(model: Model, claim: Claim) -> tuple[Constraint, ...]:
    """What the steps have to prove: 0 <= -1, or that no value is better than the bound, or nothing."""
    if claim.infeasible:
        return (Constraint(LESS, (), -1, 1),)
    bound = claim.bound
    if bound is None:
        return ()
    return (scaled(model.objective, LESS if model.maximize else GREATER, bound - model.constant),)


def optimal_or_gap(best: Solution | None, bound: Fraction | None) -> Verdict:
    if best is None:
        return Gap(best, bound)
    if bound is None:
        return Gap(best, bound)
    if best.value == bound:
        return Optimal(best)
    return Gap(best, bound)


def verify(
    model: Model, claim: Claim, points: Iterable[Vector], rays: Iterable[Vector], steps: Iterable[Step]
) -> Verdict:
    """Return what the proof shows, or raise `Refused`. The three streams are read in turn, each to its end."""
    axioms = axioms_of(model)
    integers = frozenset(model.integers)
    best = best_solution(model, axioms, points)
    require_consistent(model, claim, best)
    unbounded = unbounded_by(model, axioms, best, rays)
    require_proved(axioms, integers, cutoff_of(model, integers, best), goals_of(model, claim), claim, steps)
    if claim.infeasible:
        return Infeasible()
    if unbounded is not None:
        return unbounded
    return optimal_or_gap(best, claim.bound)
