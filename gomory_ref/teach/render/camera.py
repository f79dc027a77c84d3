"""How a point in space falls on the page. figures.js does the same in the browser, as a picture is turned."""

from dataclasses import dataclass
from math import cos, sin

Place = tuple[float, ...]  # on the page, or in space


@dataclass(frozen=True, slots=True)
class Camera:
    """A parallel projection. The unit ball fills the circle of this `radius` about `centre`.

    The reader stands at the angle `yaw` from the first axis toward the second, and `pitch` above their plane.
    """

    yaw: float
    pitch: float
    centre: Place
    radius: float

    def _seen(self, point: Place) -> Place:
        """How far a point is to the right, up, and toward the reader."""
        x, y, z = point
        ahead = x * cos(self.yaw) + y * sin(self.yaw)
        right = y * cos(self.yaw) - x * sin(self.yaw)
        return right, z * cos(self.pitch) - ahead * sin(self.pitch), z * sin(self.pitch) + ahead * cos(self.pitch)

    def place(self, point: Place) -> Place:
        right, up, _ = self._seen(point)
        return self.centre[0] + self.radius * right, self.centre[1] - self.radius * up

    def depth(self, point: Place) -> float:
        """How far it is toward the reader."""
        return self._seen(point)[2]

    def sees(self, normal: Place | None) -> bool:
        """Whether a face with this outward normal is toward the reader. What is on no face is always seen."""
        return normal is None or self.depth(normal) > 0
