"""A window on the plane, with its axes. The geometry is exact: numbers become floats only as positions on the page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, hypot

from ...certificate.vectors import Inequality
from .document import Shape
from .formula import digits

Spot = tuple[Fraction, Fraction]  # in the plane
Place = tuple[float, float]  # on the page
WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM = 420, 350, 62, 12, 408, 310
_LETTER, _LINE = 7.2, 14  # about the size of a label's letters


@dataclass(frozen=True, slots=True)
class Window:
    low: Spot
    high: Spot

    @classmethod
    def around(cls, spots: Sequence[Spot], margin: Fraction) -> "Window":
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

    def at(self, spots: Iterable[Spot]) -> list[Place]:
        (x0, y0), (x1, y1) = self.low, self.high
        return [
            (
                LEFT + float((x - x0) / (x1 - x0)) * (RIGHT - LEFT),
                BOTTOM - float((y - y0) / (y1 - y0)) * (BOTTOM - TOP),
            )
            for x, y in spots
        ]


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


def within(polygon: Sequence[Spot], columns: Iterable[Inequality], sign: int = 1) -> list[Spot]:
    for column in columns:
        polygon = _clip(polygon, sign * column.a.get(1, 0), sign * column.a.get(2, 0), sign * column.c)
    return list(polygon)


def crossing(window: Window, a: int, b: int, c: int | Fraction) -> list[Spot]:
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


def axes(window: Window, names: tuple[str, str], whole: tuple[bool, bool]) -> list[Shape]:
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
    labels = [((LEFT + RIGHT) / 2, HEIGHT - 4.0)], [(LEFT + 6.0, TOP + 15.0)]
    return [*shapes, Shape("middle", "path", labels[0], names[0]), Shape("start", "path", labels[1], names[1])]


def arrow(window: Window, p: Spot, q: Spot) -> list[Shape]:
    if p == q:
        return []
    (x0, y0), (x1, y1) = ends = window.at([p, q])
    if (length := hypot(x1 - x0, y1 - y0)) < 24:
        return [Shape("line", "path", ends)]
    u, v, x, y = (x1 - x0) / length, (y1 - y0) / length, 0.4 * x0 + 0.6 * x1, 0.4 * y0 + 0.6 * y1
    head = [
        (x + 4 * u, y + 4 * v),
        (x - 4 * u - 3.2 * v, y - 4 * v + 3.2 * u),
        (x - 4 * u + 3.2 * v, y - 4 * v - 3.2 * u),
    ]
    return [Shape("line", "path", ends), Shape("polygon", "head", head)]


def labels(wanted: Iterable[tuple[str, str, Sequence[Place]]], dots: Iterable[Place]) -> list[Shape]:
    """Each text with its style, within the frame, at the first of its places where it covers no other and no dot."""
    taken = [(LEFT + 20.0, TOP + 10.0, 20.0), *((x, y, 5.0) for x, y in dots)]  # the first is an axis's name
    shapes = []
    for text, style, places in wanted:
        half = _LETTER * len(text) / 2 + 2
        for x, y in places:
            x, y = min(max(x, LEFT + half), RIGHT - half), min(max(y, TOP + _LINE / 2), BOTTOM - _LINE / 2)
            if all(abs(x - u) > half + other or abs(y - v) > _LINE for u, v, other in taken):
                taken.append((x, y, half))
                shapes.append(Shape("middle", style, [(x, y + 4)], text))
                break
    return shapes


def short(name: str) -> str:
    return name if len(name) <= 20 else name[:19] + "…"
