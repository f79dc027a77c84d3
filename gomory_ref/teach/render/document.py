"""What an explanation is made of, apart from how it is set.

A plain string is always text, and is escaped by each renderer. Users' names appear only as such strings, or
as a `Name`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from .formula import Math, math

Line: TypeAlias = Sequence[str | Math]


@dataclass(frozen=True, slots=True)
class Heading:
    text: str


@dataclass(frozen=True, slots=True)
class Paragraph:
    parts: Line


@dataclass(frozen=True, slots=True)
class Display:
    """Formulas side by side, as many to a line as fit."""

    formulas: Sequence[Math]


@dataclass(frozen=True, slots=True)
class Table:
    head: Sequence[str | Math]
    rows: Sequence[Sequence[str | Math]]
    marked: int | None = None


@dataclass(frozen=True, slots=True)
class Checked:
    """A claim with this run's numbers in it, and the reason for it."""

    name: str
    formulas: Sequence[Math]
    why: Line
    holds: bool = True


@dataclass(frozen=True, slots=True)
class Shape:
    """A polygon, line, arrow, dots or label, in a picture whose y axis points down."""

    kind: str
    style: str
    points: Sequence[tuple[float, float]]
    text: str = ""


@dataclass(frozen=True, slots=True)
class Picture:
    width: int
    height: int
    shapes: Sequence[Shape]
    caption: str


@dataclass(frozen=True, slots=True)
class Figure:
    pictures: Sequence[Picture]
    legend: Sequence[tuple[str, str]] = ()  # (style, meaning)


Block: TypeAlias = Heading | Paragraph | Display | Table | Checked | Figure


@dataclass(frozen=True, slots=True)
class Page:
    title: str
    blocks: Sequence[Block]


def say(*parts: str | Math) -> Paragraph:
    return Paragraph(parts)


def prose(template: str, *values: str | int | Math) -> Paragraph:
    """A paragraph with formulas between dollar signs, and the next value at each {}.

    The template has to be a literal. A user's text goes in as a value, where a dollar sign means nothing.
    """
    parts: list[str | Math] = []
    rest = iter(values)
    for piece in filter(None, re.split(r"(\$.*?\$|\{\})", template)):
        if piece == "{}":
            value = next(rest)
            parts.append(value if isinstance(value, Math) else str(value))
        else:
            parts.append(math(piece.strip("$")) if piece.startswith("$") else piece)
    return Paragraph(parts)
