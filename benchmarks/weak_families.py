"""Seeded families of models with weak relaxations: fixed charges, big-M links and long equations. All are minimized."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from math import dist
from random import Random

from gomory_ref import Problem


class Builder:
    """A model that grows one variable at a time. A variable is its number."""

    def __init__(self) -> None:
        self.costs, self.bounds, self.continuous, self.rows = [], [], [], []

    def integer(self, cost: int | Fraction, most: int | None = 1) -> int:
        self.costs.append(cost)
        self.bounds.append((0, most))
        return len(self.costs) - 1

    def amount(self, cost: int | Fraction) -> int:
        self.continuous.append(len(self.costs))
        return self.integer(cost, None)

    def problem(self) -> Problem:
        return Problem("min", self.costs, self.rows, bounds=self.bounds, continuous=self.continuous)


def lot_sizing(rng: Random, items: int, periods: int) -> Problem:
    """Items share a machine, with a cost and a time for each setup, and overtime at a price."""
    model, load = Builder(), [{} for _ in range(periods)]
    for _ in range(items):
        demand = [rng.randint(0, 120) for _ in range(periods)]
        setup, holding, stock = rng.randint(100, 900), rng.randint(1, 5), {}
        for t in range(periods):
            made, is_set_up, left = model.amount(0), model.integer(setup), model.amount(holding)
            model.rows += [(stock | {made: 1, left: -1}, "=", demand[t]), ({made: 1, is_set_up: -sum(demand)}, "<=", 0)]
            load[t] |= {made: 1, is_set_up: 10}
            stock = {left: 1}
    model.rows += [(row | {model.amount(20): -1}, "<=", 90 * items) for row in load]
    return model.problem()


def network(rng: Random, nodes: int, capacity: int | None) -> Problem:
    """A flow from three sources, in tenths, over arcs to near neighbours that each cost something to open."""
    model, places = Builder(), [(rng.random(), rng.random()) for _ in range(nodes)]
    demand = [0] * 3 + [Fraction(rng.randint(0, 200), 10) for _ in range(nodes - 3)]
    arcs = {(v, v + 1) for v in range(nodes - 1)}
    for v in range(nodes):
        arcs |= {(u, v) for u in sorted(range(nodes), key=lambda u: dist(places[u], places[v]))[1:4]}
    inflow = [{} for _ in places]
    for u, v in sorted(arcs):
        length, most = round(100 * dist(places[u], places[v])) + 1, capacity if capacity and v != u + 1 else sum(demand)
        flow, is_open = model.amount(Fraction(length, 10)), model.integer(length * rng.randint(2, 6))
        model.rows.append(({flow: 1, is_open: -most}, "<=", 0))
        inflow[u][flow], inflow[v][flow] = -1, 1
    model.rows += [(inflow[v], "=", demand[v]) for v in range(3, nodes)]
    return model.problem()


def facilities(rng: Random, sites: int, clients: int) -> Problem:
    """Capacitated facility location, with only one link for each site."""
    model, places = Builder(), [(rng.random(), rng.random()) for _ in range(sites + clients)]
    demand = [rng.randint(5, 35) for _ in range(clients)]
    share = {
        (s, c): model.amount(round(10 * demand[c] * dist(places[s], places[sites + c])))
        for s, c in product(range(sites), range(clients))
    }
    model.rows += [({share[s, c]: 1 for s in range(sites)}, "=", 1) for c in range(clients)]
    for s in range(sites):
        capacity, is_open = rng.randint(2, 8) * sum(demand) // sites, model.integer(rng.randint(200, 600))
        model.rows.append(({share[s, c]: demand[c] for c in range(clients)} | {is_open: -capacity}, "<=", 0))
    return model.problem()


def generators(rng: Random, units: int, hours: int) -> Problem:
    """Unit commitment: each unit is off or between two outputs, and costs something to start."""
    model, output, capacity = Builder(), [{} for _ in range(hours)], 0
    for _ in range(units):
        most, price, running = rng.randint(50, 400), Fraction(rng.randint(150, 300), 10), rng.randint(300, 900)
        before = {}
        capacity += most
        for t in range(hours):
            power, on, start = model.amount(price), model.integer(running), model.amount(3 * running)
            model.rows += [({power: 1, on: -most}, "<=", 0), ({power: 1, on: -(most // 3)}, ">=", 0)]
            model.rows.append((before | {start: 1, on: -1}, ">=", 0))
            output[t][power], before = 1, {on: 1}
    model.rows += [(row, "=", capacity * rng.randint(35, 85) // 100) for row in output]
    return model.problem()


def job_shop(rng: Random, jobs: int, machines: int) -> Problem:
    """The least makespan, with a big M for each pair of tasks on a machine."""
    model = Builder()
    time = {task: rng.randint(1, 20) for task in product(range(jobs), range(machines))}
    start, end, big = {task: model.amount(0) for task in time}, model.amount(1), sum(time.values())
    for job in range(jobs):
        route = [(job, machine) for machine in rng.sample(range(machines), machines)]
        for task, then in zip(route, [*(start[task] for task in route[1:]), end], strict=True):
            model.rows.append(({then: 1, start[task]: -1}, ">=", time[task]))
    for machine, (j, k) in product(range(machines), combinations(range(jobs), 2)):
        one, other, one_first = (j, machine), (k, machine), model.integer(0)
        model.rows.append(({start[other]: 1, start[one]: -1, one_first: -big}, ">=", time[one] - big))
        model.rows.append(({start[one]: 1, start[other]: -1, one_first: big}, ">=", time[other]))
    return model.problem()


def assignment(rng: Random, agents: int, tasks: int) -> Problem:
    """Generalized assignment: each task goes to one agent, whose time is limited."""
    model = Builder()
    does = {pair: model.integer(rng.randint(10, 50)) for pair in product(range(agents), range(tasks))}
    model.rows += [({does[a, t]: 1 for a in range(agents)}, "=", 1) for t in range(tasks)]
    for a in range(agents):
        times = {does[a, t]: rng.randint(5, 25) for t in range(tasks)}
        model.rows.append((times, "<=", 4 * sum(times.values()) // (5 * agents)))
    return model.problem()


def partition(rng: Random, elements: int, sets: int) -> Problem:
    """Set partitioning, with many more sets than elements. Each element alone is a set, at a high cost."""
    model, holders = Builder(), [{} for _ in range(elements)]
    members = [rng.sample(range(elements), rng.randint(2, 5)) for _ in range(sets)]
    for each in members + [[element] for element in range(elements)]:
        chosen = model.integer(rng.randint(100, 1000) + 50 * len(each) if len(each) > 1 else 1000)
        for element in each:
            holders[element][chosen] = 1
    model.rows += [(row, "=", 1) for row in holders]
    return model.problem()


FAMILIES: dict[str, Callable[[Random], Problem]] = {
    "lots": partial(lot_sizing, items=6, periods=10),
    "network": partial(network, nodes=40, capacity=None),
    "pipes": partial(network, nodes=25, capacity=30),
    "facilities": partial(facilities, sites=15, clients=40),
    "generators": partial(generators, units=8, hours=10),
    "shop": partial(job_shop, jobs=5, machines=5),
    "assignment": partial(assignment, agents=5, tasks=50),
    "partition": partial(partition, elements=40, sets=2000),
}


def generate(seeds: range) -> Iterator[tuple[str, Problem]]:
    for family, make in FAMILIES.items():
        for seed in seeds:
            yield f"{family}_s{seed}", make(Random(f"{family} {seed}"))
