"""The gate, under a search that lies. Each proposal here is forged, and none may become an answer."""

from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

from gomory_ref import InternalError, Problem, Status, check, conflict, solve
from gomory_ref.certificate.proof import Proof
from gomory_ref.certificate.vipr.checking import OwnCertificate
from gomory_ref.gate import conflicts, results
from gomory_ref.gate.ties import listed
from gomory_ref.gate.verdicts import judge, model_of
from gomory_ref.kernel.proof import GREATER, LESS, Claim, Combination, Constraint, Vector
from gomory_ref.progress import Limit
from gomory_ref.solver.proposals import Proposal
from gomory_ref.solver.series.boxes import BoxSearch, Pin, Split, Turn
from gomory_ref.solver.series.deletion_filter import propose_conflict

# The optima are (2, 0), (1, 1) and (0, 2).
TIES = Problem("max", [1, 1], [([2, 2], "<=", 5)], bounds=(0, 2))


def proof_of(problem):
    return OwnCertificate(problem, solve(problem).certificate)


def forged(*steps, point=None, infeasible=False, bound=None):
    proof = Proof(*([] if point is None else [point]))
    proof.claim, proof.steps = Claim(infeasible, None, bound, 0, 0), steps
    return proof


def solved_with(monkeypatch, problem, proof, **account):
    account |= {"certificate": "", "cuts": 0, "pivots": 0, "nodes": 0, "checks": {}}
    monkeypatch.setattr(results, "proposed", lambda _: Proposal(proof, account, Limit.TIME))
    return solve(problem)


# solve


def test_the_proof_of_a_tighter_model_is_refused(monkeypatch):
    tighter = proof_of(Problem("max", [1, 1], [([2, 2], "<=", 3)], bounds=(0, 2)))
    with pytest.raises(InternalError, match="the checker rejects"):
        solved_with(monkeypatch, TIES, tighter)


def test_a_point_alone_is_no_optimum(monkeypatch):
    result = solved_with(monkeypatch, TIES, Proof((1, 0)))
    assert (result.status, result.objective, result.bound) == (Status.LIMIT, 1, None)


@pytest.mark.parametrize("field", ["status", "objective", "bound", "solution", "ray", "duals", "farkas", "names"])
def test_the_account_of_the_work_cannot_set_the_answer(monkeypatch, field):
    with pytest.raises(TypeError, match=field):
        solved_with(monkeypatch, TIES, proof_of(TIES), **{field: None})


@pytest.mark.parametrize("point", [Vector((1.0, 1), 1), Vector((1, 1), 1.0), Vector([1, 1], 1), Vector((True, 1), 1)])
def test_a_point_that_is_not_python_s_integers_is_refused(point):
    proof = Proof()
    proof.points = [point]
    with pytest.raises(InternalError, match="a point is exact"):
        judge(model_of(TIES), proof)


def test_a_claim_that_could_change_under_the_kernel_is_refused():
    """The kernel reads `infeasible` before the steps and after them, and a list may fill in between."""
    proof = proof_of(TIES)
    proof.claim = replace(proof.claim, infeasible=[])
    with pytest.raises(InternalError, match="a claim is exact"):
        judge(model_of(TIES), proof)


@pytest.mark.parametrize("place", ["certificate.vipr.writer.write", "gate.verdicts.verify"])
def test_ctrl_c_after_the_search_does_not_lose_the_answer(monkeypatch, place):
    def interrupt(*_):
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr(f"gomory_ref.{place}", interrupt)
    result = solve(TIES)
    assert result.objective == 2 and check(TIES, result.certificate).status is result.status


def test_a_step_in_floats_is_refused():
    """In doubles, y <= 2^53 + 1 would give y <= 2^53."""
    problem = Problem("max", [1], bounds=(None, 2**53 + 1))
    step = Constraint(LESS, ((0, 1),), 2**53, 1), Combination(((0, 1.0),), 1, rounded=False)
    with pytest.raises(InternalError, match="a step is exact"):
        judge(model_of(problem), forged(step, point=(2**53,), bound=Fraction(2**53)))


# Duals and Farkas weights. Line 0 is y >= 2, and line 1 is y <= 1.

EMPTY = Problem("max", [1], [([1], ">=", 2), ([1], "<=", 1)], bounds=(None, None), continuous=[0])
CONTRADICTION = Constraint(LESS, (), -1, 1), Combination(((0, -1), (1, 1)), 1, rounded=False)


def test_farkas_weights_are_those_of_the_checked_sum(monkeypatch):
    assert solved_with(monkeypatch, EMPTY, forged(CONTRADICTION, infeasible=True)).farkas == (-1, 1)


