"""Time three lattice reductions, each with its transformation, on the kinds of lattice that thin models give.

python -m benchmarks.lll
"""

import os
import time
from collections.abc import Callable
from random import Random

from gomory_ref.solver.lattice.lll import Lattice

os.environ["SYMPY_GROUND_TYPES"] = "python"  # else SymPy hands the work to FLINT
Basis = list[list[int]]


def equation(rng: Random, m: int, digits: int) -> Basis:
    return [[*(int(i == k) for i in range(m)), rng.randrange(10**digits)] for k in range(m)]


def needle(rng: Random, m: int, digits: int) -> Basis:
    return [[int(k == 0), *(rng.randrange(10**digits) * 10**digits for _ in range(m - 1))] for k in range(m)]


def reducers() -> dict[str, Callable[[Basis], object]]:
    from flint import fmpz_mat
    from sympy import QQ, ZZ
    from sympy.polys.matrices import DM

    return {
        "ours": lambda basis: list(Lattice(len(basis)).reduce(list(zip(*basis, strict=True)))),
        "SymPy": lambda basis: DM(basis, ZZ).lll_transform(delta=QQ(99, 100)),
        "python-flint": lambda basis: fmpz_mat(basis).lll(transform=True, delta=0.99),
    }


def timed(reduce: Callable[[Basis], object], basis: Basis) -> str:
    began = time.perf_counter()
    try:
        reduce(basis)
    except AssertionError:
        return "fails"
    return f"{1000 * (time.perf_counter() - began):.1f} ms"


def main() -> None:
    ways = reducers()
    print("| lattice |", *(f"{name} |" for name in ways))
    print("|---" * (len(ways) + 1) + "|")
    for make in (equation, needle):
        for m, digits in ((5, 6), (10, 12), (20, 30)):
            basis = make(Random(0), m, digits)
            times = (f"{timed(reduce, basis)} |" for reduce in ways.values())
            print(f"| {make.__name__}, {m} variables, {digits} digits |", *times, flush=True)


if __name__ == "__main__":
    main()
