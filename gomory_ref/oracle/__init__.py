"""Questions that are answered by solving: conflicts, all optima, and audits of other solvers' answers and cuts.

May import: kernel, errors, model, result, output, certificate, solver, api.
Start with `conflicts.py`, `all_optima.py` or `audits.py`. `models.py` and `vectors.py` make tests for other solvers.
"""
