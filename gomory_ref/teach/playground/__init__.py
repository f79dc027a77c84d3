"""The playground: a static site on which the package itself runs, in the browser, under Pyodide."""
