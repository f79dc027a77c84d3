"""`milp`, called as `scipy.optimize.milp` is. SciPy's objects are read by their attributes, so it is never imported."""

from __future__ import annotations

import copy
import math
import warnings
from collections.abc import Iterable, Iterator, Mapping, MutableMapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import TYPE_CHECKING, cast

from ..answers import Status
from ..errors import InputError, listing
from ..model import Bounds, Problem, Row, items, vector
from ..model.floats import FloatReader, Reading, computed
from ..output import as_float
from .shared import REMEDY, answer, greatest, read_ends

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_OPTIONS = {"disp", "presolve", "time_limit", "node_limit", "mip_rel_gap", "fractions"}
_OUTCOMES = {
    Status.OPTIMAL: (0, "Optimal, with a checked certificate."),
    Status.LIMIT: (1, "Stopped at a limit."),
    Status.INFEASIBLE: (2, "Infeasible, with a checked certificate."),
    Status.UNBOUNDED: (3, "Unbounded, with a checked point and ray."),
}


@dataclass(eq=False)
class MilpResult(MutableMapping[str, object]):
    """SciPy's fields, and after them the exact ones. Without NumPy, `x` is a list.

    As in SciPy, each is read and assigned by attribute or by key, and others may be added.
    """

    __module__ = "gomory_ref"

    status: int
    success: bool
    message: str
    x: NDArray[np.float64] | None
    fun: float | None
    mip_node_count: int | None
    mip_dual_bound: float | None
    mip_gap: float | None
    exact_x: tuple[int | Fraction, ...] | None
    exact_fun: Fraction | None
    certificate: str = field(repr=False)
    problem: Problem

    def __getitem__(self, key: str) -> object:
        return vars(self)[key]

    def __setitem__(self, key: str, value: object) -> None:
        vars(self)[key] = value

    def __delitem__(self, key: str) -> None:
        del vars(self)[key]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def copy(self) -> MilpResult:
        return copy.copy(self)


def milp(
    c: object,
    *,
    integrality: object = None,
    bounds: object = None,
    constraints: object = None,
    options: Mapping[str, object] | None = None,
) -> MilpResult:
    """Minimize c @ x exactly. As in SciPy, x >= 0 by default, and it is continuous unless ``integrality=1``.

    Of the options, `time_limit`, `node_limit` and `disp` act. `presolve` and `mip_rel_gap` are accepted and change
    nothing. With `fractions`, a computed float is read as the short number that it stands for.

    >>> milp([0, -1], integrality=1, constraints=([[-1, 1], [3, 2], [2, 3]], -math.inf, [1, 12, 12])).exact_fun
    Fraction(-2, 1)
    """
    given = dict(options or {})
    floats = FloatReader(Reading.WITH_DOUBTS.unless(given.get("fractions")))
    if hasattr(c, "toarray") or not (objective := vector(_entries(c, "c"), "c", read=floats.coefficient)):
        raise InputError("c: expected a dense vector with at least one entry")
    n = len(objective)
    names = [f"x{j}" for j in range(n)]
    kinds = vector(_spread(0 if integrality is None else integrality, n, "integrality"), "integrality")
    if not set(kinds) <= set(map(Fraction, range(4))):
        raise InputError("integrality: expected integers from 0 to 3")
    if semi := [name for name, kind in zip(names, kinds, strict=True) if kind > 1]:
        raise InputError(f"semi-continuous and semi-integer variables are not supported: {listing(semi)}")
    continuous = [j for j, kind in enumerate(kinds) if kind == 0]
    ends = [0] if bounds is None else _parts(bounds, ("lb", "ub"), "bounds")
    rows, sides = _rows(constraints, n, floats), _sides(ends, [1] * n, "bounds", floats)
    problem = Problem("min", objective, rows, bounds=sides, names=names, continuous=continuous)
    floats.report(problem, f"the option {REMEDY}")

    if unknown := sorted(given.keys() - _OPTIONS):
        warnings.warn(f"these options are not known, and are ignored: {listing(unknown)}", RuntimeWarning, stacklevel=2)
    nodes = given.get("node_limit")
    if nodes is not None and (not isinstance(nodes, Integral) or nodes < 0):
        raise InputError("node_limit: must be an integer that is not negative")
    node_limit = None if nodes is None else int(nodes)
    result = answer(problem, given.get("time_limit"), log=bool(given.get("disp")), node_limit=node_limit)

    value, bound = result.objective, result.bound
    point = None if value is None else result.solution
    return MilpResult(
        _OUTCOMES[result.status][0],
        result.status is Status.OPTIMAL,
        _OUTCOMES[result.status][1],
        x=None if point is None else _array([as_float(y) for y in point]),
        fun=None if value is None else as_float(value),
        mip_node_count=result.nodes if value is not None or result.limit else None,
        mip_dual_bound=None if bound is None else as_float(bound),
        mip_gap=None if value is None else _gap(value, bound),
        exact_x=point,
        exact_fun=value,
        certificate=result.certificate,
        problem=problem,
    )


