"""Files that other tools write or read otherwise, and the files that we write for them."""

import io
import re
import shutil
from fractions import Fraction as F
from random import Random

import pytest

from benchmarks import differences
from gomory_ref import InputError, ModelWarning, Problem, audit, read, solve, to_lp, to_mps
from gomory_ref.model import limits
from gomory_ref.model.formats import lp_reader, mps_reader

from ..oracles import MODELS, SAMPLES, enumerated
from .test_readers import LP, MODEL, MPS, parse

FILES = SAMPLES / "files"
quiet = pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "preface",
    [
        "Problem\n",
        "Problem plan\n",
        "PROBLEM: a plan, in words\n",
        "prob\n\n minimal_plan\n",
        "\\ENCODING=ISO-8859-1\nProblem\n plan\n\\ a comment\n",
        "\\* two\n lines: x >= 9 *\\\n",
        "\\*****\n * End\n *****\\\n",
        "\\* never closed\n",
        "/* one; */\n",
        "/* two\n Minimize */ // and a third\n",
    ],
)
def test_what_cplex_skips_before_the_objective(preface):
    assert parse(preface + LP) == MODEL
    with pytest.raises(InputError, match=f"line {preface.count(chr(10)) + 5}: expected a number"):
        parse(preface + LP.replace(">= 1", ">= ?"))


@pytest.mark.filterwarnings("error")
def test_a_long_comment_hides_only_what_no_solver_would_read():
    assert parse(LP.replace(" c2:", "\\* not\n c3: x <= 0 *\\ c2:")) == MODEL
    assert parse(LP.replace(" c2:", "\\* open\n c2:").replace("Bounds", "\\* closed *\\\nBounds")) == MODEL


@pytest.mark.parametrize(
    ("line", "rows", "warning"),
    [
        ("\\* note *\\ c3: x <= 1", 2, "line 6: a comment runs to the end"),
        ("\\ note\u2028 c3: x <= 1", 3, "line 6: a Unicode line end closes this comment"),
        (" c3: 1.0D+01 x <= 5", 3, "line 6: .*D is a variable"),
    ],
)
def test_text_that_may_not_be_what_it_seems_is_told(line, rows, warning):
    with pytest.warns(ModelWarning) as said:
        assert len(parse(LP.replace("Bounds", f"{line}\nBounds")).rows) == rows
    assert any(re.search(warning, str(each.message)) for each in said)


def test_a_slip_after_such_a_comment_is_not_blamed_on_lp_solve():
    with pytest.raises(InputError, match="line 6: expected a number"):
        parse("/* plan */\n" + LP.replace(">= 1", ">= ?"))


@pytest.mark.parametrize("section", ["REFROW\n    c1\n", "REFROW c1\n"])
def test_a_reference_row_changes_nothing(section):
    assert parse(MPS.replace("ROWS", section + "ROWS")) == MODEL


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("index", ["2030-01-0101:00:00+01:00,p", "DE01solar-x(new)", "c<=d"])
def test_the_names_that_linopy_writes(index):
    problem = parse((FILES / "linopy_times.lp").read_text().replace("2030-01-0101:00:00", index))
    assert (problem.names[2], problem.rows[1].name) == (f"gen_p({index})#1", f"link({index})#1")
    assert solve(problem).objective == 55  # 2 * 14.5 + 5 * 2 + 4 * 5 + (5 - 9)


def test_fractions_in_hundredths_are_read_too():
    with pytest.warns(ModelWarning, match="is read as the fraction"):
        problem = read(FILES / "shares.mps", fractions=True)
    assert problem.rows[0].terms[3] == (3, F(-41, 600))
    assert solve(problem).objective == 894020


def test_a_long_decimal_that_is_left_beside_fractions_is_named():
    with pytest.warns(ModelWarning) as said:
        parse(LP.replace("3 x", "0.333333 x").replace("7.5", "0.683333"), fractions=True)
    assert re.search("line 4: .*keeps it as it is: '0.683333'", str(said[-1].message))


ALIKE = {  # as docs/models.md has it, no solver reads these otherwise, or the reader warns of them anyway
    "LP: negative upper bound", "LP: bound twice", "LP: <", "MPS: integer without bounds", "MPS: second N row",
    "MPS: second RHS vector", "MPS: range on an N row", "MPS: column only under BOUNDS",
}  # fmt: skip


@quiet
@pytest.mark.parametrize("case", [case for case in differences.CASES if case not in ALIKE])
def test_a_refutation_says_that_the_solver_may_have_read_another_model(case):
    problem = parse(differences.CASES[case])
    result = solve(problem)
    refuted = audit(problem, status="unbounded" if result.status == "infeasible" else "infeasible")
    assert refuted.verdict == "refuted"
    assert re.match(r"the solver may have read another model: line \d+: ", refuted.notes[0])
    assert "another model" not in str(audit(problem, result).notes)


