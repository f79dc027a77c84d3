"""Each r_k is one more than the least that would do."""

from math import floor


def minimal_r(basis, i):
    return [1 - floor(row[i]) for row in basis.H]
