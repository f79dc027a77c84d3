"""Warnings about an LP file that is legal, but may not say what its author meant. Nothing here decides a reading.

The format lets a name hold nearly any character, and needs no declarations. So most slips make a new variable.
"""

import re
import unicodedata
from collections.abc import Container, Iterator
from fractions import Fraction
from itertools import islice
from string import ascii_lowercase

from ...errors import quote
from .draft import Draft
from .lp_tokens import DOTS, TOKEN

_LONGEST_NAME = 60  # these three keep the work linear, and the warnings few
_MOST_STRAYS = 100
_MOST_PAIRS = 10

# A pattern in a name, and the advice for it. The first that matches counts.
_NOTATIONS = {
    r"(?i)^(abs|min|max|sum|sqrt|pow|exp|log|ln|sin|cos|tan|floor|ceil|round|mod)[(\[{]|√": "there are no functions",
    r"^\||\|$": "write |x| <= 3 as -3 <= x <= 3",
    r"^\W?[({]|^[^(\[{]*[)\]}]|[(\[{][^)\]}]*$": "multiply the brackets out, as in 2 x + 2 y",
    r"^[^(\[{]*[,;，；、]|[,;.]$": "give each variable its own row or bound, and use no commas or other punctuation",
    r"[!~/]$|≠": "a row cannot say 'not equal'",
    r"[²³¹⁰⁴-ⁿ]": "a linear model has no powers",
    r"^[%‰]|[%‰][0-9]*$": "write 5% as 0.05",
    r"^[$¢-¥₠-₿]|[$¢-¥₠-₿]$": "leave the currency sign out",
    r"[¼-¾⅐-⅞⁄∕÷]": "write a fraction as 1/2 x",
    r"^[_'`´][0-9]{3}": "write a number with no separators, as in 1000 x",
    f"[{DOTS}]": "write a multiple as 2 x; a linear model has no products of variables",
    r"^[０-９（]|[＋－＜＝＞]": "type digits, signs and brackets in ASCII",
    r"[±¬←-⋿]": "the only signs are +, -, <=, >= and =",
}
_MISLEADING = {
    "in an LP file D is a variable, and no exponent; write 1.0e+01": r"\.[0-9]*[dD][-+][0-9]{2}\b",
    "a comment runs to the end of its line, even past *\\": r"\\\*[^\\\n]*+(?<=\*)\\[^\\\n]*[<>=]",
}
_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9_]*(\([0-9,]+\)|\[[0-9,]+\])?")  # such a name is spared the table
_UNIT = re.compile(r"(bn|mn|kg|km|cm|ml|lbs?|hrs?|USD|EUR|GBP|k|K|M)(.*)")
_SYMBOLS = re.compile(r"\W+")
_LOOKALIKES = str.maketrans(
    "аеорсухіјѕкАВЕКМНОРСТУХ" + "αικνορυχΑΒΕΖΗΙΚΜΝΟΡΤΥΧ",  # Cyrillic and Greek
    "aeopcyxijskABEKMHOPCTYX" + "aikvopuxABEZHIKMNOPTYX",
)
_SLIPS = (  # a pattern, and what may have been meant in its place
    ("$", "s"), ("$", "es"), ("s$", ""), ("es$", ""), ("y$", "ies"), ("ies$", "y"),
    ("[lI]", "1"), ("[oO]", "0"), ("1", "l"), ("0", "o"), (r"([a-zA-Z])\1", r"\1"),
)  # fmt: skip
_WORD = re.compile(r"[A-Z]?[a-z]{3,}|[A-Z]{3,}")  # a shorter one may be an index, as in ship_a and ship_b
_LETTER_OR_NUMBER = re.compile(r"[^\W\d_]|[1-9][0-9]*|0(?![0-9])")
_SIGN = re.compile("[-+]")
_QUOTIENT = re.compile(r".+/[0-9.]+")


