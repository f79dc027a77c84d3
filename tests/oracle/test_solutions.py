"""Other solvers' solution files, and whether those solvers read `to_lp` as we mean it."""

import io
import shutil
from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

from benchmarks import audits
from gomory_ref import InputError, Problem, audit, check, read, solve, to_lp
from gomory_ref.oracle.printed import span
from gomory_ref.testing import find_disagreement

from ..oracles import SAMPLES, enumerated

pytestmark = pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")
FILES = SAMPLES / "files"
PLAIN = read(FILES / "plain.lp")


@pytest.fixture(params=[audits.highs, audits.scip, audits.cbc, audits.glpk])
def solver(request):
    needs = {"highs": "highspy", "scip": "pyscipopt", "cbc": "cbc", "glpk": "glpsol"}[request.param.__name__]
    if "py" in needs:
        pytest.importorskip(needs)
    elif not shutil.which(needs):
        pytest.skip(f"{needs} is not installed")
    return request.param


def test_right_files_are_confirmed_and_planted_ones_refuted(solver):
    counts = audits.tally(range(24), [solver])
    assert {(kind, verdict) for _, kind, verdict in counts} == {("right", "confirmed"), ("planted", "refuted")}


NAMES = [
    "größe",
    "x[1,2]",
    "a b",
    "info",
    "nancy",
    "e1",
    "E",
    "obj",
    "a|b",
    "free",
    "n" * 300,
    "2nd",
    "Rgc1",
    "x.y",
    "_",
]


def awkward(rng):
    def number():
        return F(rng.randint(-12, 12), rng.choice([1, 1, 2, 3]))

    m = rng.randint(1, 3)
    rows = [
        ([number() for _ in range(m)], "range", (rng.choice([None, -9]), number() + 9), rng.choice(NAMES))
        for _ in range(rng.randint(0, 2))
    ]
    bounds = [(low, low + abs(number()) / 2 + 1) for low in (number() / 3 for _ in range(m))]
    objective, constant = [number() * rng.randint(0, 2) for _ in range(m)], number() * rng.randint(0, 1)
    return Problem(
        rng.choice(["max", "min"]), objective, rows, bounds=bounds, names=rng.sample(NAMES, m), constant=constant
    )


@pytest.mark.slow
def test_every_solver_reads_to_lp_as_the_same_model(solver, tmp_path):
    """A verdict with no note on the constant means that the solver's point and value are the model's optimum."""
    for seed in range(60):
        problem, path = awkward(Random(seed)), tmp_path / f"{seed}.lp"
        if enumerated(problem)[0] == "optimal":
            path.write_text(to_lp(problem))
            for style, file in solver(path)[1].items():
                for model in (problem, read(path)):
                    found = audit(model, file)
                    assert found and "constant" not in str(found.notes), (seed, style)


def test_an_infeasible_model(solver, tmp_path):
    if solver is audits.scip:
        pytest.skip("it writes no status with its best solution")
    problem = Problem("max", [1, 1], [([2, 2], "=", 3)], bounds=(0, 5))
    (path := tmp_path / "model.lp").write_text(to_lp(problem))
    assert {audit(problem, file).reason for file in solver(path)[1].values()} == {"the model is infeasible"}


@pytest.mark.parametrize(
    ("model", "answer", "verdict", "says"),
    [
        ("six_digits.lp", "six_digits.glpk", "confirmed", "prints only 6 digits"),
        ("six_digits.lp", "six_digits.highs_pretty", "confirmed", "prints only 6 digits"),
        ("nine_digits.lp", "nine_digits.cbc", "confirmed", "prints only 8 digits"),
        ("six_digits.lp", "six_digits_wrong.glpk", "refuted", "prints only 6 digits"),
        ("rounded_ratio.lp", "rounded_ratio.sol", "refuted", "0.666666666667 for 2/3', the claim is confirmed"),
        ("hash_name.lp", "hash_name.scip", "confirmed", "the optimum is 10"),
        ("plain.lp", "gurobi_wrong_value.sol", "refuted", "is 10, not 99"),
        ("cplex_range.lp", "cplex_range.highs", "confirmed", "the optimum is 8"),
        ("glpk_range.lp", "glpk_range.glpk_raw", "confirmed", "the optimum is 8"),
        *(
            ("plain.lp", name, "confirmed", "is 10")
            for name in ("miplib.sol", "highs_old_raw.sol", "gurobi.json", "cplex.sol")
        ),
    ],
)
def test_each_format(model, answer, verdict, says):
    found = audit(read(FILES / model), FILES / answer)
    assert found.verdict == verdict
    assert says in " ".join([found.reason, *found.notes])


