"""A relaxation that is solved by exact pivots. A branch is one more column, and the same basis goes on from there."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...sparse import Basis, Column, Point, Sum, Value, lex_form, with_costs
from .. import tuning
from ..domain.bounds import side_of, variable_of
from ..domain.subproblem import Restriction, Subproblem
from ..events import NoPoint, Work
from ..simplex.primal import start
from .interface import Relaxation
from .node_simplex import NodeSimplex


@dataclass(frozen=True, slots=True)
class ExactRelaxation(Relaxation):
    simplex: NodeSimplex
    basis: Basis

    @classmethod
    def at(cls, subproblem: Subproblem, basis: Basis, simplex: NodeSimplex | None = None) -> "ExactRelaxation":
        effort = tuning.SMALL_EXACT if subproblem.original_m <= tuning.SMALL_EXACT_UP_TO else tuning.LARGE_EXACT
        continuous, simplex = subproblem.variables.continuous, simplex or NodeSimplex(subproblem.rows)
        fractional = [i for i in basis.ybar.fractional(continuous) if i]
        dual = Sum(basis.beta, basis.H[0], basis.d[0])
        return cls(subproblem, effort, basis.ybar, fractional, basis.bound(continuous), dual, simplex, basis)

    @classmethod
    def from_scratch(cls, subproblem: Subproblem, cutoff: Value | None = None) -> Work["ExactRelaxation"]:
        """Solve a subproblem with no basis to go on from. Its fixed variables only shift y_0, so they are left out."""
        subproblem = Restriction(subproblem, subproblem.fixed()).subproblem
        b = tuple(-subproblem.objective.a.get(i, 0) for i in range(1, subproblem.m + 1))
        form = lex_form(b, (*subproblem.rows, *filter(None, subproblem.bounds)), subproblem.variables.continuous)
        unshifted = yield from start(form, auxiliary=True)
        basis = with_costs([subproblem.objective, *unshifted.beta[1:]], unshifted.H, unshifted.d)
        return (yield from cls.at(subproblem, basis).resolve((), cutoff))

    def resolve(
        self, new_bounds: Iterable[Column] = (), cutoff: Value | None = None, pivot_limit: int | None = None
    ) -> Work["ExactRelaxation"]:
        subproblem = self.subproblem.tightened(new_bounds)
        end = yield from self.simplex.solve(self.basis, subproblem, cutoff, pivot_limit)
        return self.at(subproblem, end, self.simplex)

    def moved_to(self, subproblem: Subproblem) -> "ExactRelaxation":
        return self.at(subproblem, self.basis, self.simplex if subproblem.rows is self.subproblem.rows else None)

    def without_fixed(self, others_per_fixed: int) -> "ExactRelaxation":
        """The relaxation without those fixed variables whose bounds are basic, if they are enough."""
        basis, fixed = self.basis, self.subproblem.fixed()
        if not self._is_worth_rebuilding(len(fixed), others_per_fixed):
            return self
        position_of = self._basic_bounds(fixed)
        if not self._is_worth_rebuilding(len(position_of), others_per_fixed):
            return self

        # A_beta is block triangular, so what is left of H is the inverse of what is left of it.
        smaller, vacated = Restriction(self.subproblem, position_of.keys()), set(position_of.values())
        kept = [k for k in range(len(basis.beta)) if k not in vacated]
        new_position = {k: new for new, k in enumerate(kept)}
        beta = tuple(smaller.column(basis.beta[k]) for k in kept)
        H = tuple({new_position[k]: x for k, x in basis.H[i].items() if k in new_position} for i in smaller.number)
        d = tuple(basis.d[i] for i in smaller.number)
        ybar = Point(tuple(basis.ybar.top[i] for i in smaller.number), basis.ybar.bottom)
        return self.at(smaller.subproblem, Basis(beta, H, d, ybar))

    def _basic_bounds(self, variables: set[int]) -> dict[int, int]:
        """For each of these variables that has one of its present bounds in the basis, that bound's position."""
        position_of = {}
        for k, column in enumerate(self.basis.beta):
            if (side := side_of(column)) is not None and variable_of(side) in variables:
                present = self.bounds[side]
                if present is not None and present.c == column.c:
                    position_of[variable_of(side)] = k
        return position_of

    def strong_branch(self, bound: Column, cutoff: Value | None) -> Work[int | None]:
        try:
            end = yield from self.resolve([bound], cutoff, tuning.EXACT_STRONG_PIVOTS)
        except NoPoint:
            return None
        return None if end.is_cut_off(cutoff) else end.scaled_value()

    def penalties(self, i: int) -> tuple[int | None, int | None]:
        """The cost of the first pivot after each branch (Driebeek 1966).

        Slack in the basic column k moves y_i against the sign of h_ki, and costs x_k / |h_ki| for each unit.
        """
        basis, x, bounds = self.basis, self.basis.H[0], self.bounds
        least: dict[bool, tuple[int, int]] = {}  # by whether y_i moves up: x_k and |h_ki| at the least ratio
        for k, h in basis.H[i].items():
            up, cost, rate = h < 0, x.get(k, 0), abs(h)
            if up not in least or cost * least[up][1] < least[up][0] * rate:
                other_side = self.simplex.opposite(basis.beta[k], bounds)
                if other_side is None or other_side.c + basis.beta[k].c > 0:  # an equation can have no slack
                    least[up] = cost, rate
        scale = tuning.VALUE_SCALE * basis.d[i]
        penalty = {up: cost * scale // (rate * basis.d[0]) for up, (cost, rate) in least.items()}
        return penalty.get(False), penalty.get(True)
