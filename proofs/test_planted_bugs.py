"""The evidence can fail. Each bug is planted in the shipped code, one at a time, and the layers named must catch it."""

import inspect
import textwrap
from dataclasses import dataclass

import pytest
from hypothesis import Phase, given, settings

from gomory_ref import InternalError, Problem, Rejected, check, reference, runs, solve, theorems
from gomory_ref.certificate.vipr import writer
from gomory_ref.kernel import derivations, points, rules, verdict
from gomory_ref.solver.reduction import recession as reduction
from gomory_ref.solver.simplex import algorithm_1 as algorithm
from gomory_ref.solver.simplex import cut
from gomory_ref.sparse import bases, twins, vectors
from tests import test_runs as lists
from tests.certificate.test_checker import FORGERIES
from tests.falsifier import slips
from tests.oracles import PAPER

from .contracts import test_checker_rules as rule_contracts
from .contracts import test_records as record_contracts
from .contracts import test_solver as solver_contracts
from .contracts.tools import outcomes
from .coq.tools import first_failure, needs_coq, rewritten_kernel, rewritten_reference
from .searches import test_forged_proofs as forged
from .searches import test_steps as steps
from .searches import test_twins as twin_searches
from .searches import test_whole_runs as whole_runs
from .searches.models import BOXED

pytestmark = pytest.mark.planted
MODELS = [
    PAPER,
    Problem("max", [0, 0, 0], [([2, -3, 5], "<=", 1), ([-4, 2, 3], "<=", -1)], bounds=(-2, 2)),
    Problem("min", [0, 0], [([3, 5], ">=", 7)]),
    Problem("min", [1, 1], [([2, 2], ">=", 3)], bounds=(0, 5)),
]


@dataclass(frozen=True)
class Bug:
    function: object
    old: str
    new: str
    run_time: str = ""  # a part of the error that a solve then raises
    contract: object = None
    search: object = None
    refutes: str = ""  # a line of the report of `falsify`, with either engine
    lemma: str = ""  # the first that Coq can no longer prove
    forgery: str = ""  # a wrong certificate that the bug lets through
    forged_run: str = ""  # the name of a wrong list of records that it lets through


def without_shrinking(search):
    return lambda: settings(phases=[Phase.generate], max_examples=120)(given(BOXED)(search.hypothesis.inner_test))()


enumeration = without_shrinking(whole_runs.test_agrees_with_enumeration)
same_steps = without_shrinking(steps.test_steps_on_any_model)


def forgery(kind):
    text, old, new, _ = FORGERIES[kind]
    return text.replace(old, new)


def ones(count):
    return f"{count} " + " ".join(f"{j} 1" for j in range(count))


SIX = f"VER 1.0 VAR 6 a b c d e f INT 6 0 1 2 3 4 5 OBJ max {ones(5)} "
NO_BOUND = " RTP range -inf inf SOL 1 best 1 5 {} DER 0"

