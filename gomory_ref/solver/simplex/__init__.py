"""The methods `gomory` and `classic`, written for speed. Nothing here is proved or trusted, and no I/O happens.

To read the algorithm, see ../reference.py. Tests hold each pivot and cut of `gomory` to the one that it makes.
"""
