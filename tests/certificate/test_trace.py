import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, InternalError, Problem, Rejected, check, read, solve
from gomory_ref.certificate.reading import read_proof
from gomory_ref.certificate.trace import replay
from gomory_ref.gate import verdicts
from gomory_ref.sparse import dual_form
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


def test_the_answer_of_the_steps_is_that_of_the_proved_function(monkeypatch):
    assert check(PAPER, MINIMAL).lexicographic
    monkeypatch.setattr(verdicts, "outcome", lambda *_: None)
    with pytest.raises(InternalError, match="do not settle"):
        check(PAPER, MINIMAL)


def test_a_fault_in_the_replay_gets_no_false_answer(monkeypatch):
    """Here it replays the steps on the paper's model, whatever model it is given."""
    monkeypatch.setattr(replay, "dual_form", lambda _: dual_form(PAPER))
    with pytest.raises(InternalError, match="do not settle"):
        check(replace(PAPER, rows=PAPER.rows[:-1]), MINIMAL)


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
        ('"objective": 460', '"ybar": [460, 0, 0]', r'line 8: "ybar" should be \[460, 25, -10\]'),
        ('"objective": 460', '"basis": [0, 5, 6]', r'line 8: "basis" should be \[0, 7, 6\]'),
        ('"objective": 460', '"enter": 3', 'line 8: "enter" belongs only to a run that stops as infeasible'),
        ('"objective": 460', '"objective": 1, "objective": 460', "line 8: the key 'objective' is given twice"),
        ('"leave": 2', '"leave": 2, "basis": [0, 1, 2]', r'line 4: "basis" should be \[0, 1, 6\]'),
        ('"leave": 2', '"leave": 2, "swaps": [[1, 3]]', 'line 4: a pivot of Algorithm 1 has no "swaps"'),
        ('"leave": 1', '"leave": 1, "claims": ["minimal step"]', """line 5: "claims" has 'minimal step'"""),
        ('"cost": 70', '"cost": 70, "w": [0, 1, "1/2"]', r'line 3: "w" should be \[0, 0, 1/2\]'),
        ("[0, 1, 2]", '[0, 1, 2], "columns": []', 'line 2: "b" must be a list'),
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


def test_a_stop_with_a_certificate_has_its_fields_checked_too():
    stop = {"step": "stop", "status": "optimal", "certificate": solve(PAPER).certificate}
    lines = MINIMAL.splitlines()
    assert check(PAPER, "\n".join([*lines[:-1], json.dumps(stop | {"ybar": [460, 25, -10]})])).objective == 460
    for steps, reason in [(lines[:2], '"ybar" should be .927/2'), (lines[:1], "no ybar before")]:
        with pytest.raises(Rejected, match=reason):
            check(PAPER, "\n".join([*steps, json.dumps(stop | {"ybar": [460, 25, -10]})]))


def test_keys_with_no_meaning_are_listed():
    assert not read_proof(PAPER, MINIMAL).ignored
    assert read_proof(PAPER, MINIMAL.replace('"leave": 2', '"leave": 2, "y_bar": [], "r": 0')).ignored == {"y_bar", "r"}


def with_a_first_cut(**fields):
    """One more cut from y_1 at the first basis, which never enters. By hand, column 1 of H is (0, 3, -5/2)."""
    lines = MINIMAL.replace('"gomory"', '"auto"').replace("[0, 7, 6]", "[0, 8, 7]").replace('"enter": 6', '"enter": 7')
    head, start, *rest = lines.splitlines()
    return "\n".join([head, start, json.dumps({"step": "cut", "source": 1, **fields}), *rest])


def test_a_larger_r_follows_from_the_column():
    """The paper's r = (-3, 3) gives 4 y1 + 3 y2 <= 70. One more of the first row gives this."""
    for more in ({}, {"r": [0, -2, 3]}, {"w": [0, 1, "1/2"]}):
        assert check(PAPER, with_a_first_cut(column=[0, 11, 8], cost=196, **more)).lexicographic


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"column": [0, 11, 8], "cost": 195}, r"with cost 196, from r = \[0, -2, 3\]"),
        ({"column": [0, 11, 8], "cost": 196, "r": [0, -3, 3]}, r"should be the column \[0, 4, 3\]"),
        ({"column": [0, -3, -2], "cost": -56}, r"w = \[0, -1, 1/2\], and no weight may be negative"),
        ({"column": [0, 8, 6], "cost": 141}, r"should be the column \[0, 4, 3\]"),
    ],
)
def test_a_column_that_no_legal_r_gives(fields, reason):
    with pytest.raises(Rejected, match=f"line 3: .*{reason}"):
        check(PAPER, with_a_first_cut(**fields))


def test_a_rejected_cut_shows_the_basis_and_the_column_of_H():
    with pytest.raises(Rejected) as rejected:
        check(PAPER, with_a_first_cut(column=[0, 4, 3], cost=69))
    for line in ("the basis is [0, 1, 2]", "column 2 is [0, 8, 6] with cost 141", "column 1 of H is [0, 3, -5/2]"):
        assert line in str(rejected.value)


def test_a_rejected_pivot_shows_the_ratios_and_the_tie():
    """With b = (1, 1), the rows of H for y1 <= 5 and y2 <= 5 are (1, 1, 0) and (1, 0, 1)."""
    problem = Problem.dual_form([[1, 0, 1], [0, 1, 1]], [1, 1], [5, 5, 7])
    steps = [{"step": "start", "basis": [0, 1, 2]}, {"step": "pivot", "enter": 3, "leave": 1}]
    with pytest.raises(Rejected) as rejected:
        check(problem, "\n".join([MINIMAL.splitlines()[0], *map(json.dumps, steps)]))
    assert [line.strip() for line in str(rejected.value).splitlines()[-3:]] == [
        "column 2: [1, 0, 1]",
        "column 1: [1, 1, 0]",
        "the columns [2, 1] tie in entry 0, and entry 1 breaks the tie",
    ]


def test_a_swap_has_to_be_to_the_opposite_side():
    lines = MINIMAL.replace('"gomory"', '"auto"')
    with pytest.raises(Rejected, match="with an opposite one"):
        check(PAPER, lines.replace('"leave": 2', '"leave": 2, "swaps": [[1, 5]]'))


def test_the_steps_settle_a_linear_program_that_needs_no_cut():
    problem = Problem("max", [1], [([2], "<=", 4)], continuous=[0])
    lines = [MINIMAL.splitlines()[0], '{"step": "start", "basis": [0, 1]}', '{"step": "stop", "status": "optimal"}']
    assert check(problem, "\n".join(lines)) == check(problem, solve(problem).certificate)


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
    assert not read_proof(problem, path).ignored
    assert not verdict.lexicographic or verdict.solution == enumerated(problem)[2]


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
