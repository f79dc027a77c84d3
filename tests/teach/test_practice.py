"""The playground's questions, asked of the session as the page asks them."""

import html
import json
import re
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import Problem, check, to_lp
from gomory_ref.teach.book.reading import read_text
from gomory_ref.teach.playground import site
from gomory_ref.teach.playground.session import Session
from gomory_ref.testing import problems

from ..oracles import MODELS, enumerated, equation_models, feasible

EXAMPLES = MODELS.parents[1] / "examples"
PAPER, TEXTBOOK = ((EXAMPLES / f"{name}.lp").read_text() for name in ("paper", "textbook"))
SQUARE = to_lp(Problem("max", [1, 1], [([3, 0], "<=", 4), ([0, 3], "<=", 4)]))


def asked(session, model, moves=(), answers=(), ask="walk", **flags):
    answers = [answer.split(" ") for answer in answers]
    return json.loads(
        session.answer(json.dumps({"ask": ask, "model": model, "moves": moves, "answers": answers, **flags}))
    )


def plain(markup):
    markup = re.sub("<mfrac>(.*?</mn>)", r"\1/", markup)
    return html.unescape(re.sub("<.*?>", "", markup)).replace("−", "-")


def keys(view):
    return [choice["key"] for group in view["question"]["groups"] for choice in group["choices"]]


@pytest.mark.parametrize("classic", [False, True])
@pytest.mark.parametrize("name", site._MODELS)
def test_each_model_can_be_walked_to_its_end(name, classic):
    model, session = (EXAMPLES / name).read_text(), Session(print)
    view = asked(session, model, classic=classic)
    while view["question"]:
        key = keys(view)[0] if all(key[0] == "c" for key in keys(view)) else keys(view)[-1]
        view = asked(session, model, view["moves"], [*map(" ".join, view["answers"]), key], classic=classic)
    verdict = check(read_text(name, model).problem, asked(session, model, ask="solve")["certificate"])
    assert view["standing"].endswith("no integer point." if verdict.objective is None else f" {verdict.objective}.")
    assert (
        f"Move {len(view['moves'])}:" in asked(session, model, view["moves"], ask="handout", classic=classic)["handout"]
    )


# The right numbers are those of the paper's section 3: r = (-3, 3) and 4 y1 + 3 y2 <= 70. Then 2 leaves, and then 1.
@pytest.mark.parametrize(
    ("moves", "answers", "theorem", "numbers"),
    [
        ([], ["p3"], "lexicographic decrease", "=5≥0"),
        (["c1", "p6"], ["c1"], "non-integrality", "=28∈ℤ"),
        ([], ["c1", "0 -3 2"], "validity", "(0,0,-1/2)"),
        ([], ["c1", "0 -2 3"], "dominance", "11y1+8y2≤196"),
        ([], ["c1", "0 -3 5/2"], "integer data", "r2=5/2"),
        ([], ["c1", "0 -3 3", "4 3 141/2"], "integer data", "≤141/2"),
        ([], ["c1", "0 -3 3", "3 3 70"], "validity", "(0,-3,3)≠w=(0,0,1/2)"),
        ([], ["c1", "0 -3 3", "4 3 71"], "non-integrality", "141/2≤71"),
        ([], ["c1", "0 -3 3", "4 3 69"], "validity", "69<"),
        (["c1"], ["p6", "l1"], "inverse", "(0,0,1/2)"),
        (["c1"], ["p6", "none"], "termination", "(0,0,1/2)"),
        (["c1", "p6"], ["p5", "l6"], "lexicographic decrease", "⊀(462,28,-14)"),
        (["c1", "p6", "p5", "c0"], ["p7", "l6"], "lexicographic decrease", "(-12,1,-2)≺0"),
    ],
)
def test_a_wrong_entry_gets_the_theorem_that_it_breaks(moves, answers, theorem, numbers):
    reply = asked(Session(print), PAPER, moves, answers, practice=True)
    assert f"✗ {theorem} (section " in plain(reply["objection_html"]) and numbers in plain(reply["objection_html"])
    assert "moves" not in reply