def _gap(value: Fraction, bound: Fraction | None) -> float:
    if bound is None or (value == 0 and bound != 0):
        return math.inf
    return as_float((value - bound) / (abs(value) or 1))


def _array(values: list[float]) -> NDArray[np.float64]:
    try:
        import numpy
    except ImportError:
        return cast("NDArray[np.float64]", values)
    return numpy.array(values, dtype=numpy.float64)


def _entries(value: object, where: str) -> list[object]:
    if hasattr(value, "to_numpy"):  # SciPy takes pandas objects by position
        value = value.to_numpy()
    if hasattr(value, "reshape") and getattr(value, "shape", None) == ():
        value = value.reshape(1)
    many = isinstance(value, Iterable) and not isinstance(value, str)
    return list(map(computed, items(value, where) if many else [value]))  # SciPy's classes turn integers into floats


def _spread(value: object, n: int, where: str) -> list[object]:
    entries = _entries(value, where)
    if len(entries) not in (1, n):
        raise InputError(f"{where}: expected 1 or {n} entries, found {len(entries)}")
    return entries * n if len(entries) == 1 else entries


def _parts(value: object, attributes: Sequence[str], where: str) -> list[object]:
    """The arguments that made a Bounds or LinearConstraint, or the tuple given in its place."""
    if all(hasattr(value, name) for name in attributes):
        return [getattr(value, name) for name in attributes]
    parts = items(value, where)
    if not 0 < len(parts) <= len(attributes) + 1:  # the last may be keep_feasible, which SciPy's milp ignores too
        raise InputError(f"{where}: expected ({', '.join(attributes)})")
    return parts[: len(attributes)]


def _sides(ends: Sequence[object], sizes: Sequence[float], where: str, floats: FloatReader) -> list[Bounds]:
    """The lower and upper sides of the rows or variables whose greatest coefficients have these sizes."""
    lower, upper = (_spread(end, len(sizes), where) for end in [*ends, None, None][:2])
    readers = (partial(floats.constant, greatest=size) for size in sizes)
    return [read_ends(low, high, where, read) for low, high, read in zip(lower, upper, readers, strict=True)]


def _block(constraint: object, n: int, floats: FloatReader) -> Iterator[tuple[dict[int, Fraction], Bounds]]:
    A, *ends = _parts(constraint, ("A", "lb", "ub"), "constraints")
    if hasattr(A, "tocoo"):
        sparse = A.tocoo()
        if sparse.shape[-1] != n:
            raise InputError(f"constraints: A has {sparse.shape[-1]} columns, and c has {n} entries")
        terms: list[dict[int, Fraction]] = [{} for _ in range(sparse.shape[0] if len(sparse.shape) == 2 else 1)]
        for i, j, a in zip(sparse.row, sparse.col, sparse.data, strict=True):
            terms[i][int(j)] = terms[i].get(int(j), 0) + floats.coefficient(computed(a), f"constraints: A[{i}, {j}]")
    else:
        rows = _entries(A, "constraints: A")
        rows = [rows] if rows and not isinstance(rows[0], Iterable) else rows
        terms = [
            dict(enumerate(vector(_entries(row, "constraints: A"), f"constraints: A[{i}]", n, floats.coefficient)))
            for i, row in enumerate(rows)
        ]
    return zip(terms, _sides(ends, [greatest(row.values()) for row in terms], "constraints", floats), strict=True)


def _rows(constraints: object, n: int, floats: FloatReader) -> list[Row]:
    """One constraint or a sequence of them. As in SciPy, a sequence of three is first tried as (A, lb, ub)."""
    single = hasattr(constraints, "lb")
    blocks = [] if constraints is None else [constraints] if single else items(constraints, "constraints")

    def of_each(blocks: list[object]) -> list[Row]:
        rows = (row for block in blocks for row in _block(block, n, floats))
        return [Row(f"c{k}", tuple(terms.items()), *ends) for k, (terms, ends) in enumerate(rows)]

    if len(blocks) != 3 or all(hasattr(block, "lb") for block in blocks):
        return of_each(blocks)
    try:
        return of_each([blocks])
    except InputError:
        with suppress(InputError):
            return of_each(blocks)
        raise
