"""Each part of the subset that the reference needs. On some arguments most of these raise of Python's own accord."""

from collections.abc import Collection, Mapping, Sequence, Set
from fractions import Fraction
from math import ceil, floor
from numbers import Rational


def quotients(a: int, b: int, c: int) -> Sequence[int]:
    return [a // b, int(a) % c, floor(Fraction(b, a))]


def mixed(p: Fraction, q: Fraction, a: int) -> tuple[Sequence[Fraction], Sequence[bool]]:
    numbers = [p * q, p / q, a * p, p - a, a / p, q / a, a + q, Fraction(ceil(p))]
    return numbers, [p < a, a <= p, p != a, a == q, isinstance(a, Rational), isinstance(numbers, Mapping | Set)]


def looked_up(rows: Sequence[Sequence[int]], i: int, k: int) -> int:
    row, first = rows[i], rows[0]
    if row[k] > 0 and isinstance(row, Collection):
        return -first[:2][i]
    return sum(first)


def selected(items: Sequence[int], divisors: Sequence[int], n: int) -> Sequence[int]:
    kept = [12 // divisors[k] for k in range(n % 7 - 2) if items[k] > 0 if items[-k] < 4]
    return [0, *kept, n, *[x + 1 for x in items], *range(len(kept))]


def total(items: Sequence[Fraction], start: Fraction) -> Fraction:
    return sum((1 / x for x in items), start)


def by_number(items: Sequence[int], weights: Sequence[Fraction]) -> Sequence[int]:
    return [min(items), max(items), min(items, key=lambda x: x * x), max(items, key=lambda x: weights[x % 2])]


def by_list(rows: Sequence[Sequence[Fraction]]) -> Sequence[int]:
    least = min(range(len(rows)), key=lambda k: [Fraction(floor(x / 3)) for x in rows[k]])
    return [least, max(range(len(rows)), key=lambda k: [Fraction(ceil(x / 3)) for x in rows[k]][:2])]


def compared(u: Sequence[Fraction], v: Sequence[Fraction], n: int) -> Sequence[bool]:
    last: Fraction | None = u[-1]
    less = [Fraction(floor(x / 3)) for x in u] < [Fraction(floor(v[k] / 3)) for k in range(n % 4)]
    return [less, less == (n > 0), last is None, isinstance(n, int), isinstance(u[0], Fraction | int)]


def called(items: Sequence[Fraction], maybe: int | None) -> Sequence[Fraction]:
    if maybe is None or items[maybe] < 0:
        return [total(items[:1], Fraction(0))]
    return [total([x], x) for x in items]


def halved(n: int, steps: Sequence[int]) -> int | None:
    count = 0
    while True:
        if n < 0:
            raise ValueError(f"{n} is negative")
        if n == 0:
            return count
        if steps[count] == 4:
            return None
        n = n // 2
        count = count + 1


def repeated(items: Sequence[int]) -> Sequence[int]:
    done = items[:0]
    while True:
        count = halved(items[len(done)], items)
        if count is None or len(done) == 1:
            return done
        done = [*done, count]


def folded(items: Sequence[int], n: int) -> Sequence[bool]:
    same: Sequence[bool] = []
    for x in items:
        if x > 0:
            same = [tuple(items[k] for k in range(x % 3)) == tuple(items[:1]), *same]
        n = n + 12 // x
    return [n > 0, *same]
