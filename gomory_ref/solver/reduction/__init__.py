"""Brings a model whose region is open within the paper's assumptions, with no artificial box.

The paper needs a bounded relaxation. docs/design.md gives the argument, under "Models outside the paper's assumptions".

May import: simplex, domain.
Start with `stages.py`.
"""
