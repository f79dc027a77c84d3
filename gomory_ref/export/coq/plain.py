"""A model and a verdict as plain arithmetic in Coq. What is printed here has to be what theory/Plain.v computes."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from ...kernel.model import Gap, Infeasible, Model, Optimal, Row, Solution, Sum, Unbounded, Verdict


def kinds_of(model: Model) -> list[bool]:
    """For each variable, whether it is an integer."""
    integers = set(model.integers)
    return [j in integers for j in range(model.size)]


def has_fractions(model: Model, verdict: Verdict) -> bool:
    numbers = [model.constant, *(b for _, b in model.objective), verdict.bound if isinstance(verdict, Gap) else None]
    for row in model.rows:
        numbers += [row.lower, row.upper, *(a for _, a in row.terms)]
    return not all(kinds_of(model)) or any(number is not None and number.denominator > 1 for number in numbers)


class Plain:
    """The arithmetic is that of Q if `rational`, and else that of Z."""

    def __init__(self, model: Model, variables: Sequence[str], *, rational: bool) -> None:
        self.model, self.variables = model, variables
        self.numbers, self.equals = ("Q", "==") if rational else ("Z", "=")
        self.arguments = "".join(f" {name}" for name in variables)
        runs = groupby(zip(variables, kinds_of(model), strict=True), key=lambda pair: pair[1])
        self.binders = [f"{' '.join(name for name, _ in run)} : {'Z' if integer else 'Q'}" for integer, run in runs]
        self.parameters = "".join(f" ({binder})" for binder in self.binders)

    def definitions(self, labels: Sequence[str]) -> str:
        """`labels` has a comment for each row."""
        facts = [fact + label for row, label in zip(self.model.rows, labels, strict=True) if (fact := self._row(row))]
        conjunction = "     " + "\n  /\\ ".join(facts or ["True"])
        objective, constant = self._sum(self.model.objective), self.model.constant
        if constant:
            objective += f" {_sign(constant)} {_show(abs(constant))}"
        return (
            f"Definition feasible{self.parameters} : Prop :=\n{conjunction}.\n\n"
            f"Definition objective{self.parameters} : {self.numbers} :=\n  {objective}."
        )

    def theorem(self, verdict: Verdict) -> str:
        match verdict:
            case Infeasible():
                return f"Theorem infeasible :\n  {self._for('forall')}~ feasible{self.arguments}."
            case Unbounded():
                better = self._ascending("level", "<", f"objective{self.arguments}")
                points = f"{self._for('exists')}feasible{self.arguments} /\\ {better}"
                return f"Theorem unbounded :\n  forall level : {self.numbers}, {points}."
            case Optimal(best):
                return f"Theorem optimal :\n  {self._attained(best)} /\\\n  {self._none_better(best.value)}."
            case Gap(known, bound):
                parts = [] if known is None else [self._attained(known)]
                parts += [] if bound is None else [self._none_better(bound)]
                return "Theorem so_far :\n  " + " /\\\n  ".join(parts) + "."

    def _for(self, quantifier: str) -> str:
        if len(self.binders) == 1:
            return f"{quantifier} {self.binders[0]}, "
        return f"{quantifier}{self.parameters}, " if self.binders else ""

    def _ascending(self, worse: str, order: str, other: str) -> str:
        return f"{worse} {order} {other}" if self.model.maximize else f"{other} {order} {worse}"

    def _attained(self, solution: Solution) -> str:
        point = "".join(f" ({_show(y)})" if y < 0 or y.denominator > 1 else f" {_show(y)}" for y in solution.point)
        return f"(feasible{point} /\\ objective{point} {self.equals} {_show(solution.value)})"

    def _none_better(self, bound: Fraction) -> str:
        within = self._ascending(f"objective{self.arguments}", "<=", _show(bound))
        return f"({self._for('forall')}feasible{self.arguments} -> {within})"

    def _row(self, row: Row) -> str | None:
        total = self._sum(row.terms)
        if row.lower is not None and row.lower == row.upper:
            return f"{total} {self.equals} {_show(row.lower)}"
        lower = "" if row.lower is None else f"{_show(row.lower)} <= "
        upper = "" if row.upper is None else f" <= {_show(row.upper)}"
        return lower + total + upper if lower or upper else None

    def _sum(self, terms: Sum) -> str:
        if not terms:
            return "0"
        (j, a), *rest = terms
        first = f"- {self.variables[j]}" if a == -1 else self._multiple(a, j)
        return " ".join([first, *(f"{_sign(a)} {self._multiple(abs(a), j)}" for j, a in rest)])

    def _multiple(self, a: Fraction, j: int) -> str:
        return self.variables[j] if a == 1 else f"{_show(a)} * {self.variables[j]}"


def _sign(number: Fraction) -> str:
    return "-" if number < 0 else "+"


def _show(number: Fraction) -> str:
    """Coq takes minutes over a decimal of some thousand digits, so the longest numbers are in hexadecimal."""
    parts = [number.numerator] if number.denominator == 1 else [number.numerator, number.denominator]
    return "/".join(str(part) if abs(part) < 10**300 else hex(part) for part in parts)