def test_farkas_weights_of_the_opposite_sign_are_refused(monkeypatch):
    """0 >= 1 is as good a contradiction to the kernel."""
    step = Constraint(GREATER, (), 1, 1), Combination(((0, 1), (1, -1)), 1, rounded=False)
    with pytest.raises(InternalError, match="the sum is 0 <= -1"):
        solved_with(monkeypatch, EMPTY, forged(step, infeasible=True))


def test_weights_are_not_taken_from_one_step_of_several(monkeypatch):
    first = Constraint(LESS, ((0, 1),), 1, 1), Combination(((1, 1),), 1, rounded=False)
    with pytest.raises(InternalError, match="not one sum"):
        solved_with(monkeypatch, EMPTY, forged(first, CONTRADICTION, infeasible=True))


# optima


def optima_with(moves, optimum=None):
    """The points that are listed before the gate refuses, and its reason."""
    search, points = SimpleNamespace(optimum=lambda: optimum or proof_of(TIES), moves=lambda: iter(moves)), []
    with pytest.raises(InternalError) as refusal:
        points.extend(listed(TIES, search))
    return points, str(refusal.value)


@pytest.mark.parametrize(
    ("moves", "reason"),
    [
        ([], "no optimum is left"),
        ([Proof((2, 0))], "a box is empty"),
        ([Proof()], "a box is empty"),
        ([Split(2)], "a split is inside"),
        ([Split(-1)], "a split is inside"),
        ([Split(0.5)], "a split is inside"),
        ([Split(1), Turn(1)], "no greatest"),
        ([Split(1), Split(1), Proof((2, 2))], "refuses a point"),
        ([Split(1), Split(1), Proof((2, 0))], "refuses a point"),
        ([Pin({0: 2, 1: 0}, Proof())], "stay at their bounds"),
        ([Pin({0: 1, 1: 1}, Proof())], "a corner of the box"),
    ],
)
def test_a_wrong_move_lists_nothing(moves, reason):
    points, refusal = optima_with(moves)
    assert points == [] and reason in refusal


def test_a_list_that_stops_short_is_not_called_complete():
    search = BoxSearch(TIES, None)
    search.optimum()
    moves = list(search.moves())
    assert list(listed(TIES, BoxSearch(TIES, None))) == [(2, 0), (1, 1), (0, 2)]
    for stop in range(len(moves)):
        assert optima_with(moves[:stop])[1] == "the gate does not find that no optimum is left"


def test_a_corner_that_changes_while_its_proof_is_read_is_not_pinned():
    """No point leaves an empty corner, so the kernel accepts this proof. Line 6 is then 0 >= 1."""
    corner, proof = {}, forged(infeasible=True)

    def steps():
        corner.update({0: 2, 1: 0})
        yield Constraint(GREATER, (), 1, 1), Combination(((6, 1),), 1, rounded=False)

    proof.steps = steps()
    assert optima_with([Pin(corner, proof), Proof((2, 0))]) == ([], "the gate does not find that a box is empty")


def test_a_point_that_is_not_proved_best_starts_no_list():
    assert "the model is solved" in optima_with([], optimum=Proof((1, 0)))[1]


# conflict

CLASH = Problem("max", [1, 1], [([1, 1], ">=", 5, "much"), ([1, -1], "<=", 9, "idle")], bounds=(0, 2))


def conflict_with(monkeypatch, proposal):
    monkeypatch.setattr(conflicts, "propose_conflict", lambda *_: proposal)
    return conflict(CLASH)


@pytest.mark.parametrize("change", [{"rows": set()}, {"bounds": {0}}, {"rows": {1}}])
def test_members_that_have_a_point_are_no_conflict(monkeypatch, change):
    with pytest.raises(InternalError, match="the checker rejects"):
        conflict_with(monkeypatch, replace(propose_conflict(CLASH, None), **change))


def test_each_point_must_meet_all_the_other_members(monkeypatch):
    points = Proof((0, 0)), Proof((2, 3)), Proof((3, 2))
    with pytest.raises(InternalError, match="refuses a point"):
        conflict_with(monkeypatch, replace(propose_conflict(CLASH, None), points=points))


def test_a_conflict_with_a_point_missing_is_not_called_minimal(monkeypatch):
    points = Proof((0, 0)), Proof((3, 2)), Proof()
    found = conflict_with(monkeypatch, replace(propose_conflict(CLASH, None), points=points))
    assert (found.rows, found.minimal, found.points) == (("much",), False, ((0, 0), (3, 2), None))


@pytest.mark.parametrize("proof", [Proof(), Proof((2, 2))])
def test_an_infeasible_model_is_not_called_feasible(monkeypatch, proof):
    with pytest.raises(InternalError):
        conflict_with(monkeypatch, proof)
