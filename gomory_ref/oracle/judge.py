"""Judge a claim, once it has been read: by its point if that decides, and else by solving the model."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..answers import Status
from ..errors import quote
from ..model import ZERO, Problem, Row, Sense, Terms, exact, integer_variables, show, violations
from ..model.queries import negated
from ..solver.options import Options
from ..sparse import Solution
from .finding import Audit, Finding, confirm_violation, confirmed_value, past, solved
from .printed import Span, confined, exact_value, integer_choices, size_of
from .solutions.file import Misreading, Stated

Broken = list[tuple[Row, Fraction]]  # the rows and bounds that the claimed point breaks, and by how much
Witnesses = Sequence[Solution] | None  # feasible points, which take the place of a search for one that refutes a claim

TOLERANCE = Fraction(1, 10**5)  # the loosest integrality tolerance among the solvers whose files are read
_INEXACTNESS = Fraction(1, 1000)  # a continuous value that is off by this share is wrong, and not merely inexact


def judged(
    problem: Problem, claim: Stated, tolerance: Fraction | None, limits: Options, witnesses: Witnesses = None
) -> Audit:
    """The verdict on a claim. If the model's file led the solver to misstate the value, only the point counts."""
    found = _Judge(problem, claim, tolerance, limits, witnesses).run()
    if found.verdict is not Finding.REFUTED or found.row is not None or claim.value is None:
        return found
    for misreading in claim.misreadings:
        seen = _misread(problem, misreading)
        if seen != problem and _Judge(seen, claim, tolerance, limits, witnesses).run().verdict is not Finding.REFUTED:
            found = _Judge(problem, replace(claim, value=None), tolerance, limits, witnesses).run()
            note = f"the stated value {misreading.value}, which this solver does with some files"
            return replace(found, notes=(*found.notes, note))
    return found


def _misread(problem: Problem, misreading: Misreading) -> Problem:
    if misreading is Misreading.OPPOSITE:
        return negated(problem)
    return replace(problem, constant=Fraction(0) if misreading is Misreading.NO_CONSTANT else -problem.constant)


