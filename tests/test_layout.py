"""Who may import whom."""

import ast
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import gomory_ref

ROOT = Path(gomory_ref.__file__).parent
FILES = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.rglob("*.py")}

# Each of these may import only those before it.
ORDER = [
    "reference", "kernel", "errors", "model", "result", "output", "certificate", "solver", "api", "export", "oracle",
    "teach", "testing", "plugins", "cli", "former_modules", "__init__", "__main__",
]  # fmt: skip


def nodes(node):
    """All but those of `_repr_html_`, through which a class asks teach/ to draw it when a notebook shows it."""
    yield node
    for child in ast.iter_child_nodes(node):
        if not (isinstance(child, ast.FunctionDef) and child.name == "_repr_html_"):
            yield from nodes(child)


def imported(module):
    """The full names in a module's import statements, those within functions and for type checking included."""
    package = f"gomory_ref.{module}".rpartition(".")[0]
    for node in nodes(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def home(name):
    """The module of ours that a full name comes from, or else its package."""
    top, *parts = name.split(".")
    if top != "gomory_ref":
        return top
    places = (".".join(place) for place in (parts, [*parts, "__init__"], parts[:-1], [*parts[:-1], "__init__"]))
    return next(place for place in places if place in FILES)


IMPORTS = {
    module: {home(name) for name in imported(module) if name.split(".")[0] not in sys.stdlib_module_names}
    for module in FILES
}


def reach(*modules):
    """These modules and all that they import, directly or not, beyond the standard library."""
    seen, todo = set(), list(modules)
    while todo:
        seen.add(module := todo.pop())
        todo += IMPORTS.get(module, set()) - seen
    return seen


def within(package):
    return {module for module in FILES if f"{module}.".startswith(f"{package}.")}


def packages(names):
    return {name.split(".")[0] for name in names}


def test_imports_between_folders_run_one_way():
    assert packages(FILES) == set(ORDER)
    for module, used in IMPORTS.items():
        later = ORDER[ORDER.index(module.split(".")[0]) + 1 :]
        assert not packages(used - {"__init__"}) & set(later), module


def test_no_modules_import_each_other():
    """The sorter raises an error that lists the circle."""
    assert set(TopologicalSorter(IMPORTS).static_order()) >= FILES.keys()


@pytest.mark.parametrize("package", ["reference", "kernel"])
def test_what_is_proved_or_believed_stands_alone(package):
    assert reach(*within(package)) == within(package) != set()


def test_the_reference_runs_as_a_file_of_its_own(tmp_path):
    shutil.copy(FILES["reference"], tmp_path)
    program = "import reference; print(reference.solve([[2, -1]], [1], [7, 0]))"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "(3,)\n"


@pytest.mark.parametrize("module", ["certificate.monitor", "certificate.trace.replay"])
def test_the_claims_and_the_replay_know_no_solver(module):
    assert packages(reach(module)) <= {"certificate", "errors", "kernel", "model"}


def test_a_solve_loads_no_third_party_package():
    program = "import gomory_ref; print(gomory_ref.milp(-1, integrality=1, bounds=(0, 3)).x)"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=ROOT.parent, capture_output=True, text=True)
    assert done.stdout == "[3.0]\n"
