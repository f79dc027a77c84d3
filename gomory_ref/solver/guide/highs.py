"""HiGHS as the guide. Nothing else imports highspy, and this is imported only when a run needs it."""

import math
import time
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from queue import Empty, SimpleQueue
from threading import Event, Thread
from weakref import WeakKeyDictionary

import highspy
from highspy import HighsBasisStatus, HighsModelStatus, HighsStatus
from highspy.highs import HighsCallbackEvent

from ...certificate.vectors import Vector
from .. import tuning
from ..domain.bounds import Bounds
from .advice import Advice, Basic, Floats, Outcome, Program, slack_of

_POLL_SECONDS = 0.02

_SEARCH_OPTIONS: dict[str, bool | int] = {  # a plain tree finds the best point of most models sooner than these aids do
    "mip_allow_cut_separation_at_nodes": False,
    "mip_allow_restart": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_lp_age_limit": 1,
    "mip_pool_soft_limit": 1,
    "mip_pscost_minreliable": 1,
}
_OUTCOMES = {
    HighsModelStatus.kOptimal: Outcome.OPTIMAL,
    HighsModelStatus.kObjectiveBound: Outcome.CUT_OFF,
    HighsModelStatus.kInfeasible: Outcome.INFEASIBLE,
    HighsModelStatus.kIterationLimit: Outcome.PAUSED,
}


@dataclass(frozen=True, slots=True)
class _Scaled:
    """A program as HiGHS takes it: it minimizes (offset - y_0) / unit, and row r is divided by `row_units[r]`."""

    lp: highspy.HighsLp
    offset: int
    unit: int
    row_units: Sequence[int]

    def objective_bound(self, cutoff: float) -> float:
        return (self.offset - cutoff) / self.unit


def _unit(a: Vector) -> int:
    """The power of 2 that brings the largest coefficient down to a length that HiGHS works well with."""
    return 1 << max(max(map(abs, a.values()), default=0).bit_length() - tuning.GUIDE_COEFFICIENT_BITS, 0)


def _scaled(program: Program) -> _Scaled:
    """Variable 0 stays, fixed at 0, so that the others keep their numbers."""
    objective, unit = program.objective, _unit(program.objective.a)
    rows = [(row, opposite, _unit(row.a)) for row, opposite in program.rows]
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = program.size, len(rows)
    lp.col_cost_ = [0.0, *(objective.a.get(i, 0) / unit for i in range(1, program.size))]
    lp.row_upper_ = [row.c / d for row, _, d in rows]
    lp.row_lower_ = [-math.inf if opposite is None else -opposite.c / d for _, opposite, d in rows]
    matrix = lp.a_matrix_
    matrix.format_, matrix.num_col_, matrix.num_row_ = highspy.MatrixFormat.kRowwise, program.size, len(rows)
    matrix.start_ = list(accumulate((len(row.a) for row, _, _ in rows), initial=0))
    matrix.index_ = [i for row, _, _ in rows for i in row.a]
    matrix.value_ = [a / d for row, _, d in rows for a in row.a.values()]
    return _Scaled(lp, objective.c, unit, [d for _, _, d in rows])


def _limits(bounds: Bounds, variables: Sequence[int]) -> tuple[list[float], list[float]]:
    lower = [-float(bound.c) if (bound := bounds.lower(i)) else -math.inf for i in variables]
    upper = [float(bound.c) if (bound := bounds.upper(i)) else math.inf for i in variables]
    return lower, upper


def _silent(**options: bool | int | float | str) -> highspy.Highs:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def _require(status: HighsStatus) -> None:
    if status == HighsStatus.kError:
        raise RuntimeError("HiGHS reports an error")


