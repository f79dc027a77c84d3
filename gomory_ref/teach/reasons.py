"""Each record of theorems.py as a box on a page: its formulas with a run's numbers, and why it holds."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor, lcm

from .. import theorems
from ..sparse import Claim, Inequality, showable
from ..theorems import Theorem, cost_of, dot, slack
from .render import WIDEST, Checked, Math, Paragraph, Symbol, linear, listed, math, prose, say


def inequality(column: Inequality) -> Math:
    return math(linear((f"y_{i}", a) for i, a in sorted(column.a.items())), "<=", column.c)


def rank(ybar: Sequence[Fraction]) -> Math:
    """The floors of the entries up to the first fractional one, and then infinity.

    >>> rank([Fraction(460), Fraction(51, 2), Fraction(-21, 2)]) == math("(", 460, ",", 25, ", inf )")
    True
    """
    last = next((i for i, y in enumerate(ybar) if y.denominator > 1), len(ybar))
    return listed(floor(y) if i <= last else Symbol("inf") for i, y in enumerate(ybar))


def told(made: Iterable[Claim]) -> list[Checked]:
    """A box for each claim but the inverse, which the paper takes for granted."""
    return [_box(showable(claim)) for claim in made if claim.name != theorems.Inverse.name]


def _box(claim: Claim) -> Checked:
    holds, words = claim.holds(), None
    if isinstance(claim, Theorem):
        words = (_on_cut(claim) or _on_run(claim)) if holds else _on_failure(claim)
    formulas, why = words or ([], say("It has too many numbers to show."))
    return Checked(claim.name, place(claim), formulas, why.parts, holds)


def place(claim: Claim) -> str:
    """A claim's place in the paper. A twin's class has the name of its record's."""
    record: type[Theorem] = getattr(theorems, type(claim).__name__)
    return record.place


def broken(theorem: type[Theorem], formulas: Sequence[Math], why: Paragraph) -> Checked:
    """The box of a theorem that a student's entry goes against."""
    return Checked(theorem.name, theorem.place, formulas, why.parts, holds=False)


def _on_failure(claim: Theorem) -> tuple[list[Math], Paragraph] | None:
    """The words for a claim that fails. Only a student's own r, or leaving column, can bring that about."""
    match claim:
        case theorems.LexicographicDecrease(_, H, before, after):
            formulas = [math(listed(after), "<lex" if after < before else "!<lex", listed(before))]
            formulas += [math(f"H_{k}· <lex 0") for k, row in enumerate(H) if next(filter(None, row)) < 0]
            return formulas, prose(
                "The claim is that $ybar$ falls, and that every row of $H$ starts with a positive number, which makes "
                "it fall again next time."
            )
        case theorems.FirstPivot(_, _, _, before, after):
            return [math(listed(after), "!<lex", listed(before))], prose(
                "$ybar$ slides along the leaving row of $H$. That row starts with a negative number, so $ybar$ rises."
            )
        case theorems.MinimalStep(i, before, after):
            why = f"The step does not bring entry {i} down to its floor, nor lower an earlier entry."
            return [math(f"ybar_{i} =", after[i], "> [", before[i], "]")], say(why)
        case theorems.RankFalls(_, before, after):
            why = "The rank has not fallen, so the proof that the cuts end does not apply."
            return [math(rank(after), "!<lex", rank(before))], say(why)
        case theorems.Optimum(_, _, _, ybar):
            why = "The point is integer and optimal, but this basis does not show it to be lex-greatest."
            return [math("ybar =", listed(ybar))], say(why)
    return None


