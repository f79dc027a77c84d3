"""Write a model in CPLEX LP format, with no number rounded."""

import json
import re
import textwrap
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import count, islice
from math import gcd, lcm

from ..hints import Bounds, Terms
from ..printing import show
from ..problem import Problem, Row, Sense
from ..queries import bound_rows, integer_variables, require_problem
from .draft import INFINITE_BOUND, OBJECTIVE_REST

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.,()!#$%&?@{}~']{0,99}")  # CBC's limits are the narrowest
_RESERVED = re.compile(
    r"(max|min)(imi[sz]e|imum)?|s\.?t\.?|subject(to)?|such|lazy|user|bounds?|gen(erals?|cons)?|int(egers?)?|bin(ary|aries)?"
    rf"|semis?|sos[12]?|pwl(obj)?|free|end|obj|{OBJECTIVE_REST}.*"
    r"|(inf|nan).*",  # HiGHS takes the start of such a name for a number
    re.IGNORECASE,
)


def _spoiler(values: Iterable[Fraction]) -> int:
    """The least factor that makes all of these finite decimals."""
    scale = lcm(*(value.denominator for value in values))
    return scale // gcd(scale, 10 ** scale.bit_length())


def _decimal(value: Fraction) -> str:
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


def column_names(problem: Problem) -> list[str]:
    """The variables of the file that `to_lp` writes: the model's own, and then a helper for each rest."""
    slacks = {f"Rg{row.name}" for row in problem.rows} & {problem.names[j] for j in problem.continuous}
    taken = set(problem.names)
    helpers = (name for k in count(1) if (name := OBJECTIVE_REST + str(k) * (k > 1)) not in taken)
    return [*_safe(problem.names, slacks), *islice(helpers, len(_rests(problem)))]


def _sum(terms: Iterable[tuple[int, Fraction]], names: Sequence[str], scale: int) -> list[str]:
    return [f"{'-' if a < 0 else '+'} {_decimal(abs(a) * scale)} {names[j]}" for j, a in terms]


def _wrapped(parts: Sequence[str]) -> list[str]:
    """Lines that break between the parts, and never inside one."""
    text = " ".join(part.replace(" ", "\0") for part in parts)
    lines = textwrap.wrap(
        text, 100, initial_indent=" ", subsequent_indent="   ", break_long_words=False, break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]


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


def _row(label: str, terms: Terms, sense: str, end: Fraction, names: Sequence[str]) -> list[str]:
    scale = _spoiler([end, *(a for _, a in terms)])
    left = _sum(terms, names, scale) or [f"0 {names[0]}"]
    return _wrapped([f"{label}:", *left, f"{sense} {_decimal(end * scale)}"])


def _rows(problem: Problem, bounds: list[Bounds], names: Sequence[str]) -> list[str]:
    """The model's rows, and then the bounds that do not fit."""
    misfits = [
        Row(f"{row.name}_bound", row.terms, row.lower if low is None else None, row.upper if high is None else None)
        for row, (low, high) in zip(bound_rows(problem), bounds, strict=True)
    ]
    halves: list[tuple[Row, str, Fraction]] = []
    for row in (*problem.rows, *misfits):
        ends = [("=", row.lower)] if row.lower == row.upper else [("<=", row.upper), (">=", row.lower)]
        halves += [(row, sense, end) for sense, end in ends if end is not None]
    lines = []
    for label, (row, sense, end) in zip(_safe([row.name for row, _, _ in halves]), halves, strict=True):
        lines += _row(label, row.terms, sense, end, names)
    return lines


def headed_lp(problem: Problem, heading: str) -> str:
    """The text of an LP file that opens with a comment."""
    return "".join(f"\\ {line}\n" for line in heading.splitlines()) + to_lp(problem)


def to_lp(problem: Problem) -> str:
    """The text of an LP file with the same points and the same objective, for HiGHS, SCIP, GLPK and CBC alike.

    The format has only decimals. So a row that holds a number such as 1/3 is multiplied through, and such a bound
    becomes a row. Such terms of the objective, and its constant, go into helper variables that `read` takes out
    again. A range becomes two rows.
    """
    require_problem(problem)
    names, bounds, m = column_names(problem), _bounds_that_fit(problem), len(problem.names)
    costs = [b if _spoiler([b]) == 1 else Fraction(0) for b in problem.objective]  # zeros fix the variables' order
    rows = _rows(problem, bounds, names)
    for k, (terms, constant) in enumerate(_rests(problem), m):
        rows += _row(names[k], ((k, Fraction(1)), *((j, -b) for j, b in terms)), "=", constant, names)
        costs.append(Fraction(1))
        bounds.append((None, None))
    if not rows:  # GLPK needs one
        rows = _row(OBJECTIVE_REST, (), "=", Fraction(0), names)

    renamed = [(old, new) for old, new in zip(problem.names, names[:m], strict=True) if old != new]
    lines = [f"\\ {new} stands for {json.dumps(old)}" for old, new in renamed]
    lines.append("Maximize" if problem.sense is Sense.MAX else "Minimize")
    lines += [*_wrapped(["obj:", *_sum(enumerate(costs), names, 1)]), "Subject To", *rows, "Bounds"]
    for name, pair in zip(names, bounds, strict=True):
        low, high = (None if end is None else _decimal(end) for end in pair)
        lines.append(f" {low or '-inf'} <= {name} <= {high or '+inf'}" if low or high else f" {name} free")
    if integers := [names[j] for j in integer_variables(problem)]:
        lines += ["General", *_wrapped(integers)]
    return "\n".join([*lines, "End", ""])
