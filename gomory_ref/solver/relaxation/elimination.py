"""Exact solutions of sparse linear equations."""

import heapq
from collections import defaultdict
from collections.abc import Generator, Iterable, Mapping
from fractions import Fraction
from math import gcd

from ...certificate.vectors import Value, Vector, combination

CONSTANT = -1  # an equation says that the sum of a_j x_j is 0, where x_CONSTANT is 1


def solution_near(equations: Iterable[Vector], guess: Mapping[int, Value]) -> Generator[None, None, dict[int, Value]]:
    """Unknowns that the equations leave free keep their guess. An equation that contradicts others is passed over.

    It eliminates with the shortest equation first, and in that the rarest unknown. Each yield is a pause.
    """
    left = dict(enumerate(equations))
    holders: defaultdict[int, set[int]] = defaultdict(set)
    for e, equation in left.items():
        for j in equation:
            holders[j].add(e)
    queue = sorted((len(equation), e) for e, equation in left.items())
    pivots: list[tuple[int, Vector]] = []
    while queue:
        length, e = heapq.heappop(queue)
        if e not in left or len(left[e]) != length:
            continue
        equation = left.pop(e)
        for j in equation:
            holders[j].discard(e)
        pivot = min(equation.keys() - {CONSTANT}, key=lambda j: len(holders[j]), default=None)
        if pivot is None:
            continue
        pivots.append((pivot, equation))
        others = holders.pop(pivot)
        for other in others:
            left[other] = new = _eliminated(left[other], equation, pivot)
            for j in equation:
                (holders[j].add if j in new else holders[j].discard)(other)
            heapq.heappush(queue, (len(new), other))
        if len(others) * length > 200:
            yield
    x: dict[int, Value] = {**guess, CONSTANT: 1}
    for pivot, equation in reversed(pivots):
        value = Fraction(-sum(a * x[j] for j, a in equation.items() if j != pivot), equation[pivot])
        x[pivot] = value.numerator if value.denominator == 1 else value
    del x[CONSTANT]
    return x


def _eliminated(target: Vector, source: Vector, j: int) -> Vector:
    total = combination([(source[j], target), (-target[j], source)])
    common = gcd(*total.values())
    return total if common <= 1 else {k: a // common for k, a in total.items()}
