"""LP files as people type them: what is read as meant, what is warned of, and what is not."""

import io
from fractions import Fraction as F

import pytest

from gomory_ref import InputError, ModelWarning, Problem, read, to_lp

INTEGERS = "General\n x y x1 x2 chairs boxes"


def typed(row="", rest="", objective="x + y + x1 + x2 + chairs + boxes"):
    """A model with this row on line 5, and these sections from line 6."""
    rows = f" x + y + x1 + x2 + chairs + boxes <= 10\n {row}"
    return read(io.StringIO(f"Maximize\n {objective}\nSubject To\n{rows}\n{rest}\nEnd"))


def said(recwarn):
    return "\n".join(str(warning.message).removeprefix("<stream>, ") for warning in recwarn)


@pytest.mark.parametrize("term", ["2·x", "2 · x", "2⋅ x", "2∙x", "2•x", "2∗x", "2×x", "2.0·x", "4/2·x", "3·x-1·x"])
def test_a_dot_after_a_number_multiplies(term, recwarn):
    assert typed(f"{term} <= 7").rows[1].terms == ((0, 2),)
    assert not recwarn


def test_a_dot_within_a_name_is_a_letter():
    with pytest.warns(ModelWarning):
        assert typed("f[1-2·x] + x2·y <= 7").names[6:] == ("f[1-2·x]", "x2·y")


NOTATIONS = {
    "brackets": {
        "2(x + y)": "(x", "(x+y)/2": "(x", "3(x)": "(x)", "2{x+y}": "{x", "(1/2)x": "(1/2)x", "2·(x+y)": "·(x+y)",
        "x + y)": "y)", "x(y + 1)": "x(y",
    },
    "functions": {"abs(x)": "abs(x)", "MAX(x,y)": "MAX(x,y)", "sqrt(x)": "sqrt(x)", "abs(x - y)": "abs(x", "√x": "√x"},
    "-3 <= x": {"|x|": "|x|", "|x - y|": "|x"},
    "commas": {"x,y": "x,y", "x1,x2": "x1,x2", "x;y": "x;y"},
    "powers": {"x²": "x²", "2x1³": "x1³"},
    "0.05": {"5%x": "%x", "x%": "x%"},
    "currency": {"$5x": "$5x", "5€x": "€x", "£x": "£x"},
    "fraction": {"½x": "½x", "1½x": "½x", "x÷2": "x÷2"},
    "separators": {"1_000x": "_000x", "1'000x": "'000x", "1’000x": "'000x"},
    "products": {
        "xy": "xy", "x1x2": "x1x2", "xyx": "xyx", "x·y": "x·y", "x.y": "x.y", "x/y": "x/y", "x(x+y)": "x(x+y)",
        "x|y": "x|y", "x·2": "x·2", "2 ·x": "·x", "x + y + xy": "xy",
    },
    "ASCII": {"２x": "２x", "x＋y": "x＋y"},
    "only signs": {"x±y": "x±y"},
    "unit": {"x + 5k": "k", "5kx": "kx", "x + 5km": "km"},
}  # fmt: skip


@pytest.mark.parametrize(
    ("left", "name", "advice"),
    [(left, name, advice) for advice, cases in NOTATIONS.items() for left, name in cases.items()],
)
def test_a_piece_of_a_formula_stays_a_name_and_is_warned_of(left, name, advice, recwarn):
    assert name in typed(f"{left} <= 7").names
    assert any(
        line.startswith("line 5") and advice in line and repr(name) in line for line in said(recwarn).split("\n")
    )


@pytest.mark.parametrize(
    ("row", "rest", "rule"),
    [
        ("x!=3", "", "line 5: .*not equal.*'x!'"),
        ("x≠3\n - y <= 3", "", "line 5: .*not equal.*'x≠3'"),
        ("", "Bounds\n 0 <= x,y <= 3", "line 7: .*commas.*'x,y'"),
        ("", "Bounds\n 0 <= x, y <= 3", "line 7: .*commas.*'x,'"),
        ("x,y >= 0", "General\n x,y", "line 5: .*commas.*'x,y'"),
        ("", "General\n x, y;", "line 7: .*commas.*'x,', 'y;'"),
        ("", "Bounds\n stools <= 3", "line 7: .*only under 'Bounds'.*'stools'"),
        ("", "Bounds\n chair <= 3", "line 7: 'chair' and 'chairs'"),
        ("x + 2z <= 3", INTEGERS, "line 5: .*in one row and nowhere else.*'z'"),
        ("", "Binary\n X", "line 7: 'X' and 'x'"),
        ("X <= 3\n X >= 1", "", "line 5: 'X' and 'x'"),
        ("х <= 3", "", "line 5: 'х' and 'x'.*CYRILLIC SMALL LETTER HA"),
        ("3E1 + x <= 40\n e1 <= 1", "", "line 5: .*exponent.*'E1'"),
    ],
)
@pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
def test_a_warning_has_the_line_and_the_name(row, rest, rule):
    with pytest.warns(ModelWarning, match=rule):
        typed(row, rest)


