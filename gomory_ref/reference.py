"""Algorithm 1 of Qi He and Jon Lee's "Another pedagogy for pure-integer Gomory", to be read beside the paper.

Coq proves that `solve` ends with the right answer, and docs/proofs.md gives the scope. `solve` is the interface; the
rest is here to be read and ported. Indices start at 0, matrices are lists of rows, and no list is ever changed.

Each step is shown to a function `watch`, which by default ignores it. That is where theorems.py is asserted.
"""

from collections.abc import Callable, Collection, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from numbers import Rational
from typing import TypeAlias

Integers: TypeAlias = Sequence[int]
Vector: TypeAlias = Sequence[Fraction]


@dataclass(frozen=True, slots=True)
class Column:
    """The column a of lex-P, with cost c. In lex-D it is the inequality y'a <= c. P is the list of all columns."""

    a: Integers
    c: int


@dataclass(frozen=True, slots=True)
class Basis:
    """beta lists the basic columns by their indices in P, and H is the inverse of A_beta."""

    beta: Integers
    H: Sequence[Vector]


@dataclass(frozen=True, slots=True)
class Start:
    """The simplex method begins on P, at this basis."""

    P: Sequence[Column]
    basis: Basis


@dataclass(frozen=True, slots=True)
class Pivot:
    """Column j enters, and gives the basis `after`, or None if no column can leave. A new cut has its `source`."""

    P: Sequence[Column]
    basis: Basis
    j: int
    after: Basis | None
    source: int | None


@dataclass(frozen=True, slots=True)
class Cut:
    """The column from entry i of ybar is about to join P. `previous` is the i and the ybar of the cut before."""

    P: Sequence[Column]
    basis: Basis
    i: int
    column: Column
    previous: tuple[int, Vector] | None


@dataclass(frozen=True, slots=True)
class Optimal:
    """The basis is optimal, and its ybar is integer."""

    P: Sequence[Column]
    basis: Basis


Step: TypeAlias = Start | Pivot | Cut | Optimal
Watcher: TypeAlias = Callable[[Step], None]


def ignore(step: Step) -> None:
    """The watcher that does nothing."""


def unit(m: int, i: int) -> Integers:
    return [1 if k == i else 0 for k in range(m)]


def dot(y: Vector, a: Integers) -> Fraction:
    return sum((y[i] * a[i] for i in range(len(y))), Fraction(0))


def dual_solution(P: Sequence[Column], basis: Basis) -> Vector:
    """ybar' = c_beta'H, the point at which every basic inequality is tight."""
    c_beta = [P[j].c for j in basis.beta]
    return [dot([row[i] for row in basis.H], c_beta) for i in range(len(basis.H))]


def minimal_r(basis: Basis, i: int) -> Integers:
    """Section 2: the least r for which w = H_.i + r has no negative entry."""
    return [-floor(row[i]) for row in basis.H]


def cut(P: Sequence[Column], basis: Basis, i: int, r: Integers) -> Column:
    """Section 2: y'btilde <= floor(ybar'btilde), where btilde = e^i + A_beta r."""
    m = len(basis.H)
    ybar = dual_solution(P, basis)
    btilde = [unit(m, i)[t] + sum(P[basis.beta[k]].a[t] * r[k] for k in range(m)) for t in range(m)]
    return Column(btilde, floor(dot(ybar, btilde)))


def ratio_test(H: Sequence[Vector], abar: Vector) -> int | None:
    """Section 4.1: the l with abar_l > 0 and the least H_l / abar_l. Lists compare lexicographically, so no epsilon."""
    candidates = [k for k in range(len(H)) if abar[k] > 0]
    if not candidates:
        return None
    return min(candidates, key=lambda k: [h / abar[k] for h in H[k]])


def pivot(P: Sequence[Column], basis: Basis, j: int) -> Basis | None:
    """The basis after column j enters, or None if no column can leave."""
    H, m = basis.H, len(basis.H)
    abar = [dot(row, P[j].a) for row in H]
    l = ratio_test(H, abar)
    if l is None:
        return None
    beta = [j if k == l else basis.beta[k] for k in range(m)]
    H_l = [h / abar[l] for h in H[l]]
    return Basis(beta, [H_l if k == l else [H[k][i] - abar[k] * H_l[i] for i in range(m)] for k in range(m)])


