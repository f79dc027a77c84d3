"""Where each cut of a lesson comes from: a source that the teacher names, or else a rule."""

from collections.abc import Sequence
from fractions import Fraction
from numbers import Integral
from typing import Literal

from ..errors import InputError, listing, quote
from ..model import Problem
from ..solver.reduction.recession import Reduction
from ..solver.simplex.cut import Source, first_fractional
from ..sparse import Basis, Column, dual_form, equations
from .labels import Labels
from .record import Recorder

LARGEST_CUTS = 50  # nothing ensures that the rule `largest` ends, so after this many cuts the paper's takes over
Rule = Literal["first", "largest"]


def source_index(source: object, names: Sequence[str]) -> int:
    """The index of a source that is given by a variable's name, as "objective", as the paper's y_i, or as i."""
    if isinstance(source, Integral) and 0 <= int(source) <= len(names):
        return int(source)
    if not isinstance(source, str):
        raise InputError(f"the source must be a name, or an integer from 0 to {len(names)}")
    if source not in (known := _indices(names)):
        raise InputError(f"the source {quote(source)} is neither a variable of the model nor 'objective'")
    return known[source]


def _indices(names: Sequence[str]) -> dict[str, int]:
    known = {form.format(i): i for i in range(len(names) + 1) for form in ("{}", "y_{}", "y{}")}
    return known | {"objective": 0, "z": 0, "w": 0} | {name: i for i, name in enumerate(names, 1)}


def named_sources(sources: Sequence[object], problem: Problem) -> list[int | str]:
    """The sources, each as a variable's index or as the name of a row's, a bound's or an earlier cut's slack."""
    if not sources:
        return []
    form, known = dual_form(problem), _indices(problem.names)
    no_slack = equations(form.columns)
    slacks = [name for column, name in Labels(problem, Reduction(form)).slacks.items() if column not in no_slack]
    named: list[int | str] = []
    for source in sources:
        if not isinstance(source, str) or source in known:
            named.append(source_index(source, problem.names))
        elif source in slacks or source.rstrip("'") in (f"s_cut{k}" for k in range(1, len(named) + 1)):
            named.append(source)
        else:
            raise InputError(
                f"sources: {quote(source)} is neither a variable of the model, nor 'objective', nor a slack such as "
                f"{listing([*slacks[:1], 's_cut1'])}. An equation has none, and a cut's is a source only after that cut"
            )
    return named


def largest_fraction(basis: Basis, columns: Sequence[Column]) -> Source:
    """The variable or slack with the largest fractional part, and the first of equals. The objective is left out."""
    values = _values(basis, columns)
    return max((source for source in values if source != 0), key=lambda source: values[source] % 1)


def _values(basis: Basis, columns: Sequence[Column]) -> dict[Source, Fraction]:
    ybar = basis.ybar
    return dict[Source, Fraction](enumerate(ybar.entries())) | {c: ybar.reduced_cost(c) for c in columns}


def next_source(
    named: Sequence[int | str], rule: Rule, recorder: Recorder, basis: Basis, columns: Sequence[Column]
) -> Source:
    """The source of the next cut. An open model's run that looks for a point or breaks a tie keeps the paper's rule."""
    episode = recorder.episodes[-1]
    made = len(episode.cuts)
    if episode.only_feasibility or episode.has_ties:
        return first_fractional(basis, columns)
    if made >= len(named):
        by_fraction = rule == "largest" and made < LARGEST_CUTS
        return (largest_fraction if by_fraction else first_fractional)(basis, columns)
    if episode.reduction.change is not None:
        raise InputError("sources: this model is solved in new variables, so they cannot be named; give it bounds")
    names = dict[Source, str](enumerate(["objective", *episode.problem.names])) | episode.labels().slacks
    fractional = {names[source]: source for source, value in _values(basis, columns).items() if value % 1}
    wanted = named[made]
    if isinstance(wanted, int) and wanted in basis.ybar.fractional():
        return wanted
    if isinstance(wanted, str) and wanted in fractional:
        return fractional[wanted]
    name = names[wanted] if isinstance(wanted, int) else wanted
    raise InputError(
        f"sources: at cut {made + 1}, {quote(name)} is an integer and gives no cut. "
        f"The fractional ones are {listing(list(fractional))}"
    )
