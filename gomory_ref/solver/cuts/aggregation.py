"""Row aggregation (Marchand and Wolsey 2001): sums of a few rows, in which continuous variables cancel.

A continuous variable far from its bounds spoils a rounding. So a tight row is added that cancels the farthest one, and
then the next. Short rows are preferred, since each brings in variables of its own.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd

from ...sparse import Column, Inequality, weighted_sum
from .. import tuning
from .interface import Round, Weights


@dataclass(frozen=True, slots=True)
class Aggregate:
    """A weighted sum of rows. `total` adds them up as they are `projected`."""

    rows: Weights
    total: Inequality


def cancelling(one: int, other: int) -> tuple[int, int]:
    """The least weights with which two coefficients cancel. The first is positive."""
    common = gcd(one, other) * (1 if other > 0 else -1)
    return other // common, -one // common


class Aggregator:
    """The sums of one round. No set of rows comes twice."""

    def __init__(self, round: Round) -> None:
        continuous = round.lp.variables.continuous
        self.rows: dict[Column, Inequality] = {}  # with only one side of an equation
        self._ways: defaultdict[int, list[tuple[int, Column]]] = defaultdict(list)  # to cancel each, with their merits
        self._round = round
        self._seen: set[frozenset[Column]] = set()
        far = round.lp.ybar.bottom * tuning.FREE_DISTANCE
        for row, projected in round.projected.items():
            if round.is_equation(row) and round.opposite[row] in self.rows:
                continue
            self.rows[row] = projected
            for i in () if round.slack(row) else continuous & projected.a.keys():
                bound = round.nearest(i, True)
                if distance := round.distance(i, bound) if bound else far:
                    self._ways[i].append((distance // len(projected.a), row))

    def sums(self, start: Column) -> Iterator[Aggregate]:
        """The longer and longer sums that begin with a row."""
        weights, total = {start: 1}, self._round.projected[start]
        while (rows := frozenset(weights)) not in self._seen:
            self._seen.add(rows)
            yield Aggregate(weights, total)
            used = {*rows, *map(self._round.opposite.get, rows)}
            ways = [(merit, i, row) for i in total.a for merit, row in self._ways.get(i, ()) if row not in used]
            if not ways or len(rows) >= tuning.AGGREGATED_ROWS:
                return
            _, i, row = max(ways, key=lambda way: way[0])
            p, q = cancelling(total.a[i], self.rows[row].a[i])
            weights = {each: p * w for each, w in weights.items()} | {row: q}
            total = weighted_sum((total, self.rows[row]), {0: p, 1: q})
