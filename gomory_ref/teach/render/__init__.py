"""Documents, and how they are set as terminal text, HTML and LaTeX.

To add a picture, make a `Figure` in `picture.py`, as `bound_plot` does, and put it on a page in ../story.py. A figure
holds `Picture`s, made of `Shape`s whose styles are listed in `STYLES`. HTML and LaTeX then both draw it.

May import: nothing.
Start with `document.py`.
"""
