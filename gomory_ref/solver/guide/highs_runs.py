"""The ways to run HiGHS on a model that it holds, and its options for each.

A long run has a thread of its own, so that this one can notice a limit or Ctrl-C, and tell it to stop.
"""

from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from queue import SimpleQueue
from threading import Event, Thread

from highspy._core import HIGHS_VERSION_MAJOR, HIGHS_VERSION_MINOR, HighsModelStatus, HighsStatus, _Highs, cb

from .. import tuning
from ..events import GuideStatus, Work
from .advice import Floats, Outcome, log_once

_Option = bool | int | float | str

_POLL_SECONDS = 0.02
_DUAL, _PRIMAL = 1, 4  # HiGHS's numbers for its simplex methods
_SIMPLEX_OPTIONS: dict[str, _Option] = {
    "presolve": "off",
    "solver": "simplex",
    "simplex_strategy": _DUAL,
    "dual_feasibility_tolerance": 1e-10,
    "small_matrix_value": 1e-12,
}
_SEARCH_OPTIONS: dict[str, _Option] = {  # its tree, with RINS, finds the best point sooner without these aids
    "mip_allow_restart": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_lp_age_limit": 1,
    "mip_pool_soft_limit": 1,
    "mip_pscost_minreliable": 1,
    "mip_rel_gap": 0.0,
}
if (HIGHS_VERSION_MAJOR, HIGHS_VERSION_MINOR) >= (1, 13):
    _SEARCH_OPTIONS["mip_allow_cut_separation_at_nodes"] = False
_OUTCOMES = {
    HighsModelStatus.kOptimal: Outcome.OPTIMAL,
    HighsModelStatus.kObjectiveBound: Outcome.CUT_OFF,
    HighsModelStatus.kInfeasible: Outcome.INFEASIBLE,
    HighsModelStatus.kUnbounded: Outcome.UNBOUNDED,
}


def for_simplex(threads: int = 1) -> _Highs:
    return _silent(threads=threads, **_SIMPLEX_OPTIONS)


def for_search(**limits: _Option) -> _Highs:
    return _silent(threads=1, **_SEARCH_OPTIONS, **limits)


def _silent(**options: _Option) -> _Highs:
    highs = _Highs()
    set_options(highs, output_flag=False, **options)
    return highs


def set_options(highs: _Highs, **options: _Option) -> None:
    for name, value in options.items():
        if highs.setOptionValue(name, value) == HighsStatus.kError:
            log_once(f"this version of HiGHS refuses the option {name}, so runs may be slower")


@contextmanager
def _options(highs: _Highs, **options: _Option) -> Iterator[None]:
    set_options(highs, **options)
    try:
        yield
    finally:
        set_options(highs, **{name: _SIMPLEX_OPTIONS[name] for name in options})


def require(status: HighsStatus) -> None:
    if status == HighsStatus.kError:
        raise RuntimeError("HiGHS reports an error")


def set_costs(highs: _Highs, costs: Mapping[int, float]) -> None:
    for i, cost in costs.items():
        highs.changeColCost(i, cost)


def run(highs: _Highs, pivots: int) -> Outcome:
    """Make at most so many pivots. If the dual method fails, as on a basis gone bad, the primal one starts afresh."""
    set_options(highs, simplex_iteration_limit=pivots)
    if highs.run() == HighsStatus.kError:
        highs.clearSolver()
        with _options(highs, simplex_strategy=_PRIMAL):
            require(highs.run())
    return _OUTCOMES.get(highs.getModelStatus(), Outcome.UNSURE)


def solve(highs: _Highs) -> Work[Outcome]:
    """Solve from the basis that HiGHS has. Most such solves take a few pivots, and need no thread."""
    outcome = run(highs, tuning.GUIDE_PIVOTS)
    return (yield from _long_run(highs)) if outcome is Outcome.UNSURE else outcome


def solve_afresh(highs: _Highs, costs: Mapping[int, float]) -> Work[Outcome]:
    """Solve a linear program from nothing.

    Presolve makes that quicker, but leaves a basis only at an optimum. Our strict tolerance may stall, so comes last.
    """
    with _options(highs, dual_feasibility_tolerance=1e-7):
        with _options(highs, presolve="on"):
            outcome = yield from _long_run(highs)
        if outcome is Outcome.INFEASIBLE:  # a dual ray comes far sooner with no costs in the way
            highs.clearSolver()
            set_costs(highs, dict.fromkeys(costs, 0.0))
            if (outcome := (yield from _long_run(highs))) is not Outcome.OPTIMAL:
                return outcome
            set_costs(highs, costs)
            outcome = Outcome.UNSURE
        if outcome is not Outcome.OPTIMAL:
            outcome = yield from _long_run(highs)
    return run(highs, tuning.GUIDE_PIVOTS) if outcome is Outcome.OPTIMAL else outcome


def _long_run(highs: _Highs) -> Work[Outcome]:
    stop, outcomes = Event(), []
    pivots = tuning.GUIDE_PIVOTS_PER_LINE * (highs.getNumCol() + highs.getNumRow())

    def go_on(_: int, __: str, ___: cb.HighsCallbackOutput, reply: cb.HighsCallbackInput, ____: object) -> None:
        reply.user_interrupt = stop.is_set()

    highs.setCallback(go_on, None)
    highs.startCallback(cb.HighsCallbackType.kCallbackSimplexInterrupt)
    with closing(_in_a_thread(lambda: outcomes.append(run(highs, pivots)), stop)) as waiting:
        for _ in waiting:
            yield GuideStatus.WAITING
    highs.stopCallback(cb.HighsCallbackType.kCallbackSimplexInterrupt)
    return outcomes[0]


def search(highs: _Highs, last_node: float, nodes: int) -> Generator[Floats | None, None, None]:
    """Points from HiGHS's branch and bound, with pauses. Each point puts the last node off by `nodes`."""
    stop, found = Event(), SimpleQueue[Floats]()

    def called(kind: int, _: str, state: cb.HighsCallbackOutput, reply: cb.HighsCallbackInput, __: object) -> None:
        nonlocal last_node
        if kind == int(cb.HighsCallbackType.kCallbackMipImprovingSolution):
            found.put(state.mip_solution.tolist())
            last_node = state.mip_node_count + nodes
        else:
            reply.user_interrupt = stop.is_set() or state.mip_node_count > last_node

    def to_the_end() -> None:
        highs.run()
        if (solution := highs.getSolution()).value_valid:  # presolve may settle it, with no callback
            found.put(solution.col_value)

    highs.setCallback(called, None)
    highs.startCallback(cb.HighsCallbackType.kCallbackMipImprovingSolution)
    highs.startCallback(cb.HighsCallbackType.kCallbackMipInterrupt)
    with closing(_in_a_thread(to_the_end, stop)) as waiting:
        for _ in waiting:
            yield None if found.empty() else found.get()
    while not found.empty():
        yield found.get()


def _in_a_thread(work: Callable[[], None], stop: Event) -> Generator[None, None, None]:
    """Pause until the work is done, and raise what it raised. If this is closed before, `stop` is set."""
    done, errors = Event(), list[Exception]()

    def whole() -> None:
        try:
            work()
        except Exception as error:
            errors.append(error)
        finally:
            _Highs.resetGlobalScheduler(False)
            done.set()

    try:
        Thread(target=whole).start()
        while not done.wait(_POLL_SECONDS):
            yield
    finally:
        stop.set()
    if errors:
        raise errors[0]
