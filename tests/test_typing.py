"""What mypy tells a user of the public interface."""

import os
import re
import subprocess
import sys

import pytest

from .oracles import MODELS

PROGRAM = """from fractions import Fraction
from gomory_ref import Problem, audit, audit_cut, explain, milp, solve
from gomory_ref.testing import problems
p = Problem("max", [1, 0.5], [([2, 2], "<=", 5), ({"y1": 1}, "range", (None, Fraction(3)), "band"), [[1, 1], "=", 2]])
solve(Problem(p.sense, p.objective, p.rows), "gomory")
audit(p, status="infeasible"), audit_cut(p, [1, 1], ">=", 0), problems("open")
milp([1])["fun"] = milp([1]).fun = 3.0
solve(p, "gomroy")  # wrong
explain(p, "gomroy")  # wrong
Problem("maximise", [1])  # wrong
Problem("max", [1], [([1], "=<", 5)])  # wrong
Problem("max", [1], [([1], "range", 5)])  # wrong
audit(p, status="infeasable")  # wrong
audit_cut(p, [1, 1], "=<", 0)  # wrong
problems("opne")  # wrong
"""


@pytest.mark.slow
def test_mypy_catches_misspelt_words(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "user.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "--no-site-packages", "user.py"]
    environment = os.environ | {"MYPYPATH": str(MODELS.parents[1])}
    said = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True).stdout
    wrong = {number for number, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
    assert set(map(int, re.findall(r"user.py:(\d+): error", said))) == wrong, said
