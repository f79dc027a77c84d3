"""The proof of a linear program as one weighted sum of its own rows and bounds. The weights are its duals."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from ..errors import InternalError
from ..model import Problem
from ..sparse import Axiom, Conclusion, Deferred, Given, Sum, Value, is_contradiction, sum_behind


@dataclass(frozen=True, slots=True)
class LinearProof:
    """A weight for some of the model's constraints. They add up to the objective's `bound`, or with none to 0 <= -1."""

    weights: dict[int, Fraction]
    bound: Fraction | None


def linear_proof(problem: Problem, proof: Conclusion, scale: Fraction) -> LinearProof | None:
    """A proof flattened to one sum, or None if some variable is an integer. y_0 is the objective times `scale`."""
    if len(problem.continuous) < len(problem.names):
        return None
    bound = None if is_contradiction(proof) else proof.c / scale
    if bound is not None and not any(problem.objective):  # then y_0 is an integer, and its bound is rounded
        return LinearProof({}, bound)
    weights, d = _on_constraints(proof)
    top, bottom = (Fraction(1, d) if bound is None else 1 / (d * scale)).as_integer_ratio()
    return LinearProof({k: Fraction(w * top, bottom) for k, w in sorted(weights.items())}, bound)


def _on_constraints(conclusion: Conclusion) -> tuple[dict[int, Value], int]:
    """The weight of each of the model's constraints in a sum of sums, and a denominator for them all."""
    sums, order = _derived(conclusion)
    d = sums[conclusion].d if conclusion in sums else 1
    weight: defaultdict[Conclusion, Value] = defaultdict(int, {conclusion: d})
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


def _derived(conclusion: Conclusion) -> tuple[dict[Conclusion, Sum], list[Conclusion]]:
    """The sum behind each derived column of a proof, and those columns in an order with each before its premises."""
    sums: dict[Conclusion, Sum] = {}
    finished: list[Conclusion] = []
    stack = [(conclusion, False)]
    while stack:
        column, is_finished = stack.pop()
        if is_finished:
            finished.append(column)
        elif column not in sums and isinstance(column.why, Sum | Deferred):
            sums[column] = total = sum_behind(column)
            stack += [(column, True), *((total.columns[k], False) for k in total.w)]
    return sums, finished[::-1]