@pytest.mark.parametrize("name", ["miplib.sol", "highs_old_raw.sol", "gurobi.json", "cplex.sol"])
def test_each_format_is_refuted_on_a_looser_model(name):
    assert audit(replace(PLAIN, rows=[([1, 1], "<=", 6)]), FILES / name).point == (6, 0)


def edited(name, *changes):
    text = (FILES / name).read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return io.StringIO(text)


@pytest.mark.parametrize(
    ("changes", "verdict", "reason"),
    [
        ([("4000035", "4000033")], "refuted", "value is 4000035, not 4000033"),
        ([("4000035", "4000033"), ("OPTIMAL", "NON-OPTIMAL")], "confirmed", "the point is feasible"),
        ([("4000035", "4000034"), ("OPTIMAL", "NON-OPTIMAL")], "refuted", "with the stated value"),
        ([("*    2.00002e+06", "*    2.00003e+06")], "refuted", "no feasible point prints like this one"),
        ([("*    2.00002e+06", "*        2000016")], "refuted", "value is 4000033, not 4000035"),
    ],
)
def test_missing_digits_excuse_only_what_they_hide(changes, verdict, reason):
    found = audit(read(FILES / "six_digits.lp"), edited("six_digits.glpk", *changes))
    assert found.verdict == verdict and reason in found.reason
    assert found.certificate is None or check(found.problem, found.certificate)


@pytest.mark.parametrize("digits", [6, 8, 15])
def test_a_span_holds_just_what_prints_the_same(digits):
    rng = Random(digits)
    for _ in range(300):
        true = rng.choice([1, -1]) * (10 ** rng.randint(0, 14) + rng.randint(-999, 999) * 10 ** rng.randint(0, 9))
        printed = f"{true:.{digits}g}"
        low, high = span(F(printed), digits)
        assert low <= true <= high
        assert printed not in (f"{int(low) - 2:.{digits}g}", f"{int(high) + 2:.{digits}g}")


def test_a_slack_in_the_middle_of_a_file_without_names():
    lp = "Max\n p\nst\n band: p - ~r_1 = 1\n c: p + q = 9\nBounds\n ~r_1 <= 3\nGeneral\n p q\nEnd"
    assert audit(read(io.StringIO(lp)), io.StringIO("s mip 2 3 o 4\nj 1 4\nj 2 3\nj 3 5\n"))


@pytest.mark.parametrize("point", [[3, 0, 99], [99, 3, 0], [3, 0, 0, 0]])
def test_a_further_entry_is_passed_over_only_if_it_is_a_row_s_slack(point):
    problem = Problem("max", [1, 1], [([1, 1], "range", (1, 3))])
    assert audit(problem, [3, 0, 2])
    with pytest.raises(InputError, match="expected 2 entries"):
        audit(problem, point)


@pytest.mark.parametrize("point", [{"x": 3, "Rgbb": 7}, io.StringIO("x 3\nRgbb 7\n")])
def test_a_misspelt_name_is_not_taken_for_a_slack(point):
    with pytest.raises(InputError, match="no variable 'Rgbb'"):
        audit(Problem("max", {"x": 1, "Rgb": 1}, [([1, 1], "<=", 3)]), point)


