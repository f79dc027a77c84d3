"""Points and rays, held against the model's own constraints."""

from collections.abc import Iterable
from fractions import Fraction

from .axioms import scaled
from .model import Model, Solution, is_better
from .proof import EQUAL, Constraint, Fault, Refused, Terms, Vector
from .rules import compares


def entry(tops: tuple[int, ...], j: int) -> int:
    return tops[j] if 0 <= j < len(tops) else 0


def left_side(terms: Terms, tops: tuple[int, ...]) -> int:
    return sum([a * entry(tops, j) for j, a in terms])


def holds_at(constraint: Constraint, point: Vector) -> bool:
    return compares(left_side(constraint.terms, point.tops), constraint.sense, constraint.rhs * point.scale)


def holds_along(constraint: Constraint, ray: Vector) -> bool:
    """Whether a step along the ray keeps the constraint, wherever it held."""
    return compares(left_side(constraint.terms, ray.tops), constraint.sense, 0)


def gain(model: Model, vector: Vector) -> Fraction:
    """The objective without its constant."""
    objective = scaled(model.objective, EQUAL, Fraction(0))
    return Fraction(left_side(objective.terms, vector.tops), objective.scale * vector.scale)


def solution_at(model: Model, axioms: tuple[Constraint, ...], point: Vector) -> Solution:
    if point.scale <= 0 or len(point.tops) != model.size:
        raise Refused(Fault.ILL_FORMED)
    if not all(entry(point.tops, j) % point.scale == 0 for j in model.integers):
        raise Refused(Fault.FRACTIONAL_POINT)
    if not all(holds_at(axiom, point) for axiom in axioms):
        raise Refused(Fault.INFEASIBLE_POINT)
    return Solution(tuple([Fraction(top, point.scale) for top in point.tops]), gain(model, point) + model.constant)


def best_solution(model: Model, axioms: tuple[Constraint, ...], points: Iterable[Vector]) -> Solution | None:
    """Every point has to be feasible. Of equally good ones, the first counts."""
    best: Solution | None = None
    for point in points:
        found = solution_at(model, axioms, point)
        if best is None or is_better(model, found.value, best.value):
            best = found
    return best


def require_ray(model: Model, axioms: tuple[Constraint, ...], ray: Vector) -> None:
    if len(ray.tops) != model.size:
        raise Refused(Fault.ILL_FORMED)
    if ray.scale != 1 or not is_better(model, gain(model, ray), Fraction(0)):
        raise Refused(Fault.POOR_RAY)
    if not all(holds_along(axiom, ray) for axiom in axioms):
        raise Refused(Fault.RAY_LEAVES)
