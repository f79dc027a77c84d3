"""Pictures in the plane: of a model with two variables, and of the bound against the cuts."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from ..render import Picture, Place, Shape
from .plane import BOTTOM, HEIGHT, TOP, WIDTH, Window, axes, in_frame, labels, short
from .scene import HalfSpace, Scene, Spot, dot, largest, minus, path_of, pointer, step, within

_DEPTH = 12  # the least depth, in pixels, at which a removed piece is drawn
_LINES = 12  # the most constraints, and the most earlier cuts, whose lines are drawn
_CROSSED = 40  # the most constraints whose crossings decide what is in view
_LATTICE = 36  # the most integer points across a picture that shows them
_ARROW, _HEAD = 36, 9  # the lengths, in pixels, of the objective's arrow and of an arrow's head


def sides(halves: Sequence[HalfSpace], most: int) -> list[HalfSpace] | None:
    """Those inequalities that touch their region, if it has a point and they are no more than so many."""
    size = Fraction(3 * (largest(x for half in halves for x in (*half.a, half.c)) + 1) ** 2)  # beyond every vertex
    region = Window((-size, -size), (size, size)).corners
    for half in Random(0).sample(halves, len(halves)):  # in a sorted order, the region could be intricate on the way
        if not 0 < len(region := within(region, [half])) <= most:
            return None
    touching = [half for half in halves if any(half.slack(spot) == 0 for spot in region)]
    return touching if len(touching) <= most else None


def pictures(scene: Scene) -> list[Picture]:
    zoom = Window.around(scene.path, Fraction(1) if scene.cut is None else Fraction(3, 4)) if scene.path else None
    whole = Window.around([*_corners(scene.given), *(zoom.corners if zoom else ())], Fraction(3, 2))
    drawn = [_picture(scene, whole, "The relaxation", zoom)]
    if zoom is not None:
        drawn.append(_picture(scene, zoom, scene.zoom_caption, path=True))
        if (closer := _close_up(scene, zoom)) is not None:
            drawn.append(_picture(scene, closer, "The piece removed"))
    return drawn


def _picture(scene: Scene, window: Window, caption: str, inset: Window | None = None, *, path: bool = False) -> Picture:
    region = within(window.corners, [*scene.given, *scene.earlier])
    gone = within(window.corners, scene.given) if scene.earlier else []
    shapes = [Shape("polygon", "gone", window.at(gone)), Shape("polygon", "region", window.at(region))]
    if scene.cut is not None:
        shapes.append(Shape("polygon", "removed", window.at(within(region, [scene.cut.opposite()]))))
    lines = [("constraint", "label", half) for half in scene.given[:_LINES]]
    if inset is None:
        lines += [("earlier", "earlier label", half) for half in scene.earlier[-_LINES:]]
        lines += [] if scene.cut is None else [("cut", "cut label", scene.cut)]
    shapes += [Shape("line", style, window.at(window.line(half))) for style, _, half in lines]
    shapes += _lattice(scene, window) + _objective(scene, window, region)
    visited = window.at(scene.path if path else ())
    shapes += path_of(visited, _HEAD)
    if scene.path:
        shapes.append(Shape("dots", "ybar", window.at([scene.ybar])))
    if inset is not None:
        shapes.append(Shape("polygon", "window", window.at(inset.corners)))
    wanted = [(short(half.name), style, _places(window, half)) for _, style, half in reversed(lines)]
    shapes += labels(wanted, visited)
    across, up = map(short, scene.axes)
    shapes = [shape for shape in shapes if shape.points] + axes(window, (across, up), (False, False))
    return Picture(WIDTH, HEIGHT, shapes, caption)


def _lattice(scene: Scene, window: Window) -> list[Shape]:
    lattice = list(window.lattice()) if max(window.sides) <= _LATTICE + 1 else []
    inside = [spot for spot in lattice if all(half.slack(spot) >= 0 for half in scene.given)]
    outside = sorted(set(lattice).difference(inside))
    return [Shape("dots", "lattice", window.at(outside)), Shape("dots", "feasible", window.at(inside))]


def _objective(scene: Scene, window: Window, region: Sequence[Spot]) -> list[Shape]:
    """The level through ybar, or else through the best vertex in sight, and an arrow at right angles to it."""
    if not any(scene.b):
        return []
    origin = scene.ybar if scene.path else max(region, key=lambda spot: dot(scene.b, spot), default=window.centre)
    level = window.line(HalfSpace(scene.b, dot(scene.b, origin)))
    direction = window.normal(scene.b)
    tip = in_frame(step(window.at([origin])[0], direction, _ARROW), 4, 4)
    return [Shape("line", "objective", window.at(level)), *pointer(tip, direction, _ARROW, _HEAD)]


def _corners(given: Sequence[HalfSpace]) -> list[Spot]:
    """The vertices of the region, or where its lines cross if it has none."""
    lines = [(*half.a, half.c) for half in given[:_CROSSED]]
    crossings: list[Spot] = [
        (Fraction(c * e - b * f, det), Fraction(a * f - c * d, det))
        for (a, b, c), (d, e, f) in combinations(lines, 2)
        if (det := a * e - b * d)
    ]
    feet: list[Spot] = [(Fraction(a * c, a * a + b * b), Fraction(b * c, a * a + b * b)) for a, b, c in lines if a or b]
    return [spot for spot in crossings if within([spot], given)] or crossings or feet or [(Fraction(0), Fraction(0))]


def _close_up(scene: Scene, zoom: Window) -> Window | None:
    """A smaller window about ybar, if the piece that the cut removes is too thin to see in this one."""
    if scene.cut is None:
        return None
    (x, y), (a, b), (width, height) = scene.ybar, scene.cut.a, zoom.sides
    across = largest([a * width, b * height]) * Fraction(6, 5) or Fraction(1)
    shrink = -scene.cut.slack(scene.ybar) / across * (BOTTOM - TOP) / _DEPTH
    if not 0 < shrink < Fraction(2, 3):
        return None
    dx, dy = width * shrink / 4, height * shrink / 4
    return Window((x - dx, y - dy), (x + dx, y + dy))


def _places(window: Window, half: HalfSpace) -> list[Place]:
    """Where a line's label may stand. The best places are near the frame, away from the action."""
    ends = window.at(window.line(half))
    if len(ends) < 2:
        return []
    return [step(ends[0], minus(ends[-1], ends[0]), t) for t in (0.08, 0.92, 0.2, 0.8, 0.32, 0.68, 0.5)]


def bound_plot(bounds: Sequence[Fraction]) -> Picture:
    """A plot of the bound against the cuts. `bounds[k]` is the objective of the relaxation after k cuts."""
    low, high, last = min(bounds), max(bounds), len(bounds) - 1
    pad, side = (high - low) / 7 or Fraction(1), Fraction(max(last, 1), 20)
    window = Window((-side, low - pad), (max(last, 1) + side, high + pad))
    shown = sorted({*range(0, last, last // 300 + 1), last})
    points = window.at((Fraction(k), bounds[k]) for k in shown)
    shapes = [Shape("line", "bound", points), Shape("dots", "bound dot", points if last < 60 else points[-1:])]
    return Picture(WIDTH, HEIGHT, shapes + axes(window, ("cuts", "bound"), (True, False)), "The bound after each cut")
