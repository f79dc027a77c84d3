"""Coq accepts what `to_coq` writes, and not once its theorem is changed."""

import subprocess
from fractions import Fraction as F

import pytest

from gomory_ref import Problem, read, solve, to_coq
from gomory_ref.cli import main
from tests.certificate import test_checker as written
from tests.oracles import MODELS, PAPER

from .build import CLOSED, coqc
from .tools import PATIENCE, needs_coq

pytestmark = [needs_coq, pytest.mark.slow]
NAMES = [
    "forall",
    "x[1]",
    "x_1",
    'a *) Axiom "b',
    "(*",
    "Z",
    "level",
    "S",
    "größe",
    "2",
    "feasible",
    "_",
    "a\nQed.",
    "∀",
]


def solved(problem, **options):
    return to_coq(problem, solve(problem, **options).certificate)


def edge(name):
    return solved(read(MODELS / "edge" / name))


def cases():
    """Each file, with changes to its model or theorem that make the theorem false."""
    yield solved(PAPER), [(") = 460", ") = 461"), ("<= 460", "<= 459"), ("ble 25", "ble 26"), ("<= 141", "<= 150")]
    yield edge("decimals.lp"), [("== 59/20", "== 3"), ("<= 59/20", "<= 29/10")]
    yield edge("parity_free.lp"), [("= 7", "= 8")]
    yield edge("unbounded.lp"), [("level < objective x y", "objective x y < level"), ("- 3 * y", "+ 3 * y")]
    yield edge("tube.lp"), []
    yield solved(read(MODELS / "mixed/big_m.lp")), [("2001/2 <=", "1001 <="), ("feasible 1 (1/2)", "feasible 1 (1/3)")]
    yield solved(read(MODELS / "mixed/gap_free.lp")), [("s <= 1/2", "s <= 1")]
    yield solved(read(MODELS / "mixed/rising.lp")), [("(x : Q) (n : Z), ", "(x : Z) (n : Z), ")]
    yield solved(read(MODELS / "mixed/no_integers.lp")), []
    yield solved(Problem("max", [1, 1, 1], [([1, 1, 1], "<=", -2)], bounds=(-3, 0), continuous=[1])), []
    yield edge("beyond_doubles.lp"), []
    yield solved(PAPER, method="gomory", cut_limit=0), [("<= 463", "<= 459")]
    yield solved(PAPER, method="gomory", cut_limit=0, start=[20, -10]), []
    yield to_coq(written.TURNED, written.TREE), []
    yield to_coq(written.MODEL, written.CUT.replace("range 2 2", "range 2 5/2")), []
    yield to_coq(written.MODEL, written.CUT.replace("range 2 2", "range 2 inf")), []
    yield solved(Problem("min", [], constant=-2)), []
    yield solved(Problem("min", [], [([], ">=", 1)])), []
    yield solved(Problem("min", [F(-1, 2), -1], [([-1, F(-2, 3)], "range", (None, None))], constant=F(-1, 3))), []
    yield solved(Problem("min", [0, -1], [([-1, -1], "range", (F(-7, 2), -1)), ([0, 0], "=", 0)], constant=-3)), []
    yield solved(Problem("max", [1], [([2], "<=", 10**700 + 1), ([F(-1, 10**400)], ">=", -(10**400))])), []
    yield solved(Problem("max", [1] * 14, [([2] * 14, "<=", 5, name) for name in NAMES], names=NAMES)), []
    yield solved(Problem("max", range(220), [([3] * 220, "<=", 20)], bounds=(0, 1))), [("<= 1299", "<= 1298")]


def test_the_theorems_hold_and_changed_ones_do_not(tmp_path):
    """The files all begin with the same library, so here they share one copy of it."""
    libraries, parts, theorems = set(), [], []
    for count, (text, changes) in enumerate(cases(), 1):
        library, start, rest = text.partition("Module Certificate.")
        certificate, middle, theorem = rest.partition("End Certificate.")
        theorem, _, name = theorem.rpartition("Print Assumptions ")
        libraries.add(library)
        theorems.append(f"Case{count}.Right.{name.strip()[:-1]}")
        parts.append(f"Module Case{count}.\n{start}{certificate}{middle}\nModule Right.{theorem}End Right.")
        for k, (old, new) in enumerate(changes):
            assert theorem.count(old) == 1
            wrong = theorem.replace(old, new).partition("Qed.")[0]
            parts.append(f"Module Wrong{k}.{wrong}Fail Qed. Abort. End Wrong{k}.")
        parts.append(f"End Case{count}.")
    [library] = libraries
    parts.append(f"Definition all := ({', '.join(theorems)}). Print Assumptions all.")
    done = coqc(tmp_path, "Cases", library + "\n".join(parts), PATIENCE)
    assert (done.returncode, done.stdout, done.stderr) == (0, CLOSED + "\n", "")


def test_the_command_s_file_stands_alone(tmp_path):
    assert main(["solve", str(MODELS / "edge/paper.lp"), "--coq", str(tmp_path / "paper.v")]) == 0
    done = subprocess.run(["coqc", "paper.v"], cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stdout, done.stderr) == (0, CLOSED + "\n", "")
    assert not list(tmp_path.glob(".*cache"))
