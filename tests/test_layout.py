"""Who may import whom."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import gomory_ref

ROOT = Path(gomory_ref.__file__).parent


def imports(module):
    path = ROOT.parent / f"{module.replace('.', '/')}.py"
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if path.exists() else ():
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            yield from [base] if node.module else (f"{base}.{alias.name}" for alias in node.names)


def reach(*modules):
    """All that these modules import, directly or not, beyond the standard library."""
    seen, todo = set(), [f"gomory_ref.{module}" for module in modules]
    while todo:
        seen.add(module := todo.pop())
        todo += [name for name in imports(module) if name not in seen]
    return {name.removeprefix("gomory_ref.") for name in seen if name.split(".")[0] not in sys.stdlib_module_names}


def modules(package):
    return [f"{package}.{path.stem}" for path in (ROOT / package.replace(".", "/")).glob("*.py")]


def packages(names):
    return {name.split(".")[0] for name in names}


def test_the_trusted_code_stands_alone():
    assert packages(reach(*modules("trusted"))) == {"trusted"}
    assert all(name.startswith("trusted.kernel.") for name in reach(*modules("trusted.kernel")))


def test_the_paper_needs_only_the_trusted_code():
    assert packages(reach(*modules("paper"))) == {"paper", "statement", "trusted"}


@pytest.mark.parametrize("module", ["paper.claims", "trace.replay"])
def test_the_claims_and_the_replay_know_no_solver(module):
    assert packages(reach(module)) <= {"paper", "statement", "trace", "trusted", "vipr"}
    assert not reach(module) & {f"paper.{name}" for name in ("simplex", "cut", "start", "algorithm", "classic")}


def test_the_translator_stands_alone():
    assert all(name.startswith("coq.translator.") for name in reach(*modules("coq.translator")))


def test_a_solve_loads_no_third_party_package():
    program = "import gomory_ref; print(gomory_ref.milp(-1, integrality=1, bounds=(0, 3)).x)"
    done = subprocess.run([sys.executable, "-S", "-c", program], cwd=ROOT.parent, capture_output=True, text=True)
    assert done.stdout == "[3.0]\n"


def test_every_export_exists():
    assert all(callable(getattr(gomory_ref, name)) for name in gomory_ref.__all__)