def test_a_constant_that_the_solver_dropped():
    problem, line = replace(PLAIN, constant=7), "Optimal - objective value {}\n 0 p 5 2\n"
    assert "leaves out the objective's constant" in str(audit(problem, io.StringIO(line.format(10))).notes)
    assert [bool(audit(problem, io.StringIO(line.format(value)))) for value in (10, 11, 17)] == [True, False, True]
    assert not audit(problem, {"p": 5}, value=10)


def test_a_point_may_hold_the_helper_that_to_lp_adds():
    problem = replace(PLAIN, constant=7)
    assert audit(problem, [5, 0, 7.0]) and audit(problem, {"p": 5, "gomory_ref_rest": 7})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ((FILES / "status_word.json").read_text(), "\"status\" must be 'optimal' or 'infeasible'"),
        ('{"SolutionInfo": {"Status": 4}}', "not one claim"),
        ('{"SolutionInfo": {"Status": 2}, "Vars": [{"X": 1}]}', '"VarName" must be a string'),
        ("<CPLEXSolution>\n<variables>", "line 2: not XML"),
        ('<!DOCTYPE CPLEXSolution [<!ENTITY a "b">]><CPLEXSolution/>', "no document type"),
        ('<CPLEXSolution>\n<variable name="z" value="1"/></CPLEXSolution>', "line 2: the model has no variable 'z'"),
        ("s mip 1 2 u 0\nj 1 0\nj 2 0", "GLPK states no result"),
        ("2 1 : Number of columns\nT Primal solution\nColumns\n5", "no value for 'q'"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        audit(PLAIN, io.StringIO(text))


@pytest.mark.parametrize("given_as", [str, lambda path: path, lambda path: io.StringIO(path.read_text())])
def test_a_search_takes_solution_files(given_as, tmp_path):
    def writing(shift):
        def solver(problem):
            point = solve(problem).values
            lines = [f"{name} {y + shift}" for name, y in point.items()] if point else ["infeasible"]
            (path := tmp_path / "answer.sol").write_text("\n".join(lines))
            return given_as(path)

        return solver

    assert find_disagreement(writing(0), "small", examples=15) is None
    assert "a solution file" in find_disagreement(writing(99), "small", examples=15).reason


def test_names_that_cbc_or_cplex_replaced():
    problem = replace(PLAIN, names=["x[2]", "x0"])
    assert audit(problem, io.StringIO("Optimal - objective value 10\n 0 x0 5 2\n"))
    assert audit(replace(PLAIN, names=["p(1)#0", "q"]), edited("cplex.sol", ('"p"', '"p[1]"')))


def test_cplex_writes_a_maximum_as_a_minimum():
    turned = replace(PLAIN, sense="min", objective=[-2, -1])
    assert "opposite sign" in str(audit(turned, FILES / "cplex.sol").notes)
    assert not audit(turned, edited("cplex.sol", ('"10"', '"11"')))


def test_a_model_with_helpers_that_went_through_to_lp(solver, tmp_path):
    text = "Max\n x[1] + 2 y + 1/3 z + 5\nst\n c: x[1] - ~r_1 + y = 1\nBounds\n ~r_1 <= 3\n z <= 3\n"
    problem = read(io.StringIO(text + "General\n x[1] y\nEnd"))
    (path := tmp_path / "model.lp").write_text(to_lp(problem))
    assert {audit(problem, file).reason for file in solver(path)[1].values()} == {"the optimum is 14"}


def test_many_denominators_keep_the_numbers_short(solver, tmp_path):
    primes = [3, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53]
    problem = Problem("max", [F(1, p) for p in primes], [([1] * 14, "<=", 5)])
    (path := tmp_path / "model.lp").write_text(to_lp(problem))
    assert read(path) == problem
    assert {audit(problem, file).reason for file in solver(path)[1].values()} == {"the optimum is 5/3"}


@pytest.mark.parametrize("status", ["suboptimal", "not optimal"])
def test_a_status_that_denies_optimality(status):
    assert audit(PLAIN, io.StringIO(f"status: {status}\np 1"))
