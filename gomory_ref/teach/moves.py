"""Tell a basis, a cut and a pivot in the paper's notation. `explain` and the stepper share these."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..certificate.columns import Column
from ..certificate.monitor import Claim
from ..certificate.steps import Basis, Cut, Pivot
from ..certificate.vectors import dense
from .labels import Labels
from .reasons import inequality, told
from .render.document import Block, Display, Line, Table, prose, say
from .render.formula import WIDEST, Matrix, listed, math, stacked

Numbers = Mapping[Column, int]


def basis_blocks(basis: Basis, numbers: Numbers) -> list[Block]:
    size = len(basis.beta)
    beta, ybar = (
        math("beta =", listed(numbers[c] for c in basis.beta)),
        math("ybar' = c_beta' H =", listed(basis.ybar.entries())),
    )
    if size > WIDEST:
        return [
            Display([beta, ybar]),
            say(math("H"), f" has {size} rows and is left out. Long vectors are abridged with dots."),
        ]
    A = Matrix([[Fraction(column.a.get(i, 0)) for column in basis.beta] for i in range(size)])
    return [
        Display([beta, ybar]),
        Display([math("A_beta =", A), math("H =", Matrix([basis.row(k).entries() for k in range(size)]))]),
    ]


def cut_blocks(cut: Cut, made: Sequence[Claim], labels: Labels) -> list[Block]:
    basis, i, size = cut.basis, cut.i, len(cut.basis.beta)
    least = " It is the first fractional entry." if i == basis.ybar.fractional()[0] else ""
    plain = all(name == f"y{j}" for j, name in enumerate(labels.variables) if j)
    r = math(f"r = - [ H_·{i} ] =" if cut.minimal else "r =", stacked(dense(cut.r, size)))
    return [
        say("The source is ", math(f"ybar_{i} =", basis.ybar[i]), f".{least}"),
        Display(
            [
                math(f"H_·{i} =", stacked(dense(basis.H[i], size, basis.d[i]))),
                r,
                math(f"w = H_·{i} + r =", stacked(dense(cut.w, size, basis.d[i]))),
                math(f"btilde = e_{i} + A_beta r =", stacked(dense(cut.column.a, size))),
            ]
        ),
        say("The cut ", math("y' btilde <= [ ybar' btilde ]"), f" becomes column {labels.numbers[cut.column]}:"),
        Display([inequality(cut.column)]),
        *([] if plain else [say("In the model's names, that is ", labels.inequality(cut.column), ".")]),
        *told(made),
    ]


def ratios(pivot: Pivot) -> dict[int, list[Fraction]]:
    """H_k / abar_k for each position k that may leave. The first entry is the ordinary ratio."""
    return {k: [h * pivot.d / x for h in pivot.before.row(k).entries()] for k, x in pivot.abar.items() if x > 0}


def entering_blocks(pivot: Pivot, numbers: Numbers, *, reveal: bool = True) -> list[Block]:
    """The ratio test. Without `reveal`, the row that leaves is not marked."""
    before, ybar, rows = pivot.before, pivot.before.ybar, ratios(pivot)
    shown = sorted(sorted(rows, key=lambda k: (k != pivot.l, rows[k]))[:WIDEST])
    table: list[Line] = [
        [str(k), str(numbers[before.beta[k]]), math(Fraction(pivot.abar[k], pivot.d)), listed(rows[k])] for k in shown
    ]
    head: Line = [math("k"), "column", math("abar_k"), math("H_k· / abar_k")]
    return [
        prose(
            "Column {} enters, with reduced cost {}. Times $H$ it is {}. The ratio test takes the lexicographically "
            "least row among those with $abar_k > 0${}",
            numbers[pivot.entering],
            math(Fraction(ybar.slack(pivot.entering), ybar.bottom)),
            math("abar =", listed(dense(pivot.abar, len(before.beta), pivot.d))),
            f" (abridged to the least {WIDEST}):" if len(rows) > WIDEST else ":",
        ),
        Table(head, table, shown.index(pivot.l) if reveal else None),
    ]


def pivot_blocks(pivot: Pivot, made: Sequence[Claim], numbers: Numbers) -> list[Block]:
    rows, beta = ratios(pivot), [numbers[column] for column in pivot.before.beta]
    blocks = [
        *entering_blocks(pivot, numbers),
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
    return [*blocks, *told(made)]