BUGS = {
    "truncation for floor in r": Bug(
        cut.minimal_r, "-(x // d)", "-int(x / d)", "'validity'", solver_contracts.test_minimal_r, enumeration
    ),
    "r one too small": Bug(
        cut.minimal_r, "-(x // d)", "-(x // d) - 1", "'validity'", solver_contracts.test_minimal_r, enumeration
    ),
    "r one too large": Bug(
        cut.minimal_r, "-(x // d)", "1 - (x // d)", "'dominance'", solver_contracts.test_minimal_r, enumeration
    ),
    "the cut's right side rounded up": Bug(
        cut._rounded,
        "-basis.ybar.slack(Inequality(btilde, 0)) // basis.ybar.bottom",
        "-(basis.ybar.slack(Inequality(btilde, 0)) // basis.ybar.bottom)",
        "'non-integrality'",
        solver_contracts.test_cut,
        enumeration,
    ),
    "the last fractional index as the source": Bug(
        algorithm.algorithm_1,
        "source(solved, columns)",
        "max(solved.ybar.fractional())",
        "least fractional index",
        None,
        enumeration,
    ),
    "a ratio test that ignores ties": Bug(
        bases.ratio_test,
        "for h in H:",
        "for h in H[:1]:",
        "'lexicographic decrease'",
        solver_contracts.test_ratio_test,
        enumeration,
    ),
    "the paper's misprinted sign of the reduced cost": Bug(
        bases.exchange, "ybar.slack(entering)", "-ybar.slack(entering)", "'lexicographic decrease'", None, enumeration
    ),
    "a pivot that leaves its own row unscaled": Bug(
        bases.exchange, "h[l] = t * d", "h[l] = t", "'lexicographic decrease'", None, enumeration
    ),
    "the rows not priced after a cut": Bug(
        algorithm.algorithm_1, ", given, columns)", ")", "'termination'", None, enumeration
    ),
    "a comparison that forgets the denominators": Bug(
        vectors.lex_less,
        "return left * z.bottom < right * y.bottom",
        "return left < right",
        "'lexicographic decrease'",
        solver_contracts.test_lex_less,
        enumeration,
    ),
    "dropped rows repaired with a step too few": Bug(
        reduction.Reduction.point, "steps * d_i", "(steps - 1) * d_i", "the point violates"
    ),
    "a certificate that loses the sign of a >= row": Bug(
        writer._Derivations._by_line, "w * factor", "w * abs(factor)", "the checker rejects", None, enumeration
    ),
    "the reference with r one larger": Bug(
        reference.minimal_r,
        "-floor(row[i])",
        "-floor(row[i]) + 1",
        search=same_steps,
        refutes="dominance",
        lemma="minimal_r_is_least",
    ),
    "the reference with r one smaller": Bug(
        reference.minimal_r,
        "-floor(row[i])",
        "-floor(row[i]) - 1",
        search=same_steps,
        refutes="validity",
        lemma="minimal_r_is_admissible",
    ),
    "the reference with the right side rounded up": Bug(
        reference.cut,
        "floor(dot(ybar, btilde))",
        "-floor(-dot(ybar, btilde))",
        search=same_steps,
        refutes="validity",
        lemma="right_side",
    ),
    "the reference with a ratio test that ignores ties": Bug(
        reference.ratio_test,
        "for h in H[k]]",
        "for h in H[k][:1]]",
        search=same_steps,
        refutes="lexicographic decrease",
        lemma="ratio_test_finds_the_least",
    ),
    "the reference with the last fractional index as the source": Bug(
        reference.source,
        "min(fractional)",
        "max(fractional)",
        search=same_steps,
        refutes="rank",
        lemma="source_is_the_least",
    ),
    "a validity check that allows negative w": Bug(
        theorems.is_rounded_sum, "w_k >= 0", "True", contract=record_contracts.test_validity, lemma="is_rounded_sum_iff"
    ),
    "a twin that ignores the right side": Bug(
        twins._is_rounded_sum, " and cut.c == total.c // d", "", search=twin_searches.test_twins_both_hold_and_fail
    ),
    "a run's judge that takes no cut": Bug(
        runs.valid_columns, "[record.cut, *cuts]", "cuts", lemma="valid_columns_formula"
    ),
    "a run's judge that checks only the last record": Bug(
        runs.outcome,
        "for record in records",
        "for record in [records[-1]]",
        lemma="outcome_decides",
        forged_run="a record that fails",
    ),
    "a run's judge that ignores a column's cost": Bug(
        runs.is_among, "c == cost and ", "", lemma="is_among_iff", forged_run="a true cut with another cost"
    ),
    "a run's judge that takes a side problem's cut": Bug(
        runs.valid_columns,
        "are_known(record.basic, m, [*given, *cuts])",
        "True",
        lemma="valid_columns_formula",
        forged_run="a side problem's cut",
    ),
    "a run's judge that asks for one known column": Bug(
        runs.are_known, "all(", "any(", lemma="are_known_iff", forged_run="a column from nowhere"
    ),
    "a run's judge that tries the point on the first 3 columns": Bug(
        runs.outcome,
        "for column in given",
        "for column in given[:3]",
        lemma="outcome_decides",
        forged_run="a point that breaks another column",
    ),
    "a run's judge that lets any column enter": Bug(
        runs.outcome,
        " and is_among(last.entering, valid)",
        "",
        lemma="outcome_decides",
        forged_run="an entering column from nowhere",
    ),
    "a kernel that refuses every step": Bug(
        derivations.require_proved,
        "if room < 0:",
        "if room == room:",
        lemma="kernel_accepts_the_examples_holds",
    ),
    "a checker that skips the sign test": Bug(
        rules.combine,
        "if less and greater:",
        "if False:",
        contract=rule_contracts.test_lin,
        search=forged.test_one_line_proofs,
        lemma="combine_sound",
        forgery=SIX + "CON 2 0 a L 0 0 b G -1 0 RTP infeas SOL 0 DER 1 d L -1 0 { lin 2 0 1 1 1 } -1",
    ),
    "a checker that skips the integrality test": Bug(
        rules.require_integer_terms,
        "if a % constraint.scale:",
        "if False:",
        contract=rule_contracts.test_rnd,
        search=forged.test_one_line_proofs,
        lemma="integer_terms_sound",
        forgery=SIX + "CON 1 0 a L 1 1 0 1 RTP range -inf inf SOL 0 DER 1 d L 0 1 0 1/2 { rnd 1 0 1/2 } -1",
    ),
    "a checker that rounds a continuous variable": Bug(
        rules.require_integer_terms,
        "if j not in integers:",
        "if False:",
        contract=rule_contracts.test_rnd,
        lemma="integer_terms_sound",
        forgery=forgery("continuous rounding"),
    ),
    "a checker that allows a gap in a split": Bug(
        rules.require_split,
        "!= high.rhs",
        "> high.rhs",
        contract=rule_contracts.test_uns,
        lemma="split_sound",
        forgery=forgery("split with a gap"),
    ),
    "a checker that believes the stated constraint": Bug(
        derivations.require_implied,
        "if not dominates(derived, claimed):",
        "if False:",
        search=forged.test_one_line_proofs,
        lemma="implied_sound",
        forgery=forgery("rounded too far"),
    ),
    "a point checked against the first 40 rows": Bug(
        points.solution_at,
        "in axioms)",
        "in axioms[:40])",
        lemma="solution_at_sound",
        forgery=SIX + "CON 41 0 " + "a L 1 0 " * 40 + "b L 0 1 5 1" + NO_BOUND.format(1),
    ),
    "a point's integrality checked on the first 5 variables": Bug(
        points.solution_at,
        "in model.integers)",
        "in model.integers[:5])",
        lemma="solution_at_sound",
        forgery=SIX + "CON 0 0" + NO_BOUND.format("1/2"),
    ),
    "integrality checked on the first 5 terms": Bug(
        rules.require_integer_terms,
        "in constraint.terms:",
        "in constraint.terms[:5]:",
        lemma="integer_terms_sound",
        forgery=SIX
        + "CON 1 0 a L 1/2 6{0} RTP range -inf inf SOL 0 DER 1 d L 0 6{0} {{ rnd 1 0 1 }} -1".format(
            ones(5)[1:] + " 5 1/2"
        ),
    ),
    "left sides compared on the first 4 terms": Bug(
        rules.same_terms,
        "any(difference.values())",
        "any(tuple(difference.values())[:4])",
        lemma="same_terms_sound",
        forgery=SIX + "CON 1 0 a L 0 5 0 1 1 1 2 1 3 1 4 2 RTP range -inf 0 SOL 0 DER 1 d L 0 OBJ { lin 1 0 1 } -1",
    ),
    "a sum that forgets its assumptions": Bug(
        derivations.by_combination,
        "rests_on for k, w in why.weights if w}",
        "rests_on for k, w in why.weights if w < 0}",
        lemma="by_combination_sound",
        forgery=forgery("assumption through lin"),
    ),
    "a split that closes both assumptions on both sides": Bug(
        derivations.by_cases,
        "(left.rests_on - {why.low}) | (right.rests_on - {why.high})",
        "(left.rests_on | right.rests_on) - {why.low} - {why.high}",
        lemma="by_cases_sound",
        forgery=forgery("crossed split"),
    ),
    "a bound that is not held against the point": Bug(
        verdict.goes_beyond,
        "return is_better(model, value, bound)",
        "return False",
        lemma="bound_sound",
        forgery=forgery("cutoff beyond the point"),
    ),
}


