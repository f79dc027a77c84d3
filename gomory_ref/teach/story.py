"""Tell a recorded run, page by page."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..engine.methods import Method
from ..paper.claims import RankFalls, rank
from ..result import Result
from ..sparse.dual_form import DualForm, dual_form
from ..sparse.steps import Cut, Unbounded
from ..sparse.vectors import Inequality, Point
from ..trusted.problem import Problem
from .comparison import tableau_rows
from .document import Block, Display, Figure, Heading, Line, Page, linear, listed, math, say
from .moves import basis_blocks, cut_blocks, pivot_blocks
from .overview import abridged, column_blocks, model_blocks, result_blocks
from .picture import Scene, Spot, bound_plot
from .reasons import dense, entries, ranked, told
from .record import FIRST, Episode, Round


def story(problem: Problem, method: Method, episodes: Sequence[Episode], result: Result, scale: Fraction) -> list[Page]:
    """y_0 is the objective times `scale`."""
    form = dual_form(problem, scale)
    pages = [
        Page("The problem", [*model_blocks(problem), *([Scene(form.b, form.columns).figure()] if form.m == 2 else [])])
    ]
    for episode in episodes:
        prefix = "Is there a point? " if episode.only_feasibility else ""
        if episode.form is not None:
            teller = _Teller(problem, method, episode, episode.form)
            pages += [replace(page, title=prefix + page.title) for page in teller.pages(scale)]
    return [*pages, Page("The answer", result_blocks(result))]


class _Teller:
    def __init__(self, problem: Problem, method: Method, episode: Episode, form: DualForm) -> None:
        self.problem, self.method, self.episode, self.form = problem, method, episode, form

    def pages(self, scale: Fraction) -> list[Page]:
        first, *rounds = self.episode.rounds
        if self.episode.only_feasibility and not self.form.m and not self.form.columns:
            return [
                Page(
                    "Yes",
                    [
                        say(
                            "The region is open, so the first question is whether it holds an integer point. It "
                            "does: far enough along a direction that loosens them, every inequality holds."
                        )
                    ],
                )
            ]
        pages = [Page("The dual form", self.dual_form(scale)), Page("The relaxation", self.relaxation(first))]
        for k, turn in enumerate(rounds):
            if k == FIRST and turn.number > FIRST + 1:
                note = (
                    f"Abridged: cuts {FIRST + 1} to {turn.number - 1} are not told. They were checked like the others."
                )
                pages.append(Page(f"Cuts {FIRST + 1} to {turn.number - 1}", [say(note)]))
            if turn.cut is not None:
                pages.append(Page(f"Cut {turn.number}", self.round(turn, turn.cut)))
        return [*pages, Page("Why it stops", self.ending(scale))]

    def dual_form(self, scale: Fraction) -> list[Block]:
        blocks: list[Block] = [*self.reduction()]
        if scale != 1 and not self.episode.only_feasibility:
            blocks.append(say("The objective is multiplied by ", math(scale), ", to have integers to maximize."))
        blocks += [
            say(
                "The problem is ",
                math("max y' b"),
                " over integer ",
                math("y"),
                " with ",
                math("y' A <= c'"),
                ". Each inequality is a column of ",
                math("A"),
                " with a cost in ",
                math("c"),
                ". Column 0 makes the objective a variable of its own, ",
                math("y_0"),
                ".",
            ),
            *column_blocks(self.problem, self.form),
            say(
                "The aim is the lexicographically greatest ",
                math("( y_0 , y_1 , ... )"),
                ": first the objective, then ties broken in order. We write ",
                math("<lex"),
                " for lexicographically less. The simplex method runs on the other side, lex-P, where a basis ",
                math("beta"),
                " is a list of columns and ",
                math("H"),
                " is the inverse of ",
                math("A_beta"),
                ". Indices and positions count from 0.",
            ),
        ]
        if self.method is Method.CLASSIC:
            blocks.append(
                say(
                    "The classic method works on a tableau with a row for every slack, in variables shifted by their "
                    "lower bounds. Its non-basic slacks are the inequalities listed here as ",
                    math("beta"),
                    ", and its rows for the objective and the variables are the columns of ",
                    math("H"),
                    ".",
                )
            )
        return blocks

    def reduction(self) -> list[Block]:
        frame, blocks = self.episode.frame, list[Block]()
        if self.episode.only_feasibility:
            blocks.append(
                say(
                    "The region is open, and the objective could run on for ever. So this first run sets the "
                    "objective to 0, and only asks whether there is an integer point."
                )
            )
        for d, columns in frame.dropped:
            blocks.append(
                say(
                    "Moving along ",
                    listed(d),
                    f" costs nothing and loosens {len(columns)} of the inequalities. They are set aside: enough "
                    f"steps that way repair them at the end.",
                )
            )
        if frame.change is not None:
            blocks.append(
                say(
                    "Some directions change nothing that is left. New integer variables leave them out; below, "
                    "these are the ",
                    math("y_i"),
                    ". Each stands for a sum of the model's variables:",
                )
            )
            sums = [
                linear((f"u_{j}", a) for j, a in sorted(frame.column({k: 1}).items()))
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
            or (self.episode.end and not isinstance(self.episode.end[0], Unbounded))
        )
        count = len(turn.path) - 1
        opening = f"From a feasible basis, {count} pivot{'s' * (count != 1)} of the simplex method "
        opening += f"reach{'es' * (count == 1)} " + ("the optimum of the relaxation:" if solved else "this basis:")
        return [
            say(opening if count else "The starting basis needs no pivot:"),
            *basis_blocks(turn.basis, self.episode.numbers),
            *self.figure(0, turn.path[-1:], None),
        ]

    def round(self, turn: Round, cut: Cut) -> list[Block]:
        numbers, size = self.episode.numbers, len(cut.basis.beta)
        falls = [claim for claim in turn.claims if isinstance(claim, RankFalls)]
        blocks = [
            *self.figure(turn.number - 1, turn.path, cut.column),
            Heading("The basis"),
            *basis_blocks(cut.basis, numbers),
            say(
                "Its rank is ",
                ranked(rank(cut.basis.ybar), size),
                ": the entries of ",
                math("ybar"),
                " up to the first fractional one, rounded down, and then infinity.",
            ),
            *told(falls),
            Heading("The cut"),
            *cut_blocks(cut, [claim for claim in turn.claims if claim not in falls], numbers),
        ]
        if self.method is Method.CLASSIC:
            w = linear((f"s_{k}", -x) for k, x in enumerate(dense(cut.w, size, cut.basis.d[cut.i])))
            blocks += [
                say(
                    "In the tableau the cut is a new row, with a new slack ",
                    math("s"),
                    f". The basis grows to {tableau_rows(self.episode, turn.number)} rows.",
                ),
                Display([math(w, "+ s =", cut.basis.ybar.floor(cut.i) - cut.basis.ybar[cut.i])]),
            ]
        for k, (pivot, claims) in enumerate(turn.pivots, 1):
            blocks += [Heading(f"Pivot {k}"), *pivot_blocks(pivot, claims, numbers)]
        if more := len(turn.path) - 1 - len(turn.pivots):
            blocks.append(
                say(
                    f"Abridged: after {more} more, the pivots end at ",
                    math("ybar =", listed(entries(turn.path[-1]))),
                    ".",
                )
            )
        if not turn.pivots and self.episode.end is not None:
            blocks.append(say("No entry of ", math("w"), " is positive, so no column can leave."))
        return blocks

    def ending(self, scale: Fraction) -> list[Block]:
        episode, last, blocks = self.episode, self.episode.rounds[-1], list[Block]()
        if episode.end is not None:
            end, claims = episode.end
            if isinstance(end, Unbounded):
                blocks.append(
                    say(
                        f"Column {episode.numbers[end.entering]} may enter, but no column can leave. So lex-P is "
                        f"unbounded, and there is no integer point."
                    )
                )
            else:
                blocks.append(say("Every entry of ", math("ybar"), " is an integer, so step 1 stops."))
            blocks += told(claims)
        elif episode.branched:
            blocks.append(
                say(
                    "The bound stalled, so the method went on by branching. That part is checked and certified, but "
                    "not told here."
                )
            )
        elif not last.basis.ybar.fractional():
            blocks.append(say("Every entry of ", math("ybar =", listed(entries(last.basis.ybar))), " is an integer."))
        else:
            blocks.append(say("This run was stopped at a limit, before the method could end by itself."))
        if (scale != 1 or self.problem.constant) and not episode.only_feasibility:
            factor = linear([("y_0", 1 / scale), ("", self.problem.constant)])
            blocks.append(say("In the model's own terms the objective is ", factor, "."))
        if episode.ranks:
            size = self.form.m + 1
            rows: list[Line] = [[str(k), ranked(r, size)] for k, r in enumerate(episode.ranks, 1)]
            blocks += [
                Heading("The rank falls"),
                say(
                    "Each cut is made at a lower rank than the one before. The points that the run can reach lie in "
                    "a bounded set, which has only finitely many ranks. So the cuts must end."
                ),
                *abridged(["cut", "rank"], rows, "ranks"),
            ]
        if not episode.only_feasibility:
            blocks.append(bound_plot([bound / scale + self.problem.constant for bound in episode.bounds]))
        return [
            *blocks,
            *(
                self.figure(len(episode.cuts), [turn.path[0] for turn in episode.rounds[1:]] + last.path[-1:], None)
                if episode.cuts
                else ()
            ),
        ]

    def figure(self, cuts: int, path: Sequence[Point], cut: Inequality | None) -> list[Figure]:
        """The plane of the model's own two variables, with so many earlier cuts."""
        frame = self.episode.frame
        if len(self.problem.names) != 2:
            return []

        def lifted(column: Inequality) -> Inequality:  # only a continuous variable could bring a fraction
            return Inequality({i: int(x) for i, x in frame.column(column.a).items()}, column.c)

        def spot(ybar: Point) -> Spot:
            x, y = replace(frame, dropped=()).point(ybar.top[1:])
            return Fraction(x, ybar.bottom), Fraction(y, ybar.bottom)

        b = lifted(Inequality({0: 1}, 0)).a
        given, earlier = (list(map(lifted, columns)) for columns in (self.form.columns, self.episode.cuts[:cuts]))
        return [Scene((b.get(1, 0), b.get(2, 0)), given, earlier, list(map(spot, path)), cut and lifted(cut)).figure()]
