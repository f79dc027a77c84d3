"""A certificate's steps as lines of Checker.lean, which has fewer rules than the kernel.

A line says that a form with integer coefficients is at most 0, so an equation becomes two lines. Variables are numbered
from 1, and 0 stands for the constant. Nothing here has to be right: Lean checks the result.
"""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from enum import StrEnum, auto
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from ...kernel import proof
from ...kernel.axioms import axioms_of, scaled
from ...kernel.points import best_solution
from ...kernel.proof import EQUAL, GREATER, LESS, Constraint, Terms
from ...kernel.rules import combine, dominates, is_absurd, round_off
from ...kernel.verdict import cutoff_of, goals_of
from ...sparse import over_one_denominator
from ..statement import Statement
from .statement import facts_of_model

_ABSURD: Terms = ((0, 1),)
_Premises = list[tuple["_Known", int]]  # each with its weight


class Rule(StrEnum):
    GIVEN = auto()  # its numbers are the fact and its multiple
    ASSUMED = auto()
    SUM = auto()  # its numbers are the divisor and the gap
    SPLIT = auto()  # it cites the two sides and then their conclusions, and its number is the gap


@dataclass(frozen=True, eq=False)
class Line:
    """A line of the checker. `form` is a left side less its right, times `scale`, which is negative for >=.

    `assumptions` is a set of bits. The rest is the checker's `Reason`, in which only a sum has `weights`.
    """

    form: Terms
    scale: int
    assumptions: int
    rule: Rule
    numbers: Sequence[int] = ()
    cited: Sequence["Line"] = ()
    weights: Sequence[int] = ()


class _Known(NamedTuple):
    """A line of the kernel's, with one of ours for each of its senses."""

    constraint: Constraint
    lines: dict[int, Line]


def _senses(constraint: Constraint) -> tuple[int, ...]:
    return (LESS, GREATER) if constraint.sense == EQUAL else (constraint.sense,)


