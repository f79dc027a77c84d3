"""Sparse Gaussian elimination in integers, with pivots chosen to limit fill-in (after Markowitz 1957)."""

import heapq
from collections import defaultdict
from collections.abc import Generator, Iterable, Mapping
from fractions import Fraction
from math import gcd

from ...certificate.vectors import Value, Vector, combination
from ..events import Pace

CONSTANT = -1  # an equation says that the sum of a_j x_j is 0, where x_CONSTANT is 1


def solution_near(equations: Iterable[Vector], guess: Mapping[int, Value]) -> Generator[None, None, dict[int, Value]]:
    """A solution in which free unknowns keep their guess. An equation that contradicts others is passed over.

    It eliminates with the shortest equation first, and in that the rarest unknown. Each yield is a pause.
    """
    remaining = dict(enumerate(equations))
    equations_with: defaultdict[int, set[int]] = defaultdict(set)
    for e, equation in remaining.items():
        for j in equation:
            equations_with[j].add(e)
    queue = sorted((len(equation), e) for e, equation in remaining.items())
    pivots: list[tuple[int, Vector]] = []
    pace = Pace()
    while queue:
        length, e = heapq.heappop(queue)
        if e not in remaining or len(remaining[e]) != length:
            continue
        equation = remaining.pop(e)
        for j in equation:
            equations_with[j].discard(e)
        pivot = min(equation.keys() - {CONSTANT}, key=lambda j: len(equations_with[j]), default=None)
        if pivot is None:
            continue
        pivots.append((pivot, equation))
        for other in equations_with.pop(pivot):
            remaining[other] = new = _eliminated(remaining[other], equation, pivot)
            for j in equation:
                if j in new:
                    equations_with[j].add(other)
                else:
                    equations_with[j].discard(other)
            heapq.heappush(queue, (len(new), other))
            if pace.pause_after(len(new) + length, like=equation[pivot]):
                yield
    x: dict[int, Value] = {**guess, CONSTANT: 1}
    for pivot, equation in reversed(pivots):
        value = Fraction(-sum(a * x[j] for j, a in equation.items() if j != pivot), equation[pivot])
        x[pivot] = value.numerator if value.denominator == 1 else value
        if pace.pause_after(len(equation), like=value.denominator):
            yield
    del x[CONSTANT]
    return x


def _eliminated(target: Vector, source: Vector, j: int) -> Vector:
    total = combination([(source[j], target), (-target[j], source)])
    common = gcd(*total.values())
    return total if common <= 1 else {k: a // common for k, a in total.items()}
