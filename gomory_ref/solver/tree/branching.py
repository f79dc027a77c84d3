"""Reliability branching with the product score (Achterberg, Koch and Martin 2005; Achterberg 2007, chapter 5).

A side's *loss* is how far a branch to that side lowers the LP's value, and its pseudocost is the mean loss for each
unit of distance. Strong branching measures the losses of variables whose pseudocosts are not yet reliable. Unlike the
paper, this adds to each pseudocost the penalty of the first pivot, where the relaxation knows it.
"""

from collections import defaultdict
from collections.abc import Sequence

from ...sparse import Axiom, Column, DualForm, Point, Value
from .. import tuning
from ..domain.bounds import Side, is_bound, sides_of
from ..events import Work
from ..relaxation.interface import Relaxation
from .nodes import Branch, Node, OpenNode


class ReliabilityBranching:
    """The pseudocosts of one search, by the sides of the whole model."""

    def __init__(self, form: DualForm) -> None:
        self._unit_losses = defaultdict[Side, int](int)  # their sum
        self._observations = defaultdict[Side, int](int)
        self._all_unit_losses = self._all_observations = 0
        self._row_share = _row_shares(form)

    def observe(self, child: OpenNode[Relaxation], value: int) -> None:
        """Update a pseudocost by the scaled value that a child has reached."""
        if child.move is not None:
            side, distance = child.move
            unit_loss = (child.lp.scaled_value() - value) * tuning.VALUE_SCALE // distance
            self._unit_losses[side] += unit_loss
            self._observations[side] += 1
            self._all_unit_losses += unit_loss
            self._all_observations += 1

    def branch(self, node: Node, lp: Relaxation, cutoff: Value | None, nodes: int) -> Work[list[OpenNode[Relaxation]]]:
        """Give the node its branch, and return its children, the one nearer to ybar first."""
        i = yield from self._choose(node, lp, cutoff, nodes)
        down, up = _children(node, lp, i)
        node.branch = Branch((down.new_bounds[0], up.new_bounds[0]), down.node, up.node)
        down_distance, up_distance = _distances(lp.ybar, i)
        return [up, down] if up_distance < down_distance else [down, up]

    def _choose(self, node: Node, lp: Relaxation, cutoff: Value | None, nodes: int) -> Work[int]:
        candidates, original = lp.fractional, lp.variables.original
        if len(candidates) == 1:
            return candidates[0]
        scores = {i: _score(self._expected_losses(lp, i)) for i in candidates}
        ranked = sorted(candidates, key=lambda i: (-scores[i], -self._row_share[original[i]]))
        if nodes <= lp.effort.strong_branching_after:
            return ranked[0]

        best, best_score, no_better = ranked[0], -1, 0
        for i in ranked:
            is_reliable = min(self._observations[side] for side in sides_of(original[i])) >= tuning.RELIABLE_PSEUDOCOST
            score = scores[i] if is_reliable else (yield from self._strong_score(node, lp, i, cutoff))
            if score is None:  # one side closes at once, which no other variable can beat
                return i
            if score > best_score:
                best, best_score, no_better = i, score, 0
            elif (no_better := no_better + 1) >= lp.effort.lookahead:
                break
        return best

    def _strong_score(self, node: Node, lp: Relaxation, i: int, cutoff: Value | None) -> Work[int | None]:
        losses = []
        for child in _children(node, lp, i):
            value = yield from lp.strong_branch(child.new_bounds[0], cutoff)
            if value is None:
                return None
            self.observe(child, value)
            losses.append(lp.scaled_value() - value)
        return _score(losses)

    def _expected_losses(self, lp: Relaxation, i: int) -> list[int]:
        """The expected losses down and up. A side that has never been branched on gets the mean pseudocost."""
        scale, original = tuning.VALUE_SCALE, lp.variables.original[i]
        mean = self._all_unit_losses // max(self._all_observations, 1)
        sides, losses = sides_of(original), []
        for side, penalty, distance in zip(sides, lp.penalties(i), _distances(lp.ybar, i), strict=True):
            pseudocost = self._unit_losses[side] // self._observations[side] if self._observations[side] else mean
            if penalty is None:  # that child has no point
                penalty = tuning.INFEASIBLE_PENALTY * (mean + 1)
            losses.append((pseudocost + penalty) * distance // scale)
        return losses


def _row_shares(form: DualForm) -> list[int]:
    """For each variable, the sum over the rows of its share in their coefficients. This breaks ties."""
    shares = [0] * (form.m + 1)
    for row in form.columns:
        if not is_bound(row):
            total = sum(map(abs, row.a.values()))
            for i, a in row.a.items():
                shares[i] += abs(a) * tuning.VALUE_SCALE // total
    return shares


def _score(losses: Sequence[int]) -> int:
    down, up = losses
    return max(down, tuning.LEAST_LOSS) * max(up, tuning.LEAST_LOSS)


def _distances(ybar: Point, i: int) -> tuple[int, int]:
    """The distances from ybar_i down and up to an integer, in units of 1 / VALUE_SCALE. Neither is 0."""
    down = ybar.top[i] % ybar.bottom * tuning.VALUE_SCALE // ybar.bottom
    return max(down, 1), tuning.VALUE_SCALE - down


def _children(node: Node, lp: Relaxation, i: int) -> tuple[OpenNode[Relaxation], OpenNode[Relaxation]]:
    """The children with y_i <= floor(ybar_i), and with y_i above that. Each starts with its parent's bound."""
    units, (upper, lower), k = lp.variables.units, sides_of(i), lp.ybar.floor(i)
    below, above = Column(units[upper], k, Axiom.BELOW), Column(units[lower], -k - 1, Axiom.ABOVE)
    down, up = zip(sides_of(lp.variables.original[i]), _distances(lp.ybar, i), strict=True)
    return OpenNode(Node(node.proof), lp, [below], down), OpenNode(Node(node.proof), lp, [above], up)