# Variable 5 is s_c3, whose row is s_c3 - 2/7 s_c1 + 10/7 s_c2 = 23/7. Variables 3 and 4 are s_c1 and s_c2.
@pytest.mark.parametrize(
    ("moves", "answers", "fact", "numbers"),
    [
        ([], ["c2"], "non-integrality", "x2=3"),
        ([], ["p1"], "primal feasibility", "x1=20/7"),
        ([], ["c5", "2/7 3/7 2/7"], "validity", "=-4/7"),
        ([], ["c5", "-2/7 3/7 2/7"], "validity", "-2/7<0"),
        ([], ["c5", "5/7 10/7 2/7"], "dominance", "10/7sc2"),
        ([], ["c5", "5/7 3/7 23/7"], "validity", "past its floor"),
        ([], ["c5", "5/7 3/7 0"], "non-integrality", "0≥0"),
        ([], ["c5", "5/7 3/7 1/7"], "integer slack", "=22/7"),
        (["c1"], ["p6", "l3"], "dual feasibility", "=-1<0"),
        (["c1"], ["p6", "none"], "infeasibility", "=-6/7"),
    ],
)
def test_a_wrong_entry_on_the_tableau(moves, answers, fact, numbers):
    told = plain(asked(Session(print), TEXTBOOK, moves, answers, practice=True, classic=True)["objection_html"])
    assert f"✗ {fact} (section 1)" in told and numbers in told


@pytest.mark.parametrize(
    ("model", "classic", "moves", "answers", "said"),
    [
        (PAPER, False, [], ["c1", "0 -3 3", "8 6 140"], "the right cut times 2."),
        (TEXTBOOK, True, [], ["c1", "1 2 6"], "the right cut times 7."),
        (PAPER, False, ["c1"], ["c2"], "there already"),
        (TEXTBOOK, True, ["c1"], ["c1"], "there already"),
        (PAPER, False, ["c1", "p6", "p5", "c1", "c2", "p7"], ["c0"], "still violates"),
    ],
)
def test_what_breaks_no_theorem_but_is_not_the_method(model, classic, moves, answers, said):
    told = plain(asked(Session(print), model, moves, answers, practice=True, classic=classic)["objection_html"])
    assert said in told and "✗" not in told


def test_section_3_s_two_cuts_at_one_basis_are_right():
    view = asked(Session(print), PAPER, ["c1", "p6", "p5", "c1"], ["c2", "0 1 0", "3 2 55"], practice=True)
    assert view["moves"][-2:] == ["c1", "c2"]


def test_a_point_that_is_said_to_be_lost_is_lost():
    for model, answers, classic, is_lost in [
        (PAPER, ["c1", "0 -3 2"], False, lambda y1, y2: -4 * y1 - 3 * y2 > -71),
        (PAPER, ["c1", "0 -3 3", "4 3 69"], False, lambda y1, y2: 4 * y1 + 3 * y2 > 69),
        (TEXTBOOK, ["c1", "1/7 2/7 20/7"], True, lambda x1, x2: (14 - 7 * x1 + 2 * x2) + 2 * (3 - x2) < 20),
    ]:
        told = plain(asked(Session(print), model, [], answers, practice=True, classic=classic)["objection_html"])
        point = [int(x) for x in re.search(r"lose the feasible integer point \((.*)\)", told)[1].split(",")]
        assert feasible(read_text("m", model).problem, point) and is_lost(*point)


def test_practice_keeps_the_answers_for_the_hints():
    guided, practice = (asked(Session(print), PAPER, ["c1"], ["p6"], practice=flag) for flag in (False, True))
    assert "(3,-5,7)" in plain(guided["question"]["prompt_html"]) and "auto" in keys(guided)
    assert "(3,-5,7)" in plain(practice["question"]["hint_html"]) and "auto" not in keys(practice)
    assert "(3,-5,7)" not in plain(practice["question"]["prompt_html"] + practice["state_html"])
    assert "may enter" not in practice["state_html"] + practice["standing"]
    assert (
        "r_1, type a number" in asked(Session(print), PAPER, [], ["c1", "0 three 3"], practice=True)["objection_html"]
    )


