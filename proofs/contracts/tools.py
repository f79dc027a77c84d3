"""How a contract is run.

A contract is a function that calls shipped code, and whose docstring gives preconditions and says that it returns True.
CrossHair runs it on symbolic integers. An integer with no precondition is unbounded.
"""

import pytest
from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisOptionSet

CONFIRMED, NOTHING_FOUND = "CONFIRMED", "CANNOT_CONFIRM"


def outcomes(contract, **budget):
    messages = run_checkables(analyze_function(contract, AnalysisOptionSet(report_all=True, **budget)))
    return {message.state.name: message.message for message in messages}


def _as_test(contract, test, kind):
    test.__name__, test.__doc__, test.contract, test.kind = contract.__name__, contract.__doc__, contract, kind
    return pytest.mark.slow(test)


def confirmed(contract):
    """The test passes only if CrossHair goes through every path. The time allowed is far more than that takes."""

    def test():
        found = outcomes(contract, per_condition_timeout=240, per_path_timeout=60, max_uninteresting_iterations=10**6)
        assert found.keys() == {CONFIRMED}, found

    return _as_test(contract, test, "confirmed")


def searched(contract):
    """The test passes if CrossHair meets the preconditions, and finds no counterexample on 100 paths."""

    def test():
        found = outcomes(contract, max_iterations=100, per_condition_timeout=20, per_path_timeout=2)
        assert found.keys() in ({CONFIRMED}, {NOTHING_FOUND}), found

    return _as_test(contract, test, "searched")


def each(value, low, high):
    """Split into a path for each value. That keeps products linear, which is what lets Z3 decide them."""
    return next(k for k in range(low, high + 1) if value == k)


def sparse(*entries):
    return {k: x for k, x in enumerate(entries) if x}
