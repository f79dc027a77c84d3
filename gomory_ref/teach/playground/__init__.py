"""The playground: a static site on which the package itself runs, in the browser, under Pyodide.

May import: render.
Start with `session.py`, which answers the page in static/. `site.py` writes the site.
"""
