"""`to_coq` and `solve --coq`, as far as they go without Coq. proofs/coq has the files compiled."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, Problem, Rejected, solve, to_coq
from gomory_ref.export.coq.names import comment, identifiers

from ..certificate.test_checker import CUT, MODEL
from ..oracles import MODELS, PAPER, SAMPLES

PAPER_LP = MODELS / "edge/paper.lp"


def test_the_file_ends_with_the_model_and_its_theorem():
    assert to_coq(PAPER, SAMPLES / "paper.v1.vipr").endswith("""
Definition feasible (y1 y2 : Z) : Prop :=
     7 * y1 + 5 * y2 <= 126  (* c1 *)
  /\\ 8 * y1 + 6 * y2 <= 141  (* c2 *)
  /\\ - y1 - y2 <= -10  (* c3 *)
  /\\ y1 + 2 * y2 <= 5  (* c4 *)
  /\\ 3 * y1 + y2 <= 67  (* c5 *).

Definition objective (y1 y2 : Z) : Z :=
  26 * y1 + 19 * y2.

Theorem optimal :
  (feasible 25 (-10) /\\ objective 25 (-10) = 460) /\\
  (forall y1 y2 : Z, feasible y1 y2 -> objective y1 y2 <= 460).
Proof. exact_no_check Certificate.conclusion. Qed.

Print Assumptions optimal.
""")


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
def test_what_gives_no_theorem(problem, certificate, error, reason):
    with pytest.raises(error, match=reason):
        to_coq(problem, certificate)


@given(st.lists(st.text(min_size=1) | st.text("x_2[ ", min_size=1), unique=True))
def test_names_stay_apart_and_stay_text(names):
    words = identifiers(names)
    assert len(set(words)) == len(names)
    assert all(word.replace("'", "").isidentifier() for word in words)
    assert not any(mark in comment(name)[2:-2] for name in names for mark in '*"\n')


def test_a_changed_name_is_given_in_a_comment():
    problem = Problem("max", {"x[1]": 1, "y": 1}, bounds=(0, 1))
    text = to_coq(problem, solve(problem).certificate)
    assert "(* x_1 is the variable x[1] *)\nDefinition feasible (x_1 y : Z)" in text


def test_the_command(run, tmp_path):
    code, out, err = run("solve", PAPER_LP, "--coq", tmp_path / "paper.v", "--json")
    assert (code, '"objective": "460"' in out, err) == (0, True, "")
    assert "objective y1 y2 <= 460" in (tmp_path / "paper.v").read_text()


def test_a_run_that_stops_early_gives_what_it_has(run, tmp_path):
    assert run("solve", PAPER_LP, "--coq", tmp_path / "a.v", "--method", "gomory", "--cut-limit", 0)[0] == 3
    assert "objective y1 y2 <= 463" in (tmp_path / "a.v").read_text()
    code, _, err = run("solve", PAPER_LP, "--coq", tmp_path / "b.v", "--time-limit", 0)
    assert (code, "no theorem was written" in err) == (3, True)
    assert [path.name for path in tmp_path.iterdir()] == ["a.v"]


def test_a_bad_path_is_found_before_the_run(run, tmp_path):
    code, out, err = run("solve", PAPER_LP, "--coq", tmp_path / "no" / "a.v")
    assert (code, out, "cannot be written" in err) == (2, "", True)
    assert "named twice" in run("solve", PAPER_LP, "--coq", tmp_path / "a.v", "--certificate", tmp_path / "a.v")[2]


def test_a_name_that_coqc_would_refuse_gets_a_warning(run, tmp_path):
    code, _, err = run("solve", PAPER_LP, "--coq", tmp_path / "my-model.v")
    assert (code, "rename the file" in err, (tmp_path / "my-model.v").exists()) == (0, True, True)
