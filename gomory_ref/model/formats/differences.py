"""The places in a file whose meaning is too plain for a warning, though some solver reads them otherwise.

`audit` names them when it refutes an answer. docs/models.md has the table.
"""

import re

from ..problem import Sense
from .draft import Draft

_Places = list[tuple[int, str]]  # each a line, and the name that it concerns, if any


def unwarned_differences(text: str, draft: Draft, *, is_lp: bool) -> dict[str, _Places]:
    def line_of(pattern: str) -> _Places:
        found = re.search(pattern, text, re.IGNORECASE | re.MULTILINE)
        return [(text.count("\n", 0, found.start()) + 1, "")] if found else []

    def numbers(pattern: str) -> _Places:
        return [(line, word) for word, line in draft.number_lines.items() if re.search(pattern, word)]

    variables = draft.variables
    open_integers = [(v.line, name) for name, v in variables.items() if v.integer and v.upper is None]
    everywhere = {
        "CBC and Gurobi misread a fraction": numbers("/"),
        "GLPK takes 1e30 for a finite number": numbers(r"^[-+]?1\.?0*[eE]\+?0?30$"),
    }
    if is_lp:
        constants = [(row.line, row.name) for row in draft.rows if row.constant]
        swallowed = [(line, word) for line, word in numbers("[eE]") if word.lstrip("-0123456789.") in variables]
        return everywhere | {
            "HiGHS and Gurobi misread an exponent that is also a variable's name": swallowed,
            "HiGHS and Gurobi drop a constant on a row's left": constants,
            "CBC and Gurobi misread a constant in the objective": line_of(r"^ *m(ax|in)") if draft.constant else [],
            "CPLEX makes a variable under 'Integers' binary if it has no bounds": (
                open_integers and line_of(r"^[ \t]*+int(egers?)?\b")
            ),
        }
    freed = (variables.get(name) for name in re.findall(r"\n[ \t]++FR\b.*[ \t](\S++)", text))
    is_bounded_later = any(v and (v.lower, v.upper) != (None, None) for v in freed)
    return everywhere | {
        "CBC 2.10 ignores OBJSENSE, and minimizes": line_of(r"^ *OBJSENS") if draft.sense is Sense.MAX else [],
        "HiGHS and Gurobi ignore a bound that follows FR": line_of(r"^ +FR\b") if is_bounded_later else [],
        "GLPK gives the upper bound 1 to an integer column that has only a lower one": [
            (line, name) for line, name in open_integers if not variables[name].upper_given
        ],
        "SCIP and Gurobi drop an exponent that is written with D": numbers("[dD]"),
    }
