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
from gomory_ref.teach.playground.session import Session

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
        click(page, "#sources", "y2 = -21/2")
        click(page, "#back")
        click(page, "#sources", "y1 = 51/2")
        assert "✓ validity" in page.inner_text("#last")
        click(page, "#entering", "6: cut 1")
        click(page, "#leaving", "1: c1")
        assert "Column 1 cannot leave" in page.inner_text("#error") and "3 for column 2" in page.inner_text("#error")
        click(page, "#leaving", "2: c2")
        assert "462" in page.inner_text("#standing") and page.is_hidden("#error")
        click(page, "#entering", "5: c5")
        click(page, "#leaving", "Let the ratio test choose")
        click(page, "#sources", "y1 = 131/5")
        click(page, "#sources", "y2 = -58/5")
        click(page, "#entering", "8: cut 3")
        click(page, "#leaving", "5: c5")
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


@in_a_browser
@pytest.mark.slow
def test_untrusted_text_and_a_solve_that_is_stopped(folder):
    with opened(folder) as (page, address):
        page.goto(f"{address}#{urlencode({'model': ODD, 'moves': f'c1-{SCRIPT}', 'pyodide': 'elsewhere/'})}")
        idle(page)
        assert SCRIPT in page.inner_text("#error") and SCRIPT in page.inner_text("#sources")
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
        click(page, "#start")
        assert "927/2" in page.inner_text("#standing")


def asked(session, model, moves=(), entering=None, ask="walk"):
    return json.loads(session.answer(json.dumps({"ask": ask, "model": model, "moves": moves, "entering": entering})))


@pytest.mark.parametrize("name", site._MODELS)
def test_each_model_can_be_walked_to_its_end(name):
    path = ROOT / "examples" / f"{name}.lp"
    model = path.read_text()
    session, moves = Session(print), []
    while (view := asked(session, model, moves))["entering"] or view["sources"]:
        choices = (
            asked(session, model, moves, view["entering"][0][1])["leaving"] if view["entering"] else view["sources"][:1]
        )
        moves.append(choices[-1][1])
    verdict = check(read(path), asked(session, model, ask="solve")["certificate"])
    assert view["standing"].endswith("no integer point." if verdict.objective is None else f" {verdict.objective}.")


@pytest.mark.parametrize(
    ("moves", "kept", "cause"),
    [(["c1", "p3"], 1, "cannot enter"), (["c9"], 0, "from 0 to 2"), (["c1", "p" + "9" * 5000], 1, "no move")],
    ids=range(3),
)
def test_a_link_is_followed_as_far_as_it_is_legal(moves, kept, cause):
    view = asked(Session(print), PAPER, moves)
    assert view["moves"] == moves[:kept] and cause in view["error"]


def test_a_scaled_objective_is_told_apart_from_the_model_s():
    view = asked(Session(print), (ROOT / "examples/open.lp").read_text())
    assert "is 157/3, which is y₀ = -157/3" in view["standing"] and view["sources"][0][0] == "y₀ = -157/3"
    assert "list 'x' under General" in asked(Session(print), "Max\n x\nst\n x <= 1\nEnd")["error"]


def test_the_folder_is_never_someone_else_s(run, tmp_path):
    assert run("playground", tmp_path / "site")[0] == run("playground", tmp_path / "site")[0] == 0
    assert {path.name for path in (tmp_path / "site").iterdir()} >= {"index.html", "worker.js", "gomory_ref.zip"}
    assert "neither empty nor" in run("playground", tmp_path)[2]
    assert "not Pyodide's folder" in run("playground", tmp_path / "other", "--pyodide", tmp_path)[2]
    assert not (tmp_path / "other").exists()
    assert site.PYODIDE in (ROOT / "docs" / "playground.md").read_text(encoding="utf-8")
