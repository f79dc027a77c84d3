"""The user's model: `Problem`, exact numbers, and in formats/ the files that hold a model.

    problem, values, numerals  **believed**: what the arguments of `Problem` mean
    floats, ratios             guesses at the number that a float or a long decimal stands for
    limits, refusals           input that is refused
    hints, queries, printing   types, small questions and numbers as text, for the code around the gate

The believed files call on the others only for a warning or a refusal, and take no number from them.

May import: errors.
Start with `problem.py`. Code that is not believed imports the names below from here.
"""

from .hints import Bounds, Coefficients, Comparison, Number, Read, RowEntries, Source, Terms
from .numerals import parse
from .printing import show
from .problem import ZERO, Problem, Row, Sense
from .queries import as_point, bound_rows, integer_variables, require_problem, require_pure, violations
from .values import exact, items, side, vector
