"""A model, with exact data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from numbers import Integral
from typing import ClassVar, Literal, TypeAlias

from ..errors import InputError, PastLimit, quote
from . import limits
from .floats import FloatReader, Reading
from .numerals import show
from .values import Number, Read, exact, is_exact, items, side, vector

Terms: TypeAlias = tuple[tuple[int, Fraction], ...]
Bounds: TypeAlias = tuple[Fraction | None, Fraction | None]
Coefficients: TypeAlias = Iterable[Number] | Mapping[str, Number] | Mapping[int, Number]
Pair: TypeAlias = Sequence[Number | None]
Comparison: TypeAlias = Literal["<=", ">=", "=", "=="]
RowEntries: TypeAlias = (
    tuple[Coefficients, Comparison, Number]
    | tuple[Coefficients, Comparison, Number, str]
    | tuple[Coefficients, Literal["range"], Pair]
    | tuple[Coefficients, Literal["range"], Pair, str]
    | list[object]
)


class Sense(StrEnum):
    __module__ = "gomory_ref"

    MAX = "max"
    MIN = "min"


@dataclass(frozen=True, slots=True)
class Row:
    """lower <= the sum of coefficient * y[index] over the terms <= upper. None stands for no limit."""

    __module__ = "gomory_ref"

    name: str
    terms: Terms
    lower: Fraction | None
    upper: Fraction | None

    def at(self, point: Sequence[int | Fraction]) -> Fraction:
        return sum((a * point[j] for j, a in self.terms), Fraction(0))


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

    __module__ = "gomory_ref"

    sense: Sense
    objective: tuple[Fraction, ...]
    rows: tuple[Row, ...]
    bounds: tuple[Bounds, ...]
    names: tuple[str, ...]
    constant: Fraction
    continuous: tuple[int, ...] = ()  # positions, in order. A pickle without this field gets the default
    as_written: ClassVar["Problem | None"] = None  # the file's model, if `read` took out or pinned a helper variable
    has_long_floats: ClassVar[bool] = False  # whether it was made from floats that may hold rounding errors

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
        floats = FloatReader(Reading.WITH_DOUBTS)
        if not isinstance(objective, Mapping):
            objective = vector(objective, "objective", read=floats.coefficient)
        index = _index(names, objective)
        weights = dict(_terms(objective, index, "objective", floats.coefficient))
        fields = {
            "sense": Sense(sense),
            "objective": tuple(weights.get(j, _ZERO) for j in range(len(index))),
            "rows": tuple(_row(row, k, index, floats) for k, row in enumerate(items(rows, "rows"))),
            "bounds": _bounds(bounds, index, floats.constant),
            "names": tuple(index),
            "constant": floats.constant(constant, "constant"),
            "continuous": _continuous(continuous, index),
        }
        self.__dict__.update(fields)
        floats.report(self, _REMEDY, stacklevel=2)

    @classmethod
    def dual_form(cls, A: Iterable[Iterable[Number]], b: Iterable[Number], c: Iterable[Number]) -> "Problem":
        """The paper's shape: max y'b, y'A <= c', with A of m rows and n columns, and y free."""
        floats = FloatReader(Reading.WITH_DOUBTS)
        gains, costs = vector(b, "b", read=floats.coefficient), vector(c, "c", read=floats.constant)
        matrix = [vector(row, f"A[{i}]", len(costs), floats.coefficient) for i, row in enumerate(items(A, "A"))]
        if len(matrix) != len(gains):
            raise InputError(f"A: expected {len(gains)} rows, one for each entry of b, found {len(matrix)}")
        rows: list[RowEntries] = [([row[j] for row in matrix], "<=", cost) for j, cost in enumerate(costs)]
        problem = cls("max", gains, rows, bounds=(None, None))
        floats.report(problem, _REMEDY, stacklevel=2)
        return problem

    def value(self, point: Coefficients) -> Fraction:
        """The objective at a point, constant included."""
        pairs = zip(self.objective, as_point(self, point, "point"), strict=True)
        return sum((b * y for b, y in pairs if y and b), self.constant)

    def __repr__(self) -> str:
        kinds = f" ({len(self.continuous)} continuous)" if self.continuous else ""
        return f"<Problem: {self.sense}, {len(self.names)} variables{kinds}, {len(self.rows)} rows>"

    def _repr_html_(self) -> str:
        from ..teach.notebook import problem_html  # only a notebook calls this, so no answer depends on it

        return problem_html(self)


def require_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, found {type(problem).__name__}; read(path) makes one from a file")


def integer_variables(problem: Problem) -> tuple[int, ...]:
    continuous = set(problem.continuous)
    return tuple(j for j in range(len(problem.names)) if j not in continuous)


def as_point(problem: Problem, point: object, where: str) -> tuple[Fraction, ...]:
    """A point given by position, or by name with 0 for what is left out."""
    terms = dict(_terms(point, {name: j for j, name in enumerate(problem.names)}, where))
    return tuple(terms.get(j, _ZERO) for j in range(len(problem.names)))


def bound_rows(problem: Problem) -> list[Row]:
    """The bounds, as one row for each variable."""
    return [Row(name, ((j, _ONE),), *problem.bounds[j]) for j, name in enumerate(problem.names)]


def violations(problem: Problem, point: Sequence[int | Fraction]) -> Iterator[tuple[Row, Fraction]]:
    """Each row or bound that a point breaks, with the amount: positive if above it, negative if below."""
    for row in (*problem.rows, *bound_rows(problem)):
        left = row.at(point)
        if row.upper is not None and left > row.upper:
            yield row, left - row.upper
        elif row.lower is not None and left < row.lower:
            yield row, left - row.lower


_ZERO, _ONE = Fraction(0), Fraction(1)
_REMEDY = "give it as a Fraction or a string"


def _index(names: object, objective: object) -> dict[str, int]:
    if names is not None:
        given = items(names, "names")
    elif isinstance(objective, Mapping):
        given = list(objective)
    else:
        given = [f"y{j + 1}" for j in range(len(items(objective, "objective")))]
    if len(given) > limits.VARIABLES:
        raise PastLimit(f"the model is past the limit of {limits.VARIABLES:,} variables")
    given = [str(name) if getattr(name, "is_Symbol", False) else name for name in given]
    if not all(isinstance(name, str) and name for name in given):
        raise InputError("each variable's name must be a string that is not empty")
    index = {str(name): j for j, name in enumerate(given)}
    if len(index) < len(given):
        raise InputError(f"names: {quote(str(Counter(given).most_common(1)[0][0]))} is given twice")
    return index


def _position(key: object, index: dict[str, int], where: str) -> int:
    j = int(key) if isinstance(key, int | Integral) else index.get(str(key), -1)
    if not 0 <= j < len(index):
        raise InputError(f"{where}: there is no variable {show(j) if isinstance(key, int) else quote(str(key))}")
    return j


def _continuous(given: object, index: dict[str, int]) -> tuple[int, ...]:
    """A mask such as [0, 1, 1] would name the wrong variables, so truth values and repeats are refused."""
    keys = list(given) if isinstance(given, Set) else items(given, "continuous")
    if any(type(key).__name__ in ("bool", "bool_") for key in keys):
        raise InputError("continuous: expected names or positions, not True and False")
    positions = Counter(_position(key, index, "continuous") for key in keys)
    for j, count in positions.items():
        if count > 1:
            raise InputError(f"continuous: variable {j} is given twice; list the names or positions, not a mask")
    return tuple(sorted(positions))


def _terms(coefficients: object, index: dict[str, int], where: str, read: Read = exact) -> Terms:
    if not isinstance(coefficients, Mapping):
        return tuple((j, a) for j, a in enumerate(vector(coefficients, where, len(index), read)) if a)
    terms: dict[int, Fraction] = {}
    for key, value in coefficients.items():
        j = _position(key, index, where)
        if j in terms:
            raise InputError(f"{where}: variable {j} is given twice")
        terms[j] = read(value, f"{where}[{j}]")
    return tuple(sorted((j, a) for j, a in terms.items() if a))


def _pair(pair: object, where: str, read: Read) -> Bounds:
    ends = items(pair, where)
    if len(ends) != 2:
        raise InputError(f"{where}: expected a (lower, upper) pair, found {len(ends)} entries")
    return side(ends[0], "-", where, read), side(ends[1], "+", where, read)


def _is_normal(row: Row, size: int) -> bool:
    """Whether a row is as a problem keeps it: in fractions, and with its terms in order and not zero."""
    last = -1
    for j, a in row.terms:
        if type(j) is not int or j <= last or not is_exact(a) or not a:
            return False
        last = j
    ends_are_exact = all(end is None or is_exact(end) for end in (row.lower, row.upper))
    return last < size and ends_are_exact and type(row.name) is str and type(row.terms) is tuple


def _row(row: object, k: int, index: dict[str, int], floats: FloatReader) -> Row:
    where = f"rows[{k}]"
    if isinstance(row, Row):
        if _is_normal(row, len(index)):
            return row
        if len(by_position := dict(row.terms)) < len(row.terms):
            raise InputError(f"{where}: a variable is given twice")
        row = (by_position, "range", (row.lower, row.upper), row.name)
    parts = items(row, where)
    if len(parts) not in (3, 4) or not isinstance(parts[1], str):
        raise InputError(f"{where}: expected (coefficients, sense, right side) and perhaps a name")
    coefficients, sense, right, name = [*parts, f"c{k + 1}"][:4]
    sides = {"<=": (None, right), ">=": (right, None), "=": (right, right), "==": (right, right), "range": right}
    if sense not in sides:
        raise InputError(f"{where}: the sense must be '<=', '>=', '=' or 'range', not {quote(str(sense))}")
    if right is None:
        raise InputError(f"{where}: the right side is missing")
    terms = _terms(coefficients, index, where, floats.coefficient)
    return Row(str(name), terms, *_pair(sides[str(sense)], where, floats.constant))


def _bounds(bounds: object, index: dict[str, int], read: Read) -> tuple[Bounds, ...]:
    if isinstance(bounds, Mapping):
        named = {_position(key, index, "bounds"): pair for key, pair in bounds.items()}
        bounds = [named.get(j, (0, None)) for j in range(len(index))]
    pairs, count = items(bounds, "bounds"), len(index)
    if len(pairs) == 2 and all(isinstance(end, str) or not isinstance(end, Iterable) for end in pairs):
        return (_pair(pairs, "bounds", read),) * count
    if len(pairs) != count:
        raise InputError(f"bounds: expected one (lower, upper) pair or {count} of them, found {len(pairs)}")
    return tuple(_pair(pair, f"bounds[{j}]", read) for j, pair in enumerate(pairs))
