"""Kinds of small models that trouble solvers. Each is built from a source of integers, seeded or Hypothesis's."""

from collections.abc import Callable, Collection, Sequence

from ..errors import InputError, quote
from ..model import Bounds, Comparison, Number, Problem, Row, RowEntries, bound_rows
from .structured import Draw, structured

RowLike = tuple[list[int], Comparison, int]


def _vector(draw: Draw, m: int, size: int = 9) -> list[int]:
    return [draw(-size, size) for _ in range(m)]


def dot(a: Sequence[int], y: Sequence[int]) -> int:
    return sum(x * z for x, z in zip(a, y, strict=True))


def _sense(draw: Draw) -> Comparison:
    senses: list[Comparison] = ["<=", "<=", ">=", "<=", ">=", "="]
    return senses[draw(0, 5)]


def _model(draw: Draw, rows: list[RowLike], bounds: Sequence[tuple[int | None, int | None]]) -> Problem:
    return Problem(("max", "min")[draw(0, 1)], _vector(draw, len(bounds)), rows, bounds=bounds)


def small(draw: Draw) -> Problem:
    """Up to 4 variables in a small box, with one-digit coefficients and right sides of either sign."""
    m = draw(1, 4)
    rows: list[RowLike] = []
    centre = _vector(draw, m, 2)
    for _ in range(draw(0, 4)):
        a, sense, room = _vector(draw, m), _sense(draw), draw(-3, 12)
        rows.append((a, sense, dot(a, centre) + {"<=": room, ">=": -room, "=": room // 12}[sense]))
    return _model(draw, rows, [(y - draw(0, 3), y + draw(0, 3)) for y in centre])


def degenerate(draw: Draw) -> Problem:
    """Many rows through one vertex, some of them repeated, and an objective parallel to a row."""
    m, d = draw(2, 4), draw(1, 3)
    vertex = _vector(draw, m, 4)  # over d
    normals = [_vector(draw, m, 3) for _ in range(m + draw(1, 3))]
    rows: list[RowLike] = [([d * x for x in a], "<=", dot(a, vertex)) for a in normals]
    return Problem("max", normals[0], rows + rows[: draw(0, 2)], bounds=(-4, 4))


def infeasible(draw: Draw) -> Problem:
    """No integer point, because two rows hold an integer form strictly between two integers."""
    base = small(draw)
    a, k, d = _vector(draw, len(base.names), 3), draw(-3, 3), draw(2, 9)
    strip: list[RowLike] = [([d * x for x in a], ">=", d * k + 1), ([d * x for x in a], "<=", d * k + d - 1)]
    return Problem(base.sense, base.objective, [*base.rows, *strip], bounds=base.bounds)


def open_region(draw: Draw) -> Problem:
    """Up to 4 variables, each free or bounded on one side. Any status can come out."""
    m = draw(1, 4)
    rows: list[RowLike] = [(_vector(draw, m, 6), _sense(draw), draw(-12, 12)) for _ in range(draw(0, 5))]
    kinds: list[tuple[int | None, int | None]] = [(None, None), (0, None), (None, 0)]
    return _model(draw, rows, [kinds[draw(0, 2)] for _ in range(m)])


def near_miss(draw: Draw) -> Problem:
    """Three variables, coefficients up to 10^7, and rows that pass within 1 of a lattice point."""
    point = [draw(0, 5) for _ in range(3)]
    normals = [[draw(-9, 9) * 10**6 + draw(-(10**6), 10**6) for _ in range(3)] for _ in range(draw(1, 4))]
    rows: list[RowLike] = [(a, "<=", dot(a, point) + draw(-1, 1)) for a in normals]
    return _model(draw, rows, [(0, 5)] * 3)


def mixed(draw: Draw) -> Problem:
    """Up to 4 variables, of which at least one is continuous. Some have no box, and some a big-M link."""
    base = (small, small, open_region)[draw(0, 2)](draw)
    m = len(base.names)
    continuous = sorted({draw(0, m - 1) for _ in range(draw(1, 3))})
    integers = [j for j in range(m) if j not in continuous]
    rows: list[Row | RowEntries] = list(base.rows)
    bounds: list[Sequence[Number | None]] = list(base.bounds)
    if integers and draw(0, 2):  # an amount may be positive only if a switch is on, and some of it may be needed
        amount, switch = continuous[0], integers[0]
        bounds[amount], bounds[switch] = (0, None), (0, 1)
        rows.append(({amount: 1, switch: -(10 ** draw(1, 9))}, "<=", 0))
        rows.append(({amount: 4}, ">=", draw(0, 3)))
    return Problem(base.sense, base.objective, rows, bounds=bounds, continuous=continuous)


def long(draw: Draw) -> Problem:
    """A small model moved past 2^53, where doubles skip integers. Some get a row whose coefficients are as long."""
    base = small(draw)
    shift = [draw(2**53, 2**60) * (1, -1)[draw(0, 1)] for _ in base.names]
    a, centre = [x * 10**17 + draw(-9, 9) for x in _vector(draw, len(shift))], _vector(draw, len(shift), 2)
    rows = [*base.rows, *Problem("max", a, [(a, "<=", dot(a, centre) + draw(-1, 1), "long")]).rows[: draw(0, 1)]]

    def moved(row: Row) -> Bounds:
        lower, upper = (None if end is None else end + row.at(shift) for end in (row.lower, row.upper))
        return lower, upper

    rows = [Row(row.name, row.terms, *moved(row)) for row in rows]
    return Problem(base.sense, base.objective, rows, bounds=list(map(moved, bound_rows(base))))


PURE_KINDS = {
    "small": small,
    "degenerate": degenerate,
    "infeasible": infeasible,
    "open": open_region,
    "near-miss": near_miss,
}
KINDS = PURE_KINDS | {"long": long, "mixed": mixed, "structured": structured}


def maker(kind: object, known: Collection[str] = tuple(KINDS)) -> Callable[[Draw], Problem]:
    if kind not in known:
        raise InputError(f"expected one of {', '.join(known)}, found {quote(str(kind))}")
    return KINDS[str(kind)]
