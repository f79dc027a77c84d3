"""What the plug-ins have in common: a model in floats goes in, and the exact problem and result come out."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from ..api import solve
from ..errors import ModelWarning
from ..model.formats.draft import listing
from ..model.problem import Bounds, Problem, Row
from ..model.values import computed, exact, side
from ..oracle.fractions_meant import with_fractions
from ..output import display
from ..result import Result


@dataclass
class Builder:
    """Gathers a model. A whole float means exactly that integer, and any other its shortest decimal."""

    names: dict[str, None] = field(default_factory=dict)
    bounds: list[Bounds] = field(default_factory=list)
    continuous: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def variable(self, name: str, lower: object, upper: object, *, integer: bool) -> int:
        """Its position. A name that is taken gets that position added."""
        j = len(self.names)
        while name in self.names:
            name = f"{name}#{j}"
        self.names[name] = None
        self.bounds.append(_ends(lower, upper, name))
        if not integer:
            self.continuous.append(j)
        return j

    def row(
        self, name: str, terms: Iterable[tuple[int, object]], constant: object, ends: tuple[object, object]
    ) -> None:
        """The terms and the constant add up to something between the ends."""
        shift = exact(computed(constant), name)
        lower, upper = (None if end is None else end - shift for end in _ends(*ends, name))
        self.rows.append(Row(name, tuple(_summed(terms, name).items()), lower, upper))

    def problem(self, sense: Literal["max", "min"], terms: Iterable[tuple[int, object]], constant: object) -> Problem:
        return Problem(
            sense,
            _summed(terms, "objective"),
            self.rows,
            bounds=self.bounds,
            names=list(self.names),
            constant=exact(computed(constant), "objective"),
            continuous=self.continuous,
        )


def _ends(lower: object, upper: object, where: str) -> Bounds:
    return side(computed(lower), "-", where), side(computed(upper), "+", where)


def _summed(terms: Iterable[tuple[int, object]], where: str) -> dict[int, Fraction]:
    total: dict[int, Fraction] = {}
    for j, a in terms:
        total[j] = total.get(j, 0) + exact(computed(a), where)
    return total


def answer(problem: Problem, time_limit: float | None, *, fractions: bool, log: bool) -> tuple[Problem, Result]:
    """The problem that was solved, which with `fractions` may be another, and its result."""
    meant, changes = with_fractions(problem)
    if fractions:
        problem = meant
    elif changes:
        doubt = (
            "a float is kept as its decimal, though it looks like a rounded fraction, which fractions=True would read"
        )
        warnings.warn(f"{doubt}: {listing(changes)}", ModelWarning, stacklevel=2)
    return problem, solve(problem, time_limit=time_limit, progress=display if log else None)
