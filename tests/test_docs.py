"""The examples in the README and docs/ are run as they stand."""

import doctest
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from gomory_ref import Stepper, explain, read

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSE = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, run, tmp_path, monkeypatch):
    for library in ("pulp", "pyomo", "cvxpy") if page.name == "plugins.md" else ():
        pytest.importorskip(library)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert not doctest.DocTestRunner(optionflags=LOOSE).run(examples).failed
    for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.MULTILINE):
        printed = run(*shlex.split(command.replace("python3 -m ", ""))[1:])[1]
        assert doctest.OutputChecker().check_output(expected, printed, LOOSE), printed
    for link in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]+)', page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists()


def test_the_book_s_model_is_the_one_shown():
    assert blocks(ROOT / "docs/teaching.md", "text") == [(ROOT / "examples/equations.txt").read_text()]


def test_the_sample_trace_is_the_one_shown():
    assert blocks(ROOT / "docs/formats.md", "json") == [(ROOT / "examples/paper.trace.jsonl").read_text()]


def test_the_bug_report_is_the_one_shown():
    assert blocks(ROOT / "docs/hunting.md", "text") == [(ROOT / "examples/faults/cbc.lp").read_text()]


def pictures(page):
    return re.findall(r"<svg xmlns.*?</svg>", page)


def test_the_pictures_are_the_product_s():
    """The README's is the zoomed one on the page "Cut 2" of the paper's example. The tutorial's are from its walk."""
    walk = Stepper(read(ROOT / "examples/paper.lp"))
    walk.pivot(walk.cut(1).column)
    run = explain(read(ROOT / "examples/paper.lp"), sources=["y1", "y2"])
    drawn = pictures(run.html()) + pictures(explain(walk).html())
    for path in [ROOT / "docs/cut.svg", *(ROOT / "docs/tutorial").iterdir()]:
        assert path.read_text(encoding="utf-8").strip() in drawn, path.name


@pytest.mark.slow
def test_the_notebook_runs_in_a_real_kernel():
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    pytest.importorskip("ipykernel")
    notebook = nbformat.read(ROOT / "examples/walk.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT / "examples"}}).execute()
    shown = {cell.source: cell.outputs[0].data["text/html"] for cell in notebook.cells if cell.cell_type == "code"}
    assert all("<math" in page for page in shown.values())
    assert (shown["walk.H"].count("<mtr>"), shown["walk.H"].count("<mtd>")) == (3, 9)
    assert "<mn>460</mn>" in shown["explain(walk)"]


def test_the_scipy_example_s_solver_answers():
    """Whether SciPy still has the fault is not this project's to test."""
    solver = runpy.run_path(str(ROOT / "examples/catch_scipy.py"))["scipy_solver"]
    assert solver(read(ROOT / "examples/paper.lp")).x == pytest.approx([25, -10])


def test_the_bibliography_has_each_citation_and_no_other():
    name = r"(?:de |Van )?[A-Z][\w-]+"
    citation = re.compile(rf"(?:{name}(?:, | and ))*{name} (?:19|20)\d\d\b")
    texts = {path: " ".join(path.read_text(encoding="utf-8").split()) for path in (ROOT / "gomory_ref").rglob("*.py")}
    cited = {(found, path) for path, text in texts.items() for found in citation.findall(text)}
    rows = re.findall(r"^\| (.*\d) \| .* \| (`.*`) \|$", (ROOT / "docs/bibliography.md").read_text("utf-8"), re.M)
    solver = ROOT / "gomory_ref/solver"
    assert cited == {(key, (solver / file.strip("`")).resolve()) for key, files in rows for file in files.split(", ")}