def doubt(text: str, draft: Draft, *, typed: bool) -> None:
    """Note the warnings in the draft. Unless the file was `typed`, its names are meant, however odd."""
    _doubt_exponents(draft, typed)
    for rule, pattern in _MISLEADING.items():
        if typed and (found := re.search(pattern, text)):
            draft.warn(rule, line=text.count("\n", 0, found.start()) + 1)
    used = {j for terms in (draft.objective, *(row.terms for row in draft.rows)) for j in terms}
    for name, v in draft.variables.items():
        if v.integer and v.index not in used and not (v.lower_given or v.upper_given):
            draft.warn("a variable is named only under 'General' or 'Binary', so it may be misspelt", name, v.line)
        if _SIGN.search(name) and _may_be_a_sum(name, draft):
            draft.warn("in a file from Gurobi this is one name; put spaces around the signs of a sum", name, v.line)
        if "/" in name and _QUOTIENT.fullmatch(name):
            draft.warn("this is one name; write a quotient as 1/3 x", name, v.line)
    if typed:
        _Names(draft).doubt()


def _may_be_a_sum(name: str, draft: Draft) -> bool:
    """Whether a name with a sign has a variable as a part, or would read as a sum but for Gurobi's comment."""
    v = draft.variables[name]
    is_declared = v.integer or v.lower_given or v.upper_given  # a sum could not stand there
    return any(part in draft.variables for part in _SIGN.split(name)) or not (is_declared or TOKEN.fullmatch(name))


def _doubt_exponents(draft: Draft, typed: bool) -> None:
    has_e = not draft.variables.keys().isdisjoint("eEfF")  # beside an f, every e may have been swallowed
    for word, line in draft.number_lines.items():
        tail = word.lstrip("-0123456789.")
        if tail in draft.variables or (typed and tail.swapcase() in draft.variables):
            draft.warn("right after a number this is an exponent, and not the variable", tail, line)
        elif typed and has_e and _SIGN.search(tail):
            draft.warn("this is one number; if its e is a variable, put a space before it", word.lstrip("-"), line)


