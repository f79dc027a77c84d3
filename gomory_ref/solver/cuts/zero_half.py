"""Zero-half cuts (Caprara and Fischetti 1996): half of a sum with even coefficients and an odd right side, rounded.

A sum is a set of rows and bounds, kept as the bits of an integer. Those with slack at ybar have the highest bits, so
elimination modulo 2 (Koster, Zymolka and Kutschka 2009) gets rid of them first. Only a sum with no slack is used.
"""

from ...sparse import Column
from .. import tuning
from ..events import Pace, Work
from .derive import bit_length, chvatal_gomory
from .interface import Round


def separate(round: Round) -> Work[list[Column]]:
    lp, slack, nearest, pace = round.lp, round.slack, round.nearest, Pace()
    if lp.variables.continuous or sum(len(row.a) for row in round.rows) > tuning.ZERO_HALF_TERMS:
        return []
    rows = (row for row in round.rows if not slack(row) and bit_length(row) <= tuning.ZERO_HALF_BITS)
    evened = ([row, *(nearest(i, a > 0) for i, a in row.a.items() if a % 2)] for row in rows)
    sums = [list(filter(None, each)) for each in evened if all(each)]
    columns = sorted(dict.fromkeys([each[0] for each in sums] + [x for each in sums for x in each]), key=slack)
    bit = {column: 1 << k for k, column in enumerate(columns)}
    echelon: dict[int, int] = {}
    for each in sums:
        members = sum(map(bit.__getitem__, each))
        while members.bit_length() in echelon:
            members ^= echelon[members.bit_length()]
        echelon[members.bit_length()] = members
        yield from pace.after(len(echelon))

    tight = sorted((x for top, x in echelon.items() if not slack(columns[top - 1])), key=int.bit_count)
    odd = sum(bit[column] for column in columns if column.c % 2)
    cuts = [x for x in _shortened(tight[: tuning.ZERO_HALF_SUMS]) if (x & odd).bit_count() % 2]
    return [chvatal_gomory([(y, 1) for y in columns if x & bit[y]], 2, lp.variables) for x in cuts]


def _shortened(sums: list[int]) -> list[int]:
    """The same span, with each sum plus any others that make it shorter. A short sum gives a strong cut."""
    for _ in range(tuning.ZERO_HALF_PASSES):
        for k in range(len(sums)):
            for other in sums:
                if 0 < (sums[k] ^ other).bit_count() < sums[k].bit_count():
                    sums[k] ^= other
    return sums
