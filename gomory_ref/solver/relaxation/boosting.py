"""Advice from a simplex method in long decimals, for a program that doubles cannot resolve.

This is precision boosting (Applegate, Cook, Dash and Espinoza 2007) on a dense tableau, so it is for small programs.
Its tolerance only chooses a basis, which is then solved exactly like any other advice.
"""

from collections.abc import Mapping
from decimal import Context, Decimal, localcontext
from operator import mul

from .. import tuning
from ..guide.advice import Program, slack_of
from .exact_basis import Ends, ExactBasis, costs_of
from .lifting import Paused
from .pivoting import Vertex

_Step = tuple[Decimal, int, int]  # how far a variable moves, the one that then reaches an end, and that end


def can_boost(program: Program) -> bool:
    return 0 < program.size * len(program.rows) <= tuning.BOOSTED_SIZE and _longest(program) <= tuning.BOOSTED_BITS


def _longest(program: Program) -> int:
    return max(a.bit_length() for row, _ in program.rows for a in (row.c, *row.a.values()))


def boosted(vertex: Vertex) -> Paused[Vertex]:
    """A better vertex. The tableau that finds it has a decimal digit for each bit of a coefficient."""
    program, basic = vertex.basis.program, vertex.basis.basic
    context = Context(prec=tuning.BOOSTED_DIGITS + _longest(program))
    tableau = _Tableau(program, vertex.ends, tolerance=context.power(10, -(context.prec // 2)))
    for i in sorted(k for k in basic if k > 0):
        with localcontext(context):  # it must not be in force at a pause, where other code runs
            j, tight = tableau.columns.index(i), [k for k in tableau.rows if k < 0 and k not in basic]
            tableau.exchange(max(tight, key=lambda k: abs(tableau.rows[k][j])), j)
        yield
    tableau.held = [vertex.held[k] for k in tableau.columns]
    for _ in range(tuning.BOOSTED_PIVOTS * len(vertex.ends)):
        with localcontext(context):
            if not tableau.pivot():
                break
        yield
    at_upper = {k for k, x in zip(tableau.columns, tableau.held, strict=True) if x == vertex.ends[k][1]}
    basis = yield from ExactBasis.of(program, tableau.rows)
    return (yield from Vertex.of(basis, vertex.ends, basis.held(vertex.ends, at_upper), vertex.costs))


class _Tableau:
    """A dense tableau: y_0 and the basic variables as sums of the non-basic `columns`, whose values are `held`."""

    def __init__(self, program: Program, ends: Mapping[int, Ends], tolerance: Decimal) -> None:
        self.ends, self.tolerance = {0: (None, None), **ends}, tolerance
        self.columns = list(range(1, program.size))
        self.held = [0] * len(self.columns)
        sums = {0: costs_of(program)} | {slack_of(r): row.a for r, (row, _) in enumerate(program.rows)}
        self.rows = {k: [Decimal(a.get(i, 0)) for i in self.columns] for k, a in sums.items()}

    def pivot(self) -> bool:
        """Make the move that gains most, and say if there was one. Any violations are lessened first."""
        values = {k: sum(map(mul, row, self.held), Decimal(0)) for k, row in self.rows.items()}
        wanted = {k: way for k, value in values.items() if (way := self._way_back(k, value))}
        rates = self.rows[0]
        if wanted:
            rates = [sum((way * self.rows[k][j] for k, way in wanted.items()), Decimal(0)) for j in range(len(rates))]
        moves = []
        for j, rate in enumerate(rates):
            way = 1 if rate > 0 else -1
            if abs(rate) > self.tolerance and self.held[j] != self.ends[self.columns[j]][way > 0]:
                step = self._ratio_test(j, way, values, wanted)
                if step is None:
                    return False
                moves.append((step[0] * abs(rate), abs(rate), j, step))
        if not moves:
            return False
        *_, j, (_, leaving, end) = max(moves)
        if leaving in self.rows:
            self.exchange(leaving, j)
        self.held[j] = end
        return True

    def exchange(self, leaving: int, j: int) -> None:
        old = self.rows.pop(leaving)
        new = [-a / old[j] for a in old]
        new[j] = 1 / old[j]
        for row in self.rows.values():
            if factor := row[j]:
                row[j] = Decimal(0)
                row[:] = [a + factor * b for a, b in zip(row, new, strict=True)]
        self.rows[self.columns[j]], self.columns[j] = new, leaving

    def _way_back(self, k: int, value: Decimal) -> int:
        """1 if a variable is below its lower end, -1 if it is above its upper one, and else 0."""
        lower, upper = self.ends[k]
        if lower is not None and value < lower - self.tolerance:
            return 1
        return -1 if upper is not None and value > upper + self.tolerance else 0

    def _ratio_test(self, j: int, way: int, values: Mapping[int, Decimal], wanted: Mapping[int, int]) -> _Step | None:
        """The first end that is reached as column j moves this way. A variable past an end stops at that one."""
        entering, steps = self.columns[j], []
        if (end := self.ends[entering][way > 0]) is not None:
            steps.append((Decimal(abs(end - self.held[j])), entering, end))
        for k, row in self.rows.items():
            move = row[j] if way > 0 else -row[j]
            if abs(move) > self.tolerance and wanted.get(k, 0) * move >= 0:
                end = self.ends[k][(move > 0) != (k in wanted)]
                if end is not None:
                    steps.append((abs((end - values[k]) / move), k, end))
        return min(steps, default=None)
