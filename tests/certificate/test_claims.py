"""Each claim holds on numbers from the paper's section 3, and fails when any one of its conditions is broken."""

from dataclasses import replace

import pytest

from gomory_ref.certificate import claims as c
from gomory_ref.certificate.pool import Pool
from gomory_ref.certificate.vectors import Inequality as Column
from gomory_ref.certificate.vectors import Point, lex_less
from gomory_ref.errors import ClaimFailed

OBJECTIVE, ONE, TWO = Column({0: 1, 1: -26, 2: -19}, 0), Column({1: 7, 2: 5}, 126), Column({1: 8, 2: 6}, 141)
CUT, EIGHT = Column({1: 4, 2: 3}, 70), Column({1: 3, 2: 2}, 55)
BASIC, YBAR, NEXT = [OBJECTIVE, ONE, TWO], Point((927, 51, -21), 2), Point((462, 28, -14), 1)
H = [{0: 2, 1: 4, 2: 3}, {1: 6, 2: -5}, {1: -8, 2: 7}]  # over 2
H_NEXT = [{0: 1, 1: 2, 2: 3}, {1: 3, 2: -5}, {1: -4, 2: 7}]
H_LAST, BEST = [{0: 1, 1: 2, 2: 5}, {1: 3, 2: -2}, {1: -4, 2: 3}], Point((460, 25, -10), 1)

TRUE = {
    "non-integrality": c.NonIntegrality(YBAR, 1, CUT),
    "validity": c.Validity(BASIC, {1: 0, 2: 1}, 2, CUT),
    "validity of a whole sum": c.Validity(BASIC, {2: 1}, 1, TWO),
    "integer data": c.IntegerData(YBAR, Pool(BASIC), CUT),
    "dominance": c.Dominance(BASIC, YBAR, 1, H[1], 2, {1: -3, 2: 3}, True, CUT),
    "larger r": c.Dominance(BASIC, YBAR, 1, H[1], 2, {1: -2, 2: 3}, False, Column({1: 11, 2: 8}, 196)),
    "decrease": c.LexicographicDecrease([OBJECTIVE, ONE, CUT], H_NEXT, YBAR, NEXT),
    "first pivot": c.FirstPivot(1, Point((3, -5, 7), 2), 3, YBAR, NEXT),
    "first pivot, halves": c.FirstPivot(1, Point((3, -5, 7), 2), 3, YBAR, Point((924, 56, -28), 2)),
    "first pivot, long w": c.FirstPivot(0, Point((2, 1), 3), 0, Point((3, 2), 2), Point((4, 3), 4)),
    "just before": c.MinimalStep(1, Point((3, 1), 4), Point((2, 9), 3)),
    "earlier entry falls": c.MinimalStep(1, YBAR, NEXT),
    "entry reaches its floor": c.MinimalStep(1, YBAR, Point((927, 50, 0), 2)),
    "objective column": c.ObjectiveColumn(OBJECTIVE, CUT, BASIC, YBAR),
    "rank": c.RankFalls(YBAR, Point((2304, 131, -58), 5)),
    "rank grows longer": c.RankFalls(YBAR, Point((926, 51, 0), 2)),
    "rank grows shorter": c.RankFalls(Point((926, 51, 0), 2), Point((925, 99, 0), 2)),
    "rank at a stop": c.RankFalls(Point((926, 50, 1), 2), Point((463, 25, 0), 1)),
    "optimum": c.Optimum([ONE, TWO, CUT], [OBJECTIVE, EIGHT, CUT], H_LAST, [1, 1, 1], BEST),
    "optimum of nothing": c.Optimum([], [Column({0: 1}, 0)], [{0: 1}], [1], Point((0,), 1)),
    "infeasibility": c.Infeasibility([CUT, Column({1: -4, 2: -3}, -71), ONE], {0: 1, 1: 1, 2: 0}),
    "inverse": c.Inverse(BASIC, dict(enumerate(H)), [2, 2, 2]),
}
FALSE = [
    ("non-integrality", {"ybar": Point((927, 52, -21), 2), "cut": Column({1: 4, 2: 3}, 72)}),
    ("non-integrality", {"cut": Column({1: 4, 2: 3}, 71)}),
    ("non-integrality", {"cut": TWO}),
    ("non-integrality", {"cut": Column(TWO.a, 140)}),
    ("non-integrality", {"ybar": Point((0, 51, -21), 4), "cut": Column({1: 2, 2: 2}, 15)}),
    ("dominance", {"r": {1: -2, 2: 2}, "minimal": False, "cut": Column({1: 3, 2: 2}, 55)}),
    ("just before", {"before": Point((2, 1), 3), "after": Point((3, 9), 4)}),
    ("optimum", {"columns": [ONE, Column({1: 1}, 24)]}),
    ("inverse", {"H": {1: {}}, "d": [2, 0, 2]}),
    ("validity", {"cut": Column(CUT.a, 69)}),
    ("validity", {"cut": Column(CUT.a, 71)}),
    ("validity", {"cut": Column({1: 4, 2: 2}, 70)}),
    ("validity", {"w": {1: -1, 2: 1}, "d": 1, "cut": Column({1: 1, 2: 1}, 15)}),
    ("validity", {"d": -2, "cut": Column({1: -4, 2: -3}, -71)}),
    ("validity", {"w": {}, "d": 0}),
    ("integer data", {"cut": Column(CUT.a, 70.0)}),
    ("integer data", {"cut": Column({1: 4.0, 2: 3}, 70)}),
    ("integer data", {"cut": TWO}),
    ("integer data", {"others": Pool([*BASIC, CUT])}),
    ("dominance", {"cut": Column(CUT.a, 71)}),
    ("dominance", {"cut": Column({1: 4}, 70)}),
    ("dominance", {"minimal": False}),
    ("dominance", {"r": {1: -3, 2: 2}, "cut": Column({1: -4, 2: -3}, -71)}),
    ("larger r", {"minimal": True}),
    ("decrease", {"before": NEXT}),
    ("decrease", {"before": BEST}),
    ("decrease", {"after": BEST}),
    ("decrease", {"H": [{0: 1, 1: 2}, *H_NEXT[1:]]}),
    ("decrease", {"H": [{0: 1, 1: 2}, {1: 3}, {1: -4}]}),
    ("decrease", {"H": [{0: 1, 1: 2, 2: 0}, *H_NEXT[1:]]}),
    ("first pivot", {"r": 4}),
    ("first pivot", {"after": Point((462, 28, -13), 1)}),
    ("first pivot", {"r": 2, "after": Point((465, 23, -7), 1)}),
    ("first pivot", {"row": Point((0, 0, 0), 1), "r": 0}),
    ("earlier entry falls", {"after": Point((1854, 101, -99), 4)}),
    ("earlier entry falls", {"i": 0, "after": Point((1853, 0, 0), 4)}),
    ("objective column", {"new": Column({0: 1, 1: 4}, 70)}),
    ("objective column", {"basic": [CUT, ONE, TWO]}),
    ("objective column", {"ybar": Point((926, 51, -21), 2)}),
    ("rank", {"after": Point((1853, 0, 0), 4)}),
    ("rank", {"after": Point((929, 0, 0), 2)}),
    ("rank", {"before": Point((926, 51, 0), 2), "after": YBAR}),
    ("optimum", {"columns": [Column({1: 1}, 24)]}),
    ("optimum", {"columns": [], "basic": BASIC, "H": H, "d": [2, 2, 2], "ybar": YBAR}),
    ("optimum", {"ybar": Point((441, 25, -11), 1)}),
    ("optimum", {"H": H_NEXT}),
    ("optimum of nothing", {"basic": [Column({0: -1}, 0)], "H": [{0: -1}]}),
    ("infeasibility", {"x": {1: 1}}),
    ("infeasibility", {"x": {}}),
    ("infeasibility", {"columns": [CUT, Column(CUT.a, 71)], "x": {0: 1, 1: -1}}),
    ("inverse", {"d": [2, 2, 1]}),
    ("inverse", {"H": {1: H[2]}}),
    ("inverse", {"H": {1: {1: -6, 2: 5}}, "d": [2, -2, 2]}),
]


