"""`Problem`, a model with exact data, and the meaning of the arguments that make one."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import Literal

from ..errors import InputError, quote
from .floats import doubt_floats
from .hints import Bounds, Coefficients, Number, Pair, Read, RowEntries, Terms
from .printing import show
from .refusals import doubt_two_lists, refuse_mask, require_names
from .values import exact, items, side, vector

ZERO, ONE = Fraction(0), Fraction(1)


class Sense(StrEnum):
    MAX = "max"
    MIN = "min"


@dataclass(frozen=True, slots=True)
class Row:
    """lower <= the sum of coefficient * y[index] over the terms <= upper. None stands for no limit."""

    name: str
    terms: Terms
    lower: Fraction | None
    upper: Fraction | None

    def at(self, point: Sequence[int | Fraction]) -> Fraction:
        return sum((a * point[j] for j, a in self.terms), ZERO)


@dataclass(frozen=True, init=False, repr=False)
class Problem:
    """Maximize or minimize ``objective . y + constant`` over the points y within the rows and bounds.

    A row is ``(coefficients, sense, right side)``, with a name as an optional fourth entry. Its sense is
    ``"<="``, ``">="``, ``"="``, or ``"range"`` with a pair on the right. Coefficients are a sequence, or a mapping from
    names or indices. ``bounds`` is one ``(lower, upper)`` pair for all variables, a pair for each, or a mapping from
    names to pairs. Every variable is an integer but those that ``continuous`` lists, by name or position.

    >>> Problem("max", [3, 2], [([1, 1], "<=", 4), ({"x": 1, "y": -1}, "range", (-1, 1))], names=["x", "y"])
    <Problem: max, 2 variables, 2 rows>
    """

    sense: Sense
    objective: tuple[Fraction, ...]
    rows: tuple[Row, ...]
    bounds: tuple[Bounds, ...]
    names: tuple[str, ...]
    constant: Fraction
    continuous: tuple[int, ...] = ()  # positions, in order. A pickle without this field gets the default

    def __init__(
        self,
        sense: Sense | Literal["max", "min"],
        objective: Coefficients,
        rows: Iterable[Row | RowEntries] = (),
        *,
        bounds: Pair | Iterable[Pair] | Mapping[str, Pair] = (0, None),
        names: Iterable[str] | None = None,
        constant: Number = 0,
        continuous: Iterable[str | int] = (),
    ) -> None:
        if not isinstance(sense, str) or sense not in ("max", "min"):
            raise InputError("sense: expected 'max' or 'min' as the first argument")
        read = partial(exact, floats=(floats := list[float]()))
        if isinstance(objective, Mapping):
            index = _index(list(objective) if names is None else names)
        else:
            objective = vector(objective, "objective", read=read)
            index = _index([f"y{j + 1}" for j in range(len(objective))] if names is None else names)
        vars(self).update(
            sense=Sense(sense),
            objective=by_position(objective, index, "objective", read),
            rows=tuple(_row(row, k, index, read) for k, row in enumerate(items(rows, "rows"))),
            bounds=_bounds(bounds, index, read),
            names=tuple(index),
            constant=read(constant, "constant"),
            continuous=_continuous(continuous, index),
        )
        doubt_floats(self, self.objective, (row.terms for row in self.rows), floats)

    @classmethod
    def dual_form(cls, A: Iterable[Iterable[Number]], b: Iterable[Number], c: Iterable[Number]) -> "Problem":
        """The paper's shape: max y'b, y'A <= c', with A of m rows and n columns, and y free."""
        read = partial(exact, floats=(floats := list[float]()))
        gains, costs = vector(b, "b", read=read), vector(c, "c", read=read)
        matrix = [vector(row, f"A[{i}]", len(costs), read) for i, row in enumerate(items(A, "A"))]
        if len(matrix) != len(gains):
            raise InputError(f"A: expected {len(gains)} rows, one for each entry of b, found {len(matrix)}")
        rows: list[RowEntries] = [([row[j] for row in matrix], "<=", cost) for j, cost in enumerate(costs)]
        problem = cls("max", gains, rows, bounds=(None, None))
        doubt_floats(problem, gains, (row.terms for row in problem.rows), floats)
        return problem

    def value(self, point: Coefficients) -> Fraction:
        """The objective at a point, constant included."""
        pairs = zip(self.objective, by_position(point, _index(self.names), "point"), strict=True)
        return sum((b * y for b, y in pairs if y and b), self.constant)


def by_position(given: object, index: dict[str, int], where: str, read: Read = exact) -> tuple[Fraction, ...]:
    """A number for each variable, from a sequence, or from a mapping with 0 for what is left out."""
    terms = dict(_terms(given, index, where, read))
    return tuple(terms.get(j, ZERO) for j in range(len(index)))


def _index(names: object) -> dict[str, int]:
    given = tuple(str(name) if getattr(name, "is_Symbol", False) else name for name in items(names, "names"))
    require_names(given)
    return {str(name): j for j, name in enumerate(dict.fromkeys(given))}


def _position(key: object, index: dict[str, int], where: str) -> int:
    j = int(key) if isinstance(key, (int, Integral)) else index.get(str(key), -1)
    if not 0 <= j < len(index):
        raise InputError(f"{where}: there is no variable {show(j) if isinstance(key, int) else quote(str(key))}")
    return j


def _continuous(given: object, index: dict[str, int]) -> tuple[int, ...]:
    keys = tuple(given if isinstance(given, Set) else items(given, "continuous"))
    refuse_mask(keys)
    return tuple(sorted({_position(key, index, "continuous") for key in keys}))


def _terms(given: object, index: dict[str, int], where: str, read: Read) -> Terms:
    """The coefficients that are not 0, in order, from a sequence, a mapping or a `Row`."""
    if not isinstance(given, Mapping | Row):
        return tuple((j, a) for j, a in enumerate(vector(given, where, len(index), read)) if a)
    terms: dict[int, Fraction] = {}
    for key, value in given.terms if isinstance(given, Row) else given.items():
        if (j := _position(key, index, where)) in terms:
            raise InputError(f"{where}: variable {j} is given twice")
        terms[j] = read(value, f"{where}[{j}]")
    return tuple(sorted((j, a) for j, a in terms.items() if a))


def _pair(pair: object, where: str, read: Read) -> Bounds:
    ends = items(pair, where)
    if len(ends) != 2:
        raise InputError(f"{where}: expected a (lower, upper) pair, found {len(ends)} entries")
    return side(ends[0], "-", where, read), side(ends[1], "+", where, read)


def _row(row: object, k: int, index: dict[str, int], read: Read) -> Row:
    where = f"rows[{k}]"
    parts = [row, "range", (row.lower, row.upper), row.name] if isinstance(row, Row) else items(row, where)
    if len(parts) not in (3, 4) or not isinstance(parts[1], str):
        raise InputError(f"{where}: expected (coefficients, sense, right side) and perhaps a name")
    coefficients, sense, right, name = [*parts, f"c{k + 1}"][:4]
    sides = {"<=": (None, right), ">=": (right, None), "=": (right, right), "==": (right, right), "range": right}
    if sense not in sides:
        raise InputError(f"{where}: the sense must be '<=', '>=', '=' or 'range', not {quote(str(sense))}")
    if right is None:
        raise InputError(f"{where}: the right side is missing")
    return Row(str(name), _terms(coefficients, index, where, read), *_pair(sides[str(sense)], where, read))


def _bounds(bounds: object, index: dict[str, int], read: Read) -> tuple[Bounds, ...]:
    if isinstance(bounds, Mapping):
        named = {_position(key, index, "bounds"): pair for key, pair in bounds.items()}
        bounds = [named.get(j, (0, None)) for j in range(len(index))]
    pairs, count = items(bounds, "bounds"), len(index)
    if len(pairs) == 2 and all(isinstance(end, str) or not isinstance(end, Iterable) for end in pairs):
        return (_pair(pairs, "bounds", read),) * count
    if len(pairs) != count:
        raise InputError(f"bounds: expected one (lower, upper) pair or {count} of them, found {len(pairs)}")
    doubt_two_lists(bounds, each := tuple(_pair(pair, f"bounds[{j}]", read) for j, pair in enumerate(pairs)))
    return each
