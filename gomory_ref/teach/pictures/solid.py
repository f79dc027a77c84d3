"""Pictures of a model with three variables.

The faces are see-through, so nothing has to be sorted by depth. Every edge is drawn faintly, and the faces toward the
reader are drawn over them. Turning a picture then only moves points, and shows or hides faces. Shapes are made in
space, and cast on the page at the end.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import dist, hypot, prod, radians

from ..render import Camera, Picture, Place, Shape
from .plane import HEIGHT, WIDTH, short, tick_label, ticks
from .scene import Box, HalfSpace, Scene, Spot, cross, dot, minus, path_of, pointer, step, unit_length
from .space import Faces, faces, holding, true_vertices, vertices

_LATTICE, _DOTS, _LARGE_DOTS = 8000, 1500, 150  # the most integer points that are tried, drawn, and drawn large
_YAWS = [radians(quarter + offset) for quarter in (0, 90, 180, 270) for offset in (25, 65)]  # none is along an axis
_PITCH = radians(22)
_ARROW, _HEAD, _LABELLED = 0.45, 0.07, 0.3  # lengths, where the picture has radius 1. A smaller face gets no label


def pictures(scene: Scene) -> list[Picture]:
    corners = [*true_vertices(scene.given), *scene.path] or [(Fraction(0),) * 3]
    whole = _picture(scene, holding(corners, Fraction(3, 2)), "The relaxation")
    if not scene.path:
        return [whole]
    zoom = holding(scene.path, Fraction(1, 2))
    if 2 * max(zoom.sides) > max(holding(corners).sides):  # it would hardly enlarge anything
        return [whole]
    return [whole, _picture(scene, zoom, scene.zoom_caption)]


class _Frame:
    """Brings what is drawn in a box into the unit ball. The axes share a scale, unless one is far shorter."""

    def __init__(self, box: Box, spots: Sequence[Spot]) -> None:
        self.box, longest = box, max(box.sides)
        self.units = [longest if 4 * side > longest else 2 * side for side in box.sides]
        self.centre: Place = (0.0, 0.0, 0.0)
        self.radius = 1.0
        drawn = [self.at(spot) for spot in (*spots, self.along(0, box.low[0]), *map(self.along, range(3), box.high))]
        self.centre = tuple((max(axis) + min(axis)) / 2 for axis in zip(*drawn, strict=True))
        self.radius = max(dist(point, self.centre) for point in drawn)

    def at(self, spot: Sequence[int | Fraction]) -> Place:
        scaled = (float((x - low) / unit) for x, low, unit in zip(spot, self.box.low, self.units, strict=True))
        return tuple((x - middle) / self.radius for x, middle in zip(scaled, self.centre, strict=True))

    def along(self, axis: int, value: Fraction) -> Spot:
        """A spot on one of the three edges of the box that serve as axes."""
        return tuple(value if k == axis else low for k, low in enumerate(self.box.low))

    def normal(self, a: Sequence[int | Fraction]) -> Place:
        """The direction at right angles to the planes a'x = c, as they are drawn."""
        return unit_length([x * unit for x, unit in zip(a, self.units, strict=True)])


def _picture(scene: Scene, box: Box, caption: str) -> Picture:
    region = faces(box, scene.given)
    spots = [*vertices(region), *scene.path]
    frame = _Frame(holding(spots) if spots else box, spots)
    new = [] if scene.cut is None else [scene.cut]
    before = faces(box, scene.earlier, region)
    kept = faces(box, new, before)
    shapes = _axes(frame, scene.axes)
    shapes += _polygons(frame, region, "gone edge") if scene.earlier else []
    shapes += _polygons(frame, kept, "hidden edge")
    shapes += _integer_points(frame, list(region)) if region else []
    shapes += _front_faces(frame, scene, kept)
    if scene.cut is not None:
        shapes += _polygons(frame, faces(box, [scene.cut.opposite()], before), "removed face")
        shapes += _polygons(frame, {half: kept[half] for half in new if half in kept}, "cut face")
    shapes += _labels(frame, scene, kept)
    shapes += _objective(frame, scene, spots) + path_of([frame.at(spot) for spot in scene.path], _HEAD)
    shapes += [Shape("dots", "ybar", [frame.at(scene.ybar)])] if scene.path else []
    camera = _camera(frame.normal(scene.b))
    placed = [replace(shape, points=[*map(camera.place, shape.points)], in_space=shape.points) for shape in shapes]
    return Picture(WIDTH, HEIGHT, [shape for shape in placed if shape.points], caption, camera)


