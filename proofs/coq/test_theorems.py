"""Coq accepts what `to_coq` writes, and not once its statement is changed."""

import re
import subprocess

import pytest

from gomory_ref import read, to_coq
from gomory_ref.cli import main
from tests.export.test_provers import COINS

from ..answers import answers, snippets, solved
from .build import CLOSED, coqc
from .tools import PATIENCE, needs_coq

pytestmark = [needs_coq, pytest.mark.slow]
BANNER = r"\(\* ==.*\n"


def test_the_theorems_hold_and_changed_ones_do_not(tmp_path):
    """The files all have the same library, so here they share one copy of it."""
    libraries, parts, theorems = set(), [], []
    for count, (problem, certificate, changes) in enumerate(answers(), 1):
        head, library, data, ending = re.split(BANNER, to_coq(problem, certificate))
        imports, start, statement = head.partition("Section Claim.")
        theorem, _, name = ending.rpartition("Print Assumptions ")
        libraries.add(imports + library)
        theorems.append(f"Case{count}.Right.{name.strip()[:-1]}")
        parts.append(f"Module Case{count}.\n{data}\nModule Right.\n{start}{statement}{theorem}End Right.")
        for k, (old, new) in enumerate(changes):
            assert statement.count(old) == 1
            wrong = statement.replace(old, new) + theorem.partition("Qed.")[0]
            parts.append(f"Module Wrong{k}.\n{start}{wrong}Fail Qed. Abort. End Wrong{k}.")
        parts.append(f"End Case{count}.")
    [library] = libraries
    parts.append(f"Definition all := ({', '.join(theorems)}). Print Assumptions all.")
    done = coqc(tmp_path, "Cases", library + "\n".join(parts), PATIENCE)
    assert (done.returncode, done.stdout, done.stderr) == (0, CLOSED + "\n", "")


def compiled(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    done = subprocess.run(["coqc", name], cwd=folder, capture_output=True, text=True, timeout=PATIENCE)
    return done.returncode, done.stdout


def test_the_command_s_file_stands_alone_and_serves_the_manual_s_examples(tmp_path):
    assert main(["solve", str(COINS), "--coq", str(tmp_path / "coins.v")]) == 0
    text, (use, sceptic) = (tmp_path / "coins.v").read_text(), snippets("coq")
    assert compiled(tmp_path, "coins.v", text) == (0, CLOSED + "\n")
    assert not list(tmp_path.glob(".*cache"))
    assert compiled(tmp_path, "use.v", use) == (0, "")
    statement = re.split(BANNER, text)[0]
    assert compiled(tmp_path, "mine.v", statement + sceptic) == (0, CLOSED + "\n")

    false = statement.replace("28 <=", "29 <=")
    forgery = false + "Module Hidden. Definition claim := True. End Hidden. Import Hidden.\n"
    forgery += "Theorem optimal : claim. Proof. exact I. Qed. Print Assumptions optimal."
    assert compiled(tmp_path, "coins.v", forgery) == (0, CLOSED + "\n")
    assert compiled(tmp_path, "mine.v", false + sceptic)[0] != 0


def test_lia_alone_does_not_prove_the_manual_s_example_in_ten_seconds(tmp_path):
    statement = re.split(BANNER, to_coq(*solved(read(COINS))))[0]
    goal = re.search("^Goal .*", snippets("coq")[0], re.MULTILINE)[0]
    attempt = (
        f"{statement}From Coq Require Import Lia. Open Scope Z_scope.\n{goal} unfold feasible. Timeout 10 lia. Qed."
    )
    assert coqc(tmp_path, "Weak", attempt.replace("27 <", "0 <"), PATIENCE).returncode == 0
    assert "Timeout!" in coqc(tmp_path, "Alone", attempt, PATIENCE).stderr
