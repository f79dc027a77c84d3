"""The questions of a walk by the paper's method, and the theorem that each wrong answer breaks.

In `practice` every move is offered, legal or not, the student works out r and the cut, and the ratio test is a hint.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from ... import theorems
from ...model import show
from ...solver.simplex.cut import cut
from ...sparse import Basis, Cut, Infeasible, Pivot, dense, dense_integers, exchange, in_basis, pivot
from ..moves import matrices, ratio_table, ratios
from ..reasons import broken, inequality, told
from ..render import Block, Display, Line, Math, linear, listed, math, prose, say, stacked
from ..stepping.column_moves import corollary
from ..stepping.walk import Walk
from .questions import Blank, Dialogue, Objection, choice, filled, lost_point, object_if_rescaled, object_if_too_soon


def next_move(walk: Walk, practice: bool) -> Dialogue[str]:
    labels, ybar, beta = walk.labels, walk.basis.ybar.entries(), walk.beta
    cuts = {f"c{i}": [f"{labels.paper_name(i)} = {show(y)}"] for i, y in enumerate(ybar) if practice or y % 1}
    titles, pivots = labels.numbered(), dict[str, Line]()
    for j, (column, cost) in enumerate(zip(walk.columns, walk.reduced_costs, strict=True)):
        if cost < 0 or (practice and j not in beta):
            pivots[f"p{j}"] = [f"{j}: ", inequality(column)] if practice else [titles[column]]
    hint = prose(
        "A column may enter if $ybar$ violates its inequality, which is when its reduced cost is negative. If none "
        "may, cut from a fractional entry of $ybar$. Algorithm 1 takes the first."
    )
    key = yield from choice([], [hint], {"Cut from a source": cuts, "Let a column enter": pivots})
    if key in pivots:
        return key + (yield from _pivot(walk, practice, int(key[1:])))
    if practice:
        yield from _work_out_cut(walk, int(key[1:]))
    return key


# A cut


def _work_out_cut(walk: Walk, i: int) -> Dialogue[None]:
    basis = walk.basis
    if i not in basis.ybar.fractional():
        why = prose(
            "The theorem needs a fractional source. From this one, {} is an integer for every $r$, so rounding it "
            "down removes nothing.",
            math(f"ybar' btilde = ybar_{i} + c_beta' r"),
        )
        raise Objection(broken(theorems.NonIntegrality, [math(f"ybar_{i} =", basis.ybar[i], "in ZZ")], why))
    object_if_too_soon(walk, (step := cut(basis, i)).column)
    _judge_r(walk, i, (yield from _ask_for_r(basis, i)))
    _judge_cut(walk, step, (yield from _ask_for_cut(step)))


def _ask_for_r(basis: Basis, i: int) -> Dialogue[list[Fraction]]:
    size, parts = len(basis.beta), list[Math | Blank]()
    for k in range(size):
        parts += [math("," if k else "r = ("), Blank(f"r_{k}")]
    ask = say("The source is ", math(f"ybar_{i} =", basis.ybar[i]), ". What is the minimal ", math("r"), "?")
    hint: list[Block] = [
        prose("Add to each entry of this column of $H$ the least integer that makes it at least 0."),
        Display([math(f"H_·{i} =", stacked(dense(basis.H[i], size, basis.d[i]))), math(f"r = - [ H_·{i} ]")]),
    ]
    return filled([ask, *matrices(basis)], hint, [*parts, math(")")])


def _judge_r(walk: Walk, i: int, r: Sequence[Fraction]) -> None:
    if fractions := [math(f"r_{k} =", x) for k, x in enumerate(r) if x.denominator > 1]:
        why = prose("Only an integer $r$ makes sure that $btilde$ is integer, and without that nothing may be rounded.")
        raise Objection(broken(theorems.IntegerData, fractions, why))
    step = cut(walk.basis, i, {k: int(x) for k, x in enumerate(r) if x})
    w = dense(step.w, len(r), step.d)
    weights = math(f"w = H_·{i} + r =", listed(w))
    if negative := [math(f"w_{k} < 0") for k, x in enumerate(w) if x < 0]:
        why = prose(
            "A negative weight turns its inequality round, so the sum does not follow from the basic ones. This $r$ "
            "would give {}.",
            inequality(step.column),
        )
        lost = lost_point(walk.problem, walk.form.without_y0(step.column.a), step.column.c)
        raise Objection(broken(theorems.Validity, [weights, *negative], why), lost)
    if not step.minimal:
        large = [math(f"w_{k} >= 1") for k, x in enumerate(w) if x >= 1]
        why = prose(
            "This $r$ gives the valid cut {}, but where a weight is 1 or more, a smaller $r_k$ gives a stronger one.",
            inequality(step.column),
        )
        too_short = [claim for claim in [corollary(step)] if claim is not None and not claim.holds()]
        raise Objection(broken(theorems.Dominance, [weights, *large], why), *told(too_short))


def _ask_for_cut(step: Cut) -> Dialogue[list[Fraction]]:
    size, i = len(step.basis.beta), step.i
    parts: list[Math | Blank] = []
    for j in range(1, size):
        parts += [Blank(f"the coefficient of y_{j}"), math(f"y_{j}", "+" if j < size - 1 else "<=")]
    r, costs = listed(dense_integers(step.r, size)), listed(column.c for column in step.basis.beta)
    ask = say("With ", math("r =", r), " and ", math(f"ybar_{i} =", step.basis.ybar[i]), ", what is the cut?")
    weights = math(f"w = H_·{i} + r =", listed(dense(step.w, size, step.d)))
    hint: list[Block] = [
        prose("Weight the basic inequalities by $w$, add them up, and round the right side down. That is"),
        Display([weights, math(f"btilde = e_{i} + A_beta r"), math(f"y' btilde <= [ ybar_{i} ] + c_beta' r")]),
    ]
    prompt = [ask, *matrices(step.basis), Display([math("c_beta' =", costs)])]
    return filled(prompt, hint, [*parts, Blank("the right side")])


def _judge_cut(walk: Walk, step: Cut, numbers: Sequence[Fraction]) -> None:
    *coefficients, cost = numbers
    basis, size = step.basis, len(step.basis.beta)
    typed = math(linear((f"y_{j}", x) for j, x in enumerate(coefficients, 1)), "<=", cost)
    object_if_rescaled(numbers, [*dense_integers(step.column.a, size)[1:], step.column.c])
    if any(x.denominator > 1 for x in numbers):
        why = prose("The new column and its cost have to be integers: $btilde$ is one, and the right side is rounded.")
        raise Objection(broken(theorems.IntegerData, [typed], why))
    btilde = {j: int(x) for j, x in enumerate(coefficients, 1) if x}
    if btilde != step.column.a:
        abar, d = in_basis(basis, btilde)
        theirs, ours = listed(dense(abar, size, d)), listed(dense(step.w, size, step.d))
        formulas = [typed, math("H btilde =", theirs, "!= w =", ours)]
        why = prose("The left side has to be $A_beta w$. To make yours from the basis takes other weights.")
        raise Objection(broken(theorems.Validity, formulas, why), lost_point(walk.problem, btilde, cost))
    value = Fraction(basis.ybar.times(btilde), basis.ybar.bottom)
    if cost > floor(value):
        why = prose("The left side is right. But $ybar$ satisfies this inequality, so it cuts nothing off.")
        raise Objection(broken(theorems.NonIntegrality, [math("ybar' btilde =", value, "<=", cost)], why))
    if cost < floor(value):
        why = prose("The left side is right. But the right side may be rounded down only to the next integer.")
        box = broken(theorems.Validity, [math(cost, "< [ c_beta' w ] = [", value, "]")], why)
        raise Objection(box, lost_point(walk.problem, btilde, cost))


# A pivot


def _pivot(walk: Walk, practice: bool, j: int) -> Dialogue[str]:
    """Ask which column leaves for this one, and return the rest of the move's code."""
    basis, column, cost = walk.basis, walk.columns[j], walk.reduced_costs[j]
    if cost >= 0:
        why = prose(
            "The point $ybar$ satisfies this inequality already. A pivot adds to $ybar$ the reduced cost times a "
            "lexicographically positive row, so only a negative one lowers it."
        )
        formula = math(f"c_{j} - ybar' A_·{j} =", column.c, "- (", column.c - cost, ") =", cost, ">= 0")
        raise Objection(broken(theorems.LexicographicDecrease, [formula], why))
    usual, labels, beta = pivot(basis, column), walk.labels, walk.beta
    titles, is_stuck = labels.numbered(), isinstance(usual, Infeasible)
    choices = {f"l{k}": [titles[walk.columns[k]]] for k in beta[1:] if practice or not is_stuck}
    choices |= {"none": ["None can leave"]} if practice or is_stuck else {"auto": ["Let the ratio test choose"]}
    test: list[Block] = [say("A column can leave only where ", _abar(walk, j), " has a positive entry.")]
    if isinstance(usual, Pivot):
        test = ratio_table(usual, labels.numbers, reveal=False)
    a = math(f"A_·{j} =", stacked(dense_integers(column.a, len(basis.beta))))
    given = [say(f"Column {j} enters. The basis is ", math("beta =", listed(beta)), "."), *matrices(basis, a)]
    key = yield from choice(given if practice else test, test, {"Which column leaves?": choices})
    if key == "none" and not is_stuck:
        why = prose("It proves that there is no integer point only if no entry of $abar$ is positive, and here one is.")
        raise Objection(broken(theorems.Infeasibility, [_abar(walk, j)], why))
    if key in ("none", "auto"):
        return ""
    _judge_leaving(walk, practice, usual, j, int(key[1:]))
    return key


