"""Models typed as a book prints them. Each expected problem is written out by hand."""

import warnings
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gomory_ref import InputError, ModelWarning, Problem, explain, read
from gomory_ref.teach.book.reading import read_text

from ..oracles import MODELS

EXAMPLES = MODELS.parents[1] / "examples"
ROWS = "7x1 - 2x2 <= 14\nx2 <= 3\n2x1 - 2x2 <= 3"
BOOK = f"max z = 4x1 - x2\ns.t. {ROWS}\nx1, x2 >= 0 and integer"
TEXTBOOK = read(EXAMPLES / "textbook.lp")


def problem(text):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return read_text("m", text).problem


@pytest.mark.parametrize(
    "text",
    [
        BOOK,
        "Maximize Z = 4x₁ − x₂\nsubject to:\n7x₁ − 2x₂ ≤ 14,\nx₂ ≤ 3,\n2x₁ − 2x₂ ≤ 3,\nx₁, x₂ ≥ 0, integer.",
        "z = max 4 x_1 - x_{2}\n7*x_1 - 2·x_2 =< 14  (1)\n3 >= x_2  (2)\n2x_1 <= 3 + 2x_2  (3)\nx ∈ Z^2_+",
        "max: 4x1 - x2; 7x1 - 2x2 <= 14; x2 <= 3; 2x1 - 2x2 <= 3; x1 >= 0; x2 >= 0; int x1, x2;",
        f"maximise f(x1, x2) = -x2 +\n 4x1  # profit\nsuch that {ROWS}\nwhere x1 and x2 are nonnegative integers",
        f"max\n4x1 - x2\nst\n{ROWS}\nxj >= 0 and integer, j = 1, 2",
        f"max 4x1 - x2 s.t. {ROWS}\nx1 >= 0, x2 >= 0\nall variables integer",
        f"max 4x1 - x2\n{ROWS}\nx1 >= 0, x2 >= 0 and x1, x2 integer",
        f"max 4x1 - x2\n{ROWS}\nx1, x2 >= 0\ninteger",
        f"max 4x1 - x2\n{ROWS}\n0 <= x1, ..., x2\nx_i in ℤ for all i",
        f"max 4x1 - x2\n{ROWS}\nx ∈ ℤ₊²",
        f"(IP) z* = max 4x1 - x2 (1)\n# --- rows ---\n{ROWS} # note +\nx ∈ Z2+\n# the end",
        "max z = 4x1 - x2\n(1) 7x1 - 2x2\n<= 14\n(2) x2 <= 3\n(3) -2x2\n+ 2x1 <= 3\nx1, . . . , xn >= 0 (integer)\nend",
        f"max 4\U0001d4651 - x2\n{ROWS}\nxj = 0, 1, 2, ...\nfor j = 1, · · · , 2",
    ],
)
def test_ways_to_print_one_model(text):
    assert problem(text) == TEXTBOOK


def test_fractions_labels_chains_and_kinds():
    text = """min cost = 1/2 a + (2/3)b - c/4 + ½d + 0.1e + 7
              wood: a + b + a >= 2 - c
              1 <= d + e <= 4
              a - e = 0 (mix constraint)
              a, b in {0, 1}
              c = 0 or 1
              d unrestricted in sign, e >= 0
              d, e integer"""
    rows = [([2, 1, 1, 0, 0], ">=", 2, "wood"), ([0, 0, 0, 1, 1], ">=", 1), ([0, 0, 0, 1, 1], "<=", 4)]
    assert problem(text) == Problem(
        "min",
        [F(1, 2), F(2, 3), F(-1, 4), F(1, 2), F(1, 10)],
        [*rows, ([1, 0, 0, 0, -1], "=", 0, "mix")],
        bounds=[(0, 1), (0, 1), (0, 1), (None, None), (0, None)],
        names=["a", "b", "c", "d", "e"],
        constant=7,
    )


def test_a_range_of_indices_is_kept_to():
    found = problem("max x3 + x10\nx1 + x2 + x3 + x10 <= 4\nxj >= 0\nxj integer, j = 1, ..., 3")
    assert (found.names, found.continuous) == (("x1", "x2", "x3", "x10"), (3,))
    assert problem("max x1 + x2 + x3\nxj >= 0 and integer (j = 2, ..., n)\nx1 free").continuous == (0,)