def plant(bug, monkeypatch):
    source, scope = textwrap.dedent(inspect.getsource(bug.function)), {}
    assert source.count(bug.old) == 1
    exec(
        "from __future__ import annotations\n" + source.replace(bug.old, bug.new), dict(bug.function.__globals__), scope
    )
    monkeypatch.setattr(bug.function, "__code__", scope[bug.function.__name__].__code__)


def solve_all():
    return [solve(problem, "gomory").status for problem in MODELS]


def test_with_no_bug_nothing_is_caught():
    assert solve_all() == ["optimal"] * len(MODELS)


@pytest.mark.parametrize("name", BUGS)
def test_planted_bug(name, monkeypatch):
    bug = BUGS[name]
    assert bug.run_time or bug.contract or bug.search or bug.lemma
    plant(bug, monkeypatch)
    if bug.run_time:
        with pytest.raises(InternalError, match=bug.run_time):
            solve_all()
    if bug.contract:
        assert outcomes(
            bug.contract.contract, per_condition_timeout=120, max_uninteresting_iterations=10**6
        ).keys() == {"POST_FAIL"}
    if bug.search:
        with pytest.raises((AssertionError, InternalError, ExceptionGroup)):
            bug.search()
    if bug.forgery:
        assert check(None, bug.forgery).status
        monkeypatch.undo()
        with pytest.raises(Rejected):
            check(None, bug.forgery)
    if bug.forged_run:
        records, _ = lists.FORGED[bug.forged_run]
        assert check(Problem.dual_form(*lists.SMALL), records).objective != 1


@pytest.mark.parametrize("engine", ["hypothesis", "crosshair"])
@pytest.mark.parametrize("name", [name for name, bug in BUGS.items() if bug.refutes])
def test_planted_bug_is_refuted(name, engine, tmp_path):
    bug = BUGS[name]
    assert slips.refuted(slips.written(tmp_path, bug.old, bug.new), engine, bug.refutes)


@needs_coq
@pytest.mark.parametrize("name", [name for name, bug in BUGS.items() if bug.lemma])
def test_planted_bug_stops_the_proof(name, tmp_path):
    """The translator takes the faulty code, and Coq then fails at the lemma about the faulty function."""
    bug = BUGS[name]
    rewritten = rewritten_kernel if ".kernel." in bug.function.__module__ else rewritten_reference
    assert first_failure(rewritten(tmp_path, (bug.function, bug.old, bug.new)), tmp_path) == bug.lemma
