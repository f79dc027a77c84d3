"""The warnings about a model's text. They come once the `Problem` is made, so none of this can change it."""

import re
from collections.abc import Mapping

from ...errors import listing, warn
from ..numerals import parse
from ..origins import Origin, note_origin
from ..printing import show
from ..problem import Sense
from ..ratios import decimal_places, likely_ratio
from .draft import INFINITE_TO_OTHERS, OBJECTIVE_REST, Draft, reaches

_Places = list[tuple[int, str]]  # each a line, and the name that it concerns, if any
_AS_DECIMAL = "a decimal is kept exact, though it looks like a rounded fraction, which --fractions would read"
_AS_FRACTION = "a decimal is read as the fraction that it looks like, which changes the model"
_LONG_PLACES = 5
_HIDDEN_LINE = r"(?m)^[^\\\n]*+\\[^\n\x85\u2028\u2029]*+.+\S"
_HELPERS_BY_WRITER = {  # how a program's files begin, and the names that it gives its helper variables
    r"\\\* Problem: ": "~r_",  # GLPK
    r"\\ ?(Problem name:|ENCODING=)|(\\.*\n){0,3}\\ LP format - for model browsing": "Rg",  # CPLEX and Gurobi
    r"(\\.*\n)*+M\w+\n obj:\s+[-+] [0-9]|(\*.*\n)*+NAME +GOMORY ": OBJECTIVE_REST,  # `to_lp` and `to_mps`
}


def report(name: str, text: str, draft: Draft, problem: object, *, is_lp: bool = False) -> None:
    """Warn of each rule that the reader or this file has noted, and keep those that matter for an audit."""
    _doubt_large_sides(draft)
    differences = _told(draft.warnings) + _told(_differences(text, draft, is_lp=is_lp))
    if is_lp:
        from .lp_doubts import doubt

        doubt(text, draft)
    _doubt_decimals(draft)
    _doubt_helpers(text, draft)
    if differences:
        note_origin(problem, Origin(differences=tuple(differences)))
    for message in _told(draft.warnings):
        warn(f"{name}, {message}")


def _told(rules: Mapping[str, _Places]) -> list[str]:
    """Each rule that has a place, at its first line, with the names that it concerns."""
    messages = []
    for rule, places in rules.items():
        names = list(dict.fromkeys(about for _, about in places if about))
        messages += [f"line {line}: {rule}{': ' * bool(names)}{listing(names)}" for line, _ in places[:1]]
    return messages


def doubt_line_ends(name: str, text: str) -> None:
    """Warn if a file of ordinary lines has text that hides in a comment, behind one of Unicode's other line ends."""
    if not text.isascii() and "\n" in text.strip() and (found := re.search(_HIDDEN_LINE, text)):
        line = text.count("\n", 0, found.start()) + 1
        warn(f"{name}, line {line}: a Unicode line end closes this comment, though other solvers skip the rest too")


def _doubt_decimals(draft: Draft) -> None:
    kept = []
    for word, line in draft.number_lines.items():
        if "/" in word or word.lstrip("-").isdigit():
            continue
        value = parse(word) if draft.fractions else draft.number(word)
        if (ratio := likely_ratio(value)) is not None:
            draft.warn(_AS_FRACTION if draft.fractions else _AS_DECIMAL, f"{word} for {show(ratio)}", line)
        elif decimal_places(value.denominator) >= _LONG_PLACES:
            kept.append((line, word))
    if _AS_FRACTION in draft.warnings:  # a model that is mended by halves may be further from what was meant
        draft.warnings["a long decimal looks like no small fraction, so --fractions keeps it as it is"] = kept


def _doubt_large_sides(draft: Draft) -> None:
    for row in draft.rows:
        if any(reaches(end, INFINITE_TO_OTHERS) for end in (row.lower, row.upper) if end):
            draft.warn("a right side of 1e20 or more is finite, though most solvers drop it", row.name, row.line)


def _doubt_helpers(text: str, draft: Draft) -> None:
    """Warn of each variable that was folded as a helper, unless the file's writer adds just such a one."""
    expected = tuple(prefix for start, prefix in _HELPERS_BY_WRITER.items() if re.match(start, text))
    for name, k in draft.helpers().items():
        v = draft.variables[name]
        if not name.startswith(expected) or (None in (v.lower, v.upper) and not name.startswith(OBJECTIVE_REST)):
            rule = "a variable is taken for a writer's slack, and folded into its equation; rename it to keep it"
            draft.warn(rule, name, draft.rows[k].line)


def _differences(text: str, draft: Draft, *, is_lp: bool) -> dict[str, _Places]:
    """The places that are too plain for a warning, though some solver reads them otherwise, as docs/models.md lists."""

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
