"""Pictures of a run: the plane of a two-variable model, and the bound against the cuts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from ...certificate.vectors import Inequality
from .document import Figure, Picture, Shape
from .plane import BOTTOM, HEIGHT, TOP, WIDTH, Place, Spot, Window, arrow, axes, crossing, labels, short, within

_DEPTH = 12  # the least depth, in pixels, at which a removed piece is drawn
_LINES = 12  # the most constraints, and the most earlier cuts, whose lines are drawn


@dataclass(frozen=True, slots=True)
class Style:
    stroke: str = ""
    fill: str = ""
    width: float = 1
    radius: float = 0
    dashed: bool = False


STYLES = {
    "region": Style("#3b6ea5", "#d3e4f7", 1.3),
    "gone": Style("#b8c2cc", "#f1f3f5"),
    "removed": Style("#d1495b", "#f7b9b9"),
    "cut": Style("#c1121f", width=2),
    "earlier": Style("#8d99a6"),
    "constraint": Style("#7fa3cc"),
    "label": Style("#24507f", "#ffffff"),
    "cut label": Style("#c1121f", "#ffffff"),
    "earlier label": Style("#57606a", "#ffffff"),
    "objective": Style("#1a7f4b", width=1.4, dashed=True),
    "path": Style("#1b1f24", width=1.6),
    "head": Style("#1b1f24", "#1b1f24"),
    "ybar": Style("#1b1f24", "#ffd23f", 1.4, 4.5),
    "visited": Style("#1b1f24", "#ffffff", 1.2, 3),
    "lattice": Style("", "#aab3bd", radius=1.7),
    "feasible": Style("", "#123f73", radius=3),
    "frame": Style("#57606a"),
    "window": Style("#b26a00", width=1.4),
    "bound": Style("#3b6ea5", width=2),
}
_MEANINGS = {
    "region": "relaxation",
    "feasible": "integer point in it",
    "objective": "objective level",
    "cut": "new cut",
    "removed": "piece removed",
    "gone": "removed earlier",
    "earlier": "earlier cut",
    "ybar": "the basic point ȳ",
    "path": "path of ȳ",
    "window": "zoomed part",
}


def sample(style: str) -> Shape:
    """What stands for a style in a legend."""
    if STYLES[style].radius:
        return Shape("dots", style, [(11, 6)])
    if STYLES[style].fill:
        return Shape("polygon", style, [(1, 1), (21, 1), (21, 11), (1, 11)])
    return Shape("line", style, [(0, 6), (22, 6)])


@dataclass(frozen=True, slots=True)
class Scene:
    """The model's columns and objective, the cuts so far, where ybar goes, and the cut just made, if any.

    `names` labels the lines, and `variables` the axes.
    """

    b: tuple[int, ...]
    given: Sequence[Inequality]
    earlier: Sequence[Inequality] = ()
    path: Sequence[Spot] = ()
    cut: Inequality | None = None
    names: Mapping[Inequality, str] = field(default_factory=dict)
    variables: Sequence[str] = ("y₁", "y₂")

    def _picture(self, window: Window, caption: str, inset: Window | None = None, *, path: bool = False) -> Picture:
        region = within(window.corners, [*self.given, *self.earlier])
        gone = within(window.corners, self.given) if self.earlier else []
        shapes = [Shape("polygon", "gone", window.at(gone)), Shape("polygon", "region", window.at(region))]
        if self.cut is not None:
            shapes.append(Shape("polygon", "removed", window.at(within(region, [self.cut], -1))))
        lines = [("constraint", "label", column) for column in self.given[:_LINES]]
        if inset is None:
            lines += [("earlier", "earlier label", column) for column in self.earlier[-_LINES:]]
            lines += [] if self.cut is None else [("cut", "cut label", self.cut)]
        shapes += [Shape("line", style, window.at(_line(window, column))) for style, _, column in lines]
        shapes += self._lattice(window)
        if self.path:
            shapes += self._ybar(window, path)
        if inset is not None:
            shapes.append(Shape("polygon", "window", window.at(inset.corners)))
        named = [(style, column) for _, style, column in reversed(lines) if column in self.names]
        wanted = [(short(self.names[column]), style, _places(window, column)) for style, column in named]
        shapes += labels(wanted, window.at(self.path if path else ()))
        across, up = map(short, self.variables)
        shapes = [shape for shape in shapes if shape.points] + axes(window, (across, up), (False, False))
        return Picture(WIDTH, HEIGHT, shapes, caption)

    def _lattice(self, window: Window) -> list[Shape]:
        (left, bottom), (right, top) = map(ceil, window.low), map(floor, window.high)
        if max(right - left, top - bottom) > 36:
            return []
        lattice = [(Fraction(x), Fraction(y)) for x in range(left, right + 1) for y in range(bottom, top + 1)]
        inside = {spot for spot in lattice if within([spot], self.given)}
        return [
            Shape("dots", "lattice", window.at(spot for spot in lattice if spot not in inside)),
            Shape("dots", "feasible", window.at(sorted(inside))),
        ]

    def _ybar(self, window: Window, path: bool) -> list[Shape]:
        (x, y), (a, b) = self.path[0 if self.cut else -1], self.b
        shapes = [Shape("line", "objective", window.at(crossing(window, a, b, a * x + b * y)))]
        if path:
            shapes += [shape for p, q in pairwise(self.path) for shape in arrow(window, p, q)]
            shapes.append(Shape("dots", "visited", window.at(self.path)))
        return [*shapes, Shape("dots", "ybar", window.at([(x, y)]))]

    def _corners(self) -> list[Spot]:
        """The vertices of the region, or where its lines cross if it has none."""
        lines = [(c.a.get(1, 0), c.a.get(2, 0), c.c) for c in self.given[:40]]
        crossings = [
            (Fraction(c * e - b * f, det), Fraction(a * f - c * d, det))
            for k, (a, b, c) in enumerate(lines)
            for d, e, f in lines[:k]
            if (det := a * e - b * d)
        ]
        feet = [(Fraction(a * c, a * a + b * b), Fraction(b * c, a * a + b * b)) for a, b, c in lines if a or b]
        return (
            [spot for spot in crossings if within([spot], self.given)]
            or crossings
            or feet
            or [(Fraction(0), Fraction(0))]
        )

    def _close_up(self, zoom: Window) -> Window | None:
        """A smaller window about ybar, if the piece that the cut removes is too thin to see in this one."""
        if self.cut is None:
            return None
        (x, y), a, b = self.path[0], self.cut.a.get(1, 0), self.cut.a.get(2, 0)
        width, height = (high - low for low, high in zip(zoom.low, zoom.high, strict=True))
        across = max(abs(a) * width, abs(b) * height) * Fraction(6, 5) or 1
        shrink = (a * x + b * y - self.cut.c) / across * (BOTTOM - TOP) / _DEPTH
        if not 0 < shrink < Fraction(2, 3):
            return None
        dx, dy = width * shrink / 4, height * shrink / 4
        return Window((x - dx, y - dy), (x + dx, y + dy))

    def figure(self) -> Figure:
        zoom = Window.around(self.path, Fraction(1) if self.cut is None else Fraction(3, 4)) if self.path else None
        whole = Window.around([*self._corners(), *(zoom.corners if zoom else ())], Fraction(3, 2))
        pictures = [self._picture(whole, "The relaxation", zoom)]
        if zoom is not None:
            pictures.append(self._picture(zoom, "Zoomed in on the cut" if self.cut else "Zoomed in on ȳ", path=True))
            if (closer := self._close_up(zoom)) is not None:
                pictures.append(self._picture(closer, "Closer still, on the piece removed"))
        used = {
            shape.style for picture in pictures for shape in picture.shapes if shape.kind in ("polygon", "line", "dots")
        }
        return Figure(pictures, [(style, meaning) for style, meaning in _MEANINGS.items() if style in used])


def _line(window: Window, column: Inequality) -> list[Spot]:
    return crossing(window, column.a.get(1, 0), column.a.get(2, 0), column.c)


def _places(window: Window, column: Inequality) -> list[Place]:
    """Where a line's label may stand. The best places are near the frame, away from the action."""
    ends = window.at(_line(window, column))
    if len(ends) < 2:
        return []
    (x0, y0), (x1, y1) = ends[0], ends[-1]
    return [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t) for t in (0.08, 0.92, 0.2, 0.8, 0.32, 0.68, 0.5)]


def bound_plot(bounds: Sequence[Fraction]) -> Figure:
    """`bounds[k]` is the objective of the relaxation after k cuts."""
    low, high, last = min(bounds), max(bounds), len(bounds) - 1
    pad, side = (high - low) / 7 or Fraction(1), Fraction(max(last, 1), 20)
    window = Window((-side, low - pad), (max(last, 1) + side, high + pad))
    shown = sorted({*range(0, last, last // 300 + 1), last})
    points = window.at((Fraction(k), bounds[k]) for k in shown)
    shapes = [Shape("line", "bound", points), Shape("dots", "feasible", points if last < 60 else points[-1:])]
    return Figure(
        [Picture(WIDTH, HEIGHT, shapes + axes(window, ("cuts", "bound"), (True, False)), "The bound after each cut")]
    )
