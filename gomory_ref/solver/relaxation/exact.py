"""A node that is bounded by the exact simplex method."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...certificate.columns import Bound, Column, Sum, side_of
from ...certificate.dual_form import lex_form
from ...certificate.steps import Basis, Run
from ...certificate.vectors import Point, Value
from ..cuts.mir import gomory_mixed_cut
from ..domain.subproblem import Region, Restriction
from ..events import Work
from ..simplex.start import start, with_costs
from .interface import FINE, Effort, Subproblem
from .long_step import Relaxation

_TRIAL_PIVOTS = 4
_SOURCES, _BITS = 15, 12  # the most mixed-integer cuts in a round, and the longest coefficient in one
_FEW = 60  # variables. With more, a node is dear enough to repay trials and further cuts
_LIGHT = Effort(
    try_after=300,
    trials=6,
    reliable=2,
    cut_rounds=5,
    eager_cuts=False,
    integer_rounds=0,
    shrinks_below_root=True,
    left_at_root=1,
)
_THOROUGH = replace(_LIGHT, try_after=30, cut_rounds=8, eager_cuts=True)


@dataclass(frozen=True, slots=True)
class Exact(Subproblem):
    relaxation: Relaxation
    basis: Basis

    @classmethod
    def at(cls, region: Region, basis: Basis) -> Exact:
        return cls(region, Relaxation(region.rows), basis)

    @classmethod
    def first(cls, region: Region, cutoff: Value | None) -> Run[Exact | Column]:
        """Solve a region with no basis to go on from. Its fixed variables only shift y_0, so they are left out."""
        region = Restriction(region, region.fixed()).region
        b = tuple(-region.objective.a.get(i, 0) for i in range(1, region.m + 1))
        form = lex_form(b, (*region.rows, *filter(None, region.box.bounds)), region.box.rows.continuous)
        unshifted = yield from start(form, auxiliary=True)
        basis = with_costs([region.objective, *unshifted.beta[1:]], unshifted.H, unshifted.d)
        return (yield from cls.at(region, basis).solved((), cutoff))

    @property
    def effort(self) -> Effort:
        return _LIGHT if len(self.region.base) <= _FEW + 1 else _THOROUGH

    @property
    def ybar(self) -> Point:
        return self.basis.ybar

    def fractional(self) -> list[int]:
        return [i for i in self.basis.ybar.fractional(self.box.rows.continuous) if i]

    def bound(self) -> Bound:
        return self.basis.bound(self.box.rows.continuous)

    def dual(self) -> Sum:
        return Sum(self.basis.beta, self.basis.H[0], self.basis.d[0])

    def solved(self, new: Iterable[Column], cutoff: Value | None, pivots: int | None = None) -> Run[Exact | Column]:
        region = self.region.tightened(new)
        if isinstance(region, Column):
            return region
        end = yield from self.relaxation.solve(self.basis, region.box, cutoff, pivots)
        return end if isinstance(end, Column) else Exact(region, self.relaxation, end)

    def trial(self, branch: Column, cutoff: Value | None) -> Run[int | None]:
        end = yield from self.solved([branch], cutoff, _TRIAL_PIVOTS)
        return None if isinstance(end, Column) or (cutoff is not None and end.bound().c <= cutoff) else end.level()

    def over(self, region: Region) -> Exact:
        relaxation = self.relaxation if region.rows is self.region.rows else Relaxation(region.rows)
        return Exact(region, relaxation, self.basis)

    def gomory_cuts(self) -> Work[list[Column]]:
        cuts = []
        for i in self.most_fractional(_SOURCES):
            cuts.append(gomory_mixed_cut(self.basis, {i: 1}, self.box))
            yield None
        return [cut for cut in cuts if all(x.bit_length() <= _BITS for x in cut.a.values())]

    def is_tight(self, row: Column) -> bool:
        return self.basis.ybar.slack(row) == 0

    def size(self) -> int:
        return sum(map(len, self.basis.H)) + len(self.region.base) + len(self.box.room) // 8

    def first_falls(self, i: int) -> list[int | None]:
        basis, x = self.basis, self.basis.H[0]
        ratios: list[tuple[int, int] | None] = [None, None]
        for k, h in basis.H[i].items():
            least = ratios[h < 0]
            if least is None or x.get(k, 0) * least[1] < least[0] * abs(h):
                opposite = self.relaxation.opposite(basis.beta[k], self.box)
                if opposite is None or opposite.c + basis.beta[k].c > 0:
                    ratios[h < 0] = x.get(k, 0), abs(h)
        return [ratio and ratio[0] * basis.d[i] * FINE // (ratio[1] * basis.d[0]) for ratio in ratios]

    def shrunk(self, *, at_root: bool = False) -> Exact:
        """Only a variable whose bound is basic can go."""
        basis, fixed = self.basis, self.region.fixed()
        if not self.worth_shrinking(len(fixed), at_root):
            return self
        bounds = ((side_of(column), k) for k, column in enumerate(basis.beta))
        gone = {side // 2: k for side, k in bounds if side // 2 in fixed and self._is_current(side, k)}
        if not self.worth_shrinking(len(gone), at_root):
            return self

        # A_beta is block triangular, so what is left of H is the inverse of what is left of it.
        smaller, vacated = Restriction(self.region, gone.keys()), set(gone.values())
        position = {k: new for new, k in enumerate(k for k in range(len(basis.beta)) if k not in vacated)}
        beta = tuple(smaller.column(basis.beta[k]) for k in position)
        H = tuple({position[k]: x for k, x in basis.H[i].items() if k in position} for i in smaller.number)
        ybar = Point(tuple(basis.ybar.top[i] for i in smaller.number), basis.ybar.bottom)
        return Exact.at(smaller.region, Basis(beta, H, tuple(basis.d[i] for i in smaller.number), ybar))

    def _is_current(self, side: int, k: int) -> bool:
        bound = self.box.bounds[side]
        return bound is not None and bound.c == self.basis.beta[k].c
