"""The rules of inference, on plain integers. Each takes constraints whose scale is positive."""

from math import lcm

from .proof import EQUAL, GREATER, LESS, Constraint, Fault, Refused


def compares(left: int, sense: int, right: int) -> bool:
    return (left <= right or sense > 0) and (left >= right or sense < 0)


def is_absurd(constraint: Constraint) -> bool:
    return not constraint.terms and not compares(0, constraint.sense, constraint.rhs)


def same_terms(one: Constraint, other: Constraint) -> bool:
    """Whether the two left sides are the same function."""
    if len(one.terms) != len(other.terms):
        return False
    difference: dict[int, int] = {}
    for j, a in one.terms:
        difference[j] = difference.get(j, 0) + a * other.scale
    for j, a in other.terms:
        difference[j] = difference.get(j, 0) - a * one.scale
    return not any(difference.values())


def dominates(strong: Constraint, weak: Constraint) -> bool:
    """Whether `strong` is absurd, or is `weak` with a right side at least as tight."""
    return is_absurd(strong) or (
        strong.sense in (weak.sense, EQUAL)
        and compares(strong.rhs * weak.scale, weak.sense, weak.rhs * strong.scale)
        and same_terms(strong, weak)
    )


def combine(premises: tuple[tuple[Constraint, int], ...], denominator: int) -> Constraint:
    """The sum of the premises, each times its weight / denominator."""
    common = lcm(*{premise.scale for premise, _ in premises})
    terms: dict[int, int] = {}
    rhs = 0
    less = False
    greater = False
    for premise, weight in premises:
        direction = premise.sense * weight
        less = less or direction < 0
        greater = greater or direction > 0
        factor = weight * (common // premise.scale)
        rhs += factor * premise.rhs
        for j, a in premise.terms:
            terms[j] = terms.get(j, 0) + factor * a
    if less and greater:
        raise Refused(Fault.WRONG_SIGN)
    sense = LESS if less else GREATER if greater else EQUAL
    return Constraint(sense, tuple([(j, a) for j, a in terms.items() if a]), rhs, common * denominator)


def require_integer_terms(constraint: Constraint, integers: frozenset[int]) -> None:
    """The left side is an integer at every point."""
    for j, a in constraint.terms:
        if j not in integers:
            raise Refused(Fault.CONTINUOUS, j)
        if a % constraint.scale:
            raise Refused(Fault.FRACTIONAL_COEFFICIENT, j)


def round_off(constraint: Constraint, integers: frozenset[int]) -> Constraint:
    """Where the left side is an integer, the right side of an inequality may be rounded inward."""
    require_integer_terms(constraint, integers)
    rhs = constraint.rhs
    if constraint.sense < 0:
        rhs -= rhs % constraint.scale
    elif constraint.sense > 0:
        rhs += -rhs % constraint.scale
    return Constraint(constraint.sense, constraint.terms, rhs, constraint.scale)


def require_split(one: Constraint, other: Constraint, integers: frozenset[int]) -> None:
    """The two are a'y <= k and a'y >= k + 1, in either order, so every point satisfies one of them."""
    low, high = (one, other) if one.sense == LESS else (other, one)
    if low.sense != LESS or high.sense != GREATER or not same_terms(low, high):
        raise Refused(Fault.SPLIT_SIDES)
    require_integer_terms(low, integers)
    if low.rhs % low.scale or (low.rhs // low.scale + 1) * high.scale != high.rhs:
        raise Refused(Fault.SPLIT_GAP)
