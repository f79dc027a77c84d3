"""What each solver's statuses claim. The words are those in the solvers' sources."""

import io

import pytest

from gomory_ref import InputError, audit, read

from ..oracles import SAMPLES

PLAIN = read(SAMPLES / "files/plain.lp")  # its optimum is (5, 0), and the files below have the point (4, 0)
LP_SOLVE = "\nValue of objective function: 8\n\nActual values of the variables:\np      4\nq      0\n"
FORMS = {
    "cbc": "{} - objective value 8\n 0 p 4 2\n",
    "scip": "solution status: {}\nobjective value:      8\np 4 (obj:2)\n",
    "highs": "Model status\n{}\n\n# Primal solution values\nFeasible\nObjective 8\n# Columns 2\np 4\nq 0\n",
    "glpk": "s mip 1 2 {} 8\nj 1 4\nj 2 0\n",
    "glpk simplex": "s bas 1 2 {} 8\nj 1 b 4 0\nj 2 l 0 0\n",
    "lp_solve": "{}\n" + LP_SOLVE,
}
CLAIMS = {
    "optimal": "cbc: Optimal; scip: optimal solution found; highs: Optimal; glpk: o; glpk simplex: f f; lp_solve: ",
    "feasible": "cbc: Stopped on time, Stopped on iterations, Stopped on ctrl-c;"
    " scip: time limit reached, gap limit reached, node limit reached, user interrupt;"
    " highs: Time limit reached, Solution limit reached, Unknown; glpk: f; glpk simplex: f i;"
    " lp_solve: Suboptimal solution",
    "infeasible": "cbc: Infeasible, Integer infeasible; scip: infeasible; highs: Infeasible; glpk: n;"
    " glpk simplex: n i; lp_solve: This problem is infeasible",
    "unbounded": "cbc: Unbounded; scip: unbounded; highs: Unbounded; glpk simplex: f n;"
    " lp_solve: This problem is unbounded",
    "either": "scip: infeasible or unbounded; highs: Primal infeasible or unbounded; glpk simplex: i n",
    "nothing": "cbc: Stopped on difficulties, Status unknown, Stopped on time (no integer solution - continuous used);"
    " scip: unknown; highs: Not Set, Solve error, Presolve error, Empty; glpk: u; glpk simplex: u u, i f;"
    " lp_solve: Timeout, Accuracy error, The B&B routine failed",
}
CASES = [
    (form, status, claim)
    for claim, text in CLAIMS.items()
    for form, statuses in (part.strip().split(":") for part in text.split(";"))
    for status in map(str.strip, statuses.split(","))
]


@pytest.mark.parametrize(("form", "status", "claim"), CASES)
def test_a_status_claims_what_its_solver_means(form, status, claim):
    file = io.StringIO(FORMS[form].format(status))
    if claim in ("either", "nothing"):
        with pytest.raises(InputError, match="not one claim" if claim == "either" else "no result|nothing to audit"):
            audit(PLAIN, file)
    else:
        given = audit(PLAIN, [4, 0] if claim in ("optimal", "feasible") else None, status=claim)
        assert audit(PLAIN, file).reason == given.reason


@pytest.mark.parametrize(("state", "advises"), [("bas 1 2 u u", True), ("mip 1 2 u", False)])
def test_glpk_is_told_to_skip_its_presolver_only_where_that_helps(state, advises):
    with pytest.raises(InputError) as refusal:
        audit(PLAIN, io.StringIO(f"s {state} 0\n"))
    assert ("--nopresol" in str(refusal.value)) == advises


def test_only_the_last_point_of_lp_solve_counts():
    last = LP_SOLVE.replace("8", "10").replace("4", "5") + "\nActual values of the constraints:\nroom      5\n"
    assert audit(PLAIN, io.StringIO(f"Improved solution:{LP_SOLVE}{last}"))


def test_lp_solve_s_infinity_means_unbounded():
    found = audit(PLAIN, io.StringIO(LP_SOLVE.replace("4", "1e+30")))
    assert found.reason == audit(PLAIN, status="unbounded").reason
