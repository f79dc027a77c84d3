"""What a certificate says the model is, and the steps that derive its constraints from the user's own model.

Variables are matched by name. Another solver has read the model's file, so it may have the *helpers* that `read` takes
out, such as the slack of a range. Each stands in an equation, and adding a multiple of that to a line removes it.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from math import gcd

from ...errors import quote
from ...kernel.model import Model, Row, Sum
from ...kernel.proof import EQUAL, GREATER, LESS, BothSides, Combination, Constraint, Step
from ...kernel.rules import combine, same_terms
from ...model import Problem, Sense, integer_variables, show
from ...model.formats.draft import HELPER, pinned
from ...sparse import constraint, statement
from .differences import Mismatch, coefficients, first_difference, nearest
from .words import spell


@dataclass(frozen=True, slots=True)
class Variables:
    """A renumbering: variable j of the certificate is the model's `positions[j]`, or its j if that is None.

    `helpers` has the equation of each variable that the model lacks.
    """

    positions: Mapping[int, int] | None = None
    helpers: Mapping[int, Constraint] = field(default_factory=dict)

    def constraint(self, c: Constraint) -> Constraint:
        for j in [j for j, _ in c.terms if j in self.helpers] if self.helpers else ():
            equation = self.helpers[j]
            ratio = Fraction(dict(c.terms)[j] * equation.scale, dict(equation.terms)[j] * c.scale)
            c = combine(((c, ratio.denominator), (equation, -ratio.numerator)), ratio.denominator)
        return self.point(c)

    def point(self, c: Constraint) -> Constraint:
        """A point in the model's variables, without the helpers' entries. VIPR writes a point like a left side."""
        if (positions := self.positions) is None:
            return c
        return Constraint(c.sense, tuple([(positions[j], a) for j, a in c.terms if j in positions]), c.rhs, c.scale)

    def as_written(self, position: int) -> int:
        return position if self.positions is None else next(j for j, k in self.positions.items() if k == position)


SAME = Variables()


def match_variables(
    problem: Problem, names: Sequence[str], integers: Set[int], constraints: Sequence[Constraint]
) -> Variables:
    """Confirm that a certificate with these names, integer variables and constraints has the model's variables."""
    position = {name: j for j, name in enumerate(_spelling(problem, names))}
    positions = {j: position[name] for j, name in enumerate(names) if name in position}
    helpers = _equations(set(range(len(names))) - positions.keys() - integers, constraints)
    if len(positions) + len(helpers) < len(names):
        raise Mismatch("its variables are not the model's variables")
    whole = set(integer_variables(problem))
    differing = [j for j, k in positions.items() if (j in integers) != (k in whole)]
    constants = pinned(problem) if differing else ()  # `read` takes these for integers
    for j in differing:
        if j in integers or positions[j] not in constants:
            here, there = ("integer", "continuous") if j in integers else ("continuous", "integer")
            raise Mismatch(f"its integer variables differ: {quote(names[j])} is {here} in it, and {there} in the model")
    return SAME if list(position) == names else Variables(positions, helpers)


def _spelling(problem: Problem, stated: Sequence[str]) -> list[str]:
    """The model's names as the certificate writes them. SCIP escapes nothing, and puts `t_` in front."""
    given = set(stated)
    for names in (list(map(spell, problem.names)), list(problem.names), [f"t_{name}" for name in problem.names]):
        only_helpers = all(HELPER.fullmatch(name.removeprefix("t_")) for name in given.difference(names))
        if len(given) == len(stated) and given.issuperset(names) and only_helpers:
            return names
    raise Mismatch("its variables are not the model's variables")


def _equations(helpers: Set[int], constraints: Sequence[Constraint]) -> dict[int, Constraint]:
    """For each of these variables, an equation that has it and none of the others."""
    equations = {}
    for c in constraints if helpers else ():
        if c.sense == EQUAL and len(own := [j for j, _ in c.terms if j in helpers]) == 1:
            equations[own[0]] = c
    return equations


_Half = tuple[int, frozenset[tuple[int, int]]]  # the right side and the terms of a'y <= rhs, in lowest terms


@dataclass(frozen=True, slots=True)
class Stated:
    """The sections VAR, INT, OBJ and CON. `places` has the label of each constraint, and its line in the file.

    Only our own certificates state the `constant`.
    """

    names: list[str]
    integers: set[int]
    maximize: bool
    objective: Constraint
    constant: Fraction | None
    constraints: list[Constraint]
    places: list[tuple[str, int]]


@dataclass(frozen=True, slots=True)
class Match:
    """How a certificate's terms become the kernel's. `variables` takes a constraint or a point to the model's.

    After the model's constraints and `steps`, constraint k of the certificate is the kernel's line k + offset.
    The certificate's objective is the model's, less the `constant`, times the `factor`. If that is not 1, the kernel's
    line numbered `cutoff` comes before the `steps`.
    """

    variables: Variables = SAME
    steps: tuple[Step, ...] = ()
    offset: int = 0
    factor: Fraction = Fraction(1)
    constant: Fraction = Fraction(0)
    cutoff: int | None = None


