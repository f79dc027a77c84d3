"""What a search found, as a table with its counterexamples below it, or as data."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from ..export.statement import SumSyntax
from ..model import Problem, show
from .judging import ANSWER, ENDING, Counterexample
from .search import LINES, Search

_NO_PROOF = "The paper's proof does not apply to this version.\n"
_SUMS = SumSyntax(multiple="{} {}")


def text(search: Search) -> str:
    found = {each.theorem: each for each in search.found}
    problems = list(dict.fromkeys(each.problem for each in search.found))
    width = max(map(len, LINES))
    table = [
        f"{line:{width}}  refuted by model {problems.index(found[line].problem) + 1}"
        if line in found
        else f"{line:{width}}  {_searched(line, search)}"
        for line in LINES
    ]
    details = ["\n".join(_details(k, problem, search.found)) for k, problem in enumerate(problems, 1)]
    return "\n\n".join([_heading(search), "\n".join(table), *details, _conclusion(search)])


def _heading(search: Search) -> str:
    variables = max((len(model.b) for model in search.models), default=0)
    numbers = [abs(x) for model in search.models for row in (model.b, *model.columns) for x in row]
    digits = len(show(max(numbers))) if numbers else 0
    return (
        f"edited: {', '.join(search.edited) or 'none of the functions'}\n"
        f"searched with {search.engine}, seed {search.seed}: "
        f"models {len(search.models):,}, most variables {variables}, most digits {digits}"
    )


def _searched(line: str, search: Search) -> str:
    count, unit = search.checked[line], "run" if line in (ANSWER, ENDING) else "check"
    held = f"held in {count:,} {unit}{'s' * (count != 1)}" if count else "never reached"
    if line == ENDING and (unfinished := len(search.models) - count):
        return f"{held}; {unfinished:,} cut short"
    return held


def _details(number: int, problem: Problem, found: Sequence[Counterexample]) -> Iterator[str]:
    """A model in the paper's form, and what fails on it."""
    yield f"model {number}"
    objective = tuple((j, b) for j, b in enumerate(problem.objective) if b)
    yield f"  max {_SUMS.write(objective, problem.names)}, over integers with"
    yield from (f"    {_SUMS.write(row.terms, problem.names)} <= {show(row.upper or 0)}" for row in problem.rows)
    for each in found:
        if each.problem == problem:
            yield ""
            yield textwrap.indent(str(each.record or f"{each.theorem}: {each.reason}"), "  ")


def _conclusion(search: Search) -> str:
    lines = {each.theorem: each.wrong for each in search.found}
    if lines.get(ANSWER):
        return "This version is wrong: it gives a wrong answer."
    if lines.get(ENDING):
        return "This version is wrong: it does not always give an answer."
    if ENDING in lines:
        return f"{_NO_PROOF}No wrong answer was found, but a run was slow or endless."
    if ANSWER in lines:
        return f"{_NO_PROOF}Each answer was optimal, but one was not the lexicographically greatest."
    if lines:
        return f"{_NO_PROOF}No wrong answer was found, so it may still be right."
    return "No counterexample was found. That is a search, and not a proof."


def gravest(found: Sequence[Counterexample]) -> Counterexample:
    """One that shows the version to be wrong, or else one on which it may not end, or else the first."""
    return min(found, key=lambda each: 0 if each.wrong else 1 if each.theorem == ENDING else 2)


def as_dict(search: Search) -> dict[str, object]:
    """What ``falsify --json`` prints."""
    return {
        "counterexamples": [_as_dict(each) for each in search.found],
        "checked": {line: search.checked[line] for line in LINES},
        "models": len(search.models),
        "edited": search.edited,
        "engine": search.engine,
        "seed": search.seed,
    }


def _as_dict(found: Counterexample) -> dict[str, object]:
    said = {"theorem": found.theorem, "wrong": found.wrong, "reason": found.reason}
    return {**said, "problem": found.lp, "record": found.record and asdict(found.record)}
