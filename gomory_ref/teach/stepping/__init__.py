"""Walks: runs in which a student makes each move, and may take it back.

May import: pictures, render.
Start with `stepper.py`, the public face of `walk.py` and `column_moves.py`. `row_moves.py` has the moves on a tableau.
"""