def own_model(stated: Stated) -> Model:
    """The model that a certificate states, for a caller who has none to compare it with."""

    @cache
    def fraction(top: int, bottom: int) -> Fraction:
        return Fraction(top) if bottom == 1 else Fraction(top, bottom)

    def exact(c: Constraint) -> Sum:
        return tuple([(j, fraction(a, c.scale)) for j, a in c.terms])

    def row(c: Constraint) -> Row:
        rhs = fraction(c.rhs, c.scale)
        return Row(exact(c), None if c.sense == LESS else rhs, None if c.sense == GREATER else rhs)

    rows, objective = tuple(map(row, stated.constraints)), exact(stated.objective)
    constant = stated.constant or Fraction(0)
    return Model(len(stated.names), tuple(stated.integers), rows, stated.maximize, objective, constant)


def match(problem: Problem, stated: Stated) -> Match:
    """Confirm that the statement is the user's model, in any order and with its rows and objective at any scale."""
    variables = match_variables(problem, stated.names, stated.integers, stated.constraints)
    objective = variables.constraint(stated.objective)
    factor = _factor(problem, stated, objective)
    constant = problem.constant + Fraction(objective.rhs, objective.scale) / factor  # a helper may have held a part
    axioms = [side.axiom for side in statement(problem)]
    constraints = list(map(variables.constraint, stated.constraints))
    if constraints == axioms and factor == 1:
        return Match(variables, constant=constant)
    sources = {half: (k, size) for k, axiom in enumerate(axioms) for half, size in _halves(axiom)}
    if sources.keys() != {half for c in constraints for half, _ in _halves(c)}:
        raise _difference(problem, axioms, constraints, stated)
    cutoff, first = (None, len(axioms)) if factor == 1 else (len(axioms), len(axioms) + 1)
    steps = _derived(constraints, sources, first)
    return Match(variables, steps, first + len(steps) - len(constraints), factor, constant, cutoff)


def _factor(problem: Problem, stated: Stated, written: Constraint) -> Fraction:
    """The written objective over the model's. It is negative where one is maximized and the other minimized."""
    objective = constraint(tuple((j, b) for j, b in enumerate(problem.objective) if b), EQUAL, Fraction(0))
    sign = 1 if stated.maximize == (problem.sense is Sense.MAX) else -1
    if stated.constant not in (None, problem.constant + Fraction(written.rhs, written.scale)):
        ours, theirs = show(stated.constant or 0), show(problem.constant)
        raise Mismatch(f"the objective differs: the constant is {ours} in the certificate and {theirs} in the model")
    if sign == 1 and same_terms(objective, written):
        return Fraction(1)
    here, there = coefficients(written), coefficients(objective)
    ratios = Counter(abs(here[j] / b) for j, b in there.items() if j in here)
    size = ratios.most_common(1)[0][0] if ratios and stated.constant is None else Fraction(1)
    factor = sign * size
    if difference := first_difference({j: b / factor for j, b in here.items()}, there, problem.names):
        raise Mismatch(f"the objective differs: in the model's sense and scale, {difference}")
    return factor


def _difference(problem: Problem, axioms: list[Constraint], constraints: list[Constraint], stated: Stated) -> Mismatch:
    """The first constraint that the model lacks, or else the first that the certificate lacks."""
    in_model = {half for axiom in axioms for half, _ in _halves(axiom)}
    in_certificate = {half for c in constraints for half, _ in _halves(c)}
    rows = [(side.row.name, side.axiom) for side in statement(problem)]
    lacking = [(name, axiom) for name, axiom in rows if any(half not in in_certificate for half, _ in _halves(axiom))]
    for c, (label, line) in zip(constraints, stated.places, strict=True):
        if any(half not in in_model for half, _ in _halves(c)):
            hint = nearest(c, lacking, problem.names)
            return Mismatch(f"the model has no such constraint as {quote(label)}{hint}", line)
    name, _ = lacking[0]
    return Mismatch(f"it lacks the model's constraint on {quote(name)}")


def _halves(c: Constraint) -> Iterator[tuple[_Half, Fraction]]:
    """The inequalities that a constraint stands for, less any that says nothing. It is each times the ratio given."""
    divisor = gcd(c.rhs, *[a for _, a in c.terms]) or 1
    for sign in (1, -1):
        if sign != c.sense and (c.terms or sign * c.rhs < 0):
            terms = frozenset([(j, sign * a // divisor) for j, a in c.terms])
            yield (sign * c.rhs // divisor, terms), Fraction(sign * divisor, c.scale)


def _derived(constraints: list[Constraint], sources: dict[_Half, tuple[int, Fraction]], first: int) -> tuple[Step, ...]:
    """Steps numbered from `first`, of which the last give the constraints in order."""
    sides: list[Step] = []
    steps: list[Step] = []
    for c in constraints:
        multiples = [multiple(sources[half][0], size / sources[half][1]) for half, size in _halves(c)]
        if len(multiples) == 2:
            steps.append((c, BothSides(first + len(sides), first + len(sides) + 1)))
            sides.append((Constraint(LESS, c.terms, c.rhs, c.scale), multiples[0]))
            sides.append((Constraint(GREATER, c.terms, c.rhs, c.scale), multiples[1]))
        else:
            steps.append((c, multiples[0] if multiples else Combination((), 1, rounded=False)))
    return (*sides, *steps)


def multiple(line: int, factor: Fraction, rounded: bool = False) -> Combination:
    """The reason for a line that is another one times the factor."""
    return Combination(((line, factor.numerator),), factor.denominator, rounded)
