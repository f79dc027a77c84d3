"""How each kind of shape is painted, and what it means in a legend."""

from collections.abc import Sequence
from dataclasses import dataclass

from .document import Figure, Picture, Shape


@dataclass(frozen=True, slots=True)
class Style:
    stroke: str = ""
    fill: str = ""
    width: float = 1
    radius: float = 0
    dashed: bool = False
    opacity: float = 1  # of the fill
    meaning: str = ""  # a style without one is left out of the legend


STYLES = {
    "region": Style("#3b6ea5", "#d3e4f7", 1.3, meaning="relaxation"),
    "face": Style("#3b6ea5", "#7fb0e6", 1.3, opacity=0.3, meaning="relaxation"),
    "hidden edge": Style("#9dbbdd", width=0.7, dashed=True),
    "wall": Style("", "#7fb0e6", opacity=0.14),
    "feasible": Style("", "#123f73", radius=3, meaning="integer point in it"),
    "feasible, small": Style("", "#123f73", radius=1.2, meaning="integer point in it"),
    "objective": Style("#1a7f4b", width=1.4, dashed=True, meaning="objective level"),
    "direction": Style("#1a7f4b", width=2.4, meaning="the objective improves"),
    "direction head": Style("#1a7f4b", "#1a7f4b"),
    "cut": Style("#c1121f", width=2, meaning="new cut"),
    "cut face": Style("#c1121f", "#e5484d", 2, opacity=0.3, meaning="new cut"),
    "removed": Style("#d1495b", "#f7b9b9", meaning="piece removed"),
    "removed face": Style("#d1495b", "#f7b9b9", 0.8, opacity=0.45, meaning="piece removed"),
    "gone": Style("#b8c2cc", "#f1f3f5", meaning="removed earlier"),
    "gone edge": Style("#b8c2cc", width=0.8, meaning="removed earlier"),
    "earlier": Style("#8d99a6", meaning="earlier cut"),
    "earlier face": Style("#57606a", "#8d99a6", opacity=0.4, meaning="earlier cut"),
    "ybar": Style("#1b1f24", "#ffd23f", 1.4, 4.5, meaning="the basic point ȳ"),
    "path": Style("#1b1f24", width=1.6, meaning="path of ȳ"),
    "path head": Style("#1b1f24", "#1b1f24"),
    "window": Style("#b26a00", width=1.4, meaning="zoomed part"),
    "constraint": Style("#7fa3cc"),
    "label": Style("#24507f", "#ffffff"),
    "cut label": Style("#c1121f", "#ffffff"),
    "earlier label": Style("#57606a", "#ffffff"),
    "axis label": Style("#1b1f24", "#ffffff"),
    "visited": Style("#1b1f24", "#ffffff", 1.2, 3),
    "lattice": Style("", "#aab3bd", radius=1.7),
    "frame": Style("#57606a"),
    "bound": Style("#3b6ea5", width=2),
    "bound dot": Style("", "#123f73", radius=3),
}


def with_legend(pictures: Sequence[Picture], main: int = 0) -> Figure:
    used = {shape.style for picture in pictures for shape in picture.shapes}
    style_of = {style.meaning: name for name, style in STYLES.items() if style.meaning and name in used}
    return Figure(pictures, [(name, meaning) for meaning, name in style_of.items()], main)


def sample(style: str) -> Shape:
    """What stands for a style in a legend."""
    if STYLES[style].radius:
        return Shape("dots", style, [(11, 6)])
    if STYLES[style].fill:
        return Shape("polygon", style, [(1, 1), (21, 1), (21, 11), (1, 11)])
    if style == "direction":
        return Shape("line", style, [(0, 6), (20, 6), (14, 2), (20, 6), (14, 10)])
    return Shape("line", style, [(0, 6), (22, 6)])
