"""A window on the plane, with its axes, arrows and labels."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor

from ...sparse import Value
from ..render import Place, Shape, digits
from .scene import Box, HalfSpace, Spot, unit_length, within

WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM = 420, 350, 62, 12, 408, 310
_LETTER, _LINE = 6.8, 13  # about the size of a label's letters


class Window(Box):
    """A box in the plane, which fills the frame of a picture."""

    @classmethod
    def around(cls, spots: Sequence[Spot], margin: Fraction) -> "Window":
        """A window on these spots. The two axes share a scale, unless that would leave the content as a thin line."""
        spans = [max(axis) - min(axis) for axis in zip(*spots, strict=True)]
        sizes = [max(spans) if 4 * span > max(spans) else span for span in spans]
        x, y = ((max(axis) + min(axis)) / 2 for axis in zip(*spots, strict=True))
        dx, dy = (size * 3 / 5 + margin for size in sizes)
        return cls((x - dx, y - dy), (x + dx, y + dy))

    @property
    def corners(self) -> list[Spot]:
        return [self.low, (self.high[0], self.low[1]), self.high, (self.low[0], self.high[1])]

    @property
    def centre(self) -> Spot:
        return tuple(low + side / 2 for low, side in zip(self.low, self.sides, strict=True))

    def line(self, half: HalfSpace) -> list[Spot]:
        """The ends of the part of its boundary that is in view."""
        return sorted(set(within(self.corners, [half, half.opposite()]))) if any(half.a) else []

    def normal(self, a: Sequence[Value]) -> Place:
        """The direction on the page in which a'x rises, at right angles to its levels as they are drawn."""
        width, height = self.sides
        return unit_length([a[0] * width / (RIGHT - LEFT), -a[1] * height / (BOTTOM - TOP)])

    def at(self, spots: Iterable[Sequence[Value]]) -> list[Place]:
        (x0, y0), (width, height) = self.low, self.sides
        shares = ((float((x - x0) / width), float((y - y0) / height)) for x, y in spots)
        return [(LEFT + x * (RIGHT - LEFT), BOTTOM - y * (BOTTOM - TOP)) for x, y in shares]


def tick_label(value: Fraction) -> str:
    places = next(k for k in range(value.denominator.bit_length() + 1) if (value * 10**k).denominator == 1)
    text = digits(int(value * 10**places)).zfill(places + 1)
    text = f"{text[:-places]}.{text[-places:]}" if places else text
    return "−" * (value < 0) + (text if len(text) <= 8 else "…" + text[-6:])


def ticks(low: Fraction, high: Fraction, whole: bool) -> list[Fraction]:
    span = high - low
    power = Fraction(10) ** ((span.numerator.bit_length() - span.denominator.bit_length()) * 30103 // 100000 - 2)
    step = next(s for k in range(6) for f in (1, 2, 5) if (s := f * power * 10**k) * 6 >= span)
    step = max(step, Fraction(1)) if whole else step
    return [k * step for k in range(ceil(low / step), floor(high / step) + 1)]


def axes(window: Window, names: tuple[str, str], whole: tuple[bool, bool]) -> list[Shape]:
    shapes = [Shape("polygon", "frame", window.at(window.corners))]
    for tick in ticks(window.low[0], window.high[0], whole[0]):
        [(x, y)] = window.at([(tick, window.low[1])])
        shapes.append(Shape("line", "frame", [(x, y), (x, y + 4)]))
        shapes.append(Shape("middle", "frame", [(x, y + 14)], tick_label(tick)))
    for tick in ticks(window.low[1], window.high[1], whole[1]):
        [(x, y)] = window.at([(window.low[0], tick)])
        shapes.append(Shape("line", "frame", [(x - 4, y), (x, y)]))
        shapes.append(Shape("end", "frame", [(x - 7, y)], tick_label(tick)))
    across = Shape("middle", "axis label", [((LEFT + RIGHT) / 2, HEIGHT - 9)], names[0])
    return [*shapes, across, Shape("start", "axis label", [(LEFT + 6, TOP + 11)], names[1])]


def in_frame(place: Place, across: float, up: float) -> Place:
    """The nearest place that is so far within the frame."""
    return min(max(place[0], LEFT + across), RIGHT - across), min(max(place[1], TOP + up), BOTTOM - up)


def labels(wanted: Iterable[tuple[str, str, Sequence[Place]]], dots: Iterable[Place]) -> list[Shape]:
    """Each text with its style, within the frame, at the first of its places where it covers no other and no dot."""
    taken = [(LEFT + 25.0, TOP + 10.0, 25.0), *((x, y, 5.0) for x, y in dots)]  # the first is an axis's name
    shapes = []
    for text, style, places in wanted:
        half = _LETTER * len(text) / 2 + 2
        for x, y in (in_frame(place, half, _LINE / 2) for place in places):
            if all(abs(x - u) > half + other or abs(y - v) > _LINE for u, v, other in taken):
                taken.append((x, y, half))
                shapes.append(Shape("middle", style, [(x, y)], text))
                break
    return shapes


def short(name: str) -> str:
    return name if len(name) <= 20 else name[:19] + "…"