@pytest.mark.parametrize("name", TRUE)
def test_true_claims(name):
    assert TRUE[name].holds()


@pytest.mark.parametrize(("name", "changes"), FALSE)
def test_false_claims(name, changes):
    with pytest.raises(ClaimFailed, match=f"'{TRUE[name].name}' fails on"):
        c.require(replace(TRUE[name], **changes))


def test_a_failure_shows_the_numbers():
    with pytest.raises(ClaimFailed) as failure:
        c.require(c.IntegerData(YBAR, Pool([CUT]), Column({1: 4}, 10**5000)))
    assert str(failure.value).endswith(
        "ybar = (927/2, 51/2, -21/2); others = [{1: 4, 2: 3} <= 70]; cut = {1: 4} <= 1" + "0" * 5000
    )


def test_rank():
    assert [c.rank(point) for point in (YBAR, BEST, Point((2, -1, 1), 2))] == [(463,), (460, 25, -10), (1, -1)]


def test_lexicographic_order_over_different_denominators():
    points = [Point((a, b), d) for a in range(-2, 3) for b in (0, 1) for d in (1, 2, 3)]
    assert all(lex_less(y, z) == ((y[0], y[1]) < (z[0], z[1])) for y in points for z in points)


def test_a_claim_must_say_how_it_is_checked():
    with pytest.raises(NotImplementedError):
        c.Claim().holds()
