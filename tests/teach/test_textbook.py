"""The classic method as a textbook tells it, chosen sources, and the comparison."""

import re
from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given, settings

from gomory_ref import InputError, Problem, explain, read
from gomory_ref.teach import explanation, sources
from gomory_ref.testing import problems

from ..oracles import MODELS, enumerated, equation_models

EXAMPLES = MODELS.parents[1] / "examples"
TEXTBOOK = read(EXAMPLES / "textbook.lp")
SLACK = Problem("max", {"x1": 7, "x2": 10}, [([-1, 3], "<=", 6), ([7, 1], "<=", 35)])


def tableaus(text):
    """Each as a mapping from the basic variable to its row, by column."""
    for head, body in re.findall(r"^    (basic  .*right side)\n.*\n((?:  .*\n)+)", text, re.MULTILINE):
        names = [*head.split()[1:-2], "="]
        rows = [re.sub("[]→[]", "", line).replace("−", "-").split() for line in body.splitlines()]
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
    assert re.findall(r"→ \S+ .*\[(.*)\]", out) == re.findall("pivot is the marked (.*), and", out) != []


def test_every_row_of_every_tableau_is_true_of_the_slacks_as_they_are_named():
    """At any point, with each slack worked out from its own inequality."""
    for x1, x2 in ((0, 0), (5, -3), (F(1, 3), 8)):
        slacks = {"s_c1": 14 - 7 * x1 + 2 * x2, "s_c2": 3 - x2, "s_c3": 3 - 2 * x1 + 2 * x2}
        values = {"z": 4 * x1 - x2, "x1": x1, "x2": x2, "s_cut1": 2 - x1, "s_cut2": 1 - x1 + x2, "=": -1, **slacks}
        shown = list(tableaus(explain(TEXTBOOK, "classic", sources=["x1", "x2"]).text()))
        assert len(shown) == 9
        assert {sum(a * values[name] for name, a in row.items()) for each in shown for row in each.values()} == {0}


def test_equations_get_no_slack():
    """By arithmetic: 10 x2 = (c1) + 4 (c2) and 10 x1 = 6 (c2) - (c1). With x2 <= 2, c1 then gives x1 = 3/4."""
    text = explain((EXAMPLES / "equations.txt").read_text(), "classic", sources=["x2", "x1"], compare=True).text()
    first, _, _, second, *_, last = tableaus(text)
    assert first == {
        "w": {"w": 1, "x1": 0, "x2": 0, "x3": F(3, 10), "x4": F(1, 5), "=": F(7, 2)},
        "x1": {"w": 0, "x1": 1, "x2": 0, "x3": F(-1, 10), "x4": F(3, 5), "=": F(3, 2)},
        "x2": {"w": 0, "x1": 0, "x2": 1, "x3": F(1, 10), "x4": F(2, 5), "=": F(5, 2)},
    }
    assert second["x1"] == {"w": 0, "x1": 1, "x2": 0, "x3": F(-1, 4), "x4": 0, "s_cut1": F(3, 2), "=": F(3, 4)}
    assert "1/10 x3 + 2/5 x4 ≥ 1/2" in text and "3/4 x3 + 1/2 s_cut1 ≥ 3/4" in text and "s_c1" not in text
    assert (last["x1"]["="], last["x2"]["="]) == (1, 2)
    assert re.search(r"at the start +4 \+ 1 +2 \+ 1\n.*at the end +4 \+ 1 +4 \+ 1", text)


def test_an_equation_that_follows_from_the_others_or_contradicts_them():
    def text(side):
        return explain(Problem("max", [1, 2], [([2, 3], "=", 7), ([4, 6], "=", side)]), "classic").text()

    assert list(next(tableaus(text(14)))) == ["z", "y2"] and "The optimum is 4." in text(14)
    assert all(re.search("The equation c[12] contradicts the others", text(side)) for side in (13, 15))


@settings(max_examples=80)
@given(equation_models())
def test_with_equations_the_tableau_has_the_book_s_size_and_its_rows_hold(problem):
    told, (status, best, _) = explain(problem, "classic", rule="largest"), enumerated(problem)
    assert (told.result.status, told.result.objective) == (status, best)
    equations = [row for row in problem.rows if row.lower == row.upper]
    rank = sympy.Matrix([[dict(row.terms).get(j, 0) for j in range(3)] for row in equations]).rank()
    values = dict(zip(problem.names, told.result.solution or (), strict=False))
    for tableau in tableaus(told.text(width=400)):
        columns = next(iter(tableau.values())).keys() - {"="}
        assert len(columns - tableau.keys()) == 3 - rank
        assert not {f"s_{row.name}{side}" for row in equations for side in ("", "_min", "_max")} & columns
        for row in tableau.values() if values else ():
            if not any(a for name, a in row.items() if name not in (*values, "=")):
                assert sum(row[name] * x for name, x in values.items()) == row["="]


