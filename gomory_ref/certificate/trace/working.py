"""The working of a cut or a pivot, for the message that rejects one. Another implementation can be held against it."""

from collections.abc import Sequence
from fractions import Fraction

from ...model import show
from ...sparse import Basis, Column, dense, dense_integers, in_basis

_MOST = 12  # lines for basic columns or for ratios. The rest are counted


def listed(values: Sequence[int | Fraction]) -> str:
    return "[" + ", ".join(map(show, values)) + "]"


def of_cut(basis: Basis, columns: Sequence[Column], i: int) -> str:
    size = len(basis.beta)
    h = dense(basis.H[i], size, basis.d[i])
    r = [-(x // 1) for x in h]
    basic = [
        f"  column {columns.index(column)} is {listed(dense_integers(column.a, size))} with cost {show(column.c)}"
        for column in basis.beta[:_MOST]
    ]
    return _indented(
        _state(basis, columns),
        *basic,
        *_rest(size),
        f"column {i} of H is {listed(h)}, so the minimal r is {listed(r)} and w is {listed([x % 1 for x in h])}",
        f"the cut is e^{i} + A_beta r, with the cost floor(ybar_{i}) + c_beta'r",
    )


def of_pivot(basis: Basis, columns: Sequence[Column], entering: Column) -> str:
    abar, d = in_basis(basis, entering.a)
    ratios = sorted(([h * d / x for h in basis.row(k).entries()], k) for k, x in abar.items() if x > 0)
    lines = [_state(basis, columns), f"abar = H a is {listed(dense(abar, len(basis.beta), d))}"]
    if not ratios:
        return _indented(*lines)
    lines.append("the ratios H_k / abar_k for abar_k > 0, least first:")
    lines += [f"  column {columns.index(basis.beta[k])}: {listed(ratio)}" for ratio, k in ratios[:_MOST]]
    lines += _rest(len(ratios))
    least = ratios[0][0]
    if tied := [(ratio, k) for ratio, k in ratios[1:] if ratio[0] == least[0]]:
        decides = next(t for t, x in enumerate(tied[0][0]) if x != least[t])
        numbers = [columns.index(basis.beta[k]) for _, k in [ratios[0], *tied]]
        lines.append(f"the columns {listed(numbers)} tie in entry 0, and entry {decides} breaks the tie")
    return _indented(*lines)


def _state(basis: Basis, columns: Sequence[Column]) -> str:
    number = {column: j for j, column in enumerate(columns)}
    return f"the basis is {listed([number[column] for column in basis.beta])}, and ybar is {basis.ybar}"


def _rest(count: int) -> list[str]:
    return [f"  and {count - _MOST} more"] if count > _MOST else []


def _indented(*lines: str) -> str:
    return "".join(f"\n  {line}" for line in lines)
