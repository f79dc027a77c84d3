"""The errors for files that hold something other than a linear model, or that no reader can take."""

import re

from ...errors import InputError, Malformed, quote
from .. import limits

_ARCHIVES = {b"PK\x03\x04": "zip", b"BZh9": "bzip2", b"\xfd7zX": "xz", b"\x28\xb5\x2f\xfd": "zstd"}
_LP_SOLVE = re.compile(r"\A\s*/[*/](?s:.*);[ \t]*$|^[ \t]*(max|min)\w*[ \t]*:[^;:]*;", re.IGNORECASE | re.MULTILINE)
# A name between spaces that is no label, outside comments; and the first word of a line that has one or two entries.
_IN_LP = re.compile(r"\\.*|(?<!\S)([^\W\d][^-+*<>=:\s\\]*+)(?!\S)(?!\s*+:)")
_IN_MPS = re.compile(r"^[ \t]*+([^*\s]\S*+)(?![ \t]+'MARKER')(?:(?:[ \t]++\S++){2}){1,2}[ \t]*$", re.MULTILINE)
_AFTER_COLUMNS = re.compile(r"\n[ \t]*+\S++[ \t]*+\n")
_KEYWORDS = 100  # at most so many of those words are no variables
_LP_SECTIONS = {
    "sos": "SOS constraints",
    "sem": "semi-continuous variables",
    "use": "user cuts",
    "pwl": "piecewise terms",
}
UNSUPPORTED_IN_MPS = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "SOS constraints"),
    "INDICATORS": "indicator constraints",
    "USERCUTS": "user cuts",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise terms",
}


def refuse_archive(data: bytes, name: str) -> None:
    if data[:4] in _ARCHIVES:
        raise InputError(f"{name}: this is a {_ARCHIVES[data[:4]]} archive; unpack it first (only gzip is read)")


def refuse_many_variables(name: str, text: str, *, is_lp: bool) -> None:
    """Refuse a file that plainly has too many variables, at a small part of the cost of reading it."""
    if len(text) < 2 * limits.VARIABLES:
        return
    start, stop, names = 0, len(text), set[str]()
    if not is_lp:
        start = columns.end() if (columns := re.search(r"(?im)^\s?COLUMNS *$", text)) else stop
        stop = after.start() if (after := _AFTER_COLUMNS.search(text, start)) else stop
    for match in (_IN_LP if is_lp else _IN_MPS).finditer(text, start, stop):
        names.add(match[1])
        if len(names) > limits.VARIABLES + _KEYWORDS:
            try:
                limits.require_variables(len(names))
            except InputError as error:
                raise unreadable(name, "", [(text.count("\n", 0, match.end()) + 1, str(error))]) from None


def unreadable(name: str, text: str, failures: list[tuple[int, str]]) -> InputError:
    """The error for a file that no reader takes. Each has failed at a line, and the one that got furthest is told."""
    line, message = max(failures, key=lambda failure: failure[0])
    if _LP_SOLVE.search(text[:4000]):
        message = "this is lp_solve's format, which is not read; try lp_solve -parse_only FILE -wfmps NEW"
    return InputError(f"{name}, line {line}: {message}")


def unexpected_token(kind: str, word: str, wanted: str) -> Malformed:
    if word == "[":
        return Malformed("quadratic terms are not supported, nor are brackets around a sum")
    if word in ("^", "*"):
        return Malformed("quadratic terms are not supported")
    if kind == "arrow":
        return Malformed("indicator constraints are not supported")
    if kind == "nothing":
        return Malformed(f"expected {wanted}, but the file ends here; is it truncated?")
    hint = " (a decimal point is written '.', and thousands are not separated)" if word == "," else ""
    return Malformed(f"expected {wanted}, found {quote(word)}{hint}")


def unsupported_section(title: str) -> Malformed:
    return Malformed(f"{_LP_SECTIONS.get(title.lower()[:3], 'general constraints')} are not supported")
