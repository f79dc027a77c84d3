"""Small models as plain data, and what is false to say of them. The truth comes from enumeration and arithmetic."""

from dataclasses import dataclass, replace
from fractions import Fraction as F
from functools import cache
from itertools import product

GRID = 4  # each continuous variable below is a multiple of 1 / GRID at every vertex


@dataclass(frozen=True)
class Model:
    """A row is (coefficients, lower, upper). Only an `unbounded` model may lack a bound."""

    sense: str
    objective: tuple
    rows: tuple
    bounds: tuple
    constant: F = F(0)
    continuous: tuple = ()
    unbounded: bool = False

    @property
    def sign(self):
        return 1 if self.sense == "max" else -1

    def value(self, y):
        return dot(self.objective, y) + self.constant

    def ranges(self):
        """The bounds and then the rows, each as a row."""
        size = len(self.objective)
        return [*(([int(i == j) for i in range(size)], *ends) for j, ends in enumerate(self.bounds)), *self.rows]

    def has(self, y):
        whole = all(type(x) is int or (type(x) is F and j in self.continuous) for j, x in enumerate(y))
        return whole and len(y) == len(self.objective) and all(within(dot(a, y), *ends) for a, *ends in self.ranges())


def dot(a, y):
    return sum(p * q for p, q in zip(a, y, strict=True))


def within(x, lower, upper):
    return (lower is None or lower <= x) and (upper is None or x <= upper)


TIES = Model("max", (1, 1, 0), (((2, 2, 1), None, 9), ((0, 0, 3), None, 2)), ((0, 6), (0, 6), (0, 1)))
KNAPSACK = ((12, 7, 11, 8, 9, 5), None, 26), ((3, 9, 4, 8, 2, 7), None, 17)
MODELS = {
    "paper": Model(
        "max",
        (26, 19),
        tuple((a, None, c) for a, c in [((7, 5), 126), ((8, 6), 141), ((-1, -1), -10), ((1, 2), 5), ((3, 1), 67)]),
        ((0, 40), (-30, 10)),
    ),
    "ties": TIES,
    "corners": Model("min", (1, 1, 1, 1), (((2, 2, 2, 2), 3, None), ((1, 0, 0, 1), None, 1)), ((0, 1),) * 4),
    "ranges": Model(
        "min", (F(3, 2), -2, 1), (((2, 3, 0), 1, F(15, 2)), ((1, -1, 2), 3, 3)), ((-2, 4),) * 3, constant=F(7, 3)
    ),
    "no point": Model("max", (1, 1), (((3, 3), 4, 5), ((1, -1), None, 3)), ((0, 5), (0, 5))),
    "unbounded": Model("max", (2, -1), (((2, -3), None, 1), ((-1, 1), None, 2)), ((0, None),) * 2, unbounded=True),
    "mixed": Model("max", (5, 4, 1), (((3, 5, 2), None, 12), ((4, 1, -1), None, 6)), ((0, 3),) * 3, continuous=(2,)),
    "knapsack": Model("max", (24, 13, 23, 15, 16, 9), KNAPSACK, ((0, 2),) * 6),
    "linear": Model("max", (3, 2), (((1, 1), None, 4), ((3, -1), 1, 5)), ((0, 3), (0, 9)), F(1), (0, 1)),
    "linear, at a bound": Model("min", (-3, 1), (((1, -2), None, 2),), ((0, 3), (0, 2)), continuous=(0, 1)),
    "linear, no point": Model("min", (1, 0), (((1, 2), 7, None), ((2, -1), None, 9)), ((0, 2),) * 2, continuous=(0, 1)),
    "conflict": Model(
        "max",
        (1, 1, 1),
        (((0, 0, 1), None, 2), ((1, 1, 0), 6, None), ((1, 0, 1), None, 9), ((2, -2, 0), None, 1)),
        ((-1, 4), (-1, 2), (1, 3)),
    ),
}

# Each has another answer than TIES, so a certificate of one must not settle the other.
NEIGHBOURS = {
    "ties, looser": replace(TIES, rows=(((2, 2, 1), None, 11), TIES.rows[1])),
    "ties, tighter": replace(TIES, rows=(((2, 2, 1), None, 7), TIES.rows[1])),
    "ties, a steeper row": replace(TIES, rows=(((3, 3, 1), None, 9), TIES.rows[1])),
    "ties, with a constant": replace(TIES, constant=F(1)),
    "ties, doubled": replace(TIES, objective=(2, 2, 0)),
    "ties, minimized": replace(TIES, sense="min"),
    "ties, continuous": replace(TIES, continuous=(0,)),
    "ties, narrower": replace(TIES, bounds=((0, 1), (0, 1), (0, 1))),
}
EVERY = MODELS | NEIGHBOURS

