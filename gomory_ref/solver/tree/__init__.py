"""Branch and bound on the variables, and the proof that its tree amounts to.

May import: domain, guide, relaxation, cuts, heuristics.
Start with `branch_and_bound.py`.
"""