class _Names:
    """The variables of a typed model, each with the sums that it stands in."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.variables = draft, draft.variables
        self.sums: list[list[dict[int, Fraction]]] = [[] for _ in draft.variables]
        for terms in (draft.objective, *(row.terms for row in draft.rows)):
            for j in terms:
                self.sums[j].append(terms)

    def doubt(self) -> None:
        """Warn of the doubtful names. Each gets only the most telling warning."""
        unexplained = {name: v for name, v in self.variables.items() if len(name) <= _LONGEST_NAME}
        for name, v in list(unexplained.items()):
            if advice := self.advice(name):
                self.draft.warn(f"this is read as the name of one variable; {advice}", name, v.line)
                del unexplained[name]
        for name, other in islice(self.pairs(list(unexplained)), _MOST_PAIRS):
            foreign = [c for c in name + other if ord(c) in _LOOKALIKES and (c in name) != (c in other)]
            hint = f" ({foreign[0]} is {unicodedata.name(foreign[0])})" if foreign else ""
            rule = f"{quote(name)} and {quote(other)} are read as two variables; are they meant to be one?{hint}"
            self.draft.warn(rule, line=self.variables[name].line)
            unexplained.pop(name, None)
        for name, v in unexplained.items():
            if not self.sums[v.index] and not v.integer:
                self.draft.warn("a variable is named only under 'Bounds', so it may be misspelt", name, v.line)
        self.doubt_the_undeclared(unexplained)

    def doubt_the_undeclared(self, names: Container[str]) -> None:
        """Warn of a lone continuous variable in an integer model. Only in an equation can it be meant as a slack."""
        continuous = {v.index: name for name, v in self.variables.items() if not v.integer}
        if len(continuous) == len(self.variables) or not all(map(self.is_stray, continuous.values())):
            return
        for row in self.draft.rows:
            for j in row.terms:
                if j in continuous and continuous[j] in names and row.lower != row.upper:
                    rule = "in a model of integers, a variable is in one row and nowhere else, so it may be misspelt"
                    self.draft.warn(rule, continuous[j], row.line)

    def advice(self, name: str) -> str:
        """What to write instead, if the name looks like a piece of a formula."""
        for pattern, advice in () if _PLAIN.fullmatch(name) else _NOTATIONS.items():
            if re.search(pattern, name):
                return advice
        if self.is_declared(name):
            return ""
        if self.is_product(name):
            return "join variables only with + and -, as a linear model has no products"
        unit = _UNIT.fullmatch(name)
        if unit and self.is_stray(name) and (not unit[2] or unit[2] in self.variables):
            return "write a number in full and with no unit, as in 5000 x"
        return ""

    def is_product(self, name: str) -> bool:
        """Whether a name looks like a product of variables, such as xy, x1x2, xyz, x.y, x/y or x(y)."""
        known = self.variables
        if any(name[:k] in known and name[k:] in known for k in range(1, len(name))):
            return True
        factors = name if len(name) == 3 and name.isalpha() else _SYMBOLS.split(name.rstrip(")]"))
        return len(factors) > 1 and all(factor in known for factor in factors)

    def is_declared(self, name: str) -> bool:
        """Whether it is in a sum, and also under Bounds, General or Binary."""
        v = self.variables[name]
        return bool(self.sums[v.index]) and (v.integer or v.lower_given or v.upper_given)

    def is_stray(self, name: str) -> bool:
        """Whether it is in no row, or in one row and nowhere else."""
        j = self.variables[name].index
        in_no_row = len(self.sums[j]) == (j in self.draft.objective)
        return in_no_row or (len(self.sums[j]) == 1 and not self.is_declared(name))

    def may_be_one(self, name: str, other: str) -> bool:
        """Whether two names may be meant as one. They differ on purpose if both are declared, or one sum has both."""
        if name == other or (self.is_declared(name) and self.is_declared(other)):
            return False
        j, k = self.variables[name].index, self.variables[other].index
        return not any(k in terms for terms in self.sums[j])

    def pairs(self, names: list[str]) -> Iterator[tuple[str, str]]:
        """Names that may be one. Of each pair the first is the doubtful one."""
        names = sorted(names, key=lambda name: (not self.is_declared(name), self.is_stray(name)))
        usual: dict[str, str] = {}  # for each folded name, the spelling that is best established
        paired = set()
        for name in names:
            other = usual.setdefault(_folded(name), name)
            if self.may_be_one(name, other):
                paired |= {name, other}
                yield name, other
        for name in islice(filter(self.is_stray, reversed(names)), _MOST_STRAYS):
            for spelling in _respellings(name):
                other = usual.get(_folded(spelling), name)
                if name not in paired and self.may_be_one(name, other):
                    paired |= {name, other}
                    yield name, other


def _folded(name: str) -> str:
    """A name without its case, accents, look-alike letters, punctuation and leading zeros.

    >>> {_folded(name) for name in ("x1", "X_1", "x01", "x₁", "x[1]", "ｘ１")}
    {'x 1'}
    """
    letters = unicodedata.normalize("NFKD", name).translate(_LOOKALIKES).casefold()
    return " ".join(_LETTER_OR_NUMBER.findall(letters))


def _respellings(name: str) -> Iterator[str]:
    """The names that one slip leads from: one of `_SLIPS`, or in a word a letter added, swapped, dropped or changed."""
    for pattern, meant in _SLIPS:
        for slip in re.finditer(pattern, name):
            yield name[: slip.start()] + slip.expand(meant) + name[slip.end() :]
    for word in _WORD.finditer(name):
        for k in range(*word.span()):
            head, letter, tail = name[:k], name[k], name[k + 1 :]
            yield head + tail
            yield head + tail[:1] + letter + tail[1:]
            for new in ascii_lowercase:
                yield from (head + new + letter + tail, head + letter + new + tail, head + new + tail)
