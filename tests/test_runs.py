"""`check` on the records of a whole run: true lists settle their model, and forged ones are refused with a reason."""

import pickle
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, InternalError, Problem, Rejected, check, runs, solve
from gomory_ref import theorems as t
from gomory_ref.certificate.proof import Proof
from gomory_ref.gate.verdicts import verdict_on
from gomory_ref.testing import problems

from .oracles import PAPER, PAPER_DATA, enumerated


def records_of(problem, method="reference"):
    return solve(problem, method, theorems=True).theorems


RUN = records_of(PAPER)

# max y with y <= 2, y >= 0 and 2 y <= 3, whose optimum is 1. Each forgery claims another answer on these data.
SMALL = [[1, -1, 2]], [1], [2, 0, 3]
OBJECTIVE, ROW, BOUND = ((1, -1), 0), ((0, 2), 3), ((0, -1), 0)
HALF = Fraction(1, 2)


def at_most(k):
    return (0, 1), k


def halved(column):
    return t.Validity((OBJECTIVE, column), (0, HALF), at_most(column[1] // 2))


def optimum(k):
    return t.Optimum((OBJECTIVE, at_most(k)), (0, 1), ((1, 0), (1, 1)), (k, k))


def no_point(basic, entering):
    return t.Infeasibility((OBJECTIVE, basic), entering, (0, Fraction(entering[0][1], basic[0][1])))


FORGED = {
    "a record that fails": ([replace(halved(ROW), cut=at_most(0)), optimum(0)], r"records\[0\], validity .* is 0, and"),
    "a column from nowhere": ([optimum(0)], r"rests on the column \[0, 1\] with cost 0, which is neither"),
    "a true cut with another cost": ([halved(ROW), optimum(0)], "with cost 0, which is neither"),
    "a side problem's cut": ([halved(((0, 2), 1)), optimum(0)], "with cost 0, which is neither"),
    "a cut that rests on itself": (
        [t.Validity((OBJECTIVE, at_most(0)), (0, 1), at_most(0)), optimum(0)],
        "with cost 0, which is neither",
    ),
    "a point that breaks another column": ([optimum(2)], r"violates the column \[0, 2\] with cost 3"),
    "an entering column from nowhere": ([no_point(ROW, ((0, -1), -2))], r"\[0, -1\] with cost -2, which is neither"),
    "a basic column from nowhere": ([no_point(at_most(-1), BOUND)], r"\[0, 1\] with cost -1, which is neither"),
    "no variables": ([t.Optimum((), (), (), ())], "another or a reduced problem"),
}


def test_the_small_model_has_a_true_list():
    assert check(Problem.dual_form(*SMALL), [halved(ROW), optimum(1)]).solution == (1,)
    assert runs.outcome(*SMALL, [halved(ROW), optimum(1)]) == runs.Outcome([1])


@pytest.mark.parametrize("name", FORGED)
def test_a_forged_list_is_refused(name):
    records, reason = FORGED[name]
    with pytest.raises(Rejected, match=reason):
        check(Problem.dual_form(*SMALL), records)


def test_a_cut_has_to_come_after_those_that_it_rests_on():
    cuts = [record for record in RUN if isinstance(record, t.Validity)]
    assert check(PAPER, [*cuts, RUN[-1]]).objective == 460
    with pytest.raises(Rejected, match="earlier Validity"):
        check(PAPER, [*reversed(cuts), RUN[-1]])


@pytest.mark.parametrize("method", ["reference", "gomory"])
def test_the_paper_s_run(method):
    result = solve(PAPER, method, theorems=True)
    verdict = check(PAPER, result.theorems)
    assert (verdict.objective, verdict.bound, verdict.solution) == (460, 460, (25, -10))
    assert (verdict.lexicographic, verdict.from_steps, verdict.checks) == (True, True, result.checks)
    plain = check(PAPER, result.certificate)
    assert (plain == verdict, hash(plain) == hash(verdict), plain.lexicographic) == (True, True, False)


def test_another_model_s_optimum_holds_and_settles_nothing():
    A, b, c = PAPER_DATA
    other = Problem.dual_form(A, b, [*c[:4], 60])
    forged = [*RUN[:-1], records_of(other)[-1]]
    assert all(record.holds() for record in forged) and forged[-1].ybar[0] < 460
    with pytest.raises(Rejected, match="the last record rests on"):
        check(PAPER, forged)
    with pytest.raises(Rejected):
        check(other, RUN)


@given(problems("small", "degenerate", "infeasible"), st.sampled_from(["reference", "gomory"]), st.integers(1, 6))
def test_a_run_settles_its_model_in_the_model_s_own_terms(problem, method, d):
    rows = [({j: a / d for j, a in row.terms}, "range", (row.lower, row.upper)) for row in problem.rows]
    problem = replace(problem, objective=[b / d for b in problem.objective], rows=rows, constant=Fraction(1, 3))
    verdict = check(problem, records_of(problem, method))
    assert (verdict.status, verdict.objective, verdict.solution) == enumerated(problem)
    assert verdict.lexicographic is (verdict.status == "optimal")


@given(problems("small"), st.data())
def test_a_neighbour_s_run_is_refused_or_right(problem, data):
    rows = data.draw(st.lists(st.sampled_from(problem.rows), max_size=4)) if problem.rows else []
    bounds = [(low, high + data.draw(st.integers(-1, 1))) for low, high in problem.bounds]
    other = replace(problem, rows=rows, bounds=bounds, sense=data.draw(st.sampled_from([problem.sense, "max"])))
    try:
        verdict = check(problem, [*records_of(problem, "gomory"), *records_of(other, "gomory")])
    except Rejected:
        assert other != problem
    else:
        assert (verdict.status, verdict.objective, verdict.solution) == enumerated(problem)


UNBOUNDED = Problem("max", [1, 1], [([2, -2], "<=", 1), ([-2, 2], "<=", 1)])
LINE = Problem("max", [1, 1], [([2, 2], "<=", 5)], bounds=(None, None))
STRIP = Problem("max", [1, 0], [([3, -3], "range", (1, 2))], bounds=(None, None))


@pytest.mark.parametrize("method", ["reference", "gomory"])
@pytest.mark.parametrize("problem", [UNBOUNDED, LINE, STRIP])
def test_records_about_a_reduced_or_side_problem_say_so(problem, method):
    result = solve(problem, method, theorems=True)
    ends = [record for record in result.theorems if isinstance(record, t.Optimum | t.Infeasibility)]
    assert ends and all(record.holds() and "reduced or side problem" in str(record) for record in ends)
    with pytest.raises(Rejected, match="about a reduced problem"):
        check(problem, pickle.loads(pickle.dumps(result)).theorems)


def test_a_side_problem_s_optimum_on_the_way_is_not_blamed():
    problem = Problem("max", [-2, -3], [([2, 2], ">=", 3), ([1, -1], "<=", 1)])
    records = records_of(problem, "gomory")
    assert any("side problem" in record.place for record in records) and check(problem, iter(records)).lexicographic
    with pytest.raises(Rejected, match="the last record rests on"):
        check(problem, [record for record in records if not isinstance(record, t.Validity)])


def test_an_open_model_that_needs_no_reduction_is_settled():
    problem = Problem("min", [3, 2], [([2, 2], ">=", 5)])
    assert check(problem, records_of(problem)).solution == (0, 3)


@pytest.mark.parametrize("records", [[], RUN[:-1], [*RUN, RUN[0]], records_of(PAPER, "classic")])
def test_a_list_needs_its_end(records):
    with pytest.raises(Rejected, match="no Optimum or Infeasibility"):
        check(PAPER, records)


@pytest.mark.parametrize(
    ("problem", "records", "reason"),
    [
        (None, RUN, "against their model"),
        (PAPER, solve(PAPER).theorems, "theorems=True"),
        (PAPER, [*RUN, "optimum"], r"records\[39\]: expected a record"),
        (PAPER, solve(PAPER), "or the records of a run; found Result"),
        (PAPER, [t.Theorem()], "expected a record"),
    ],
)
def test_bad_input(problem, records, reason):
    with pytest.raises(InputError, match=reason):
        check(problem, records)


class Agreeable(t.Validity):
    def holds(self):
        return True


class Equal(int):
    __hash__ = int.__hash__

    def __eq__(self, other):
        return True


LIES = [
    Agreeable((OBJECTIVE, ROW), (0, HALF), at_most(0)),
    replace(halved(ROW), cut=at_most(Equal(0))),
    replace(halved(ROW), w=(0, 0.5), cut=at_most(0)),
    replace(halved(ROW), cut=None),
    replace(halved(ROW), basic=(OBJECTIVE, (*ROW, 0))),
]


@pytest.mark.parametrize("lie", LIES, ids=range(len(LIES)))
def test_a_record_cannot_vouch_for_itself(lie):
    with pytest.raises(Rejected, match=r"records\[0\], validity"):
        check(Problem.dual_form(*SMALL), [lie, optimum(0)])


def past_the_reader(problem, records):
    proof = Proof()
    proof.records = tuple(records)
    return verdict_on(problem, proof)


@pytest.mark.parametrize("lie", LIES[:4], ids=range(4))
def test_the_gate_itself_takes_only_exact_records(lie):
    with pytest.raises(InternalError, match="the records are exact"):
        past_the_reader(Problem.dual_form(*SMALL), [lie, optimum(0)])


def test_lists_may_stand_for_tuples():
    listed = t.Validity([[[1, -1], 0], [[0, 2], 3]], [0, HALF], [[0, 1], 1])
    assert check(Problem.dual_form(*SMALL), [listed, optimum(1)]).objective == 1


def test_a_mixed_model_takes_a_run_only_if_it_has_no_cut():
    mixed = replace(Problem.dual_form(*SMALL), continuous=[0])
    with pytest.raises(Rejected, match="continuous"):
        check(mixed, [halved(ROW), optimum(1)])
    with pytest.raises(InternalError, match="a mixed model has no cut"):
        past_the_reader(mixed, [halved(ROW), optimum(1)])
    verdict = check(replace(mixed, bounds=(0, 1)), [optimum(1)])
    assert (verdict.solution, type(verdict.solution[0])) == ((1,), Fraction)