class _Judge:
    """The judge of one claim, as it is stated.

    An integer value may be off by `tolerance`, and a continuous one by `inexactness`, times its size if above 1.
    """

    def __init__(
        self, problem: Problem, claim: Stated, tolerance: Fraction | None, limits: Options, witnesses: Witnesses
    ) -> None:
        self.problem, self.claim, self.limits, self.witnesses = problem, claim, limits, witnesses
        self.tolerance = TOLERANCE if tolerance is None else tolerance
        lost_in_print = 0 if claim.digits is None else Fraction(5, 10**claim.digits)
        self.inexactness = _INEXACTNESS if tolerance is None else tolerance + lost_in_print
        self.continuous = frozenset(problem.continuous)
        self.objective = tuple(enumerate(problem.objective))
        self.sign = 1 if problem.sense is Sense.MAX else -1
        self.notes: list[str] = []

    def run(self) -> Audit:
        claim = self.claim
        claimed, margin = (None, ZERO) if claim.value is None else exact_value(self.problem, claim, self.tolerance)
        if claim.point is None:
            found = self.by_solving(None, claimed, margin)
        else:
            found = self.of_point(claim.point, claimed, margin)
        if claimed is not None and claimed != exact(claim.value, "value") and found.row is None:
            self.notes.append(f"read the value {claim.value} as {show(claimed)}")
        return replace(found, notes=tuple(self.notes))

    def of_point(self, given: tuple[Fraction, ...], claimed: Fraction | None, margin: Fraction) -> Audit:
        problem = self.problem
        point = self.whole(given, None if claimed is None else (claimed - margin, claimed + margin))
        if isinstance(point, Audit):
            return point
        broken = list(violations(problem, point))
        for row, amount in broken:
            if not self.continuous_terms(row.terms):
                return self.violated(row, amount, point)
        exact_point = self.completed(point, broken) if problem.continuous else point
        if isinstance(exact_point, Audit):
            return exact_point

        best = value = confirmed_value(problem, exact_point)
        if problem.continuous and (far_off := self.far_off(point, broken, exact_point, best)) is not None:
            return far_off
        if self.claim.status is Status.LIMIT:  # its continuous values need not be the best, so take them as they are
            value, margin = problem.value(point), margin + self.tolerance * self.size(self.objective, point)
        if claimed is not None and not self.matches(claimed, value, margin):
            return Audit(Finding.REFUTED, f"the point's value is {show(value)}, not {show(claimed)}", problem)
        if self.claim.status is Status.LIMIT:
            what = "a feasible point has these integer values" if problem.continuous else "the point is feasible"
            return Audit(Finding.CONFIRMED, f"{what}; it was not claimed to be optimal", problem)
        return self.by_solving(exact_point, best, Fraction(0))

    def whole(self, given: tuple[Fraction, ...], values: Span | None) -> Solution | Audit:
        """The claimed point with an integer for each integer variable, or else the verdict."""
        choices = integer_choices(self.problem, given, self.claim.digits, self.tolerance)
        for j in (j for j, integers in choices.items() if not integers):
            name = self.problem.names[j]
            reason = f"{quote(name)} is {show(given[j])}, not an integer"
            return Audit(Finding.REFUTED, reason, self.problem, row=name, amount=abs(given[j] - round(given[j])))
        if vague := sum(integers[0] != integers[-1] for integers in choices.values()):
            self.notes.append(
                f"the file prints only {self.claim.digits} digits, which leaves {vague} of the integer values open; "
                "judged the best point that prints the same"
            )
            spans = {j: (Fraction(integers[0]), Fraction(integers[-1])) for j, integers in choices.items()}
            return self.fairest(given, spans, values if self.claim.status is Status.LIMIT else None)
        if moves := [abs(given[j] - integers[0]) for j, integers in choices.items() if given[j] != integers[0]]:
            size = f"by at most {float(max(moves)):.2g} (tolerance {float(self.tolerance):g})"
            self.notes.append(f"rounded {len(moves)} of the values to integers, {size}")
        return tuple(choices[j][0] if j in choices else y for j, y in enumerate(given))

    def fairest(self, given: tuple[Fraction, ...], spans: dict[int, Span], values: Span | None) -> Solution | Audit:
        """The best feasible point with its integers in these spans, near the claimed continuous values if one is."""
        reach = {j: self.inexactness * max(Fraction(1), abs(given[j])) for j in self.continuous}
        near = {j: (given[j] - distance, given[j] + distance) for j, distance in reach.items()}
        within = confined(self.problem, spans | near, values)
        result = solved(within, self.limits)
        if result.status is Status.OPTIMAL and result.solution is not None:
            return result.solution
        if near and result.status is Status.INFEASIBLE:
            within = confined(self.problem, spans, values)
            result = solved(within, self.limits)
        if result.status is Status.INFEASIBLE:
            reason = "no feasible point prints like this one" + (", with the stated value" if values else "")
            return Audit(Finding.REFUTED, reason, within, certificate=result.certificate)
        if result.status is Status.LIMIT or result.solution is None:
            return Audit(Finding.UNDECIDED, "the run stopped early", self.problem)
        return tuple(y if j in spans else given[j] for j, y in enumerate(result.solution))

    def violated(self, row: Row, amount: Fraction, point: Solution) -> Audit:
        confirm_violation(row, amount, point)
        what = quote(row.name) if row in self.problem.rows else f"the bound on {quote(row.name)}"
        reason = f"the point violates {what} by {show(abs(amount))}"
        return Audit(Finding.REFUTED, reason, self.problem, row=row.name, amount=abs(amount))

    def matches(self, claimed: Fraction, value: Fraction, margin: Fraction) -> bool:
        if 0 < abs(claimed - value) <= margin:
            why = f"the file prints {self.claim.value_digits} digits of it"
            if any(b for _, b in self.continuous_terms(self.objective)):
                why = f"relative tolerance {float(self.tolerance):g}"
            self.notes.append(f"took the claimed value for {show(value)} ({why})")
        return abs(claimed - value) <= margin

    def continuous_terms(self, terms: Terms) -> Terms:
        return tuple((j, a) for j, a in terms if j in self.continuous)

    def completed(self, point: Solution, broken: Broken) -> Solution | Audit:
        """The best point with these integer values, or else the verdict."""
        problem = self.problem
        fixed = confined(problem, {j: (Fraction(point[j]), Fraction(point[j])) for j in integer_variables(problem)})
        result = solved(fixed, self.limits)
        self.notes.append("fixed the integer values, and solved exactly for the continuous ones")
        if result.status is Status.INFEASIBLE:
            found = self.violated(*max(broken, key=lambda pair: abs(pair[1])), point)
            reason = f"{found.reason}, and no values of the continuous variables make it feasible"
            return replace(found, reason=reason, problem=fixed, certificate=result.certificate)
        if result.status is Status.LIMIT or result.solution is None:
            return Audit(Finding.UNDECIDED, "the run stopped early", problem)
        if result.ray is not None and self.claim.status is Status.OPTIMAL:
            better = past(problem.value(point), problem, result.solution, result.ray)
            reason = f"there is a better point, with value {show(confirmed_value(problem, better))}"
            reason += "; the model is unbounded, even with these integer values"
            return Audit(Finding.REFUTED, reason, fixed, point=better, certificate=result.certificate)
        return result.solution

    def size(self, terms: Terms, point: Solution) -> Fraction:
        return size_of(self.continuous_terms(terms), point)

    def far_off(self, point: Solution, broken: Broken, best: Solution, value: Fraction) -> Audit | None:
        """The verdict, if no inexactness explains the claimed continuous values. Without this, any would do."""
        problem, share = self.problem, self.inexactness
        for row, amount in broken:
            if abs(amount) > share * max(Fraction(1), self.size(row.terms, point)):
                return self.violated(row, amount, point)
        if broken:
            most = min(max(abs(amount) for _, amount in broken), Fraction(10**300))  # a float has a limit
            self.notes.append(f"the claimed continuous values missed a row or bound by at most {float(most):.2g}")

        gain = self.sign * (value - problem.value(point))
        if self.claim.status is Status.LIMIT or abs(gain) <= share * max(Fraction(1), self.size(self.objective, point)):
            return None
        if gain < 0:
            return Audit(Finding.REFUTED, f"with these integer values no point is better than {show(value)}", problem)
        reason = f"there is a better point, with value {show(value)}, that has the same integer values"
        return Audit(Finding.REFUTED, reason, problem, point=best)

    def by_solving(self, start: Solution | None, claimed: Fraction | None, margin: Fraction) -> Audit:
        problem, status, sign = self.problem, self.claim.status, self.sign

        def refutes(y: Solution) -> bool:
            return status is Status.INFEASIBLE if claimed is None else sign * (problem.value(y) - claimed) > margin

        def refuted_by(y: Solution) -> Audit:
            kind = "feasible" if claimed is None else "better"
            reason = f"there is a {kind} point, with value {show(confirmed_value(problem, y))}"
            return Audit(Finding.REFUTED, reason, problem, point=y)

        if self.witnesses is not None:
            unknown = Audit(Finding.UNDECIDED, "there was no search", problem)
            return next(map(refuted_by, filter(refutes, self.witnesses)), unknown)
        result = solved(problem, self.limits, start, refutes)
        point, bound = result.solution, result.bound
        if point is not None and result.ray is not None and claimed is not None:
            point = past(claimed + sign * margin, problem, point, result.ray)

        if result.status is not Status.LIMIT:
            reason = f"the model is {result.status}" if bound is None else f"the optimum is {show(bound)}"
            same = result.status is status
            same = same and (claimed is None or bound is None or self.matches(claimed, bound, margin))
            verdict = Finding.CONFIRMED if same else Finding.REFUTED
        elif bound is None:
            verdict, reason = Finding.UNDECIDED, "the run stopped early"
        else:
            beyond = status is Status.UNBOUNDED or (claimed is not None and sign * (claimed - bound) > margin)
            verdict = Finding.REFUTED if beyond else Finding.UNDECIDED
            reason = f"the run stopped early, and no point is better than {show(bound)}"
        if point is not None and refutes(point):
            found = refuted_by(point)
            return replace(found, reason=f"{found.reason}; {reason}", certificate=result.certificate)
        return Audit(verdict, reason, problem, certificate=result.certificate)
