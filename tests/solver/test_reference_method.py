"""`solve(problem, "reference")` runs the proved code, with the options of the other methods."""

import json
from dataclasses import replace

import pytest

from gomory_ref import InputError, InternalError, Problem, check, explain, read, reference, solve, theorems
from gomory_ref.solver import run

from ..oracles import MODELS, PAPER, PAPER_DATA

SLOW = ("odd_split", "tall_triangle")  # 31 variables, and 400 cuts
EDGE = sorted(path for path in (MODELS / "edge").iterdir() if path.stem not in SLOW)


def test_it_runs_the_reference_itself():
    """After the pivots that show the region to be bounded, come those that the reference shows to a watcher."""
    steps = []
    reference.algorithm_1(reference.lex_P(*PAPER_DATA), 3, steps.append)
    points = [tuple(reference.dual_solution(s.P, s.after)) for s in steps if isinstance(s, reference.Pivot)]
    result = solve(PAPER, "reference", theorems=True)
    reached = [record.after for record in result.theorems if isinstance(record, theorems.LexicographicDecrease)]
    assert reached[-len(points) :] == points
    assert (result.solution, result.cuts, result.pivots) == ((25, -10), 2, len(reached))
    assert check(PAPER, result.certificate).objective == 460


@pytest.mark.parametrize("kind", ["NonIntegrality", "Validity", "LexicographicDecrease", "MinimalStep", "Optimum"])
def test_it_asserts_the_records_even_if_they_are_not_asked_for(kind, monkeypatch):
    monkeypatch.setattr(getattr(theorems, kind), "holds", lambda _: False)
    with pytest.raises(InternalError, match=f"fails on {kind}"):
        solve(PAPER, "reference")


def test_a_wrong_cut_in_the_reference_is_caught(monkeypatch):
    cut = reference.cut
    monkeypatch.setattr(reference, "cut", lambda *state: replace(cut(*state), c=cut(*state).c - 1))
    with pytest.raises(InternalError, match=r"'non-integrality' fails on .* 4 y1 \+ 3 y2 <= 69"):
        solve(PAPER, "reference")


@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
@pytest.mark.parametrize("path", EDGE, ids=lambda path: path.stem)
def test_it_agrees_with_gomory_and_its_trace_replays(path, tmp_path):
    """These include open regions, which are reduced first."""
    problem, trace = read(path), tmp_path / "trace"
    result, other = solve(problem, "reference", trace=trace), solve(problem, "gomory")
    assert (result.status, result.objective) == (other.status, other.objective)
    verdict = check(problem, trace)
    assert (verdict.status, verdict.objective, verdict.solution) == (result.status, result.objective, result.solution)
    assert verdict.checks.get("validity", 0) == result.cuts


def test_its_trace_is_a_whole_run_of_algorithm_1(tmp_path):
    result = solve(PAPER, "reference", trace=tmp_path / "trace")
    verdict = check(PAPER, tmp_path / "trace")
    assert (verdict.from_steps, verdict.checks) == (True, result.checks)
    assert json.loads((tmp_path / "trace").read_text().splitlines()[0])["method"] == "reference"


@pytest.mark.parametrize(("cuts", "bound"), [(0, 463), (1, 460)])
def test_a_cut_limit_gives_a_proved_bound(cuts, bound):
    """Section 3 has the values 463 1/2 and 460 4/5."""
    result = solve(PAPER, "reference", cut_limit=cuts, theorems=True)
    assert (result.status, result.limit, result.cuts, result.bound) == ("limit", "cuts", cuts, bound)
    assert sum(isinstance(record, theorems.Validity) for record in result.theorems) == cuts


def test_a_time_limit_keeps_the_start():
    result = solve(PAPER, "reference", time_limit=0, start=[20, -10])
    assert (result.status, result.limit, result.solution) == ("limit", "time", (20, -10))


def test_progress_and_an_interrupt(monkeypatch):
    def report(now):
        reports.append(now)
        if now.cuts == 2 and now.phase == "search":
            raise KeyboardInterrupt

    reports = []
    monkeypatch.setattr(run, "_PROGRESS_SECONDS", 0)
    result = solve(PAPER, "reference", progress=report)
    assert (result.limit, result.bound, reports[-1].phase) == ("interrupt", 460, "done")
    assert 463 in [now.bound for now in reports]


def test_it_can_be_explained():
    assert "✓ minimal step" in explain(PAPER, "reference").text()
    with pytest.raises(InputError, match="the method reference chooses its own"):
        explain(PAPER, "reference", sources=[1])


def test_it_refuses_with_the_reason():
    with pytest.raises(InputError, match="the method reference follows the paper, which has no continuous"):
        solve(Problem("max", [1], [], bounds=(0, 1), continuous=[0]), "reference")
    with pytest.raises(InputError, match=r"dense matrices .* 1,000 variables and 2,000 inequalities"):
        solve(Problem("max", [1] * 1000, [], bounds=(0, 1)), "reference")
