"""The user's names in a Coq file. A variable keeps its name where Coq allows it, and no name ever becomes code."""

import re
from collections.abc import Sequence
from unicodedata import ucd_3_2_0

_KEYWORDS = """
    Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set Theorem Type Variable
    as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then using where with
"""
_IN_USE = "Q True Z feasible level objective"  # by the theorem itself
_RESERVED = frozenset((_KEYWORDS + _IN_USE).split())


def _is_letter(character: str) -> bool:
    """Coq's tables are of an old Unicode. These ranges are Latin, Greek, Cyrillic, kana and the common ideographs."""
    code = ord(character)
    known = code < 0x180 or 0x386 <= code < 0x460 or 0x3041 <= code < 0x3100 or 0x4E00 <= code < 0xA000
    return known and ucd_3_2_0.category(character) in ("Lu", "Ll", "Lo")


def _as_identifier(name: str) -> str:
    word = "".join(c if _is_letter(c) or c in "0123456789_'" else " " for c in name)
    word = "_".join(word.split())
    return word if _is_letter(word.lstrip("_")[:1] or "_") else f"v{word}"


def identifiers(names: Sequence[str]) -> list[str]:
    """A different identifier for each name.

    >>> identifiers(["x[1,2]", "x_1_2", "in", "2nd"])
    ['x_1_2_2', 'x_1_2', 'in_2', 'v2nd']
    """
    kept = {name for name in names if _as_identifier(name) == name} - _RESERVED
    taken, copies, result = kept | _RESERVED, dict[str, int](), []
    for name in names:
        word = stem = _as_identifier(name)
        while name not in kept and word in taken:
            copies[stem] = copies.get(stem, 1) + 1
            word = f"{stem}_{copies[stem]}"
        taken.add(word)
        result.append(word)
    return result


def comment(text: str) -> str:
    r"""Coq reads brackets with stars, and quotation marks, even inside a comment.

    >>> print(comment('a *) "b'))
    (* a \x2a) \x22b *)
    """
    shown = "".join(c if c.isprintable() and c != "\\" else c.encode("unicode_escape").decode() for c in text)
    return "(* " + shown.replace("*", r"\x2a").replace('"', r"\x22") + " *)"


def is_module_file(name: str) -> bool:
    """Whether coqc takes a file of this name."""
    return re.fullmatch(r"[^\W\d][\w']*\.v", name) is not None
