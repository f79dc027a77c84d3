"""Write a model in MPS format, with no number rounded."""

from itertools import groupby

from ..hints import Bounds
from ..problem import Problem, Sense
from .portable import Portable, decimal, portable, sense_and_side

_KINDS = {"<=": "L", ">=": "G", "=": "E"}
_MARK, _SIDES, _RANGES, _BOUNDS = "MARK-1", "RHS-1", "RNG-1", "BND-1"  # no row or column has such a name


def _card(kind: str, first: str, second: str = "", last: str = "") -> str:
    """A line of free MPS. It is one of fixed MPS too, if its names and its number are short enough."""
    return f" {kind:2} {first:8}  {second:8}  {last}".rstrip()


def _columns(model: Portable) -> list[str]:
    entries = [[("obj", b)] for b in model.costs]
    for row in model.rows:
        for j, a in row.terms:
            entries[j].append((row.name, a))
    lines = []
    for are_integer, columns in groupby(range(len(entries)), set(model.integers).__contains__):
        cards = [_card("", model.names[j], row, decimal(a)) for j in columns for row, a in entries[j]]
        start, end = (_card("", _MARK, "'MARKER'", f"{mark:>23}") for mark in ("'INTORG'", "'INTEND'"))
        lines += [start, *cards, end] if are_integer else cards
    return lines


def _bounds(name: str, ends: Bounds) -> list[str]:
    """Both bounds are stated, since solvers differ on those that are left out."""
    low, high = ("" if end is None else decimal(end) for end in ends)
    if low == high:
        return [_card("FX" if low else "FR", _BOUNDS, name, low)]
    return [_card("LO" if low else "MI", _BOUNDS, name, low), _card("UP" if high else "PL", _BOUNDS, name, high)]


def to_mps(problem: Problem) -> str:
    """The text of a free MPS file with the same points and the same objective.

    Numbers and names are those of `to_lp`, but a range stays one row. A maximum needs the section OBJSENSE, which GLPK
    refuses and CBC 2.10 ignores: give those an LP file.
    """
    model = portable(problem, mps=True)
    lines = [*(f"* {remark}" for remark in model.remarks), "NAME          GOMORY   FREE"]
    lines += ["OBJSENSE", "    MAX"] if problem.sense is Sense.MAX else []
    kinds, sides, ranges = [_card("N", "obj")], [], []
    for row in model.rows:
        sense, side = sense_and_side(row)
        kinds.append(_card(_KINDS[sense], row.name))
        sides.append(_card("", _SIDES, row.name, decimal(side)))
        if row.lower is not None and row.lower != side:
            ranges.append(_card("", _RANGES, row.name, decimal(side - row.lower)))
    lines += ["ROWS", *kinds, "COLUMNS", *_columns(model), "RHS", *sides, *(["RANGES", *ranges] if ranges else [])]
    lines += ["BOUNDS", *(card for pair in zip(model.names, model.bounds, strict=True) for card in _bounds(*pair))]
    return "\n".join([*lines, "ENDATA", ""])
