"""What the pictures show, and how the pages suit a phone and a projector."""

import re
import shutil
from fractions import Fraction
from itertools import combinations, product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import Problem, explain, read
from gomory_ref.teach.pictures import plane
from gomory_ref.teach.pictures.scene import HalfSpace
from gomory_ref.teach.pictures.space import true_vertices
from gomory_ref.teach.render.camera import Camera
from gomory_ref.teach.render.document import Figure

from ..oracles import MODELS, PAPER, chromium, feasible

EXAMPLES = MODELS.parents[1] / "examples"
THREE = read(EXAMPLES / "three.lp")
in_a_browser = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")


def pictures(told):
    """By the titles of their pages. The plot of the bound is left out."""
    figures = ((page.title, block) for page in told._pages for block in page.blocks if isinstance(block, Figure))
    return [(title, each) for title, figure in figures for each in figure.pictures if "bound" not in each.caption]


def shapes(picture, style):
    return [shape for shape in picture.shapes if shape.style == style]


@pytest.mark.parametrize("name", ["paper", "textbook", "open", "infeasible"])
def test_pictures_label_their_lines_and_hold_the_whole_path(name):
    problem = read(EXAMPLES / f"{name}.lp")
    (_, first), *_ = drawn = pictures(explain(problem))
    assert {row.name for row in problem.rows} <= {shape.text.partition(": ")[2] for shape in shapes(first, "label")}
    spots = [spot for _, each in drawn for shape in each.shapes if shape.kind == "dots" for spot in shape.points]
    assert spots and all(plane.LEFT <= x <= plane.RIGHT and plane.TOP <= y <= plane.BOTTOM for x, y in spots)


@pytest.mark.parametrize(("name", "signs"), [("paper", (1, 1)), ("textbook", (1, -1)), ("open", (-1, -1))])
def test_each_picture_points_the_way_that_the_objective_improves(name, signs):
    for _, picture in pictures(explain(read(EXAMPLES / f"{name}.lp"))):
        [arrow], [level] = shapes(picture, "direction"), shapes(picture, "objective")
        (right, down), (along_x, along_y) = ([q - p for p, q in zip(*s.points, strict=True)] for s in (arrow, level))
        assert right * signs[0] > 0 < -down * signs[1]
        assert right * along_x + down * along_y == pytest.approx(0, abs=1e-6)


def test_three_variables_get_the_polytope_its_points_each_cut_and_the_path():
    told = explain(THREE)
    whole = {title: each for title, each in pictures(told) if each.caption == "The relaxation"}
    count = sum(feasible(THREE, y) for y in product(range(6), repeat=3))
    assert len(shapes(whole["The problem"], "face")) == 6
    for picture in whole.values():
        assert len(shapes(picture, "feasible")[0].points) == count and shapes(picture, "direction")
    for k in range(1, told.result.cuts + 1):
        assert [shape.text for shape in shapes(whole[f"Cut {k}"], "cut label")] == [f"{6 + k}: cut {k}"]
        assert shapes(whole[f"Cut {k}"], "removed face") and shapes(whole[f"Cut {k}"], "path")
    [optimum] = shapes(whole["Why it stops"], "ybar")[0].in_space
    assert optimum in shapes(whole["Why it stops"], "feasible")[0].in_space


@settings(max_examples=40)
@given(st.lists(st.tuples(st.tuples(*[st.integers(-3, 3)] * 3), st.integers(-3, 6)), min_size=3, max_size=7))
def test_the_vertices_are_those_that_sympy_finds(rows):
    halves, expected = [HalfSpace(a, c) for a, c in rows], set()
    for three in combinations(rows, 3):
        if (A := sympy.Matrix([a for a, _ in three])).det():
            spot = tuple(Fraction(x.p, x.q) for x in A.solve(sympy.Matrix([c for _, c in three])))
            expected |= {spot} if all(half.slack(spot) >= 0 for half in halves) else set()
    assert set(true_vertices(halves)) == expected


@pytest.mark.parametrize(
    "problem",
    [
        Problem("min", [7, 9, 5], [([5, 8, 3], ">=", 23), ([6, 3, 4], ">=", 18)]),
        Problem("max", [3, 2, 1], [([2, 3, 4], "=", 13), ([3, 1, 1], "<=", 10)]),
        Problem("max", [1, 1, 1], [([1, 1, 1], "<=", -1), ([0, 0, 0], "<=", 0)]),
        Problem("max", [0, 0, 0], bounds=(None, None)),
        Problem("max", [10**400, 1, 1], [([3, 10**400, 7], "<=", 10**401 + 1)]),
    ],
    ids=["open", "flat", "empty", "everything", "huge"],
)
def test_any_solid_stays_on_the_page(problem):
    drawn = pictures(explain(problem, cut_limit=3))
    dots = [spot for _, each in drawn for shape in each.shapes if shape.kind != "middle" for spot in shape.points]
    assert dots and all(-40 <= x <= plane.WIDTH + 40 and -40 <= y <= plane.HEIGHT + 40 for x, y in dots)


def opened(browser, told, path, width, height):
    path.write_text(told.html(), encoding="utf-8")
    page = browser.new_page(viewport={"width": width, "height": height})
    page.goto(path.as_uri())
    return page


@in_a_browser
@pytest.mark.slow
def test_a_solid_turns_when_dragged_as_python_would_draw_it(tmp_path):
    told = explain(THREE)
    with chromium() as browser:
        page = opened(browser, told, tmp_path / "run.html", 1366, 768)
        svg = page.locator("svg[data-camera]").first
        box, before = svg.bounding_box(), svg.get_attribute("data-camera")
        page.mouse.move(box["x"] + 100, box["y"] + 100)
        page.mouse.down()
        page.mouse.move(box["x"] + 400, box["y"] + 160, steps=3)
        page.mouse.up()
        page.mouse.move(box["x"] + 10, box["y"] + 10)
        yaw, pitch, x, y, radius = map(float, svg.get_attribute("data-camera").split(","))
        assert float(before.split(",")[0]) - yaw == pytest.approx(4 * 300 / box["width"], abs=0.02)
        camera, faces = Camera(yaw, pitch, (x, y), radius), svg.locator("polygon[data-normal]").all()
        for face, shape in zip(faces, shapes(pictures(told)[0][1], "face"), strict=True):
            expected = [x for point in shape.in_space for x in camera.place(point)]
            assert list(map(float, re.split("[ ,]", face.get_attribute("points")))) == pytest.approx(expected, abs=0.1)
            assert (face.get_attribute("visibility") == "visible") == camera.sees(shape.normal)


@in_a_browser
@pytest.mark.slow
@pytest.mark.parametrize(("problem", "method"), [(PAPER, "gomory"), (THREE, "classic")])
def test_a_cut_fits_a_projector_with_one_large_picture_and_prints_in_full(problem, method, tmp_path):
    with chromium() as browser:
        page = opened(browser, explain(problem, method), tmp_path / "run.html", 1366, 768)
        page.select_option("nav select", label="Cut 1")
        assert page.evaluate("document.documentElement.scrollHeight") <= 800
        [picture] = page.locator("figure:visible > svg").all()
        assert picture.bounding_box()["height"] > 450
        for button in page.locator(".views button:visible").all():
            button.click()
            assert page.locator("figure:visible title").text_content() == button.inner_text()
        assert page.locator("details > p:visible").count() == 0
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert page.locator("details:not([open])").count() == 0
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        assert page.locator("details[open]").count() == 0
