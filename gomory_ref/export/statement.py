"""A model and a verdict as plain arithmetic: the definitions `feasible`, `objective` and `claim`.

A prover supplies only the syntax. Its checker computes to these very formulas, so a change here needs one there.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import ClassVar, NamedTuple

from ..answers import Status
from ..certificate.reading import certificate_text, is_trace
from ..certificate.vipr.checking import Certificate
from ..errors import InputError
from ..gate.verdicts import model_of, verdict_on
from ..kernel.model import Model, Row, Sum
from ..model import Problem, Source, require_problem
from .names import identifiers


class SumSyntax(NamedTuple):
    """Templates for the parts of a sum."""

    number: str = "{}"
    variable: str = "{}"
    multiple: str = "{} * {}"
    negative: str = "-{}"
    plus: str = "{} + {}"
    minus: str = "{} - {}"

    def write(self, terms: Sum, variables: Sequence[object], constant: Fraction = Fraction(0)) -> str:
        """A sum as text. A coefficient of 1 is left out, and a negative one after the first is subtracted."""

        def multiple(a: Fraction, j: int) -> str:
            return self.variable.format(variables[j]) if a == 1 else self.multiple.format(numeral(a), variables[j])

        if terms:
            j, a = terms[0]
            text = self.negative.format(multiple(-a, j)) if a == -1 else multiple(a, j)
        else:
            text = self.number.format(0)
        others = [(a, multiple(abs(a), j)) for j, a in terms[1:]]
        if constant:
            others.append((constant, self.number.format(numeral(abs(constant)))))
        for a, term in others:
            text = (self.minus if a < 0 else self.plus).format(text, term)
        return text


class Syntax(NamedTuple):
    integers: str
    rationals: str
    rational_equals: str
    at_most: str
    both: str
    implies: str
    negation: str
    for_all: str
    exists: str
    definition: str  # a template for the name, the parameters, the type and the body
    sums: SumSyntax
    reserved: str  # the words that no variable may be called
    is_letter: Callable[[str], bool]


class Statement(ABC):
    """What a certificate shows of a model. Its numbers are the rationals if `rational`, and else the integers."""

    syntax: ClassVar[Syntax]

    def __init__(self, problem: Problem, certificate: Source) -> None:
        require_problem(problem)
        name, text = certificate_text(certificate)
        if is_trace(text):
            raise InputError(f"{name}: this is a trace; a theorem is made from a certificate")
        self.verdict = verdict_on(problem, Certificate(problem, text, name))  # as a stream, so a refusal names its line
        if (self.verdict.status, self.verdict.solution, self.verdict.bound) == (Status.LIMIT, None, None):
            raise InputError(f"{name}: it shows neither a point nor a bound, so there is no theorem to state")
        self.problem, self.model = problem, model_of(problem)
        self.to_verify = self.model, *Certificate(problem, text, name).whole()  # the kernel's arguments
        self.theorem = "so_far" if self.verdict.status is Status.LIMIT else self.verdict.status.value
        self.variables = identifiers(problem.names, set(self.syntax.reserved.split()), self.syntax.is_letter)
        integers = set(self.model.integers)
        self.is_integer = [j in integers for j in range(self.model.size)]
        self.rational = not all(self.is_integer) or _has_fractions(self.model, self.verdict.bound)
        self.numbers = self.syntax.rationals if self.rational else self.syntax.integers
        self.equals = self.syntax.rational_equals if self.rational else "="
        self.arguments = "".join(f" {name}" for name in self.variables)
        self.binders = [
            f"{' '.join(name for name, _ in run)} : {self.syntax.integers if integer else self.syntax.rationals}"
            for integer, run in groupby(zip(self.variables, self.is_integer, strict=True), key=lambda pair: pair[1])
        ]
        self.parameters = "".join(f" ({binder})" for binder in self.binders)

    @abstractmethod
    def comment(self, text: str) -> str: ...

    @abstractmethod
    def row(self, row: Row) -> str:
        """What a row with at least one side says."""

    def no_rows(self) -> str:
        """What a model with no row and no bound says."""
        return "True"

    def text(self) -> str:
        pairs = zip(self.problem.names, self.variables, strict=True)
        renamed = "".join(self.comment(f"{new} is the variable {old}") + "\n" for old, new in pairs if old != new)
        labels = [""] * self.model.size + [f"  {self.comment(row.name)}" for row in self.problem.rows]
        rows = zip(self.model.rows, labels, strict=True)
        facts = [self.row(row) + label for row, label in rows if (row.lower, row.upper) != (None, None)]
        both, define = self.syntax.both, self.syntax.definition.format
        feasible = " " * len(f"{both} ") + f"\n  {both} ".join(facts or [self.no_rows()])
        objective = self.syntax.sums.write(self.model.objective, self.variables, self.model.constant)
        definitions = [
            define("feasible", self.parameters, "Prop", feasible),
            define("objective", self.parameters, self.numbers, objective),
            define("claim", "", "Prop", self._claim()),
        ]
        return renamed + "\n\n".join(definitions)

    def _claim(self) -> str:
        syntax, verdict, feasible = self.syntax, self.verdict, f"feasible{self.arguments}"
        if verdict.status is Status.INFEASIBLE:
            return f"{self._quantified(syntax.for_all)}{syntax.negation} {feasible}"
        if verdict.status is Status.UNBOUNDED:
            better = self._ascending("level", "<", f"objective{self.arguments}")
            point = f"{self._quantified(syntax.exists)}{feasible} {syntax.both} {better}"
            return f"{syntax.for_all} level : {self.numbers}, {point}"
        parts = []
        if verdict.objective is not None:
            point = "".join(f" {argument(y)}" for y in verdict.solution or ())
            parts.append(f"(feasible{point} {syntax.both} objective{point} {self.equals} {numeral(verdict.objective)})")
        if verdict.bound is not None:
            within = self._ascending(f"objective{self.arguments}", syntax.at_most, numeral(verdict.bound))
            parts.append(f"({self._quantified(syntax.for_all)}{feasible} {syntax.implies} {within})")
        return f" {syntax.both}\n  ".join(parts)

    def _quantified(self, quantifier: str) -> str:
        if len(self.binders) == 1:
            return f"{quantifier} {self.binders[0]}, "
        return f"{quantifier}{self.parameters}, " if self.binders else ""

    def _ascending(self, worse: str, order: str, other: str) -> str:
        return f"{worse} {order} {other}" if self.model.maximize else f"{other} {order} {worse}"


def _has_fractions(model: Model, bound: Fraction | None) -> bool:
    numbers = [model.constant, *(b for _, b in model.objective), bound]
    for row in model.rows:
        numbers += [row.lower, row.upper, *(a for _, a in row.terms)]
    return any(number is not None and number.denominator > 1 for number in numbers)


def numeral(number: int | Fraction) -> str:
    """A number as text. The longest are in hexadecimal, since Coq takes minutes over thousands of decimal digits."""
    parts = [number.numerator] if number.denominator == 1 else [number.numerator, number.denominator]
    return "/".join(str(part) if abs(part) < 10**300 else hex(part) for part in parts)


def argument(number: int | Fraction) -> str:
    """A numeral that a function can be applied to."""
    return f"({numeral(number)})" if number < 0 or number.denominator > 1 else numeral(number)
