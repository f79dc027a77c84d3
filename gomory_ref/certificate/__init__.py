"""The data that the solver and the claims share: sparse columns with their reasons, bases, and the steps of a run.

Everything is stated for lex-D: coordinate 0 is the objective variable y_0, and coordinates 1 to m are the user's.
"""