@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_a_slack_as_the_source(method):
    """x2 <= 3 takes the point to (32/7, 3), where c1 has the slack 11/7. Its row is s_c1 + s_c2 / 7 - 22/7 s_cut1."""
    text = explain(SLACK, method, sources=["x2", "s_c1"], compare=True).text()
    assert re.findall(r"cut +\S.*   (\S.*≤ \d+)\n", text)[:2] == ["x2 ≤ 3", "x1 + x2 ≤ 7"]
    assert "11/7" in text and "The optimum is 58." in text and "✗" not in text
    assert ("1/7 s_c2 + 6/7 s_cut1 ≥ 4/7" in text) == (method == "classic")


def test_the_rule_of_the_largest_fraction(run):
    """The fractional parts are 6/7 for x1, 2/7 for s_c3, and 3/7 for the objective."""
    out = run("explain", EXAMPLES / "textbook.lp", "--method", "classic", "--rule", "largest")[1]
    assert "the row of x1, whose right side has the largest fractional part" in " ".join(out.split())
    for tableau, marked in zip(tableaus(out), re.findall(r"right side\n.*\n((?:  .*\n)+)", out), strict=True):
        if (source := re.search(r"→ (\S+)", marked)) and "[" not in marked:
            assert tableau[source[1]]["="] % 1 == max(row["="] % 1 for name, row in tableau.items() if name != "z")


def test_a_rule_that_need_not_end_gives_way(monkeypatch):
    for module in (sources, explanation):
        monkeypatch.setattr(module, "LARGEST_CUTS", 1)
    text = " ".join(explain(read(EXAMPLES / "workshop.lp"), rule="largest").text().split())
    assert "from cut 2 on" in text and text.count("It is the first fractional entry") >= text.count("The source is") - 1


@pytest.mark.parametrize("name", ["paper.lp", "textbook.lp", "open.lp", "three.lp"])
def test_the_comparison_lists_the_pivots_that_it_counts(name):
    text = explain(read(EXAMPLES / name), compare=True).text()
    counts = [
        re.search(rf"pivots {when} +(\d+) +(\d+)", text).groups() for when in ("before the first cut", "after it")
    ]
    listed = re.findall(r"^ +pivot \d.*", text, re.MULTILINE)
    assert sum(int(ours) for ours, _ in counts) == sum(bool(re.search(r"\d enters,", line)) for line in listed)
    assert sum(int(theirs) for _, theirs in counts) == sum("leaves," in line for line in listed)


def test_slacks_are_set_with_subscripts_and_the_pivot_is_marked():
    told = explain(TEXTBOOK, "classic", compare=True)
    assert "s_cut1" not in told.html() and "<mtext>cut1</mtext></msub>" in told.html()
    assert told.html().count('<td class="pivot">') == told.latex().count(r"\fbox") == told.text().count("Dual simplex")


def test_algorithm_1_makes_the_same_cuts_from_the_same_sources():
    text = explain(TEXTBOOK, sources=[1, "y_2"], compare=True).text()
    assert re.findall(r"that is (.*)\.", text) == ["x1 ≤ 2", "x1 − x2 ≤ 1"]
    assert "6 enters, 2 leaves   s_cut1 leaves, s_c2 enters" in text
    assert text.count("One is the transpose of the other") == 3
    assert re.search(r"1 +4/7 +1/7 +0\n +2 +1/7 +2/7 +1\n", text) and re.search(r"z +4/7 +1/7\n +x1 +1/7 +2/7\n", text)
    assert "does not cover" in " ".join(text.split())


@pytest.mark.parametrize("method", ["gomory", "classic"])
def test_after_the_sources_the_usual_rule_goes_on(method):
    assert explain(read(EXAMPLES / "open.lp"), method, sources=["w"]).result.objective == 55
    assert explain(TEXTBOOK, method, sources=["x1"]).result.objective == 7
    assert explain(read(EXAMPLES / "open.lp"), method, sources=["b"]).result.objective == 55  # at (4, 3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"sources": ["x2"]}, "at cut 1, 'x2' is an integer.*'objective', 'x1'"),
        ({"sources": ["x3"]}, "'x3' is neither a variable"),
        ({"sources": ["s_c1"]}, "'s_c1' is an integer.*'objective', 'x1', 's_c3'"),
        ({"sources": ["s_cut1"]}, "only after that cut"),
        ({"rule": "last"}, "expected 'first' or 'largest'"),
        ({"rule": "largest", "method": "reference"}, "chooses its own"),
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
