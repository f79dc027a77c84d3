"""Time `solve` on tiny models, as a compiler's dependence tests are, and list all the optima of two small ones.

python -m benchmarks.tiny
"""

import time
from collections.abc import Callable
from random import Random

from gomory_ref import Problem, optima, solve

MODELS, RUNS = 200, 7


def dependence(rng: Random, depth: int, symbolic: bool) -> Problem:
    """Do two iterations of a loop nest touch one element of an array? The loops may end at an unknown n."""
    size = 2 * depth
    rows = [({j: rng.randint(-4, 4) or 1 for j in range(size)}, "=", rng.randint(-20, 20)) for _ in range(depth)]
    rows.append(({0: 1, depth: -1}, "<=", -1))
    if not symbolic:
        return Problem("max", [0] * size, rows, bounds=(0, rng.choice([10, 100, 1000])))
    return Problem("max", [0] * (size + 1), rows + [({j: 1, size: -1}, "<=", -1) for j in range(size)])


def least_seconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def milliseconds(depth: int, symbolic: bool) -> float:
    problems = [dependence(Random(seed), depth, symbolic) for seed in range(MODELS)]
    return 1000 * least_seconds(lambda: [solve(problem) for problem in problems], RUNS) / MODELS


def main() -> None:
    print("| loops | fixed ends | an unknown end |\n|---|---|---|")
    for depth in 1, 2:
        print(f"| {depth} | {milliseconds(depth, False):.1f} ms | {milliseconds(depth, True):.1f} ms |")
    coins = Problem("max", [0] * 6, [([1, 2, 3, 5, 7, 11], "=", 36)])
    half = Problem("max", [0] * 100, [([1] * 100, "=", 50)], bounds=(0, 1))
    print(f"the first way to choose 50 of 100: {least_seconds(lambda: next(optima(half)), 1):.2f} s")
    print(f"every way to pay 36 with six coins: {least_seconds(lambda: list(optima(coins)), 1):.1f} s")


if __name__ == "__main__":
    main()
