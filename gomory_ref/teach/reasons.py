"""Each claim with a run's numbers put in, and one sentence on why it holds."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..certificate import claims
from ..certificate.vectors import Inequality, Point, Vector, lex_less, weighted_sum
from .render.document import Checked, Paragraph, prose, say
from .render.formula import WIDEST, Math, Symbol, linear, listed, math


def entries(point: Point) -> list[Fraction]:
    return [point[i] for i in range(len(point.top))]


def dense(vector: Vector, size: int, d: int = 1) -> list[Fraction]:
    return [Fraction(vector.get(k, 0), d) for k in range(size)]


def inequality(column: Inequality) -> Math:
    return math(linear((f"y_{i}", a) for i, a in sorted(column.a.items())), "<=", column.c)


def ranked(rank: Sequence[int], size: int) -> Math:
    return listed([*rank, *[Symbol("inf")] * (size - len(rank))])


def told(made: Iterable[claims.Claim]) -> list[Checked]:
    parts = ((claim, _on_cut(claim) or _on_run(claim) if claim.holds() else _on_failure(claim)) for claim in made)
    return [Checked(claim.name, words[0], words[1].parts, claim.holds()) for claim, words in parts if words]


def _on_failure(claim: claims.Claim) -> tuple[list[Math], Paragraph] | None:
    """Only a student's own choice of r, or of the leaving column, can bring these about."""
    match claim:
        case claims.LexicographicDecrease(_, H, before, after):
            firsts = {k: next(h[k] for h in H if k in h) for k in range(len(H))}
            formulas = [
                math(listed(entries(after)), "<lex" if lex_less(after, before) else "!<lex", listed(entries(before)))
            ]
            formulas += [math(f"H_{k}· <lex 0") for k, first in firsts.items() if first < 0]
            return formulas, prose(
                "The claim is that $ybar$ falls, and that every row of $H$ starts with a positive number, which makes "
                "it fall again next time."
            )
        case claims.MinimalStep(i, before, after):
            why = f"The step does not bring entry {i} down to its floor, nor lower an earlier entry."
            return [math(f"ybar_{i} =", after[i], "> [", before[i], "]")], say(why)
        case claims.RankFalls(before, after):
            old, new = (ranked(claims.rank(ybar), len(ybar.top)) for ybar in (before, after))
            return [math(new, "!<lex", old)], prose(
                "The rank has not fallen, so the proof that the cuts end does not apply."
            )
        case claims.Optimum(_, _, _, _, ybar):
            why = "The point is integer and optimal, but this basis does not show it to be lex-greatest."
            return [math("ybar =", listed(entries(ybar)))], say(why)
    return None


def _on_cut(claim: claims.Claim) -> tuple[list[Math], Paragraph] | None:
    match claim:
        case claims.NonIntegrality(ybar, i, cut):
            value = cut.c - Fraction(ybar.slack(cut), ybar.bottom)
            shift = math("-" if value < ybar[i] else "+", abs(value - ybar[i]))
            formula = math(f"ybar' btilde = ybar_{i} + c_beta' r =", ybar[i], shift, "=", value, ">", cut.c)
            why = prose("A fraction plus an integer is a fraction, so rounding it down leaves $ybar$ outside.")
            return [formula], why
        case claims.Validity(basic, w, d, cut):
            total = Fraction(weighted_sum(basic, w).c, d)
            formulas = [
                math("w =", listed(dense(w, len(basic), d)), ">= 0"),
                math("A_beta w = btilde"),
                math("[ c_beta' w ] = [", total, "] =", cut.c),
            ]
            return formulas, prose(
                "The basic inequalities, weighted by $w$, add up to one whose left side is an integer at integer "
                "points, so its right side may be rounded down."
            )
        case claims.IntegerData(ybar, others, cut):
            formula = math("[ ybar' btilde ] - ybar' btilde =", Fraction(ybar.slack(cut), ybar.bottom), "< 0")
            alone = ", and as the basis was optimal it is the only column that may enter." if others.columns else "."
            return [formula], prose("The new column and its cost are integers, its reduced cost is negative{}", alone)
        case claims.Dominance(basic, ybar, i, _, _, r, minimal, _):
            formula = math(f"y_{i} <=", linear([("", ybar.floor(i)), *((f"s_{k}", x) for k, x in sorted(r.items()))]))
            here = "each is as small as it can be" if minimal else "one is larger than it need be"
            return [formula], prose(
                "This is the cut again, with $s_k >= 0$ the slack of the basic inequality in position $k$: raising a "
                "coefficient $r_k$ only weakens it, and here {}.",
                here,
            )
        case claims.ObjectiveColumn(_, new, _, ybar):
            formulas = [math("btilde_0 =", new.a.get(0, 0)), math("ybar_0 = ybar' b =", ybar[0])]
            return formulas, prose("No cut involves $y_0$, so column 0 stays basic and $ybar_0$ stays the objective.")
    return None


def _on_run(claim: claims.Claim) -> tuple[list[Math], Paragraph] | None:
    match claim:
        case claims.LexicographicDecrease(_, _, before, after):
            why = prose(
                "The ratio test keeps every row of $H$ lexicographically positive, and $ybar$ moves by a negative "
                "multiple of one."
            )
            return [math(listed(entries(after)), "<lex", listed(entries(before)))], why
        case claims.FirstPivot(i, row, r, before, after):
            step = (before.floor(i) - before[i]) / (row[i] + r)
            formula = math(listed(entries(before)), "-", -step, "*", listed(entries(row)), "=", listed(entries(after)))
            return [formula], prose(
                "$ybar$ slides along the leaving row of $H$ until the cut is tight, which takes a step of {}.",
                math(f"( ybar_{i} - [ ybar_{i} ] ) / w_l"),
            )
        case claims.MinimalStep(i, before, after):
            if lex_less(after, before, i):
                formula = math(listed(entries(after)[:i]), "<lex", listed(entries(before)[:i]))
                return [formula], prose(
                    "The leaving row has a positive entry before index {}, so the earlier entries have already fallen.",
                    i,
                )
            why = prose(
                "In the leaving row {}, so the step takes entry {} down to its floor or further.",
                math(f"0 < w_l <= h_l{i}"),
                i,
            )
            return [math(f"ybar_{i} =", after[i], "<= [", before[i], "] =", before.floor(i))], why
        case claims.RankFalls(before, after):
            old, new = (ranked(claims.rank(ybar), len(ybar.top)) for ybar in (before, after))
            return [math(new, "<lex", old)], prose(
                "The last cut's minimal step lowered the rank, and later pivots cannot raise it."
            )
        case claims.Optimum(_, _, _, _, ybar):
            why = prose(
                "The point is integer and violates no column, and as the rows of $H$ are lexicographically positive, "
                "nothing that satisfies the basic inequalities is greater."
            )
            return [math("ybar =", listed(entries(ybar)))], why
        case claims.Infeasibility(columns, x):
            total = weighted_sum(columns, x)
            weighted = [math(w, "* (", inequality(columns[k]), ")") for k, w in sorted(x.items())]
            weighted[WIDEST:] = [math("...")] * (len(weighted) > WIDEST)
            return [*weighted, math("=> 0 <=", total.c)], prose(
                "These inequalities hold at every integer point, yet they add up to a falsehood."
            )
    return None
