"""The trail: the literals that are false so far, each with its level and its reason, and unit propagation.

Watched literals are slow in Python, so one long integer holds a counter for every clause: its false literals less its
true ones. With k literals, that reaches k - 1 just if the clause is unit or false, and then its top bit is set. So one
addition assigns a variable in all clauses, and one mask finds those that have to be looked at.
"""

from dataclasses import dataclass
from itertools import islice

from ...sparse import Column
from .. import tuning
from .clause import Clause, Literal

DECIDED = Clause((-1,), [])  # stands for the reason of a decision. Its literal is no variable's


@dataclass(slots=True)
class LongRow:
    """A row that is more than a few clauses. `slack` is how much more of its literals' weight may be false."""

    column: Column
    terms: list[tuple[Literal, int]]  # the heaviest first
    slack: int


class Trail:
    def __init__(self, m: int) -> None:
        self.falsified: list[Literal] = []
        self.decisions: list[int] = []  # the place of each in `falsified`
        self.is_false = [False] * (2 * m + 2)
        self.level = [0] * (2 * m + 2)
        self.reason = [DECIDED] * (2 * m + 2)  # the clause that made the opposite true
        self.work = 0  # in assignments
        self._counters = self._top_bits = 0
        self._steps = [0] * (m + 1)  # what the counters gain when a variable's even literal is false
        self._clauses: dict[int, Clause] = {}  # by where their counters end
        self._rows: list[dict[Column, tuple[LongRow, int, int]]] = [{} for _ in self.level]  # weight, and the greatest
        self._tight_rows: list[LongRow] = []

    def add(self, clause: Clause) -> None:
        """Add a clause, none of whose literals is true."""
        size, start, steps = len(clause.literals), self._top_bits.bit_length(), self._steps
        top, one = 1 << max(2 * size - 2, 1).bit_length(), 1 << start
        for x in clause.literals:
            steps[x >> 1] = steps[x >> 1] - one if x & 1 else steps[x >> 1] + one
        self._counters += (top - size + 1 + sum(map(self.is_false.__getitem__, clause.literals))) << start
        self._top_bits |= top << start
        self._clauses[self._top_bits.bit_length()] = clause

    def keep_first(self, count: int) -> None:
        """Drop all clauses but the first so many."""
        self._clauses = dict(islice(self._clauses.items(), count))
        mask = (1 << max(self._clauses, default=0)) - 1
        self._counters, self._top_bits, half = self._counters & mask, self._top_bits & mask, mask >> 1
        self._steps = [((step + half) & mask) - half for step in self._steps]  # a step may be negative

    def add_row(self, row: LongRow, key: Column) -> None:
        """Add a row, in the place of any that has the same key and the same terms."""
        for x, w in row.terms:
            self._rows[x][key] = row, w, row.terms[0][1]
            row.slack -= w * self.is_false[x]
        self._tight_rows.append(row)

    def falsify(self, x: Literal, reason: Clause) -> None:
        self.falsified.append(x)
        self.is_false[x], self.level[x], self.reason[x] = True, len(self.decisions), reason
        self._counters = self._counters - self._steps[x >> 1] if x & 1 else self._counters + self._steps[x >> 1]
        for row, w, greatest in self._rows[x].values():
            row.slack -= w
            if row.slack < greatest:
                self._tight_rows.append(row)

    def backtrack(self, level: int) -> list[Literal]:
        """Undo the later levels, and return their literals."""
        if level == len(self.decisions):
            return []
        undone = self.falsified[self.decisions[level] :]
        del self.falsified[self.decisions[level] :], self.decisions[level:], self._tight_rows[:]
        counters, steps, is_false, rows = self._counters, self._steps, self.is_false, self._rows
        for x in undone:
            is_false[x] = False
            counters = counters + steps[x >> 1] if x & 1 else counters - steps[x >> 1]
            for row, w, _ in rows[x].values():
                row.slack += w
        self._counters = counters
        self.work += len(undone) * (1 + counters.bit_length() // tuning.COUNTER_BITS)
        return undone

    def propagate(self) -> Clause | None:
        """Assign whatever follows. Return a clause that is false, if one turns up."""
        is_false, clauses, top_bits, falsify = self.is_false, self._clauses, self._top_bits, self.falsify
        while True:
            while found := self._counters & top_bits:
                clause = clauses[found.bit_length()]
                for x in clause.literals:
                    if not is_false[x]:
                        falsify(x ^ 1, clause)
                        break
                else:
                    return clause
            if not self._tight_rows:
                return None
            if conflict := self._propagate_row(self._tight_rows.pop()):
                return conflict

    def _propagate_row(self, row: LongRow) -> Clause | None:
        is_false, slack = self.is_false, row.slack
        forced = [(x, w) for x, w in row.terms if w > slack and not is_false[x] and not is_false[x ^ 1]]
        self.work += len(row.terms) // tuning.TERMS_PER_ASSIGNMENT
        if slack >= 0 and not forced:
            return None
        spare, false = -slack if slack < 0 else forced[-1][1] - slack, []
        for x, w in reversed(row.terms):  # a reason does without the lightest literals, while it can
            if is_false[x] and w < spare:
                spare -= w
            elif is_false[x]:
                false.append(x)
        if slack < 0:
            return Clause(false, row.column)
        for x, _ in forced:
            self.falsify(x ^ 1, Clause([x, *false], row.column))
        return None
