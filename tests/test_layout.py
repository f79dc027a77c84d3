"""Who may import whom, and where each kind of thing is kept."""

import ast
import re
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import gomory_ref
from gomory_ref.solver import tuning

ROOT = Path(gomory_ref.__file__).parent
FILES = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.rglob("*.py")}

FOLDERS = sorted(module.removesuffix(".__init__") for module in FILES if module.endswith(".__init__"))

# Each of these may import only those before it.
ORDER = [
    "reference", "theorems", "assertions", "runs", "kernel", "errors", "model", "sparse", "progress", "answers",
    "output", "certificate", "solver", "gate", "export", "oracle", "falsifier", "teach", "testing", "plugins",
    "cli", "former_modules", "__init__", "__main__",
]  # fmt: skip


def imported(module):
    """The full names in a module's import statements, those within functions and for type checking included."""
    package = f"gomory_ref.{module}".rpartition(".")[0]
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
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


def docstring(module):
    return ast.get_docstring(ast.parse(FILES[module].read_text(encoding="utf-8")))


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_imports_just_what_it_says(folder):
    """One at the top names modules and folders. One further in names only the folders beside it."""
    listed = re.search(r"^May import: ([^.]*)\.$", docstring(f"{folder}.__init__"), re.MULTILINE)[1]
    said = set(re.split(r",\s", listed))
    parent, _, name = folder.rpartition(".")
    used = {other for module in within(folder) for other in IMPORTS[module] if other in FILES}
    if parent:
        inside = packages(other.removeprefix(f"{parent}.") for other in used & within(parent))
        beside = {other for other in inside if f"{parent}.{other}" in FOLDERS}
    else:
        beside = packages(used) - {"__init__"}
    assert beside - {name} == said - {"nothing"}


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_is_small_and_says_where_to_start(folder):
    path, text = FILES[f"{folder}.__init__"].parent, docstring(f"{folder}.__init__")
    assert len(list(path.glob("*.py"))) <= 15
    files = re.findall(r"`([\w/]+\.(?:py|v))`", text.partition("\nStart with ")[2])
    assert files and all((path / file).exists() for file in files)


def test_the_solver_s_folders_import_in_the_order_in_which_they_are_listed():
    order = re.findall(r"^ +(\w+)/ ", docstring("solver.__init__"), re.MULTILINE)
    assert {f"solver.{name}" for name in order} == {folder for folder in FOLDERS if folder.startswith("solver.")}
    for k, name in enumerate(order):
        later = set().union(*(within(f"solver.{other}") for other in order[k + 1 :]))
        assert not reach(*within(f"solver.{name}")) & later, name


def test_each_number_in_the_solver_s_table_is_used():
    code = "".join(FILES[module].read_text(encoding="utf-8") for module in within("solver"))
    assert {name for name in vars(tuning) if name.isupper()} == set(re.findall(r"\btuning\.([A-Z_]+)\b", code))


def test_no_user_s_text_can_become_a_template_of_prose():
    trees = (ast.parse(FILES[module].read_text(encoding="utf-8")) for module in within("teach"))
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    templates = [call for call in calls if ast.unparse(call.func) == "prose"]
    assert templates
    for template, *values in (call.args for call in templates):
        assert isinstance(template, ast.Constant) and template.value.count("{}") == len(values)


def test_no_modules_import_each_other():
    """The sorter raises an error that lists the circle."""
    assert set(TopologicalSorter(IMPORTS).static_order()) >= FILES.keys()


@pytest.mark.parametrize("package", ["reference", "theorems", "kernel"])
def test_what_is_proved_stands_alone(package):
    assert reach(*within(package)) == within(package) != set()


def test_the_model_knows_nothing_of_its_callers():
    assert packages(reach(*within("model"))) == {"errors", "model"}


def test_the_translator_stands_alone():
    paths = list((ROOT.parent / "proofs/coq/translator").glob("*.py"))
    sources = {name for path in paths for name in re.findall(r"^\s*(?:from|import) (\S+)", path.read_text(), re.M)}
    assert {name for name in sources if name.split(".")[0] not in sys.stdlib_module_names} <= {
        f".{path.stem}" for path in paths
    }


def test_the_reference_runs_as_a_file_of_its_own(tmp_path):
    shutil.copy(FILES["reference"], tmp_path)
    program = "import reference; print(reference.solve([[2, -1]], [1], [7, 0]))"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "(3,)\n"


def test_the_theorems_run_as_a_file_of_their_own(tmp_path):
    shutil.copy(FILES["theorems"], tmp_path)
    program = "import theorems; print(theorems.Inverse((((1,), 0),), ((1,),)).holds())"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "True\n"


@pytest.mark.parametrize("module", ["sparse.monitor", "certificate.trace.replay"])
def test_the_claims_and_the_replay_know_no_solver(module):
    assert not packages(reach(module)) & {"solver", "reference", "gate"}


def test_a_solve_loads_no_third_party_package():
    program = "import gomory_ref; print(gomory_ref.milp(-1, integrality=1, bounds=(0, 3)).x)"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=ROOT.parent, capture_output=True, text=True)
    assert done.stdout == "[3.0]\n"
