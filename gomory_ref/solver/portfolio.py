"""A race. Whichever runner ends first gives the proof, and all share the best point.

- Branch and bound on the variables. It always has a share of the work, so the race ends.
- Algorithm 1, if every variable is an integer, and until a guide takes over the branch and bound.
- Branch and bound on thin directions, once the first has had a head start.

The last two start from an exact root. A search that has its guide from the start runs alone.
"""

from ..certificate.columns import Proof
from ..certificate.vectors import Value
from .cuts.fractional import Cutting
from .domain.subproblem import Region
from .events import Found, Guidance, Searching, Work
from .lattice.shape import Shape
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
_SHARES = 1, 12, 72  # the parts that the thin search gets for each step of the other, by how many signs favour it
_DENSE = 400  # its steps cost 1 + m^2 over this
_SLANTED = 4  # a direction with a coefficient of this size is far from any variable


class Race:
    """Work is counted in steps: pivots, nodes and pauses. `owed` is what the thin search may still take."""

    def __init__(self, search: Search, meter: Meter | None = None, cutting: Cutting | None = None) -> None:
        self.search, self.meter, self.cutting = search, meter, cutting
        self.known, self.m = search.known, search.root.region.m
        self.thin: ThinSearch | None = None
        if meter and isinstance(search.root, Exact) and _may_be_thin(search.root.region):
            self.thin, search.corner = ThinSearch(search.root, self.known), search.root
        self.branching, self.thinning = search.run(), self.thin and self.thin.run()
        self.owed = -_PARTS * (_HEAD_START + self.m**2)
        if self.thin and _looks_wide(search.root.region):
            self.owed *= _SLOW_START
        self.share, self.review_at, self.cuts = _PARTS, 0, 0

    def run(self) -> Work[Proof]:
        proof = None
        while proof is None:
            if self.cutting and (yield from self.settled_by(self.cutting)):
                return self.cutting.proof
            yield Searching(self.search.nodes + (self.thin.nodes if self.thin else 0), self.bound, self.proof_so_far)
            if self.cutting and self.cut_is_due():
                self.cuts += 1
                yield from self.cutting.advance()
            elif self.thin and self.thinning and self.owed > 0:
                proof = yield from self.thin_turn(self.thin, self.thinning)
            else:
                proof = yield from self.branching_turn()
        return proof

    def settled_by(self, cutting: Cutting) -> Work[bool]:
        if not cutting.proof.a:
            return True
        if cutting.finished:
            yield Found(cutting.basis.ybar.solution())
        self.search.tree.plain = cutting.proof
        return (best := self.known()) is not None and cutting.proof.c <= best

    def branching_turn(self) -> Work[Proof | None]:
        try:
            while (event := next(self.branching)) is not None:
                yield event
                if event is not Guidance.WAITING:
                    self.owed += self.share
                if self.meter and (guide := self.meter.due(event)):
                    self.branching, self.cutting = self.search.run(guide), None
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
            self.review(thin, thin.latest)
        return None

    def cut_is_due(self) -> bool:
        work, nodes = self.cuts * (1 + self.cuts // 32) * self.m**2, self.search.nodes
        return nodes > 100 and 3 * nodes > work

    def review(self, thin: ThinSearch, shape: Shape) -> None:
        """Set the thin search's share by two signs: its directions are slanted, and its bound is not behind."""
        if thin.nodes >= self.review_at:
            self.review_at = thin.nodes * 9 // 8 + 2
            slanted = any(abs(x) >= _SLANTED for form in shape.forms for x in form.values())
            ours, theirs = self.rank(thin.tree), self.rank(self.search.tree)
            self.share = _SHARES[slanted + (ours < theirs or (slanted and ours == theirs))]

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


def _may_be_thin(region: Region) -> bool:
    """It cannot pay if there are only 0/1 variables, under rows with no coefficients but 1 and -1."""
    bounds = region.box.bounds
    ranges = zip(bounds[2::2], bounds[3::2], strict=True)
    if any(upper is None or lower is None or upper.c + lower.c > 1 for upper, lower in ranges):
        return True
    return any(abs(x) > 1 for row in region.rows for x in row.a.values())
