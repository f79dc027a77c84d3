"""Which variable to branch on: the one for which both sides are expected to lower the bound most."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ...certificate.columns import Axiom, Column
from ...certificate.vectors import Point, Value
from ..events import Work
from ..relaxation.interface import FINE, Subproblem
from .nodes import Node

Sub = TypeVar("Sub", bound=Subproblem, covariant=True)


@dataclass(frozen=True, slots=True)
class Child(Generic[Sub]):
    """A node that waits. Its branch moves a variable by `distance` toward `side`, as numbered at the root."""

    node: Node
    sub: Sub
    new: Sequence[Column] = ()
    side: int = 0
    distance: int = 0


Children = list[Child[Subproblem]]


class Branching:
    def __init__(self, rows: Sequence[Column], m: int) -> None:
        self._fall, self._seen = [0] * (2 * m + 2), [0] * (2 * m + 2)  # by side: the falls per unit, and how many
        self._all_falls = self._all_seen = 0
        self._share = [0] * (m + 1)  # how much of its rows a variable makes up, which breaks ties
        for row in rows:
            total = sum(map(abs, row.a.values()))
            for i, a in row.a.items():
                self._share[i] += abs(a) * FINE // total

    def learn(self, child: Child[Subproblem], reached: int) -> None:
        if child.distance:
            fall = (child.sub.level() - reached) * FINE // child.distance
            self._fall[child.side] += fall
            self._seen[child.side] += 1
            self._all_falls, self._all_seen = self._all_falls + fall, self._all_seen + 1

    def split(self, node: Node, sub: Subproblem, cutoff: Value | None, nodes: int) -> Work[Children]:
        """Give the node its branch, and return the children, the nearer one first."""
        names, effort, candidates = sub.box.rows.names, sub.effort, sub.fractional()
        ranked = [(0, candidates[0])]
        if len(candidates) > 1:
            ranked = sorted(
                ((_score(self._expected(sub, i)), i) for i in candidates),
                key=lambda s: (-s[0], -self._share[names[s[1]]]),
            )
        if nodes > effort.try_after and len(ranked) > 1:
            chosen = yield from self._by_trial(node, sub, ranked, cutoff)
        else:
            chosen = ranked[0][1]
        pair, children = _children(node, sub, chosen)
        node.branch = (pair, children[0].node, children[1].node)
        return children[::-1] if 2 * _distances(sub.ybar, chosen)[0] > FINE else children

    def _by_trial(self, node: Node, sub: Subproblem, ranked: list[tuple[int, int]], cutoff: Value | None) -> Work[int]:
        """Try both sides of the variables that little is known of, until some in a row bring nothing better."""
        best, chosen, idle = -1, 0, 0
        for score, i in ranked:
            side = 2 * sub.box.rows.names[i]
            if min(self._seen[side : side + 2]) < sub.effort.reliable:
                falls = []
                for child in _children(node, sub, i)[1]:
                    if (reached := (yield from sub.trial(child.new[0], cutoff))) is None:
                        return i
                    self.learn(child, reached)
                    falls.append(sub.level() - reached)
                score = _score(falls)
            if score > best:
                best, chosen, idle = score, i, 0
            elif (idle := idle + 1) >= sub.effort.trials:
                break
        return chosen

    def _expected(self, sub: Subproblem, i: int) -> list[int]:
        """For each side, what the first pivot must cost plus what branches on this variable have cost before."""
        average, expected = self._all_falls // max(self._all_seen, 1), []
        moves = zip(sub.first_falls(i), _distances(sub.ybar, i), strict=True)
        for side, (first, distance) in enumerate(moves, 2 * sub.box.rows.names[i]):
            usual = self._fall[side] // self._seen[side] if self._seen[side] else average
            expected.append((usual + (FINE**3 * (average + 1) if first is None else first)) * distance // FINE)
        return expected


def _score(falls: Sequence[int]) -> int:
    return max(falls[0], 16) * max(falls[1], 16)


def _distances(ybar: Point, i: int) -> tuple[int, int]:
    down = ybar.top[i] % ybar.bottom * FINE // ybar.bottom
    return max(down, 1), FINE - down


def _children(node: Node, sub: Subproblem, i: int) -> tuple[tuple[Column, Column], Children]:
    rows, k = sub.box.rows, sub.ybar.floor(i)
    pair = Column(rows.units[2 * i], k, Axiom.BELOW), Column(rows.units[2 * i + 1], -k - 1, Axiom.ABOVE)
    distances = _distances(sub.ybar, i)
    return pair, [Child(Node(node.proof), sub, [pair[s]], 2 * rows.names[i] + s, distances[s]) for s in (0, 1)]