def simplex(P: Sequence[Column], basis: Basis, watch: Watcher = ignore) -> Basis | None:
    """The primal simplex method, from a feasible basis of lex-P to an optimal one. None means unbounded."""
    while True:
        ybar = dual_solution(P, basis)
        cbar = [column.c - dot(ybar, column.a) for column in P]
        eligible = [j for j in range(len(P)) if cbar[j] < 0]
        if not eligible:
            return basis
        entering = min(eligible, key=lambda j: cbar[j])
        after = pivot(P, basis, entering)
        watch(Pivot(P, basis, entering, after, None))
        if after is None:
            return None
        basis = after


def first_basis(P: Sequence[Column], m: int, watch: Watcher = ignore) -> Basis:
    """A feasible basis of lex-P, which the paper leaves to us. Find the lex-greatest d with d'A <= 0 and d <= 1.

    In a bounded problem it is 0, so no artificial bound d_i <= 1 stays basic. Feasibility does not depend on the costs.
    """
    cone = [Column(column.a, 0) for column in P]
    artificial = [Column(unit(m, i), 1) for i in range(m)]
    identity = [[Fraction(x) for x in unit(m, i)] for i in range(m)]
    side, corner = [*cone, *artificial], Basis([len(P) + i for i in range(m)], identity)
    watch(Start(side, corner))
    basis = simplex(side, corner, watch)
    if basis is None or any(j >= len(P) for j in basis.beta):
        raise ValueError("the relaxation is unbounded or empty, as some d other than 0 has d'A <= 0: add bounds")
    return basis


def source(ybar: Vector) -> int | None:
    """Section 4.2: the least i for which ybar_i is not an integer."""
    fractional = [i for i in range(len(ybar)) if ybar[i] != floor(ybar[i])]
    if not fractional:
        return None
    return min(fractional)


def algorithm_1(P: Sequence[Column], m: int, watch: Watcher = ignore) -> Vector | None:
    """Section 4.2: the lexicographically greatest integer point of lex-D, which has m coordinates."""
    basis = first_basis(P, m, watch)
    watch(Start(P, basis))
    previous: tuple[int, Vector] | None = None
    while True:
        optimal = simplex(P, basis, watch)  # step 0 the first time, and after that the end of step 2
        if optimal is None:
            return None  # step 2a

        ybar = dual_solution(P, optimal)
        i = source(ybar)
        if i is None:
            watch(Optimal(P, optimal))
            return ybar  # step 1

        column = cut(P, optimal, i, minimal_r(optimal, i))  # step 2
        watch(Cut(P, optimal, i, column, previous))
        P, j = [*P, column], len(P)
        after = pivot(P, optimal, j)  # the first pivot of section 4.1: only the new column may enter
        watch(Pivot(P, optimal, j, after, i))
        if after is None:
            return None  # step 2a
        basis, previous = after, (i, ybar)


def lex_P(A: Sequence[Integers], b: Integers, c: Integers) -> Sequence[Column]:
    """Section 4: the objective becomes a new first coordinate, with the column y_0 - y'b <= 0."""
    objective = Column([1, *[-int(x) for x in b]], 0)
    return [objective, *[Column([0, *[int(row[j]) for row in A]], int(c[j])) for j in range(len(c))]]


def are_integers(row: Integers) -> bool:
    ordered = isinstance(row, Collection) and not isinstance(row, Mapping | Set)
    return ordered and all(isinstance(x, Rational) and x % 1 == 0 for x in row)


def solve(A: Sequence[Integers], b: Integers, c: Integers) -> tuple[int, ...] | None:
    """The lexicographically greatest optimum of max y'b, y'A <= c', y integer, or None if there is no integer point.

    It raises ValueError unless the data are integers and the inequalities leave no direction open.

    >>> solve([[7, 8, -1, 1, 3], [5, 6, -1, 2, 1]], [26, 19], [126, 141, -10, 5, 67])
    (25, -10)
    """
    others = [row for row in [*A, b, c] if not are_integers(row)]
    if others:
        raise ValueError(f"b, c and each row of A must list exact integers, and {others[0]!r} does not")
    if len(A) != len(b) or any(len(row) != len(c) for row in A):
        raise ValueError(f"A needs {len(b)} rows, to match b, each of {len(c)} entries, to match c")
    # Cuts could go down an open region for ever. Step 0 raises if one is open upward, so try it on the mirror image.
    first_basis(lex_P([[-int(x) for x in row] for row in A], b, c), len(b) + 1, ignore)
    y = algorithm_1(lex_P(A, b, c), len(b) + 1, ignore)
    if y is None:
        return None
    return tuple(floor(y[i + 1]) for i in range(len(b)))  # y_1 to y_m, which are integers already
