"""The certificates here do not come from the solver. Each forgery differs from a true proof in one place."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from gomory_ref import InputError, InternalError, Problem, Rejected, Verdict, audit, check, solve
from gomory_ref.certificate.vipr import reader
from gomory_ref.certificate.vipr.matching import Match
from gomory_ref.certificate.vipr.words import numerators
from gomory_ref.gate import verdicts as checker
from gomory_ref.kernel import rules
from gomory_ref.kernel.model import Model, Solution
from gomory_ref.kernel.proof import Constraint, Fault, Refused
from gomory_ref.kernel.verdict import cutoff_of
from gomory_ref.model import limits
from gomory_ref.sparse.sides import statement

from ..oracles import PAPER, SAMPLES, viprchk

MODEL = Problem("max", [1, 1], [([2, 2], "<=", 5)], names=["x", "y"])
HEAD = """VER 1.0
VAR 2 x y
INT 2 0 1
OBJ max 2 0 1 1 1
CON 3 2
x0 G 0 1 0 1
y0 G 0 1 1 1
cap L 5 2 0 2 1 2
RTP range 2 2
SOL 1
best 1 0 2
"""
CUT = HEAD + "DER 1\nd L 2 OBJ { rnd 1 2 1/2 } -1\n"
TREE = (
    HEAD
    + """DER 4