def _abar(walk: Walk, j: int) -> Math:
    abar, d = in_basis(walk.basis, walk.columns[j].a)
    return math(f"abar = H A_·{j} =", listed(dense(abar, len(walk.beta), d)))


def _judge_leaving(walk: Walk, practice: bool, usual: Pivot | Infeasible, j: int, leaving: int) -> None:
    basis, column, l = walk.basis, walk.columns[j], walk.beta.index(leaving)
    abar, d = in_basis(basis, column.a)
    if l not in abar:
        why = say(f"Column {j} is a combination of the basic columns without {leaving}, so they would be no basis.")
        raise Objection(broken(theorems.Inverse, [_abar(walk, j), math(f"abar_{l} = 0")], why))
    after = exchange(basis, column, abar, d, l)
    if isinstance(usual, Infeasible) or abar[l] < 0:
        old, new = basis.ybar.entries(), after.ybar.entries()
        formulas = [_abar(walk, j), math(listed(new), "<lex" if new < old else "!<lex", listed(old))]
        why = prose("The entry of $abar$ for column {} is negative, so $ybar$ would move the wrong way.", leaving)
        raise Objection(broken(theorems.LexicographicDecrease, formulas, why))
    ratio = ratios(usual)
    is_tie = ratio[l][0] == ratio[usual.l][0]
    if l == usual.l or (is_tie and not practice):
        return
    why = prose(
        "{} After this pivot another row of $H$, shown here, would start with a negative number. So the basis would "
        "not be feasible for lex-P, and a later pivot could raise $ybar$.",
        "Its ordinary ratio ties for the least, but a later entry decides against it."
        if is_tie
        else "Its ratio is not the least.",
    )
    formula = math(f"H_{usual.l}· =", listed(after.row(usual.l).entries()), "<lex 0")
    raise Objection(broken(theorems.LexicographicDecrease, [formula], why))
