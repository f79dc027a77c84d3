"""Conflict-driven clause learning (Marques-Silva and Sakallah 1999), much as in MiniSat (Eén and Sörensson 2003).

It decides the most active variable at its last value, learns the clause of the first unique implication point, and
restarts at intervals that follow the ruler sequence. The objective is one more row, which asks for a better point.
Whenever the restarts have doubled, each variable goes back to its better side, since the search may be stuck far away.
"""

from collections.abc import Iterator
from itertools import islice

from ...sparse import Column, Conclusion, DualBound, Point, Sum, contradiction
from .. import tuning
from ..cuts.derive import chvatal_gomory
from ..domain.subproblem import Subproblem
from ..events import Found, Incumbent, Work
from ..tree.nodes import Node, Tree
from .clause import Clause, Literal, Prover, weights_of
from .trail import DECIDED, LongRow, Trail

_ASSIGNED = -1.0  # in place of a variable's activity


class ClauseSearch:
    """The search of a subproblem in which no variable has more than two values."""

    def __init__(self, root: Subproblem, incumbent: Incumbent) -> None:
        self._root, self._incumbent, self._fixed = root, incumbent, root.fixed()
        self._bounds = [bound.c if bound else 0 for bound in root.bounds]
        self.trail = Trail(root.m)
        self._given = 0  # the number of clauses that come from rows
        self._learned: list[tuple[int, Clause]] = []  # each with its glue: the number of levels that it spanned
        self._activity, self._bump = [0.0] * (root.m + 1), 1.0
        self._weight = [tuning.COSTED_ACTIVITY if i in root.objective.a else 1 for i in range(root.m + 1)]
        self._choices = [_ASSIGNED if i == 0 or i in self._fixed else 0.0 for i in range(root.m + 1)]
        self._better_sides = [2 * i + (root.objective.a.get(i, 0) >= 0) for i in range(root.m + 1)]
        self._phase = self._better_sides.copy()

    def run(self) -> Work[Conclusion]:
        root, trail, cutoff = self._root, self.trail, None
        gains = ((root.bounds.minimizing(i, a), abs(a)) for i, a in root.objective.a.items())
        at_best = Sum.of([(root.objective, 1), *((bound, w) for bound, w in gains if bound)])
        tree = Tree(DualBound(at_best.right_side(), at_best), integer_objective=True)
        for row in root.rows:
            self._add(self._in_literals(row))
            yield from self._pause()
        conflicts, restarts, most_learned = tuning.RESTART_CONFLICTS, 1, tuning.LEARNED_CLAUSES
        while not (conflict := trail.propagate()) or trail.decisions:
            if conflict:
                self._learn(conflict)
                conflicts -= 1
            elif self._incumbent() != cutoff and (better := tree.cutoff_row(cutoff := self._incumbent())):
                self._backtrack(0)
                improving = chvatal_gomory([(root.objective, 1), (better, 1)], 1, root.variables)
                trail.add_row(self._in_literals(improving), key=root.objective)
            elif conflicts <= 0 or len(self._learned) > most_learned:
                self._backtrack(0)
                restarts += 1
                if restarts.bit_count() == 1:
                    self._phase = self._better_sides.copy()
                conflicts = tuning.RESTART_CONFLICTS * (restarts & -restarts)
                if len(self._learned) > most_learned:
                    self._forget_half()
                    most_learned += tuning.MORE_LEARNED_CLAUSES
            elif not self._decide():
                top = (self._bounds[2 * i] - trail.is_false[2 * i + 1] for i in range(root.m + 1))
                yield Found(root.original_point(Point(tuple(top), 1)).solution())
            if trail.work > tuning.CLAUSE_TURN:
                yield from self._pause()
        prover = Prover(root, {x: trail.reason[x] for x in trail.falsified})
        tree.root = Node(contradiction(prover.sum(Clause((), [conflict]))))
        return tree.proof(cutoff)

    def _pause(self) -> Iterator[None]:
        while self.trail.work > tuning.CLAUSE_TURN:
            self.trail.work -= tuning.CLAUSE_TURN
            yield None

    # ---- Rows

    def _in_literals(self, row: Column) -> LongRow:
        weights = weights_of(row)
        terms = sorted(((x, w) for x, w in weights.items() if x >> 1 not in self._fixed), key=lambda term: -term[1])
        self.trail.work += len(terms)
        return LongRow(row, terms, row.c + sum(w * self._bounds[x ^ 1] for x, w in weights.items()))

    def _add(self, row: LongRow) -> None:
        """Add a row as its clauses, if those are few."""
        clauses = list(islice(_clauses(row.terms, row.slack), tuning.CLAUSES_OF_A_ROW + 1))
        if len(clauses) > tuning.CLAUSES_OF_A_ROW:
            self.trail.add_row(row, key=row.column)
            return
        for literals in clauses:
            self.trail.add(Clause(literals, row.column))
        self._given += len(clauses)

    # ---- Decisions

    def _decide(self) -> bool:
        """Open a new level, unless every variable has its value."""
        trail, choices = self.trail, self._choices
        for x in trail.falsified[trail.decisions[-1] if trail.decisions else 0 :]:
            choices[x >> 1] = _ASSIGNED
        if (most := max(choices)) == _ASSIGNED:
            return False
        trail.decisions.append(len(trail.falsified))
        trail.falsify(self._phase[choices.index(most)], DECIDED)
        trail.work += len(choices) // tuning.TERMS_PER_ASSIGNMENT**2
        return True

    def _backtrack(self, level: int) -> None:
        choices, activity, phase = self._choices, self._activity, self._phase
        for x in self.trail.backtrack(level):
            choices[x >> 1], phase[x >> 1] = activity[x >> 1], x

    # ---- Learning

    def _learn(self, conflict: Clause) -> None:
        """Resolve a false clause with reasons, latest first, until it has only one literal of the last level."""
        trail, activity, bump = self.trail, self._activity, self._bump
        level, reason, last = trail.level, trail.reason, len(trail.decisions)
        seen = set(trail.falsified[: trail.decisions[0]])
        chain, earlier, waiting, latest = [conflict], [], 0, filter(seen.__contains__, reversed(trail.falsified))
        while True:
            for x in chain[-1].literals:
                if x not in seen:
                    seen.add(x)
                    activity[x >> 1] += bump * self._weight[x >> 1]
                    if level[x] == last:
                        waiting += 1
                    else:
                        earlier.append(x)
            point, waiting = next(latest), waiting - 1
            if not waiting:
                break
            seen.add(point ^ 1)
            chain.append(reason[point])

        # A literal can go if the rest of its reason is in the clause.
        seen.update([x ^ 1 for x in earlier])
        implied = {x for x in earlier if seen.issuperset(reason[x].literals)}
        chain += [reason[x] for x in filter(implied.__contains__, latest)] if implied else ()
        kept = [x for x in earlier if x not in implied]
        levels, learned = {level[x] for x in kept}, Clause([point, *kept], chain)
        self._backtrack(max(levels, default=0))
        trail.add(learned)
        trail.work += len(chain) + len(earlier)
        self._learned.append((len(levels) + 1, learned))
        self._bump *= tuning.ACTIVITY_GROWTH

    def _forget_half(self) -> None:
        """Keep the learned clauses that are young and have little glue (Audemard and Simon 2009), and rescale."""
        self._activity = [x / self._bump for x in self._activity]
        self._choices, self._bump = [min(x, x / self._bump) for x in self._choices], 1.0
        is_false, count = self.trail.is_false, len(self._learned)
        ranked = sorted(range(count), key=lambda k: self._learned[k][0] * (3 * count - 2 * k))
        best = (self._learned[k] for k in sorted(ranked[: count // 2]))
        self._learned = [(glue, each) for glue, each in best if not any(is_false[x ^ 1] for x in each.literals)]
        self.trail.keep_first(self._given)
        for _, clause in self._learned:
            self.trail.add(clause)


def _clauses(terms: list[tuple[Literal, int]], slack: int) -> Iterator[tuple[Literal, ...]]:
    """The least sets of literals whose weight is over the slack. The terms come heaviest first."""
    stack: list[tuple[tuple[Literal, ...], int, int, int]] = [((), 0, slack, sum(w for _, w in terms))]
    while stack:
        chosen, k, room, rest = stack.pop()
        if room < 0:
            yield chosen
        elif rest > room:
            x, w = terms[k]
            stack += [(chosen, k + 1, room, rest - w), ((*chosen, x), k + 1, room - w, rest - w)]
