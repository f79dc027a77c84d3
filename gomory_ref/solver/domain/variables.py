"""The variables of a subproblem. Once fixed variables are left out, the rest are numbered anew."""

from collections.abc import Sequence, Set

from ...sparse import Axiom, Column, Renumbered, Vector
from .bounds import sides_of, sign_of


class Variables:
    """A numbering of variables: i is `original[i]` in the whole model, and 0 is always y_0.

    A new column must take its left side from `vector` or `units`, so that the certificate names the right variables.
    """

    def __init__(self, original: Sequence[int], continuous: Set[int]) -> None:
        self.original, self.continuous = original, continuous
        self.m = len(original) - 1
        self.units = [self.vector({i: sign_of(side)}) for i in range(self.m + 1) for side in sides_of(i)]  # by Side

    def integers(self) -> list[int]:
        return [i for i in range(1, self.m + 1) if i not in self.continuous]

    def vector(self, a: Vector) -> Vector:
        return Renumbered(a, self.original)

    def fixing(self, i: int, value: int) -> tuple[Column, Column]:
        """The two bounds that say y_i = value. They have no proof, so they serve only to look for points."""
        upper, lower = (self.units[side] for side in sides_of(i))
        return Column(upper, value, Axiom.AUXILIARY), Column(lower, -value, Axiom.AUXILIARY)
