"""Which variable to branch on: the one for which both sides are expected to lower the bound most."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..sparse.columns import Axiom, Column
from ..sparse.steps import Basis, Run
from ..sparse.vectors import Value
from .subproblem import Subproblem
from .tree import Node

FINE = 2**20  # estimates are integers in units of 1 / FINE
_TRY_AFTER = 30  # nodes; a smaller tree does not repay trial pivots
_TRIALS, _TRIAL_PIVOTS, _RELIABLE = 6, 4, 2


def level(basis: Basis) -> int:
    return basis.ybar.top[0] * FINE // basis.ybar.bottom


@dataclass(frozen=True, slots=True)
class Child:
    """A node that waits. Its branch moves a variable by `distance` toward `side`, as numbered at the root."""

    node: Node
    sub: Subproblem
    new: Sequence[Column] = ()
    side: int = 0
    distance: int = 0


class Branching:
    def __init__(self, rows: Sequence[Column], m: int) -> None:
        self._fall, self._seen = [0] * (2 * m + 2), [0] * (2 * m + 2)  # by side: the falls per unit, and how many
        self._share = [0] * (m + 1)  # how much of its rows a variable makes up, which breaks ties
        for row in rows:
            total = sum(map(abs, row.a.values()))
            for i, a in row.a.items():
                self._share[i] += abs(a) * FINE // total

    def learn(self, child: Child, reached: int) -> None:
        if child.distance:
            self._fall[child.side] += (level(child.sub.basis) - reached) * FINE // child.distance
            self._seen[child.side] += 1

    def split(self, node: Node, sub: Subproblem, cutoff: Value | None, nodes: int) -> Run[list[Child]]:
        """Give the node its branch, and return the children, the nearer one first."""
        names, average = sub.box.rows.names, sum(self._fall) // max(sum(self._seen), 1)
        candidates = [i for i in sub.fractional() if i]
        ranked = [(0, candidates[0])]
        if len(candidates) > 1:
            ranked = sorted(
                ((_score(self._expected(sub, i, average)), i) for i in candidates),
                key=lambda s: (-s[0], -self._share[names[s[1]]]),
            )
        best, chosen = ranked[0]
        pair, children = _children(node, sub, chosen)
        for place, (score, i) in enumerate(ranked[:_TRIALS] if nodes > _TRY_AFTER and ranked[1:] else ()):
            sides, tried = _children(node, sub, i) if place else (pair, children)
            if min(self._seen[child.side] for child in tried) < _RELIABLE:
                tried = yield from self._tried(tried, cutoff)
                score = _score([level(sub.basis) - level(child.sub.basis) for child in tried])
                if not all(child.node.is_open(cutoff) for child in tried):
                    chosen, pair, children = i, sides, tried
                    break
            if not place or score > best:
                best, chosen, pair, children = score, i, sides, tried
        node.branch = (pair, children[0].node, children[1].node)
        return children[::-1] if 2 * _distances(sub.basis, chosen)[0] > FINE else children

    def _expected(self, sub: Subproblem, i: int, average: int) -> list[int]:
        """For each side, what the first pivot must cost plus what branches on this variable have cost before."""
        basis, x = sub.basis, sub.basis.H[0]
        ratios: list[tuple[int, int] | None] = [None, None]
        for k, h in basis.H[i].items():
            least = ratios[h < 0]
            if least is None or x.get(k, 0) * least[1] < least[0] * abs(h):
                opposite = sub.relaxation.opposite(basis.beta[k], sub.box)
                if opposite is None or opposite.c + basis.beta[k].c > 0:
                    ratios[h < 0] = x.get(k, 0), abs(h)
        expected = []
        for side, (ratio, distance) in enumerate(
            zip(ratios, _distances(basis, i), strict=True), 2 * sub.box.rows.names[i]
        ):
            first = ratio[0] * basis.d[i] * FINE // (ratio[1] * basis.d[0]) if ratio else FINE**3 * (average + 1)
            expected.append(
                (first + (self._fall[side] // self._seen[side] if self._seen[side] else average)) * distance // FINE
            )
        return expected

    def _tried(self, children: list[Child], cutoff: Value | None) -> Run[list[Child]]:
        """Make a few pivots on each side. The children keep that work."""
        tried = list(children)
        for k, child in enumerate(children):
            solved = yield from child.sub.solved(child.new, cutoff, _TRIAL_PIVOTS)
            child.node.proof = solved if isinstance(solved, Column) else solved.bound()
            if isinstance(solved, Subproblem):
                self.learn(child, level(solved.basis))
                tried[k] = Child(child.node, solved)
            if not child.node.is_open(cutoff):
                break
        return tried


def _score(falls: Sequence[int]) -> int:
    return max(falls[0], 16) * max(falls[1], 16)


def _distances(basis: Basis, i: int) -> tuple[int, int]:
    down = basis.ybar.top[i] % basis.ybar.bottom * FINE // basis.ybar.bottom
    return max(down, 1), FINE - down


def _children(node: Node, sub: Subproblem, i: int) -> tuple[tuple[Column, Column], list[Child]]:
    rows, k = sub.box.rows, sub.basis.ybar.floor(i)
    pair = Column(rows.units[2 * i], k, Axiom.BELOW), Column(rows.units[2 * i + 1], -k - 1, Axiom.ABOVE)
    distances = _distances(sub.basis, i)
    return pair, [Child(Node(node.proof), sub, [pair[s]], 2 * rows.names[i] + s, distances[s]) for s in (0, 1)]
