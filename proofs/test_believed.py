"""believed.toml lists little, and only its gate can turn a verdict of the kernel into an answer."""

import ast

import pytest

from tests.test_layout import FILES, IMPORTS, ROOT

from .edits.search import BELIEVED, lines_of

MOST_LINES = {"answers": 700, "files": 1000}
MODULES = {key: {path.removesuffix(".py").replace("/", ".") for path in paths} for key, paths in BELIEVED.items()}


@pytest.mark.parametrize("key", MOST_LINES)
def test_the_list_is_short(key):
    assert BELIEVED.keys() == MOST_LINES.keys()
    assert sum(len(lines_of(file)) - 1 for file in BELIEVED[key]) <= MOST_LINES[key]


def test_the_whole_gate_is_listed():
    assert {f"gate.{path.stem}" for path in (ROOT / "gate").glob("[a-z]*.py")} <= MODULES["answers"]


def callers(name):
    trees = {module: ast.parse(path.read_text(encoding="utf-8")) for module, path in FILES.items()}
    calls = ((module, node) for module, tree in trees.items() for node in ast.walk(tree) if isinstance(node, ast.Call))
    return {module for module, call in calls if ast.unparse(call.func) == name}


@pytest.mark.parametrize(
    ("name", "maker"), [("Verdict", "gate.verdicts"), ("Result", "gate.results"), ("Conflict", "gate.conflicts")]
)
def test_one_file_of_the_gate_makes_each_answer(name, maker):
    assert callers(name) == {maker}


def test_only_the_gate_asks_the_kernel_for_an_answer():
    """export/ asks too, before it writes a proof that Lean or Coq then checks alone."""
    assert callers("verify") == {"gate.verdicts", "export.coq.theorem"}


def test_believed_files_take_each_other_s_names_at_first_hand():
    """A folder's `__init__.py` is not listed, so it could hand on something else under the same name."""
    for module in MODULES["answers"] | MODULES["files"]:
        assert not [used for used in IMPORTS[module] if used.endswith("__init__")], module
