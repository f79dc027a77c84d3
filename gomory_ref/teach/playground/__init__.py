"""The playground: a static site on which the package itself runs, in the browser, under Pyodide.

May import: book, render, stepping.
Start with `session.py`, which answers the page in static/, and `questions.py`. `site.py` writes the site.
"""
