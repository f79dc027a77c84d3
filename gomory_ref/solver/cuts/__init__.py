"""Cutting planes for the root, one file for each family. The paper's own cut is in ../simplex/cut.py.

To add a family, write a `Separator` in a new file, and list it below. Each cut is a `Column` whose reason is its proof.
`derive.py` builds such columns, so a family only has to choose the rows and the multipliers. To see it run on a
small model, set tuning.FIRST_CUTS_WORK to 0: otherwise Algorithm 1 solves that first.

May import: domain, guide, relaxation.
Start with `interface.py`, and then `mir.py` as an example. `loop.py` calls the separators.
"""

from . import clique, flow_cover, gomory, mir, trickle, zero_half
from .interface import Separator

SEPARATORS: list[Separator] = [family.separate for family in (clique, zero_half, trickle, mir, flow_cover, gomory)]
