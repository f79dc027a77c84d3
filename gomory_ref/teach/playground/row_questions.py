"""The questions of a walk on the classic tableau, and the fact of the paper's section 1 that each wrong answer breaks.

In `practice` every move is offered, legal or not, the student works out the cut, and the ratio test is a hint.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ...sparse import Value, combination
from ..render.document import Block, Checked, Display, say
from ..render.formula import Math, linear, math
from ..stepping.walk import Walk
from ..textbook import BookTableau
from .questions import Blank, Choice, Form, Move, Objection, Outcome, Question, lost_point, rescaled, too_soon


def _broken(fact: str, formulas: Sequence[Math], *why: str | Math) -> Checked:
    return Checked(fact, "section 1", formulas, why, holds=False)


def next_move(walk: Walk, practice: bool) -> Question:
    tableau = walk.tableau
    labels = {v: [math(tableau.name(v))] for v in (*tableau.basic, *tableau.negative())}
    sources = [v for v in tableau.basic if practice or tableau.rows[v][-1].denominator > 1]
    leaving = sorted(labels.keys() - {0}) if practice else tableau.negative()
    hint = say(
        "A variable that is negative, and must not be, has to leave the basis. If there is none, cut from a row "
        "whose right side is a fraction."
    )
    cuts = [Choice(f"c{v}", labels[v], partial(_source, walk, practice, v)) for v in sources]
    pivots = [Choice(f"p{v}", labels[v], partial(_leaving, tableau, practice, v)) for v in leaving]
    return Question(tableau.shown(), [hint], [("Cut from the row of", cuts), ("Let a variable leave", pivots)])


# A cut


def _source(walk: Walk, practice: bool, v: int) -> Outcome:
    tableau = walk.tableau
    if (value := tableau.rows[v][-1]).denominator == 1:
        why = "The right side is an integer, so rounding changes nothing, and the present point would satisfy the cut."
        return Objection([_broken("non-integrality", [math(tableau.name(v), "=", value)], why)])
    if not practice:
        return Move(f"c{v}")
    if objection := too_soon(walk, tableau.cut(v).column):
        return objection
    names, parts = [tableau.name(u) for u in tableau.non_basic], list[Math | Blank]()
    for name in names:
        parts += [Blank(f"the coefficient of {name.text}"), math(name, "" if name is names[-1] else "+")]
    return Question(
        [*tableau.shown(v), say("What is the fractional cut from this row?")],
        [
            say("Replace each number of the row by its fractional part. That is never negative:"),
            Display([math(Fraction(-5, 4), "- [", Fraction(-5, 4), "] =", Fraction(-5, 4), "+ 2 =", Fraction(3, 4))]),
        ],
        form=Form([*parts, math(">="), Blank("the right side")], partial(_typed_cut, walk, v)),
    )


def _typed_cut(walk: Walk, v: int, numbers: Sequence[Fraction]) -> Outcome:
    tableau, (*coefficients, side) = walk.tableau, numbers
    row, position = tableau.rows[v], tableau.non_basic
    typed = dict(zip(position, coefficients, strict=True))
    cut = math(linear((tableau.name(u), x) for u, x in typed.items()), ">=", side)

    def invalid(formula: Math, *why: str | Math) -> Objection:
        slacks = [(x, tableau.slack_of[u]) for u, x in typed.items()]  # each is c - y'a
        left: dict[int, Value] = combination((x, column.a) for x, column in slacks)
        lost = lost_point(walk.problem, left, sum(x * column.c for x, column in slacks) - side)
        return Objection([_broken("validity", [cut, formula], *why), lost])

    if objection := rescaled(numbers, [row[k] % 1 for k in (*position.values(), -1)]):
        return objection
    for u, x in typed.items():
        name, entry = math(tableau.name(u)), row[position[u]]
        if (entry - x).denominator > 1:
            difference = math(entry, "- (", x, ") =", entry - x)
            rule = "The row less your cut has to have integer coefficients, and that of "
            return invalid(difference, rule, name, " is not.")
        if x < 0:
            return invalid(math(x, "< 0"), "This rounds the coefficient of ", name, " up. Only rounding down is safe.")
    if side > row[-1] % 1:
        return invalid(math(row[-1], "-", side, "< [", row[-1], "]"), "This takes the right side down past its floor.")
    if side <= 0:
        why = "At the present point the non-basic variables are 0, so it satisfies this inequality."
        return Objection([_broken("non-integrality", [cut, math("0 >=", side)], why)])
    if side < row[-1] % 1:
        why = "This is valid, but it stops short of the floor, so its slack would not be an integer at integer points."
        return Objection([_broken("integer slack", [cut, math(row[-1], "-", side, "=", row[-1] - side)], why)])
    for u in (u for u, x in typed.items() if x >= 1):
        why = " is 1 or more. This cut is valid, but subtracting 1 there gives a stronger one."
        return Objection([_broken("dominance", [cut], "The coefficient of ", math(tableau.name(u)), why)])
    return Move(f"c{v}")


# A pivot


def _leaving(tableau: BookTableau, practice: bool, v: int) -> Outcome:
    if v not in tableau.negative():
        why = "has no sign to keep" if v in tableau.free else "is not negative"
        fact = f"The dual simplex method repairs a variable that breaks its bound 0, and this one {why}."
        return Objection([_broken("primal feasibility", [math(tableau.name(v), "=", tableau.rows[v][-1])], fact)])
    is_stuck = not tableau.ratios(v)
    choices = [
        Choice(f"l{u}", [math(tableau.name(u))], partial(_entering, tableau, v, u))
        for u in tableau.non_basic
        if practice or not is_stuck
    ]
    if practice or is_stuck:
        choices.append(Choice("none", ["None can enter"], partial(_none_enters, tableau, v)))
    else:
        choices.append(Choice("auto", ["Let the ratio test choose"], partial(Move, f"p{v}")))
    test: list[Block] = [say("Only a negative entry in the leaving row can be the pivot.")]
    if not is_stuck:
        test = tableau.ratio_table(v)
    shown = tableau.shown(None if v in tableau.fixed else v)
    return Question(shown if practice else [*shown, *test], test, [("Which variable enters?", choices)])


def _none_enters(tableau: BookTableau, v: int) -> Outcome:
    if not tableau.ratios(v):
        return Move(f"p{v}")
    why = "A row proves that there is no point only if it has no negative entry. This one has, so it can still hold."
    return Objection([_broken("infeasibility", [tableau.equation(v)], why)])


def _entering(tableau: BookTableau, v: int, u: int) -> Outcome:
    row, top, k, name = tableau.rows[v], tableau.rows[0], tableau.eta.index(u), tableau.name(u)
    if row[k] == 0:
        return Objection([_broken("primal feasibility", [tableau.equation(v)], "The pivot would be 0.")])
    if row[k] > 0:
        why = "The pivot is positive, so the variable that enters would be negative in its turn."
        return Objection([_broken("primal feasibility", [math(name, "=", row[-1] / row[k], "< 0")], why)])
    ratios = tableau.ratios(v)
    least = min(ratios, key=ratios.__getitem__)
    if ratios[k][0] == ratios[least][0]:
        return Move(f"p{v}l{u}")
    entry = math(top[least], "-", -row[least], "*", ratios[k][0], "=", top[least] + row[least] * ratios[k][0], "< 0")
    other = math(tableau.name(tableau.eta[least]))
    why = "Its ratio is not the least. The pivot would leave this entry for "
    where = " in the objective's row, which then bounds nothing."
    return Objection([_broken("dual feasibility", [entry], why, other, where)])
