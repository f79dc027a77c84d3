"""Clause learning, for models whose variables have two values each. It needs no relaxation.

May import: domain, cuts, tree.
Start with `clause.py`, and then `search.py`.
"""
