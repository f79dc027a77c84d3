"""The playground in Chromium, with Pyodide from npm served on loopback. docs/playground.md says how to get that."""

import json
import shutil
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from random import Random
from urllib.parse import urlencode

import pytest

from benchmarks.families import dense
from gomory_ref import check, read, to_lp
from gomory_ref.teach.playground import site

from ..oracles import chromium

ROOT = Path(__file__).parents[2]
PYODIDE = Path(sys.prefix, "node_modules", "pyodide")
PAPER = (ROOT / "examples" / "paper.lp").read_text()
SCRIPT = "<script>alert(1)</script>"
IMAGE = "<img/src=x/onerror=alert(2)>"
ODD = f"""NAME
OBJSENSE
 MAX
ROWS
 N gain
 L {IMAGE}
COLUMNS
 {SCRIPT} gain 3 {IMAGE} 2
 y gain 1 {IMAGE} 2
RHS
 rhs {IMAGE} 5
BOUNDS
 UI b {SCRIPT} 9
 UI b y 9
ENDATA
"""
in_a_browser = pytest.mark.skipif(not (shutil.which("chromium") and PYODIDE.is_dir()), reason="needs chromium, pyodide")


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def opened(folder):
    """The page, on a site below the server's root. Nothing may go wrong in it, and nothing may leave this machine."""
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder.parent)) as server,
        chromium() as browser,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address, trouble = f"http://127.0.0.1:{server.server_port}/{folder.name}/", []
        page = browser.new_page(viewport={"width": 1200, "height": 800})
        page.set_default_timeout(90_000)
        page.context.route(
            lambda url: not url.startswith(address), lambda route: (trouble.append(route), route.abort())
        )
        for event in ("pageerror", "dialog"):
            page.on(event, lambda what: trouble.append(what))
        try:
            yield page, address
        finally:
            server.shutdown()
        assert not trouble


@pytest.fixture
def folder(run, tmp_path):
    assert run("playground", tmp_path / "site", "--pyodide", PYODIDE)[0] == 0
    return tmp_path / "site"


def idle(page):
    page.wait_for_selector("#working", state="hidden")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def click(page, within, label=""):
    page.locator(f"{within} button" if label else within).filter(has_text=label).first.click()
    idle(page)


def type_in(page, model):
    page.evaluate("document.querySelector('#editor').open = true")
    page.fill("#model", model)


@in_a_browser
@pytest.mark.slow
def test_section_3_by_clicks_and_then_by_its_link(folder):
    with opened(folder) as (page, address):
        page.goto(address)
        idle(page)
        assert "927/2" in page.inner_text("#standing")
        click(page, "#choices", "y₂ = -21/2")
        click(page, "#back")
        click(page, "#choices", "y₁ = 51/2")
        page.click("#last summary")
        assert "✓ validity (section 2, second theorem)" in page.inner_text("#last")
        click(page, "#choices", "6: cut 1")
        click(page, "#choices", "1: c1")
        assert "✗ inverse" in page.inner_text("#objection")
        click(page, "#choices", "2: c2")
        assert "462" in page.inner_text("#standing") and not page.inner_text("#objection")
        click(page, "#choices", "5: c5")
        click(page, "#choices", "Let the ratio test choose")
        click(page, "#choices", "y₁ = 131/5")
        click(page, "#choices", "y₂ = -58/5")
        click(page, "#choices", "8: cut 3")
        click(page, "#choices", "5: c5")
        assert page.inner_text("#standing") == "Solved: the optimum is 460."
        assert "8: cut 3" in page.locator("#picture text").all_text_contents()
        with page.expect_download() as saved:
            click(page, "#handout")
        assert "Move 6: column 8 enters" in Path(saved.value.path()).read_text(encoding="utf-8")

        click(page, "#share")
        link, state = page.input_value("#link"), page.inner_text("#state")
        page.goto("about:blank")
        page.set_viewport_size({"width": 375, "height": 700})
        page.goto(link)
        idle(page)
        assert (page.inner_text("#standing"), page.locator("#history li").count()) == ("Solved: the optimum is 460.", 6)
        assert page.inner_text("#state") == state
        click(page, "#back")
        assert "2304/5" in page.inner_text("#standing")


def choose(page, key):
    click(page, f"#choices button[value='{key}']")


def enter(page, *numbers):
    for blank, number in zip(page.locator("#blanks input").all(), numbers, strict=True):
        blank.fill(str(number))
    page.keyboard.press("Enter")
    idle(page)


def within_reach(page, selector):
    """Whether it is on the screen as that stands, with nothing over it."""
    return page.locator(selector).first.evaluate(
        """(element) => {
          const { x, y, width, height } = element.getBoundingClientRect();
          return [y + 2, y + height - 2].every((at) => element.contains(document.elementFromPoint(x + width / 2, at)));
        }"""
    )


