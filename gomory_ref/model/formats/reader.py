"""Read a model from a file. Its format is told from its content, not from its name."""

import re
import unicodedata
from collections.abc import Callable

from ...errors import InputError
from ..hints import Source
from ..problem import Problem
from .doubts import report
from .draft import Draft
from .refusals import refuse_many_variables, unreadable
from .text import load

_PASTED = str.maketrans(
    {
        **dict.fromkeys("\u2264\u2266\u2a7d", "<="),
        **dict.fromkeys("\u2265\u2267\u2a7e", ">="),
        **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
        **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", ""),
        **dict.fromkeys("\u2018\u2019", "'"),
        "\u00d7": "*",
        "\u221e": "inf",
    }
)
_MPS = re.compile(r"\s*(\*|(NAME|ROWS|OBJSENSE?|OBJNAME)(\s|$))", re.IGNORECASE)


def read(source: Source, *, all_integer: bool = False, fractions: bool = False) -> Problem:
    """Read a CPLEX LP or MPS model from a path, an open file, or ``"-"`` for standard input.

    With `all_integer` the continuous variables are made integer, and a warning names them. With `fractions` a long
    decimal that looks like a rounded fraction, such as 0.666666666667, is read as that fraction.
    """
    return read_text(*load(source), all_integer=all_integer, fractions=fractions)


def read_text(name: str, text: str, *, all_integer: bool, fractions: bool) -> Problem:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_PASTED)
    refuse_many_variables(name, text, is_lp=not _MPS.match(text))
    failures: list[tuple[int, str]] = []
    for reader in _readers(text):
        draft = Draft(fractions)
        try:
            reader(text, draft)
            problem = draft.problem(all_integer)
        except InputError as error:
            failures.append((draft.line, str(error)))
        else:
            report(name, text, draft, problem, is_lp=not _MPS.match(text))
            return problem
    raise unreadable(name, text, failures)


def _readers(text: str) -> list[Callable[[str, Draft], None]]:
    """The readers to try in turn. Only the format that is needed is imported, which keeps a solve's start short."""
    if _MPS.match(text):
        from .mps_reader import read_fixed_mps, read_free_mps

        return [read_free_mps, read_fixed_mps]
    from .lp_reader import read_lp

    return [read_lp]
