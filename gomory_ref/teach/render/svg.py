"""Set a picture as SVG. One that can be turned also holds its points in space, for figures.js."""

from collections.abc import Iterable
from html import escape

from .camera import Camera
from .document import Picture, Shape
from .styles import STYLES, sample
from .text import printable


def escaped(text: str) -> str:
    return escape(printable(text))


def _numbers(values: Iterable[float]) -> str:
    return ",".join(f"{x:.4f}" for x in values)


def _turning(shape: Shape, camera: Camera | None) -> str:
    if camera is None:
        return ""
    normal = "" if shape.normal is None else f' data-normal="{_numbers(shape.normal)}"'
    hidden = ' visibility="hidden"' * (not camera.sees(shape.normal))
    return f' data-points="{" ".join(map(_numbers, shape.in_space))}"{normal}{hidden}'


def _shape(shape: Shape, camera: Camera | None = None) -> str:
    style, turning = STYLES[shape.style], _turning(shape, camera)
    if shape.kind in ("start", "middle", "end"):
        [(x, y)] = shape.points
        halo = f' stroke="{style.fill}" stroke-width="3" paint-order="stroke"' * bool(style.fill)
        place = f'x="{x:.1f}" y="{y:.1f}" dy="4" text-anchor="{shape.kind}"'
        return f'<text {place} fill="{style.stroke}"{halo}{turning}>{escaped(shape.text)}</text>'
    fill = style.fill if style.fill and shape.kind != "line" else "none"
    paint = f'fill="{fill}" stroke="{style.stroke or "none"}" stroke-width="{style.width}"'
    paint += f' fill-opacity="{style.opacity}"' * (style.opacity < 1) + ' stroke-dasharray="6 4"' * style.dashed
    if shape.kind == "dots":
        circles = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{style.radius}"/>' for x, y in shape.points)
        return f"<g {paint}{turning}>{circles}</g>"
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
    tag = "polygon" if shape.kind == "polygon" else "polyline"
    return f'<{tag} points="{points}" {paint} stroke-linejoin="round"{turning}/>'


def svg(picture: Picture) -> str:
    camera = picture.camera
    view = f' data-camera="{_numbers((camera.yaw, camera.pitch, *camera.centre, camera.radius))}"' if camera else ""
    shapes = "".join(_shape(shape, camera) for shape in picture.shapes)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {picture.width} {picture.height}" role="img" '
        f'font-family="sans-serif" font-size="12"{view}><title>{escaped(picture.caption)}</title>'
        f'<rect width="100%" height="100%" fill="#fff"/>{shapes}</svg>'
    )


def key(style: str) -> str:
    """A style's sample, for a legend."""
    return f'<svg viewBox="0 0 22 12" aria-hidden="true">{_shape(sample(style))}</svg>'
