"""Documents, and how they are set as terminal text, HTML and LaTeX.

May import: nothing.
Start with `document.py`. Other folders import the names below from here.
"""

from .camera import Camera, Place
from .document import Block, Checked, Display, Figure, Fold, Heading, Line, Page, Paragraph, Picture, Shape, Table
from .document import prose, say
from .formula import WIDEST, Math, Matrix, Name, Symbol, Words, digits, linear, listed, math, stacked, with_commas
