"""Searches that take a series of solves: for a conflict, and for all optima. The gate checks what they propose.

May import: nothing.
Start with `deletion_filter.py` or `boxes.py`. They share `clock.py`, and the second uses `walk.py`.
"""
