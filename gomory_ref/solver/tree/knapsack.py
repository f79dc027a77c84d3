"""A depth-first search for a model with one row (Gilmore and Gomory 1963), whose relaxations need no pivots.

Each variable starts at the bound where it leaves the most *room* in the row. An *item* is one that gains by moving from
there. A relaxation takes the items in order of gain for each unit of room, but none that is too heavy for all of it.
"""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...sparse import Conclusion, Deferred, DualBound, Point, Sum, combination, split_at
from .. import tuning
from ..cuts.derive import chvatal_gomory
from ..domain.bounds import Bounds, Side, minimizing_side, opposite, sign_of, variable_of
from ..domain.subproblem import Subproblem
from ..events import Found, Incumbent, TreeStatus, Work
from .nodes import Branch, Node, Tree


class _Item(NamedTuple):
    start: Side
    gain: int
    weight: int


def knapsack_search(root: Subproblem, incumbent: Incumbent) -> Work[Conclusion | None]:
    """The proof for a subproblem of one row. None if it has an open side or no point, or takes too many nodes."""
    if len(root.rows) != 1 or len(root.bounds.widths()) < root.m:
        return None
    [row], cost = root.rows, root.objective.a
    starts = {i: minimizing_side(i, row.a.get(i) or cost.get(i, 1)) for i in root.variables.integers()}
    items = [_Item(starts[i], abs(cost[i]), abs(a)) for i, a in row.a.items() if a * cost.get(i, 0) < 0]
    items.sort(key=lambda item: Fraction(-item.gain, item.weight))

    def at_start(bounds: Bounds) -> Point:
        return Point((0, *(sign_of(side) * bound.c for side in starts.values() if (bound := bounds[side]))), 1)

    def relaxed(bounds: Bounds, value: int, room: int) -> Node:
        """The node with these bounds. The value and the room are those with every variable at its start."""
        ends, top, left, critical = [bound.c if bound else 0 for bound in bounds], value, room, _Item(Side(0), 0, 1)
        for item in items:
            if item.weight <= room:
                count = ends[item.start] + ends[opposite(item.start)]
                if count * item.weight > left:
                    top, critical = top + left * item.gain // item.weight, item
                    break
                top, left = top + count * item.gain, left - count * item.weight
        heavy = [item for item in items if item.weight > room]
        return Node(DualBound(top, Deferred(partial(_dual, root, bounds, room, heavy, critical))))

    value, room = (at_start(root.bounds).slack(each) for each in (root.objective, row))
    if room < 0:
        return None
    tree = Tree(relaxed(root.bounds, value, room).proof, integer_objective=True)
    stack = [(tree.root, root.bounds, value, room)]
    for nodes in range(tuning.KNAPSACK_NODES):
        while stack and not stack[-1][0].is_open(incumbent()):
            stack.pop()
        if not stack:
            return tree.proof(incumbent())
        node, bounds, value, room = stack.pop()
        for start, gain, weight in items:
            near, far = bounds[start], bounds[opposite(start)]
            if near and far and (count := min(near.c + far.c, room // weight)):
                fewer, all_of_them = split_at(far.a, count - 1 - near.c)
                down, up = Bounds(bounds), Bounds(bounds)
                down[opposite(start)], up[start] = fewer, all_of_them
                children = (down, value, room), (up, value + count * gain, room - count * weight)
                stack += [(relaxed(*child), *child) for child in children]
                node.branch = Branch((fewer, all_of_them), stack[-2][0], stack[-1][0])
                break
        else:
            yield Found(root.original_point(at_start(bounds)).solution())
        yield TreeStatus(nodes + 1, lambda: tree.bound(incumbent()), lambda: tree.proof(tree.bound(incumbent())))
    return None


def _dual(root: Subproblem, bounds: Bounds, room: int, heavy: list[_Item], critical: _Item) -> Sum:
    """The sum behind a node's bound. A cut says that none of the heavy items can move."""
    [row] = root.rows
    terms = [(root.objective, critical.weight), (row, critical.gain)]
    excess = {variable_of(item.start): item.gain * critical.weight - item.weight * critical.gain for item in heavy}
    if held := {i for i, x in excess.items() if x > 0}:
        others = [(bounds.minimizing(i, a), abs(a) - (room + 1) * (i in held)) for i, a in row.a.items()]
        cut = chvatal_gomory([(row, 1), *((bound, w) for bound, w in others if bound)], room + 1, root.variables)
        terms.append((cut, max(excess.values())))
    left = combination((w, column.a) for column, w in terms)
    terms += [(bound, abs(a)) for i, a in left.items() if (bound := bounds.minimizing(i, a))]
    return Sum.of(terms, critical.weight)
