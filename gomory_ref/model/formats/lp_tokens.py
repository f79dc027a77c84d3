"""Cut an LP file into tokens: each a kind, a word and a line."""

import re
from collections.abc import Iterator

from ...errors import Malformed, quote
from ..problem import ONE
from .draft import Draft

SECTIONS = {
    "max": r"max(?:imi[sz]e|imum)?",
    "min": r"min(?:imi[sz]e|imum)?",
    "refused": r"general\s+constraints|gen\s*cons|user\s+cuts|pwl(?:obj)?|sos[12]?|semi-continuous|semis?",
    "rows": r"subject\s*to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints(?:\s+[1-3](?=\s*$))?",
    "bounds": r"bounds?",
    "general": r"generals?|gen|integers?|int",
    "binary": r"binary|binaries|bin",
    "end": r"end",
}
_HEADER = re.compile(
    r"(\s*+)(?=\w)(?:"
    + "|".join(f"(?P<{kind}>{words})" for kind, words in SECTIONS.items())
    + r")(?:\s*:\s*$|(?=\s|:|$))",
    re.IGNORECASE,
)
_BEFORE_HEADER = re.compile(r"\s(?=(?:" + "|".join(SECTIONS.values()) + r")(?:\s|$))", re.IGNORECASE)

DOTS = "·⋅∙•∗✕✖⨯＊"  # they multiply between a number and a variable, and are letters of a name anywhere else
_INNER = r"[^()*^\s\x00-\x1f]"
_SUBSCRIPT = rf"\[[^][*^\s\x00-\x1f]*\]|\((?:{_INNER}|\({_INNER}*\))*+\)"  # within one, a sign is part of the name
_LABEL = re.compile(rf"\s*([^-+\s:<>=](?:{_SUBSCRIPT}|[^\s:<>=])*+)\s*:")
_LONG_COMMENT = re.compile(r"^([^\\\n]*+)\\\*[^\\\n]*+\n[^\\]*+(?<=\*)\\", re.MULTILINE)  # from \* to *\
_TITLE = rf"prob(?:lem)?\b.*(?:\n\s*+(?!(?:{SECTIONS['max']}|{SECTIONS['min']})\b)\S+[ \t]*(?=\n))?"
_PREFACE = re.compile(rf"(?:\s+|\\.*|//.*|/\*(?s:.*?)\*/|{_TITLE})*+", re.IGNORECASE)  # before the objective


def _tokens(ends_a_name: str) -> re.Pattern[str]:
    return re.compile(
        r"(?P<number>[0-9]+/[0-9]+(?![0-9.]|[eE][-+]?[0-9])|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
        rf"|(?P<dot>(?<=[0-9.])[{DOTS}](?=[^\W\d]))"
        rf"|(?P<name>[^-+*^<>=:\[\]\s.,/\x00-\x1f](?:[^{ends_a_name}\s\x00-\x1f\[(]+|{_SUBSCRIPT}|[\[(])*)"
        r"|(?P<arrow><?->)|(?P<sense><=|=<|>=|=>|==|[<>=])|(?P<sign>[-+])|(?P<other>\S)"
    )


TOKEN = _tokens("-+*^<>=:")
_GUROBI_TOKEN = _tokens("*^<>=:")  # it puts spaces around the signs of a sum, and allows signs in a name

_SOS_ROW = re.compile(r"\bS[12]\s*::", re.IGNORECASE)
_GLPK_CONSTANT = re.compile(r"\* constant term = (\S+) \*\\\s*")
# `to_lp` no longer writes this comment, but files that it wrote must keep their meaning.
_DIVISOR = re.compile(r" gomory-ref: divide the objective by ([1-9][0-9]*)\s*")


