"""Each record holds on numbers from the paper's section 3, and fails when any one of its conditions is broken."""

import html
import pickle
from collections import Counter
from dataclasses import FrozenInstanceError, fields, replace
from fractions import Fraction
from random import Random

import pytest

from gomory_ref import InputError, Problem, solve
from gomory_ref import theorems as t
from gomory_ref.errors import ClaimFailed
from gomory_ref.sparse.monitor import require

from .oracles import PAPER


def over(d, *tops):
    return tuple(Fraction(top, d) for top in tops)


OBJECTIVE, ONE, TWO = ((1, -26, -19), 0), ((0, 7, 5), 126), ((0, 8, 6), 141)
CUT, EIGHT = ((0, 4, 3), 70), ((0, 3, 2), 55)
BASIC, YBAR, NEXT, BEST = (OBJECTIVE, ONE, TWO), over(2, 927, 51, -21), over(1, 462, 28, -14), over(1, 460, 25, -10)
H = over(1, 1, 0, 0), over(1, 2, 3, -4), over(2, 3, -5, 7)
H_NEXT = over(1, 1, 0, 0), over(1, 2, 3, -4), over(1, 3, -5, 7)
H_LAST = over(1, 1, 0, 0), over(1, 2, 3, -4), over(1, 5, -2, 3)

