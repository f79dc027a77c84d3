"""A race. Whichever runner ends first gives the proof, and all share the best point.

- Branch and bound on the variables. It always has a share of the work, so the race ends.
- Branch and bound on thin directions, once the first has had a head start.

The second starts from an exact root. A search that has its guide from the start runs alone.
"""

from ..certificate.columns import Proof
from ..certificate.vectors import Value
from .domain.subproblem import Region
from .events import Guidance, Searching, Work
from .lattice.thin_search import ThinSearch
from .relaxation.exact import Exact
from .relaxation.handover import Meter
from .relaxation.long_step import twins
from .tree.branch_and_bound import Search
from .tree.nodes import Tree

_PROOF_TERMS = 200_000  # the size of the proof that a run stopped at a limit still writes and checks
_HEAD_START = 100  # steps, and m^2 more
_SHORT, _SLOW_START = 128, 20  # short coefficients are below the first; the head start may be so many times longer
_PARTS = 12  # a step is counted in so many parts
_SHARES = 1, 72  # the parts that the thin search gets for each step of the other, by whether it is slanted
_DENSE = 400  # its steps cost 1 + m^2 over this
_SLANTED = 4  # a direction with a coefficient of this size is far from any variable


class Race:
    """Work is counted in steps: pivots, nodes and pauses. `owed` is what the thin search may still take."""

    def __init__(self, search: Search, meter: Meter | None = None) -> None:
        self.search, self.meter = search, meter
        self.known, self.m = search.known, search.root.region.m
        self.thin: ThinSearch | None = None
        if meter and isinstance(search.root, Exact):
            self.thin, search.corner = ThinSearch(search.root, self.known), search.root
        self.branching, self.thinning = search.run(), self.thin and self.thin.run()
        self.owed = -_PARTS * (_HEAD_START + self.m**2)
        if self.thin and _looks_wide(search.root.region):
            self.owed *= _SLOW_START
        self.share = _PARTS

    def run(self) -> Work[Proof]:
        proof = None
        while proof is None:
            yield Searching(self.search.nodes + (self.thin.nodes if self.thin else 0), self.bound, self.proof_so_far)
            if self.thin and self.thinning and self.owed > 0:
                proof = yield from self.thin_turn(self.thin, self.thinning)
            else:
                proof = yield from self.branching_turn()
        return proof

    def branching_turn(self) -> Work[Proof | None]:
        try:
            while (event := next(self.branching)) is not None:
                yield event
                if event is not Guidance.WAITING:
                    self.owed += self.share
                if self.meter and (guide := self.meter.due(event)):
                    self.branching = self.search.run(guide)
        except StopIteration as end:
            proof: Proof = end.value
            return proof
        self.owed += self.share
        return None

    def thin_turn(self, thin: ThinSearch, work: Work[Proof]) -> Work[Proof | None]:
        steps = 1
        try:
            while (event := next(work)) is not None:
                steps += 1
                yield event
        except StopIteration as end:
            proof: Proof = end.value
            return proof
        if thin.latest is not None:  # the steps before its first shape are not charged
            self.owed -= steps * (_PARTS + _PARTS * self.m**2 // _DENSE)
            slanted = any(abs(x) >= _SLANTED for form in thin.latest.forms for x in form.values())
            self.share = _SHARES[slanted]
        return None

    def rank(self, tree: Tree, nodes: int = -1) -> tuple[bool, Value]:
        """Less is better. That there is no point is the best bound of all."""
        bound = tree.bound(self.known(), nodes)
        return bound is not None, bound or 0

    def trees(self) -> list[Tree]:
        return [self.search.tree, self.thin.tree] if self.thin else [self.search.tree]

    def bound(self) -> Value | None:
        return min(self.trees(), key=self.rank).bound(self.known())

    def proof_so_far(self) -> Proof:
        nodes = _PROOF_TERMS // (4 * self.m + 40)
        tree = min(self.trees(), key=lambda tree: self.rank(tree, nodes))
        return tree.proof(tree.bound(self.known(), nodes))


def _looks_wide(region: Region) -> bool:
    """Short coefficients seldom make a thin region, unless a row is an equation or a range."""
    return all(abs(x) < _SHORT for row in region.rows for x in row.a.values()) and not twins(region.rows)
