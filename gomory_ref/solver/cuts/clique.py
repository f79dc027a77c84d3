"""Clique cuts (Padberg 1973): of some literals that exclude each other in pairs, at most one is true.

A *literal* is a side of an integer variable that has two values. It is true when the variable is off that side, so its
value at ybar is that bound's slack. The conflict graph comes from single rows, and cliques are grown greedily.
"""

from collections import defaultdict
from functools import partial
from itertools import takewhile

from ...sparse import Column, Deferred, Sum
from .. import tuning
from ..domain.bounds import Side, sides_of, sign_of, variable_of
from ..domain.propagation import Domain
from ..events import Pace, Work
from .derive import chvatal_gomory
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    domain, ybar = round.lp.subproblem, round.lp.ybar
    graph = _ConflictGraph(domain)
    sides = (side for i in round.lp.fractional for side in sides_of(i))
    value = {side: ybar.slack(bound) for side in sides if side in graph.literals and (bound := domain.bounds[side])}
    covered: set[Side] = set()
    cuts, pace = [], Pace()
    for seed in sorted(value, key=value.__getitem__, reverse=True):
        if seed in covered:
            continue
        clique, candidates = [seed], graph[seed].keys() & value.keys()
        while candidates:
            clique.append(max(candidates, key=lambda side: (value[side], side)))
            candidates &= graph[clique[-1]].keys()
        violation = sum(value[side] for side in clique) - ybar.bottom
        if len(clique) > 2 and tuning.LEAST_VIOLATION * violation > ybar.bottom:
            covered.update(clique)
            clique = _extended(clique[: tuning.CLIQUE_SIZE], graph)
            cuts.append(_clique_cut(clique, graph))
        yield from pace.after(sum(len(graph[side]) for side in clique))
    return cuts


class _ConflictGraph(dict[Side, dict[Side, int]]):
    """The conflict graph, built on demand. Each edge is a watched row whose slack its two literals would exceed."""

    def __init__(self, domain: Domain) -> None:
        self.domain, widths = domain, domain.bounds.widths()
        binary = (i for i, width in widths.items() if width == 1 and i not in domain.variables.continuous)
        self.literals = {side for i in binary for side in sides_of(i)}
        self._excluded: dict[tuple[int, int], dict[Side, int]] = {}

    def __missing__(self, side: Side) -> dict[Side, int]:
        self[side] = neighbours = {}
        for r, a in self.domain.watched.watchers[side]:
            neighbours.update(self._beyond(r, self.domain.slack[r] - a))
        neighbours.pop(side, None)
        return neighbours

    def _beyond(self, r: int, room: int) -> dict[Side, int]:
        """The literals that need more than so much of a row's slack."""
        if (r, room) not in self._excluded:
            terms = takewhile(lambda term: term[0] > room >= 0, self.domain.watched.terms[r])
            self._excluded[r, room] = {side: r for _, side, a in terms if a > room and side in self.literals}
        return self._excluded[r, room]


def _extended(clique: list[Side], graph: _ConflictGraph) -> list[Side]:
    """A clique with further literals that exclude all of it. They add nothing at ybar, but strengthen the cut."""
    candidates = set(graph[clique[0]]).intersection(*(graph[side] for side in clique[1:]))
    while candidates and len(clique) < tuning.CLIQUE_SIZE:
        clique.append(min(candidates))
        candidates &= graph[clique[-1]].keys()
    return clique


def _clique_cut(clique: list[Side], graph: _ConflictGraph) -> Column:
    """The cut of a clique. Its proof is long, so that is worked out only if it is needed."""
    domain = graph.domain
    edges = [{first: graph[first][second] for first in clique[:k]} for k, second in enumerate(clique)]
    left = {variable_of(side): -sign_of(side) for side in clique}
    c = 1 - sum(bound.c for side in clique if (bound := domain.bounds[side]))
    return Column(domain.variables.vector(left), c, Deferred(partial(_by_induction, clique, edges, domain)))


def _by_induction(clique: list[Side], edges: list[dict[Side, int]], domain: Domain) -> Sum:
    """A clique's proof. A new member's g cuts with the others, plus g - 1 times their own, give g * sum < 2g."""
    shortened = {r: _only(clique, r, domain) for r in {r for each in edges for r in each.values()}}
    cuts: list[Column] = []
    for member, rows in zip(clique[1:], edges[1:], strict=True):
        groups = defaultdict(list)  # the members that a row weighs as it does this one go together
        for earlier, r in rows.items():
            a = shortened[r].a
            groups[r, None if abs(a[variable_of(earlier)]) == abs(a[variable_of(member)]) else earlier].append(earlier)
        parts = [(_at_most_one([member, *group], shortened[r], domain), 1) for (r, _), group in groups.items()]
        cuts = [chvatal_gomory([*parts, *((cut, len(parts) - 1) for cut in cuts)], len(parts), domain.variables)]
    return Sum(cuts, {0: 1})


def _only(literals: list[Side], r: int, domain: Domain) -> Column:
    """A watched row, with its other terms cancelled by their bounds."""
    terms = ((domain.bounds[side], a) for _, side, a in domain.watched.terms[r] if side not in literals)
    others = [(bound, a) for bound, a in terms if bound]
    return chvatal_gomory([(domain.watched.rows[r], 1), *others], 1, domain.variables)


def _at_most_one(literals: list[Side], row: Column, domain: Domain) -> Column:
    """The cut for one row's literals. Bounds cancel its other terms, and raise these to d, which divides it."""
    kept = {variable_of(side) for side in literals}
    d, bounds = max(abs(row.a[i]) for i in kept), domain.bounds
    terms = [
        (bounds.maximizing(i, a), d - abs(a)) if i in kept else (bounds.minimizing(i, a), abs(a))
        for i, a in row.a.items()
    ]
    return chvatal_gomory([(row, 1), *((bound, w) for bound, w in terms if bound and w)], d, domain.variables)
