"""Short coefficients for a cut. Long ones slow every pivot, and lengthen every line of the proof that uses the cut."""

from ...sparse import Column
from .. import tuning
from ..domain.normalize import divided
from ..relaxation.interface import Relaxation
from .derive import chvatal_gomory


def bit_length(cut: Column) -> int:
    return max(map(abs, cut.a.values()), default=0).bit_length()


def shortened(cut: Column, lp: Relaxation) -> Column | None:
    """A weaker cut: bounds are added until a power of 2 divides each coefficient. None if a variable is free."""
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
