"""Documents, and how they are set as terminal text, HTML and LaTeX.

To add a picture, make a `Figure` of `Shape`s in `picture.py`, as `bound_plot` does, and put it on a page in
../story.py. HTML and LaTeX then both draw it.

May import: nothing.
Start with `document.py`.
"""
