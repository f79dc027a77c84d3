"""The proof of a linear program as one weighted sum of its own rows and bounds. The weights are its duals."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from ..errors import InternalError
from ..model.problem import Problem
from .columns import Axiom, Deferred, Given, Proof, Sum, is_contradiction
from .statement import statement
from .vectors import Value

_ZERO = Fraction(0)


@dataclass(frozen=True, slots=True)
class LinearProof:
    """A multiplier for each variable's bounds and for each row. Their sum is the objective, and proves `bound`.

    With no bound the sum is 0 <= something negative, and a positive multiplier takes the upper side.
    """

    on_bounds: tuple[Fraction, ...]
    on_rows: tuple[Fraction, ...]
    bound: Fraction | None


def linear_proof(problem: Problem, proof: Proof, scale: Fraction) -> LinearProof | None:
    """The same proof as one sum. y_0 is the objective times `scale`.

    There is none if a variable is an integer, or if two sides cross: one multiplier cannot take both of them.
    """
    size = len(problem.names)
    if len(problem.continuous) < size or any(crosses(side.row.lower, side.row.upper) for side in statement(problem)):
        return None
    bound = None if is_contradiction(proof) else proof.c / scale
    multipliers = [_ZERO] * (size + len(problem.rows))
    if bound is None or any(problem.objective):  # without an objective y_0 is an integer, and its bound is rounded
        weights, d = _on_constraints(proof)
        top, bottom = (Fraction(1, d) if bound is None else 1 / (d * scale)).as_integer_ratio()
        totals, sides = defaultdict[int, Value](int), statement(problem)
        for number, w in weights.items():
            totals[sides[number].place] += w
        for place, total in totals.items():
            multipliers[place] = Fraction(total.numerator * top, total.denominator * bottom)
    return LinearProof(tuple(multipliers[:size]), tuple(multipliers[size:]), bound)


def crosses(lower: Fraction | None, upper: Fraction | None) -> bool:
    return lower is not None and upper is not None and lower is not upper and lower > upper


def _on_constraints(conclusion: Proof) -> tuple[dict[int, Value], int]:
    """The weight of each of the model's constraints in a sum of sums, and a denominator for them all."""
    sums, order = _derived(conclusion)
    d = sums[conclusion].d if conclusion in sums else 1
    weight: defaultdict[Proof, Value] = defaultdict(int, {conclusion: d})
    for column in order:
        total, own = sums[column], weight.pop(column)
        share = Fraction(own, total.d) if own % total.d else own // total.d
        for k, w in total.w.items():
            weight[total.columns[k]] += w * share
    on_constraints: defaultdict[int, Value] = defaultdict(int)
    for column, left in weight.items():
        if isinstance(column.why, Given):
            on_constraints[column.why.constraint] += left * column.why.scale
        elif left and column.why is not Axiom.DEFINITION:
            raise InternalError("the proof of a linear program rests on more than sums")
    return on_constraints, d


def _derived(conclusion: Proof) -> tuple[dict[Proof, Sum], list[Proof]]:
    """The sum behind each derived column of a proof, and those columns in an order with each before its premises."""
    sums: dict[Proof, Sum] = {}
    finished: list[Proof] = []
    stack = [(conclusion, False)]
    while stack:
        column, is_finished = stack.pop()
        if is_finished:
            finished.append(column)
        elif column not in sums and isinstance(column.why, Sum | Deferred):
            sums[column] = total = column.why.make() if isinstance(column.why, Deferred) else column.why
            stack += [(column, True), *((total.columns[k], False) for k in total.w)]
    return sums, finished[::-1]