def _camera(objective: Place) -> Camera:
    """A camera that sees the polytope's best side from an angle, so that the objective's arrow is not end on."""
    cameras = [Camera(yaw, _PITCH, (WIDTH / 2, HEIGHT / 2), HEIGHT * 0.4) for yaw in _YAWS]
    return min(cameras, key=lambda camera: abs(camera.depth(objective) - 0.8))


def _polygons(frame: _Frame, solid: Faces, style: str) -> list[Shape]:
    return [Shape("polygon", style, [*map(frame.at, corners)]) for corners in solid.values()]


def _front_faces(frame: _Frame, scene: Scene, solid: Faces) -> list[Shape]:
    styles = dict.fromkeys(scene.given, "face") | dict.fromkeys(scene.earlier, "earlier face")
    return [
        Shape("polygon", styles.get(half, "wall"), [*map(frame.at, corners)], normal=frame.normal(half.a))
        for half, corners in solid.items()
        if half is not scene.cut
    ]


def _labels(frame: _Frame, scene: Scene, solid: Faces) -> list[Shape]:
    shapes = []
    for half, corners in solid.items():
        points = [frame.at(spot) for spot in dict.fromkeys(corners)]
        middle = tuple(sum(axis) / len(axis) for axis in zip(*points, strict=True))
        if half is scene.cut:
            far = max(points, key=lambda point: dist(point, frame.at(scene.ybar)))  # ybar stands over the middle
            shapes.append(Shape("middle", "cut label", [step(middle, minus(far, middle), 0.6)], short(half.name)))
        elif half.name and _area(points) > _LABELLED**2:
            style = "earlier label" if half in scene.earlier else "label"
            shapes.append(Shape("middle", style, [middle], short(half.name), normal=frame.normal(half.a)))
    return shapes


def _integer_points(frame: _Frame, given: Sequence[HalfSpace]) -> list[Shape]:
    if prod(side + 1 for side in frame.box.sides) > _LATTICE:
        return []
    inside = [spot for spot in frame.box.lattice() if all(half.slack(spot) >= 0 for half in given)]
    style = "feasible" if len(inside) <= _LARGE_DOTS else "feasible, small"
    return [Shape("dots", style, [*map(frame.at, inside)])] if len(inside) <= _DOTS else []


def _axes(frame: _Frame, names: Sequence[str]) -> list[Shape]:
    corner = "(" + ", ".join(map(tick_label, frame.box.low)) + ")"
    below = step(frame.at(frame.box.low), (0, 0, -1), 0.09)
    shapes = [Shape("middle", "frame", [below], corner)] if any(frame.box.low) else []
    for k, (name, low, high) in enumerate(zip(names, frame.box.low, frame.box.high, strict=True)):
        forward, aside = tuple(float(i == k) for i in range(3)), tuple(-0.7 * (i != k) for i in range(3))
        start, end = frame.at(frame.along(k, low)), frame.at(frame.along(k, high))
        shapes.append(Shape("line", "frame", [start, step(end, forward, 0.08)]))
        shapes.append(Shape("middle", "axis label", [step(end, forward, 0.19)], short(name)))
        for tick in ticks(low, high, whole=True):
            point = frame.at(frame.along(k, tick))
            if dist(point, start) > 0.1 and (tick < high or high == low + 1):  # clear of the other axes, and the name
                shapes.append(Shape("line", "frame", [point, step(point, aside, 0.025)]))
                shapes.append(Shape("middle", "frame", [step(point, aside, 0.09)], tick_label(tick)))
    return shapes


def _objective(frame: _Frame, scene: Scene, spots: Sequence[Spot]) -> list[Shape]:
    """An arrow from ybar, or else from the best vertex in sight."""
    if not any(scene.b):
        return []
    origin = scene.ybar if scene.path else max(spots, key=lambda spot: dot(scene.b, spot), default=frame.box.low)
    direction = frame.normal(scene.b)
    return pointer(step(frame.at(origin), direction, _ARROW), direction, _ARROW, _HEAD)


def _area(polygon: Sequence[Place]) -> float:
    spokes = [minus(point, polygon[0]) for point in polygon[1:]]
    return sum(hypot(*cross(u, v)) for u, v in pairwise(spokes)) / 2