def test_how_far_the_word_integer_reaches():
    for ending in ("x1 >= 0, x2 >= 0 and integer", "x1 >= 0\nx2 >= 0\ninteger", "x1 >= 0; x2 >= 0; integer"):
        with pytest.warns(ModelWarning, match="taken to cover: 'x1'"):
            assert read_text("m", f"max 4x1 - x2\n{ROWS}\n{ending}").problem == TEXTBOOK
    for ending in ("x2 >= 0 and\nbinary", "x2 >= 0; binary", "xj = (0, 1)\nfor j = 2, ..., 2"):
        assert problem(f"max 4x1 - x2\n{ROWS}\nx1 >= 0\n{ending}").bounds == ((0, None), (0, 1))
    for ending in ("x1 >= 0\nx2 >= 0 and integer", "x1, x2 >= 0; x2 integer", "x1 >= 0, x2 >= 0, x2 integer"):
        assert problem(f"max 4x1 - x2\n{ROWS}\n{ending}").continuous == (0,)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("max x + y\nx + y <= 2\nx >= 0\nx, y integer", "no sign is given, so this variable may be negative: 'y'"),
        ("max x + y\nx + y <= 2\ny <= 5\nx >= 0\nx, y integer", "may be negative: 'y'"),
        ("max x1 + x2\nx1 + x2 <= 9 hours\nall variables >= 0", "only once, and is taken for a variable: 'hours'"),
        ("max x1 + x2\nx1 + x2 <= 1e2\nall variables >= 0", "only once, and is taken for a variable: 'e2'"),
        ("max x\nx <= 4\nc1: x <= 2\nx >= 0", "two rows have the same name: 'c1'"),
        ("max x1\nx1 <= 2\nx1, X2 >= 0 integer", "line 3: this variable is in no earlier line: 'X2'"),
    ],
)
def test_what_may_not_be_meant_is_said(text, doubt):
    with pytest.warns(ModelWarning) as said:
        read_text("m", text)
    assert any(doubt in str(each.message) for each in said)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "line 1: there is no objective"),
        ("x + y <= 3\nmax x", "line 1: a model starts with its objective"),
        ("max x\nmin x", "line 2: there is a second objective"),
        ("max x\n\n2x < 3", "line 3: a strict inequality"),
        ("max x\nx <= 1,000", "comma between digits"),
        ("max x\n2(x + y) <= 3", "line 2: expected .*, found '\\('"),
        ("max x y", "found 'y'"),
        ("max x²", "'\\^' has no meaning"),
        ("max x\nx + y", "expected \\+, -, <=, >= or =, found the end of the line"),
        ("max x\nx + y <= 5 x - y <= 3", "a chain has to look like"),
        ("max x\n1 <= x + y >= 0", "a chain has to look like"),
        ("max i + j\ns.t. j = 1, 2i <= 7", "looks like the range of an index"),
        ("max x\nx <= 4 (x integer)", "found '\\('"),
        ("max x/0", "division by zero"),
        ("max z = x\nz + x <= 3", "'z' names the objective"),
        ("max x1\nx1, ..., y4 >= 0", "the dots between 'x1' and 'y4'"),
        ("max x\nx >= 0\nx free", "called free, but"),
        ("max x\nx free\nx >= 0", "called free, but"),
        ("max x\n3 <= 4", "no variable"),
        ("Maximize\n x\nSubject To\n x <= 1\nGeneral\n x", "expected 'End'"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_text("m", text)


PIECES = """max min z = x x1 x2 xj xn y , ; ... + - 2 1/2 ( ) <= >= s.t. and integer free binary all : * / 0 (1) (a)
j=1,2 j=1,...,n j=1,..."""


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*PIECES.split(), "\n", "\n"]), max_size=14))
@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
def test_any_words_give_a_model_that_is_shown_or_an_error_with_its_line(words):
    try:
        assert read_text("m", "max x1 + x2\n" + " ".join(words)).how
    except InputError as error:
        assert str(error).startswith("m, line ")


def test_explain_shows_how_it_was_read_and_solve_still_refuses_it(run, tmp_path):
    (path := tmp_path / "book.txt").write_text(BOOK)
    code, out, err = run("explain", path)
    assert (code, err) == (0, "") and out.startswith("How the model was read")
    assert "s.t. 7x1 - 2x2 <= 14      c1: 7 x1 − 2 x2 ≤ 14" in out
    assert explain(BOOK).text().split("\n")[3:] == out.split("\n")[3:]
    assert run("solve", path)[0] == 2
    assert "was read" not in run("explain", EXAMPLES / "textbook.lp")[1]
    with pytest.raises(InputError, match="read\\(path\\)"):
        explain(str(path))


def test_a_model_that_does_not_say_integer(run, tmp_path):
    (path := tmp_path / "book.txt").write_text(BOOK.replace(" and integer", ""))
    assert "add a line such as 'x1, x2 integer'" in run("explain", path)[2]
    code, out, err = run("explain", path, "--all-integer")
    assert code == 0 and "The optimum is 7." in out and "every variable is made integer" in err
