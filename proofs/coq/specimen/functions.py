from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm
from typing import TypeAlias

SEVEN = -7
Pairs: TypeAlias = tuple[tuple[int, int], ...]


class Stop(Exception):
    """The only error."""


@dataclass(frozen=True, slots=True)
class Whole:
    value: int


@dataclass(frozen=True, slots=True)
class Part:
    value: Fraction
    spare: int | None


Number: TypeAlias = Whole | Part


def integers(a: int, b: int) -> tuple[int, ...]:
    if not b:
        raise Stop(a)
    return (a + b, a - b - 1, a * -b, a // b, a % b, -a % b, a // b * b, lcm(a, b, SEVEN), lcm())


def comparisons(a: int, b: int, c: int) -> tuple[bool, ...]:
    return (
        a < b,
        a <= b,
        a > b,
        a >= b,
        a == b,
        a != b,
        a < b <= c,
        a in (b, c),
        a not in (b,),
        a < b or (b < c and a > 0),
    )


def fractions(p: Fraction, q: Fraction, a: int, b: int) -> tuple[tuple[Fraction, ...], tuple[int, ...]]:
    ratio = Fraction(a, b) if b else Fraction(a)
    return (p + q, p - q, -p, ratio), (floor(p), floor(-q), (p + q).numerator, (p - q).denominator, ratio.denominator)


def ordered(p: Fraction, q: Fraction) -> tuple[bool, ...]:
    return (p < q, p <= q, p > q, p >= q, p == q, p != q)


def indexed(items: tuple[int, ...], k: int) -> tuple[int, ...]:
    cells: list[int] = [2 * x for x in items]
    for x in items[:2]:
        cells.append(x + cells[-1])
    if not -len(items) <= k < len(items):
        return items[:3]
    return (items[k], cells[k], len(cells))


def total(counts: dict[int, int]) -> int:
    return sum(counts.values())


def counted(pairs: Pairs) -> tuple[Pairs, int]:
    counts: dict[int, int] = {}
    before = 0
    for key, value in pairs:
        before += total(counts)
        counts[key] = counts.get(key, SEVEN) - value
    return tuple(counts.items()), before


def sets(one: tuple[int, ...], other: tuple[int, ...], k: int) -> tuple[tuple[int, ...], tuple[bool, ...]]:
    s = frozenset(one)
    both = (s - {k}) | frozenset(other)
    each = frozenset().union(s, *{frozenset({x, -x}) for x in other})
    return (len(s), len(both), len(each), lcm(*{x for x in one if x})), (k in s, k not in both, not s, not frozenset())


def comprehensions(items: tuple[int, ...], pairs: Pairs) -> tuple[Pairs, tuple[bool, ...]]:
    products = tuple([(x, a * x) for x in items if x if x != 1 for a, _ in pairs if a > x])
    return products, (all(items), any(items), all(a < b for a, b in pairs), any(x > 1 for x in items))


def positive(x: int) -> int:
    if x < SEVEN + 4:
        raise Stop(x)
    return x if x > 0 else 1


def loops(stream: Iterable[int], inner: tuple[int, ...], a: int) -> tuple[int | None, int]:
    b = 1
    least: int | None = None
    for x in stream:
        a, b = b, a
        step = positive(x)
        for y in inner:
            if y % 2:
                b -= step
            elif y:
                a *= y
        if least is not None:
            if x < least:
                least = x
        else:
            least = x
    return least, a - b


def matched(number: Number, spare: int | None) -> Number | None:
    match number:
        case Part():
            if number.spare is None and spare is not None:
                return None
            return Whole(floor(number.value))
        case Whole():
            if number.value:
                return Part(Fraction(1, number.value), spare)
    return number


def passed_on(x: int) -> int | None:
    positive(x + 1)
    return positive(x)