@pytest.mark.parametrize(
    ("slip", "meant"),
    [
        *((slip, "x1") for slip in ("X1", "x_1", "x01", "x₁", "xl", "xI", "x[1]", "x(1)", "ｘ１", "χ1")),
        *((slip, "chairs") for slip in ("chair", "Chair", "chiars", "chars", "chairrs", "cheirs", "hairs", "chäirs")),
        ("box", "boxes"),
    ],
)
def test_a_misspelt_name_stays_a_variable_and_is_paired(slip, meant, recwarn):
    assert typed(f"2 {slip} <= 7").rows[1].terms == ((6, 2),)
    assert said(recwarn).startswith(f"line 5: {slip!r} and {meant!r} are read as two variables")
    assert len(recwarn) == 1


def test_a_name_misspelt_in_the_objective():
    with pytest.warns(ModelWarning, match="line 2: 'chiars' and 'chairs'"):
        typed("chairs <= 3", objective="x + 2 chiars")


@pytest.mark.parametrize(("row", "a"), [("3e+2f", 300), ("3e-2f", F(3, 100)), ("3E+2 f", 300)])
def test_a_swallowed_variable_stays_an_exponent(row, a, recwarn):
    assert typed(f"{row} <= 7", objective="e + f").rows[1].terms == ((1, a),)
    assert said(recwarn).startswith("line 5: this is one number") and row[:4] in said(recwarn)


def test_an_e_with_no_digits_after_it_is_a_variable(recwarn):
    assert typed("2e-x <= 7", objective="e + x").rows[1].terms == ((0, 2), (1, -1))
    assert not recwarn


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2[x+y] <= 7", "brackets"),
        ("1,000x <= 7", "thousands"),
        ("1 000 x <= 7", "found '000'"),
        ("x <= 5k", "one number"),
        ("x, y >= 0", "found 'y'"),
    ],
)
def test_what_has_no_reading_is_refused(row, cause):
    with pytest.raises(InputError, match=f"line 5: .*{cause}"):
        typed(row)


@pytest.mark.parametrize(
    ("row", "rest"),
    [
        ("x(1,2) + x[2,1] + x_(3,_2) + x#3 + C0001 + x.4 <= 1", ""),
        ("x3 + x11 + x12 + x21 + y1 <= 1", ""),
        ("x1_11 <= 1\n x11_1 <= 1", ""),
        ("x + slack_a = 1\n y + slack_b = 1", ""),
        ("x + X + chair + chairs <= 1", ""),
        ("x + s = 1", INTEGERS),
        ("x + s <= 1\n y - s <= 1", INTEGERS),
        ("X + xy <= 1", "General\n x X xy"),
        ("1e-3 x + 2e3 y <= 1e+6", ""),
    ],
)
def test_names_that_are_meant_get_no_warning(row, rest, recwarn):
    typed(row, rest)
    assert said(recwarn) == ""


ODD = ["x", "X", "y", "xy", "x,y", "x!", "x%", "max(x,y)", "e"]


@pytest.mark.parametrize(
    "head",
    [
        "\\* Problem: odd *\\\n",
        "\\* Source Pyomo model name=odd *\\\n",
        "\\* odd *\\",
        "\\Problem name: odd\n",
        "\\ENCODING=ISO-8859-1\n\\Problem name: odd\n",
        "\\ SCIP STATISTICS",
        "\\ File written by HiGHS .lp file handler",
        "\\ Generated by MPModelProtoExporter",
        "\\ Model odd\n\\ LP format - for model browsing.",
    ],
)
def test_a_program_means_its_names(head, recwarn):
    rows = "".join(f" c{k}: 1e-07 {name} <= 1\n" for k, name in enumerate([*ODD, "·x"]))
    assert read(io.StringIO(f"{head}\nMaximize\nOBJ: x\nSubject To\n{rows}End")).names == (*ODD, "·x")
    assert said(recwarn) == ""


def test_to_lp_means_its_names_but_a_row_added_to_its_file_is_doubted(recwarn):
    problem = Problem("max", dict.fromkeys(ODD, 1), [({name: 1}, "<=", 1) for name in ODD])
    assert read(io.StringIO(to_lp(problem))) == problem
    assert said(recwarn) == ""
    read(io.StringIO(to_lp(problem).replace("Bounds", " Y <= 0\nBounds")))
    assert "'Y' and 'y'" in said(recwarn)


def test_many_slips_give_few_warnings(recwarn):
    typed("\n".join(f"z{k} <= 1\n Z{k} <= 1" for k in range(100)))
    assert len(recwarn) == 10
