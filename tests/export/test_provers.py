"""`to_coq`, `to_lean` and their flags, as far as they go without the provers. proofs/ has the files compiled."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, Problem, Rejected, solve, to_coq, to_lean

from ..certificate.test_checker import CUT, MODEL
from ..oracles import MODELS, PAPER, SAMPLES

PAPER_LP = MODELS / "edge/paper.lp"
COINS = Path(__file__).parents[2] / "examples/coins.lp"
both_flags = pytest.mark.parametrize(("flag", "at_most"), [("--coq", "<="), ("--lean", "≤")])


def statement(text):
    return text.partition("The statement ends here")[0].rpartition("\n\n")[0]


def definitions(text):
    """The statement, less the lines that open it."""
    return re.split(r"^(?:Section Claim|namespace Gomory)\.\w*\n", statement(text), maxsplit=1, flags=re.MULTILINE)[1]


def test_coq_s_file_begins_with_the_statement_and_ends_with_its_theorem():
    text = to_coq(PAPER, SAMPLES / "paper.v1.vipr")
    assert (
        statement(text).split("\n", 3)[3]
        == """From Coq Require Import ZArith QArith.

Section Claim.
Local Open Scope Z_scope.

Definition feasible (y1 y2 : Z) : Prop :=
     7 * y1 + 5 * y2 <= 126  (* c1 *)
  /\\ 8 * y1 + 6 * y2 <= 141  (* c2 *)
  /\\ - y1 - y2 <= -10  (* c3 *)
  /\\ y1 + 2 * y2 <= 5  (* c4 *)
  /\\ 3 * y1 + y2 <= 67  (* c5 *).

Definition objective (y1 y2 : Z) : Z :=
  26 * y1 + 19 * y2.

Definition claim : Prop :=
  (feasible 25 (-10) /\\ objective 25 (-10) = 460) /\\
  (forall y1 y2 : Z, feasible y1 y2 -> objective y1 y2 <= 460).

