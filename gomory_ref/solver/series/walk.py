"""The walk from one optimum to the next: a depth-first search in their order, which solves no relaxation.

In a box, a row limits each of its variables, since the others have their bounds. The box is empty if it breaks a row,
or if two rows leave its first free variable no value. Otherwise that variable is split at its greatest value.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ...certificate.proof import Proof
from ...kernel.proof import LESS, Claim, Combination, Constraint, Step
from ...model import Bounds, Problem
from ...sparse import statement
from .. import tuning

Box = tuple[Bounds, ...]


@dataclass(frozen=True, slots=True)
class Split:
    """A move that cuts the box in two at its first free integer variable. The part above `at` goes on top."""

    at: int


class _Row(NamedTuple):
    """y'a <= c. It is `scale` times the kernel's constraint that comes so many lines after the bounds."""

    a: dict[int, int]
    c: int
    line: int
    scale: int

    def limit(self, box: Box, j: int | None = None) -> int | None:
        """The most that y_j, or -y_j if its coefficient is negative, can be. With no j it is the row's slack."""
        most = self.c
        for i, a in self.a.items():
            if i != j:
                if (end := box[i][a < 0]) is None:
                    return None
                most -= a * end.numerator
        return most if j is None else most // abs(self.a[j])


class Walk:
    """The walk over a problem's points. That has to be small, and all of its variables and bounds integers."""

    def __init__(self, face: Problem) -> None:
        axioms = enumerate(side.axiom for side in statement(face) if not side.is_bound)
        both = ((sign, line, axiom) for line, axiom in axioms for sign in (1, -1) if sign != axiom.sense)
        self._rows = [_Row({j: s * a for j, a in x.terms if a}, s * x.rhs, line, s * x.scale) for s, line, x in both]
        is_small = len(face.bounds) * sum(len(row.a) for row in self._rows) <= tuning.WALK_SIZE
        is_whole = not face.continuous and all((end or 0) % 1 == 0 for ends in face.bounds for end in ends)
        self._most_moves = tuning.WALK_MOVES + 2 * len(face.bounds) if is_small and is_whole else 0

    def onward(self, top: Box) -> tuple[list[Split | Proof], list[Box]] | None:
        """The moves up to a box's greatest point, and the boxes that they leave. None if the way is too long."""
        moves, boxes = list[Split | Proof](), [top]
        while boxes and len(moves) < self._most_moves:
            box = boxes.pop()
            if broken := next((row for row in self._rows if (row.limit(box) or 0) < 0), None):
                moves.append(self._refutation(box, [(broken, -1)], None))
                continue
            if (j := next((j for j, (low, high) in enumerate(box) if low is None or low != high), None)) is None:
                return [*moves, Proof(tuple(low or 0 for low, _ in box))], boxes
            (lower, upper), above, below = box[j], self._tightest(box, j, 1), self._tightest(box, j, -1)
            if above and below and above[1] + below[1] < 0:
                moves.append(self._refutation(box, [above, below], j))
                continue
            if above and (upper is None or above[1] < upper):
                at = above[1]
            elif upper is not None:
                at = upper.numerator - 1
            else:
                return None
            moves.append(Split(at))
            boxes += [(*box[:j], ends, *box[j + 1 :]) for ends in ((lower, Fraction(at)), (Fraction(at + 1), upper))]
        return None if boxes else (moves, boxes)

    def _tightest(self, box: Box, j: int, sign: int) -> tuple[_Row, int] | None:
        """The row that limits sign * y_j the most, and that limit."""
        limits = ((row, row.limit(box, j)) for row in self._rows if sign * row.a.get(j, 0) > 0)
        return min(((row, most) for row, most in limits if most is not None), key=lambda pair: pair[1], default=None)

    def _refutation(self, box: Box, limits: list[tuple[_Row, int]], j: int | None) -> Proof:
        """The proof that a box is empty, from a broken row or from two limits on y_j."""
        starts = [0, *accumulate(len({*ends} - {None}) for ends in box)]  # each variable's lines: upper, then lower
        first = starts[-1] + self._rows[-1].line + 1
        steps: list[Step] = [(Constraint(LESS, (), 0, 1), Combination((), 1, rounded=False))]
        for row, most in limits:  # a sum of equations could not be rounded, so each sum takes that 0 <= 0 as well
            bounds = [(starts[i] if a < 0 else starts[i + 1] - 1, -a) for i, a in row.a.items() if i != j]
            term, d = ((), 1) if j is None else (((j, 1 if row.a[j] > 0 else -1),), abs(row.a[j]))
            total = Combination(((first, 1), (starts[-1] + row.line, row.scale), *bounds), d, rounded=True)
            steps.append((Constraint(LESS, term, most, 1), total))
        both = Combination(tuple((first + k, 1) for k in range(len(steps))), 1, rounded=False)
        steps.append((Constraint(LESS, (), -1, 1), both))
        proof = Proof()
        proof.claim, proof.steps = Claim(infeasible=True, attained=None, bound=None, first=0, room=0), steps
        return proof
