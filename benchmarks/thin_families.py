"""Seeded families with few variables and long coefficients. Each takes the number of variables and of digits."""

from collections.abc import Callable
from random import Random

from gomory_ref import Problem


def _numbers(rng: Random, m: int, digits: int) -> list[int]:
    return [rng.randrange(10 ** (digits - 1), 10**digits) for _ in range(m)]


def _small(rng: Random, m: int) -> list[int]:
    return [rng.randint(-9, 9) for _ in range(m)]


def frobenius(rng: Random, m: int, digits: int) -> Problem:
    """One equation whose coefficients lie near multiples of one number. Some right sides cannot be reached."""
    [unit] = _numbers(rng, 1, digits - 1)
    a = [unit * rng.randint(1, 9) + rng.randint(-12, 12) for _ in range(m)]
    return Problem("max", _small(rng, m), [(a, "=", rng.randrange(unit**2 // 20, unit**2 // 4))], bounds=(0, None))


def coins(rng: Random, m: int, digits: int) -> Problem:
    """Pay a sum with the fewest coins."""
    a = _numbers(rng, m, digits)
    return Problem("min", [1] * m, [(a, "=", sum(x * rng.randint(0, 9) for x in a))], bounds=(0, None))


def _slabs(rng: Random, m: int, digits: int) -> list[tuple[list[int], str, tuple[int, int]]]:
    """m - 1 ranges, which leave a long needle. Its cross-section lets it meet a point every 10^digits steps or so."""
    size, width = 10**digits, 10 ** (digits - digits // (m - 1))
    lows = [rng.randint(-size, size) for _ in range(m - 1)]
    return [([rng.randint(-size, size) for _ in range(m)], "range", (low, low + width)) for low in lows]


def needle(rng: Random, m: int, digits: int) -> Problem:
    """A needle in a wide box."""
    return Problem("max", _small(rng, m), _slabs(rng, m, digits), bounds=(-(10**digits), 10**digits))


def ray(rng: Random, m: int, digits: int) -> Problem:
    """A needle that is open at one end: its first point."""
    bounds = [(0, None), *[(None, None)] * (m - 1)]
    return Problem("min", {0: 1}, _slabs(rng, m, digits), bounds=bounds, names=[f"y{j}" for j in range(m)])


def corner(rng: Random, m: int, digits: int) -> Problem:
    """As many dense inequalities as variables, with room for long values. The optimum lies near one vertex."""
    rows = [(_numbers(rng, m, digits), "<=", 10 ** (2 * digits)) for _ in range(m)]
    return Problem("max", [sum(a[j] for a, _, _ in rows) for j in range(m)], rows, bounds=(None, None))


def subset(rng: Random, m: int, digits: int) -> Problem:
    """The most valuable subset with a given sum."""
    a = _numbers(rng, m, digits)
    return Problem("max", _small(rng, m), [(a, "=", sum(rng.sample(a, m // 2)))], bounds=(0, 1))


def split(rng: Random, m: int, digits: int) -> Problem:
    """A market split: one subset has to halve each of three rows, which share the digits."""
    rows = [_numbers(rng, m, digits // 3) for _ in range(3)]
    return Problem("max", [0] * m, [(a, "=", sum(a) // 2) for a in rows], bounds=(0, 1))


def fill(rng: Random, m: int, digits: int) -> Problem:
    """Come as near to a capacity as possible, as in a knapsack of logarithms."""
    a = _numbers(rng, m, digits)
    return Problem("max", a, [(a, "<=", 10 ** (digits + 1))], bounds=(0, None))


def halves(rng: Random, m: int, digits: int) -> Problem:
    """Split numbers as evenly as possible."""
    a = _numbers(rng, m, digits)
    return Problem("max", a, [(a, "<=", sum(a) // 2)], bounds=(0, 1))


def remainder(rng: Random, m: int, digits: int) -> Problem:
    """A mixed model: miss a target by the least distance, which is a continuous variable."""
    a, [target] = _numbers(rng, m - 1, digits), _numbers(rng, 1, digits + 2)
    rows = [([*a, -3], "<=", target), ([*a, 7], ">=", target)]
    return Problem("min", [0] * (m - 1) + [1], rows, bounds=(0, None), continuous=[m - 1])


def either(rng: Random, m: int, digits: int) -> Problem:
    """A 0/1 variable chooses, through a big M, which of two equations holds. Only the two halves are thin."""
    a, b, big = _numbers(rng, m - 1, digits), _numbers(rng, m - 1, digits), 10 ** (digits + 4)
    s, t = (sum(x * rng.randint(0, 9) for x in row) for row in (a, b))
    rows = [([*a, -big], "<=", s), ([*a, big], ">=", s), ([*b, big], "<=", t + big), ([*b, -big], ">=", t - big)]
    return Problem("max", [*_small(rng, m - 1), 0], rows, bounds=[(0, 100)] * (m - 1) + [(0, 1)])


def clock(rng: Random, events: int, lines: int, period: int = 60) -> Problem:
    """End a chain of events early. Each happens at the minute of the hour that is chosen for its line."""
    rows, before = [], {}
    for event in range(events):
        time = {event: period, events + rng.randrange(lines): 1}
        wait = {j: time.get(j, 0) - before.get(j, 0) for j in time | before}
        rows.append((wait, ">=", rng.randint(1, 2 * period // 3)))
        before = time
    return Problem("min", before, rows, bounds=(0, 2000), names=[f"y{j}" for j in range(events + lines)])


THIN: dict[str, Callable[[Random, int, int], Problem]] = {
    make.__name__: make
    for make in (frobenius, coins, needle, ray, corner, subset, split, fill, halves, either, remainder)
}
