"""`prove` passes, and it can fail."""

import inspect
import re
import shutil
import subprocess
import sys
from itertools import product

import pytest

from gomory_ref import reference, theorems
from gomory_ref.export.coq import sources
from gomory_ref.kernel import derivations, points, rules

from . import build
from .tools import PATIENCE, first_failure, needs_coq, rewritten_kernel, rewritten_reference
from .translator.modules import translate, translate_guarded

HEAD = "From Coq Require Import Bool.\n"


@pytest.fixture
def clone(tmp_path):
    """`prove` records what it proved, so it runs on a copy."""
    for folder in ("gomory_ref", "proofs"):
        shutil.copytree(build.ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "proofs/coq/proved.sha256").unlink()
    return tmp_path


def prove(clone, **options):
    command = [sys.executable, clone / "proofs/coq/prove"]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_the_code_is_the_text_last_proved():
    assert build.digests() == build.STAMP.read_text(), "run proofs/coq/prove, which needs Coq"


def test_the_package_ships_the_translation_of_its_kernel():
    assert build.SHIPPED.read_text(encoding="utf-8") == translate(build.KERNEL).text, "run proofs/coq/prove"


@needs_coq
def test_everything_is_proved(clone):
    shipped = clone / build.SHIPPED.relative_to(build.ROOT)
    shipped.write_text("(* out of date *)")
    before = set(clone.rglob("*"))
    done = prove(clone)
    assert done.returncode == 0, done.stderr
    for theorem in (
        "kernel_is_sound",
        "kernel_accepts_the_examples",
        "solve_is_right",
        "records_are_true",
        "no_check_fails",
        "records_are_made",
        "accepted_run_is_right",
        "reference_run_is_accepted",
    ):
        assert f"Print Assumptions {theorem}.\n{build.CLOSED}" in done.stdout
    [stamp] = set(clone.rglob("*")) - before
    assert stamp.read_text() == build.digests()
    assert shipped.read_bytes() == build.SHIPPED.read_bytes()


@needs_coq
@pytest.mark.parametrize(
    ("new", "reason"),
    [
        ("left <= right + 1", "Coq rejects Rules.v"),
        ("left <= abs(right)", "the translator refuses the code in rules.py, line "),
    ],
)
def test_a_wrong_kernel_is_not_proved(clone, new, reason):
    edit(clone / "gomory_ref/kernel/rules.py", "left <= right", new)
    done = prove(clone)
    assert (done.returncode, reason in done.stderr) == (1, True)
    assert not (clone / "proofs/coq/proved.sha256").exists()


@needs_coq
@pytest.mark.parametrize(
    ("head", "place"), [(HEAD, "Second.v, line 3, in wrong"), ("From Coq Require Import Absent.\n", "the library")]
)
def test_a_failure_names_its_place(head, place, monkeypatch, capsys):
    files = {"First": head + "Definition one := 1.\n", "Second": "\nLemma wrong : False.\nProof. exact I. Qed.\n"}
    monkeypatch.setattr(build, "library", lambda: files)
    assert build.main() == 1
    assert f"Coq rejects {place}\n" in capsys.readouterr().err


@needs_coq
def test_an_assumption_is_not_a_proof(monkeypatch, capsys):
    files = {"Headlines": HEAD + "Parameter given : False.\nPrint Assumptions given.\n"}
    monkeypatch.setattr(build, "library", lambda: files)
    assert build.main() == 1
    assert "a theorem rests on an assumption" in capsys.readouterr().err


def test_without_coq_it_says_how_to_install_it(clone):
    done = prove(clone, env={"PATH": str(clone)})
    assert (done.returncode, "apt-get install coq" in done.stderr) == (1, True)


@needs_coq
@pytest.mark.planted
def test_harmless_rewrites_keep_the_proof(tmp_path):
    """So the planted bugs do not stop it merely by changing the text."""
    kernel = rewritten_kernel(
        tmp_path,
        (rules.compares, "(left <= right or sense > 0) and", "(sense >= 1 or not left > right) and"),
        (rules.same_terms, "difference.get(j, 0) + a * other.scale", "other.scale * a + difference.get(j, 0)"),
        (rules.require_split, "!= high.rhs", "- high.rhs != 0"),
        (rules.combine, "factor", "multiplier"),
        (points.solution_at, "point.scale <= 0", "point.scale < 1"),
        (derivations.line_at, "not 0 <= k < len(known)", "k < 0 or k >= len(known)"),
    )
    assert first_failure(kernel, tmp_path) is None


@needs_coq
@pytest.mark.planted
def test_harmless_rewrites_keep_the_proof_of_algorithm_1(tmp_path):
    """The first changes which column enters, which the paper leaves open."""
    files = rewritten_reference(
        tmp_path,
        (reference.simplex, "key=lambda j: cbar[j]", "key=lambda j: -cbar[j]"),
        (reference.ratio_test, "abar[k] > 0", "0 < abar[k]"),
        (reference.pivot, "- abar[k] * H_l[i]", "- H_l[i] * abar[k]"),
        (reference.source, "fractional", "left"),
    )
    assert first_failure(files, tmp_path) is None


CONSTANT = {
    theorems.NonIntegrality: "non_integrality_is_true",
    theorems.Validity: "validity_is_true",
    theorems.LexicographicDecrease: "lexicographic_decrease_is_true",
    theorems.MinimalStep: "minimal_step_is_true",
}


@needs_coq
@pytest.mark.planted
def test_a_constant_check_is_not_proved(tmp_path):
    """Records.v is the first file to mention a check. So those before it are compiled just once, and each time the
    edited definitions go at its head, where they hide the true ones."""
    files = build.algorithm(translate_guarded(*build.REFERENCE))
    later = {name: files.pop(name) for name in build.ALGORITHM[build.ALGORITHM.index("Records") :]}
    assert build.coqc(tmp_path, "First", sources.in_one_file(files)).returncode == 0
    head, rest = later["Records"].split("(** * Notation")
    for (kind, lemma), constant in product(CONSTANT.items(), (True, False)):
        body = inspect.getsource(kind.holds).partition("\n")[2]
        translation = rewritten_reference(tmp_path, (kind.holds, body, f"        return {constant}\n"))["Reference"]
        edited = [sentence for sentence in translation.split("\n\n") if sentence not in files["Reference"]]
        assert len(edited) == 2
        later["Records"] = "\n".join([HEAD, head, *edited, "(** * Notation" + rest])
        assert first_failure(later, tmp_path, "Require Import First.\n") == lemma


def test_the_proof_of_algorithm_1_is_whole_and_has_a_sentence_before_each_lemma():
    paths = list((build.HERE / "algorithm").glob("*.v"))
    assert {path.stem for path in paths} == set(build.ALGORITHM)
    for path in paths:
        assert not re.findall(r"(?<!\*\))\n(?:Lemma|Theorem) \w+", path.read_text(encoding="utf-8")), path.name