# The model "ranges" in both formats, with slips that bring the code for warnings into play.
FILES = {
    "LP": """Minimize
 cost: 1.5 y1 - 2 y2 + y3 + 7/3
Subject To
 c1: 1 <= 2 y1 + 3 y2 <= 7.5
 c2: y1 - y2 + 2 y3 = 3
Bounds
 y1 <= 9
 -2 <= y1 <= 4
 -2 <= y2 <= 4
 -2 <= y3 <= 4
General
 y1 y2 y3
End
""",
    "MPS": """NAME
ROWS
 N cost
 G c1
 E c2
COLUMNS
 y1 cost 1.5 c1 2
 y1 c2 1
 y2 cost -2 c1 3
 y2 c2 -1
 y3 cost 1 c2 2
RHS
 rhs c1 1 c2 3
 rhs cost -7/3
RANGES
 r c1 6.5
BOUNDS
 LI b y1 -2
 UP b y1 4
 LI b y2 -2
 UP b y2 4
 LI b y3 -2
 UP b y3 4
ENDATA
a note
""",
}
FLOATS = [0.1 + 0.2, 1 / 3, 100.3 - 100, 0.666666666667]  # `Problem` warns of each, and keeps its decimal


@cache
def points(model):
    def values(j, lower, upper):
        grid = (F(k, GRID) for k in range(GRID * lower, GRID * upper + 1))
        return grid if j in model.continuous else range(lower, upper + 1)

    return [y for y in product(*(values(j, *ends) for j, ends in enumerate(model.bounds))) if model.has(y)]


def optimum(model):
    return max(map(model.value, points(model)), key=lambda value: model.sign * value, default=None)


def is_true_verdict(model, status, objective, bound, solution, ray):
    if solution is not None and not (model.has(solution) and objective in (None, model.value(solution))):
        return False
    if status == "unbounded":
        open_ranges = [(a, *(None if end is None else 0 for end in ends)) for a, *ends in model.ranges()]
        stays = all(type(d) is int for d in ray) and all(within(dot(a, ray), *ends) for a, *ends in open_ranges)
        return solution is not None and stays and model.sign * dot(model.objective, ray) > 0
    if model.unbounded:
        return status == "limit" and bound is None
    best = optimum(model)
    if status == "limit":
        is_bound = bound is None or best is None or model.sign * bound >= model.sign * best
        return is_bound and (objective is None) == (solution is None)
    return (status, objective, bound) == ("infeasible" if best is None else "optimal", best, best)


def most(weighted):
    """The greatest value that a weighted sum of ranges can have, or None if it has none."""
    ends = [(w, upper if w > 0 else lower) for w, (_, lower, upper) in weighted if w]
    return None if any(end is None for _, end in ends) else sum(w * end for w, end in ends)


def is_true_result(model, verdict, duals, reduced_costs, farkas):
    size, ranges = len(model.objective), model.ranges()
    if duals is not None or reduced_costs is not None:
        weights = [model.sign * w for w in (*reduced_costs, *duals)]
        adds_up = [dot(weights, [a[j] for a, _, _ in ranges]) for j in range(size)]
        top = most(zip(weights, ranges, strict=True))
        expected = [model.sign * b for b in model.objective], model.sign * (optimum(model) - model.constant)
        if (adds_up, top) != expected:
            return False
    if farkas is not None:
        on_bounds = [-dot(farkas, [a[j] for a, _, _ in model.rows]) for j in range(size)]
        if (top := most(zip([*on_bounds, *farkas], ranges, strict=True))) is None or top >= 0:
            return False
    return is_true_verdict(model, *verdict)


def are_true_optima(model, listed, is_complete):
    every = sorted((y for y in points(model) if model.value(y) == optimum(model)), reverse=True)
    return listed == (every if is_complete else every[: len(listed)])


def is_greatest(model, solution):
    return are_true_optima(model, [solution], False)


def is_true_conflict(model, found):
    if found is None:
        return bool(points(model))
    rows, bounds, minimal, witnesses = found

    def only(rows, bounds, reach):
        ends = [ends if f"y{j}" in bounds else reach for j, ends in enumerate(model.bounds, 1)]
        kept = [row for k, row in enumerate(model.rows, 1) if f"c{k}" in rows]
        return replace(model, rows=tuple(kept), bounds=tuple(ends))

    members = [*rows, *bounds]
    for member, y in zip(members, witnesses, strict=True):
        others = set(members) - {member}
        if minimal if y is None else not only(others, others, (None, None)).has(y):
            return False
    return not points(only(rows, bounds, (-9, 9)))


def is_same_model(model, sense, objective, rows, bounds, constant, continuous):
    return Model(sense, objective, rows, bounds, constant, continuous) == model


def are_decimals(_, *numbers):
    return list(numbers) == [F(repr(x)) for x in FLOATS]


JUDGES = {
    "verdict": is_true_verdict,
    "result": is_true_result,
    "optima": are_true_optima,
    "greatest": is_greatest,
    "conflict": is_true_conflict,
    "model": is_same_model,
    "floats": are_decimals,
}


def is_true(kind, name, answer):
    """An answer that is too malformed to be judged is not true either."""
    try:
        return JUDGES[kind](EVERY[name], *answer)
    except (TypeError, ValueError):
        return False
