"""Cut a line of a book's model into tokens. Each way to write a sign or a keyword becomes one kind."""

import re
import unicodedata
from dataclasses import dataclass

from ...errors import Malformed, quote


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    word: str


_SAME = str.maketrans(
    {
        **dict.fromkeys("≤≦⩽", "<="),
        **dict.fromkeys("≥≧⩾", ">="),
        **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
        **dict.fromkeys("×·⋅∙∗", "*"),
        **dict.fromkeys("\u00ad\u200b\u2060\ufeff", ""),
        **dict(zip("₀₁₂₃₄₅₆₇₈₉₊ᵢⱼ", "0123456789+ij", strict=True)),
        **{c: f" ({unicodedata.normalize('NFKC', c).replace(chr(0x2044), '/')})" for c in "½⅓⅔¼¾"},
        **{c: f"^{digit}" for c, digit in zip("²³⁴⁵⁶ⁿ", "23456n", strict=True)},
        "…": "...",
        "⋯": "...",
    }
)
_WORD_ENDS = r"(?![^\W\d])"
_DIMENSION = r"(?:\s*\^\s*\{?\w+\}?)?"
_PLUS = r"\s*[_^]?\s*\{?(?:\+|>=\s*0)\}?"
_IN = r"(?:∈|\bin\b)\s*"
_KINDS = {
    "skip": r"\s+|#.*|\.\s*$|(?:for\s+(?:all|each)|∀)\s*[ij]\b",
    "range": rf"(?:for\s+)?\(?\s*[ij]\s*(?:=|{_IN}\{{)\s*[0-9]+\s*,[\s0-9,.n]*[0-9n][\s}})]*",
    "max": rf"max(?:imi[sz]e|imum)?{_WORD_ENDS}\.?",
    "min": rf"min(?:imi[sz]e|imum)?{_WORD_ENDS}\.?",
    "subject to": r"(?:subject\s+to(?:\s+the\s+constraints)?\b|such\s+that\b|s\.\s*t\b\.?|st\b\.?)\s*:?",
    "binary": rf"binary\b|bin\b|{_IN}(?:\{{\s*0\s*,\s*1\s*\}}|[B𝔹]){_DIMENSION}|=\s*0\s+or\s+1\b",
    "natural": rf"{_IN}(?:[Zℤ]{_DIMENSION}{_PLUS}|[Nℕ](?:_?0)?){_DIMENSION}",
    "integer": rf"int(?:egers?|egral)?\b(?:-valued)?|{_IN}[Zℤ]{_DIMENSION}",
    "nonnegative": r"non-?\s?negative\b",
    "free": r"free\b|urs\b|unrestricted(?:\s+in\s+sign)?\b",
    "all": r"all(?:\s+(?:the\s+)?variables)?\b",
    "filler": r"(?:and|are|is|where|with)\b",
    "dots": r"\.\.\.",
    "thousands": r"[0-9]+,[0-9]+",
    "number": r"[0-9]+(?:\.[0-9]+)?|\.[0-9]+",
    "name": r"[^\W\d_]\w*(?:(?<=_)\{\w+\})?",
    "relation": r"<=|=<|>=|=>|==|=",
    "strict": r"[<>]",
    "sign": r"[-+]",
    "mark": r"[*/(),;:]",
}
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _KINDS.values()), re.IGNORECASE)
_REFUSED = {
    "thousands": "{} has a comma between digits: write a decimal with a point, and no separator of thousands",
    "strict": "a strict inequality such as {} is not read; write <= or >=",
}
_RELATIONS = {"=<": "<=", "=>": ">=", "==": "="}


def tokens(line: str) -> list[Token]:
    """A mark is its own kind. x_1, x_{1} and x₁ are all the name x1.

    >>> [token.word for token in tokens("4x₁ − x_2 ≤ 14")]
    ['4', 'x1', '-', 'x2', '<=', '14']
    """
    text, found, at = line.translate(_SAME), [], 0
    while at < len(text):
        if (match := _TOKEN.match(text, at)) is None:
            raise Malformed(f"{quote(text[at])} has no meaning here")
        kind, word, at = list(_KINDS)[(match.lastindex or 1) - 1], match[0].strip(), match.end()
        if kind in _REFUSED:
            raise Malformed(_REFUSED[kind].format(quote(word)))
        if kind == "name":
            word = re.sub(r"_\{?([0-9]+|[ij])\}?$", r"\1", word)
        if kind != "skip":
            found.append(Token(word if kind == "mark" else kind, _RELATIONS.get(word, word)))
    return found
