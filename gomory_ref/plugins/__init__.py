"""The solver inside other libraries: PuLP, Pyomo and CVXPY, each where that is installed, and SciPy's `milp`.

May import: errors, model, result, output, solver, api.
Start with `shared.py`, and then `cvxpy.py`, the shortest.
"""
