"""Set a run of Algorithm 1 beside one of the classic method."""

from ..result import Result
from ..sparse.dual_form import dual_form
from ..trusted.problem import Problem
from .document import Page, Table, say
from .record import Episode


def tableau_rows(episode: Episode, cuts: int) -> int:
    """Every column is a variable of the classic tableau, and all but m of them are basic."""
    return len(episode.numbers) - len(episode.cuts) - len(episode.rounds[0].basis.beta) + 1 + cuts


def comparison(problem: Problem, ours: tuple[Episode, Result], classic: tuple[Episode, Result]) -> Page:
    m, n = len(problem.names), len(dual_form(problem).columns)

    def column(episode: Episode, result: Result, first: int, last: int) -> list[str]:
        answer = str(result.status) if result.status != "limit" else "stopped at a limit"
        return [answer, *map(str, (len(episode.cuts), episode.pivots)), f"{first - 1} + 1", f"{last - 1} + 1"]

    sizes = (
        (tableau_rows(classic[0], 0), tableau_rows(classic[0], len(classic[0].cuts))) if classic[0].rounds else (1, 1)
    )
    labels = ["outcome", "cuts", "pivots", "basis at the start", "basis at the end"]
    rows = list(zip(labels, column(*ours, m + 1, m + 1), column(*classic, *sizes), strict=True))
    return Page(
        "Beside classic Gomory",
        [
            Table(["", "Algorithm 1", "classic"], rows),
            say(
                "The extra 1 is the objective. Algorithm 1 adds each cut as a column, so its basis keeps its size. "
                "The classic method adds a row and a slack, so its basis grows by one with every cut."
            ),
            say(
                f"With m = {m} variables and n = {n} inequalities, splitting each variable in two gives a standard "
                f"form with 2m + n = {2 * m + n} variables in {n} equations. A cut over split variables need not be "
                f"an inequality in y, so the run here shifts each variable by a proved lower bound instead; a lower "
                f"bound that the model states then takes no row."
            ),
            say(
                "Both start from the same vertex and order the variables alike. Where the relaxation is not "
                "degenerate they therefore make the same cuts, and the difference is the size of the algebra."
            ),
        ],
    )
