"""What the plug-ins have in common: a model in floats goes in, and the exact problem and result come out."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import cast

from ..answers import Result
from ..gate import results as gate
from ..model import Bounds, Problem, Read, RowEntries, Sense, side
from ..model.floats import FloatReader, Reading, computed
from ..output import as_float, display
from ..solver.options import checked_options

REMEDY = "fractions=True would read it so"
Terms = Iterable[tuple[Hashable, object]]  # each variable's key, with its coefficient as it was given


class Builder:
    """A model that is being gathered. A whole float is that integer, and `fractions` says what the others mean."""

    def __init__(self, fractions: object) -> None:
        self.floats = FloatReader(Reading.COMPUTED.unless(fractions))
        self.names: dict[Hashable, str] = {}  # of the variables, by the keys that the caller chose
        self._bounds: dict[str, Bounds] = {}
        self._continuous: list[str] = []
        self._rows: list[RowEntries] = []

    def variable(self, key: Hashable, name: str, lower: object, upper: object, *, integer: bool) -> None:
        """Add a variable. A name that is taken gets the variable's position added."""
        name = name or "unnamed"
        while name in self._bounds:
            name = f"{name}#{len(self.names)}"
        self.names[key], self._bounds[name] = name, read_ends(lower, upper, name, self.floats.constant)
        if not integer:
            self._continuous.append(name)

    def row(self, name: str, terms: Terms, constant: object, ends: tuple[object, object]) -> None:
        """Add a row: the terms and the constant add up to something between the ends."""
        summed = self._summed(terms, name)
        read = partial(self.floats.constant, greatest=greatest(summed.values()))
        shift = read(computed(constant), name)
        lower, upper = (None if end is None else end - shift for end in read_ends(*ends, name, read))
        self._rows.append((summed, "range", (lower, upper), name))
        self.floats.end_row()

    def problem(self, sense: Sense, terms: Terms, constant: object) -> Problem:
        problem = Problem(
            sense,
            self._summed(terms, "objective"),
            self._rows,
            bounds=self._bounds,
            names=list(self._bounds),
            constant=self.floats.constant(computed(constant), "objective"),
            continuous=self._continuous,
        )
        self.floats.report(problem, REMEDY)
        return problem

    def _summed(self, terms: Terms, where: str) -> dict[str, Fraction]:
        total: dict[str, Fraction] = {}
        given = [(self.names[key], a) for key, a in terms]
        size = greatest(a for _, a in given)
        for name, a in given:
            total[name] = total.get(name, 0) + self.floats.coefficient(computed(a), where, size)
        return total


def greatest(coefficients: Iterable[object]) -> float:
    """The size of the greatest, by which a rounding error in their row is judged. It is 1 if there is none."""
    return max((abs(as_float(a)) for a in coefficients if isinstance(a, int | float | Fraction)), default=0) or 1


def read_ends(lower: object, upper: object, where: str, read: Read) -> Bounds:
    return side(computed(lower), "-", where, read), side(computed(upper), "+", where, read)


def answer(problem: Problem, time_limit: object, *, log: bool, node_limit: int | None = None) -> Result:
    """The result of `solve`, but with Ctrl-C raised: the users of these libraries expect it to end a loop."""
    options = checked_options(problem, "auto", cast(float | None, time_limit), progress=display if log else None)
    return gate.answer(problem, replace(options, node_limit=node_limit, doubt_floats=True, raise_interrupt=True))
