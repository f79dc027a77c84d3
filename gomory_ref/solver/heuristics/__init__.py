"""Primal heuristics, one file for each way to find a feasible point. A point prunes the tree, and proves no bound.

To add one, subclass `Heuristic` in a new file, and list it below.

May import: domain, guide, relaxation.
Start with `interface.py`, and then `diving.py` as an example.
"""

from .diving import Diving
from .guide_search import GuideSearch
from .interface import Heuristic
from .rounding import Rounding

HEURISTICS: list[type[Heuristic]] = [GuideSearch, Rounding, Diving]
