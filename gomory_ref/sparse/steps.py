"""The immutable steps that a run yields. Checks, traces, progress and explanations are all made from these."""

from collections.abc import Generator, Sequence, Set
from dataclasses import dataclass
from typing import TypeVar

from .columns import Column, DualBound, Sum
from .forms import DualForm
from .vectors import Point, Value, Vector


@dataclass(frozen=True, slots=True, eq=False)
class Basis:
    """A basis of lex-P. Column i of the inverse of A_beta is H[i] / d[i], in lowest terms, and ybar' = c_beta'H.

    Position k of H[i] belongs to the basic column beta[k]. When a bound on y_i is basic, H[i] has one entry.
    """

    beta: tuple[Column, ...]
    H: tuple[Vector, ...]
    d: tuple[int, ...]
    ybar: Point

    def row(self, k: int) -> Point:
        """Row k of H."""
        bottom = self.ybar.bottom  # the least common multiple of d
        return Point(tuple(h.get(k, 0) * (bottom // d) for h, d in zip(self.H, self.d, strict=True)), bottom)

    def top(self, continuous: Set[int] = frozenset()) -> Value:
        """The most that y_0 can be: ybar_0, rounded down unless y_0 is continuous."""
        return self.ybar[0] if 0 in continuous else self.ybar.floor(0)

    def bound(self, continuous: Set[int] = frozenset()) -> DualBound:
        """The bound `top` with its proof, by weak duality: the multipliers are the basic solution of P."""
        return DualBound(self.top(continuous), Sum(self.beta, self.H[0], self.d[0]))


@dataclass(frozen=True, slots=True, eq=False)
class Start:
    """The first basis of a problem. An auxiliary problem bounds nothing: it only serves to set up another."""

    form: DualForm
    basis: Basis
    auxiliary: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Pivot:
    """A pivot, in which the entering column takes position l. In the old basis that column is abar / d."""

    before: Basis
    entering: Column
    abar: Vector
    d: int
    l: int
    after: Basis


@dataclass(frozen=True, slots=True, eq=False)
class _RoundedSum:
    """A cut: the column that r gives, with the multipliers w / d.

    `others` are the columns that lex-P had before, if the basis is optimal for them.
    """

    basis: Basis
    r: Vector
    w: Vector
    d: int
    column: Column
    others: Sequence[Column]


@dataclass(frozen=True, slots=True, eq=False)
class Cut(_RoundedSum):
    """The paper's cut, from the source index i."""

    i: int
    minimal: bool


@dataclass(frozen=True, slots=True, eq=False)
class SlackCut(_RoundedSum):
    """A textbook's cut from the slack of `source`. Minus that column takes the place of e^i. Only lessons make one."""

    source: Column


@dataclass(frozen=True, slots=True, eq=False)
class Optimal:
    """The end of a run at which ybar is integer, as in the paper's step 1."""

    basis: Basis


@dataclass(frozen=True, slots=True, eq=False)
class Infeasible:
    """The end of a run at which lex-P is unbounded along the entering column, so that the model has no point."""

    basis: Basis
    entering: Column
    ray: Sum


AnyCut = Cut | SlackCut
Step = Start | Pivot | AnyCut | Optimal | Infeasible
_T = TypeVar("_T")
Run = Generator[Step, None, _T]
