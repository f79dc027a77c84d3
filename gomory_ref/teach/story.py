"""Tell a recorded run, page by page."""

import time
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import inf

from ..answers import Result
from ..model import Problem
from ..solver.options import Method, scale_for
from ..solver.reduction.recession import Reduction
from ..sparse import AnyCut, Basis, Infeasible, dual_form
from ..theorems import RankFalls
from .labels import Labels
from .moves import basis_blocks, cut_blocks, pivot_blocks
from .overview import abridged, dual_form_blocks, model_blocks, result_blocks, scale_blocks
from .pictures.figures import Drawing
from .pictures.flat import bound_plot
from .reasons import rank, told
from .record import FIRST, Episode, Round
from .render import Block, Figure, Fold, Heading, Line, Name, Page, linear, listed, math, prose, say
from .textbook import BookTableau

_DRAWING_SECONDS = 2  # past the time limit, so that a small run that was stopped still has its pictures
_DEPARTURES = (
    prose(
        "The theorem of section 4.2 is proved by contradiction. It takes the first entry of $ybar$ that never settles, "
        "and uses the corollary of section 4.1 to show that it would have to pass infinitely many integers. That "
        "speaks of an endless run, so no run can exhibit it. The rank rests on the same corollary, and can be checked "
        "at each cut."
    ),
    prose(
        "The paper also calls the region bounded, but nothing bounds $y_0$ from below. What closes the gap is that no "
        "cut involves $y_0$. So it equals $y' b$ at every point that the run visits, and is bounded because $y$ is."
    ),
)


def story(
    problem: Problem, method: Method, episodes: Sequence[Episode], result: Result, seconds: float | None
) -> list[Page]:
    """The pages that tell a run. So many `seconds` are left for the pictures."""
    deadline = inf if seconds is None else time.monotonic() + seconds + _DRAWING_SECONDS
    classic, scale = method is Method.CLASSIC, scale_for(problem, method)  # y_0 is the objective times the scale
    drawing = Drawing(Labels(problem, Reduction(dual_form(problem, scale))), classic, deadline)
    opening = [*model_blocks(problem, named=classic), *drawing.figure()]
    if len(episodes) > 1:
        opening.append(
            say(
                "The region is open, so a first run, with no objective, made sure that it holds an integer point. "
                f"That run is not told. Cuts in it: {len(episodes[0].cuts)}."
            )
        )
    pages = [Page("The problem", opening)]
    if episodes and episodes[-1].rounds:
        prefix = "Is there a point? " if episodes[-1].only_feasibility else ""
        teller = _Teller(episodes[-1], classic, deadline)
        pages += [replace(page, title=prefix + page.title) for page in teller.pages(scale)]
    return [*pages, Page("The answer", result_blocks(result))]


def setting(labels: Labels, scale: Fraction, tableau_at: Basis | None) -> Page:
    """The page that states the model for Algorithm 1, or for the classic method if that starts at this basis."""
    if tableau_at is None:
        return Page("The dual form", dual_form_blocks(labels, scale))
    return Page("The standard form", [*scale_blocks(scale), *BookTableau(labels, tableau_at, 0).standard_form()])


