"""A subproblem: its rows, the bounds on its variables, and the propagation of those bounds.

Every row and bound is a `Column`, an inequality y'a <= c that carries its own proof. So whatever is derived here can go
into the certificate.

May import: nothing.
Start with `bounds.py`, and then `subproblem.py`.
"""
