"""Pictures of a run: the region of a model with two or three variables, and the bound against the cuts.

To add one, make a `Picture` of `Shape`s, as `bound_plot` in flat.py does, and put it on a page in ../story.py. The
shapes' styles are in ../render/styles.py. HTML and LaTeX then both draw it.

May import: render.
Start with `figures.py`, which gives a `scene.py` to `flat.py` or to `solid.py`.
"""
