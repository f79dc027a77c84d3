"""Tell a basis, a cut and a pivot in the paper's notation. `explain` and the stepper share these."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..sparse import AnyCut, Basis, Column, Cut, Pivot, combination, dense
from .labels import Labels
from .reasons import inequality
from .render import WIDEST, Block, Checked, Display, Fold, Line, Math, Matrix, Table, listed, math, prose, say, stacked

Numbers = Mapping[Column, int]


def basis_blocks(basis: Basis, numbers: Numbers) -> list[Block]:
    beta = math("beta =", listed(numbers[c] for c in basis.beta))
    return [Display([beta, math("ybar' = c_beta' H =", listed(basis.ybar.entries()))]), *matrices(basis)]


def matrices(basis: Basis, *beside: Math) -> list[Block]:
    """A_beta and H, unless they are too large to show."""
    size = len(basis.beta)
    if size > WIDEST:
        return [say(math("H"), f" has {size} rows and is left out. Long vectors are abridged with dots.")]
    A = Matrix([[Fraction(column.a.get(i, 0)) for column in basis.beta] for i in range(size)])
    H = Matrix([basis.row(k).entries() for k in range(size)])
    return [Display([math("A_beta =", A), math("H =", H), *beside])]


def cut_blocks(cut: AnyCut, claims: Sequence[Checked], labels: Labels) -> list[Block]:
    size = len(cut.basis.beta)
    source, h, e = _source(cut, labels.numbers)
    plain = all(name == f"y{j}" for j, name in enumerate(labels.variables) if j)
    r = f"r = - [ {h} ] =" if not isinstance(cut, Cut) or cut.minimal else "r ="
    return [
        source,
        Display(
            [
                math(h, "=", stacked(dense(combination([(1, cut.w), (-cut.d, cut.r)]), size, cut.d))),
                math(r, stacked(dense(cut.r, size))),
                math(f"w = {h} + r =", stacked(dense(cut.w, size, cut.d))),
                math(f"btilde = {e} + A_beta r =", stacked(dense(cut.column.a, size))),
            ]
        ),
        say("The cut ", math("y' btilde <= [ ybar' btilde ]"), f" becomes column {labels.numbers[cut.column]}:"),
        Display([inequality(cut.column)]),
        *([] if plain else [say("In the model's names, that is ", labels.inequality(cut.column), ".")]),
        Fold(["The theorems on this cut"], claims),
    ]


def _source(cut: AnyCut, numbers: Numbers) -> tuple[Block, str, str]:
    """The sentence that names it, and the symbols for the weights and for the left side that they give."""
    ybar = cut.basis.ybar
    if isinstance(cut, Cut):
        first = " It is the first fractional entry." if cut.i == ybar.fractional()[0] else ""
        return say("The source is ", math(f"ybar_{cut.i} =", ybar[cut.i]), f".{first}"), f"H_·{cut.i}", f"e_{cut.i}"
    sentence = prose(
        "The source is the slack of column {}, which is {}. The paper has no such source, but the same steps work "
        "with $h = - H a$, where $a$ is that column.",
        numbers[cut.source],
        math(ybar.reduced_cost(cut.source)),
    )
    return sentence, "h", "- a"


def ratios(pivot: Pivot) -> dict[int, list[Fraction]]:
    """H_k / abar_k for each position k that may leave. The first entry is the ordinary ratio."""
    return {k: [h * pivot.d / x for h in pivot.before.row(k).entries()] for k, x in pivot.abar.items() if x > 0}


def ratio_table(pivot: Pivot, numbers: Numbers, *, reveal: bool = True) -> list[Block]:
    """The ratio test. Without `reveal`, the row that leaves is not marked."""
    before, rows = pivot.before, ratios(pivot)
    shown = sorted(sorted(rows, key=lambda k: (k != pivot.l, rows[k]))[:WIDEST])
    table: list[Line] = [
        [str(k), str(numbers[before.beta[k]]), math(Fraction(pivot.abar[k], pivot.d)), listed(rows[k])] for k in shown
    ]
    head: Line = [math("k"), "column", math("abar_k"), math("H_k· / abar_k")]
    return [
        prose(
            "Times $H$, the entering column is {}. The ratio test takes the lexicographically least row among those "
            "with $abar_k > 0${}",
            math("abar =", listed(dense(pivot.abar, len(before.beta), pivot.d))),
            f" (abridged to the least {WIDEST}):" if len(rows) > WIDEST else ":",
        ),
        Table(head, table, shown.index(pivot.l) if reveal else None),
    ]


def pivot_blocks(pivot: Pivot, claims: Sequence[Checked], numbers: Numbers) -> list[Block]:
    rows, beta = ratios(pivot), [numbers[column] for column in pivot.before.beta]
    cost = pivot.before.ybar.reduced_cost(pivot.entering)
    blocks = [
        say(f"Column {numbers[pivot.entering]} enters, with reduced cost ", math(cost), "."),
        *ratio_table(pivot, numbers),
        prose(
            "Column {} leaves from position {}, and now {}.",
            beta[pivot.l],
            math("l =", pivot.l),
            math("beta =", listed(numbers[c] for c in pivot.after.beta)),
        ),
    ]
    if (least := min(rows, key=rows.__getitem__)) != pivot.l:
        blocks.append(
            prose(
                "The lexicographic test would take column {}. Column {} only ties with it in the first entry, which is "
                "the ordinary ratio. So the bound stays true and the cuts stay valid, but a guarantee is lost: a row "
                "of $H$ is no longer lexicographically positive. A later pivot may raise $ybar$ in the lexicographic "
                "order, and nothing then ensures that the walk ends.",
                beta[least],
                beta[pivot.l],
            )
        )
    return [*blocks, *claims]