low L 2 2 0 1 1 1 { asm } -1
high G 3 2 0 1 1 1 { asm } -1
none L -1 0 { lin 2 2 1 4 -2 } 6
done L 2 OBJ { uns 3 3 5 4 } -1
"""
)
RAY = """% gomory-ref certificate 1
% gomory-ref ray 2 0 3 1 2
VER 1.1
VAR 2 x y
INT 2 0 1
OBJ max 1 0 1
CON 1 0
line E 1 2 0 2 1 -3
RTP range -inf inf
SOL 1 start 2 0 2 1 1
DER 0
"""
MIXED = """VER 1.0
VAR 2 n t
INT 1 0
OBJ min 2 0 1 1 1/2
CON 2 0
a G 3/2 2 0 1 1 1
b G 0 1 0 1
RTP range 3/4 3/4
SOL 2
poor 1 0 2
best 1 1 3/2
DER 2
cutoff L 3/4 OBJ { sol } -1
d G 3/4 OBJ { lin 2 0 1/2 1 1/2 } -1 global
"""
CUTOFF = """VER 1.0
VAR 1 n
INT 1 0
OBJ min 1 0 1
CON 1 0
a G 3 1 0 2
RTP range 2 2
SOL 1 best 1 0 2
DER 2
cutoff L 1 OBJ { sol } -1
d G 2 OBJ { lin 2 0 1 1 -2 } -1
"""
NONE = "VER 1.0\nVAR 1 n\nINT 1 0\nOBJ min 0\nCON 1 0\na E 1 1 0 2\nRTP infeas\nSOL 0\nDER 3\n" + (
    "up G 1 1 0 2 { lin 1 0 1 } -1\none G 1 1 0 1 { rnd 1 1 1/2 } -1\nno G 1 0 { lin 2 2 2 0 -1 } -1\n"
)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (CUT, Verdict("optimal", 2, 2, (2, 0))),
        (TREE, Verdict("optimal", 2, 2, (2, 0))),
        (TREE.replace("uns 3 3 5 4", "uns 5 4 3 3"), Verdict("optimal", 2, 2, (2, 0))),
        (RAY, Verdict("unbounded", solution=(2, 1), ray=(3, 2))),
        (MIXED, Verdict("optimal", F(3, 4), F(3, 4), (0, F(3, 2)))),
        (CUTOFF, Verdict("optimal", 2, 2, (2,))),
        (NONE, Verdict("infeasible")),
        (CUT.replace("range 2 2", "range 1 3"), Verdict("limit", 2, 3, (2, 0))),
        (CUT.replace("range 2 2", "range 2 inf"), Verdict("limit", 2, None, (2, 0))),
        (CUT.replace("range 2 2\nSOL 1\nbest 1 0 2", "range -inf 2 SOL 0"), Verdict("limit", bound=2)),
        (RAY.replace("% gomory-ref certificate 1\n", ""), Verdict("limit", 2, None, (2, 1))),
        ("% gomory-ref certificate 1\n% gomory-ref constant 3/2\n" + CUT, Verdict("optimal", F(7, 2), F(7, 2), (2, 0))),
    ],
    ids=range(12),
)
def test_true_proofs(text, verdict):
    assert check(None, text) == verdict
    assert viprchk(text) is not False


@pytest.mark.parametrize(
    "text",
    [
        CUT.replace("1/2", "0.5"),
        CUT.replace("1/2", "5" + "0" * 5000 + "/1" + "0" * 5001),
        CUT.replace(" 2 0 2 1 2", "\n2 0\n2\n\n1 2 % a remark"),
        CUT.replace("\n", "\r\n"),
        TREE.replace("\n", " "),
        CUT.replace("2 0 2 1 2\n", "2 0 2 1\n2 "),
        CUT.replace("rnd 1 2 1/2", "rnd 2 0 0 2 1/2"),
        CUT.replace("x0 G 0 1 0 1", "x0 G 0 2 0 1 1 0"),
        TREE.replace("high G 3 2 0 1 1 1", "high G 6/2 OBJ").replace("lin 2 2 1 4 -2", "lin 3 2 1 3 0 4 -2"),
        CUT.replace("SOL 1", "SOL 3 poor 0 twin 1 0 2"),
        "% gomory-ref\n% gomory-ref is a solver\n" + CUT,
    ],
    ids=range(11),
)
def test_other_spellings(text):
    assert check(MODEL, text) == Verdict("optimal", 2, 2, (2, 0))


FORGERIES = {
    "wrong sign first": (CUT, "rnd 1 2 1/2", "rnd 2 0 1 2 1/2", "wrong sign"),
    "one negative denominator": (CUT, "rnd 1 2 1/2", "rnd 2 0 0/1 2 -1/-2", "finite number"),
    "one enormous index": (CUT, "rnd 1 2 1/2", f"rnd 2 0 0 {'2' * 5000} 1/2", "expected a count"),
    "rounded down too far": (CUT.replace("cap L 5", "cap L 6"), "", "", "does not imply"),
    "a term in another variable": (CUT, "d L 2 OBJ { rnd 1 2 1/2", "d G 0 1 1 1 { lin 1 0 1", "does not imply"),
    "split of two lower sides": (TREE.replace("low L 2", "low G 2"), "uns 3 3 5 4", "uns 3 4 3 3", "one <= and one >="),
    "point just too poor": (CUT, "range 2 2", "range 5/2 3", "outside the claimed range"),
    "bound just too strong": (CUTOFF, "range 2 2", "range 5/2 inf", "outside the claimed range"),
    "nothing at all": ("VER 1.0 VAR 0 INT 0 OBJ max 0 CON 0 0 RTP infeas SOL 0 DER 0", "", "", "no derivation proves"),
    "a truism for infeasibility": (NONE, "no G 1", "no L 0", "no derivation proves"),
    "empty": ("", "", "", "line 1: the file ends too early"),
    "wrong sign": (CUT, "rnd 1 2 1/2", "rnd 2 2 1/2 0 1", "line 13: a multiplier has the wrong sign"),
    "negated": (CUT, "2 1/2", "2 -1/2", "line 13: .*does not imply"),
    "forward reference": (TREE, "2 1 4 -2", "2 1 6 -2", "line 15: there is no constraint 6"),
    "self reference": (CUT, "1 2 1/2", "1 3 1", "line 13: there is no constraint 3"),
    "negative reference": (CUT, "1 2 1/2", "1 -1 1/2", "expected a count or an index"),
    "repeated reference": (CUT, "1 2 1/2", "2 2 1/4 2 1/4", "listed twice"),
    "fractional rounding": (CUT, "1/2", "1/4", "line 13: variable 0 has a fractional coefficient"),
    "continuous rounding": (CUT, "INT 2 0 1", "INT 1 0", "line 13: variable 1 is continuous"),
    "rounding as lin": (CUT, "rnd", "lin", "does not imply"),
    "rounded too far": (CUT, "d L 2", "d L 1", "does not imply"),
    "rounded up too far": (NONE, "one G 1", "one G 2", "line 11: .*does not imply"),
    "rounded equation": (NONE, "rnd 1 1", "rnd 1 0", "line 11: .*does not imply"),
    "inequality as equation": (NONE, "one G", "one E", "line 11: .*does not imply"),
    "other left side": (CUT, "d L 2 OBJ", "d L 2 2 0 1 1 2", "does not imply"),
    "longer left side": (NONE.replace("VAR 1 n", "VAR 2 n z"), "up G 1 1 0 2", "up G 1 2 0 2 1 1", "line 10: "),
    "no absurdity": (TREE, "cap L 5", "cap L 6", "line 15: .*does not imply"),
    "open assumption": (CUT, "rnd 1 2 1/2", "asm", "assumption 3 still open"),
    "assumption through lin": (
        CUT,
        "DER 1\nd L 2 OBJ { rnd 1 2 1/2",
        "DER 2\na L 2 OBJ { asm } -1\nd L 2 OBJ { lin 1 3 1",
        "assumption 3 still open",
    ),
    "crossed split": (TREE, "uns 3 3 5 4", "uns 3 4 5 3", "assumption 3 still open"),
    "split with a gap": (TREE, "high G 3", "high G 4", "line 16: .*consecutive integers"),
    "split at a fraction": (TREE, "low L 2", "low L 5/2", "line 16: .*consecutive integers"),
    "split on two forms": (TREE, "low L 2 2 0 1 1 1", "low L 2 1 0 1", "line 16: .*same left side"),
    "split on one side": (TREE, "uns 3 3 5 4", "uns 3 3 3 3", "one <= and one >="),
    "split on an equation": (TREE, "low L", "low E", "one <= and one >="),
    "continuous split": (TREE, "INT 2 0 1", "INT 1 0", "line 16: variable 1 is continuous"),
    "one branch too weak": (TREE, "uns 3 3 5 4", "uns 3 3 4 4", "line 16: .*does not imply"),
    "infeasible point": (CUT, "best 1 0 2", "best 2 0 3 1 -1", "line 11: the point violates constraint 1"),
    "fractional point": (CUT, "best 1 0 2", "best 2 0 3/2 1 1/2", "line 11: .*fractional.*'x'"),
    "point off the equation": (RAY, "start 2 0 2 1 1", "start 1 0 2", "violates constraint 0"),
    "unknown variable": (CUT, "best 1 0 2", "best 1 2 2", "there is no variable 2"),
    "poor point": (CUT, "best 1 0 2", "best 1 0 1", "outside the claimed range"),
    "no point": (CUT, "SOL 1\nbest 1 0 2", "SOL 0", "no point is given"),
    "weak bound": (CUT, "d L 2", "d L 3", "no derivation proves"),
    "no derivation": (HEAD + "DER 1", "DER 1", "DER 0", "no derivation proves"),
    "not absurd": (NONE, "no G 1", "no G 0", "no derivation proves"),
    "cutoff beyond the point": (
        CUTOFF.replace("d G 2", "d G 3"),
        "range 2 2",
        "range 3 inf",
        "outside the claimed range",
    ),
    "cutoff for infeasibility": (CUTOFF, "range 2 2", "infeas", "yet a feasible point"),
    "cutoff too deep": (CUTOFF, "cutoff L 1", "cutoff L 0", "line 10: .*does not imply"),
    "cutoff on a continuous objective": (CUTOFF, "INT 1 0", "INT 0", "line 10: .*does not imply"),
    "cutoff on a fractional objective": (
        MIXED.replace("INT 1 0", "INT 2 0 1")
        .replace("SOL 2", "SOL 1")
        .replace("best 1 1 3/2\n", "")
        .replace("3/4 3/4", "0 2"),
        "cutoff L 3/4",
        "cutoff L 1",
        "does not imply",
    ),
    "cutoff without a point": (CUTOFF, "range 2 2\nSOL 1 best 1 0 2", "range 2 inf\nSOL 0", "sol needs a point"),
    "ray off the equation": (RAY, "0 3 1 2", "0 3 1 1", "the ray leaves constraint 0"),
    "ray downhill": (RAY, "0 3 1 2", "0 -3 1 -2", "improve the objective"),
    "level ray": (RAY, "ray 2 0 3 1 2", "ray 0", "improve the objective"),
    "fractional ray": (RAY, "0 3 1 2", "0 3/2 1 1", "must be integer"),
    "ray without a point": (RAY, "SOL 1 start 2 0 2 1 1", "SOL 0", "needs a feasible point"),
    "later version": (RAY, "certificate 1", "certificate 2", "line 1: .*later version"),
    "unknown note": (RAY, "ref ray", "ref beam", "line 2: .*later version"),
    "repeated note": (RAY, "VER", "% gomory-ref ray 0\nVER", "line 3: .*repeated"),
    "incomplete": (CUT, "rnd 1 2 1/2", "lin incomplete 2", "viprcomp"),
    "text after the end": (CUT, "DER 1", "DER 0", "line 13: there is text after"),
    "zero denominator": (CUT, "1/2", "1/0", "divides by zero"),
    "negative denominator": (CUT, "1/2", "-1/-2", "finite number"),
    "Python's digits": (CUT, "cap L 5", "cap L 0_5", "finite number"),
    "Arabic digits": (CUT, "rnd 1 2", "rnd 1 ٢", "expected a count"),
    "enormous index": (CUT, "rnd 1 2", "rnd 1 " + "2" * 5000, "expected a count"),
    "unknown sense": (CUT, "cap L", "cap X", "line 8: expected L, E or G"),
    "unknown rule": (CUT, "rnd", "magic", "expected asm or lin"),
    "unknown version": (CUT, "VER 1.0", "VER 2.0", "line 1: expected 1.0 or 1.1"),
}


@pytest.mark.parametrize("kind", FORGERIES)
def test_forgeries(kind):
    text, old, new, reason = FORGERIES[kind]
    assert old in text
    with pytest.raises(Rejected, match=reason):
        check(None, text.replace(old, new))


def test_every_truncation_is_rejected():
    for end in range(len(TREE) - 1):
        with pytest.raises(Rejected, match=r"line \d+"):
            check(None, TREE[:end])


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        (replace(MODEL, rows=[([2, 2], "<=", 6)]), "line 8: .*no such constraint.*right side is 5 in .* and 6"),
        (replace(MODEL, rows=[([2, 3], "<=", 5)]), "line 8: .*no such constraint"),
        (replace(MODEL, rows=[([2, 2], ">=", 5)]), "line 8: .*no such constraint"),
        (replace(MODEL, rows=[([2, 2], "=", 5)]), "lacks the model's constraint on 'c1'"),
        (replace(MODEL, rows=[*MODEL.rows, ([0, 0], "<=", -1)]), "lacks the model's constraint on 'c2'"),
        (replace(MODEL, bounds=(None, None)), "line 6: .*no such constraint"),
        (replace(MODEL, bounds=(0, 1)), "lacks the model's constraint on 'x'"),
        (replace(MODEL, sense="min"), "objective differs"),
        (replace(MODEL, objective=[1, 2]), "objective differs.*'y' is 1 in the certificate and 2 in the model"),
        (replace(MODEL, names=["x", "z"]), "variables"),
        (Problem("max", [1], names=["x"]), "variables"),
    ],
)
def test_a_true_proof_of_another_model(other, reason):
    with pytest.raises(Rejected, match=reason):
        check(other, CUT)


def test_a_proof_of_the_relaxation_is_of_another_model():
    with pytest.raises(Rejected, match="'y' is continuous in it"):
        check(MODEL, CUT.replace("INT 2 0 1", "INT 1 0"))


def test_the_same_model_in_another_order_and_scale():
    turned = Problem("max", [1, 1], [([-1, -1], ">=", -2.5), ([0, 0], "<=", 0)], names=["y", "x"])
    assert check(turned, CUT).solution == (0, 2)
    line = Problem("max", [0, 1], [([-3, 2], "<=", 1), ([3, -2], "<=", -1)], bounds=(None, None), names=["y", "x"])
    assert check(line, RAY) == Verdict("unbounded", solution=(1, 2), ray=(2, 3))


def test_names_stay_text():
    names = ["% x", "a\nDER 0", "OBJ", "\\x25\\x20x", "ü{", " "]
    problem = Problem("max", [1] * 6, [([2] * 6, "<=", 5, name) for name in ("", *names)], names=names)
    certificate = solve(problem).certificate
    assert check(problem, certificate).objective == 2
    assert viprchk(certificate) is not False


@pytest.mark.parametrize(("limit", "size"), [("VARIABLES", 2), ("PROOF_DIGITS", 2), ("FILE_BYTES", len(CUT))])
def test_limits(limit, size, monkeypatch):
    monkeypatch.setattr(limits, limit, size)
    assert check(None, CUT).objective == 2
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(InputError, match="past the limit"):
        check(None, CUT)


def test_a_path_given_as_a_string_is_explained():
    with pytest.raises(InputError, match="Path"):
        check(PAPER, str(SAMPLES / "paper.v1.vipr"))


def test_a_certificate_with_a_further_variable_is_of_another_model():
    with pytest.raises(Rejected, match="not the model's variables"):
        check(MODEL, CUT.replace("VAR 2 x y", "VAR 3 x y z"))


def test_rows_match_at_any_scale():
    assert check(replace(MODEL, rows=[([6, 6], "<=", 15)]), CUT).objective == 2


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (CUT.replace("range 2 2", "range 2 5/2"), "limit, objective 2, bound 5/2"),
        (
            CUT.replace("d L 2", "d L 5/2").replace("rnd", "lin").replace("range 2 2", "range 2 5/2"),
            "limit, objective 2, bound 5/2",
        ),
        (CUT, "optimal, objective 2"),
        ("% another certificate 2\n% gomory-ref certificate 1\n" + NONE, "infeasible"),
        (RAY.replace("OBJ max 1 0 1", "OBJ max 1 0 1/4"), "unbounded"),
        (RAY.replace("OBJ max 1 0 1", "OBJ min 1 0 -1/4"), "unbounded"),
        (MIXED.replace("poor 1 0 2", "poor 1 1 2"), "optimal, objective 3/4"),
        (MIXED.replace("a G 3/2", "a E 3/2").replace("poor 1 0 2", "poor 2 0 1 1 1/2"), "optimal, objective 3/4"),
    ],
    ids=range(8),
)
def test_verdicts(text, shown):
    assert repr(check(None, text)) == f"<Verdict: {shown}>"


def test_a_ray_with_a_zero_entry():
    assert check(None, RAY.replace("VAR 2 x y", "VAR 3 x y z")).ray == (3, 2, 0)


def test_a_note_with_no_value_is_not_skipped():
    with pytest.raises(Rejected, match="later version"):
        check(None, RAY.replace("certificate 1", "certificate"))


def test_the_rules_on_scaled_constraints():
    at_most, at_least = (lambda rhs, sense=sense: Constraint(sense, ((0, 3),), rhs, 3) for sense in (-1, 1))
    assert rules.round_off(at_most(14), {0}) == at_most(12)
    assert rules.round_off(at_least(13), {0}) == at_least(15)
    rules.require_split(at_most(12), at_least(15), {0})
    greatest_y = Model(1, (0,), (), True, ((0, F(1)),), F(0))
    assert cutoff_of(greatest_y, {0}, Solution((F(4),), F(4))) == Constraint(1, ((0, 1),), 5, 1)


def test_the_statement_has_the_bounds_first():
    problem = Problem("max", [1, 1], [([1, 1], "=", 3), ([1, 2], "range", (None, None))], bounds=[(None, None), (0, 4)])
    assert [(side.axiom.sense, side.rhs, side.is_bound) for side in statement(problem)] == [
        (-1, 4, True),
        (1, 0, True),
        (0, 3, False),
    ]


def test_the_limit_on_a_row_over_one_denominator(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2)
    assert numerators(["1/15", "1/17"]) == ([17, 15], 255)
    with pytest.raises(InputError, match="over one denominator"):
        numerators(["1/16", "1/17"])


TURNED = Problem("max", [1, 1], [([-1, -1], ">=", -2.5)], names=["y", "x"])


@pytest.mark.parametrize(
    "kind",
    [
        "wrong sign",
        "fractional rounding",
        "crossed split",
        "open assumption",
        "split with a gap",
        "forward reference",
        "infeasible point",
        "fractional point",
    ],
)
def test_a_rejection_speaks_in_the_certificate_s_own_numbers(kind):
    """The kernel numbers variables and lines after the model, which here has another order."""
    text, old, new, reason = FORGERIES[kind]
    with pytest.raises(Rejected, match=reason):
        check(TURNED, text.replace(old, new))


@pytest.mark.parametrize("upper", [2, 4])
def test_a_constraint_of_the_statement_is_no_derivation(upper):
    problem = Problem("max", [1], [([upper / 2], "<=", upper)], bounds=(None, None), names=["x"])
    with pytest.raises(Rejected, match="no derivation proves"):
        check(problem, "VER 1.0 VAR 1 x INT 1 0 OBJ max 1 0 1 CON 1 0 c L 2 1 0 1 RTP range -inf 2 SOL 0 DER 0")


def chain(length):
    """Each sum rests on one assumption more than the last."""
    lines = [f"a L 0 1 0 1 {{ asm }} -1\ns L 0 1 0 1 {{ lin 2 {2 * k} 1/2 {2 * k + 1} 1/2 }} -1" for k in range(length)]
    head = f"VER 1.0 VAR 1 y INT 1 0 OBJ max 1 0 1 CON 1 1 top L 0 1 0 1 RTP range -inf inf SOL 0 DER {2 * length}"
    return "\n".join([head, *lines])


def test_open_assumptions_are_held_to_the_size_of_the_file():
    assert check(None, chain(1_900)).status == "limit"
    with pytest.raises(InputError, match=r"line \d+: the open assumptions.*past the limit"):
        check(None, chain(6_000))


def test_lines_that_unfold_are_held_to_the_size_of_the_file(monkeypatch):
    monkeypatch.setattr(limits, "PROOF_ROOM", 0)
    objective = "".join(f" {j} 1" for j in range(100))
    head = f"VER 1.0 VAR 100 {'y ' * 100} INT 0 OBJ max 100 {objective} CON 0 0 RTP range -inf inf SOL 0 DER 100\n"
    assert check(None, head + "a L 1 OBJ { asm } -1\n" * 100).status == "limit"
    assert check(None, head + "a L 1/2 OBJ { asm } -1\n" * 100).status == "limit"  # they share their numbers
    with pytest.raises(InputError, match=r"line \d+: over their denominators.*past the limit"):
        check(None, head + "".join(f"a L {2 * k + 1}/2 OBJ {{ asm }} -1\n" for k in range(100)))


LONG = "1" + "0" * 200 + "7"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("lin 1 0 1", f"lin 1 0 {LONG}"),
        ("lin 1 0 1", f"lin 1 0 1/{LONG}"),
        ("lin 1 0 1", "lin 2 0 1 1 1"),
        ("-inf inf", f"-inf 1/{LONG}"),
        ("SOL 0", f"SOL 1 p 1 0 -1/{LONG}"),
        ("d L 0 OBJ", f"d L 1/{LONG} OBJ"),
    ],
    ids=range(6),
)
def test_one_long_number_cannot_swell_a_whole_row(old, new, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 4000)
    objective = "".join(f" {j} 1" for j in range(100))
    head = f"VER 1.0 VAR 100 {'y ' * 100} INT 0 OBJ max 100 {objective} CON 2 0 a L 0 OBJ b L 1/{LONG} 0 "
    text = head + "RTP range -inf inf SOL 0 DER 1 d L 0 OBJ { lin 1 0 1 } -1"
    assert check(None, text).status == "limit"
    with pytest.raises(InputError, match="over one denominator"):
        check(None, text.replace(old, new))


@pytest.mark.parametrize(
    "task",
    [
        lambda: solve(PAPER),
        lambda: check(MODEL, CUT),
        lambda: check(None, CUT),
        lambda: check(PAPER, SAMPLES / "paper.classic.v1.jsonl"),
        lambda: audit(PAPER, [25, -10], status="feasible"),
        lambda: audit(PAPER, [25, -10], value=461),
        lambda: audit(PAPER, [0, 0]),
        lambda: audit(PAPER, status="infeasible"),
    ],
    ids=range(8),
)
def test_no_answer_gets_past_the_kernel(task, monkeypatch):
    def refuse(*_):
        raise Refused(Fault.UNPROVED, frozenset())

    task()
    monkeypatch.setattr(checker, "verify", refuse)
    with pytest.raises((Rejected, InternalError)):
        task()


def test_a_fault_in_matching_gets_no_false_verdict(monkeypatch):
    """The kernel reasons from the user's rows, whatever the certificate says they are."""
    monkeypatch.setattr(reader, "match", lambda *_: Match())
    assert check(MODEL, CUT).objective == 2
    with pytest.raises(Rejected, match="does not imply"):
        check(replace(MODEL, rows=[([2, 2], "<=", 6)]), CUT)
