"""The grammar of one line of a book's model.

    line      = objective | statement, with a comma or semicolon between two statements
    objective = [name =] (max | min) [name =] sum
    statement = [name :] (sum relation sum [relation sum] | variables properties) [(label)]

Variables are a list such as ``x1, ..., x4``, a letter that stands for all that begin with it, or ``all variables``.
Properties are comparisons with a number, and words such as ``integer``.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from ...errors import Malformed, quote
from ...model.formats.draft import Draft
from .tokens import Token, tokens

Sum = dict[str, Fraction]  # by the variables' names. The constant has the name ""
PROPERTIES = ("integer", "natural", "binary", "nonnegative", "free")
_END = Token("end", "")
_MOST_DOTS = 1000  # the most variables that dots may stand for


@dataclass(frozen=True, slots=True)
class Objective:
    sense: str
    terms: Sum
    name: str


@dataclass(frozen=True, slots=True)
class Comparison:
    """terms <= 0, >= 0 or = 0."""

    terms: Sum
    relation: str
    name: str = ""


@dataclass(frozen=True, slots=True)
class Property:
    """`kind` is one of the PROPERTIES."""

    variable: str
    kind: str


Statement = Objective | Comparison | Property


class Parser:
    """Each variable is entered in the draft as it is met, and the draft reads the numbers."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._tokens: list[Token] = []
        self._ranges: list[str] = []  # this line's, such as "j = 1, ..., 4"
        self._listed: list[str] = []  # the variables of the last statement, if it listed several
        self._signed: list[str] = []  # those that this line has just given a sign, one by one, and nothing else

    def line(self, text: str) -> Iterator[Statement]:
        words = tokens(text)
        self._tokens = [token for token in words if token.kind != "range"]
        self._ranges = [token.word for token in words if token.kind == "range"]
        self._signed = []
        if len(self._ranges) > 1:
            raise Malformed("there are two ranges of an index; give each a line of its own")
        while self._skip(",", ";", "subject to", "filler") is not _END:
            if self._kinds(3)[2] in ("max", "min") and self._kinds(2) == ["name", "relation"]:
                name = self._tokens.pop(0).word
                del self._tokens[0]
                yield replace(self._objective(), name=name)
            elif self._next.kind in ("max", "min"):
                yield self._objective()
            else:
                yield from self._labelled()
            if self._next.kind not in (",", ";", "subject to", "filler", "end"):
                raise self._unexpected("a sign, a relation or the end of the line")

    # Looking at tokens

    @property
    def _next(self) -> Token:
        return self._tokens[0] if self._tokens else _END

    def _kinds(self, count: int) -> list[str]:
        return [token.kind for token in [*self._tokens[:count], *[_END] * count][:count]]

    def _take(self, *kinds: str) -> Token | None:
        return self._tokens.pop(0) if self._next.kind in kinds else None

    def _skip(self, *kinds: str) -> Token:
        while self._take(*kinds):
            pass
        return self._next

    def _expect(self, kind: str, what: str) -> Token:
        if (token := self._take(kind)) is None:
            raise self._unexpected(what)
        return token

    def _unexpected(self, wanted: str) -> Malformed:
        return Malformed(
            f"expected {wanted}, found {quote(self._next.word) if self._tokens else 'the end of the line'}"
        )

    # Statements

    def _objective(self) -> Objective:
        sense, name = self._tokens.pop(0).kind, ""
        self._take(":")
        if self._kinds(2) in (["name", "relation"], ["name", ":"], ["name", "("]):  # z =, obj: or f(x) =
            name = self._tokens.pop(0).word
            if self._take("("):
                self._skip("name", ",", "dots")
                self._expect(")", "the end of the objective's name")
            if self._next.word not in ("=", ":"):
                raise self._unexpected("= after the objective's name")
            del self._tokens[0]
        return Objective(sense, self._sum(), name)

    def _labelled(self) -> list[Statement]:
        name = self._tokens.pop(0).word if self._kinds(2) == ["name", ":"] else ""
        self._take(":")
        statements = self._about_variables() if self._lists_variables() else self._comparisons()
        if self._kinds(4) in (["(", "name", ")", "end"], ["(", "number", ")", "end"]):
            label, self._tokens = self._tokens[1], []
            name = name or label.word * (label.kind == "name")
        if name and len(statements) == 1 and isinstance(statements[0], Comparison):
            return [replace(statements[0], name=name)]
        return statements

    def _comparisons(self) -> list[Statement]:
        left, found = self._sum(), list[Statement]()
        while self._next.kind == "relation" or not found:
            relation = self._expect("relation", "+, -, <=, >= or =").word
            right = self._sum()
            found.append(_compared(left, relation, right))
            left = right
        self._listed = self._signed = []
        return found

    def _lists_variables(self) -> bool:
        """Whether variables come next that are not in a sum: perhaps after ``0 <=``, and perhaps a single one."""
        kinds = self._kinds(8)
        if kinds[0] in ("all", *PROPERTIES):
            return True
        start = 3 if kinds[:3] == ["sign", "number", "relation"] else 2 if kinds[:2] == ["number", "relation"] else 0
        first, second, *rest = kinds[start:]
        if first != "name" or second in ("sign", "name", "/", "*"):
            return False
        after_number = rest[2:] if rest[0] == "sign" else rest[1:]
        return second != "relation" or (
            "number" in rest[:2] and rest[0] != "name" and after_number[0] in _AFTER_A_BOUND
        )

    def _about_variables(self) -> list[Statement]:
        limits: list[tuple[str, Sum]] = []
        if self._next.kind in ("sign", "number"):
            number = self._sum()
            limits.append((_TURNED[self._tokens.pop(0).word], number))
        kinds = self._properties(limits) if self._next.kind in PROPERTIES else []
        if kinds and self._next.kind not in ("name", "all"):  # they go on from the list before, or are about all
            names = self._listed or list(self._draft.variables)
        else:
            names = self._variables()
            kinds += self._properties(limits)
        if not kinds and not limits:
            raise self._unexpected("a relation, or a word such as integer")
        also = self._signed if limits and kinds == ["integer"] else []  # as in x1 >= 0, x2 >= 0 and integer
        for name in also:
            self._draft.warn("the word integer at the end of the line is taken to cover this variable too", name)
        self._listed = names if len(names) > 1 else []
        self._signed = [*self._signed, *names] if len(names) == 1 and not kinds else []
        return [
            *(_compared({name: Fraction(1)}, *limit) for limit in limits for name in names),
            *(Property(name, kind) for kind in kinds for name in [*also, *names]),
        ]

    def _properties(self, limits: list[tuple[str, Sum]]) -> list[str]:
        """The words that follow. The comparisons among them are added to `limits`."""
        kinds: list[str] = []
        while True:
            ahead = next((k for k, token in enumerate(self._tokens) if token.kind not in (",", "filler")), None)
            if ahead is None or self._tokens[ahead].kind not in ("relation", *PROPERTIES):
                return kinds
            del self._tokens[:ahead]
            token = self._tokens.pop(0)
            if token.kind == "relation":
                limits.append((token.word, self._sum()))
            else:
                kinds.append(token.kind)

    def _variables(self) -> list[str]:
        if self._take("all") and self._next.kind != "name":
            return list(self._draft.variables)
        names = self._family(self._expect("name", "a variable").word)
        while self._kinds(2) in ([",", "name"], [",", "dots"], ["filler", "name"]):
            del self._tokens[0]
            if self._take("dots"):
                self._take(",")
                names += _between(names[-1], self._expect("name", "the last variable after the dots").word)
            else:
                names += self._family(self._tokens.pop(0).word)
        for name in names:
            if name not in self._draft.variables:
                self._draft.warn("this variable is in no earlier line", name)
            self._draft.variable(name)
        return names

    def _family(self, name: str) -> list[str]:
        """Unless it is a variable, x, xi or xj stands for x1, x2 and so on, or for those in the line's range."""
        stem, known = name[:-1] if name[1:].endswith(("i", "j")) else name, self._draft.variables
        if name in known:
            return [name]
        members = [other for other in known if re.fullmatch(re.escape(stem) + "[0-9]{1,9}", other)]
        if not (members and self._ranges):
            return members or [name]
        last = max(members, key=lambda member: int(member[len(stem) :]))
        entries, names = re.findall(r"[0-9]+|\.\.\.|\bn\b", self._ranges[0]), list[str]()
        for before, entry in pairwise(["", *entries]):
            member = last if entry == "n" else stem + entry
            if entry != "...":
                names += _between(names[-1], member) if before == "..." else [member]
        return names

    # Sums

    def _sum(self) -> Sum:
        total: Sum = {}
        while (sign := self._take("sign")) or not total:
            name, size = self._term()
            total[name] = total.get(name, 0) + (-size if sign and sign.word == "-" else size)
        return total

    def _term(self) -> tuple[str, Fraction]:
        """3, 3x, 3 * x, 1/2 x, (1/2)x or x/2."""
        size = Fraction(1)
        if self._next.kind != "name":
            size = self._number()
            if not self._take("*") and self._next.kind != "name":
                return "", size
        name = self._expect("name", "a variable").word
        self._draft.variable(name)
        return name, self._divided(size)

    def _number(self) -> Fraction:
        bracket = self._take("(")
        number = self._divided(self._draft.number(self._expect("number", "a number or a variable").word))
        if bracket:
            self._expect(")", "a closing bracket, as brackets may hold only a number")
        return number

    def _divided(self, number: Fraction) -> Fraction:
        if not self._take("/"):
            return number
        if not (divisor := self._draft.number(self._expect("number", "a number to divide by").word)):
            raise Malformed("there is a division by zero")
        return number / divisor


_TURNED = {"<=": ">=", ">=": "<=", "=": "="}
_AFTER_A_BOUND = ("end", ",", ";", "filler", "(", *PROPERTIES)


def _compared(left: Sum, relation: str, right: Sum) -> Comparison:
    """The side with the variables comes first, so that 0 <= x reads x >= 0."""
    if not any(left):
        left, relation, right = right, _TURNED[relation], left
    return Comparison({name: left.get(name, Fraction(0)) - right.get(name, 0) for name in left | right}, relation)


def _between(first: str, last: str) -> list[str]:
    """Those after the first, up to the last."""
    ends = [re.fullmatch(r"(.*?)([0-9]{1,9})", name) for name in (first, last)]
    if not (ends[0] and ends[1] and ends[0][1] == ends[1][1] and 0 <= int(ends[1][2]) - int(ends[0][2]) <= _MOST_DOTS):
        raise Malformed(f"the dots between {quote(first)} and {quote(last)} are not clear; write as in x1, ..., x4")
    return [f"{ends[0][1]}{k}" for k in range(int(ends[0][2]) + 1, int(ends[1][2]) + 1)]