class _Teller:
    def __init__(self, episode: Episode, classic: bool, deadline: float) -> None:
        self.problem, self.classic, self.episode = episode.problem, classic, episode
        self.form, self.labels = episode.reduction.form, episode.labels()
        self.drawing = Drawing(self.labels, classic, deadline)

    def pages(self, scale: Fraction) -> list[Page]:
        first, *rounds = self.episode.rounds
        if self.episode.only_feasibility and not self.form.m and not self.form.columns:
            note = (
                "The region is open, so the first question is whether it holds an integer point. It does: far enough "
                "along a direction that loosens them, every inequality holds."
            )
            return [Page("Yes", [say(note)])]
        multiplied = Fraction(1) if self.episode.only_feasibility else scale
        form = setting(self.labels, multiplied, first.basis if self.classic else None)
        pages = [Page(form.title, [*self.reduction(), *form.blocks]), Page("The relaxation", self.relaxation(first))]
        for k, turn in enumerate(rounds):
            if k == FIRST and turn.number > FIRST + 1:
                note = f"Abridged: cuts {FIRST + 1} to {turn.number - 1} are not told, but were checked like the rest."
                pages.append(Page(f"Cuts {FIRST + 1} to {turn.number - 1}", [say(note)]))
            if turn.cut is not None:
                pages.append(Page(f"Cut {turn.number}", self.round(turn, turn.cut)))
        return [*pages, Page("Why it stops", self.ending(scale))]

    def reduction(self) -> list[Block]:
        reduction, blocks = self.episode.reduction, list[Block]()
        if self.episode.only_feasibility:
            blocks.append(
                say(
                    "The region is open, and the objective could run on for ever. So this first run sets the "
                    "objective to 0, and only asks whether there is an integer point."
                )
            )
        for d, columns in reduction.dropped:
            blocks.append(
                prose(
                    "Moving along {} costs nothing and loosens {} of the inequalities. They are set aside, in the "
                    "pictures too: enough steps that way repair them at the end.",
                    listed(d),
                    len(columns),
                )
            )
        if reduction.change is not None:
            blocks.append(
                prose(
                    "Some directions change nothing that is left. New integer variables leave them out; below, these "
                    "are the $y_i$. Each stands for a sum of the model's variables:"
                )
            )
            sums = {k: sorted(reduction.column({k: 1}).items()) for k in range(1, self.form.m + 1)}
            rows = [[math(f"y_{k}"), linear((f"u_{j}", a) for j, a in terms)] for k, terms in sums.items()]
            blocks += abridged(["new", "in the model's variables, here called u"], rows, "variables")
        return blocks

    def relaxation(self, turn: Round) -> list[Block]:
        episode = self.episode
        solved = episode.cuts or episode.branched or (episode.end and not isinstance(episode.end[0], Infeasible))
        count = len(turn.path) - 1
        pivots, method = f"{count} pivot{'s' * (count != 1)}", "dual simplex" if self.classic else "simplex"
        place = "the optimum of the relaxation" if solved else "this basis"
        opening = f"From a first basis, {pivots} of the {method} method reach{'es' * (count == 1)} {place}:"
        state = basis_blocks(turn.basis, self.labels.numbers)
        if self.classic:
            legend = "Each row is an equation. With the non-basic variables at 0, it gives its basic variable's value."
            state = [*BookTableau(self.labels, turn.basis, 0).shown(), say(legend)]
        figure = self.drawing.figure(path=turn.path[-1:])
        return [say(opening if count else f"The run starts at {place}:"), *state, *figure]

    def round(self, turn: Round, cut: AnyCut) -> list[Block]:
        numbers, number, classic = self.labels.numbers, turn.number, self.classic
        tableau = partial(BookTableau, self.labels, cuts=number)
        blocks = self.drawing.figure(self.episode.cuts[: number - 1], turn.path, cut.column)
        blocks += tableau(cut.basis, cuts=number - 1).told_cut(cut, turn.claims) if classic else self.cut(turn, cut)
        for k, (pivot, claims) in enumerate(turn.pivots, 1):
            if classic:
                before = tableau(pivot.before)
                blocks.append(Fold([f"Dual simplex pivot {k}: ", before.swap(pivot)], before.told_pivot(pivot, claims)))
            else:
                swap = f"column {numbers[pivot.entering]} enters, {numbers[pivot.before.beta[pivot.l]]} leaves"
                blocks.append(Fold([f"Pivot {k}: {swap}"], pivot_blocks(pivot, told(claims), numbers)))
        if turn.untold:
            blocks.append(say(f"Abridged: {turn.untold} more of the pivots are not told."))
        if turn.pivots:
            point = tableau(turn.basis).point() if classic else math("ybar =", listed(turn.basis.ybar.entries()))
            blocks.append(say("The point is now ", point, "."))
        elif self.episode.end is not None and not classic:
            blocks.append(say("No entry of ", math("w"), " is positive, so no column can leave."))
        return blocks

    def cut(self, turn: Round, cut: AnyCut) -> list[Block]:
        falls = [claim for claim in turn.claims if isinstance(claim, RankFalls)]
        progress = prose(
            "To measure progress, take the entries of the point $ybar$ up to the first fractional one, round them "
            "down, and fill up with infinity. This gives {}. We call it the rank of the point, which has nothing "
            "to do with the rank of a matrix.",
            rank(cut.basis.ybar.entries()),
        )
        return [
            Fold(["The basis"], basis_blocks(cut.basis, self.labels.numbers)),
            Fold(["How far the run has come"], [progress, *told(falls)]),
            Heading("The cut"),
            *cut_blocks(cut, told(claim for claim in turn.claims if claim not in falls), self.labels),
        ]

    def stop(self) -> list[Block]:
        episode, ybar = self.episode, self.episode.rounds[-1].basis.ybar
        if episode.end is None:
            if episode.branched:
                note = "The bound stalled, so the method went on by branching."
                return [say(f"{note} That part is certified, but not told here.")]
            if ybar.fractional():
                return [say("This run was stopped at a limit, before the method could end by itself.")]
            return [say("Every entry of ", math("ybar =", listed(ybar.entries())), " is an integer.")]
        end, claims = episode.end
        if self.classic and isinstance(end, Infeasible):
            return BookTableau(self.labels, end.basis, len(episode.cuts)).stuck(end)
        if self.classic:
            return [say("Every right side is an integer, and no slack is negative. So this tableau gives an optimum.")]
        if isinstance(end, Infeasible):
            stuck = f"Column {self.labels.numbers[end.entering]} may enter, but no column can leave."
            return [say(f"{stuck} So lex-P is unbounded, and there is no integer point."), *told(claims)]
        return [say("Every entry of ", math("ybar"), " is an integer, so the method stops."), *told(claims)]

    def ending(self, scale: Fraction) -> list[Block]:
        episode, blocks = self.episode, self.stop()
        if (scale != 1 or self.problem.constant) and not episode.only_feasibility:
            z = Name(self.labels.variables[0]) if self.classic else "y_0"
            factor = linear([(z, 1 / scale), ("", self.problem.constant)])
            blocks.append(say("In the model's own terms the objective is ", factor, "."))
        if episode.has_ties:
            blocks.append(
                say(
                    "The new variables do not keep the order of the model's. So further runs, which are not told, look "
                    "for the optimum with the greatest first variable, then the greatest second, and so on. The "
                    "answer is the point that they have reached."
                )
            )
        values = [] if episode.only_feasibility else [bound / scale + self.problem.constant for bound in episode.bounds]
        emptied = episode.end is not None and isinstance(episode.end[0], Infeasible)  # so the last is no value
        if values := values[: len(values) - emptied]:
            then = ", and then it is empty." if emptied else "."
            blocks.append(say("From cut to cut, the relaxation's value is ", listed(values), then))
        return [*blocks, *self.finiteness(), *self.last_figure(values)]

    def finiteness(self) -> list[Block]:
        if not self.episode.least_sources:
            return [
                say(
                    "The proof that the cuts end needs each source to be the first fractional one, counting from the "
                    "objective. Some sources here were not, so it does not cover them."
                )
            ]
        if not self.episode.ranks:
            return []
        rows: list[Line] = [[str(k), r] for k, r in enumerate(self.episode.ranks, 1)]
        return [
            Heading("The rank falls"),
            say(
                "A point's rank lists the objective and the variables up to the first fractional one, rounded "
                "down. Each cut is made at a lower rank than the one before. The points that the run can reach "
                "lie in a bounded set, which has only finitely many ranks. So the cuts must end."
            ),
            *abridged(["cut", "rank"], rows, "ranks"),
            Fold(["Where this departs from the paper"], _DEPARTURES),
        ]

    def last_figure(self, values: Sequence[Fraction]) -> list[Block]:
        """The whole path, where it can be drawn, and the bound after each cut."""
        rounds, cuts = self.episode.rounds, self.episode.cuts
        path = [turn.path[0] for turn in rounds[1:]] + rounds[-1].path[-1:]
        drawn = self.drawing.figure(cuts, path) if cuts else []
        figure = next((block for block in drawn if isinstance(block, Figure)), Figure([]))
        pictures = [*figure.pictures, *([bound_plot(values)] if values else [])]
        return [replace(figure, pictures=pictures)] if pictures else []
