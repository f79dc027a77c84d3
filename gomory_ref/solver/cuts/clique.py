"""Clique cuts (Padberg 1973): of some literals that exclude each other in pairs, at most one is true.

A *literal* is a side of an integer variable that has two values. It is true when the variable is off that side, so its
value at ybar is that bound's slack. The conflict graph comes from single rows, and cliques are grown greedily.
"""

from heapq import nlargest
from itertools import combinations
from typing import TypeAlias

from ...certificate.columns import Column
from .. import tuning
from ..domain.bounds import Side, lower_side, opposite, upper_side
from ..domain.propagation import Domain
from ..events import Pace, Work
from .derive import chvatal_gomory
from .interface import Round

_ConflictGraph: TypeAlias = dict[Side, dict[Side, int]]  # for two literals that exclude each other, the watched row


def separate(round: Round) -> Work[list[Column]]:
    domain, ybar = round.lp.subproblem.domain, round.lp.ybar
    binary = [i for i, width in domain.bounds.widths().items() if width == 1 and i not in domain.variables.continuous]
    literals = [side for i in binary for side in (upper_side(i), lower_side(i))]
    value = {side: ybar.slack(bound) for side in literals if (bound := domain.bounds[side])}
    graph = _conflict_graph(domain, literals)
    cuts = []
    for clique in (yield from _violated_cliques(graph, value, one=ybar.bottom)):
        cuts.append((yield from _clique_cut(clique, graph, domain)))
        yield None
    return cuts


def _conflict_graph(domain: Domain, literals: list[Side]) -> _ConflictGraph:
    """Two literals exclude each other if together they would use more than a row's slack. Its first terms are tried."""
    graph: _ConflictGraph = {side: {} for side in literals}
    for r, terms in enumerate(domain.watched.terms):
        leading, slack = (
            [(side, a) for _, side, a in terms if side in graph][: tuning.CLIQUE_ROW_TERMS],
            domain.slack[r],
        )
        if len(leading) > 1 and leading[0][1] + leading[1][1] > slack >= 0:
            for (first, a), (second, b) in combinations(leading, 2):
                if a + b > slack:
                    graph[first][second] = graph[second][first] = r
    return graph


def _violated_cliques(graph: _ConflictGraph, value: dict[Side, int], one: int) -> Work[list[list[Side]]]:
    """Cliques of three or more whose values add up to more than `one`, each grown from a fractional literal."""
    covered: set[Side] = set()
    cliques, pace = [], Pace()
    for seed in sorted((side for side in value if 0 < value[side] < one), key=value.__getitem__, reverse=True):
        if seed in covered:
            continue
        clique, candidates = [seed], set(graph[seed])
        while candidates and len(clique) < tuning.CLIQUE_SIZE:
            # Take the greatest value, and among equal ones the literal that keeps the most candidates.
            likely = nlargest(tuning.CLIQUE_CANDIDATES, candidates, key=lambda side: (value[side], side))
            clique.append(max(likely, key=lambda side: (value[side], len(candidates.intersection(graph[side])), side)))
            candidates.intersection_update(graph[clique[-1]])
            if pace.pause_after(sum(len(graph[side]) for side in likely) + len(candidates)):
                yield None
        if len(clique) > 2 and sum(value[side] for side in clique) > one:
            covered.update(clique)
            cliques.append(clique)
    return cliques


def _clique_cut(clique: list[Side], graph: _ConflictGraph, domain: Domain) -> Work[Column]:
    """By induction: k - 1 times the cut on k members, and the next member's k edges, give k * sum <= 2k - 1."""
    cut, pace = _edge_cut(clique[0], clique[1], graph, domain), Pace()
    for k in range(2, len(clique)):
        edges = [_edge_cut(member, clique[k], graph, domain) for member in clique[:k]]
        cut = chvatal_gomory([cut, *edges], dict(enumerate([k - 1] + [1] * k)), k, domain.variables)
        if pace.pause_after(sum(len(domain.watched.terms[graph[member][clique[k]]]) for member in clique[:k])):
            yield None
    return cut


def _edge_cut(first: Side, second: Side, graph: _ConflictGraph, domain: Domain) -> Column:
    """first + second <= 1. Bounds cancel the row's other terms, and raise these two to the same coefficient d."""
    r = graph[first][second]
    terms = domain.watched.terms[r]
    d = max(a for _, side, a in terms if side in (first, second))
    weighted = [(opposite(side), d - a) if side in (first, second) else (side, a) for _, side, a in terms]
    columns = [*filter(None, (domain.bounds[side] for side, _ in weighted)), domain.watched.rows[r]]
    weights = [*(w for _, w in weighted), 1]
    return chvatal_gomory(columns, {k: w for k, w in enumerate(weights) if w}, d, domain.variables)
