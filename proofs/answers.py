"""Models with certificates, for the tests of both provers: each status and rule, and awkward numbers and names."""

import re
from fractions import Fraction as F
from pathlib import Path

from gomory_ref import Problem, read, solve
from tests.certificate import test_checker as written
from tests.certificate import test_scip as by_scip
from tests.oracles import MODELS, PAPER, SAMPLES

NAMES = [
    "forall", "x[1]", "x_1", 'a *) Axiom "b', "(*", "-/ axiom a : False /-", "Z", "Rat", "level", "S", "größe", "2",
    "λ", "feasible", "claim", "at", "_", "a\nQed.", "∀", "p",
]  # fmt: skip


def solved(problem, **options):
    return problem, solve(problem, **options).certificate


def from_file(name):
    return solved(read(MODELS / name))


def answers():
    """Each has changes to its statement that make the theorem false. They are in Coq's syntax."""
    yield *solved(PAPER), [(") = 460", ") = 461"), ("<= 460", "<= 459"), ("ble 25", "ble 26"), ("<= 141", "<= 150")]
    yield *from_file("edge/decimals.lp"), [("== 59/20", "== 3"), ("<= 59/20", "<= 29/10")]
    yield *from_file("edge/parity_free.lp"), [("= 7", "= 8")]
    yield *from_file("edge/unbounded.lp"), [("level < objective x y", "objective x y < level"), ("- 3 * y", "+ 3 * y")]
    yield *from_file("edge/tube.lp"), []
    yield *from_file("mixed/big_m.lp"), [("2001/2 <=", "1001 <="), ("feasible 1 (1/2)", "feasible 1 (1/3)")]
    yield *from_file("mixed/gap_free.lp"), [("s <= 1/2", "s <= 1")]
    yield *from_file("mixed/rising.lp"), [("(x : Q) (n : Z), ", "(x : Z) (n : Z), ")]
    yield *from_file("mixed/no_integers.lp"), []
    yield *solved(Problem("max", [1, 1, 1], [([1, 1, 1], "<=", -2)], bounds=(-3, 0), continuous=[1])), []
    yield *from_file("edge/beyond_doubles.lp"), []
    yield *solved(PAPER, method="gomory", cut_limit=0), [("<= 463", "<= 459")]
    yield *solved(PAPER, method="gomory", cut_limit=0, start=[20, -10]), []
    yield written.TURNED, written.TREE, []
    yield written.MODEL, written.CUT.replace("range 2 2", "range 2 5/2"), []
    yield written.MODEL, written.CUT.replace("range 2 2", "range 2 inf"), []
    yield written.MODEL, written.CUT.replace("DER 1\n", "DER 2\nweak L 7/3 OBJ { rnd 1 2 1/2 } -1\n"), []
    yield by_scip.model(F(1, 3), F(1, 7)), by_scip.CUTOFF, []
    yield read(MODELS / "edge/ranges.mps"), SAMPLES / "scip/ranges.vipr", []
    yield read(MODELS / "mixed/makespan.lp"), SAMPLES / "scip/makespan.vipr", []
    yield *solved(Problem("min", [], constant=-2)), []
    yield *solved(Problem("min", [], [([], ">=", 1)])), []
    yield *solved(Problem("min", [F(-1, 2), -1], [([-1, F(-2, 3)], "range", (None, None))], constant=F(-1, 3))), []
    yield *solved(Problem("min", [0, -1], [([-1, -1], "range", (F(-7, 2), -1)), ([0, 0], "=", 0)], constant=-3)), []
    yield *solved(Problem("max", [1], [([2], "<=", 10**700 + 1), ([F(-1, 10**400)], ">=", -(10**400))])), []
    yield *solved(Problem("max", [1] * 20, [([2] * 20, "<=", 5, name) for name in NAMES], names=NAMES)), []
    yield *solved(Problem("max", range(220), [([3] * 220, "<=", 20)], bounds=(0, 1))), [("<= 1299", "<= 1298")]


def snippets(language):
    """The blocks of the manual's page: a use of the theorem, and then the sceptic's check."""
    page = (Path(__file__).parents[1] / "docs/provers.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
