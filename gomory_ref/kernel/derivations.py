"""Replay the steps of a proof, and keep track of the assumptions that each line rests on."""

from collections.abc import Iterable
from dataclasses import dataclass

from .proof import (
    GREATER, LESS, Assumption, BothSides, Cases, Claim, Combination, Constraint, Fault, Improvement, Reason, Refused,
    Step,
)  # fmt: skip
from .rules import combine, dominates, require_split, round_off


@dataclass(frozen=True, slots=True)
class Line:
    """The constraint holds wherever the lines numbered in `rests_on` do."""

    constraint: Constraint
    rests_on: frozenset[int]


def line_at(known: list[Line], k: int) -> Line:
    if not 0 <= k < len(known):
        raise Refused(Fault.ILL_FORMED)
    return known[k]


def require_implied(derived: Constraint, claimed: Constraint) -> None:
    if not dominates(derived, claimed):
        raise Refused(Fault.NOT_IMPLIED)


def by_combination(
    known: list[Line], claimed: Constraint, why: Combination, integers: frozenset[int]
) -> frozenset[int]:
    count = len(known)
    if why.denominator <= 0 or not all(0 <= k < count for k, _ in why.weights):
        raise Refused(Fault.ILL_FORMED)
    total = combine(tuple([(known[k].constraint, w) for k, w in why.weights]), why.denominator)
    if why.rounded:
        total = round_off(total, integers)
    require_implied(total, claimed)
    return frozenset().union(*{known[k].rests_on for k, w in why.weights if w})


def by_cases(known: list[Line], claimed: Constraint, why: Cases, integers: frozenset[int]) -> frozenset[int]:
    left = line_at(known, why.left)
    low = line_at(known, why.low)
    right = line_at(known, why.right)
    high = line_at(known, why.high)
    require_split(low.constraint, high.constraint, integers)
    require_implied(left.constraint, claimed)
    require_implied(right.constraint, claimed)
    return (left.rests_on - {why.low}) | (right.rests_on - {why.high})


def by_both_sides(known: list[Line], claimed: Constraint, why: BothSides) -> frozenset[int]:
    at_most = line_at(known, why.at_most)
    at_least = line_at(known, why.at_least)
    require_implied(at_most.constraint, Constraint(LESS, claimed.terms, claimed.rhs, claimed.scale))
    require_implied(at_least.constraint, Constraint(GREATER, claimed.terms, claimed.rhs, claimed.scale))
    return at_most.rests_on | at_least.rests_on


def justify(
    known: list[Line], claimed: Constraint, why: Reason, integers: frozenset[int], cutoff: Constraint | None
) -> frozenset[int]:
    """Check one step, and return the assumptions that it rests on."""
    if claimed.scale <= 0:
        raise Refused(Fault.ILL_FORMED)
    match why:
        case Combination():
            return by_combination(known, claimed, why, integers)
        case Assumption():
            return frozenset({len(known)})
        case Cases():
            return by_cases(known, claimed, why, integers)
        case BothSides():
            return by_both_sides(known, claimed, why)
        case Improvement():
            if cutoff is None:
                raise Refused(Fault.CUTOFF_WITHOUT_POINT)
            require_implied(cutoff, claimed)
            return frozenset()


def require_proved(
    axioms: tuple[Constraint, ...],
    integers: frozenset[int],
    cutoff: Constraint | None,
    goals: tuple[Constraint, ...],
    claim: Claim,
    steps: Iterable[Step],
) -> None:
    """Every step has to be right, and each goal has to follow from a line that rests on no assumption."""
    known: list[Line] = [Line(axiom, frozenset()) for axiom in axioms]
    rests_on: frozenset[int] = frozenset()
    room = claim.room
    for claimed, why in steps:
        rests_on = justify(known, claimed, why, integers, cutoff)
        room -= len(rests_on)
        if room < 0:
            raise Refused(Fault.OUT_OF_ROOM)
        if not rests_on and len(known) >= claim.first:
            goals = tuple([goal for goal in goals if not dominates(claimed, goal)])
        known.append(Line(claimed, rests_on))
    if goals:
        raise Refused(Fault.UNPROVED, rests_on)
