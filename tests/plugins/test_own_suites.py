"""The tests that each library ships for its solvers, run on ours."""

import json
import shutil
import unittest
from importlib import import_module

import pytest

from gomory_ref import ModelWarning

from .libraries import quiet_libraries

pytestmark = [quiet_libraries, pytest.mark.slow, pytest.mark.filterwarnings("ignore::gomory_ref.ModelWarning")]


def test_pulp(tmp_path, monkeypatch):
    pulp = pytest.importorskip("pulp")
    from gomory_ref.plugins.pulp import Gomory

    monkeypatch.chdir(tmp_path)
    suite = import_module("pulp.tests.solver_common" if hasattr(pulp, "LpSolveStatus") else "pulp.tests.test_pulp")
    settings = {"solveInst": Gomory}
    if hasattr(suite, "PulpTestConfig"):  # PuLP 4 runs these only for the solvers that ask
        asked = suite.PulpTestConfig(skip=False, okstatus=(pulp.LpSolveStatus.Optimal,))
        settings["pulp_test_overrides"] = {
            "test_dual_variables_reduced_costs": asked,
            "test_sequential_solve": asked,
            "test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES,  # as for HiGHS: no file is written
        }
    case, outcome = type("Ours", (suite.BaseSolverTest.PuLPTest,), settings), unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromTestCase(case).run(outcome)
    assert outcome.testsRun > 30 and not outcome.failures + outcome.errors


def solved_case(kind, solver, interface):
    """One of Pyomo's test models, with its solution loaded if it has one."""
    case = kind()
    case.generate_model(["dual", "rc"])
    case.warmstart_model()
    _, results = case.solve(solver, interface, {}, {}, True, False)
    case.post_solve_test_validation(unittest.TestCase(), results)
    if results.solver.termination_condition != "optimal":
        return None
    if hasattr(case.model, "load_solution"):
        case.model.load_solution(results.Solution)
    else:
        case.model.solutions.load_from(results)
    return case


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs glpsol")
def test_pyomo(tmp_path, monkeypatch):
    """Pyomo's package leaves out the files of right answers, so GLPK's answers take their place."""
    pytest.importorskip("pyomo.environ")
    import_module("gomory_ref.plugins.pyomo")
    models = import_module("pyomo.solvers.tests.models.base").all_models().values()
    linear = [kind for kind in models if kind.capabilities <= {"linear", "integer"}]
    path, nothing_may_be_missing = tmp_path / "answer.json", {"suffix defaults": {"dual": [], "rc": []}}
    monkeypatch.setattr(json, "dump", lambda answer, file, **_: file.write(json.dumps(answer | nothing_may_be_missing)))
    for kind in linear:
        if theirs := solved_case(kind, "glpk", "lp"):
            theirs.save_current_solution(path, suffixes=theirs.test_suffixes)
        ours = solved_case(kind, "gomory_ref", "python")
        assert (ours is None) == (theirs is None), kind.__name__
        if ours:
            ours.results_file = path
            valid, why = ours.validate_current_solution(suffixes=ours.test_suffixes, exclude_suffixes={})
            assert valid, (kind.__name__, why)
    assert len(linear) > 30


def cvxpy_tests(group):
    tests = getattr(pytest.importorskip("cvxpy.tests.solver_test_helpers"), group, None)
    return {name: getattr(tests, name) for name in dir(tests) if "lp_" in name}


def test_cvxpy():
    tests = cvxpy_tests("StandardTestLPs") | cvxpy_tests("StandardTestInfeasibleProblems")
    from gomory_ref.plugins.cvxpy import Gomory

    with pytest.warns(ModelWarning, match="last digits"), pytest.raises(AssertionError):
        tests.pop("test_lp_5")(Gomory())  # its equations are redundant only up to rounding
    del tests["test_lp_7"]  # it imports another solver
    for test in tests.values():
        test(Gomory())
    assert len(tests) > 10
