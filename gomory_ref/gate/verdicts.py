"""`check`, and the way into the kernel and out of it."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from fractions import Fraction
from itertools import chain
from typing import cast, get_args

from ..answers import Status, Verdict
from ..assertions import Record
from ..certificate.proof import Proof
from ..certificate.reading import read_proof
from ..errors import InputError, InternalError, Rejected
from ..kernel.axioms import axioms_of, scaled
from ..kernel.model import Gap, Infeasible, Model, Optimal, Row, Solution, Unbounded
from ..kernel.proof import EQUAL, Combination, Reason, Refused, Step, Vector
from ..kernel.verdict import verify
from ..model.hints import Source
from ..model.problem import ONE, ZERO, Problem, Sense
from ..runs import outcome
from ..theorems import Theorem, Validity


def check(problem: Problem | None, certificate: Source | Sequence[Theorem] | None) -> Verdict:
    """Check a VIPR certificate, a trace or a run's records, and return what it shows. Raises `Rejected` if it is wrong.

    A string is the text itself; give a file as a `pathlib.Path` or open. With None for the problem, a certificate is
    checked against the problem that it states.
    """
    return verdict_on(problem, read_proof(problem, certificate))


def verdict_on(problem: Problem | None, proof: Proof) -> Verdict:
    model = proof.stated_model() if problem is None else model_of(problem)
    verdict = judge(model, proof) if proof.records is None else _judge_run(model, proof)
    proof.compare(verdict)
    return replace(verdict, checks=proof.checks)


def model_of(problem: Problem) -> Model:
    """The kernel's form of a problem. Row j is the bounds of variable j, and the problem's rows follow."""
    bounds = [Row(((j, ONE),), lower, upper) for j, (lower, upper) in enumerate(problem.bounds)]
    return Model(
        size=len(problem.names),
        integers=tuple(sorted(set(range(len(problem.names))).difference(problem.continuous))),
        rows=(*bounds, *(Row(row.terms, row.lower, row.upper) for row in problem.rows)),
        maximize=problem.sense is Sense.MAX,
        objective=tuple((j, b) for j, b in enumerate(problem.objective) if b),
        constant=problem.constant,
    )


def judge(model: Model, proof: Proof, reasons: deque[Reason] | None = None) -> Verdict:
    """The kernel's verdict on a proof. The reason of each step that it was given is added to `reasons`."""
    require(type(proof.claim.infeasible) is bool and isinstance(proof.claim.bound, Fraction | None), "a claim is exact")
    try:
        found = verify(model, proof.claim, map(_vector, proof.points), map(_vector, proof.rays), _steps(proof, reasons))
    except (Refused, InputError) as error:
        raise proof.failure(error) from None
    match found:
        case Infeasible():
            return Verdict(Status.INFEASIBLE)
        case Optimal(best):
            return Verdict(Status.OPTIMAL, best.value, best.value, _point(model, best))
        case Unbounded(start, ray):
            return Verdict(Status.UNBOUNDED, solution=_point(model, start), ray=ray)
        case Gap(known, bound):
            return Verdict(Status.LIMIT, None if known is None else known.value, bound, _point(model, known))


def _judge_run(model: Model, proof: Proof) -> Verdict:
    """The verdict of runs.py. A, b and c are the kernel's constraints and objective, as max y'b with y'A <= c'."""
    records = cast(tuple[Record, ...], proof.records)
    require(_is_exact(records), "the records are exact")
    require(len(model.integers) == model.size or Validity not in map(type, records), "a mixed model has no cut")
    sides = [(sign, dict(x.terms), x.rhs) for x in axioms_of(model) for sign in (1, -1) if sign != x.sense]
    gains = dict(scaled(model.objective, EQUAL, ZERO).terms)
    A = [[sign * terms.get(i, 0) for sign, terms, _ in sides] for i in range(model.size)]
    b = [(1 if model.maximize else -1) * gains.get(i, 0) for i in range(model.size)]
    found = outcome(A, b, [sign * rhs for sign, _, rhs in sides], records)
    if found is None:
        raise proof.failure(Rejected("the records do not settle the model"))
    if found.point is None:
        return Verdict(Status.INFEASIBLE, from_steps=True)
    y = tuple(map(Fraction, found.point))
    best = Solution(y, sum((a * y[j] for j, a in model.objective), model.constant))
    return Verdict(Status.OPTIMAL, best.value, best.value, _point(model, best), from_steps=True, lexicographic=True)


def _is_exact(value: object) -> bool:
    """Whether it is made of the records' own classes, tuples, and Python's numbers, which the theorems are about."""
    if type(value) is tuple:
        return set(map(type, value)) <= {int} or all(map(_is_exact, value))
    if type(value) is Fraction:
        return type(value.numerator) is type(value.denominator) is int
    if type(value) in get_args(Record):
        return all(_is_exact(getattr(value, each.name)) for each in fields(cast(Record, value)))
    return type(value) in (int, bool)


def require(holds: bool, claim: str) -> None:
    if not holds:
        raise InternalError(f"the gate does not find that {claim}")


def _point(model: Model, solution: Solution | None) -> tuple[int | Fraction, ...] | None:
    if solution is None:
        return None
    integers = set(model.integers)
    return tuple(y.numerator if j in integers else y for j, y in enumerate(solution.point))


def _vector(vector: Vector) -> Vector:
    """A point or ray, once it is seen to be a tuple of Python's integers. The kernel's theorem is about those."""
    require(type(vector.tops) is tuple and {type(vector.scale), *map(type, vector.tops)} == {int}, "a point is exact")
    return vector


def _steps(proof: Proof, reasons: deque[Reason] | None) -> Iterator[Step]:
    for claimed, why in proof.steps:
        weights, denominator = (why.weights, why.denominator) if isinstance(why, Combination) else ((), 1)
        numbers = chain((claimed.sense, claimed.rhs, claimed.scale, denominator), *claimed.terms, *weights)
        require(type(claimed.terms) is type(weights) is tuple and set(map(type, numbers)) == {int}, "a step is exact")
        if reasons is not None:
            reasons.append(why)
        yield claimed, why
