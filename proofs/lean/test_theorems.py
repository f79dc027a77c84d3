"""Lean accepts what `to_lean` writes, and not once its statement or its certificate is changed."""

import os
import re
import shutil
import subprocess
from random import Random

import pytest

from gomory_ref import Problem, to_lean
from gomory_ref.cli import main
from gomory_ref.export.lean.theorem import CHECKER
from gomory_ref.oracle.models import KINDS
from tests.oracles import MODELS, PAPER, unboxed_mixed

from ..answers import answers, from_file, snippets, solved

pytestmark = [pytest.mark.skipif(shutil.which("lean") is None, reason="needs lean"), pytest.mark.slow]
AXIOMS = "[propext, Classical.choice, Quot.sound]"
CUTOFF = """VER 1.0 VAR 2 x n INT 1 1 OBJ min 1 0 1 CON 2 0 a G 3 2 0 4 1 -1 b G 0 1 1 1 RTP range 3/4 3/4
SOL 1 best 1 0 3/4 DER 3
cutoff L 3/4 OBJ { sol } -1
none L 0 1 1 1 { lin 2 2 4 0 -1 } -1
bound G 3/4 OBJ { lin 3 0 1/4 1 1/2 3 -1/4 } -1
"""
FROM_COQ = {"<=": "≤", "==": "=", ": Q": ": Rat", ": Z": ": Int"}


def run(folder, *command):
    environment = os.environ | {"LEAN_PATH": "."}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", timeout=300)
    return done.returncode, done.stdout + done.stderr


def lean(folder, name, text, *options):
    (folder / name).write_text(text, encoding="utf-8")
    return run(folder, "lean", *options, name)


def accepted(folder, texts):
    """Whether Lean accepts each file, with only its standard axioms. Here the files share one copy of the checker."""
    checker = CHECKER.read_text(encoding="utf-8").strip()
    parts = [f"namespace Case{k}\n{text.replace(checker, '')}\nend Case{k}" for k, text in enumerate(texts)]
    _, said = lean(folder, "Cases.lean", "\n".join([checker, *parts]), "-DautoImplicit=false", "-DmaxErrors=0")
    axioms = dict(re.findall(r"^'Case(\d+)\.\w+' depends on axioms: (.*)$", said, re.MULTILINE))
    assert len(axioms) == len(texts) and "warning" not in said, said
    return [axioms[str(k)] == AXIOMS for k in range(len(texts))]


def test_the_theorems_hold_and_changed_ones_do_not(tmp_path):
    right, wrong = [], []
    for problem, certificate, changes in answers():
        right.append(to_lean(problem, certificate))
        statement, middle, rest = right[-1].partition("The statement ends here")
        for change in changes if len(problem.names) < 100 else ():
            old, new = (re.sub("|".join(FROM_COQ), lambda match: FROM_COQ[match[0]], text) for text in change)
            assert statement.count(old) == 1
            wrong.append(statement.replace(old, new) + middle + rest)
    assert accepted(tmp_path, right + wrong) == [True] * len(right) + [False] * len(wrong)


def test_seeded_models_and_a_cutoff_on_a_continuous_objective(tmp_path):
    rng = Random(0)
    problems = [make(rng.randint) for make in KINDS.values() for _ in range(3)] + [
        unboxed_mixed(rng) for _ in range(15)
    ]
    cases = [*map(solved, problems), from_file("thin/needle3_1.lp")]
    mixed = Problem("min", {"x": 1, "n": 0}, [([4, -1], ">=", 3)], bounds={"x": (None, None)}, continuous=["x"])
    cases.append((mixed, CUTOFF))
    assert all(accepted(tmp_path, [to_lean(*case) for case in cases]))


def test_a_false_bound_fails_even_if_the_proof_asks_for_it(tmp_path):
    text = to_lean(*solved(PAPER))
    lower = text.replace("≤ 460", "≤ 459").replace("printed 460", "printed 459")
    assert lower.count("459") == text.count("459") + 2
    assert accepted(tmp_path, [text, lower]) == [True, False]


def test_the_command_s_file_stands_alone_and_serves_the_manual_s_examples(tmp_path):
    assert main(["solve", str(MODELS / "edge/paper.lp"), "--lean", str(tmp_path / "paper.lean")]) == 0
    text, (use, sceptic) = (tmp_path / "paper.lean").read_text(encoding="utf-8"), snippets("lean")
    assert lean(tmp_path, "paper.lean", text, "-o", "paper.olean") == (0, f"'optimal' depends on axioms: {AXIOMS}\n")
    assert lean(tmp_path, "Use.lean", use) == run(tmp_path, "leanchecker", "paper") == (0, "")
    assert lean(tmp_path, "Audit.lean", sceptic) == (0, f"claim #{AXIOMS}\n")

    false = text.partition("/- ==")[0].replace("≤ 460", "≤ 459")
    forgery = false + 'notation "claim" => True\ntheorem optimal : claim := trivial\n'
    assert lean(tmp_path, "paper.lean", forgery, "-o", "paper.olean") == (0, "")
    assert lean(tmp_path, "Audit.lean", sceptic) == (0, "True #[]\n")


def test_no_keyword_of_this_lean_is_kept_as_a_name(tmp_path):
    program = """import Lean
#eval show IO Unit from do
  unsafe Lean.enableInitializersExecution
  let env ← Lean.importModules #[{ module := `Init }] {} (loadExts := true)
  IO.println (" ".intercalate (Lean.Parser.getTokenTable env).values.toList)
"""
    words = {word for word in lean(tmp_path, "Tokens.lean", program)[1].split() if word.isidentifier()}
    text = to_lean(*solved(Problem("max", dict.fromkeys(sorted(words), 0), bounds=(None, None))))
    kept = re.search(r"def feasible \((.*) : Int\)", text)[1].split()
    assert len(kept) == len(words) > 100 and words.isdisjoint(kept)