TRUE = {
    "inverse": t.Inverse(BASIC, H),
    "non-integrality": t.NonIntegrality(YBAR, 1, CUT),
    "validity": t.Validity(BASIC, over(2, 0, 0, 1), CUT),
    "validity of a whole sum": t.Validity(BASIC, (0, 0, 1), TWO),
    "integer data": t.IntegerData(YBAR, BASIC, CUT),
    "dominance": t.Dominance(BASIC, 1, over(2, 0, 6, -5), (0, -3, 3), True, CUT),
    "larger r": t.Dominance(BASIC, 1, over(2, 0, 6, -5), (0, -2, 3), False, ((0, 11, 8), 196)),
    "objective column": t.ObjectiveColumn(YBAR, OBJECTIVE, CUT),
    "decrease": t.LexicographicDecrease((OBJECTIVE, ONE, CUT), H_NEXT, YBAR, NEXT),
    "first pivot": t.FirstPivot(1, H[2], 3, YBAR, NEXT),
    "first pivot, long w": t.FirstPivot(0, over(3, 2, 1), 0, over(2, 3, 2), over(4, 4, 3)),
    "earlier entry falls": t.MinimalStep(1, YBAR, NEXT),
    "entry reaches its floor": t.MinimalStep(1, YBAR, over(2, 927, 50, 0)),
    "rank": t.RankFalls(0, YBAR, over(5, 2304, 131, -58)),
    "rank grows longer": t.RankFalls(0, YBAR, over(2, 926, 51, 0)),
    "rank grows shorter": t.RankFalls(1, over(2, 926, 51, 0), over(2, 925, 99, 0)),
    "optimum": t.Optimum((*BASIC, CUT, EIGHT), (0, 4, 3), H_LAST, BEST),
    "optimum of nothing": t.Optimum((((1,), 0),), (0,), ((1,),), (0,)),
    "infeasibility": t.Infeasibility((OBJECTIVE, ONE, CUT), ((0, -4, -3), -71), over(1, 0, 0, -1)),
}
FALSE = [
    ("inverse", {"H": H_NEXT}),
    ("inverse", {"basic": (OBJECTIVE, TWO, ONE)}),
    ("non-integrality", {"ybar": over(2, 927, 52, -21), "cut": ((0, 4, 3), 72)}),
    ("non-integrality", {"cut": ((0, 4, 3), 71)}),
    ("non-integrality", {"cut": ((0, 4, 3), 69)}),
    ("non-integrality", {"cut": TWO}),
    ("non-integrality", {"ybar": over(4, 0, 51, -21), "cut": ((0, 2, 0), 25)}),
    ("validity", {"cut": ((0, 4, 3), 69)}),
    ("validity", {"cut": ((0, 4, 3), 71)}),
    ("validity", {"cut": ((0, 4, 2), 70)}),
    ("validity", {"w": (0, -1, 1), "cut": ((0, 1, 1), 15)}),
    ("validity", {"w": over(2, 0, 1, 0), "cut": (over(2, 0, 7, 5), 63)}),  # a left side that is not integer
    ("validity", {"w": (0, 0, 0.5)}),
    ("integer data", {"cut": ((0, 4, 3), 70.0)}),
    ("integer data", {"cut": ((0, 4.0, 3), 70)}),
    ("integer data", {"cut": TWO}),
    ("integer data", {"others": (*BASIC, CUT)}),
    ("dominance", {"cut": ((0, 4, 3), 71)}),
    ("dominance", {"cut": ((0, 4, 0), 70)}),
    ("dominance", {"minimal": False}),
    ("dominance", {"i": 2}),
    ("dominance", {"r": (0, -3, 2), "cut": ((0, -4, -3), -71)}),
    ("larger r", {"minimal": True}),
    ("objective column", {"cut": ((1, 4, 0), 70)}),
    ("objective column", {"objective": ((0, 0, 0), 0)}),
    ("objective column", {"objective": ((2, -52, -38), 0)}),
    ("objective column", {"objective": ((1, -25, -18), 15)}),
    ("objective column", {"ybar": over(2, 926, 51, -21)}),
    ("decrease", {"before": NEXT}),
    ("decrease", {"before": BEST}),
    ("decrease", {"after": BEST}),
    ("decrease", {"H": (*H_NEXT[:2], over(1, 0, -5, 7))}),
    ("decrease", {"H": (*H_NEXT[:2], over(1, 0, 0, 0))}),
    ("first pivot", {"r_l": 4}),
    ("first pivot", {"after": over(1, 462, 28, -13)}),
    ("first pivot", {"r_l": 2, "after": over(1, 465, 23, -7)}),
    ("first pivot", {"H_l": over(1, 0, 0, 0), "r_l": 0}),
    ("first pivot", {"H_l": over(2, -3, 5, -7), "r_l": -2, "after": over(1, 465, 23, -7)}),  # the formula, upward
    ("first pivot", {"before": NEXT}),
    ("earlier entry falls", {"before": over(2, 0, 1), "after": (1000, 0)}),
    ("earlier entry falls", {"before": NEXT}),
    ("earlier entry falls", {"after": over(4, 1854, 101, -99)}),
    ("earlier entry falls", {"i": 0, "after": over(4, 1853, 0, 0)}),
    ("rank", {"after": over(4, 1853, 0, 0)}),
    ("rank", {"after": over(2, 929, 0, 0)}),
    ("rank", {"i": 1}),
    ("rank grows shorter", {"i": 0}),
    ("rank grows shorter", {"after": YBAR}),
    ("optimum", {"columns": (*BASIC, CUT, EIGHT, ((0, 1, 0), 24))}),
    ("optimum", {"columns": BASIC, "beta": (0, 1, 2), "H": H, "ybar": YBAR}),
    ("optimum", {"ybar": over(1, 441, 25, -11)}),
    ("optimum", {"H": H_NEXT}),
    ("optimum of nothing", {"columns": (((-1,), 0),), "H": ((-1,),)}),
    ("optimum", {"beta": (0, 5, 3)}),
    ("optimum", {"beta": (0, -1, 3)}),
    ("infeasibility", {"entering": ((0, -4, -3), -70)}),
    ("infeasibility", {"entering": ((0, -4, -2), -71)}),
    ("infeasibility", {"entering": ((0, 4, 3), 69), "abar": over(1, 0, 0, 1)}),
]
OF_A_CUT = {t.NonIntegrality, t.Validity, t.IntegerData, t.Dominance, t.ObjectiveColumn, t.FirstPivot, t.MinimalStep}


