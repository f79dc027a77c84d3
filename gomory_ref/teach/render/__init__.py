"""Documents, and how they are set as terminal text, HTML and LaTeX.

May import: nothing.
Start with `document.py`.
"""
