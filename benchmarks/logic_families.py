"""Models of well-known results in combinatorics and cryptanalysis, and two families that come with such work."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, product
from random import Random

from gomory_ref import Problem

from .weak_families import Builder


def _variables(model: Builder, keys: Iterable[object], cost: int = 0) -> dict:
    return {key: model.integer(cost) for key in keys}


def _count(model: Builder, variables: Iterable[int], sense: str, side: int) -> None:
    model.rows.append((dict.fromkeys(variables, 1), sense, side))


def ramsey(red: int, blue: int, n: int) -> Problem:
    """Colour the edges on n vertices, with no red and no blue clique of these sizes."""
    is_red = _variables(model := Builder(), combinations(range(n), 2))
    for clique in combinations(range(n), red):
        _count(model, map(is_red.get, combinations(clique, 2)), "<=", red * (red - 1) // 2 - 1)
    for clique in combinations(range(n), blue):
        _count(model, map(is_red.get, combinations(clique, 2)), ">=", 1)
    return model.problem()


def _coloured(colours: int, things: Iterable[int], forbidden: Iterable[Iterable[int]]) -> Problem:
    has = _variables(model := Builder(), product(things, range(colours)))
    for thing in things:
        _count(model, (has[thing, c] for c in range(colours)), "=", 1)
    for group, c in product(map(set, forbidden), range(colours)):
        _count(model, (has[thing, c] for thing in group), "<=", len(group) - 1)
    return model.problem()


def schur(colours: int, n: int) -> Problem:
    """Colour 1 to n, with no a + b = c in one colour."""
    return _coloured(colours, range(1, n + 1), [(a, b, a + b) for a in range(1, n) for b in range(a, n - a + 1)])


def waerden(colours: int, length: int, n: int) -> Problem:
    """Colour n numbers, with no arithmetic progression of this length in one colour."""
    runs = (range(a, a + length * step, step) for a in range(n) for step in range(1, n))
    return _coloured(colours, range(n), [run for run in runs if run[-1] < n])


def pigeonhole(holes: int) -> Problem:
    return _coloured(holes, range(holes + 1), list(combinations(range(holes + 1), 2)))


def chromatic(edges: list[tuple[int, int]], colours: int) -> Problem:
    """The fewest colours for a graph, out of so many."""
    vertices = range(max(map(max, edges)) + 1)
    has = _variables(model := Builder(), product(vertices, range(colours)))
    used = _variables(model, range(colours), cost=1)
    for v in vertices:
        _count(model, (has[v, c] for c in used), "=", 1)
    model.rows += [({has[u, c]: 1, has[v, c]: 1, used[c]: -1}, "<=", 0) for u, v in edges for c in used]
    return model.problem()


def mycielski(steps: int) -> list[tuple[int, int]]:
    """A graph with no triangle that needs steps + 2 colours."""
    edges, n = [(0, 1)], 2
    for _ in range(steps):
        edges += [pair for u, v in edges for pair in ((u, n + v), (v, n + u))] + [(n + v, 2 * n) for v in range(n)]
        n = 2 * n + 1
    return edges


def queens(n: int) -> list[tuple[int, int]]:
    pairs = combinations(enumerate(product(range(n), repeat=2)), 2)
    return [(u, v) for (u, (a, b)), (v, (c, d)) in pairs if a == c or b == d or abs(a - c) == abs(b - d)]


def covering(n: int, size: int, covered: int) -> Problem:
    """The fewest blocks of this size that contain each set of `covered` points."""
    blocks = _variables(model := Builder(), combinations(range(n), size), cost=1)
    for points in combinations(range(n), covered):
        _count(model, (x for block, x in blocks.items() if set(points) <= set(block)), ">=", 1)
    return model.problem()


def cap_set(dimension: int) -> Problem:
    """The most points over the field of three elements, with no three on a line."""
    points = _variables(model := Builder(), product(range(3), repeat=dimension), cost=-1)
    for line in combinations(points, 3):
        if all(sum(each) % 3 == 0 for each in zip(*line, strict=True)):
            _count(model, map(points.get, line), "<=", 2)
    return model.problem()


def code(length: int, distance: int) -> Problem:
    """The largest binary code."""
    words = _variables(model := Builder(), range(2**length), cost=-1)
    for u, v in combinations(words, 2):
        if (u ^ v).bit_count() < distance:
            _count(model, (words[u], words[v]), "<=", 1)
    return model.problem()


def random_clauses(rng: Random, n: int) -> Problem:
    """Clauses of three literals, a few more than most such formulas can bear."""
    variables = list(_variables(model := Builder(), range(n)).values())
    for _ in range(n * 22 // 5):
        signs = {x: rng.choice((1, -1)) for x in rng.sample(variables, 3)}
        model.rows.append((signs, ">=", 1 - list(signs.values()).count(-1)))
    return model.problem()


def _branches(model: Builder, ends: list[int], least: int) -> None:
    """A layer of a cipher has no active end, or at least so many."""
    is_active = model.integer(0)
    model.rows.append((dict.fromkeys(ends, 1) | {is_active: -least}, ">=", 0))
    model.rows += [({is_active: 1, x: -1}, ">=", 0) for x in ends]


def aes(rounds: int) -> Problem:
    """The fewest active S-boxes, in the model of Mouha, Wang, Gu and Preneel (2011)."""
    model = Builder()
    states = [[model.integer(int(r < rounds)) for _ in range(16)] for r in range(rounds + 1)]
    for r, column in product(range(rounds), range(4)):
        shifted = [states[r][(4 * column + 5 * row) % 16] for row in range(4)]
        _branches(model, shifted + states[r + 1][4 * column : 4 * column + 4], 5)
    _count(model, (x for state in states[:-1] for x in state), ">=", 1)
    return model.problem()


def present(rounds: int) -> Problem:
    """The fewest active S-boxes of a cipher that permutes bits, in the model of Sun and others (2014)."""
    model = Builder()
    bits = [[model.integer(0) for _ in range(64)] for _ in range(rounds + 1)]
    for r, box in product(range(rounds), range(16)):
        before, after = bits[r][4 * box : 4 * box + 4], bits[r + 1][box::16]
        is_active = model.integer(1)
        model.rows += [({x: 1, is_active: -1}, "<=", 0) for x in before]
        model.rows.append((dict.fromkeys(before, 1) | {is_active: -1}, ">=", 0))
        for one, other in (before, after), (after, before):
            model.rows.append((dict.fromkeys(one, 4) | dict.fromkeys(other, -1), ">=", 0))
        _branches(model, before + after, 3)
    _count(model, bits[0], ">=", 1)
    return model.problem()


def pricing(rng: Random, items: int, width: int) -> Problem:
    """A pattern for cutting stock, late in column generation: each item's price is nearly in proportion to its size."""
    model, sizes = Builder(), [rng.randint(width // 12, width * 9 // 20) for _ in range(items)]
    copies = [model.integer(-1000 * size - rng.randint(-width, width), None) for size in sizes]
    model.rows.append((dict(zip(copies, sizes, strict=True)), "<=", width))
    return model.problem()


def nutrients(rng: Random, needs: int, sources: int) -> Problem:
    """The fewest nutrients that let a cell grow. Each need is tiny, and each uptake has a big M."""
    model = Builder()
    growth = model.amount(0)
    model.bounds[growth] = Fraction(1, 10), 1000
    for _ in range(needs):
        uses = [model.amount(0) for _ in range(sources)]
        balances = [{use: -1} for use in uses] + [{growth: -Fraction(rng.randint(1, 9), 10 ** rng.randint(1, 5))}]
        for k, use in enumerate(uses):
            balances[rng.choice([*range(k), -1, -1])][use] = rng.randint(1, 3)
            uptake, is_given = model.amount(0), model.integer(1)
            balances[k][uptake] = 1
            model.rows.append(({uptake: 1, is_given: -1000}, "<=", 0))
        model.rows += [(balance, "=", 0) for balance in balances]
    return model.problem()


def generate(seeds: Iterable[int]) -> Iterator[tuple[str, Problem]]:
    """The known results, and for each seed one model of each random family."""
    known = {
        ramsey: [(3, 4, 8), (3, 4, 9), (3, 5, 13)],
        schur: [(3, 14), (4, 43)],
        waerden: [(2, 4, 35), (3, 3, 27)],
        pigeonhole: [(9,)],
        covering: [(8, 3, 2), (10, 3, 2), (8, 4, 3)],
        cap_set: [(3,)],
        code: [(7, 3)],
        aes: [(4,), (7,)],
        present: [(2,), (3,), (4,)],
    }
    for family, sizes in known.items():
        yield from (("_".join([family.__name__, *map(str, size)]), family(*size)) for size in sizes)
    yield from (("groetzsch", chromatic(mycielski(2), 6)), ("queens_5", chromatic(queens(5), 7)))
    for seed in seeds:
        yield f"random_clauses_{seed}", random_clauses(Random(seed), 160)
        yield f"pricing_{seed}", pricing(Random(seed), 50, 2000)
        yield f"nutrients_{seed}", nutrients(Random(seed), 10, 8)
