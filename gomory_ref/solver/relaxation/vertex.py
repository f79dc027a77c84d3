"""A guide's point in our numbers: rounded while it only steers, and exact once it is to count."""

from ...certificate.statement import over_one_denominator
from ...certificate.vectors import Point, Value
from ..domain.subproblem import Region
from ..events import Work
from ..guide.advice import Advice, BadAdvice, Program
from .elimination import CONSTANT, solution_near

_COARSE, _FINE = 2**24, 2**60  # denominators. The second shows what leaks through a big M


def vertex(region: Region, program: Program, advice: Advice) -> Work[tuple[Point, list[int]]]:
    """The point, and the integer variables that are fractional there. With none, it is a point of the region."""
    point, fractional = _rounded(region, advice, _COARSE)
    if fractional:
        return point, fractional
    exact = yield from _exact(region, program, advice, point)
    if region.holds(exact):
        return exact, []
    point, fractional = _rounded(region, advice, _FINE)
    if not fractional:
        raise BadAdvice
    return point, fractional


def _rounded(region: Region, advice: Advice, bottom: int) -> tuple[Point, list[int]]:
    """An integer variable is put within its bounds, so that each branch on it leaves something out."""
    if len(advice.point) != region.m + 1:
        raise BadAdvice
    top = [round(y * bottom) if y else 0 for y in advice.point]
    top[0] = round(advice.value * bottom)
    bounds, continuous = region.box.bounds, region.box.rows.continuous
    fractional = []
    for i in [i for i, y in enumerate(top) if y % bottom and i and i not in continuous]:
        upper, lower = bounds[2 * i], bounds[2 * i + 1]
        if upper and top[i] > upper.c * bottom:
            top[i] = upper.c * bottom
        elif lower and top[i] < -lower.c * bottom:
            top[i] = -lower.c * bottom
        else:
            fractional.append(i)
    return Point(tuple(top), bottom), fractional


def _exact(region: Region, program: Program, advice: Advice, near: Point) -> Work[Point]:
    """Solve the tight rows for the basic continuous variables. The others are at integers."""
    y: list[Value] = [(top + near.bottom // 2) // near.bottom for top in near.top]
    basic = set(advice.basic)
    if unknown := (basic & program.continuous) - {0}:
        equations = []
        for r, pair in enumerate(program.rows):
            if -1 - r not in basic:
                row = min(filter(None, pair), key=near.slack)
                rest = sum(a * y[i] for i, a in row.a.items() if i not in unknown) - row.c
                equation = {i: a for i, a in row.a.items() if i in unknown}
                equations.append(equation | {CONSTANT: int(rest)} if rest else equation)
        for i, value in (yield from solution_near(equations, {i: near[i] for i in unknown})).items():
            y[i] = value
    y[0] = region.objective.c - sum(a * y[i] for i, a in region.objective.a.items() if i)
    top, bottom = over_one_denominator(y)
    return Point(tuple(top), bottom)