def _form(constraint: Constraint, sense: int, times: int = 1) -> tuple[Terms, int]:
    """One sense of a constraint as a form in lowest terms, times `times`, and its scale."""
    entries = [(0, -constraint.rhs), *((j + 1, a) for j, a in constraint.terms)]
    common, factor = gcd(constraint.scale, *(a for _, a in entries)), -sense * times
    return tuple((j, factor * a // common) for j, a in entries if a), factor * constraint.scale // common


def lines_of(statement: Statement) -> list[Line]:
    """The assumptions, and then the lines that the conclusion needs. The last is that conclusion."""
    translation = _Translation(statement)
    needed = {translation.conclusion()}
    for line in reversed(translation.derived):
        if line in needed:
            needed.update(line.cited)
    return translation.assumptions + [line for line in translation.derived if line in needed]


class _Translation:
    def __init__(self, statement: Statement) -> None:
        model, self.claim, points, _, self.steps = statement.to_verify
        self.model, self.integers, axioms = model, frozenset(model.integers), axioms_of(model)
        self.assumptions: list[Line] = []
        self.derived: list[Line] = []
        numbers = {scaled(*fact): number for number, fact in enumerate(facts_of_model(model))}
        self.known = [self._given(axiom, numbers[axiom]) for axiom in axioms]
        self.cutoff: _Known | None = None  # assumed, if a step says that a line holds at every better point
        if any(isinstance(reason, proof.Improvement) for _, reason in self.steps):
            cutoff = cutoff_of(model, self.integers, best_solution(model, axioms, points))
            self.cutoff = None if cutoff is None else self._assumed(cutoff, cutoff.scale)

    def conclusion(self) -> Line:
        """The goal, scaled so that the objective's constant and the bound are each an integer."""
        model, cutoff = self.model, self.cutoff
        [goal] = goals_of(model, self.claim)
        times = 1 if self.claim.infeasible else model.constant.denominator
        allowed = 0 if cutoff is None else 1  # its bit
        for claimed, reason in self.steps:
            self.known.append(last := self._step(claimed, reason))
            if dominates(claimed, goal) and all(line.assumptions in (0, allowed) for line in last.lines.values()):
                break
        if_better = self._sum(goal, goal.sense, [(self.known[-1], 1)], times=times)
        if cutoff is None:
            return if_better
        # The proof was about better points. At the others the goal holds, as it is no better than the given point.
        sense, terms, rhs, scale = astuple(cutoff.constraint)
        gain = sense if self.integers.issuperset(j for j, _ in terms) else 0
        otherwise = self._assumed(Constraint(-sense, terms, rhs - gain, scale), scale)
        if_not = self._sum(goal, goal.sense, [(otherwise, 1)], times=times)
        return self._split(if_not.form, if_not.scale, [otherwise.lines[-sense], cutoff.lines[sense], if_not, if_better])

    def _step(self, claimed: Constraint, reason: proof.Reason) -> _Known:
        if isinstance(reason, proof.Assumption):
            return self._assumed(claimed)
        return _Known(claimed, {sense: self._line(claimed, sense, reason) for sense in _senses(claimed)})

    def _line(self, claimed: Constraint, sense: int, reason: proof.Reason) -> Line:
        known = self.known
        match reason:
            case proof.Combination(weights, denominator, rounded):
                premises = [(known[k], w) for k, w in weights if w]
                if rounded and claimed.rhs % claimed.scale:  # the checker rounds only to an integer side
                    exact = round_off(_total(premises, denominator), self.integers)
                    lines = {each: self._sum(exact, each, premises, denominator) for each in _senses(exact)}
                    premises, denominator = [(_Known(exact, lines), 1)], 1
                return self._sum(claimed, sense, premises, denominator)
            case proof.Cases(left, low, right, high):
                sides = [line for k in (low, high) for line in known[k].lines.values()]
                conclusions = [self._restated(known[k], claimed, sense) for k in (left, right)]
                return self._split(*_form(claimed, sense), sides + conclusions)
            case proof.BothSides(at_most, at_least):
                return self._sum(claimed, sense, [(known[at_most if sense == LESS else at_least], 1)])
        return self._sum(claimed, sense, [(self.cutoff, 1)] if self.cutoff else [])  # an Improvement

    def _given(self, axiom: Constraint, number: int) -> _Known:
        lines = {}
        for sense in _senses(axiom):
            form, scale = _form(axiom, sense)
            multiple = scale if axiom.sense == EQUAL else abs(scale)
            lines[sense] = self._add(Line(form, scale, 0, Rule.GIVEN, (number, multiple)))
        return _Known(axiom, lines)

    def _assumed(self, constraint: Constraint, scale: int | None = None) -> _Known:
        """A constraint as an assumption. With a `scale`, its lines have just that one."""
        lines = {}
        for sense in _senses(constraint):
            times = 1 if scale is None else scale // abs(_form(constraint, sense)[1])
            lines[sense] = Line(*_form(constraint, sense, times), 1 << len(self.assumptions), Rule.ASSUMED)
            self.assumptions.append(lines[sense])
        return _Known(constraint, lines)

    def _sum(self, claimed: Constraint, sense: int, premises: _Premises, denominator: int = 1, times: int = 1) -> Line:
        """One sense of a constraint, from the weighted sum of the kernel's lines that implies it."""
        (form, scale), total = _form(claimed, sense, times), _total(premises, denominator)
        right = Fraction(total.rhs, total.scale)
        if is_absurd(total):
            direction, divisor, gap = LESS if right < 0 else GREATER, Fraction(0), abs(right)
        else:
            direction, divisor = sense, Fraction(1, abs(scale))
            gap = sense * (right - Fraction(claimed.rhs, claimed.scale))
        lines = [known.lines[direction if w > 0 else -direction] for known, w in premises]
        weights = [Fraction(abs(w), denominator * abs(at.scale)) for (_, w), at in zip(premises, lines, strict=True)]
        (whole_divisor, whole_gap, *whole_weights), _ = over_one_denominator([divisor, gap, *weights])
        assumptions = 0
        for line in lines:
            assumptions |= line.assumptions
        return self._add(Line(form, scale, assumptions, Rule.SUM, (whole_divisor, whole_gap), lines, whole_weights))

    def _restated(self, known: _Known, claimed: Constraint, sense: int) -> Line:
        """The conclusion on one side of a split, as the checker needs it: in the split's own form, or as 1 <= 0."""
        wanted = (_form(claimed, sense)[0], _ABSURD)
        as_it_is = (line for line in known.lines.values() if line.form in wanted)
        return next(as_it_is, None) or self._sum(claimed, sense, [(known, 1)])

    def _split(self, form: Terms, scale: int, cited: list[Line]) -> Line:
        def beyond(conclusion: Line, side: Line) -> int:
            return conclusion.assumptions & ~side.assumptions if side.rule is Rule.ASSUMED else conclusion.assumptions

        low, high, left, right = cited
        gap = dict(low.form).get(0, 0) + dict(high.form).get(0, 0)
        return self._add(Line(form, scale, beyond(left, low) | beyond(right, high), Rule.SPLIT, [gap], cited))

    def _add(self, line: Line) -> Line:
        self.derived.append(line)
        return line


def _total(premises: _Premises, denominator: int) -> Constraint:
    return combine(tuple((known.constraint, w) for known, w in premises), denominator)
