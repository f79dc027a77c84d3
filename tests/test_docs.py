"""The examples in the README and docs/ are run as they stand."""

import doctest
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from gomory_ref import explain, read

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
    for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists()


def test_the_sample_trace_is_the_one_shown():
    assert blocks(ROOT / "docs/formats.md", "json") == [(ROOT / "examples/paper.trace.jsonl").read_text()]


def test_the_readme_picture_is_the_product_s():
    """It is the zoomed picture on the page "Cut 2" of the paper's example."""
    assert (ROOT / "docs/cut.svg").read_text(encoding="utf-8").strip() in explain(
        read(ROOT / "examples/paper.lp")
    ).html()


def test_the_scipy_example_s_solver_answers():
    """Whether SciPy still has the fault is not this project's to test."""
    solver = runpy.run_path(str(ROOT / "examples/catch_scipy.py"))["scipy_solver"]
    assert solver(read(ROOT / "examples/paper.lp")).x == pytest.approx([25, -10])
