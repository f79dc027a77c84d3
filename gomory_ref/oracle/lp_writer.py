"""Write a model in CPLEX LP format, with no number rounded."""

import json
import re
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm

from ..api import require_problem
from ..trusted.draft import INFINITE_BOUND
from ..trusted.numerals import show
from ..trusted.problem import Problem, Row, Sense, bound_rows, integer_variables

_NAME = re.compile(r"[^\W\d][\w.,()!#$%&?@{}|~']*")
_RESERVED = re.compile(
    r"(max|min)(imi[sz]e|imum)?|s\.?t\.?|subject(to)?|such|lazy|user|bounds?|gen(erals?|cons)?|int(egers?)?|bin(ary|aries)?"
    r"|semis?|sos[12]?|pwl(obj)?|free|inf(inity)?|nan|end",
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


def _safe(names: Sequence[str]) -> list[str]:
    """Keep the names that the format allows, and mend the others so that all stay different."""
    taken, safe = set(names), []
    used: set[str] = set()
    for k, name in enumerate(names):
        if (
            not _NAME.fullmatch(name)
            or _RESERVED.fullmatch(name)
            or name in used
            or not unicodedata.is_normalized("NFC", name)
        ):
            name = f"_{re.sub(r'[^A-Za-z0-9]', '_', name)}_{k}"
            while name in taken:
                name += "_"
        taken.add(name)
        used.add(name)
        safe.append(name)
    return safe


def _sum(terms: Iterable[tuple[int, Fraction]], names: Sequence[str], scale: int) -> list[str]:
    return [f"{'-' if a < 0 else '+'} {_decimal(abs(a) * scale)} {names[j]}" for j, a in terms]


def _wrapped(parts: Sequence[str]) -> list[str]:
    """Lines that break between the parts, and never inside one."""
    text = " ".join(part.replace(" ", "\0") for part in parts)
    lines = textwrap.wrap(
        text, 100, initial_indent=" ", subsequent_indent="   ", break_long_words=False, break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]


def _fits(end: Fraction | None) -> bool:
    return end is None or (abs(end) < INFINITE_BOUND and _spoiler([end]) == 1)


def to_lp(problem: Problem) -> str:
    """The text of an LP file with the same points and the same objective.

    The format has only decimals. So a row that holds a number such as 1/3 is multiplied through, such a bound becomes a
    row, and such an objective is multiplied with a comment that `read` undoes. A range becomes two rows.
    """
    require_problem(problem)
    names = _safe(problem.names)
    lines = [
        f"\\ {new} stands for {json.dumps(old)}" for old, new in zip(problem.names, names, strict=True) if old != new
    ]
    scale = _spoiler([*problem.objective, problem.constant])
    if scale > 1:
        lines.append(f"\\ gomory-ref: divide the objective by {show(scale)}")
    constant = [f"{'-' if problem.constant < 0 else '+'} {_decimal(abs(problem.constant) * scale)}"] * bool(
        problem.constant
    )
    lines.append("Maximize" if problem.sense is Sense.MAX else "Minimize")
    lines += _wrapped(["obj:", *_sum(enumerate(problem.objective), names, scale), *constant])  # zeros fix the order

    misfits = [
        Row(f"{row.name}_bound", row.terms, *(None if _fits(end) else end for end in (row.lower, row.upper)))
        for row in bound_rows(problem)
    ]
    halves: list[tuple[Row, str, Fraction]] = []
    for row in (*problem.rows, *misfits):
        ends = [("=", row.lower)] if row.lower == row.upper else [("<=", row.upper), (">=", row.lower)]
        halves += [(row, sense, end) for sense, end in ends if end is not None]
    lines.append("Subject To")
    for label, (row, sense, end) in zip(_safe([row.name for row, _, _ in halves]), halves, strict=True):
        scale = _spoiler([end, *(a for _, a in row.terms)])
        terms = _sum(row.terms, names, scale) or [f"0 {names[0]}" if names else "0"]
        lines += _wrapped([f"{label}:", *terms, f"{sense} {_decimal(end * scale)}"])

    lines.append("Bounds")
    for name, pair in zip(names, problem.bounds, strict=True):
        low, high = (_decimal(end) if end is not None and _fits(end) else None for end in pair)
        lines.append(f" {low or '-inf'} <= {name} <= {high or '+inf'}" if low or high else f" {name} free")
    return "\n".join([*lines, "General", *_wrapped([names[j] for j in integer_variables(problem)]), "End", ""])