class Highs:
    """One HiGHS object solves all the relaxations, so that each starts from the basis of the last.

    HiGHS keeps a scheduler for each thread that calls it, and refuses to run with another count of threads than the
    first. So ours is given back at the end, and one that the caller has set up is used as it is.
    """

    def __init__(self, deadline: float) -> None:
        self._deadline = deadline  # by time.monotonic
        self._highs = _silent(presolve="off", solver="simplex", dual_feasibility_tolerance=1e-10)
        self._scaled: WeakKeyDictionary[Program, _Scaled] = WeakKeyDictionary()
        self._program: Program | None = None
        self._bounds = Bounds()
        self._own_scheduler = self._highs.run() != HighsStatus.kError
        if not self._own_scheduler:
            self._highs.setOptionValue("threads", 0)

    def close(self) -> None:
        if self._own_scheduler:
            highspy.Highs.resetGlobalScheduler(False)

    def value(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> float:
        outcome, scaled = self._run(program, bounds, start, cutoff, pivots), self._scale(program)
        if outcome in (Outcome.INFEASIBLE, Outcome.CUT_OFF):
            return -math.inf
        return scaled.offset - float(self._highs.getObjectiveValue()) * scaled.unit

    def relax(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> Advice:
        outcome, highs, scaled = self._run(program, bounds, start, cutoff, pivots), self._highs, self._scale(program)
        solution, value = highs.getSolution(), scaled.offset - highs.getObjectiveValue() * scaled.unit
        duals = highs.getDualRay()[2].tolist() if outcome is Outcome.INFEASIBLE else solution.row_dual
        multipliers = [-x * scaled.unit / d for x, d in zip(duals, scaled.row_units, strict=True)]
        point = solution.col_value if outcome is Outcome.OPTIMAL else ()
        return Advice(outcome, value, point, multipliers, highs.getBasicVariables()[1].tolist())

    def tableau(self, program: Program, bounds: Bounds, start: Basic, variables: Sequence[int]) -> list[Floats]:
        self._run(program, bounds, start, -math.inf, len(program.rows))
        position = {i: k for k, i in enumerate(self._highs.getBasicVariables()[1].tolist())}
        rows = (self._highs.getBasisInverseRow(position[i])[1].tolist() for i in variables if i in position)
        return [[x / d for x, d in zip(row, self._scale(program).row_units, strict=True)] for row in rows]

    def points(
        self, program: Program, bounds: Bounds, cutoff: float, nodes: int
    ) -> Generator[Floats | None, None, None]:
        """The search has a thread of its own, so that this one can notice a limit or Ctrl-C, and tell it to stop."""
        highs = _silent(
            **_SEARCH_OPTIONS,
            mip_max_nodes=tuning.GUIDE_SEARCH_PATIENCE * nodes,
            mip_rel_gap=0.0,
            objective_bound=self._scale(program).objective_bound(cutoff),
            time_limit=max(self._deadline - time.monotonic(), 0.0),
        )
        self._pass(highs, program, bounds)
        integers = [i for i in range(1, program.size) if i not in program.continuous]
        highs.changeColsIntegrality(len(integers), integers, [highspy.HighsVarType.kInteger] * len(integers))
        found: SimpleQueue[Floats | None] = SimpleQueue()
        stop, last_node = Event(), math.inf if cutoff == -math.inf else nodes

        def improved(event: HighsCallbackEvent) -> None:
            nonlocal last_node
            found.put(event.data_out.mip_solution.tolist())
            last_node = event.data_out.mip_node_count + nodes

        def go_on(event: HighsCallbackEvent) -> None:
            event.interrupt(stop.is_set() or event.data_out.mip_node_count > last_node)

        highs.cbMipImprovingSolution.subscribe(improved)
        highs.cbMipInterrupt.subscribe(go_on)

        def search() -> None:
            try:
                highs.run()
                if (solution := highs.getSolution()).value_valid:  # presolve may settle it, with no callback
                    found.put(solution.col_value)
                highspy.Highs.resetGlobalScheduler(False)
            finally:
                found.put(None)

        try:
            Thread(target=search).start()
            while True:
                try:
                    if (point := found.get(timeout=_POLL_SECONDS)) is None:
                        return
                except Empty:
                    point = None
                yield point
        finally:
            stop.set()

    def _run(self, program: Program, bounds: Bounds, start: Basic, cutoff: float, pivots: int) -> Outcome:
        highs = self._highs
        if program is not self._program:
            self._program = None
            self._pass(highs, program, bounds)
            if start:
                self._set_basis(program, start)
        elif changed := bounds.changed_variables(self._bounds):
            _require(highs.changeColsBounds(len(changed), changed, *_limits(bounds, changed)))
        self._program, self._bounds = program, bounds
        highs.setOptionValue("objective_bound", self._scale(program).objective_bound(cutoff))
        highs.setOptionValue("simplex_iteration_limit", pivots)
        if highs.run() == HighsStatus.kError or highs.getModelStatus() not in _OUTCOMES:
            highs.clearSolver()  # a basis that has gone bad is the usual cause
            _require(highs.run())
        return _OUTCOMES[highs.getModelStatus()]

    def _scale(self, program: Program) -> _Scaled:
        if program not in self._scaled:
            self._scaled[program] = _scaled(program)
        return self._scaled[program]

    def _pass(self, highs: highspy.Highs, program: Program, bounds: Bounds) -> None:
        lp, (lower, upper) = self._scale(program).lp, _limits(bounds, range(1, program.size))
        lp.col_lower_, lp.col_upper_ = [0.0, *lower], [0.0, *upper]
        _require(highs.passModel(lp))

    def _set_basis(self, program: Program, basic: Basic) -> None:
        """HiGHS completes an alien basis if it is short or singular, and picks the bound of each other variable."""
        status = [HighsBasisStatus.kNonbasic] * (program.size + len(program.rows))
        for k in basic:
            status[k if k >= 0 else program.size + slack_of(k)] = HighsBasisStatus.kBasic
        basis = highspy.HighsBasis()
        basis.col_status, basis.row_status, basis.alien = status[: program.size], status[program.size :], True
        _require(self._highs.setBasis(basis))