def _on_cut(claim: Theorem) -> tuple[list[Math], Paragraph] | None:
    match claim:
        case theorems.NonIntegrality(ybar, i, (btilde, cost)):
            value = dot(ybar, btilde)
            shift = math("-" if value < ybar[i] else "+", abs(value - ybar[i]))
            formula = math(f"ybar' btilde = ybar_{i} + c_beta' r =", ybar[i], shift, "=", value, ">", cost)
            why = prose("A fraction plus an integer is a fraction, so rounding it down leaves $ybar$ outside.")
            return [formula], why
        case theorems.Validity(basic, w, (_, cost)):
            formulas = [
                math("w =", listed(w), ">= 0"),
                math("A_beta w = btilde"),
                math("[ c_beta' w ] = [", cost_of(basic, w), "] =", cost),
            ]
            return formulas, prose(
                "The basic inequalities, weighted by $w$, add up to one whose left side is an integer at integer "
                "points, so its right side may be rounded down."
            )
        case theorems.IntegerData(ybar, others, cut):
            formula = math("[ ybar' btilde ] - ybar' btilde =", slack(ybar, cut), "< 0")
            alone = ", and as the basis was optimal it is the only column that may enter." if others else "."
            return [formula], prose("The new column and its cost are integers, its reduced cost is negative{}", alone)
        case theorems.Dominance(basic, i, h, r, minimal, _):
            slacks = [(f"s_{k}", r_k) for k, r_k in enumerate(r) if r_k]
            formula = math(f"y_{i} <=", linear([("", floor(cost_of(basic, h))), *slacks]))
            here = "each is as small as it can be" if minimal else "one is larger than it need be"
            return [formula], prose(
                "This is the cut again, with $s_k >= 0$ the slack of the basic inequality in position $k$: raising a "
                "coefficient $r_k$ only weakens it, and here {}.",
                here,
            )
        case theorems.ObjectiveColumn(ybar, _, (btilde, _)):
            formulas = [math("btilde_0 =", btilde[0]), math("ybar_0 = ybar' b =", ybar[0])]
            return formulas, prose("No cut involves $y_0$, so column 0 stays basic and $ybar_0$ stays the objective.")
    return None


def _on_run(claim: Theorem) -> tuple[list[Math], Paragraph] | None:
    match claim:
        case theorems.LexicographicDecrease(_, _, before, after):
            why = prose(
                "The ratio test keeps every row of $H$ lexicographically positive, and $ybar$ moves by a negative "
                "multiple of one."
            )
            return [math(listed(after), "<lex", listed(before))], why
        case theorems.FirstPivot(i, row, r, before, after):
            step = (floor(before[i]) - before[i]) / (row[i] + r)
            formula = math(listed(before), "-", -step, "*", listed(row), "=", listed(after))
            return [formula], prose(
                "$ybar$ slides along the leaving row of $H$ until the cut is tight, which takes a step of {}.",
                math(f"( ybar_{i} - [ ybar_{i} ] ) / w_l"),
            )
        case theorems.MinimalStep(i, before, after):
            if after[:i] < before[:i]:
                formula = math(listed(after[:i]), "<lex", listed(before[:i]))
                return [formula], prose(
                    "The leaving row has a positive entry before index {}, so the earlier entries have already fallen.",
                    i,
                )
            why = prose(
                "In the leaving row {}, so the step takes entry {} down to its floor or further.",
                math(f"0 < w_l <= h_l{i}"),
                i,
            )
            return [math(f"ybar_{i} =", after[i], "<= [", before[i], "] =", floor(before[i]))], why
        case theorems.RankFalls(_, before, after):
            return [math(rank(after), "<lex", rank(before))], prose(
                "The last cut's minimal step lowered the rank, and later pivots cannot raise it. The rank is our "
                "own device: the paper argues by contradiction here."
            )
        case theorems.Optimum(_, _, _, ybar):
            why = prose(
                "The point is integer and violates no column, and as the rows of $H$ are lexicographically positive, "
                "nothing that satisfies the basic inequalities is greater."
            )
            return [math("ybar =", listed(ybar))], why
        case theorems.Infeasibility(basic, entering, abar):
            scale = lcm(*(x.denominator for x in abar))
            columns, ray = [*basic, entering], [*(-x * scale for x in abar), Fraction(scale)]
            pairs = zip(ray, columns, strict=True)
            weighted = [math(x, "* (", inequality(Inequality(dict(enumerate(a)), c)), ")") for x, (a, c) in pairs if x]
            weighted[WIDEST:] = [math("...")] * (len(weighted) > WIDEST)
            why = prose("These inequalities hold at every integer point, yet they add up to a falsehood.")
            return [*weighted, math("=> 0 <=", cost_of(columns, ray))], why
    return None
