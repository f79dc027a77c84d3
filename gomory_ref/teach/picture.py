"""Pictures of a run: the plane of a two-variable model, and the bound against the cuts.

The geometry is exact. Numbers become floats only as positions on the page.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, hypot

from ..sparse.vectors import Inequality
from .document import Figure, Picture, Shape, digits

Spot = tuple[Fraction, Fraction]
_WIDTH, _HEIGHT, _LEFT, _TOP, _RIGHT, _BOTTOM = 420, 350, 62, 12, 408, 310
_DEPTH = 12  # the least depth, in pixels, at which a removed piece is drawn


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
    "ybar": "ȳ",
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
class _Window:
    low: Spot
    high: Spot

    @classmethod
    def around(cls, spots: Sequence[Spot], margin: Fraction) -> "_Window":
        """The two axes share a scale, unless that would leave the content as a thin line."""
        spans = [max(axis) - min(axis) for axis in zip(*spots, strict=True)]
        sizes = [max(spans) if 4 * span > max(spans) else span for span in spans]
        (x, dx), (y, dy) = (
            ((max(axis) + min(axis)) / 2, size * 3 / 5 + margin)
            for axis, size in zip(zip(*spots, strict=True), sizes, strict=True)
        )
        return cls((x - dx, y - dy), (x + dx, y + dy))

    @property
    def corners(self) -> list[Spot]:
        return [self.low, (self.high[0], self.low[1]), self.high, (self.low[0], self.high[1])]

    def holds(self, spot: Spot) -> bool:
        return all(low <= x <= high for low, x, high in zip(self.low, spot, self.high, strict=True))

    def at(self, spots: Iterable[Spot]) -> list[tuple[float, float]]:
        (x0, y0), (x1, y1) = self.low, self.high
        return [
            (
                _LEFT + float((x - x0) / (x1 - x0)) * (_RIGHT - _LEFT),
                _BOTTOM - float((y - y0) / (y1 - y0)) * (_BOTTOM - _TOP),
            )
            for x, y in spots
        ]

    def segment(self, p: Spot, q: Spot) -> list[Spot]:
        ends = [p, q]
        for k in (0, 1):
            ends = _clip(ends, Fraction(k == 0), Fraction(k == 1), self.high[k])
            ends = _clip(ends, -Fraction(k == 0), -Fraction(k == 1), -self.low[k])
        return sorted(set(ends), reverse=q < p)


def _clip(polygon: Sequence[Spot], a: int | Fraction, b: int | Fraction, c: int | Fraction) -> list[Spot]:
    """The part of a convex polygon with a x + b y <= c."""
    kept = []
    for p, q in pairwise([*polygon, *polygon[:1]]):
        s, t = c - a * p[0] - b * p[1], c - a * q[0] - b * q[1]
        if s >= 0:
            kept.append(p)
        if s * t < 0:
            kept.append((p[0] + (q[0] - p[0]) * s / (s - t), p[1] + (q[1] - p[1]) * s / (s - t)))
    return kept


def _within(polygon: Sequence[Spot], columns: Iterable[Inequality], sign: int = 1) -> list[Spot]:
    for column in columns:
        polygon = _clip(polygon, sign * column.a.get(1, 0), sign * column.a.get(2, 0), sign * column.c)
    return list(polygon)


def _edge(window: _Window, a: int, b: int, c: int | Fraction) -> list[Spot]:
    return sorted(set(_clip(_clip(window.corners, a, b, c), -a, -b, -c))) if a or b else []


def _decimal(value: Fraction) -> str:
    places = next(k for k in range(value.denominator.bit_length() + 1) if (value * 10**k).denominator == 1)
    text = digits(int(value * 10**places)).zfill(places + 1)
    text = f"{text[:-places]}.{text[-places:]}" if places else text
    return "−" * (value < 0) + (text if len(text) <= 8 else "…" + text[-6:])


def _ticks(low: Fraction, high: Fraction, whole: bool) -> list[Fraction]:
    span = high - low
    power = Fraction(10) ** ((span.numerator.bit_length() - span.denominator.bit_length()) * 30103 // 100000 - 2)
    step = next(s for k in range(6) for f in (1, 2, 5) if (s := f * power * 10**k) * 6 >= span)
    step = max(step, Fraction(1)) if whole else step
    return [k * step for k in range(ceil(low / step), floor(high / step) + 1)]


def _axes(window: _Window, names: tuple[str, str], whole: tuple[bool, bool]) -> list[Shape]:
    shapes = [Shape("polygon", "frame", window.at(window.corners))]
    for tick in _ticks(window.low[0], window.high[0], whole[0]):
        [(x, y)] = window.at([(tick, window.low[1])])
        shapes += [
            Shape("line", "frame", [(x, y), (x, y + 4)]),
            Shape("middle", "frame", [(x, y + 18)], _decimal(tick)),
        ]
    for tick in _ticks(window.low[1], window.high[1], whole[1]):
        [(x, y)] = window.at([(window.low[0], tick)])
        shapes += [
            Shape("line", "frame", [(x - 4, y), (x, y)]),
            Shape("end", "frame", [(x - 7, y + 4)], _decimal(tick)),
        ]
    labels = [((_LEFT + _RIGHT) / 2, _HEIGHT - 4.0)], [(_LEFT + 6.0, _TOP + 15.0)]
    return [*shapes, Shape("middle", "path", labels[0], names[0]), Shape("start", "path", labels[1], names[1])]


def _arrow(window: _Window, p: Spot, q: Spot) -> list[Shape]:
    ends = window.at(window.segment(p, q))
    if len(ends) < 2:
        return []
    (x0, y0), (x1, y1) = ends[0], ends[-1]
    if (length := hypot(x1 - x0, y1 - y0)) < 24:
        return [Shape("line", "path", ends)]
    u, v, x, y = (x1 - x0) / length, (y1 - y0) / length, 0.4 * x0 + 0.6 * x1, 0.4 * y0 + 0.6 * y1
    head = [
        (x + 4 * u, y + 4 * v),
        (x - 4 * u - 3.2 * v, y - 4 * v + 3.2 * u),
        (x - 4 * u + 3.2 * v, y - 4 * v - 3.2 * u),
    ]
    return [Shape("line", "path", ends), Shape("polygon", "head", head)]


@dataclass(frozen=True, slots=True)
class Scene:
    """The model's columns and objective, the cuts so far, where ybar goes, and the cut just made, if any."""

    b: tuple[int, ...]
    given: Sequence[Inequality]
    earlier: Sequence[Inequality] = ()
    path: Sequence[Spot] = ()
    cut: Inequality | None = None

    def _picture(self, window: _Window, caption: str, inset: _Window | None = None) -> Picture:
        region = _within(window.corners, [*self.given, *self.earlier])
        gone = _within(window.corners, self.given) if self.earlier else []
        shapes = [Shape("polygon", "gone", window.at(gone)), Shape("polygon", "region", window.at(region))]
        if self.cut is not None:
            shapes.append(Shape("polygon", "removed", window.at(_within(region, [self.cut], -1))))
        lines = [("earlier", column) for column in self.earlier[-12:] if inset is None]
        lines += [("region", column) for column in self.given if not region and not gone]  # no area to show
        lines += [("cut", self.cut)] if self.cut is not None and inset is None else []
        for style, column in lines:
            edge = _edge(window, column.a.get(1, 0), column.a.get(2, 0), column.c)
            shapes.append(Shape("line", style, window.at(edge)))
        (left, bottom), (right, top) = map(ceil, window.low), map(floor, window.high)
        if max(right - left, top - bottom) <= 36:
            lattice = [(Fraction(x), Fraction(y)) for x in range(left, right + 1) for y in range(bottom, top + 1)]
            inside = {spot for spot in lattice if _within([spot], self.given)}
            shapes.append(Shape("dots", "lattice", window.at(spot for spot in lattice if spot not in inside)))
            shapes.append(Shape("dots", "feasible", window.at(sorted(inside))))
        if self.path:
            x, y = self.path[0 if self.cut else -1]
            shapes.append(
                Shape(
                    "line", "objective", window.at(_edge(window, self.b[0], self.b[1], self.b[0] * x + self.b[1] * y))
                )
            )
            for p, q in pairwise(self.path if inset is None else ()):
                shapes += _arrow(window, p, q)
            if inset is None:
                shapes.append(Shape("dots", "visited", window.at(filter(window.holds, self.path))))
            shapes.append(Shape("dots", "ybar", window.at(filter(window.holds, [(x, y)]))))
        if inset is not None:
            shapes.append(Shape("polygon", "window", window.at(inset.corners)))
        shapes = [shape for shape in shapes if shape.points] + _axes(window, ("y₁", "y₂"), (False, False))
        return Picture(_WIDTH, _HEIGHT, shapes, caption)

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
            [spot for spot in crossings if _within([spot], self.given)]
            or crossings
            or feet
            or [(Fraction(0), Fraction(0))]
        )

    def _zoom(self) -> _Window:
        window = _Window.around(self.path, Fraction(1) if self.cut is None else Fraction(3, 4))
        if self.cut is None:
            return window
        (x, y), a, b = self.path[0], self.cut.a.get(1, 0), self.cut.a.get(2, 0)
        width, height = (high - low for low, high in zip(window.low, window.high, strict=True))
        depth = (
            (a * x + b * y - self.cut.c)
            * (_BOTTOM - _TOP)
            / (max(abs(a) * width, abs(b) * height) * Fraction(6, 5) or 1)
        )
        if not 0 < depth < _DEPTH:
            return window
        shrink = depth / _DEPTH  # about ybar, so that the cut comes into view
        low, high = ((x + (end[0] - x) * shrink, y + (end[1] - y) * shrink) for end in (window.low, window.high))
        return _Window(low, high)

    def figure(self) -> Figure:
        zoom = self._zoom() if self.path else None
        whole = _Window.around([*self._corners(), *(zoom.corners if zoom else ())], Fraction(3, 2))
        pictures = [self._picture(whole, "The relaxation", zoom)]
        if zoom is not None:
            pictures.append(self._picture(zoom, "Zoomed in on the cut" if self.cut else "Zoomed in on ȳ"))
        used = {
            shape.style for picture in pictures for shape in picture.shapes if shape.kind in ("polygon", "line", "dots")
        }
        return Figure(pictures, [(style, meaning) for style, meaning in _MEANINGS.items() if style in used])


def bound_plot(bounds: Sequence[Fraction]) -> Figure:
    """`bounds[k]` is the objective of the relaxation after k cuts."""
    low, high, last = min(bounds), max(bounds), len(bounds) - 1
    pad, side = (high - low) / 7 or Fraction(1), Fraction(max(last, 1), 20)
    window = _Window((-side, low - pad), (max(last, 1) + side, high + pad))
    shown = sorted({*range(0, last, last // 300 + 1), last})
    points = window.at((Fraction(k), bounds[k]) for k in shown)
    shapes = [Shape("line", "bound", points), Shape("dots", "feasible", points if last < 60 else points[-1:])]
    return Figure(
        [Picture(_WIDTH, _HEIGHT, shapes + _axes(window, ("cuts", "bound"), (True, False)), "The bound after each cut")]
    )
