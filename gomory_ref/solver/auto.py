"""The method `auto`: branch and cut that opens with the paper's cuts.

It presolves, solves the root relaxation, and runs Algorithm 1 for as long as that lowers the bound. If the model is
still unsolved, portfolio.py searches it.
"""

import math
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import chain

from ..errors import NoStart
from ..sparse import Conclusion, DualForm, is_contradiction
from . import tuning
from .domain.bounds import is_bound
from .domain.subproblem import Subproblem, normalized
from .events import Event, Found, Incumbent, NoPoint, Task, TreeStatus, Work
from .guide.advice import Guide
from .guide.loading import Handover
from .heuristics.rounding import Rounding
from .portfolio import Portfolio, with_clause_learning
from .presolve import BEFORE_RELAXATION, presolved
from .reduction.finite_bounds import with_finite_bounds
from .reduction.recession import Reduction, is_boxed
from .reduction.stages import Answer, Stage, Stages, solve_in_stages
from .relaxation.exact import ExactRelaxation
from .relaxation.guided import GuidedRelaxation
from .simplex.algorithm_1 import first_cuts
from .simplex.primal import start
from .tree.branch_and_bound import BranchAndBound
from .tree.knapsack import knapsack_search


@dataclass(frozen=True, slots=True)
class Auto:
    """The method, with its settings. `load_guide` is called only when a guide is wanted, and may have none to give."""

    load_guide: Callable[[], Guide | None]
    presolve: bool = True

    def _handover(self, m: int, rows: int) -> Handover:
        """The guide's schedule. A small model never gets it: if one is hard it is thin, which takes exact pivots."""
        return Handover(self.load_guide if m > tuning.NEVER_GUIDED_UP_TO else lambda: None, m, rows)

    def _presolves(self, form: DualForm) -> bool:
        return self.presolve and form.m > tuning.PRESOLVE_ABOVE

    def _root_subproblem(self, form: DualForm) -> Subproblem:
        return presolved(Subproblem.whole(form), BEFORE_RELAXATION if self._presolves(form) else ())

    def solve(self, form: DualForm, incumbent: Incumbent) -> Stages:
        """Solve a model. To reduce an open one takes many pivots, so finite bounds and the guide are tried first."""
        if form.m > tuning.SMALL_MODEL and incumbent() is None:  # so that a run that is stopped soon may have a point
            yield from Rounding(normalized(form)).at_a_corner()
        bounded = with_finite_bounds(form) if self._presolves(form) or _is_a_knapsack(form) else form
        if is_boxed(bounded):  # otherwise a reduction may change the variables, which the new bounds' reasons name
            return (yield from solve_in_stages(bounded, self._branch_and_cut, incumbent))
        handover, guide = self._handover(form.m, len(form.columns)), None
        with closing(Task(solve_in_stages(form, self._branch_and_cut, incumbent))) as stages:
            for event in chain([None], stages):
                yield event
                if isinstance(event, Stage) or (guide := handover.guide_if_due(event)):
                    break
            if guide is None:
                yield from stages
        if stages.result is not None:
            return stages.result
        yield Stage(Reduction(bounded))
        try:
            if guide and (proof := (yield from self._try_unreduced(bounded, guide, incumbent))):
                return Answer(proof)
        except NoPoint as end:
            return Answer(end.proof)
        return (yield from solve_in_stages(form, self._branch_and_cut, incumbent))

    def _branch_and_cut(self, form: DualForm, incumbent: Incumbent) -> Work[Conclusion]:
        """Solve a model that meets the paper's assumptions."""
        try:
            root = self._root_subproblem(form := normalized(form))
            if _is_a_knapsack(form) and (proof := (yield from knapsack_search(root, incumbent))):
                return proof
            return (yield from with_clause_learning(self._by_relaxations(form, root, incumbent), root, incumbent))
        except NoPoint as end:
            return end.proof

    def _by_relaxations(self, form: DualForm, subproblem: Subproblem, incumbent: Incumbent) -> Work[Conclusion]:
        """Solve the root by exact pivots, unless the guide takes over first, and then search from it."""
        has_all_variables = subproblem.m == form.m
        pivots = Task(_exact_root(form, subproblem) if has_all_variables else ExactRelaxation.from_scratch(subproblem))
        handover = self._handover(subproblem.m, len(subproblem.rows))
        event: Event = None
        while pivots.result is None:
            if guide := handover.guide_if_due(event):
                pivots.close()
                return (yield from _guided_search(form, subproblem, guide, incumbent))
            event = next(pivots, None)
            if pivots.result is None:
                yield event

        root = pivots.result
        if not root.fractional:
            yield Found(root.solution())
            return root.bound

        # Algorithm 1 has the first try, and its bound stays for the search to improve on.
        proof: Conclusion = root.bound
        if has_all_variables and not form.continuous:
            basis, proof = yield from first_cuts(form, root.basis)
            if is_contradiction(proof):
                return proof
            if not basis.ybar.fractional():
                yield Found(basis.ybar.solution())
            if (value := incumbent()) is not None and proof.c <= value:
                return proof
        search = BranchAndBound(form, root, incumbent)
        search.tree.initial_bound = proof
        return (yield from Portfolio(search, handover).run())

    def _try_unreduced(self, form: DualForm, guide: Guide, incumbent: Incumbent) -> Work[Conclusion | None]:
        """A guided search of an open model. It gives None if it meets an open direction, or may never end."""
        form = normalized(form)
        subproblem = self._root_subproblem(form)
        tree_is_finite = subproblem.bounds.widths().keys() >= set(subproblem.variables.integers())
        node_limit = math.inf if tree_is_finite else tuning.UNREDUCED_NODES * form.m
        with closing(Task(_guided_search(form, subproblem, guide, incumbent))) as search, suppress(NoStart):
            for event in search:
                if isinstance(event, TreeStatus) and event.nodes > node_limit:
                    break
                yield event
        return search.result


def _is_a_knapsack(form: DualForm) -> bool:
    is_middling = tuning.SMALL_MODEL < form.m <= tuning.KNAPSACK_SIZE
    return is_middling and not form.continuous and sum(not is_bound(column) for column in form.columns) == 1


def _exact_root(form: DualForm, subproblem: Subproblem) -> Work[ExactRelaxation]:
    """The relaxation of a subproblem with all of the model's variables, from the first basis of Algorithm 1."""
    basis = yield from start(form)
    return (yield from ExactRelaxation.at(subproblem, basis).resolve())


def _guided_search(form: DualForm, subproblem: Subproblem, guide: Guide, incumbent: Incumbent) -> Work[Conclusion]:
    root = yield from GuidedRelaxation.from_scratch(guide, subproblem)
    if not root.fractional:
        yield Found(root.solution())
        return root.bound
    return (yield from Portfolio(BranchAndBound(form, root, incumbent)).run())