def test_there_is_an_example_of_each_record():
    assert {kind.__name__ for kind in t.Theorem.__subclasses__()} == {type(x).__name__ for x in TRUE.values()}
    assert t.Corollary4 is t.MinimalStep


@pytest.mark.parametrize("name", TRUE)
def test_true_records(name):
    assert TRUE[name].holds() is True


@pytest.mark.parametrize(("name", "changes"), FALSE)
def test_false_records(name, changes):
    with pytest.raises(ClaimFailed, match=f"'{TRUE[name].name}' fails on"):
        require(replace(TRUE[name], **changes))
    assert replace(TRUE[name], **changes).fault() not in ("", "a clause fails")


@pytest.mark.parametrize(
    ("name", "changes", "fault"),
    [
        ("inverse", {"H": H_NEXT}, "A_beta times column 0 of H is (1, 12, 9), and not e^0 = (1, 0, 0)"),
        ("validity", {"w": (0, -1, 1)}, "the weight w_1 = -1 is negative"),
        ("validity", {"cut": ((0, 4, 3), 69)}, "the right side is 69, and not floor(c_beta'w) = 70"),
        ("validity", {"w": (0, 0, 0.5)}, "w must be 3 exact numbers"),
        ("non-integrality", {"cut": TWO}, "the cut does not remove ybar, at which its left side is 141 <= 141"),
        ("dominance", {"cut": ((0, 4, 3), 71)}, "the right side is 71, and not floor(c_beta'w) = 70"),
        ("non-integrality", {"cut": ((0, 8, 6), 140)}, "ybar'btilde = 141 is an integer"),
        ("larger r", {"minimal": True}, "r is not minimal: the minimal r is (0, -3, 3)"),
        ("earlier entry falls", {"after": (1000, 0, 0)}, "the entries before 1 rise, from (927/2) to (1000)"),
        ("optimum", {"columns": BASIC, "beta": (0, 1, 2), "ybar": YBAR}, "ybar_0 = 927/2 is not an integer"),
    ],
)
def test_a_record_that_fails_names_the_clause(name, changes, fault):
    assert TRUE[name].fault() == ""
    assert str(replace(TRUE[name], **changes)).splitlines()[0].endswith(f") FAILS: {fault}")


def test_a_cut_over_its_gcd_fails_only_the_identity():
    """At y = 1/5 the paper's cut might be 6 y <= 1. Half of that, rounded, removes the point as well."""
    assert t.NonIntegrality(over(5, 1), 0, ((6,), 1)).holds()
    assert t.NonIntegrality(over(5, 1), 0, ((3,), 0)).fault() == (
        "ybar'btilde = 3/5 is not ybar_0 = 1/5 plus an integer. "
        "Only the proof's identity fails: the cut does remove ybar, as 3/5 > 0"
    )


def test_a_weaker_cut_fails_only_the_identity():
    assert replace(TRUE["validity"], cut=((0, 4, 3), 71)).fault().endswith("weaker than that, and so valid")


def damaged(value, rng):
    if isinstance(value, tuple):
        k = rng.randrange(len(value))
        return (*value[:k], damaged(value[k], rng), *value[k + 1 :])
    return not value if isinstance(value, bool) else rng.choice([value + 1, value - 1, -value, value * 0])


@pytest.mark.parametrize("name", TRUE)
def test_the_words_find_a_clause_just_where_the_check_fails(name):
    rng = Random(0)
    for _ in range(300):
        record = TRUE[name]
        for field in rng.choices(fields(record), k=rng.randint(1, 2)):
            record = replace(record, **{field.name: damaged(getattr(record, field.name), rng)})
        assert record.holds() == (not any(t._misshapen(record)) and not any(t._faults(record))), record


