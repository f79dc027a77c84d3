"""Tell a recorded run, page by page."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..certificate.columns import Column
from ..certificate.dual_form import DualForm, dual_form
from ..certificate.steps import Cut, Infeasible
from ..certificate.vectors import Inequality, Point
from ..model.problem import Problem
from ..result import Result
from ..solver.methods import Method
from ..theorems import RankFalls
from .labels import Labels
from .moves import basis_blocks, cut_blocks, pivot_blocks
from .overview import abridged, dual_form_blocks, model_blocks, result_blocks, scale_blocks
from .reasons import rank, ranked, told
from .record import FIRST, Episode, Round
from .render.document import Block, Figure, Heading, Line, Page, prose, say
from .render.formula import Name, linear, listed, math
from .render.picture import Scene, bound_plot
from .render.plane import Spot
from .textbook import Textbook


def story(problem: Problem, method: Method, episodes: Sequence[Episode], result: Result, scale: Fraction) -> list[Page]:
    """y_0 is the objective times `scale`."""
    form, classic = dual_form(problem, scale), method is Method.CLASSIC
    opening = model_blocks(problem, named=classic)
    if form.m == 2:
        names = dict[Inequality, str](Labels(problem, form, ()).origins.items())
        opening.append(Scene(form.b, form.columns, names=names, variables=_axes(problem, classic)).figure())
    pages = [Page("The problem", opening)]
    for episode in episodes:
        prefix = "Is there a point? " if episode.only_feasibility else ""
        if episode.form is not None:
            teller = _Teller(problem, classic, episode, episode.form)
            pages += [replace(page, title=prefix + page.title) for page in teller.pages(scale)]
    return [*pages, Page("The answer", result_blocks(result))]


def _axes(problem: Problem, classic: bool) -> Sequence[str]:
    return problem.names if classic else ("y₁", "y₂")


class _Teller:
    def __init__(self, problem: Problem, classic: bool, episode: Episode, form: DualForm) -> None:
        self.problem, self.episode, self.form, self.labels = problem, episode, form, episode.labels(problem)
        self.book = Textbook(form, self.labels) if classic else None

    def pages(self, scale: Fraction) -> list[Page]:
        first, *rounds = self.episode.rounds
        if self.episode.only_feasibility and not self.form.m and not self.form.columns:
            note = (
                "The region is open, so the first question is whether it holds an integer point. It does: far enough "
                "along a direction that loosens them, every inequality holds."
            )
            return [Page("Yes", [say(note)])]
        pages = [self.setting(first, scale), Page("The relaxation", self.relaxation(first))]
        for k, turn in enumerate(rounds):
            if k == FIRST and turn.number > FIRST + 1:
                note = (
                    f"Abridged: cuts {FIRST + 1} to {turn.number - 1} are not told. They were checked like the others."
                )
                pages.append(Page(f"Cuts {FIRST + 1} to {turn.number - 1}", [say(note)]))
            if turn.cut is not None:
                pages.append(Page(f"Cut {turn.number}", self.round(turn, turn.cut)))
        return [*pages, Page("Why it stops", self.ending(scale))]

    def setting(self, first: Round, scale: Fraction) -> Page:
        scale = Fraction(1) if self.episode.only_feasibility else scale
        if self.book is None:
            return Page("The dual form", [*self.reduction(), *dual_form_blocks(self.form, self.labels, scale)])
        return Page(
            "The standard form", [*self.reduction(), *scale_blocks(scale), *self.book.standard_form(first.basis)]
        )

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
                    "Moving along {} costs nothing and loosens {} of the inequalities. They are set aside: enough "
                    "steps that way repair them at the end.",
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
            sums = [
                linear((f"u_{j}", a) for j, a in sorted(reduction.column({k: 1}).items()))
                for k in range(1, self.form.m + 1)
            ]
            blocks += abridged(
                ["new", "in the model's variables, here called u"],
                [[math(f"y_{k}"), old] for k, old in enumerate(sums, 1)],
                "variables",
            )
        return blocks

    def relaxation(self, turn: Round) -> list[Block]:
        solved = (
            len(self.episode.rounds) > 1
            or self.episode.branched
            or (self.episode.end and not isinstance(self.episode.end[0], Infeasible))
        )
        count = len(turn.path) - 1
        pivots, method = f"{count} pivot{'s' * (count != 1)}", "simplex" if self.book is None else "dual simplex"
        place = "the optimum of the relaxation" if solved else "this basis"
        opening = f"From a first basis, {pivots} of the {method} method reach{'es' * (count == 1)} {place}:"
        state = basis_blocks(turn.basis, self.labels.numbers)
        if self.book is not None:
            legend = "Each row is an equation. With the non-basic variables at 0, it gives its basic variable's value."
            state = [*self.book.shown(self.book.tableau(turn.basis, 0)), say(legend)]
        return [
            say(opening if count else f"The run starts at {place}:"),
            *state,
            *self.figure(0, turn.path[-1:], None),
        ]

    def round(self, turn: Round, cut: Cut) -> list[Block]:
        book, blocks = self.book, list[Block](self.figure(turn.number - 1, turn.path, cut.column))
        blocks += self.cut(turn, cut) if book is None else book.cut(cut, turn.number, turn.claims)
        for k, (pivot, claims) in enumerate(turn.pivots, 1):
            if book is None:
                blocks += [Heading(f"Pivot {k}"), *pivot_blocks(pivot, claims, self.labels.numbers)]
            else:
                blocks += [Heading(f"Dual simplex pivot {k}"), *book.pivot(pivot, turn.number, claims)]
        if more := len(turn.path) - 1 - len(turn.pivots):
            blocks.append(say(f"Abridged: after {more} more, the pivots end at ", listed(turn.path[-1].entries()), "."))
        if not turn.pivots and self.episode.end is not None and book is None:
            blocks.append(say("No entry of ", math("w"), " is positive, so no column can leave."))
        return blocks

    def cut(self, turn: Round, cut: Cut) -> list[Block]:
        falls = [claim for claim in turn.claims if isinstance(claim, RankFalls)]
        return [
            Heading("The basis"),
            *basis_blocks(cut.basis, self.labels.numbers),
            Heading("How far the run has come"),
            prose(
                "To measure progress, take the entries of the point $ybar$ up to the first fractional one, round them "
                "down, and fill up with infinity. This gives {}. We call it the rank of the point, which has nothing "
                "to do with the rank of a matrix.",
                ranked(rank(cut.basis.ybar.entries()), len(cut.basis.beta)),
            ),
            *told(falls),
            Heading("The cut"),
            *cut_blocks(cut, [claim for claim in turn.claims if claim not in falls], self.labels),
        ]

    def stop(self) -> list[Block]:
        episode, book, ybar = self.episode, self.book, self.episode.rounds[-1].basis.ybar
        if episode.end is None:
            if episode.branched:
                note = "The bound stalled, so the method went on by branching."
                return [say(f"{note} That part is certified, but not told here.")]
            if ybar.fractional():
                return [say("This run was stopped at a limit, before the method could end by itself.")]
            return [say("Every entry of ", math("ybar =", listed(ybar.entries())), " is an integer.")]
        end, claims = episode.end
        if book is not None and isinstance(end, Infeasible):
            return book.stuck(end, len(episode.cuts))
        if book is not None:
            return [
                say("Every right side is an integer, and no slack is negative. So the last tableau gives an optimum.")
            ]
        if isinstance(end, Infeasible):
            stuck = f"Column {self.labels.numbers[end.entering]} may enter, but no column can leave."
            return [say(f"{stuck} So lex-P is unbounded, and there is no integer point."), *told(claims)]
        return [say("Every entry of ", math("ybar"), " is an integer, so the method stops."), *told(claims)]

    def ending(self, scale: Fraction) -> list[Block]:
        episode, blocks = self.episode, self.stop()
        if (scale != 1 or self.problem.constant) and not episode.only_feasibility:
            z = "y_0" if self.book is None else Name(self.labels.variables[0])
            factor = linear([(z, 1 / scale), ("", self.problem.constant)])
            blocks.append(say("In the model's own terms the objective is ", factor, "."))
        if not episode.least_sources:
            blocks.append(
                say(
                    "The proof that the cuts end needs each source to be the first fractional one, counting from the "
                    "objective. Some sources here were not, so it does not cover them."
                )
            )
        elif episode.ranks:
            rows: list[Line] = [[str(k), ranked(r, self.form.m + 1)] for k, r in enumerate(episode.ranks, 1)]
            blocks += [
                Heading("The rank falls"),
                say(
                    "A point's rank lists the objective and the variables up to the first fractional one, rounded "
                    "down. Each cut is made at a lower rank than the one before. The points that the run can reach "
                    "lie in a bounded set, which has only finitely many ranks. So the cuts must end."
                ),
                *abridged(["cut", "rank"], rows, "ranks"),
            ]
        if not episode.only_feasibility:
            values = [bound / scale + self.problem.constant for bound in episode.bounds]
            emptied = episode.end is not None and isinstance(episode.end[0], Infeasible)  # so the last is no value
            if values := values[: len(values) - emptied]:
                then = ", and then it is empty." if emptied else "."
                blocks += [say("From cut to cut, the relaxation's value is ", listed(values), then), bound_plot(values)]
        if episode.cuts:
            path = [turn.path[0] for turn in episode.rounds[1:]] + episode.rounds[-1].path[-1:]
            blocks += self.figure(len(episode.cuts), path, None)
        return blocks

    def figure(self, cuts: int, path: Sequence[Point], cut: Column | None) -> list[Figure]:
        """The plane of the model's own two variables, with so many earlier cuts."""
        reduction = self.episode.reduction
        if len(self.problem.names) != 2:
            return []

        def lifted(column: Inequality) -> Inequality:  # only a continuous variable could bring a fraction
            return Inequality({i: int(x) for i, x in reduction.column(column.a).items()}, column.c)

        def spot(ybar: Point) -> Spot:
            x, y = replace(reduction, dropped=()).point(ybar.top[1:])
            return Fraction(x, ybar.bottom), Fraction(y, ybar.bottom)

        b = lifted(Inequality({0: 1}, 0)).a
        lines = {column: lifted(column) for column in (*self.form.columns, *self.episode.cuts[: cuts + 1])}
        given, earlier = ([lines[c] for c in columns] for columns in (self.form.columns, self.episode.cuts[:cuts]))
        titles = self.labels.numbered() if self.book is None else self.labels.origins
        names, axes = {line: titles[c] for c, line in lines.items()}, _axes(self.problem, self.book is not None)
        spots = list(map(spot, path))
        return [Scene((b.get(1, 0), b.get(2, 0)), given, earlier, spots, cut and lines[cut], names, axes).figure()]