class Scanner:
    """The tokens of a file: token k is `kinds[k]`, `words[k]` and `lines[k]`. Two of the kind "nothing" end them.

    The comments that it passes set `divisor`, and tell whether the file is `by_gurobi` or `by_ortools`.
    """

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.kinds: list[str] = []
        self.words: list[str] = []
        self.lines: list[int] = []
        self.divisor = ONE
        self.by_gurobi = self.by_ortools = False
        self._used: set[str] = set()  # the words so far, but for labels
        self._pieces: dict[str, tuple[list[str], list[str]]] = {}

    def scan(self, text: str) -> None:
        section = ""
        for number, line in self._lines(text):
            if (header := _HEADER.match(line)) and self._opens_section(header, section, number):
                section = header.lastgroup or ""
                self._add(section, header[section], number)
                line = line[header.end() :]
                if line.lower().split()[:1] == ["multi-objectives"]:
                    raise self._refusal("multiple objectives are not supported", number)
            if "::" in line and _SOS_ROW.search(line):
                raise self._refusal("SOS constraints are not supported", number)
            if ":" in line and (label := _LABEL.match(line)):
                self._add("name", label[1], number)
                line = line[label.end(1) :]
            self._add_line(line, number)
            if not section:
                break  # this is no LP file, as the reader will say
        for _ in range(2):
            self._add("nothing", "", self.lines[-1] if self.lines else 1)

    def _add(self, kind: str, word: str, number: int) -> None:
        self.kinds.append(kind)
        self.words.append(word)
        self.lines.append(number)

    def _add_line(self, line: str, number: int) -> None:
        """Add a line's tokens. None holds a space, so each piece between spaces is cut alone, and only once."""
        kinds: list[str] = []
        words: list[str] = []
        for piece in line.split():
            its_kinds, its_words = self._pieces.get(piece) or self._cut(piece)
            kinds += its_kinds
            words += its_words
        self.kinds += kinds
        self.words += words
        self.lines += [number] * len(words)
        if ":" in words[1:]:
            words = [word for word, after in zip(words, [*words[1:], ""], strict=True) if after != ":"]
        self._used.update(words)

    def _cut(self, piece: str) -> tuple[list[str], list[str]]:
        kinds, words = self._pieces[piece] = [], []
        for match in (_GUROBI_TOKEN if self.by_gurobi else TOKEN).finditer(piece):
            kinds.append(match.lastgroup or "")
            words.append(match[0])
        return kinds, words

    def _lines(self, text: str) -> Iterator[tuple[int, str]]:
        """The numbered lines, without their comments. One that holds the whole model comes section by section."""
        text = _LONG_COMMENT.sub(lambda comment: comment[1] + "\n" * comment[0].count("\n"), text)
        text = _PREFACE.sub(lambda preface: re.sub(r"(?m)^[^\\\n]+", "", preface[0]), text, count=1)
        begun = False
        for number, line in enumerate(text.split("\n"), 1):
            line, _, comment = line.partition("\\")
            if not line.strip():
                self._comment(comment, number)
            elif (
                not begun and line.lower().split()[-1] == "end" and len(parts := _BEFORE_HEADER.split(line.strip())) > 2
            ):
                yield from ((number, part) for part in parts)
            else:
                begun = True
                yield number, line

    def _opens_section(self, header: re.Match[str], section: str, number: int) -> bool:
        """Whether a keyword at the start of a line opens a section. It may also be a row's or a variable's name."""
        kind, indented, rest = header.lastgroup or "", bool(header[1]), header.string[header.end() :].lstrip()
        word = header[kind]
        if not section:
            return True
        if section == "rows" and ":" in header[0]:
            if not indented:
                self.draft.warn("this is read as a section; indent it if it names a row", word, number)
            return not indented
        if word in self._used and indented:
            return False
        if word in self._used and section in ("general", "binary"):
            advice = "rename the variable, or indent it here"
            raise self._refusal(f"{quote(word)} may be a variable or a section; {advice}", number)
        if kind == "rows" and section in ("max", "min") and re.search("[<>=]", rest):
            return True
        return not rest.startswith(tuple(":+-<>=")) and rest.lower().split() != ["free"]

    def _comment(self, comment: str, number: int) -> None:
        """Read a comment. Two kinds hold a part of the objective, and two name a writer with rules of its own."""
        here, self.draft.line = self.draft.line, number
        if match := _GLPK_CONSTANT.fullmatch(comment):
            self.draft.constant += self.draft.number(match[1])
            self.draft.warn("the objective constant is taken from GLPK's comment, which other solvers skip")
        elif match := _DIVISOR.fullmatch(comment):
            self.divisor = self.draft.number(match[1])
            self.draft.warn("the objective is divided by the number in a comment, which other solvers skip", match[1])
        if comment.startswith(" LP format - for model browsing"):
            self.by_gurobi, self._pieces = True, {}
        self.by_ortools |= comment.startswith(" Generated by MPModelProtoExporter")
        self.draft.line = here

    def _refusal(self, message: str, number: int) -> Malformed:
        self.draft.line = number
        return Malformed(message)
