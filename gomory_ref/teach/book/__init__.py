"""A model typed as a book prints it: ``max z = 4x1 - x2``, ``s.t. ...``, ``x1, x2 >= 0 and integer``.

This is for `explain` and the playground alone. It has to guess more than the readers in model/ may, so what it reads is
always shown, line by line, beside what was typed.

May import: render.
Start with `reading.py`. `tokens.py` cuts a line into words, and `parser.py` has the grammar.
"""
