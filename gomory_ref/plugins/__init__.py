"""Solvers for PuLP, Pyomo and CVXPY. Each module needs its library, which the extra of the same name installs."""