End Claim."""
    )
    assert "\nTheorem optimal : claim.\n" in text and text.endswith("\nPrint Assumptions optimal.\n")


def test_coq_s_file_has_nothing_that_a_later_coq_warns_of():
    """This stands in for Coq 8.20 and Rocq 9.2. Where one is the `coqc` on PATH, proofs/coq requires its silence."""
    text = to_coq(PAPER, SAMPLES / "paper.v1.vipr")
    assert re.findall(r'^(.*)Set Warnings "(.*)"', text, re.MULTILINE) == [
        ("Local ", "-deprecated-from-Coq,-notation-for-abbreviation")
    ]
    assert text.index("Set Warnings") < text.index("From Coq")
    assert not re.search(r"Hint Rewrite|\b(map|app|rev|seq)_length\b|^Require|Type := \w+ \{\s*\}", text, re.MULTILINE)


def test_the_least_lean_is_stated_in_the_file_and_in_the_manual():
    assert "4.24 at the least" in to_lean(PAPER, SAMPLES / "paper.v1.vipr").partition("-/")[0]
    assert "| Lean | at least 4.24," in (COINS.parents[1] / "docs/provers.md").read_text(encoding="utf-8")


def namespace(text):
    return re.search("^namespace (.*)", text, re.MULTILINE)[1]


@pytest.mark.parametrize(
    ("name", "inner"),
    [("plan_2", "plan_2"), ("my-model", "«my-model»"), ("2", "«2»"), ("模型", "«模型»"), ("a»\nb", r"«a\xbb\nb»")],
)
def test_a_name_gives_lean_s_namespace(name, inner):
    assert namespace(to_lean(PAPER, SAMPLES / "paper.v1.vipr", name=name)) == f"Gomory.{inner}"


def test_with_no_name_the_namespace_depends_on_the_statement_alone():
    assert namespace(to_lean(PAPER, SAMPLES / "paper.v1.vipr")) == "Gomory.answer_08ec1f3a"
    assert namespace(to_lean(PAPER, solve(PAPER).certificate)) == "Gomory.answer_08ec1f3a"
    assert namespace(to_lean(MODEL, CUT)) != "Gomory.answer_08ec1f3a"


def test_the_command_names_the_namespace_after_the_file(run, tmp_path):
    run("solve", PAPER_LP, "--lean", tmp_path / "plan.lean")
    assert namespace((tmp_path / "plan.lean").read_text(encoding="utf-8")) == "Gomory.plan"


def test_lean_is_told_the_arithmetic_where_it_would_divide_integers():
    rows = [(["1/2", 0], "<=", "3/2"), ([1, 1], "=", 1), ([0, 0], "<=", "1/2")]
    problem = Problem("max", {"n": 1, "s": 0}, rows, bounds=(None, None), continuous=["s"])
    text = to_lean(problem, solve(problem).certificate)
    assert "    (1/2 * n : Rat) ≤ 3/2  -- c1\n  ∧ n + s = 1  -- c2\n  ∧ (0 : Rat) ≤ 1/2  -- c3\n" in statement(text)
    assert not re.search(r"sorry|native_decide|#eval|^(import|axiom|macro|notation|syntax)\b", text, re.MULTILINE)


@pytest.mark.parametrize("export", [to_coq, to_lean])
@pytest.mark.parametrize(
    ("problem", "certificate", "error", "reason"),
    [
        (MODEL, CUT.replace("d L 2", "d L 1"), Rejected, "line 13: what rnd gives"),
        (PAPER, CUT, Rejected, "another model"),
        (None, CUT, InputError, "expected a Problem"),
        (PAPER, 7, InputError, "expected a path or an open file"),
        (PAPER, SAMPLES / "paper.gomory.v1.jsonl", InputError, "this is a trace"),
        (MODEL, CUT.replace("2 2\nSOL 1\nbest 1 0 2", "-inf inf SOL 0"), InputError, "no theorem to state"),
    ],
    ids=range(6),
)
def test_what_gives_no_theorem(export, problem, certificate, error, reason):
    with pytest.raises(error, match=reason):
        export(problem, certificate)


@given(st.lists(st.text(min_size=1) | st.text('x_2[ *)("-/\n', min_size=1), unique=True, min_size=1, max_size=5))
def test_names_stay_apart_and_stay_text(names):
    problem = Problem("max", [0] * len(names), [({}, "<=", 0, name) for name in names], names=names)
    certificate = solve(problem).certificate
    for export, comment in (to_coq, r'\(\* [^*"\n]* \*\)'), (to_lean, r"-- .*"):
        code = re.sub(comment, "", definitions(export(problem, certificate)))
        words = re.search(r"feasible \((.*) : \w+\)", code)[1].split()
        assert len(set(words)) == len(names)
        assert all(word.replace("'", "").isidentifier() for word in words)
        plain = Problem("max", [0] * len(names), [({}, "<=", 0)] * len(names), names=words)
        expected = re.sub(comment, "", definitions(export(plain, solve(plain).certificate)))
        assert code.split() == expected.split()


def test_a_changed_name_is_given_in_a_comment():
    problem = Problem("max", {"x[1]": 1, "y": 1}, bounds=(0, 1))
    certificate = solve(problem).certificate
    assert "(* x_1 is the variable x[1] *)\nDefinition feasible (x_1 y : Z)" in to_coq(problem, certificate)
    assert "-- x_1 is the variable x[1]\ndef feasible (x_1 y : Int)" in to_lean(problem, certificate)


@both_flags
def test_the_command(flag, at_most, run, tmp_path):
    code, out, err = run("solve", PAPER_LP, flag, tmp_path / "paper.v", "--json")
    assert (code, '"objective": "460"' in out, err) == (0, True, "")
    assert f"objective y1 y2 {at_most} 460" in (tmp_path / "paper.v").read_text(encoding="utf-8")


@both_flags
def test_a_run_that_stops_early_gives_what_it_has(flag, at_most, run, tmp_path):
    assert run("solve", PAPER_LP, flag, tmp_path / "a.v", "--method", "gomory", "--cut-limit", 0)[0] == 3
    assert f"objective y1 y2 {at_most} 463" in (tmp_path / "a.v").read_text(encoding="utf-8")
    code, _, err = run("solve", PAPER_LP, flag, tmp_path / "b.v", "--time-limit", 0)
    assert (code, "no theorem was written" in err) == (3, True)
    assert [path.name for path in tmp_path.iterdir()] == ["a.v"]


@pytest.mark.parametrize("flag", ["--coq", "--lean"])
def test_a_bad_path_is_found_before_the_run(flag, run, tmp_path):
    code, out, err = run("solve", PAPER_LP, flag, tmp_path / "no" / "a.v")
    assert (code, out, "cannot be written" in err) == (2, "", True)
    assert "named twice" in run("solve", PAPER_LP, flag, tmp_path / "a.v", "--certificate", tmp_path / "a.v")[2]


def test_a_name_that_coqc_would_refuse_gets_a_warning(run, tmp_path):
    code, _, err = run("solve", PAPER_LP, "--coq", tmp_path / "my-model.v")
    assert (code, "rename the file" in err, (tmp_path / "my-model.v").exists()) == (0, True, True)
