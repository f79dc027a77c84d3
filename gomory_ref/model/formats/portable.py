"""A model in the form that the files of every solver can hold: plain names, and only decimals."""

import json
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, islice
from math import gcd, lcm

from ..hints import Bounds, Terms
from ..printing import show
from ..problem import ONE, ZERO, Problem, Row
from ..queries import bound_rows, integer_variables, require_problem
from .draft import INFINITE_BOUND, OBJECTIVE_REST

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.,()!#$%&?@{}~']{0,99}")  # CBC's limits are the narrowest
_RESERVED = re.compile(
    r"(max|min)(imi[sz]e|imum)?|s\.?t\.?|subject(to)?|such|lazy|user|bounds?|gen(erals?|cons)?|int(egers?)?|bin(ary|aries)?"
    rf"|semis?|sos[12]?|pwl(obj)?|free|end|obj|{OBJECTIVE_REST}.*"
    r"|(inf|nan).*",  # HiGHS takes the start of such a name for a number
    re.IGNORECASE,
)
_MPS_TITLES = ("NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION")  # HiGHS takes such a column for a section


@dataclass(frozen=True, slots=True)
class Portable:
    """A model with the same points and objective as another. Its `remarks` tell which variables were renamed."""

    names: list[str]
    costs: list[Fraction]
    rows: list[Row]
    bounds: list[Bounds]
    integers: tuple[int, ...]
    remarks: list[str]


def _spoiler(values: Iterable[Fraction]) -> int:
    """The least factor that makes all of these finite decimals."""
    scale = lcm(*(value.denominator for value in values))
    return scale // gcd(scale, 10 ** scale.bit_length())


def decimal(value: Fraction) -> str:
    places = value.denominator.bit_length() - 1
    digits = show(abs(value * 10**places)).zfill(places + 1)
    whole, part = digits[: len(digits) - places], digits[len(digits) - places :].rstrip("0")
    return "-" * (value < 0) + whole + "." * bool(part) + part


def _safe(names: Sequence[str], barred: Collection[str] = ()) -> list[str]:
    """Keep the names that every solver reads, and mend the others so that all stay different."""
    taken, safe = set(names), []
    used = set(barred)
    for k, name in enumerate(names):
        if not _NAME.fullmatch(name) or _RESERVED.fullmatch(name) or name in used:
            name = f"_{re.sub(r'[^A-Za-z0-9]', '_', name[:80])}_{k}"
            while name in taken:
                name += "_"
        taken.add(name)
        used.add(name)
        safe.append(name)
    return safe


def _rests(problem: Problem) -> list[tuple[Terms, Fraction]]:
    """What the objective's line has no place for. A part for each denominator keeps the numbers short."""
    groups: dict[int, list[tuple[int, Fraction]]] = {}
    for j, b in enumerate(problem.objective):
        if (spoiler := _spoiler([b])) > 1:
            groups.setdefault(spoiler, []).append((j, b))
    rests: list[tuple[Terms, Fraction]] = [(tuple(terms), Fraction(0)) for terms in groups.values()]
    return [((), problem.constant), *rests] if problem.constant or not problem.names else rests


def column_names(problem: Problem, *, mps: bool = False) -> list[str]:
    """The variables of the file that `to_lp` or `to_mps` writes: the model's own, and then a helper for each rest."""
    slacks = {f"Rg{row.name}" for row in problem.rows} & {problem.names[j] for j in problem.continuous}
    titles = {name for name in problem.names if mps and name.upper() in _MPS_TITLES}
    taken = set(problem.names)
    helpers = (name for k in count(1) if (name := OBJECTIVE_REST + str(k) * (k > 1)) not in taken)
    return [*_safe(problem.names, slacks | titles), *islice(helpers, len(_rests(problem)))]


def _bounds_that_fit(problem: Problem) -> list[Bounds]:
    """The bounds that every solver takes under Bounds. The others are None here."""

    def fitting(end: Fraction | None, integer: bool) -> Fraction | None:
        fits = end is not None and abs(end) < INFINITE_BOUND and (end.denominator if integer else _spoiler([end])) == 1
        return end if fits else None

    integers, pairs = set(integer_variables(problem)), []
    for j, ends in enumerate(problem.bounds):
        low, high = (fitting(end, j in integers) for end in ends)
        pairs.append((low, None if low is not None and high is not None and low > high else high))
    return pairs


def _with_decimals(name: str, row: Row) -> Row:
    scale = _spoiler([row.lower or ZERO, row.upper or ZERO, *(a for _, a in row.terms)])
    lower, upper = (end and end * scale for end in (row.lower, row.upper))
    return Row(name, row.terms if scale == 1 else tuple((j, a * scale) for j, a in row.terms), lower, upper)


def _rows(problem: Problem, bounds: list[Bounds], ranges: bool) -> list[Row]:
    """The model's rows, and then the bounds that do not fit. One with two sides is split, unless it may be a range."""
    misfits = [
        Row(f"{row.name}_bound", row.terms, row.lower if low is None else None, row.upper if high is None else None)
        for row, (low, high) in zip(bound_rows(problem), bounds, strict=True)
    ]
    rows = []
    for row in (*problem.rows, *misfits):
        if row.lower is None or row.upper is None:
            rows += [] if row.lower == row.upper else [row]
        elif row.lower == row.upper or (ranges and row.lower < row.upper):
            rows.append(row)
        else:
            rows += [replace(row, lower=None), replace(row, upper=None)]
    return list(map(_with_decimals, _safe([row.name for row in rows]), rows))


def sense_and_side(row: Row) -> tuple[str, Fraction]:
    """A row's relation to its upper side, if it has one, and else to its lower one."""
    if row.upper is None:
        return ">=", row.lower or ZERO
    return "=" if row.lower == row.upper else "<=", row.upper


def portable(problem: Problem, *, mps: bool) -> Portable:
    require_problem(problem)
    names, bounds, m = column_names(problem, mps=mps), _bounds_that_fit(problem), len(problem.names)
    costs = [b if _spoiler([b]) == 1 else ZERO for b in problem.objective]
    rows = _rows(problem, bounds, ranges=mps)
    for k, (terms, constant) in enumerate(_rests(problem), m):
        rows.append(_with_decimals(names[k], Row("", ((k, ONE), *((j, -b) for j, b in terms)), constant, constant)))
        costs.append(ONE)
        bounds.append((None, None))
    pairs = zip(problem.names, names[:m], strict=True)
    remarks = [f"{new} stands for {json.dumps(old)}" for old, new in pairs if old != new]
    rows = rows or [Row(OBJECTIVE_REST, (), ZERO, ZERO)]  # GLPK needs one
    return Portable(names, costs, rows, bounds, integer_variables(problem), remarks)
