"""A run that stops at a relative gap, which its certificate proves."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from benchmarks import families, logic_families, weak_families
from gomory_ref import InputError, Problem, check, solve, to_lp
from gomory_ref.solver import tuning

from ..oracles import PAPER, enumerated, unboxed_mixed, viprchk

KNAPSACKS = families.knapsack(Random(1), 40, 5)


def require_gap(problem, result, gap, optimum):
    verdict = check(problem, result.certificate)
    assert abs(verdict.bound - verdict.objective) <= gap * abs(verdict.objective)
    assert min(verdict.objective, verdict.bound) <= optimum <= max(verdict.objective, verdict.bound)
    assert (result.status, result.limit) == (
        ("limit", "gap") if result.bound != result.objective else ("optimal", None)
    )


@pytest.mark.parametrize(
    ("problem", "gap"),
    [
        (KNAPSACKS, "0.01"),
        (replace(KNAPSACKS, constant=-1000), "0.02"),
        (weak_families.lot_sizing(Random(0), 3, 6), "0.02"),
        (logic_families.pricing(Random(0), 30, 1000), "0.001"),
        (logic_families.chromatic(logic_families.mycielski(2), 5), "0.25"),
    ],
    ids=["integer", "constant", "continuous", "one row", "clauses"],
)
def test_the_certificate_proves_the_gap_with_less_work(monkeypatch, problem, gap):
    monkeypatch.setattr(tuning, "PARTIAL_PROOF_TERMS", 0)  # it limits the proof of a run that is stopped otherwise
    whole, result = solve(problem), solve(problem, gap=float(gap))
    require_gap(problem, result, Fraction(gap), whole.objective)
    assert result.limit == "gap" and len(result.certificate) < len(whole.certificate)
    assert viprchk(result.certificate) is not False
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("gap", [0, Fraction(1, 10), 1, 5])
def test_values_of_either_sign(monkeypatch, gap):
    monkeypatch.setattr(tuning, "FIRST_CUTS_WORK", 0)
    for seed in range(40):
        rng = Random(seed)
        rows = [([rng.randint(-9, 9) for _ in range(4)], "<=", rng.randint(0, 20)) for _ in range(4)]
        objective, sense = [rng.randint(-9, 9) for _ in range(4)], rng.choice(["max", "min"])
        problem = Problem(sense, objective, rows, bounds=(-2, 2), constant=rng.randint(-40, 40))
        require_gap(problem, solve(problem, gap=gap), gap, enumerated(problem)[1])


def test_open_and_mixed_models_keep_their_status():
    for seed in range(150):
        problem = unboxed_mixed(Random(seed))
        whole, result = solve(problem), solve(problem, gap=0.25)
        if whole.status == "optimal":
            require_gap(problem, result, Fraction(1, 4), whole.objective)
        else:
            assert result.status == whole.status


def test_the_paper_s_methods_run_to_the_end():
    result = solve(PAPER, "gomory", start=[25, -10], gap=0.01)
    assert (result.status, result.objective) == ("optimal", 460)


@pytest.mark.parametrize("gap", [-0.1, "wide", float("nan"), [0.1]])
def test_a_bad_gap_is_refused(gap):
    with pytest.raises(InputError, match="gap"):
        solve(PAPER, gap=gap)


def test_the_command(run, tmp_path):
    (model := tmp_path / "model.lp").write_text(to_lp(KNAPSACKS))
    code, out, _ = run("solve", model, "--gap", 0.02, "--json")
    assert (code, json.loads(out)["limit"]) == (3, "gap")
    assert "status: limit (gap)" in run("solve", model, "--gap", 0.02)[1]
    assert run("solve", model, "--gap", -1)[0] == 2
