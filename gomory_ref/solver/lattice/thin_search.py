"""Branch and bound across the thin directions of the region, in place of its variables.

The search takes the best bound first, so what matters is the shape of the region near its top: in a window of values
of y_0. The window widens as the bound falls, and the search then starts afresh.

A region can look wide, and yet consist of thin parts, as when a 0/1 variable chooses between two equations. If the
search branches much on wide directions, the region is cut in two, and each part gets its own shape and window.
"""

from dataclasses import dataclass, replace

from ...certificate.columns import Column, Proof, side_of
from ...certificate.vectors import Value, Vector
from ..events import Found, Known, Work
from ..relaxation.exact import Exact
from ..tree.branching import Child
from ..tree.node_queue import Frontier
from ..tree.nodes import Node, Tree
from .shape import Shape, measured, unmeasured

_WIDEN = 8  # a new window is this many times the fall of the bound
_WIDEST, _WIDE_BRANCHES = 7, 4  # for each variable, a part may take so many branches across a width of so many bits


@dataclass(eq=False)
class _Part:
    """A subtree that branches by one shape. With no window, that shape is not yet its own."""

    start: Child[Exact]
    shape: Shape
    window: Value | None = None
    nodes: int = 0
    crossed: int = 0  # the sum of the widths that it has branched across
    dropped: bool = False


class ThinSearch:
    def __init__(self, root: Exact, known: Known) -> None:
        self.known, self.m = known, len(root.basis.beta) - 1
        self.tree = Tree(root.bound(), whole=0 not in root.box.rows.continuous)
        self.nodes = 0
        self.latest: Shape | None = None  # the last shape that was measured
        first = Child(self.tree.root, root)
        self._frontier = Frontier(first)
        self._part_of = {first.node: _Part(first, unmeasured(root))}

    def run(self) -> Work[Proof]:
        while self._frontier:
            child = self._frontier.pop()
            part = self._part_of.pop(child.node)
            if not part.dropped and child.node.is_open(self.known()):
                yield from self._take(child, part)
                yield None
        return self.tree.proof(self.known())

    def _take(self, child: Child[Exact], part: _Part) -> Work[None]:
        if part.crossed > 2**_WIDEST * _WIDE_BRANCHES * self.m and (middle := part.shape.middle()):
            part.dropped = True
            for half in self._branch(part.start.node, part.start.sub, *middle):
                self._part_of[half.node] = _Part(half, part.shape)
            return
        if (window := self._new_window(part, child.node)) is not None:
            lowest = part.start.node.proof.c - window
            self.latest = shape = yield from measured(part.start.sub, lowest, part.shape)
            if shape.forms != part.shape.forms:
                part.dropped, child = True, part.start
                part, child.node.branch = _Part(child, shape), None
            part.shape, part.window = shape, window
        yield from self._expand(child, part)

    def _new_window(self, part: _Part, best_node: Node) -> Value | None:
        """How far below its top the part should now be measured, if the last window no longer fits."""
        if part.nodes < self.m:
            return None
        top, best = part.start.node.proof.c, self.known()
        fall = top - best_node.proof.c
        if part.window is None or fall > part.window:
            return _WIDEN * fall if best is None else min(_WIDEN * fall, top - best)
        return None

    def _expand(self, child: Child[Exact], part: _Part) -> Work[None]:
        self.nodes += 1
        part.nodes += 1
        node = child.node
        sub = yield from child.sub.solved(child.new, self.known())
        node.proof = sub if isinstance(sub, Column) else sub.bound()
        if isinstance(sub, Column) or not node.is_open(self.known()):
            return
        if child is part.start:
            part.start = Child(node, sub)
        ybar = sub.basis.ybar
        for form, bits in zip(part.shape.forms, part.shape.bits, strict=True):
            k, rest = divmod(ybar.times(form), ybar.bottom)
            if rest:
                if part.window is not None and bits > 0:
                    part.crossed += 2 ** min(bits, _WIDEST)
                for below in self._branch(node, sub, form, k, up_first=2 * rest > ybar.bottom):
                    self._part_of[below.node] = part
                return
        yield Found(sub.solution())

    def _branch(self, node: Node, sub: Exact, form: Vector, k: int, *, up_first: bool = False) -> list[Child[Exact]]:
        """Split at form <= k, and let both children wait. It dives only as long as no other node has a better bound."""
        sides = sub.box.rows.sides_of(form, k)
        children = [
            Child(Node(node.proof), sub, [side])
            if side_of(side)
            else Child(Node(node.proof), replace(sub, relaxation=sub.relaxation.plus(side)))
            for side in sides
        ]
        node.branch = (sides, children[0].node, children[1].node)
        self._frontier.add(children[::-1] if up_first else children, node.proof.c)
        return children
