import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, Problem, Rejected, check, read, solve, theorems
from gomory_ref.certificate.trace import replay
from gomory_ref.testing import problems

from ..oracles import MODELS, PAPER, SAMPLES, enumerated, equation_models

MINIMAL = (Path(__file__).parents[2] / "examples/paper.trace.jsonl").read_text()


def test_a_trace_with_only_the_required_fields():
    assert check(PAPER, MINIMAL).solution == (25, -10)


def test_a_verdict_tells_what_was_replayed():
    """The trace has a start, two cuts, two pivots and the one that must follow the last cut, and a stop."""
    verdict, certificate = check(PAPER, MINIMAL), solve(PAPER).certificate
    for_each_cut = "non-integrality, validity, integer data, dominance, objective column, first pivot, minimal step"
    others = {"lexicographic decrease": 3, "inverse": 4, "rank": 1, "termination": 1}
    assert (verdict.checks, verdict.from_steps) == (dict.fromkeys(for_each_cut.split(", "), 2) | others, True)
    stop = json.dumps({"step": "stop", "status": "optimal", "certificate": certificate})
    short, direct = check(PAPER, "\n".join([*MINIMAL.splitlines()[:2], stop])), check(PAPER, certificate)
    assert (short.checks, short.from_steps, direct.checks, direct.from_steps) == ({"inverse": 1}, False, {}, False)
    assert len({verdict, short, direct}) == 1


def test_a_replay_checks_the_records_until_they_take_too_long(monkeypatch):
    counts = check(PAPER, MINIMAL).checks
    monkeypatch.setattr(theorems.Validity, "holds", lambda _: False)
    with pytest.raises(Rejected, match="line 3: the claim 'validity' fails on Validity"):
        check(PAPER, MINIMAL)
    monkeypatch.setattr(replay, "_WORK_ON_RECORDS", 0)
    assert check(PAPER, MINIMAL).checks == counts


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"cost": 70', '"cost": 69', r"line 3: the cut should be the column \[0, 4, 3\] with cost 70"),
        ("[0, 2, 1]", "[0, 3, 2]", r"line 6: the cut should be the column \[0, 2, 1\] with cost 40"),
        ('"source": 0, "column": [0, 4', '"source": 1, "column": [0, 4', "line 3: the source should be 0"),
        (
            '"source": 0, "column": [0, 4',
            '"r": [-1, -1, -1], "source": 0, "column": [0, 4',
            r'line 3: "r" should be \[-1, -2, -1\]',
        ),
        ('"leave": 2', '"leave": 1', "line 4: by the ratio test column 2 should leave, not 1"),
        ('"leave": 2', '"leave": 2, "ybar": [462, 28, -13]', r'line 4: "ybar" should be \[462, 28, -14\]'),
        ('"enter": 5', '"enter": 3', "line 5: .*reduced cost is 4"),
        ('"enter": 5', '"enter": 9', "line 5: there is no column 9"),
        ('{"step": "pivot", "enter": 5, "leave": 1}\n', "", "line 5: the basis is not optimal: column 5"),
        ("[0, 1, 2]", "[0, 3, 4]", "line 2: the basis is not feasible"),
        ("[0, 1, 2]", "[1, 2, 3]", "line 2: .*dependent"),
        ("[0, 7, 6]", "[0, 1, 2]", "line 7: ybar must not rise"),
        ('"objective": 460', '"objective": 461', 'line 8: "objective" should be 460'),
        ('"optimal"', '"infeasible"', "line 8: .*may not stop as infeasible"),
        ('"optimal"', '"unbounded"', 'line 8: .*"certificate" is needed'),
        (
            '"step": "basis", "basis": [0, 7, 6]',
            '"step": "column", "column": [0, 1, 0], "cost": 0',
            "line 7: Algorithm 1 adds no",
        ),
        ('{"step": "stop", "status": "optimal", "objective": 460}\n', "", "line 7: .*truncated"),
        ('"version": 1', '"version": 2', "line 1: .*version"),
        ('"cost": 70', '"cost": 70,', "line 3: not JSON"),
    ],
)
def test_a_wrong_step_is_named(old, new, reason):
    assert old in MINIMAL
    with pytest.raises(Rejected, match=reason):
        check(PAPER, MINIMAL.replace(old, new))


