import html
import re
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.families import dense, knapsack
from gomory_ref import Problem, Stepper, explain, read, solve
from gomory_ref.testing import problems

from ..oracles import PAPER, chromium

EXAMPLES = Path(__file__).parents[2] / "examples"
NAMES = ["<script>alert(1)</script>", "a&b_c%d\\input{x}$#^~ ü 名\x1b[31m"]
ODD = Problem("max", [1, 2], [([2, 3], "<=", 7, NAMES[0]), ([3, 1], "<=", 5, NAMES[1])], names=NAMES)


def test_the_text_tells_the_run(run):
    code, out, _ = run("explain", EXAMPLES / "paper.lp", "--compare")
    assert code == 0
    assert "\x1b" not in out
    for fact in (
        "4 y₁ + 3 y₂ ≤ 70",
        "2 y₁ + y₂ ≤ 40",
        "(460, ∞, ∞) ≺ (463, ∞, ∞)",
        "2m + n = 9",
        "⎣ 3/2  −5/2   7/2 ⎦",
    ):
        assert fact in out
    assert set(re.findall(r"✓ (.*) \(", out)) == solve(PAPER, "gomory").checks.keys() - {"inverse"}
    assert re.search(r"at the start +2 \+ 1 +5 \+ 1\n.*at the end +2 \+ 1 +7 \+ 1", out)


@settings(max_examples=60)
@given(problems(), st.sampled_from(["gomory", "auto"]))
def test_any_run_can_be_told(problem, method):
    told = explain(problem, method)
    assert told.result == solve(problem, method)
    assert "✗" not in told.text()
    assert not re.search(r"\b(nan|inf)\b", told.html())
    assert told.latex().count("{") == told.latex().count("}")


def test_long_runs_are_abridged_and_say_so():
    told = explain(dense(Random(2), 5))
    assert told.result.cuts > 20
    assert f"Abridged: cuts 7 to {told.result.cuts - 3} are not told" in told.text()
    assert "left out" in explain(knapsack(Random(0), 30, 2), cut_limit=2).text()
    assert "branching" in explain(knapsack(Random(0), 30, 2), "auto").text()


def test_names_stay_text_in_html_and_a_terminal():
    for page in (
        explain(ODD, title=NAMES[0]).html(),
        explain(ODD, "classic", compare=True).html(),
        ODD._repr_html_(),
        solve(ODD)._repr_html_(),
    ):
        assert NAMES[0] not in page
        assert html.escape(NAMES[0]) in page
        assert "a&amp;b_c%d\\input{x}" in page
    assert "\x1b" not in explain(ODD).text()


