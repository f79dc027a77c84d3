"""HiGHS as the guide. Only this file and `highs_runs.py` use highspy, and a run imports them only if it needs them.

They use its compiled part alone. A call that takes or gives an array imports NumPy, so the first solve of a linear
program does without those if it can.
"""

import math
import time
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from itertools import accumulate, chain

from highspy._core import HighsBasis, HighsBasisStatus, HighsLp, HighsStatus, HighsVarType, MatrixFormat, _Highs

from .. import tuning
from ..domain.bounds import Bounds
from ..events import GuideStatus, Work
from . import highs_runs as runs
from .advice import Advice, Basic, Floats, Outcome, Points, Program, Residual, slack_of
from .highs_runs import require
from .scaling import Scaled

_ANY_PRICING, _DEVEX = -1, 1  # the weights of steepest edge cost too much to set up again for each basis that is given
_BASIC, _UPPER = int(HighsBasisStatus.kBasic), int(HighsBasisStatus.kUpper)
_GREATEST_COST = 1e6  # of a magnified residual. That is enough to keep a variable where it is


class _Saved(list[int]):
    """A basis, with HiGHS's own copy of it."""

    __slots__ = ("basis",)
    basis: HighsBasis


class Highs:
    """The guide. One HiGHS object solves all the relaxations, so that each starts from the basis of the last.

    HiGHS keeps a scheduler for each thread that calls it, and refuses to run with another count of threads than the
    first. So ours is given back at the end, and one that the caller has set up is used as it is.
    """

    def __init__(self, deadline: float) -> None:
        self._deadline = deadline  # by time.monotonic
        self._highs = runs.for_simplex()
        self._scale = lru_cache(maxsize=1)(Scaled)
        self._program: Program | None = None
        self._bounds = Bounds()
        self._columns = lru_cache(maxsize=1)(_columns)  # rounds of cuts change only the rows
        self._at: Basic = ()  # the basis that it holds, if it has told of that one
        self._own_scheduler = self._highs.run() != HighsStatus.kError
        self._threads = 1 if self._own_scheduler else 0
        runs.set_options(self._highs, threads=self._threads)

    def close(self) -> None:
        if self._own_scheduler:
            _Highs.resetGlobalScheduler(False)

    def value(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> float:
        self._load(program, bounds, start, cutoff)
        if runs.run(self._highs, pivots) in (Outcome.INFEASIBLE, Outcome.CUT_OFF):
            return -math.inf
        return self._scale(program).value(self._highs.getObjectiveValue())

    def relax(self, program: Program, bounds: Bounds, start: Basic, cutoff: float) -> Work[Advice]:
        highs, scale = self._highs, self._scale(program)
        is_first = program is not self._program and not start and program.is_linear
        self._load(program, bounds, start, cutoff)
        if is_first:
            outcome = yield from runs.solve_afresh(highs, scale.costs)
            self._program = self._program if outcome is Outcome.OPTIMAL else None  # it may have lost its costs
        else:
            outcome = yield from runs.solve(highs)
        solution = highs.getSolution()
        duals = highs.getDualRay()[2].tolist() if outcome is Outcome.INFEASIBLE else solution.row_dual
        point = () if outcome in (Outcome.INFEASIBLE, Outcome.CUT_OFF) else scale.point(solution.col_value)
        basis = highs.getBasis()
        basic = _Saved(_with_status(basis, _BASIC) if is_first else highs.getBasicVariables()[1].tolist())
        basic.basis, self._at = basis, basic
        value, at_upper = scale.value(highs.getObjectiveValue()), partial(_with_status, basis, _UPPER)
        yield GuideStatus.ANSWERED
        return Advice(outcome, basic, scale.multipliers(duals), value, point, at_upper)

    def refine(self, program: Program, residuals: Mapping[int, Residual], start: Basic) -> Work[Advice]:
        """Solve the residual program. Each slack is a column there, so that it can have a cost."""
        highs, scale, count = runs.for_simplex(self._threads), self._scale(program), len(program.rows)
        variables, units = [*range(program.size), *map(slack_of, range(count))], [*scale.units, *scale.row_units]
        given = (residuals.get(k, Residual(0, 0, 0)) for k in variables)
        own = [Residual(x.least / d, x.most / d, x.rate * d / scale.unit) for x, d in zip(given, units, strict=True)]
        least, most, rates = zip(*_magnified(own), strict=True)

        lp = self._model(program, Bounds([None] * 2 * program.size))
        zeros, columns = [0.0] * count, range(len(variables))
        lp.row_lower_ = lp.row_upper_ = zeros
        require(highs.passModel(lp))
        require(highs.addCols(count, zeros, zeros, zeros, count, range(count), range(count), [-1.0] * count))
        require(highs.changeColsBounds(len(columns), columns, least, most))
        require(highs.changeColsCost(len(columns), columns, [-rate for rate in rates]))
        _set_basis(highs, program, start)

        outcome = yield from runs.solve(highs)
        ray = scale.multipliers(highs.getDualRay()[2].tolist()) if outcome is Outcome.INFEASIBLE else ()
        end = highs.getBasis()
        basic = [variables[k] if k >= 0 else k for k in _with_status(end, _BASIC)]
        at_upper = [variables[k] for k in _with_status(end, _UPPER) if k >= 0]
        yield GuideStatus.ANSWERED
        return Advice(outcome, basic, ray, at_upper=lambda: at_upper)

    def tableau(self, program: Program, bounds: Bounds, start: Basic, variables: Sequence[int]) -> list[Floats]:
        self._load(program, bounds, start, -math.inf)
        runs.run(self._highs, len(program.rows))
        position = {i: k for k, i in enumerate(self._highs.getBasicVariables()[1].tolist())}
        units = list(map(float, self._scale(program).row_units))
        return [(self._highs.getBasisInverseRow(position[i])[1] / units).tolist() for i in variables if i in position]

    def points(self, program: Program, bounds: Bounds, cutoff: float, nodes: int) -> Points:
        highs = runs.for_search(
            mip_max_nodes=tuning.GUIDE_SEARCH_PATIENCE * nodes,
            objective_bound=self._scale(program).objective_bound(cutoff),
            time_limit=max(self._deadline - time.monotonic(), 0.0),
        )
        require(highs.passModel(self._model(program, bounds)))
        integers = [i for i in range(1, program.size) if i not in program.continuous]
        highs.changeColsIntegrality(len(integers), integers, [HighsVarType.kInteger] * len(integers))
        return runs.search(highs, math.inf if cutoff == -math.inf else nodes, nodes)

    def _load(self, program: Program, bounds: Bounds, start: Basic, cutoff: float) -> None:
        highs, scale = self._highs, self._scale(program)
        if program is not self._program:
            self._program = None
            require(highs.passModel(self._model(program, bounds)))
            if start:
                _set_basis(highs, program, start)
        else:
            if changed := bounds.changed_variables(self._bounds):
                require(highs.changeColsBounds(len(changed), changed, *scale.limits(bounds, changed)))
            if start is not self._at and isinstance(start, _Saved):
                require(highs.setBasis(start.basis))
        self._program, self._bounds, self._at = program, bounds, ()
        pricing = _DEVEX if start else _ANY_PRICING
        runs.set_options(
            highs, simplex_dual_edge_weight_strategy=pricing, objective_bound=scale.objective_bound(cutoff)
        )

    def _model(self, program: Program, bounds: Bounds) -> HighsLp:
        scale = self._scale(program)
        lp, terms = self._columns(program.size, tuple(scale.costs.items())), [row.a for row, _ in program.rows]
        matrix = lp.a_matrix_
        lp.num_row_ = matrix.num_row_ = len(terms)
        matrix.format_, matrix.start_ = MatrixFormat.kRowwise, list(accumulate(map(len, terms), initial=0))
        matrix.index_, matrix.value_ = list(chain.from_iterable(terms)), scale.entries
        lower, upper = scale.limits(bounds, range(1, program.size))
        rows = list(zip(program.rows, scale.row_units, strict=True))
        lp.col_lower_, lp.col_upper_ = [0.0, *lower], [0.0, *upper]
        lp.row_lower_ = [-opposite.c / d if opposite else -math.inf for (_, opposite), d in rows]
        lp.row_upper_ = [row.c / d for (row, _), d in rows]
        return lp


def _set_basis(highs: _Highs, program: Program, basic: Basic) -> None:
    """Give HiGHS a basis. It completes one that is short or singular, and holds the rest at the bounds nearest 0."""
    columns = highs.getNumCol()
    status = [HighsBasisStatus.kNonbasic] * (columns + len(program.rows))
    for k in basic:
        status[k if k >= 0 else program.size + slack_of(k)] = HighsBasisStatus.kBasic
    basis = HighsBasis()
    basis.col_status, basis.row_status, basis.alien = status[:columns], status[columns:], True
    require(highs.setBasis(basis))


def _columns(size: int, costs: Sequence[tuple[int, float]]) -> HighsLp:
    """A model with these costs and no rows. To set them all at once would take an array."""
    empty = runs.for_simplex()
    for _ in range(size):
        empty.addVar(0.0, 0.0)
    runs.set_costs(empty, dict(costs))
    return empty.getLp()


def _with_status(basis: HighsBasis, wanted: int) -> list[int]:
    variables = [i for i, status in enumerate(basis.col_status) if int(status) == wanted]
    return variables + [slack_of(r) for r, status in enumerate(basis.row_status) if int(status) == wanted]


def _magnified(residuals: Sequence[Residual]) -> list[Residual]:
    """Scaled so that the worst violation of a bound is 1, and so is the worst rate of the wrong sign."""
    primal = max(max(x.least, -x.most) for x in residuals)
    dual = max(abs(x.rate) if (x.most > 0 if x.rate > 0 else x.least < 0) else 0 for x in residuals)
    primal, dual = (min(error, 1) if error > 0 else 1 for error in (primal, dual))
    return [
        Residual(x.least / primal, x.most / primal, max(-_GREATEST_COST, min(x.rate / dual, _GREATEST_COST)))
        for x in residuals
    ]
