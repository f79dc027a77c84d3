"""The reference on the paper's example, and on data outside its assumptions."""

from fractions import Fraction

import numpy as np
import pytest

from gomory_ref import reference

from .oracles import PAPER_DATA


def test_the_example_takes_two_cuts(monkeypatch):
    """The first is the paper's. The second is 2/5 of 3 y_1 + y_2 <= 67 and 1/5 of the first, rounded down."""
    cuts, cut = [], reference.cut
    monkeypatch.setattr(reference, "cut", lambda *state: cuts.append(cut(*state)) or cuts[-1])
    assert reference.solve(*PAPER_DATA) == (25, -10)
    assert cuts == [reference.Column([0, 4, 3], 70), reference.Column([0, 2, 1], 40)]


@pytest.mark.parametrize(
    ("data", "answer"),
    [
        (([], [], []), ()),
        (([], [], [-1]), None),
        (([[1, -1]], [1], [0, -1]), None),  # an empty relaxation
        (([[2, -2]], [1], [1, -1]), None),  # y = 1/2
        (([[1, -1, 0, 0, 1], [0, 0, 1, -1, 1]], [0, 0], [2, 0, 2, 0, 3]), (2, 1)),  # every point is optimal
        (([[Fraction(2), -1]], (True,), [Fraction(7), 0]), (3,)),
    ],
)
def test_edge_cases(data, answer):
    assert reference.solve(*data) == answer


def test_numpy_integers_do_not_overflow():
    """-y <= 3 and -2^63 y <= -2^63, that is y >= 1. The mirror image needs 2^63, which int64 cannot hold."""
    A, b, c = np.array([[-1, -(2**63), 2**61]]), np.array([-(2**63)]), np.array([3, -(2**63), 2**62])
    [y] = reference.solve(A, b, c)
    assert (y, type(y)) == (1, int)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (([[1, -1]], [1, 1], [1, 1]), "A needs 2 rows"),
        (([[1, -1], [1]], [1, 1], [1, 1]), "each of 2 entries"),
        (([[1, -0.5]], [1], [1, 1]), r"\[1, -0.5\] does not"),
        (([[1, -1]], [Fraction(1, 2)], [1, 1]), "exact integers"),
        *((([[1, -1]], [1], [odd, 1]), "exact integers") for odd in (1e30, float("nan"), float("inf"), "1", None)),
        *((([[1, -1]], odd, [3, 0]), "must list") for odd in ({0: -1}, {1}, 1, None, iter([1]))),
        (([1], [1], [3]), "and 1 does not"),
        (([[]], [0], []), "unbounded or empty"),
        (([[-1]], [1], [0]), "unbounded or empty"),
        (([[1]], [1], [0]), "unbounded or empty"),
        # A strip with no integer point, down which the cuts would go for ever.
        (([[3, -3, 1], [-3, 3, 1]], [1, 1], [2, -1, 0]), "unbounded or empty"),
    ],
)
def test_other_data_gets_a_clear_error(data, reason):
    with pytest.raises(ValueError, match=reason):
        reference.solve(*data)
