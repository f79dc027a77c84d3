"""Removal of fixed variables, and with them of the rows that the bounds imply."""

from .. import tuning
from ..domain.subproblem import Restriction, Subproblem


def remove_fixed_variables(subproblem: Subproblem) -> Subproblem:
    """A few fixed variables stay. Without them every row would need a line in the proof, for little gain."""
    fixed = subproblem.fixed()
    if tuning.FEW_FIXED * len(fixed) < subproblem.m:
        return subproblem
    return Restriction(subproblem, fixed).subproblem
