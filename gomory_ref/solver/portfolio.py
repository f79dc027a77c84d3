"""Searches that take turns. They share the incumbent, and the first to end gives the proof.

- Branch and bound on the variables (tree/). It always has a share of the work, so the portfolio ends.
- Branch and bound on thin directions (lattice/), once the first has had a head start.
- Clause learning (clauses/), which goes first if the model suits it, since it needs no relaxation.

A turn lasts until a search's next pause. Work is counted in steps, not seconds, so that a run is deterministic.
"""

from contextlib import closing
from functools import partial

from ..sparse import Conclusion, Value
from . import tuning
from .domain.bounds import opposite_rows
from .domain.subproblem import Subproblem
from .events import Event, GuideStatus, Incumbent, Task, TreeStatus, Work
from .guide.loading import Handover
from .lattice.corner_cuts import corner_cuts
from .lattice.thin_search import ThinSearch
from .relaxation.exact import ExactRelaxation
from .tree.branch_and_bound import BranchAndBound
from .tree.nodes import Tree


def with_clause_learning(others: Work[Conclusion], root: Subproblem, incumbent: Incumbent) -> Work[Conclusion]:
    """The other searches, in turns with clause learning. While a tree has found no point, the costs do not count."""
    if (without_costs := root.clause_fitness(with_costs=False)) < tuning.LEAST_FITNESS:
        return (yield from others)
    from .clauses.search import ClauseSearch  # most runs never come here, and it takes time to import

    share, step = root.clause_fitness(), sum(len(row.a) for row in root.rows) / tuning.CLAUSE_TURN_TERMS
    learning, credit, has_branched = Task(ClauseSearch(root, incumbent).run()), tuning.CLAUSE_HEAD_START * share, False
    with closing(Task(others)) as relaxing:
        while True:
            search = learning if credit > 0 else relaxing
            event = next(search, None)
            if search.result is not None:
                return search.result
            yield event
            if search is learning:
                credit -= 1
            elif isinstance(event, TreeStatus):
                has_branched = event.nodes > 0
            elif event is not GuideStatus.WAITING:
                in_a_tree = max(tuning.CLAUSE_TURNS * share**2, without_costs if incumbent() is None else 0)
                credit += step * (in_a_tree if has_branched else share)


class Portfolio:
    """The two trees. With no `handover` the root is the guide's, and `search` runs alone."""

    def __init__(self, search: BranchAndBound, handover: Handover | None = None) -> None:
        self._search, self._handover = search, handover
        self._incumbent, self._m = search.incumbent, search.root.subproblem.m
        self._branching = Task(search.run())
        self._thin: ThinSearch | None = None
        if handover is not None and isinstance(search.root, ExactRelaxation):
            self._thin = ThinSearch(search.root, self._incumbent)
            search.alternative_root = partial(corner_cuts, search.root)
        self._credit = -_head_start(search.root.subproblem) * tuning.THIN_FIRST_CREDIT  # the thin search's
        self._credit_per_step = tuning.THIN_FIRST_CREDIT

    def run(self) -> Work[Conclusion]:
        thin = self._thin
        thinning = thin and Task(thin.run())
        try:
            while True:
                nodes = self._search.nodes + (thin.nodes if thin else 0)
                yield TreeStatus(nodes, lambda: self._best_tree()[1], self._proof_so_far)
                if thin and thinning and self._credit > 0:
                    proof = yield from self._thin_turn(thin, thinning)
                else:
                    proof = yield from self._branching_turn()
                if proof is not None:
                    return proof
        finally:
            self._branching.close()  # this stops the guide's own search, if one is going on

    def _branching_turn(self) -> Work[Conclusion | None]:
        while (event := next(self._branching, None)) is not None:
            yield event
            if event is not GuideStatus.WAITING:
                self._credit += self._credit_per_step
            if self._handover and (guide := self._handover.guide_if_due(event)):
                self._branching.close()
                self._branching = Task(self._search.run(guide))
        self._credit += self._credit_per_step  # the pause is a step too
        return self._branching.result

    def _thin_turn(self, thin: ThinSearch, thinning: Task[Event, Conclusion]) -> Work[Conclusion | None]:
        steps = 1  # the pause that ends the turn
        while (event := next(thinning, None)) is not None:
            steps += 1
            yield event
        if thin.latest_shape is not None:  # the steps before its first measurement are free
            surcharge = tuning.THIN_STEP_PRICE * self._m**2 // tuning.THIN_PRICE_SIZE
            self._credit -= steps * (tuning.THIN_STEP_PRICE + surcharge)
            oblique = thin.latest_shape.is_oblique
            self._credit_per_step = tuning.THIN_OBLIQUE_CREDIT if oblique else tuning.THIN_ALIGNED_CREDIT
        return thinning.result

    def _best_tree(self, node_limit: int | None = None) -> tuple[Tree, Value | None]:
        """The tree that proves the best bound with so many nodes, and that bound. None, for no point, beats any."""
        tree = self._search.tree
        bound = tree.bound(self._incumbent(), node_limit)
        if self._thin is not None and bound is not None:
            thin_bound = self._thin.tree.bound(self._incumbent(), node_limit)
            if thin_bound is None or thin_bound < bound:
                return self._thin.tree, thin_bound
        return tree, bound

    def _proof_so_far(self) -> Conclusion:
        """A proof of limited size, so that a run that has reached its limit ends soon."""
        terms_per_node = tuning.NODE_PROOF_TERMS + tuning.NODE_PROOF_TERMS_PER_VARIABLE * self._m
        tree, bound = self._best_tree(tuning.PARTIAL_PROOF_TERMS // terms_per_node)
        return tree.proof(bound)


def _head_start(root: Subproblem) -> int:
    """The steps before the thin search begins. Short coefficients seldom make a thin region, except in equations."""
    steps = tuning.THIN_HEAD_START + root.m**2
    short = all(abs(a) < tuning.SHORT_COEFFICIENT for row in root.rows for a in row.a.values())
    return steps * tuning.WIDE_HEAD_START if short and not opposite_rows(root.rows) else steps