def test_a_plain_file_gets_no_such_note():
    for text in (LP, MPS.replace("OBJSENSE\n    MAX\n", "")):
        assert audit(parse(text), status="infeasible").notes == ()


@pytest.mark.parametrize(("reader", "name", "write"), [(lp_reader, "read_lp", to_lp), (mps_reader, "_Reader", to_mps)])
def test_too_many_variables_are_refused_before_the_file_is_read(monkeypatch, reader, name, write):
    def text(count):
        rows = [({k % count: 1}, "<=", k, f"row{k}") for k in range(1000)]
        return write(Problem("min", [1] * count, rows, continuous=range(0, count, 2)))

    fits, too_large = text(300), text(500)
    monkeypatch.setattr(limits, "VARIABLES", 300)
    assert len(parse(fits).names) == 300
    monkeypatch.setattr(reader, name, None)
    with pytest.raises(InputError, match=r"line \d+: the model is past the limit of 300 variables"):
        parse(too_large)


@quiet
@pytest.mark.parametrize("suffix", ["lp", "MPS"])
def test_convert_keeps_each_answer(run, tmp_path, suffix):
    for model in sorted((MODELS / "edge").iterdir()):
        assert run("convert", model, "-o", tmp_path / f"model.{suffix}")[:2] == (0, "")
        ours, back = (solve(read(path)) for path in (model, tmp_path / f"model.{suffix}"))
        assert (back.status, back.objective) == (ours.status, ours.objective), model


def test_convert_shows_how_a_model_was_read(run, tmp_path):
    assert " 0 <= a <= 1\n" in run("convert", MODELS / "edge/marker_default.mps")[1]
    assert "must end in .lp or .mps" in run("convert", FILES / "plain.lp", "-o", tmp_path / "model.txt")[2]


NAMES = ["x", "name", "OBJSENSE", "RHS", "BND", "MARKER", "ENDATA", "obj", "a b", "größe", "n" * 300, "ninechars"]
BOUNDS = [(None, None), (0, None), (None, -2), (-5, -1), (1, 1), (F(1, 3), 4), (2, None), (0, 1)]


def awkward(rng, sense):
    """A model that rows keep within -4 and 4, and the same with those as its bounds."""

    def number():
        return F(rng.randint(-12, 12), rng.choice([1, 1, 2, 3]))

    m = rng.randint(1, 3)
    rows = [([number() for _ in range(m)], "range", (rng.choice([None, -9]), number() + 12), rng.choice(NAMES))]
    rows += [({j: 1}, "range", (-4, 4)) for j in range(m)]
    objective, bounds, constant = [number() for _ in range(m)], rng.choices(BOUNDS, k=m), number() * rng.randint(0, 1)
    problem = Problem(sense, objective, rows, bounds=bounds, names=rng.sample(NAMES, m), constant=constant)
    boxed = [(-4 if low is None else low, 4 if high is None else high) for low, high in bounds]
    return problem, Problem(sense, objective, rows, bounds=boxed, constant=constant)


@pytest.mark.filterwarnings("error")
def test_to_mps_reads_back_with_no_warning():
    for seed in range(60):
        problem, boxed = awkward(Random(seed), "max")
        back = read(io.StringIO(to_mps(problem)))
        assert (back.objective, back.constant) == (problem.objective, problem.constant)
        assert solve(back).objective == enumerated(boxed)[1]
        if (point := solve(back).values) is not None:
            assert audit(problem, point)


def glpk(path):
    text = differences._written(path, "glpsol", "--freemps", path, "--nointopt", "-o")
    return float(re.findall(r"= (\S+)", text)[0]) if "OPTIMAL" in text else None


@pytest.mark.parametrize(
    ("solver", "needs", "sense"),
    [
        (differences.highs, "highspy", "max"),
        (differences.scip, "pyscipopt", "max"),
        (differences.cbc, "cbc", "min"),
        (glpk, "glpsol", "min"),
    ],
)
def test_every_solver_reads_to_mps_as_the_same_model(solver, needs, sense, tmp_path):
    if not shutil.which(needs):
        pytest.importorskip(needs)
    for seed in range(40):
        problem, boxed = awkward(Random(seed), sense)
        (path := tmp_path / "model.mps").write_text(to_mps(problem))
        if (optimum := enumerated(boxed)[1]) is not None:
            assert solver(path) == pytest.approx(float(optimum), abs=1e-5), seed