def test_notebook_displays():
    stepper = Stepper(PAPER)
    for shown in (PAPER, solve(PAPER), explain(PAPER), stepper, stepper.cut(0), stepper.pivot(6)):
        assert "<math" in shown._repr_html_()


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="needs pdflatex and pdftotext")
@pytest.mark.parametrize(
    ("problem", "method", "expected"),
    [
        (Problem("max", [1, 1], [([3, 0], "<=", 4), ([0, 3], "<=", 4)]), "walk", "Move 2|is lost"),
        (ODD, "classic", "<script>alert(1)</script>|right side"),
        (ODD, "gomory", "<script>alert(1)</script>|a&b_c%d\\input{x}$#"),
        (PAPER, "gomory", "Beside classic|Corollary 4"),
        (read(EXAMPLES / "three.lp"), "classic", "the objective improves|cut 1"),
        ((EXAMPLES / "equations.txt").read_text(), "classic", "How the model was read|needs no slack"),
        (dense(Random(2), 9), "gomory", "Abridged"),
    ],
)
def test_the_handout_compiles(problem, method, expected, tmp_path):
    if method == "walk":
        walk = Stepper(problem)
        walk.pivot(walk.cut(0).column, leaving=1)
        told = explain(walk)
    else:
        told = explain(problem, method, cut_limit=12, compare=True, title=NAMES[1])
    (tmp_path / "x.tex").write_text(told.latex())
    subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "x"], cwd=tmp_path, check=True)
    printed = subprocess.run(["pdftotext", "x.pdf", "-"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert all(text in printed for text in expected.split("|"))


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
@pytest.mark.slow
def test_the_page_in_a_browser(tmp_path):
    with chromium() as browser:
        models = [ODD, *(each for each in map(read, sorted(EXAMPLES.glob("*.lp"))) if not each.continuous)]
        for problem, method in [*((each, "gomory") for each in models), (ODD, "classic"), (PAPER, "classic")]:
            told = explain(problem, method, cut_limit=100, compare=True)  # coins.lp would take thousands
            (path := tmp_path / "run.html").write_text(told.html(), encoding="utf-8")
            page, trouble = browser.new_page(viewport={"width": 375, "height": 700}), []
            for event in ("console", "pageerror", "dialog"):
                page.on(event, lambda what, trouble=trouble: trouble.append(what))
            page.goto(path.as_uri())
            page.on("request", lambda what, trouble=trouble: trouble.append(what))
            titles, shown = page.locator("option").all_inner_texts(), page.locator("h2:visible")
            for title in titles:
                assert shown.all_inner_texts() == [title]
                assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), title
                page.keyboard.press("ArrowRight")
            page.click("#previous")
            page.keyboard.press("ArrowLeft")
            page.click("#next")
            assert shown.all_inner_texts() == [titles[-2]]
            page.emulate_media(media="print")
            assert shown.all_inner_texts() == titles
            assert page.locator("[src], [href]:not([href^='data:'])").count() == 0
            assert not trouble
            page.close()


def test_the_ending_says_what_happened():
    assert "stopped at a limit, before" in explain(PAPER, cut_limit=1).text()
    assert "is −1/2 y₀ + 10." in explain(Problem("min", [1.5], [([2], ">=", 7)], constant=10)).text()


def test_each_box_cites_the_paper_and_the_ending_says_where_it_departs():
    told = explain(PAPER)
    boxes = set(re.findall(r"✓ (.*) \((.*)\)", told.text()))
    assert {("validity", "section 2, second theorem"), ("minimal step", "section 4.1, Corollary 4")} < boxes
    assert told.text().count("✓") == told.html().count("<cite>(section ") == told.latex().count("(section ")
    assert "is proved by contradiction" in told.text()


def test_an_open_model_s_search_for_a_point_is_told_only_if_it_settles_the_model():
    assert "Is there a point?" in explain(Problem("max", [1, 1], [([2, -2], "=", 1)])).text()
    text = explain(Problem("min", [7, 9, 0], [([5, 8, -1], "=", 43)]), "classic").text()
    assert "That run is not told" in " ".join(text.split()) and "Is there" not in text and "The optimum is 52." in text


def test_lex_p_is_written_out_once():
    text = explain(PAPER).text()
    assert text.count("−19 x₀ + 5 x₁ + 6 x₂ − x₃ + 2 x₄ + x₅ = ε²") == text.count("min 126 x₁ + 141 x₂") == 1


@pytest.mark.parametrize("width", [30, 47, 80, 120])
@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_text_fits_its_width(width, method):
    long = Problem("max", [10**40 + 1, 3], [([7 * 10**30, 3], "<=", 10**35 + 2, "名" * 70)], names=["x" * 150, "y"])
    for problem in (PAPER, ODD, long, dense(Random(2), 7), knapsack(Random(0), 12, 2)):
        lines = explain(problem, method, cut_limit=3, compare=True).text(width=width).splitlines()
        assert width - 12 < max(len(line) + line.count("名") for line in lines) <= width


@pytest.mark.parametrize(("terminal", "most"), [(False, 80), (True, 50)])
def test_the_width_is_the_terminal_s(terminal, most, run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    assert most - 5 < max(map(len, run("explain", EXAMPLES / "paper.lp")[1].splitlines())) <= most
