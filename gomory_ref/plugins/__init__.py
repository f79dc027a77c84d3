"""The solver inside other libraries: PuLP, Pyomo and CVXPY, each with the extra of its name, and SciPy's `milp`.

May import: errors, model, result, output, solver, api, oracle.
Start with `pulp.py`, the shortest.
"""