@pytest.mark.parametrize("name", TRUE)
def test_a_record_of_the_wrong_shape_is_false(name):
    record = TRUE[name]
    for field in fields(record):
        value = getattr(record, field.name)
        if field.name in ("cut", "objective", "entering"):
            wrong = [(value[0][1:], value[1]), ((*value[0], 0), value[1])]
        elif field.name in ("others", "columns"):
            wrong = [(*value, ((), 0))]
        else:
            wrong = [value[1:], value * 2] if isinstance(value, tuple) else [-1, 3, 1.0] if field.name == "i" else []
        assert not any(replace(record, **{field.name: each}).holds() for each in wrong), field.name


def test_a_record_prints_its_numbers_and_whether_it_holds():
    record = TRUE["non-integrality"]
    numbers = ["ybar = (927/2, 51/2, -21/2)", "i = 1", "cut = 4 y1 + 3 y2 <= 70"]
    assert str(record).split("\n  ") == ["non-integrality (section 2, first theorem) holds", *numbers]
    assert repr(record) == f"NonIntegrality({', '.join(numbers)})"
    assert "FAILS" in str(replace(record, i=3))
    assert "objective = y0 - 26 y1 - 19 y2 <= 0" in str(TRUE["objective column"])
    assert "cut = -y0 - y2 <= 1" + "0" * 5000 in str(replace(record, cut=((-1, 0, -1), 10**5000)))


def test_in_a_notebook_text_stays_text():
    forged = replace(TRUE["validity"], w=("<b>&lt;", 0, 0))
    page = forged._repr_html_()
    assert "<b>" not in page
    assert html.unescape(page) == f"<pre>{forged}</pre>"


def is_plain(value):
    return all(map(is_plain, value)) if type(value) is tuple else type(value) in (int, bool, Fraction)


@pytest.mark.parametrize("method", ["reference", "gomory", "classic", "auto"])
def test_a_solve_returns_frozen_records_that_pickle(method):
    assert solve(PAPER, method).theorems is None
    result = solve(PAPER, method, theorems=True)
    assert result.theorems and all(record.holds() for record in result.theorems)
    assert all(is_plain(getattr(record, field.name)) for record in result.theorems for field in fields(record))
    assert pickle.loads(pickle.dumps(result)) == result == replace(solve(PAPER, method), theorems=result.theorems)
    with pytest.raises(FrozenInstanceError):
        setattr(result.theorems[0], fields(result.theorems[0])[0].name, ())


@pytest.mark.parametrize("method", ["reference", "gomory"])
def test_algorithm_1_returns_every_record_in_order(method):
    result = solve(PAPER, method, theorems=True)
    assert Counter(record.name for record in result.theorems) == result.checks
    names = [type(record).__name__ for record in result.theorems]
    first = names.index("NonIntegrality")
    assert " ".join(names[first : first + 9]) == (
        "NonIntegrality Validity IntegerData Dominance ObjectiveColumn "
        "LexicographicDecrease Inverse FirstPivot MinimalStep"
    )
    assert (result.theorems[first].ybar, result.theorems[first].cut) == (YBAR, CUT)
    assert (result.theorems[first + 8].after, result.theorems[-1].ybar) == (NEXT, BEST)


@pytest.mark.parametrize("method", ["auto", "classic"])
def test_the_other_methods_return_those_of_their_cuts(method):
    weights = [31, 43, 59, 67, 71, 83, 97, 101]
    problem = Problem("max", [w + 7 for w in weights], [(weights, "<=", 277)], bounds=(0, 1))
    result = solve(problem, method, theorems=True)
    kinds = Counter(map(type, result.theorems))
    assert OF_A_CUT <= kinds.keys() <= {*OF_A_CUT, t.RankFalls}
    assert kinds[t.Validity] == result.cuts


@pytest.mark.parametrize("method", ["reference", "gomory"])
def test_an_infeasible_run_ends_with_its_record(method):
    result = solve(Problem("max", [1, 0], [([2, 2], "=", 1)], bounds=(0, 1)), method, theorems=True)
    assert (result.status, type(result.theorems[-1])) == ("infeasible", t.Infeasibility)


def test_theorems_is_a_flag():
    with pytest.raises(InputError, match="theorems: expected True or False"):
        solve(PAPER, theorems="all")
