"""The questions of a walk on the classic tableau, and the fact of the paper's section 1 that each wrong answer breaks.

In `practice` every move is offered, legal or not, the student works out the cut, and the ratio test is a hint.
"""

from collections.abc import Sequence
from fractions import Fraction

from ...sparse import Value, combination
from ..render import Block, Checked, Display, Line, Math, linear, math, say
from ..stepping.walk import Walk
from ..textbook import BookTableau
from .questions import Blank, Dialogue, Objection, choice, filled, lost_point, object_if_rescaled, object_if_too_soon


def _broken(fact: str, formulas: Sequence[Math], *why: str | Math) -> Checked:
    return Checked(fact, "section 1", formulas, why, holds=False)


def next_move(walk: Walk, practice: bool) -> Dialogue[str]:
    tableau = walk.tableau
    sources = [v for v in tableau.basic if practice or tableau.rows[v][-1].denominator > 1]
    leaving = sorted({*tableau.basic, *tableau.negative()} - {0}) if practice else tableau.negative()
    hint = say(
        "A variable that is negative, and must not be, has to leave the basis. If there is none, cut from a row "
        "whose right side is a fraction."
    )
    cuts = {f"c{v}": [math(tableau.name(v))] for v in sources}
    pivots = {f"p{v}": [math(tableau.name(v))] for v in leaving}
    key = yield from choice(tableau.shown(), [hint], {"Cut from the row of": cuts, "Let a variable leave": pivots})
    if key in pivots:
        return key + (yield from _pivot(tableau, practice, int(key[1:])))
    if practice:
        yield from _work_out_cut(walk, int(key[1:]))
    return key


# A cut


def _work_out_cut(walk: Walk, v: int) -> Dialogue[None]:
    tableau = walk.tableau
    if (value := tableau.rows[v][-1]).denominator == 1:
        why = "The right side is an integer, so rounding changes nothing, and the present point would satisfy the cut."
        raise Objection(_broken("non-integrality", [math(tableau.name(v), "=", value)], why))
    object_if_too_soon(walk, tableau.cut(v).column)
    names, parts = [tableau.name(u) for u in tableau.non_basic], list[Math | Blank]()
    for name in names:
        parts += [Blank(f"the coefficient of {name.text}"), math(name, "" if name is names[-1] else "+")]
    prompt = [*tableau.shown(v), say("What is the fractional cut from this row?")]
    hint: list[Block] = [
        say("Replace each number of the row by its fractional part. That is never negative:"),
        Display([math(Fraction(-5, 4), "- [", Fraction(-5, 4), "] =", Fraction(-5, 4), "+ 2 =", Fraction(3, 4))]),
    ]
    numbers = yield from filled(prompt, hint, [*parts, math(">="), Blank("the right side")])
    _judge_cut(walk, v, numbers)


def _judge_cut(walk: Walk, v: int, numbers: Sequence[Fraction]) -> None:
    tableau, (*coefficients, side) = walk.tableau, numbers
    row, position = tableau.rows[v], tableau.non_basic
    typed = dict(zip(position, coefficients, strict=True))
    cut = math(linear((tableau.name(u), x) for u, x in typed.items()), ">=", side)

    def invalid(formula: Math, *why: str | Math) -> Objection:
        slacks = [(x, tableau.slack_of[u]) for u, x in typed.items()]  # each is c - y'a
        left: dict[int, Value] = combination((x, column.a) for x, column in slacks)
        lost = lost_point(walk.problem, left, sum(x * column.c for x, column in slacks) - side)
        return Objection(_broken("validity", [cut, formula], *why), lost)

    object_if_rescaled(numbers, [row[k] % 1 for k in (*position.values(), -1)])
    for u, x in typed.items():
        name, entry = math(tableau.name(u)), row[position[u]]
        if (entry - x).denominator > 1:
            difference = math(entry, "- (", x, ") =", entry - x)
            rule = "The row less your cut has to have integer coefficients, and that of "
            raise invalid(difference, rule, name, " is not.")
        if x < 0:
            raise invalid(math(x, "< 0"), "This rounds the coefficient of ", name, " up. Only rounding down is safe.")
    if side > row[-1] % 1:
        raise invalid(math(row[-1], "-", side, "< [", row[-1], "]"), "This takes the right side down past its floor.")
    if side <= 0:
        why = "At the present point the non-basic variables are 0, so it satisfies this inequality."
        raise Objection(_broken("non-integrality", [cut, math("0 >=", side)], why))
    if side < row[-1] % 1:
        why = "This is valid, but it stops short of the floor, so its slack would not be an integer at integer points."
        raise Objection(_broken("integer slack", [cut, math(row[-1], "-", side, "=", row[-1] - side)], why))
    for u in (u for u, x in typed.items() if x >= 1):
        why = " is 1 or more. This cut is valid, but subtracting 1 there gives a stronger one."
        raise Objection(_broken("dominance", [cut], "The coefficient of ", math(tableau.name(u)), why))


# A pivot


def _pivot(tableau: BookTableau, practice: bool, v: int) -> Dialogue[str]:
    """Ask which variable enters for this one, and return the rest of the move's code."""
    if v not in tableau.negative():
        why = "has no sign to keep" if v in tableau.free else "is not negative"
        fact = f"The dual simplex method repairs a variable that breaks its bound 0, and this one {why}."
        raise Objection(_broken("primal feasibility", [math(tableau.name(v), "=", tableau.rows[v][-1])], fact))
    is_stuck = not tableau.ratios(v)
    choices: dict[str, Line] = {f"l{u}": [math(tableau.name(u))] for u in tableau.non_basic if practice or not is_stuck}
    choices |= {"none": ["None can enter"]} if practice or is_stuck else {"auto": ["Let the ratio test choose"]}
    test: list[Block] = [say("Only a negative entry in the leaving row can be the pivot.")]
    if not is_stuck:
        test = tableau.ratio_table(v)
    shown = tableau.shown(None if v in tableau.fixed else v)
    key = yield from choice(shown if practice else [*shown, *test], test, {"Which variable enters?": choices})
    if key == "none" and not is_stuck:
        rule = "A row proves that there is no point only if it has no negative entry."
        raise Objection(_broken("infeasibility", [tableau.equation(v)], rule, " This one has, so it can still hold."))
    if key in ("none", "auto"):
        return ""
    _judge_entering(tableau, v, int(key[1:]))
    return key


def _judge_entering(tableau: BookTableau, v: int, u: int) -> None:
    row, top, k, name = tableau.rows[v], tableau.rows[0], tableau.eta.index(u), tableau.name(u)
    if row[k] == 0:
        raise Objection(_broken("primal feasibility", [tableau.equation(v)], "The pivot would be 0."))
    if row[k] > 0:
        why = "The pivot is positive, so the variable that enters would be negative in its turn."
        raise Objection(_broken("primal feasibility", [math(name, "=", row[-1] / row[k], "< 0")], why))
    ratios = tableau.ratios(v)
    least = min(ratios, key=ratios.__getitem__)
    if ratios[k][0] == ratios[least][0]:
        return
    entry = math(top[least], "-", -row[least], "*", ratios[k][0], "=", top[least] + row[least] * ratios[k][0], "< 0")
    other = math(tableau.name(tableau.eta[least]))
    why = "Its ratio is not the least. The pivot would leave this entry for "
    where = " in the objective's row, which then bounds nothing."
    raise Objection(_broken("dual feasibility", [entry], why, other, where))
