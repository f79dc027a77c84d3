"""Read a certificate as the arguments of the kernel.

Points, rays and steps are read only as the kernel asks for them. So when it refuses one, `words.line` is its line.
"""

from collections.abc import Iterator
from fractions import Fraction

from ...errors import Malformed, quote
from ...kernel import proof
from ...kernel.proof import EQUAL, GREATER, LESS, Claim, Constraint, Step, Vector
from ...kernel.rules import combine, dominates
from ...model import Problem, limits
from ...sparse import common_denominator, over_one_denominator
from . import VERSION
from .matching import Match, Stated, match
from .rescaling import Rescaling
from .room import Room
from .weak import Bounds
from .words import SENSES, Words, as_count, indices, numerators, proof_number

_Sum = tuple[list[int], list[int], int]  # lines, their weights, and the denominator of those
_USUAL_BOUNDS = {str(k): k for k in range(-9, 100)}  # so many lines are such a bound that it pays to look them up


class Reader:
    """A certificate, read as far as RTP. `points`, `rays` and `steps` then have to be read in that order.

    The `length` of the text sets its room. For wording a refusal, `vector` is the latest point or ray as the file
    writes it, and `rule` is that of the latest derivation.
    """

    def __init__(self, words: Words, problem: Problem | None, length: int) -> None:
        self.words, self.room = words, Room(length)
        self.objective = Constraint(EQUAL, (), 0, 1)
        self.vector, self.rule = self.objective, ""
        self._on_objective: dict[tuple[int, Fraction], Constraint] = {}
        words.word("VER")
        self.notes = _notes(words)
        words.word("1.0", "1.1")
        self.stated = self._statement()
        self.match = Match(constant=self.stated.constant or Fraction(0))
        if problem is not None:
            self.match = match(problem, self.stated)
        self.claim = self._claim()
        self.bounds = Bounds(self.room.lines, len(self.stated.constraints))
        self.rescaling = None
        if problem is not None and self.match.cutoff is not None:
            self.rescaling = Rescaling(problem, self.claim, self.match.factor, self.match.cutoff)

    def _statement(self) -> Stated:
        words = self.words
        constant = proof_number(self.notes.get("constant", Words("0")).word()) if self.notes else None
        words.word("VAR")
        self.size = words.count()
        limits.require_variables(self.size, "certificate")
        names = words.take(self.size)
        words.word("INT")
        integers = set(indices(words.take(words.count()), self.size, "variable"))
        words.word("OBJ")
        maximize = words.word("max", "min") == "max"
        self.objective = self._left_side(words, EQUAL, "0")
        self._on_objective.clear()
        words.word("CON")
        count, _bounds = words.count(), words.count()
        constraints, places = [], []
        for _ in range(count):
            label = words.word()
            constraints.append(self._constraint())
            places.append((label, words.line))
        return Stated(names, integers, maximize, self.objective, constant, constraints, places)

    def _claim(self) -> Claim:
        self.words.word("RTP")
        infeasible = self.words.word("infeas", "range") == "infeas"
        low, high = (None, None) if infeasible else (self._end("-inf"), self._end("inf"))
        attained, bound = (low, high) if self.stated.maximize else (high, low)
        first = self.match.offset + len(self.stated.constraints)
        return Claim(infeasible, attained, bound, first, self.room.places)

    def _end(self, infinity: str) -> Fraction | None:
        if (word := self.words.word()) == infinity:
            return None
        end = proof_number(word) / self.match.factor
        self._require_objective_over(end.denominator)
        return end + self.match.constant

    def _require_objective_over(self, denominator: int) -> None:
        """The kernel brings the objective over the denominator of each value that it is compared with."""
        common_denominator({denominator}, len(self.objective.terms))

    def _constraint(self) -> Constraint:
        sense, rhs = self.words.take(2)
        if sense not in SENSES:
            raise Malformed(f"expected L, E or G, found {quote(sense)}")
        constraint = self._left_side(self.words, SENSES[sense], rhs)
        self.room.lines.append(constraint)
        return constraint

    def _left_side(self, words: Words, sense: int, rhs: str) -> Constraint:
        if (count := words.word()) == "OBJ":
            return self._objective_at(sense, proof_number(rhs))
        variables, values = words.pairs(as_count(count), self.size, "variable")
        if values == ["1"] and rhs in _USUAL_BOUNDS:
            return Constraint(sense, ((variables[0], 1),), _USUAL_BOUNDS[rhs], 1)
        (top, *tops), scale = numerators([rhs, *values])
        terms = tuple(zip(variables, tops, strict=True))
        if 0 in tops:
            terms = tuple(term for term in terms if term[1])
        if scale > 1:
            self.room.keep(tops, scale)
        return Constraint(sense, terms, top, scale)

    def _objective_at(self, sense: int, rhs: Fraction) -> Constraint:
        """A bound on the objective. A proof may state the same one at every node of a tree, so those lines share it."""
        if (sense, rhs) not in self._on_objective:
            terms, scale = self.objective.terms, self.objective.scale
            if rhs.denominator > 1:
                self._require_objective_over(rhs.denominator)
                terms = tuple([(j, a * rhs.denominator) for j, a in terms])
                self.room.keep([a for _, a in terms], rhs.denominator * scale)
            self._on_objective[sense, rhs] = Constraint(sense, terms, rhs.numerator * scale, rhs.denominator * scale)
        return self._on_objective[sense, rhs]

    def _vector(self, words: Words) -> Vector:
        self.vector = self._left_side(words, EQUAL, "0")  # a point is written like a left side
        self._require_objective_over(self.vector.scale)
        return dense(self.match.variables.point(self.vector), self.size - len(self.match.variables.helpers))

    def points(self) -> Iterator[Vector]:
        self.words.word("SOL")
        for _ in range(self.words.count()):
            self.words.word()
            yield self._vector(self.words)

    def rays(self) -> Iterator[Vector]:
        if "ray" in self.notes:
            yield self._vector(self.notes["ray"])

    def steps(self) -> Iterator[Step]:
        words, first, rescaling = self.words, len(self.stated.constraints), self.rescaling
        if rescaling:
            yield rescaling.opening()
        yield from self.match.steps
        words.word("DER")
        for number in range(first, first + words.count()):
            words.word()  # its label
            claimed = self.match.variables.constraint(self._constraint())
            words.word("{")
            yield claimed, self._reason(number)
            words.word("}")
            if (last_use := words.word()) != "-1":  # only a hint for saving memory
                as_count(last_use)
            if words.remark() == "global":
                self.bounds.everywhere.append(number)
            if rescaling:
                rescaling.notice(number + self.match.offset, claimed)
        if self.notes and words.more():  # VIPR allows it, but we write none
            raise Malformed("there is text after the last derivation")
        yield from self._by_bounds_alone()
        if rescaling:
            yield from rescaling.closing()

    def _by_bounds_alone(self) -> Iterator[Step]:
        """SCIP leaves out its last step where the variables' own bounds give the optimum."""
        bound, offset, lines = self.claim.bound, self.match.offset, self.room.lines
        if bound is None or not all(name.startswith("t_") for name in self.stated.names):
            return
        level = (bound - self.match.constant) * self.match.factor
        goal = self._objective_at(LESS if self.stated.maximize else GREATER, level)
        try:
            full = self.bounds.completed(goal, {}, {})
        except Malformed:
            return
        weights, denominator = over_one_denominator(full.values())
        pairs = list(zip(full, weights, strict=True))
        if dominates(combine(tuple((lines[k], w) for k, w in pairs), denominator), goal):
            goal = self.match.variables.constraint(goal)
            yield goal, proof.Combination(tuple((k + offset, w) for k, w in pairs), denominator, rounded=False)
            if self.rescaling:
                self.rescaling.notice(len(lines) + offset, goal)

    def _reason(self, number: int) -> proof.Reason:
        words, offset = self.words, self.match.offset
        self.rule = rule = words.word("asm", "lin", "rnd", "uns", "sol")
        if rule == "asm":
            return proof.Assumption()
        if rule == "sol":
            return self.rescaling.improvement() if self.rescaling else proof.Improvement()
        if rule == "uns":
            return proof.Cases(*[k + offset for k in indices(words.take(4), number, "constraint")])
        if (count := words.word()) == "incomplete":
            raise Malformed("the derivation is marked incomplete; complete the certificate with viprcomp first")
        used, weights, denominator = self._weak_sum(number) if count == "weak" else self._sum(as_count(count), number)
        if offset:
            used = [k + offset for k in used]
        return proof.Combination(tuple(zip(used, weights, strict=True)), denominator, rule == "rnd")

    def _sum(self, count: int, number: int) -> _Sum:
        used, multipliers = self.words.pairs(count, number, "constraint")
        weights, denominator = numerators(multipliers)
        self.room.require_sum(used, weights, denominator, self.size)
        return used, weights, denominator

    def _weak_sum(self, number: int) -> _Sum:
        words, listed = self.words, {}
        words.word("{")
        for _ in range(words.count()):
            side = GREATER if words.word("L", "U") == "L" else LESS
            (j,) = indices([words.word()], self.size, "variable")
            (listed[j, side],) = indices([words.word()], number, "constraint")
            proof_number(words.word())  # the bound's value, which its line has too
        words.word("}")
        used, weights, denominator = self._sum(words.count(), number)
        given = {k: Fraction(w, denominator) for k, w in zip(used, weights, strict=True)}
        full = self.bounds.completed(self.room.lines[number], given, listed)
        weights, denominator = over_one_denominator(full.values())
        self.room.require_sum(list(full), weights, denominator, self.size)
        return list(full), weights, denominator


def dense(written: Constraint, size: int) -> Vector:
    tops = [0] * size
    for j, top in written.terms:
        tops[j] = top
    return Vector(tuple(tops), written.scale)


def _notes(words: Words) -> dict[str, Words]:
    """Our own comments before VER. They count only in a file that gives their version."""
    ours = {line: comment[1:] for line, comment in words.comments if comment[:1] == ["gomory-ref"] and comment[1:]}
    if not any(key == "certificate" for key, *_ in ours.values()):
        return {}
    notes: dict[str, Words] = {}
    for line, (key, *rest) in ours.items():
        is_known = key in ("constant", "ray") or [key, *rest] == ["certificate", VERSION]
        if key in notes or not is_known:
            words.line = line
            raise Malformed(f"the comment {quote(' '.join([key, *rest]))} is repeated, or is from a later version")
        notes[key] = Words(" ".join(rest))
    return notes
