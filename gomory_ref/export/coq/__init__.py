"""One Coq file that proves an answer. It holds theory/, which is the kernel in Coq with its proof of soundness.

May import: nothing.
Start with `theorem.py`, or with `theory/Statement.v` for what is proved of the kernel.
"""
