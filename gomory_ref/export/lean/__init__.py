"""One Lean file that proves an answer. It holds Checker.lean, which is a checker of its own with its proof.

May import: nothing.
Start with `theorem.py`. `lines.py` puts a certificate's steps in the form that the checker takes.
"""
