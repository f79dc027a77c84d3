"""Clauses, and the one line that proves each.

A *literal* is a side of a variable that has two values. Its value t is the slack of that bound, so it is false when the
variable is at that side. A clause says that sum(t) >= 1. It follows from any sum(w t) > 0 on the same literals: bounds
raise each w to the greatest, which then divides the sum, and the right side is rounded.
"""

from collections.abc import Mapping, Sequence
from functools import cache, partial

from ...sparse import Column, Deferred, Sum
from ..domain.bounds import minimizing_side
from ..domain.subproblem import Subproblem

Literal = int  # a `Side`, but the inner loops work on its bits: x ^ 1 is the opposite of x, and x >> 1 its variable
_Terms = list[tuple[Column, int]]


class Clause:
    """A clause that follows from one row, or by resolution from a *chain* of other clauses, in their order."""

    __slots__ = ("literals", "why")

    def __init__(self, literals: Sequence[Literal], why: "Column | list[Clause]") -> None:
        self.literals, self.why = literals, why


def weights_of(row: Column) -> dict[Literal, int]:
    """The literals that help to satisfy a row, and by how much."""
    return {minimizing_side(i, a) ^ 1: abs(a) for i, a in row.a.items()}


class Prover:
    """Makes columns of the clauses that a proof needs. `reasons` are those of the literals that are false for good.

    A chain leaves those literals in its sum, and their own clauses then cancel them.
    """

    def __init__(self, root: Subproblem, reasons: Mapping[Literal, Clause]) -> None:
        self._variables, self._weights_of = root.variables, cache(weights_of)
        self._units = {x: Clause((x ^ 1,), [reason]) for x, reason in reasons.items()}
        self._bounds = {side: bound for side, bound in enumerate(root.bounds) if bound}
        self._parts: dict[Clause | frozenset[Literal], _Terms] = {}

    def sum(self, clause: Clause) -> Sum:
        """The sum that gives a clause, once it is rounded."""
        if isinstance(clause.why, list):
            terms, weights = self._resolved(clause.why)
            kept = {x: weights.pop(x) for x in clause.literals}
            terms += [(unit, w) for x, w in weights.items() for unit, _ in self._parts_of(self._units[x])]
        else:
            weights = self._weights_of(clause.why).copy()
            kept = {x: weights.pop(x) for x in clause.literals}
            terms = [(clause.why, 1), *[(self._bounds[x ^ 1], w) for x, w in weights.items()]]
        d = max(kept.values(), default=1)
        return Sum.of(terms + [(self._bounds[x], d - w) for x, w in kept.items() if w < d], d)

    def _parts_of(self, clause: Clause) -> _Terms:
        """Columns that add up to a clause. It gets a line of its own, unless a row gives it with no rounding."""
        key = clause if isinstance(clause.why, list) else frozenset(clause.literals)  # a row may give one many times
        if key not in self._parts:
            if key is not clause and (why := self.sum(clause)).d == 1:
                self._parts[key] = list(zip(why.columns, why.w.values(), strict=True))
            else:
                left = self._variables.vector({x >> 1: -1 if x & 1 else 1 for x in clause.literals})
                c = sum([self._bounds[x].c for x in clause.literals]) - 1
                self._parts[key] = [(Column(left, c, Deferred(partial(self.sum, clause))), 1)]
        return self._parts[key]

    def _resolved(self, chain: list[Clause]) -> tuple[_Terms, dict[Literal, int]]:
        """A sum of the chain that says sum(w t) >= 1, and those w.

        Each clause gets the weight that the opposite of one of its literals has gathered, so that the two cancel.
        """
        terms, weights = dict(self._parts_of(chain[0])), dict.fromkeys(chain[0].literals, 1)
        for clause in chain[1:]:
            for pivot in clause.literals:
                if times := weights.pop(pivot ^ 1, 0):
                    break
            for column, w in self._parts.get(clause) or self._parts_of(clause):
                terms[column] = terms.get(column, 0) + w * times
            for x in clause.literals:
                weights[x] = weights.get(x, 0) + times
            del weights[pivot]
        return list(terms.items()), weights
