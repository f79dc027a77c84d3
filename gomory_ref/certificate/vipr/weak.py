"""Complete SCIP's `weak` sums.

Such a sum gives the claimed left side only nearly. Bounds on single variables make up the difference: those that the
step lists, or else the tightest that hold everywhere.
"""

from fractions import Fraction

from ...errors import Malformed
from ...kernel.proof import EQUAL, GREATER, LESS, Constraint

Side = tuple[int, int]  # a variable, and GREATER for its lower bound or LESS for its upper
_Weights = dict[int, Fraction]  # by line


class Bounds:
    """The tightest bounds among a certificate's `lines` so far, of which the first `stated` are its model."""

    def __init__(self, lines: list[Constraint], stated: int) -> None:
        self.lines = lines
        self.everywhere = list(range(stated))  # lines that hold without an assumption, and that are not yet sorted in
        self._tightest: dict[Side, int] = {}

    def completed(self, claimed: Constraint, multipliers: _Weights, listed: dict[Side, int]) -> _Weights:
        """The multipliers, by line, of a sum whose left side is the claimed one."""
        self._sort_in()
        missing = {j: Fraction(a, claimed.scale) for j, a in claimed.terms}
        for k, multiplier in multipliers.items():
            per_unit = multiplier / self.lines[k].scale
            for j, a in self.lines[k].terms:
                missing[j] = missing.get(j, 0) - a * per_unit
        full = dict(multipliers)
        for j, amount in missing.items():
            if amount:
                k = self._bound(j, claimed.sense if amount > 0 else -claimed.sense, listed)
                (_, a), scale = self.lines[k].terms[0], self.lines[k].scale
                full[k] = full.get(k, 0) + amount * scale / a
        return full

    def _bound(self, j: int, side: int, listed: dict[Side, int]) -> int:
        if side == EQUAL:
            raise Malformed("a weak sum cannot give an equation")
        k = listed.get((j, side), self._tightest.get((j, side)))
        if k is None or (j, side) not in _sides(self.lines[k]):
            raise Malformed(f"the weak sum lacks {'a lower' if side == GREATER else 'an upper'} bound on variable {j}")
        return k

    def _sort_in(self) -> None:
        for k in self.everywhere:
            for j, side in _sides(self.lines[k]):
                known = self._tightest.setdefault((j, side), k)
                new, old = (Fraction(line.rhs, line.terms[0][1]) for line in (self.lines[k], self.lines[known]))
                if side * new > side * old:
                    self._tightest[j, side] = k
        self.everywhere.clear()


def _sides(line: Constraint) -> list[Side]:
    """The bounds that a line states."""
    if len(line.terms) != 1:
        return []
    ((j, a),) = line.terms
    if line.sense == EQUAL:
        return [(j, GREATER), (j, LESS)]
    return [(j, line.sense if a > 0 else -line.sense)]