@pytest.mark.parametrize(("enter", "leave", "then"), [(1, 3, [2, 4]), (2, 4, [1, 3])])
def test_any_legal_entering_column_passes(enter, leave, then):
    problem = Problem.dual_form([[1, 0, 1, 0], [0, 1, 0, 1]], [1, 1], [1, 2, 5, 5])
    steps = [
        {"step": "start", "basis": [0, 3, 4]},
        *({"step": "pivot", "enter": e, "leave": l} for e, l in ((enter, leave), then)),
    ]
    lines = [MINIMAL.splitlines()[0], *map(json.dumps, steps), '{"step": "stop", "status": "optimal"}']
    assert check(problem, "\n".join(lines)).solution == (1, 2)


def test_an_unproved_column_settles_nothing():
    lines = MINIMAL.replace('"gomory"', '"auto"').splitlines()
    lines.insert(-1, '{"step": "column", "column": [0, 1, 0], "cost": 99}')
    with pytest.raises(Rejected, match="steps alone"):
        check(PAPER, "\n".join(lines))


@pytest.mark.parametrize("method", ["gomory", "classic", "auto"])
def test_a_trace_is_about_one_model(method, tmp_path):
    solve(PAPER, method, trace=tmp_path / "trace")
    other = Problem.dual_form([[7, 8, -1, 1, 3], [5, 6, -1, 2, 1]], [26, 19], [126, 143, -10, 5, 67])
    with pytest.raises(Rejected):
        check(other, tmp_path / "trace")
    with pytest.raises(InputError, match="against its model"):
        check(None, tmp_path / "trace")


@given(
    problems("small", "degenerate", "infeasible"),
    st.sampled_from(["gomory", "reference", "classic", "auto"]),
    st.none() | st.integers(0, 2),
)
def test_our_traces_replay(tmp_path_factory, problem, method, cut_limit):
    path = tmp_path_factory.getbasetemp() / "trace"
    result = solve(problem, method, cut_limit=cut_limit, trace=path)
    verdict = check(problem, path)
    assert (verdict.status, verdict.objective, verdict.bound) == (result.status, result.objective, result.bound)


@given(equation_models())
def test_the_steps_of_a_tableau_with_equations_settle_the_answer(tmp_path_factory, problem):
    path = tmp_path_factory.getbasetemp() / "trace"
    result, verdict = solve(problem, "classic", trace=path), check(problem, path)
    assert (result.status, result.objective, result.solution) == enumerated(problem)
    assert (verdict.status, verdict.objective, verdict.from_steps) == (result.status, result.objective, True)


@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize(
    ("sample", "model", "status", "objective"),
    [
        ("paper.v1.vipr", MODELS / "edge/paper.lp", "optimal", 460),
        ("paper.reference.v1.jsonl", MODELS / "edge/paper.lp", "optimal", 460),
        ("ranges.v1.vipr", MODELS / "edge/ranges.mps", "optimal", 3),
        ("unbounded.v1.vipr", MODELS / "edge/unbounded.lp", "unbounded", None),
        ("paper.gomory.v1.jsonl", MODELS / "edge/paper.lp", "optimal", 460),
        ("paper.classic.v1.jsonl", MODELS / "edge/paper.lp", "optimal", 460),
        ("tube.gomory.v1.jsonl", MODELS / "edge/tube.lp", "infeasible", None),
        ("knapsack.auto.v1.jsonl", SAMPLES / "knapsack.lp", "optimal", 911),  # HiGHS's value
    ],
)
def test_released_formats_still_open(sample, model, status, objective):
    """These files were written by the release that introduced their version. Never regenerate them."""
    verdict = check(read(model), SAMPLES / sample)
    assert (verdict.status, verdict.objective) == (status, objective)
