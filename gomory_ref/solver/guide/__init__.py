"""The guide: HiGHS, as a floating-point adviser on larger models.

All of its advice may be wrong. relaxation/, cuts/ and heuristics/ make exact steps of it, or ignore it.

May import: domain.
Start with `advice.py`, the interface. `highs.py` is its one implementation, with `highs_runs.py` and `scaling.py`.
"""
