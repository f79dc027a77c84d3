"""Keep what an explanation needs from a run: the first and last rounds in full, and a summary of those between."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ..model import Problem
from ..solver.events import Event, TreeStatus
from ..solver.reduction.recession import Reduction
from ..solver.reduction.stages import Aim, Stage
from ..sparse import AnyCut, Basis, Claim, Column, Cut, Infeasible, Optimal, Pivot, Point, Start
from .labels import Labels
from .reasons import rank
from .render import Math

FIRST, LAST, PIVOTS = 6, 3, 8  # the rounds told in full, and the pivots of each


@dataclass
class Round:
    """One cut and the pivots that follow it. Round 0 has no cut: it solves the relaxation."""

    number: int
    basis: Basis  # the latest
    cut: AnyCut | None = None
    claims: Sequence[Claim] = ()
    pivots: list[tuple[Pivot, Sequence[Claim]]] = field(default_factory=list)
    path: list[Point] = field(default_factory=list)

    @property
    def untold(self) -> int:
        """How many of its pivots are not kept."""
        return len(self.path) - 1 - len(self.pivots)


@dataclass
class Episode:
    """One run of a method. A model with an open region may need two."""

    problem: Problem
    reduction: Reduction
    only_feasibility: bool
    rounds: list[Round] = field(default_factory=list)  # none until it has a first basis
    cuts: list[Column] = field(default_factory=list)
    bounds: list[Fraction] = field(default_factory=list)  # ybar_0 after each round
    ranks: list[Math] = field(default_factory=list)  # at each cut
    pivots: int = 0
    branched: bool = False
    end: tuple[Optimal | Infeasible, Sequence[Claim]] | None = None
    least_sources: bool = True  # whether each cut came from the first fractional entry
    has_ties: bool = False  # whether further runs, which are not kept, chose among its optima

    def labels(self) -> Labels:
        return Labels(self.problem, self.reduction, self.cuts)


class Recorder:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.episodes = problem, list[Episode]()

    def __call__(self, event: Stage | Event, claims: Sequence[Claim]) -> None:
        if isinstance(event, Stage) and event.aim is Aim.TIE:
            self.episodes[-1].has_ties = True
        elif isinstance(event, Stage):
            self.episodes.append(Episode(self.problem, event.reduction, event.aim is Aim.POINT))
        elif self.episodes and self.episodes[-1].end is None:
            self._follow(self.episodes[-1], event, claims)

    def _follow(self, episode: Episode, event: Event, claims: Sequence[Claim]) -> None:
        rounds = episode.rounds
        if isinstance(event, Start):  # those before the last only prepare for it
            episode.reduction, episode.pivots = replace(episode.reduction, form=event.form), 0
            episode.rounds = [Round(0, event.basis, path=[event.basis.ybar])]
            episode.bounds = [event.basis.ybar[0]]
        elif isinstance(event, TreeStatus):
            episode.branched = True
        elif episode.branched:
            return
        elif isinstance(event, AnyCut):
            episode.least_sources &= isinstance(event, Cut) and event.i == event.basis.ybar.fractional()[0]
            episode.cuts.append(event.column)
            episode.ranks.append(rank(event.basis.ybar.entries()))
            episode.bounds.append(event.basis.ybar[0])
            rounds.append(Round(len(episode.cuts), event.basis, event, claims, path=[event.basis.ybar]))
            if len(rounds) > 1 + FIRST + LAST:
                del rounds[1 + FIRST]
        elif isinstance(event, Pivot):
            episode.pivots += 1
            episode.bounds[-1], rounds[-1].basis = event.after.ybar[0], event.after
            rounds[-1].path.append(event.after.ybar)
            if len(rounds[-1].pivots) < PIVOTS:
                rounds[-1].pivots.append((event, claims))
        elif isinstance(event, Optimal | Infeasible):
            episode.end = event, claims
