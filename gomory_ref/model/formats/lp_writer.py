"""Write a model in CPLEX LP format, with no number rounded."""

import textwrap
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..problem import Problem, Sense
from .portable import decimal, portable, sense_and_side


def _sum(terms: Iterable[tuple[int, Fraction]], names: Sequence[str]) -> list[str]:
    return [f"{'-' if a < 0 else '+'} {decimal(abs(a))} {names[j]}" for j, a in terms]


def _wrapped(parts: Sequence[str]) -> list[str]:
    """Lines that break between the parts, and never inside one."""
    text = " ".join(part.replace(" ", "\0") for part in parts)
    lines = textwrap.wrap(
        text, 100, initial_indent=" ", subsequent_indent="   ", break_long_words=False, break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]


def headed_lp(problem: Problem, heading: str) -> str:
    """The text of an LP file that opens with a comment."""
    return "".join(f"\\ {line}\n" for line in heading.splitlines()) + to_lp(problem)


def to_lp(problem: Problem) -> str:
    """The text of an LP file with the same points and the same objective, for HiGHS, SCIP, GLPK and CBC alike.

    The format has only decimals. So a row that holds a number such as 1/3 is multiplied through, and such a bound
    becomes a row. Such terms of the objective, and its constant, go into helper variables that `read` takes out
    again. A range becomes two rows.
    """
    model = portable(problem, mps=False)
    names, lines = model.names, [f"\\ {remark}" for remark in model.remarks]
    lines.append("Maximize" if problem.sense is Sense.MAX else "Minimize")
    lines += [*_wrapped(["obj:", *_sum(enumerate(model.costs), names)]), "Subject To"]  # zeros fix the variables' order
    for row in model.rows:
        sense, side = sense_and_side(row)
        lines += _wrapped([f"{row.name}:", *(_sum(row.terms, names) or [f"0 {names[0]}"]), f"{sense} {decimal(side)}"])
    lines.append("Bounds")
    for name, pair in zip(names, model.bounds, strict=True):
        low, high = (None if end is None else decimal(end) for end in pair)
        lines.append(f" {low or '-inf'} <= {name} <= {high or '+inf'}" if low or high else f" {name} free")
    if model.integers:
        lines += ["General", *_wrapped([names[j] for j in model.integers])]
    return "\n".join([*lines, "End", ""])
