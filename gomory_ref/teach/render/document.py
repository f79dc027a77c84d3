"""What an explanation is made of, apart from how it is set.

A plain string is always text, and is escaped by each renderer. Users' names appear only as such strings, or
as a `Name`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files

from .camera import Camera, Place
from .formula import Math, math

Line = Sequence[str | Math]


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
    """A table. `marked` is a row to point out, and `pivot` a cell of that row."""

    head: Sequence[str | Math]
    rows: Sequence[Sequence[str | Math]]
    marked: int | None = None
    pivot: int | None = None


@dataclass(frozen=True, slots=True)
class Checked:
    """A claim with its place in the paper, this run's numbers in it, and the reason for it."""

    name: str
    place: str
    formulas: Sequence[Math]
    why: Line
    holds: bool = True


@dataclass(frozen=True, slots=True)
class Shape:
    """A polygon, line, dots or label, in a picture whose y axis points down.

    In a picture that can be turned, `points` are the shadows of `in_space`. A shape with a `normal` lies on a face of
    a solid, and shows only while that face is toward the reader.
    """

    kind: str
    style: str
    points: Sequence[Place]
    text: str = ""
    in_space: Sequence[Place] = ()
    normal: Place | None = None


@dataclass(frozen=True, slots=True)
class Picture:
    width: int
    height: int
    shapes: Sequence[Shape]
    caption: str
    camera: Camera | None = None


@dataclass(frozen=True, slots=True)
class Figure:
    """Pictures with one legend. A screen shows one at a time, and `main` first. Paper shows them all."""

    pictures: Sequence[Picture]
    legend: Sequence[tuple[str, str]] = ()  # (style, meaning)
    main: int = 0


@dataclass(frozen=True, slots=True)
class Fold:
    """A heading with details that a screen hides until they are asked for."""

    heading: Line
    blocks: Sequence["Block"]


Block = Heading | Paragraph | Display | Table | Checked | Figure | Fold


@dataclass(frozen=True, slots=True)
class Page:
    title: str
    blocks: Sequence[Block]


def asset(name: str) -> str:
    """The text of a file in this folder: a frame, a style sheet or a script for a page."""
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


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
