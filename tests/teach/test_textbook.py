"""The classic method as a textbook tells it, chosen sources, and the comparison."""

import re
from fractions import Fraction as F

import pytest
from hypothesis import given, settings

from gomory_ref import InputError, Problem, explain, read
from gomory_ref.testing import problems

from ..oracles import MODELS, enumerated

EXAMPLES = MODELS.parents[1] / "examples"
TEXTBOOK = read(EXAMPLES / "textbook.lp")


def tableaus(text):
    """Each as a mapping from the basic variable to its row, by column."""
    for head, body in re.findall(r"^    (basic  .*right side)\n.*\n((?:  .*\n)+)", text, re.MULTILINE):
        names = [*head.split()[1:-2], "="]
        rows = [line.replace("→", "").replace("−", "-").split() for line in body.splitlines()]
        yield {basic: dict(zip(names, map(F, numbers), strict=True)) for basic, *numbers in rows}


def test_the_textbook_s_run(run):
    code, out, _ = run("explain", EXAMPLES / "textbook.lp", "--method", "classic", "--sources", "x1,x2")
    first, *_, last = tableaus(out)
    assert code == 0
    assert {basic: row["="] for basic, row in first.items()} == {
        "z": F(59, 7),
        "x1": F(20, 7),
        "x2": 3,
        "s_c3": F(23, 7),
    }
    assert re.findall(r"the cut is\n\n +(.*)", out) == ["x1 ≤ 2", "x1 − x2 ≤ 1"]
    assert "1/7 s_c1 + 2/7 s_c2 ≥ 6/7" in out and "(59/7, 15/2, 7)" in out
    assert (last["x1"]["="], last["x2"]["="], out.count("Dual simplex pivot")) == (2, 1, 3)


def test_every_row_of_every_tableau_is_true_of_the_slacks_as_they_are_named():
    """At any point, with each slack worked out from its own inequality."""
    for x1, x2 in ((0, 0), (5, -3), (F(1, 3), 8)):
        slacks = {"s_c1": 14 - 7 * x1 + 2 * x2, "s_c2": 3 - x2, "s_c3": 3 - 2 * x1 + 2 * x2}
        values = {"z": 4 * x1 - x2, "x1": x1, "x2": x2, "s_cut1": 2 - x1, "s_cut2": 1 - x1 + x2, "=": -1, **slacks}
        shown = list(tableaus(explain(TEXTBOOK, "classic", sources=["x1", "x2"]).text()))
        assert len(shown) == 8
        assert {sum(a * values[name] for name, a in row.items()) for each in shown for row in each.values()} == {0}


def test_algorithm_1_makes_the_same_cuts_from_the_same_sources():
    text = explain(TEXTBOOK, sources=[1, "y_2"], compare=True).text()
    assert re.findall(r"that is (.*)\.", text) == ["x1 ≤ 2", "x1 − x2 ≤ 1"]
    assert "6 enters, 2 leaves   s_cut1 leaves, s_c2 enters" in text
    assert text.count("One is the transpose of the other") == 3
    assert re.search(r"1 +4/7 +1/7 +0\n +2 +1/7 +2/7 +1\n", text) and re.search(r"z +4/7 +1/7\n +x1 +1/7 +2/7\n", text)
    assert "does not cover" in " ".join(text.split())


@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_after_the_sources_the_usual_rule_goes_on(method):
    assert explain(TEXTBOOK, method, sources=["x1"]).result.objective == 7
    assert explain(read(EXAMPLES / "open.lp"), method, sources=["b"]).result.objective == 55  # at (4, 3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"sources": ["x2"]}, "at cut 1, 'x2' is an integer.*'objective', 'x1'"),
        ({"sources": ["x3"]}, "'x3' is neither a variable"),
        ({"sources": "x1"}, "expected a sequence"),
        ({"sources": ["x1"], "method": "auto"}, "chooses its own"),
    ],
)
def test_sources_that_cannot_be(options, cause):
    with pytest.raises(InputError, match=cause):
        explain(TEXTBOOK, **options)


def test_a_source_with_a_comma_in_its_name(run, tmp_path):
    (path := tmp_path / "m.lp").write_text((EXAMPLES / "textbook.lp").read_text().replace("x1", "x[1,2]"))
    assert "(59/7, 15/2, 7)" in run("explain", path, "--sources", "x[1,2], x2")[1]


def test_slack_names_clash_with_nothing():
    rows = [([2, 3], "range", (1, 7), "a"), ([3, 1], "<=", 5, "cut1")]
    text = explain(Problem("max", {"z": 1, "s_a_max": 2}, rows), "classic").text()
    assert list(next(tableaus(text))["z'"]) == ["z'", "z", "s_a_max", "s_a_max'", "s_a_min", "s_cut1", "="]
    assert "s_cut1'" in text


@pytest.mark.slow
@settings(max_examples=60)
@given(problems())
def test_any_classic_run_can_be_told_beside_algorithm_1(problem):
    told = explain(problem, "classic", compare=True)
    if all(None not in ends for ends in problem.bounds):
        assert (told.result.status, told.result.objective) == enumerated(problem)[:2]
    assert max(map(len, told.text().splitlines())) <= 80
    assert told.latex().count("{") == told.latex().count("}") and "<math" in told.html()


@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_an_empty_relaxation_has_no_value(method):
    told = explain(read(EXAMPLES / "infeasible.lp"), method)
    values = re.search(r"value is \((.*?)\), and then it is empty", " ".join(told.text().split()))[1]
    assert len(values.split(",")) == told.result.cuts
    assert "value is" not in explain(Problem("max", [1, 1], [([1, 1], "<=", 1), ([1, 1], ">=", 3)]), method).text()


def test_what_is_left_over_is_said():
    assert "2 of the given sources unused" in explain(TEXTBOOK, sources=["x1", "x2", "x1", "x1"]).text()
    assert "nothing to compare" in explain(Problem("max", [1, 1], [([2, -2], "<=", 1)]), compare=True).text()
