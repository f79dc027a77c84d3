"""A guide's point in rational numbers: rounded while it only steers the search, and exact once it is to count."""

from ...certificate.statement import over_one_denominator
from ...certificate.vectors import Point, Value
from .. import tuning
from ..domain.subproblem import Subproblem
from ..events import Work
from ..guide.advice import Advice, BadAdvice, Program, slack_of
from .elimination import CONSTANT, solution_near


def vertex(subproblem: Subproblem, program: Program, advice: Advice) -> Work[tuple[Point, list[int]]]:
    """The point, and the integer variables that are fractional there. With none, it is exact and feasible."""
    point, fractional = _rounded(subproblem, advice, tuning.POINT_DENOMINATOR)
    if fractional:
        return point, fractional
    exact = yield from _exact(subproblem, program, advice, point)
    if subproblem.contains(exact):
        return exact, []
    point, fractional = _rounded(subproblem, advice, tuning.FINE_POINT_DENOMINATOR)
    if not fractional:
        raise BadAdvice
    return point, fractional


def _rounded(subproblem: Subproblem, advice: Advice, bottom: int) -> tuple[Point, list[int]]:
    """The point over this denominator. A fractional variable is within its bounds, so each branch on it cuts."""
    if len(advice.point) != subproblem.m + 1:
        raise BadAdvice
    top = [round(y * bottom) if y else 0 for y in advice.point]
    top[0] = round(advice.value * bottom)
    bounds, continuous = subproblem.bounds, subproblem.variables.continuous
    fractional = []
    for i in [i for i, y in enumerate(top) if y % bottom and i and i not in continuous]:
        upper, lower = bounds.upper(i), bounds.lower(i)
        if upper and top[i] > upper.c * bottom:
            top[i] = upper.c * bottom
        elif lower and top[i] < -lower.c * bottom:
            top[i] = -lower.c * bottom
        else:
            fractional.append(i)
    return Point(tuple(top), bottom), fractional


def _exact(subproblem: Subproblem, program: Program, advice: Advice, near: Point) -> Work[Point]:
    """The point whose basic continuous variables solve the tight rows. The others are at the nearest integers."""
    y: list[Value] = [(top + near.bottom // 2) // near.bottom for top in near.top]
    basic = set(advice.basic)
    if unknown := (basic & program.continuous) - {0}:
        equations = []
        for r, pair in enumerate(program.rows):
            if slack_of(r) not in basic:
                row = min(filter(None, pair), key=near.slack)
                rest = sum(a * y[i] for i, a in row.a.items() if i not in unknown) - row.c
                equation = {i: a for i, a in row.a.items() if i in unknown}
                equations.append(equation | {CONSTANT: int(rest)} if rest else equation)
        for i, value in (yield from solution_near(equations, {i: near[i] for i in unknown})).items():
            y[i] = value
    y[0] = subproblem.objective.c - sum(a * y[i] for i, a in subproblem.objective.a.items() if i)
    top, bottom = over_one_denominator(y)
    return Point(tuple(top), bottom)
