"""The moves that a student has made, with the claims that each has met."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ... import theorems
from ...answers import Result
from ...certificate.vipr import writer
from ...certificate.vipr.checking import OwnCertificate
from ...gate.results import result_of
from ...model import Problem
from ...solver.proposals import Account, Proposal
from ...solver.reduction.recession import Reduction
from ...sparse import Claim, Column, DualForm, Monitor, contradiction, objective_scale, require, showable
from ...sparse.steps import AnyCut, Basis, Infeasible, Optimal, Pivot, Start, Step
from ...sparse.twins import rows_lex_positive
from ..labels import Labels
from ..moves import basis_blocks
from ..overview import abridged, model_blocks, result_blocks
from ..pictures.figures import Drawing
from ..reasons import inequality, told
from ..render import Block, Checked, Line, Page, math, say
from ..story import setting
from ..textbook import BookTableau

# These, and the optimum, need every row of H to be lex-positive. They may fail once a student has given that up.
_LEXICOGRAPHIC = (
    theorems.LexicographicDecrease.name,
    theorems.FirstPivot.name,
    theorems.MinimalStep.name,
    theorems.RankFalls.name,
)
_LUCK = "This holds here, but since the tie that was broken the other way, nothing guarantees it."
_START = Page("The start", ())


@dataclass(frozen=True, slots=True, eq=False)
class Walk:
    """The state after some moves. It keeps the walk `before` the last move, and the page on which that is `told`.

    A `classic` walk is made and told on the tableau. Its steps are checked and certified just like the paper's.
    """

    problem: Problem
    form: DualForm
    step: Step
    basis: Basis
    classic: bool
    cuts: tuple[Column, ...] = ()
    before: "Walk | None" = None
    told: Page = _START

    @classmethod
    def starting(cls, problem: Problem, form: DualForm, basis: Basis, *, classic: bool = False) -> "Walk":
        walk = cls(problem, form, Start(form, basis), basis, classic)
        walk.check()
        return walk

    @property
    def columns(self) -> tuple[Column, ...]:
        return (self.form.objective, *self.form.columns, *self.cuts)

    @property
    def beta(self) -> tuple[int, ...]:
        return tuple(map(self.columns.index, self.basis.beta))

    @property
    def tableau(self) -> BookTableau:
        return BookTableau(self.labels, self.basis, len(self.cuts))

    @property
    def labels(self) -> Labels:
        return Labels(self.problem, Reduction(self.form), self.cuts)

    @property
    def reduced_costs(self) -> list[Fraction]:
        return [self.basis.ybar.reduced_cost(column) for column in self.columns]

    @property
    def solved(self) -> bool:
        return not self.basis.ybar.fractional() and min(self.reduced_costs) >= 0

    @property
    def spoilt(self) -> bool:
        """Whether a tie has been broken against the lexicographic rule."""
        return not all(rows_lex_positive(walk.basis.H) for walk in self.history())

    def telling(self, title: str, blocks: Sequence[Block]) -> "Walk":
        """This walk with the page for its last move."""
        return replace(self, told=Page(title, blocks))

    def history(self) -> list["Walk"]:
        walks = [self]
        while (before := walks[-1].before) is not None:
            walks.append(before)
        return walks[::-1]

    def then(self, step: Step) -> "Walk":
        basis = step.after if isinstance(step, Pivot) else self.basis
        cuts = (*self.cuts, step.column) if isinstance(step, AnyCut) else self.cuts
        return replace(self, step=step, basis=basis, cuts=cuts, before=self)

    def claims(self) -> list[list[Claim]]:
        """The claims of each step. Moves can be taken back, so a fresh monitor follows those that stand."""
        monitor = Monitor(any_source=True)
        return [monitor.claims(walk.step) for walk in self.history()]

    def check(self) -> Sequence[Claim]:
        """The claims of the last step, which have to hold unless the student has given up what they rest on."""
        made, spoilt = [showable(claim) for claim in self.claims()[-1]], self.spoilt
        for claim in made:
            may_fail = spoilt and (claim.name in _LEXICOGRAPHIC or isinstance(self.step, Optimal))
            if not may_fail:
                require(claim)
        return made

    def boxes(self) -> list[Checked]:
        """Those claims as boxes. In a spoilt walk the reasons for some no longer apply, even where they hold."""
        by_luck = _LEXICOGRAPHIC if self.spoilt else ()
        return [replace(box, why=[_LUCK]) if box.holds and box.name in by_luck else box for box in told(self.check())]

    def figure(self) -> list[Block]:
        """The path so far, or else the cut just made."""
        drawing = Drawing(self.labels, self.classic)
        if isinstance(self.step, AnyCut):
            return drawing.figure(self.cuts[:-1], [self.basis.ybar], self.cuts[-1])
        return drawing.figure(self.cuts, [walk.basis.ybar for walk in self.history()])

    def state(self, *, hints: bool = True) -> list[Block]:
        """The tableau, or the basis and the columns. Without `hints` it does not say which columns may enter."""
        if self.classic:
            return self.tableau.shown()
        labels, rows = self.labels, list[Line]()
        for (column, title), cost in zip(labels.numbered().items(), self.reduced_costs, strict=True):
            note = "basic" if column in self.basis.beta else "may enter" * (hints and cost < 0)
            rows.append([title, inequality(column), math(cost), note])
        return [
            *basis_blocks(self.basis, labels.numbers),
            *abridged(["column", "inequality", "reduced cost", ""], rows, "columns"),
            *([say("Solved: ", math("ybar"), " is integer and no column may enter.")] if self.solved else []),
        ]

    def result(self) -> Result:
        """What the moves prove, as the checker reads it from a certificate that is made of them."""
        walks, basis = self.history(), self.basis
        ray = next((walk.step.ray for walk in walks if isinstance(walk.step, Infeasible)), None)
        point = basis.ybar.solution() if self.solved else None
        proof = basis.bound() if ray is None else contradiction(ray)
        text = writer.write(self.problem, point, None, proof, self.form.without_y0, objective_scale(self.problem))
        account = Account(
            certificate=text,
            cuts=len(self.cuts),
            pivots=sum(isinstance(walk.step, Pivot) for walk in walks),
            nodes=0,
            checks=dict(Counter(claim.name for made in self.claims() for claim in made)),
            guided=False,
            theorems=None,
        )
        return result_of(self.problem, Proposal(OwnCertificate(self.problem, text), account))

    def pages(self, result: Result) -> list[Page]:
        first, *moves = self.history()
        return [
            Page("The problem", model_blocks(self.problem, named=self.classic)),
            setting(self.labels, objective_scale(self.problem), first.basis if self.classic else None),
            Page(first.told.title, [*first.figure(), *first.state()]),
            *(
                Page(f"Move {k}: {each.told.title}", [*each.figure(), *each.told.blocks])
                for k, each in enumerate(moves, 1)
            ),
            Page("Where the walk stands", [*self.state(), *result_blocks(result)]),
        ]
