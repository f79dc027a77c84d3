"""Public classes carry the package's name, in tracebacks and pickles. Never regenerate a released sample."""

import doctest
import pickle
import pickletools
import subprocess
import sys
import traceback
import typing
from dataclasses import fields
from fractions import Fraction

import pytest

import gomory_ref
from gomory_ref import Problem, Result, assertions, audit, check, errors, milp, solve

from .oracles import PAPER, SAMPLES

CLASSES = [value for name in gomory_ref.__all__ if isinstance(value := getattr(gomory_ref, name), type)]
ERRORS = [value for value in vars(errors).values() if isinstance(value, type)]


def sample(name):
    return pickle.loads((SAMPLES / f"{name}.pickle").read_bytes())


def test_every_export_exists():
    assert all(callable(getattr(gomory_ref, name)) for name in gomory_ref.__all__)


def test_public_classes_carry_the_package_s_name():
    assert {kind.__module__ for kind in CLASSES} == {"gomory_ref"}


def test_the_examples_in_their_docstrings_hold():
    """pytest passes over a class whose `__module__` is not its file's."""
    tests = [test for kind in CLASSES for test in doctest.DocTestFinder().find(kind, globs={kind.__name__: kind})]
    outcomes = [doctest.DocTestRunner().run(test) for test in tests]
    assert sum(outcome.attempted for outcome in outcomes) > 0 == sum(outcome.failed for outcome in outcomes)


@pytest.mark.parametrize("kind", [Problem, Result, gomory_ref.Verdict, gomory_ref.Progress, gomory_ref.Audit])
def test_their_annotations_still_resolve(kind):
    assert typing.get_type_hints(kind).keys() == {field.name for field in fields(kind)} != set()


@pytest.mark.parametrize("kind", ERRORS)
def test_errors_carry_it_in_tracebacks_and_pickles(kind):
    assert traceback.format_exception_only(kind("why")) == [f"gomory_ref.{kind.__name__}: why\n"]
    assert type(pickle.loads(pickle.dumps(kind("why")))) is kind


def test_a_new_pickle_names_no_inner_module():
    reports = []
    stopped = solve(PAPER, "gomory", cut_limit=1, progress=reports.append)
    values = PAPER, stopped, reports, check(PAPER, stopped.certificate), audit(PAPER, [0, 0]), milp([1])
    data = pickle.dumps(values)
    assert pickle.loads(data) == values
    assert {word for _, word, _ in pickletools.genops(data) if str(word).startswith("gomory_ref")} == {"gomory_ref"}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.pickle")), ids=lambda path: path.stem)
def test_a_released_pickle_opens_before_the_package_is_imported(path):
    program = "import pickle, sys; print({type(x).__module__ for x in pickle.load(sys.stdin.buffer)})"
    done = subprocess.run(
        [sys.executable, "-c", program], input=path.read_bytes(), cwd=SAMPLES.parents[1], capture_output=True
    )
    module = "gomory_ref.testing" if path.name.startswith("counterexamples") else "gomory_ref"
    assert done.stdout.decode().strip() == str({module}), done.stderr


@pytest.mark.parametrize("name", ["paper.v1", "paper.v4"])
def test_released_problems_results_and_audits(name):
    problem, result, verdict, found = sample(name)
    assert problem == PAPER
    assert (result.status, result.objective, result.solution, result.limit) == ("optimal", 460, (25, -10), None)
    assert (result.guided, check(problem, result.certificate)) == (False, verdict)
    assert (found.verdict, found.row) == ("refuted", "c3")


def test_released_results_and_verdicts_gain_the_newer_fields():
    _, result, verdict, _ = sample("paper.v1")
    assert (result.theorems, verdict.checks, verdict.from_steps, verdict.lexicographic) == (None, {}, False, False)
    assert result.duals is result.reduced_costs is result.farkas is None


def test_released_duals():
    problem, optimal, infeasible = sample("duals.v5")
    assert (problem.has_long_floats, optimal.duals, optimal.reduced_costs) == (True, (1.5, 0.5, 0), (0, 0))
    assert (infeasible.status, infeasible.farkas[0] > 0) == ("infeasible", True)
    assert check(problem, optimal.certificate).objective == 10


def test_released_records():
    optimal, infeasible, verdict = sample("theorems.v4")
    records = [*optimal.theorems, *infeasible.theorems]
    assert {type(record) for record in records} == set(typing.get_args(assertions.Record))
    assert all(record.holds() for record in records)
    assert (verdict.objective, verdict.checks["validity"], verdict.from_steps) == (460, 2, True)
    assert (check(PAPER, optimal.theorems).lexicographic, verdict.lexicographic) == (True, False)


def test_released_records_of_side_problems():
    verdict, unbounded, infeasible = sample("runs.v7")
    assert (verdict.solution, verdict.lexicographic) == ((25, -10), True)
    for last in (unbounded.theorems[-1], infeasible.theorems[-1]):
        assert last.holds() and "side problem" in last.place


def test_released_counterexamples():
    step, ending = sample("counterexamples.v7")
    assert (step.theorem, step.record.holds(), step.record.after, step.wrong) == (
        "minimal step", False, (0, Fraction(1, 3)), False,
    )  # fmt: skip
    assert (ending.theorem, ending.record, solve(ending.problem).solution) == ("ending", None, (0,))


def test_a_released_guided_result():
    problem, result = sample("guided.v3")
    assert (result.guided, check(problem, result.certificate).objective) == (True, 460)


def test_the_other_released_classes():
    from_milp, verdict, found, progress, stopped, error = sample("others.v3")
    assert (from_milp.exact_x, check(from_milp.problem, from_milp.certificate).objective) == ((3,), -3)
    assert (verdict.bound, progress.bound, stopped.bound) == (460, 460, 460)
    assert (found.verdict, progress.phase, stopped.limit) == ("confirmed", "done", "cuts")
    assert isinstance(error, gomory_ref.InputError)
