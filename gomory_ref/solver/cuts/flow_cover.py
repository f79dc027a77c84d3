"""Flow cover cuts (Van Roy and Wolsey 1986), for rows and sums of rows that ask for some flow.

Say that a row asks for x_1 + ... + x_n >= D, and that x_j <= u_j z_j. An open arc gives at most D of what is asked, so
any x_j can be replaced by D z_j. That is a mixed-integer rounding with a divisor above every coefficient. mir.py would
miss it, since the variable bound need not be the nearest.

If that does not remove ybar, the largest flow is followed upstream: a row is added that cancels it, and perhaps asks
for more. Each arc keeps the D from when it joined. In lot sizing this gives the (l, S) inequalities (Barany, Van Roy
and Wolsey 1984). Failing that, the sums of aggregation.py are tried, which in a network are cuts around sets of nodes.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ...sparse import Column, Inequality
from .. import tuning
from ..events import Pace, Work
from .aggregation import Aggregate, Aggregator, cancelling
from .interface import Round, Weights


def separate(round: Round) -> Work[list[Column]]:
    if not round.variable_bounds:
        return []
    network, aggregator, cuts, pace = _Network(round), Aggregator(round), [], Pace()
    yield None
    for row, demand in network.demands.items():
        if demand.size <= 0:
            continue
        cover = min(network.covers(demand), key=lambda each: each.supplied, default=None)
        cover = cover or network.first_cover(islice(aggregator.sums(row), 1, None))
        if cover and (cut := network.derived(cover)):
            cuts.append(cut)
        yield from pace.after(tuning.FLOW_PATH_ROWS * len(row.a))
    return cuts


class _Demand(NamedTuple):
    """A sum of rows as sum(a[i] t_i) >= size, on the slacks of the variables that are off their bounds."""

    rows: Weights
    a: dict[int, int]
    size: int


class _Cover(NamedTuple):
    start: Weights
    upstream: list[tuple[Column, int]]  # each further row, with the flow that it cancels
    replaced: set[int]
    supplied: float  # the share of the demand that is met at ybar


class _Network:
    """The tight rows of a round as demands, and the flows in them."""

    def __init__(self, round: Round) -> None:
        self.round, self.lp = round, round.lp
        self.bound: dict[int, Column] = {}  # that each variable is measured from
        self.flow: dict[int, int] = {}  # its slack there
        self.switch: dict[int, tuple[int, Column]] = {}  # for x_j, the least z_j at ybar and its variable bound
        self.demands: dict[Column, _Demand] = {}
        self.leaves: defaultdict[int, list[Column]] = defaultdict(list)  # the rows that each flow goes out of
        for row, projected in round.projected.items():
            if not round.slack(row) and (demand := self.demand({row: 1}, projected)):
                self.demands[row] = demand
                for i, a in demand.a.items():
                    if a < 0 and i in self.lp.variables.continuous:
                        self.leaves[i].append(row)

    def demand(self, rows: Weights, total: Inequality) -> _Demand | None:
        """A sum of rows as a demand, or None if a variable has no bound to be measured from."""
        a, size = {}, -total.c
        for i, x in total.a.items():
            if not (bound := self.bound.get(i) or self._measure(i)):
                return None
            a[i] = x * bound.a[i]
            size += a[i] * bound.c
        return _Demand(rows, a, size)

    def _measure(self, i: int) -> Column | None:
        bounds, round = self.lp.bounds, self.round
        if not (bound := bounds.lower(i) if i in self.lp.variables.continuous else round.nearest(i, True)):
            return None
        self.bound[i], self.flow[i] = bound, round.slack(bound)
        links = [row for row in round.variable_bounds.get(i, ()) if row.c == bound.c == 0 < row.a[i]]
        switches = [(self.lp.ybar.top[z], row) for row in links for z in row.a if z != i and self._starts_at_0(z)]
        if switches:
            self.switch[i] = min(switches, key=lambda switch: switch[0])
        return bound

    def _starts_at_0(self, z: int) -> bool:
        lower = self.lp.bounds.lower(z)
        return lower is not None and lower.c == 0

    def first_cover(self, sums: Iterable[Aggregate]) -> _Cover | None:
        """The cover of the first of these sums that has one without going upstream."""
        demands = filter(None, (self.demand(each.rows, each.total) for each in sums))
        return next((cover for demand in demands for cover in self.covers(demand, most_rows=1)), None)

    def covers(self, start: _Demand, most_rows: int = tuning.FLOW_PATH_ROWS) -> Iterator[_Cover]:
        """The covers that remove ybar, on the path upstream from a demand."""
        bottom, flow, switch, opposite = self.lp.ybar.bottom, self.flow, self.switch, self.round.opposite
        inflow: dict[int, int] = {}  # the coefficient of each
        given: dict[int, int] = {}  # by each at ybar, or by its switch if that is less
        upstream: list[tuple[Column, int]] = []
        demand, weight, size, used = start, 1, start.size, set(start.rows)
        while size > 0:
            for i, x in demand.a.items():
                if (a := inflow.get(i, 0) + weight * x) > 0:
                    inflow[i], given[i] = a, min(a * flow[i], size * switch[i][0]) if i in switch else a * flow[i]
                elif i in inflow:
                    del inflow[i], given[i]
            supplied = min(sum(given.values()), size * bottom) / (size * bottom)
            replaced = {i for i in given if given[i] < inflow[i] * flow[i]}
            if replaced and tuning.LEAST_VIOLATION * (1 - supplied) > 1:
                yield _Cover(start.rows, list(upstream), replaced, supplied)

            if len(upstream) + 1 == most_rows:
                return
            ways = [(row, i) for i in given for row in self.leaves[i] if used.isdisjoint((row, opposite.get(row)))]
            if not ways:
                return
            row, i = max(ways, key=lambda way: given[way[1]])
            upstream.append((row, i))
            used.add(row)
            demand = self.demands[row]
            scale, weight = cancelling(inflow[i], demand.a[i])
            if scale > 1:
                inflow, given = ({j: scale * x for j, x in each.items()} for each in (inflow, given))
            size = scale * size + weight * demand.size

    def derived(self, cover: _Cover) -> Column | None:
        """The cut, by a rounding after each row."""
        links = {i: self.switch[i][1] for i in cover.replaced}
        closed = {z: bound for row in links.values() for z in row.a if (bound := self.lp.bounds.lower(z))}
        chosen = self.bound | closed | links
        cut = self.round.rounded(cover.start, chosen)
        for row, i in cover.upstream:
            if cut is None or cut.a.get(i, 0) * row.a[i] >= 0:
                return None
            p, q = cancelling(cut.a[i], row.a[i])
            cut = self.round.rounded({cut: p, row: q}, chosen)
        return cut
