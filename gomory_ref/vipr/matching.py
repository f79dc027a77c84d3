"""What a certificate says the model is, and the steps that derive its constraints from the user's own model."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import gcd

from ..statement import constraint, statement
from ..trusted.errors import Malformed, quote
from ..trusted.kernel.model import Model, Row, Sum
from ..trusted.kernel.proof import EQUAL, GREATER, LESS, BothSides, Combination, Constraint, Step
from ..trusted.kernel.rules import same_terms
from ..trusted.problem import Problem, Sense, integer_variables
from .words import spell

_Half = tuple[int, frozenset[tuple[int, int]]]  # the right side and the terms of a'y <= rhs, in lowest terms


@dataclass(frozen=True, slots=True)
class Stated:
    """The sections VAR, INT, OBJ and CON. `lines` tells where each constraint stands in the file."""

    names: list[str]
    integers: set[int]
    maximize: bool
    objective: Constraint
    constant: Fraction
    constraints: list[Constraint]
    lines: list[int]


@dataclass(frozen=True, slots=True)
class Match:
    """Variable j of the certificate is the model's `variables[j]`, or its j if that is None.

    After the model's constraints and `steps`, constraint k of the certificate is the kernel's line k + offset.
    """

    variables: list[int] | None = None
    steps: tuple[Step, ...] = ()
    offset: int = 0


class Mismatch(Malformed):
    def __init__(self, difference: str, line: int | None = None) -> None:
        super().__init__(f"this is a certificate for another model: {difference}")
        self.line = line


def renumbered(c: Constraint, variables: list[int] | None) -> Constraint:
    if variables is None:
        return c
    return Constraint(c.sense, tuple([(variables[j], a) for j, a in c.terms]), c.rhs, c.scale)


def own_model(stated: Stated) -> Model:
    """With no model to compare it to, the statement is the model."""

    @cache
    def fraction(top: int, bottom: int) -> Fraction:
        return Fraction(top) if bottom == 1 else Fraction(top, bottom)

    def exact(c: Constraint) -> Sum:
        return tuple([(j, fraction(a, c.scale)) for j, a in c.terms])

    def row(c: Constraint) -> Row:
        rhs = fraction(c.rhs, c.scale)
        return Row(exact(c), None if c.sense == LESS else rhs, None if c.sense == GREATER else rhs)

    rows, objective = tuple(map(row, stated.constraints)), exact(stated.objective)
    return Model(len(stated.names), tuple(stated.integers), rows, stated.maximize, objective, stated.constant)


def match(problem: Problem, stated: Stated) -> Match:
    """Confirm that the statement is the user's model, in any order and with its rows at any scale."""
    variables = _variables(problem, stated)
    objective = constraint(tuple((j, b) for j, b in enumerate(problem.objective) if b), EQUAL, Fraction(0))
    if (
        stated.maximize != (problem.sense is Sense.MAX)
        or stated.constant != problem.constant
        or not same_terms(objective, renumbered(stated.objective, variables))
    ):
        raise Mismatch("the objective differs")

    axioms = [constraint(row.terms, sense, rhs) for row, sense, rhs, _ in statement(problem)]
    constraints = [renumbered(c, variables) for c in stated.constraints]
    if constraints == axioms:
        return Match(variables)
    sources = {half: (k, size) for k, axiom in enumerate(axioms) for half, size in _halves(axiom)}
    lines = {half: line for c, line in zip(constraints, stated.lines, strict=True) for half, _ in _halves(c)}
    for half, line in lines.items():
        if half not in sources:
            raise Mismatch("the model has no such constraint", line)
    for half, (k, _) in sources.items():
        if half not in lines:
            row, *_ = list(statement(problem))[k]
            raise Mismatch(f"it lacks the model's constraint on {quote(row.name)}")
    steps = _derived(constraints, sources, len(axioms))
    return Match(variables, steps, len(axioms) + len(steps) - len(constraints))


def _variables(problem: Problem, stated: Stated) -> list[int] | None:
    names = list(map(spell, problem.names))
    if len(stated.names) != len(names) or set(stated.names) != set(names):
        raise Mismatch("its variables are not the model's variables")
    here, there = {stated.names[j] for j in stated.integers}, {names[j] for j in integer_variables(problem)}
    for name in sorted(here ^ there):
        kinds = ("integer", "continuous") if name in here else ("continuous", "integer")
        raise Mismatch(f"its integer variables differ: {quote(name)} is {kinds[0]} in it, and {kinds[1]} in the model")
    if stated.names == names:
        return None
    position = {name: j for j, name in enumerate(names)}
    return [position[name] for name in stated.names]


def _halves(c: Constraint) -> Iterator[tuple[_Half, tuple[int, int]]]:
    """The inequalities that a constraint stands for, less any that says nothing. It is each times the ratio given."""
    divisor = gcd(c.rhs, *[a for _, a in c.terms]) or 1
    for sign in (1, -1):
        if sign != c.sense and (c.terms or sign * c.rhs < 0):
            terms = frozenset([(j, sign * a // divisor) for j, a in c.terms])
            yield (sign * c.rhs // divisor, terms), (sign * divisor, c.scale)


def _derived(
    constraints: list[Constraint], sources: dict[_Half, tuple[int, tuple[int, int]]], first: int
) -> tuple[Step, ...]:
    """Steps numbered from `first`, of which the last give the constraints in order."""
    sides: list[Step] = []
    steps: list[Step] = []
    for c in constraints:
        multiples = [_multiple(*sources[half], size) for half, size in _halves(c)]
        if len(multiples) == 2:
            steps.append((c, BothSides(first + len(sides), first + len(sides) + 1)))
            sides.append((Constraint(LESS, c.terms, c.rhs, c.scale), multiples[0]))
            sides.append((Constraint(GREATER, c.terms, c.rhs, c.scale), multiples[1]))
        else:
            steps.append((c, multiples[0] if multiples else Combination((), 1, rounded=False)))
    return (*sides, *steps)


def _multiple(k: int, size_there: tuple[int, int], size_here: tuple[int, int]) -> Combination:
    """The multiple of line k that has the size wanted here."""
    ratio = Fraction(size_here[0] * size_there[1], size_here[1] * size_there[0])
    return Combination(((k, ratio.numerator),), ratio.denominator, rounded=False)
