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
from tests.export.test_provers import COINS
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
    axioms = dict(re.findall(r"^'Case(\d+)\.[\w.]+' depends on axioms: (.*)$", said, re.MULTILINE))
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


def test_the_command_s_files_stand_alone_and_serve_the_manual_s_examples(tmp_path):
    for name, model in ("coins", COINS), ("paper", MODELS / "edge/paper.lp"):
        assert main(["solve", str(model), "--lean", str(tmp_path / f"{name}.lean")]) == 0
        said = f"'Gomory.{name}.optimal' depends on axioms: {AXIOMS}\n"
        assert run(tmp_path, "lean", "-o", f"{name}.olean", f"{name}.lean") == (0, said)
    use, together, sceptic = snippets("lean")
    assert lean(tmp_path, "Use.lean", use) == lean(tmp_path, "Together.lean", together) == (0, "")
    assert run(tmp_path, "leanchecker", "coins") == (0, "")
    assert lean(tmp_path, "Audit.lean", sceptic) == (0, f"Gomory.coins.claim #{AXIOMS}\n")

    text = (tmp_path / "coins.lean").read_text(encoding="utf-8")
    false = text.partition("/- ==")[0].replace("28 ≤", "29 ≤")
    forgery = false + 'notation "claim" => True\ntheorem optimal : claim := trivial\n'
    assert lean(tmp_path, "coins.lean", forgery, "-o", "coins.olean") == (0, "")
    assert lean(tmp_path, "Audit.lean", sceptic) == (0, "True #[]\n")


@pytest.mark.parametrize("tactic", ["omega", "grind", "lia"])
def test_a_tactic_alone_does_not_prove_the_manual_s_example(tactic, tmp_path):
    goal = snippets("lean")[0].removeprefix("import coins").partition(":=")[0]
    assert lean(tmp_path, "Weak.lean", f"{goal.replace('28 ≤', '0 ≤')} := by {tactic}")[0] == 0
    code, said = lean(tmp_path, "Alone.lean", f"{goal} := by {tactic}")
    assert code == 1 and re.search("omega could not prove|`grind` failed", said)


def test_answers_about_one_model_are_imported_together_whatever_their_names(tmp_path):
    """Each file also has a proof at its end that uses the short names."""
    appended = "example : objective 0 0 = 0 ∧ claim := ⟨by simp [objective], optimal⟩\n"
    theorems = []
    for module, name in ("A", None), ("B", "Lean"), ("C", "a.b -/ »\n#eval 1"):
        code, said = lean(
            tmp_path, f"{module}.lean", to_lean(*solved(PAPER), name=name) + appended, "-o", f"{module}.olean"
        )
        assert code == 0
        theorems.append(re.fullmatch("'(.*)' depends on axioms: .*\n", said)[1])
    uses = "".join(f"example := {theorem}\n" for theorem in theorems)
    assert lean(tmp_path, "All.lean", "import A\nimport B\nimport C\n" + uses) == (0, "")


def test_a_file_can_be_put_in_the_user_s_own_namespace(tmp_path):
    text = f"namespace Mine\n{to_lean(*solved(PAPER))}end Mine\nexample : Mine.claim := Mine.optimal\n"
    assert lean(tmp_path, "Mine.lean", text)[0] == 0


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