def test_a_tie_that_is_broken_the_other_way_is_wrong_only_in_the_paper_s_practice():
    assert "✗" in asked(Session(print), SQUARE, ["c0"], ["p5", "l1"])["last_html"]
    assert (
        "a later entry decides" in asked(Session(print), SQUARE, ["c0"], ["p5", "l1"], practice=True)["objection_html"]
    )
    told = asked(Session(print), SQUARE, ["c0"], ["p5", "l3"], practice=True, classic=True)["last_html"]
    assert "breaks this tie the other way" in told


@pytest.mark.slow
@settings(max_examples=60)
@given(problems("small", "degenerate") | equation_models(), st.booleans(), st.integers(0, 10**6))
def test_whatever_a_student_tries_there_is_a_reason_or_a_true_answer(problem, classic, seed):
    rng = Random(seed)
    model, session, (_, best, _) = to_lp(problem), Session(print), enumerated(problem)
    view, practice = asked(session, model, classic=classic, practice=True), True
    for _ in range(25):
        if not view["question"]:
            break
        blanks = [part for part in view["question"]["form"] if "blank" in part]
        typed = " ".join(str(Fraction(rng.randint(-3, 3), rng.choice([1, 1, 2]))) for _ in blanks)
        answers = [*map(" ".join, view["answers"]), typed or rng.choice(keys(view))]
        reply = asked(session, model, view["moves"], answers, classic=classic, practice=practice)
        if "objection_html" in reply:
            assert re.search("✗|right cut times|there already|still violates", reply["objection_html"])
            practice = rng.random() < 0.3
            reply = asked(session, model, view["moves"], classic=classic, practice=practice)
        assert not reply["error"]
        view = reply
    if not view["question"]:
        assert view["standing"].endswith("no integer point." if best is None else f" {best}.")


@pytest.mark.parametrize(
    ("moves", "classic", "kept", "cause"),
    [
        (["c1", "p3"], False, 1, "cannot enter"),
        (["c9"], False, 0, "from 0 to 2"),
        (["c1", "p6l99"], False, 1, "from 0 to 6"),
        (["c1", "p" + "9" * 5000], False, 1, "no move"),
        (["c99"], True, 0, "fractional right side"),
        (["c1", "p1"], True, 1, "can leave"),
        (["c1", "p8l1"], True, 1, "only a non-basic"),
        (["c1", "p8l3"], True, 1, "is 0, which is not negative"),
    ],
    ids=range(8),
)
def test_a_link_is_followed_as_far_as_it_is_legal(moves, classic, kept, cause):
    view = asked(Session(print), PAPER, moves, classic=classic)
    assert view["moves"] == moves[:kept] and cause in view["error"]


def test_buttons_and_axes_have_the_same_names():
    view = asked(Session(print), (EXAMPLES / "open.lp").read_text())
    labels = [choice["label_html"] for choice in view["question"]["groups"][0]["choices"]]
    assert view["standing"].startswith("The objective is 157/3, and y₀ = -157/3.")
    assert labels == ["y₀ = -157/3", "y₁ (a) = 95/33", "y₂ (b) = 118/33"]
    assert ">y₁ (a)</text>" in view["picture_html"] and ">y₂ (b)</text>" in view["picture_html"]


def test_a_walk_needs_integers_and_a_solve_does_not():
    assert "'x'; list them under General" in asked(Session(print), "Max\n x\nst\n x <= 1\nEnd")["error"]
    reply = asked(Session(print), "max x\n2x <= 1\nx >= 0", ask="solve")
    assert "The optimum is 1/2" in plain(reply["result_html"]) and "read as" in reply["reading_html"]
