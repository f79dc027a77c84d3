"""Write a VIPR certificate in the user's own variables and rows, with only the steps that the conclusion needs."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd

from ...errors import InternalError
from ...kernel.proof import EQUAL, GREATER, LESS, Constraint
from ...model import Problem, Row, Sense, integer_variables, show
from ...sparse.columns import Axiom, Conclusion, Deferred, DualBound, Given, JointFixing, Renumbered, Split, Sum
from ...sparse.sides import Side, statement
from ...sparse.vectors import Solution, Value, Vector
from ..duals import LinearProof
from . import TICK_LINES, VERSION, Tick
from .words import SENSES, spell

_LETTERS = {sense: letter for letter, sense in SENSES.items()}
_SUFFIXES = {LESS: ".upper", EQUAL: ".fixed", GREATER: ".lower"}
_SUMS = Sum, Deferred, JointFixing
_MANY = 40  # premises
_Weighted = list[tuple[Conclusion, int]]
_Premises = tuple[_Weighted, int]  # with the denominator of the weights
Lift = Callable[[Vector], Mapping[int, Value]]  # takes a left side to the user's variables, numbered from 1


def pairs(entries: Iterable[tuple[int, int | Fraction]]) -> str:
    """A sparse vector: its length, and then each index with its value."""
    entries = list(entries)
    try:
        words = [f"{j} {value!s}" for j, value in entries if value]
    except ValueError:  # a number too long for the interpreter to print
        words = [f"{j} {show(value)}" for j, value in entries if value]
    return " ".join([str(len(words)), *words])


def _ratios(weights: Vector, d: int) -> str:
    """Weights over d, each in lowest terms: viprchk does not reduce the fractions that it reads."""
    try:
        if d == 1:
            words = [f"{k} {w}" for k, w in weights.items() if w]
        else:
            words = [
                f"{k} {w // g}" if (g := gcd(w, d)) == d else f"{k} {w // g}/{d // g}" for k, w in weights.items() if w
            ]
    except ValueError:
        return pairs((k, Fraction(w, d)) for k, w in weights.items())
    return " ".join([str(len(words)), *words])


@dataclass
class _Derivations:
    """The DER section. A column stands in it as (line, factor): the column is that line times the factor.

    A continuous y_0 is bounded at every leaf and branch. Given its `scale`, those lines bound OBJ, which is shorter.
    """

    senses: Sequence[int]  # of the model's constraints
    lift: Lift
    continuous: Set[int]  # numbered from 1
    scale: Fraction | None
    tick: Tick | None
    moved: Mapping[int, int] | None
    lines: list[str] = field(default_factory=list)
    place: dict[Conclusion, tuple[int, int]] = field(default_factory=dict)

    def add(self, constraint: str, reason: str) -> int:
        number = len(self.senses) + len(self.lines)
        self.lines.append(f"d{number} {constraint} {{ {reason} }} -1")
        if self.tick and len(self.lines) % TICK_LINES == 0:
            self.tick(len(self.lines))
        return number

    def prove(self, conclusion: Conclusion) -> tuple[int, int]:
        """Write each column after its premises. The walk keeps its own stack, so a proof may be of any depth.

        A split is left out if the conclusion on its first side turns out not to assume that side.
        """
        place = self.place
        stack: list[tuple[Conclusion, _Premises | None]] = [(conclusion, None)]
        while stack:
            column, premises = stack.pop()
            if column in place:
                continue
            if premises is None and isinstance(column.why, Split):
                side, first = column.why.sides[0], column.why.conclusions[0]
                if first not in place:
                    stack += [(column, None), (first, None)]
                    continue
                if side not in place and (first.a is column.a or first.a == column.a == {}):
                    place[column] = place[first]
                    continue
            if premises is None:
                weighted, _ = premises = _premises(column)
                if missing := [(premise, None) for premise, _ in weighted if premise not in place]:
                    stack += [(column, premises), *reversed(missing)]
                    continue
            place[column] = self._write(column, *premises)
        return place[conclusion]

    def _write(self, column: Conclusion, premises: _Weighted, d: int) -> tuple[int, int]:
        why = column.why
        if isinstance(why, Given) and self.moved is not None:
            why = Given(self.moved[why.constraint], why.scale)
        if isinstance(why, Given) and self.senses[why.constraint] != EQUAL:
            return why.constraint, why.scale
        if why is Axiom.DEFINITION:
            return 0, 0  # with y'b put for y_0 it reads 0 <= 0
        if self.scale and isinstance(column, DualBound):
            return self._bound_on_objective(column, premises, d, self.scale), 1
        is_sum = isinstance(why, _SUMS)
        single = is_sum and d == len(premises) == premises[0][1] == 1
        if single and column.a and premises[0][0].c == column.c:
            return self.place[premises[0][0]]  # the same inequality under another name
        sign = -1 if why is Axiom.ABOVE else 1
        left = self._lifted(column)
        constraint = _constraint(left, column.c, sign)
        if isinstance(why, Given):  # a sum of equations is an equation, which cannot be rounded, so state one side
            return self.add(constraint, f"lin 1 {why.constraint} {show(why.scale)}"), 1
        if is_sum:
            weights = self._by_line(premises)
            rule = "rnd" if d != 1 and self.continuous.isdisjoint(left) else "lin"
            if rule == "rnd" and len(weights) > _MANY + len(left):  # integers are quicker to write and to read
                multiple = _constraint({i: d * x for i, x in left.items()}, d * column.c + d - 1, 1)
                weights = {self.add(multiple, f"lin {_ratios(weights, 1)}"): 1}
            return self.add(constraint, f"{rule} {_ratios(weights, d)}"), 1
        if isinstance(why, Split):
            return self.add(constraint, self._unsplit(why)), 1
        if why is Axiom.AUXILIARY:
            raise InternalError("a proof rests on a column of an auxiliary problem")
        return self.add(constraint, "asm"), sign

    def _bound_on_objective(self, bound: DualBound, premises: _Weighted, d: int, scale: Fraction) -> int:
        constraint = _conclusion(bound.c / scale, scale > 0)
        if isinstance(bound.why, Split):
            return self.add(constraint, self._unsplit(bound.why))
        up, down = (1 / scale).as_integer_ratio()
        return self.add(constraint, f"lin {_ratios(self._by_line(premises, up), d * down)}")

    def _by_line(self, premises: _Weighted, times: int = 1) -> dict[int, int]:
        weights: dict[int, int] = {}
        for premise, w in premises:
            line, factor = self.place[premise]
            weights[line] = weights.get(line, 0) + w * factor * times
        return weights

    def _unsplit(self, split: Split) -> str:
        low, high = (self.place[side][0] for side in split.sides)
        first, second = map(self._as_it_stands, split.conclusions)
        return f"uns {first} {low} {second} {high}"

    def _lifted(self, column: Conclusion) -> Mapping[int, Value]:
        a = column.a
        return self.lift({a.original[i]: x for i, x in a.items()} if isinstance(a, Renumbered) else a)

    def _as_it_stands(self, column: Conclusion) -> int:
        """A line that states the column itself. `uns` takes no multiple of one."""
        line, factor = self.place[column]
        if factor == 1:
            return line
        return self.add(_constraint(self._lifted(column), column.c, 1), f"lin {pairs([(line, factor)])}")


def _constraint(left: Mapping[int, Value], right: Value, sign: int) -> str:
    """left <= right, or with the sign -1 the same turned round."""
    terms = pairs([(i - 1, sign * left[i]) for i in sorted(left)])
    return f"{'L' if sign > 0 else 'G'} {show(sign * right)} {terms}"


def _premises(column: Conclusion) -> _Premises:
    why = column.why.make() if isinstance(column.why, Deferred) else column.why
    if isinstance(why, Sum):
        return _unfolded([(why.columns[k], w) for k, w in why.w.items() if w]), why.d
    if isinstance(why, JointFixing):
        return _unfolded([(column, 1)]), 1
    if isinstance(why, Split):
        return [(premise, 1) for pair in zip(why.sides, why.conclusions, strict=True) for premise in pair], 1
    return [], 1


def _unfolded(premises: _Weighted) -> _Weighted:
    """The premises, with those that were fixed jointly replaced by the one line that they share."""
    unfolded = [pair for pair in premises if type(pair[0].why) is not JointFixing]
    needed: dict[JointFixing, dict[int, int]] = {}
    for premise, w in premises if len(unfolded) < len(premises) else ():
        if isinstance(premise.why, JointFixing):
            [i] = premise.a
            weights = needed.setdefault(premise.why, {})
            weights[i] = weights.get(i, 0) + w
    for joint, weights in needed.items():
        most = max(weights.values())
        unfolded.append((joint.total, most))
        unfolded += [(bound, w) for i, bound in joint.bounds.items() if (w := most - weights.get(i, 0))]
    return unfolded


def _stated(side: Side) -> str:
    row, place, is_bound, rhs, axiom = side
    two_sided = axiom.sense != EQUAL and row.lower is not None and row.upper is not None
    label = spell(row.name) + _SUFFIXES[axiom.sense] * (is_bound or two_sided) or "_"
    terms = f"1 {place} 1" if is_bound else pairs(row.terms)
    return f"{label} {_LETTERS[axiom.sense]} {show(rhs)} {terms}"


def _conclusion(bound: Fraction | None, maximize: bool) -> str:
    return "L -1 0" if bound is None else f"{'L' if maximize else 'G'} {show(bound)} OBJ"


def _sides(problem: Problem) -> Sequence[Side]:
    """The constraints to state. viprchk refuses an empty CON section, so a model with none states 0 <= 0."""
    trivial = Side(Row("trivial", (), None, Fraction(0)), 0, False, Fraction(0), Constraint(LESS, (), 0, 1))
    return statement(problem) or [trivial]


def _head(problem: Problem, ray: Sequence[int] | None) -> list[str]:
    """The lines before the claim: our comments, and the model."""
    integers, sides = integer_variables(problem), _sides(problem)
    lines = [f"% gomory-ref certificate {VERSION}"]
    if problem.constant:
        lines.append(f"% gomory-ref constant {show(problem.constant)}")
    if ray is not None:
        lines.append(f"% gomory-ref ray {pairs(enumerate(ray))}")
    lines += ["VER 1.0", f"VAR {len(problem.names)}", " ".join(map(spell, problem.names))]
    lines += [f"INT {len(integers)}", " ".join(map(str, integers))]
    lines += [f"OBJ {problem.sense}", pairs(enumerate(problem.objective))]
    return [*lines, f"CON {len(sides)} {sum(side.is_bound for side in sides)}", *map(_stated, sides)]


def write(
    problem: Problem,
    point: Solution | None,
    ray: Sequence[int] | None,
    proof: Conclusion | LinearProof | None,
    lift: Lift,
    scale: Fraction,
    tick: Tick | None = None,
    moved: Mapping[int, int] | None = None,
) -> str:
    """The text of a certificate. `proof` concludes y_0 <= a bound, or 0 <= -1. y_0 is the objective times `scale`.

    If the proof was made for another model, `moved` gives the number here of each constraint that it uses there.
    """
    maximize, lines = problem.sense is Sense.MAX, _head(problem, ray)
    senses, continuous = [side.axiom.sense for side in _sides(problem)], {j + 1 for j in problem.continuous}
    on_objective = not continuous.isdisjoint(lift({0: 1}))
    derivations = _Derivations(senses, lift, continuous, scale if on_objective else None, tick, moved)
    bound = None
    if isinstance(proof, LinearProof):
        bound = proof.bound
        weights = ((k if moved is None else moved[k], w) for k, w in proof.weights.items() if w)
        derivations.add(_conclusion(bound, maximize), f"lin {pairs(weights)}")
    elif proof is not None:
        line, factor = derivations.prove(proof)
        if proof.a:
            bound = proof.c / scale
            weight = 1 if on_objective else factor / scale
            derivations.add(_conclusion(bound, maximize), f"lin {pairs([(line, weight)])}")
    if proof is not None and bound is None:
        lines.append("RTP infeas")
    else:
        value = None if point is None or ray is not None else problem.value(point) - problem.constant
        low, high = (value, bound) if maximize else (bound, value)
        lines.append(f"RTP range {'-inf' if low is None else show(low)} {'inf' if high is None else show(high)}")
    lines += ["SOL 0"] if point is None else ["SOL 1", f"best {pairs(enumerate(point))}"]
    return "\n".join([*lines, f"DER {len(derivations.lines)}", *derivations.lines, ""])