@in_a_browser
@pytest.mark.slow
@pytest.mark.parametrize("size", [(375, 667), (1366, 768)], ids=["phone", "projector"])
def test_a_practice_walk_with_right_and_wrong_entries(folder, size):
    """The right entries are those of the paper's section 3."""
    with opened(folder) as (page, address):
        page.set_viewport_size({"width": size[0], "height": size[1]})
        page.goto(address)
        idle(page)
        assert within_reach(page, "#choices button")
        click(page, "#practice")
        choose(page, "p3")
        assert "✗ lexicographic decrease" in page.inner_text("#objection")
        choose(page, "c1")
        enter(page, 0, -3, 2)
        assert "✗ validity (section 2, second theorem)" in page.inner_text("#objection")
        assert within_reach(page, "#check") and within_reach(page, "#objection")
        assert page.locator("#blanks input").last.input_value() == "2"
        assert page.is_hidden("#hint")
        page.click("#help summary")
        assert "least integer" in page.inner_text("#hint")
        enter(page, 0, -2, 3)
        assert "✗ dominance" in page.inner_text("#objection")
        enter(page, 0, -3, 3)
        assert "right" in page.inner_text("#objection") and page.is_hidden("#hint")
        enter(page, 4, 3, 71)
        assert "✗ non-integrality" in page.inner_text("#objection")
        enter(page, 4, 3, 70)
        choose(page, "p6")
        assert page.locator("#moves table:visible").count() == 0
        choose(page, "l1")
        assert "✗" in page.inner_text("#objection") and within_reach(page, "#choices button")
        for key in ("l2", "p5", "l1", "c2"):
            choose(page, key)
        enter(page, 0, 1, 0)
        enter(page, 3, 2, 55)
        choose(page, "p7")
        choose(page, "l5")
        assert page.inner_text("#standing") == "Solved: the optimum is 460."


@in_a_browser
@pytest.mark.slow
def test_a_book_s_model_on_the_classic_tableau_and_then_by_its_link(folder):
    with opened(folder) as (page, address):
        page.set_viewport_size({"width": 375, "height": 667})
        page.goto(f"{address}#classic=1&practice=1")
        idle(page)
        type_in(page, "max z = x + y\nx - y <= 3\nx, y >= 0 and integer")
        click(page, "#start")
        assert (
            "unbounded" in page.inner_text("#error") and within_reach(page, "#start") and within_reach(page, "#error")
        )
        type_in(page, (ROOT / "examples" / "equations.txt").read_text() + "x1 <= 9")
        click(page, "#start")
        assert "x1, ..., x4 >= 0 and integer" in page.inner_text("#reading")
        choose(page, "c2")
        enter(page, "1/10", "2/5", "5/2")
        assert "✗ validity (section 1)" in page.inner_text("#objection")
        enter(page, "0.1", "2/5", "1/2")
        click(page, "#choices fieldset:last-child", "cut1")
        choose(page, "l3")
        assert "✗ dual feasibility" in page.inner_text("#objection")
        choose(page, "l4")
        assert "-13/4" in page.inner_text("#standing") and page.locator("#last td.pivot").count() == 1
        link, state = page.url, page.inner_text("#moves table")
        page.goto("about:blank")
        page.goto(link)
        idle(page)
        assert page.inner_text("#moves table") == state and page.is_checked("#practice")

        page.select_option("#examples", "Three variables")
        idle(page)
        solid = page.locator("#picture svg[data-camera]:visible")
        before = solid.get_attribute("data-camera")
        solid.drag_to(solid, source_position={"x": 50, "y": 50}, target_position={"x": 150, "y": 50})
        assert solid.get_attribute("data-camera") != before


@in_a_browser
@pytest.mark.slow
def test_untrusted_text_and_a_solve_that_is_stopped(folder):
    with opened(folder) as (page, address):
        page.goto(f"{address}#{urlencode({'model': ODD, 'moves': f'c1-{SCRIPT}', 'pyodide': 'elsewhere/'})}")
        idle(page)
        assert SCRIPT in page.inner_text("#error") and SCRIPT in page.inner_text("#choices")
        assert SCRIPT in page.inner_text("#last") and IMAGE in page.inner_text("#state")
        assert page.locator("body script, body img").count() == 0

        type_in(page, to_lp(dense(Random(1), 60)))
        page.click("#solve")
        page.wait_for_selector("#activity:has-text('Solving for')")  # so the page lives while Python works
        click(page, "#stop")
        assert page.inner_text("#error") == "Stopped."

        type_in(page, "Maximize\n x +\nEnd")
        click(page, "#start")
        assert "line 3" in page.inner_text("#error")
        type_in(page, ODD)
        click(page, "#solve")
        assert SCRIPT in page.inner_text("#result")
        with page.expect_download() as saved:
            click(page, "#certificate")
        (model := folder.parent / "odd.mps").write_text(ODD)
        assert check(read(model), Path(saved.value.path())).objective == 6
        assert page.is_hidden("#walk")
        type_in(page, PAPER)
        assert page.is_hidden("#answer")  # it is of another model


@in_a_browser
@pytest.mark.slow
def test_pyodide_comes_from_its_cdn_by_default(run, tmp_path):
    """The test answers in place of the CDN."""
    run("playground", tmp_path / "site")
    cdn = json.loads((tmp_path / "site" / "site.json").read_text())["pyodide"]
    assert cdn.startswith("https://") and json.loads((PYODIDE / "package.json").read_text())["version"] in cdn

    def answer(route):
        route.fulfill(path=PYODIDE / route.request.url.removeprefix(cdn), headers={"Access-Control-Allow-Origin": "*"})

    with opened(tmp_path / "site") as (page, address):
        page.context.route(f"{cdn}*", lambda route: route.abort())
        page.goto(address)
        idle(page)
        assert "could not be loaded" in page.inner_text("#error")
        page.context.route(f"{cdn}*", answer)
        click(page, "#start")  # the failure has opened the editor
        assert "927/2" in page.inner_text("#standing")


def test_the_folder_is_never_someone_else_s(run, tmp_path):
    assert run("playground", tmp_path / "site")[0] == run("playground", tmp_path / "site")[0] == 0
    assert {path.name for path in (tmp_path / "site").iterdir()} >= {"index.html", "worker.js", "gomory_ref.zip"}
    assert "neither empty nor" in run("playground", tmp_path)[2]
    assert "not Pyodide's folder" in run("playground", tmp_path / "other", "--pyodide", tmp_path)[2]
    assert not (tmp_path / "other").exists()
    assert site.PYODIDE in (ROOT / "docs" / "playground.md").read_text(encoding="utf-8")
