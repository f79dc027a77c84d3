"""The ways to derive a cut with its proof: Chvátal-Gomory rounding, mixed-integer rounding, and shortening.

Mixed-integer rounding (Nemhauser and Wolsey 1990) starts from sum(a_j t_j) <= c, where each t_j >= 0 is the slack of a
column. For a divisor d put f = c mod d and f_j = a_j mod d. The cut is sum(g_j t_j) <= (d - f) * floor(c / d), with

    g_j = (d - f) * floor(a_j / d) + max(f_j - f, 0)    if t_j is an integer, and
    g_j = min(a_j, 0)                                   if it is continuous.

It holds on both sides of the split at floor(c / d) on sum((floor(a_j / d) + [f_j > f]) * t_j), over the integer t_j.
That split is its proof, so the kernel needs no rule for it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...sparse import Column, Deferred, Inequality, Split, Sum, split_at, weighted_sum
from .. import tuning
from ..domain.bounds import Variables
from ..domain.subproblem import divided
from ..relaxation.interface import Relaxation


def chvatal_gomory(terms: Iterable[tuple[Column, int]], d: int, variables: Variables) -> Column:
    """The weighted sum over d, which must divide each coefficient. Only on integers is the right side rounded down."""
    why = Sum.of(terms, d)
    total = weighted_sum(why.columns, why.w)
    left = {i: x // d for i, x in total.a.items()}
    c = total.c // d if variables.continuous.isdisjoint(left) else -(-total.c // d)
    return Column(variables.vector(left), c, why)


@dataclass(frozen=True, slots=True)
class SlackRow:
    """sum(a[j] * t_j) <= c, where t_j >= 0 is the slack of `columns[j]`."""

    columns: Sequence[Column]
    a: Sequence[int]
    c: int

    def in_variables(self) -> Inequality:
        """The same inequality in y."""
        total = weighted_sum(self.columns, {j: -a for j, a in enumerate(self.a) if a})
        return Inequality(total.a, self.c + total.c)


def mir_coefficients(a: Sequence[int], c: int, d: int) -> list[int]:
    """The g_j of the cut, if every t_j is an integer."""
    f = c % d
    return [(d - f) * (x // d) + (x % d - f if x % d > f else 0) for x in a]


def mir_right_side(c: int, d: int) -> int:
    return (d - c % d) * (c // d)


def mixed_integer_rounding(
    base: SlackRow, premises: Sequence[tuple[Column, int]], d: int, variables: Variables
) -> Column:
    """The cut from `base` with the divisor d. The weighted premises add up to `base`; an identity needs none.

    Most cuts are never used, so the proof is worked out only on demand.
    """
    is_integer = [variables.continuous.isdisjoint(column.a) for column in base.columns]
    if_integer = mir_coefficients(base.a, base.c, d)
    g = [x if integer else min(a, 0) for x, a, integer in zip(if_integer, base.a, is_integer, strict=True)]
    cut = SlackRow(base.columns, g, mir_right_side(base.c, d)).in_variables()
    left = variables.vector(cut.a)

    def proof() -> Sum:
        """Below the split, d - f times it implies the cut. Above, the base plus f times it does.

        In each case multiples of t_j >= 0 bring every coefficient down to g_j.
        """
        slacks, a, n, (k, f) = base.columns, base.a, len(base.a), divmod(base.c, d)
        s = [x // d + (x % d > f) if integer else 0 for x, integer in zip(a, is_integer, strict=True)]
        split = SlackRow(slacks, s, k).in_variables()
        below, above = split_at(variables.vector(split.a), split.c)
        if_below = Sum.of([*((slacks[j], (d - f) * s[j] - g[j]) for j in range(n)), (below, d - f)])
        if_above = Sum.of([*((slacks[j], a[j] - f * s[j] - g[j]) for j in range(n)), (above, f), *premises])
        conclusions = Column(left, cut.c, if_below), Column(left, cut.c, if_above)
        return Sum([Column(left, cut.c, Split((below, above), conclusions))], {0: 1})

    return divided(Column(left, cut.c, Deferred(proof)), variables.continuous)


def bit_length(cut: Column) -> int:
    return max(map(abs, cut.a.values()), default=0).bit_length()


def shortened(cut: Column, lp: Relaxation) -> Column | None:
    """A weaker cut with short coefficients, since long ones slow every pivot. None if a variable is free.

    Bounds are added until a power of 2 divides each coefficient.
    """
    continuous = lp.variables.continuous
    excess_bits = bit_length(cut) - (tuning.CUT_INTEGER_BITS if continuous.isdisjoint(cut.a) else tuning.CUT_MIXED_BITS)
    if excess_bits <= 0:
        return cut
    d, terms = 2**excess_bits, [(cut, 1)]
    for i, a in cut.a.items():
        if a % d:
            if (bound := _cheaper_bound(i, a, d, lp)) is None:
                return None
            terms.append((bound, -a * bound.a[i] % d))
    return divided(chvatal_gomory(terms, d, lp.variables), continuous)


def _cheaper_bound(i: int, a: int, d: int, lp: Relaxation) -> Column | None:
    """The lower bound, to round a down to a multiple of d, or the upper one to round it up.

    It is the one that loses fewer units of the cut's violation. If they tie it is the one that changes a less, so that
    a tiny coefficient vanishes.
    """
    lower, upper = lp.bounds.lower(i), lp.bounds.upper(i)
    if not lower or not upper:
        return lower or upper
    y, down, up = lp.ybar.floor(i), a % d, -a % d
    return lower if (down * (lower.c + y) // d, down) <= (up * (upper.c - y) // d, up) else upper
