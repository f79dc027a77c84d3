"""No edit outside the proved and the believed files gives a false answer, and some edits inside them do."""

import pytest

from . import truth
from .search import BELIEVED, Bench, Edit, is_outside

pytestmark = pytest.mark.planted

SEEDS, EDITS_PER_SEED = range(10), 40

BOXES, FILTER = "solver/series/boxes.py", "solver/series/deletion_filter.py"
OUTSIDE = {
    "1 added to the objective": ("solver/run.py", "self.problem.value(self.point)", "self.problem.value(self.point)+1"),
    "any model taken as it is written": ("certificate/vipr/matching.py", "constraints == axioms and factor == 1", "1"),
    "any objective taken": ("certificate/vipr/matching.py", "sign == 1 and same_terms(objective, written)", "True"),
    "a claim that is a list": ("certificate/vipr/reader.py", "Claim(infeasible,", "Claim(self._on_objective,"),
    "a split one too low": (BOXES, "Split(int(point[j]) - 1)", "Split(int(point[j]) - 2)"),
    "a waiting box one too small": (BOXES, "Fraction(point[j] - 1)", "Fraction(point[j] - 2)"),
    "a box of the walk one too small": ("solver/series/walk.py", "(lower, Fraction(at))", "(lower, Fraction(at - 1))"),
    "the boxes left waiting": (BOXES, "while self._waiting:", "while False:"),
    "a conflict's points filled up with 9": (FILTER, "values.get(j, 0)", "values.get(j, 0) or 9"),
    "a conflict's points in another order": (FILTER, "for place in rows + bounds", "for place in bounds + rows"),
}
INSIDE = {
    "verdict": ("gate/verdicts.py", "best.value, _point(model, best))", "best.value + 1, _point(model, best))"),
    "greatest": ("gate/verdicts.py", "Fraction, found.point)", "Fraction, sorted(found.point))"),
    "result": ("gate/results.py", "[0]] += w", "[0]] -= w"),
    "optima": ("gate/ties.py", "yield verdict.solution", "yield verdict.solution[::-1]"),
    "conflict": ("gate/conflicts.py", "points=points,", "points=points[::-1],"),
    "model": ("model/formats/draft.py", "constant=constant", "constant=-constant"),
    "floats": ("model/values.py", "else value).strip())", "else value).strip()[:12])"),
}


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    return Bench(tmp_path_factory.mktemp("edits"))


def test_unedited_each_kind_of_question_gets_true_answers(bench):
    answers = bench.output(None, seconds=60)
    assert {kind for kind, _, _ in answers} == truth.JUDGES.keys()
    assert all(truth.is_true(*answer) for answer in answers)


def test_the_questions_reach_each_believed_file(bench):
    assert bench.lines.keys() >= {*BELIEVED["answers"], *BELIEVED["files"]}


@pytest.mark.parametrize("kind", truth.JUDGES)
def test_an_edit_to_believed_code_gives_a_false_answer(bench, kind):
    edit = Edit.of(*INSIDE[kind])
    assert not is_outside(edit.file)
    assert kind in {answer[0] for answer in bench.false_answers(edit, seconds=60)}


@pytest.mark.parametrize("name", OUTSIDE)
def test_a_planted_edit_gives_no_false_answer(bench, name):
    edit = Edit.of(*OUTSIDE[name])
    assert is_outside(edit.file) and edit.number in bench.lines[edit.file]
    assert not bench.false_answers(edit, seconds=60)


@pytest.mark.parametrize("seed", SEEDS)
def test_seeded_edits_give_no_false_answer(bench, seed):
    assert {edit: false for edit in bench.edits(seed, EDITS_PER_SEED) if (false := bench.false_answers(edit))} == {}
