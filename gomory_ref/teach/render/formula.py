"""Formulas, apart from how they are set: a row of symbols, numbers, users' names and matrices."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...model import show

WIDEST = 8  # the most entries of a vector, terms of a sum or rows of a matrix that are shown in full
_DIGITS = 24

# A symbol is written in ASCII in the source: (for a terminal and HTML, for LaTeX).
SYMBOLS = {
    "ybar": ("ȳ", r"\bar{y}"),
    "abar": ("ā", r"\bar{a}"),
    "btilde": ("b̃", r"\tilde{b}"),
    "beta": ("β", r"\beta"),
    "eps": ("ε", r"\epsilon"),
    "inf": ("∞", r"\infty"),
    "ZZ": ("ℤ", r"\mathbb{Z}"),
    "RR": ("ℝ", r"\mathbb{R}"),
    "<=": ("≤", r"\le"),
    ">=": ("≥", r"\ge"),
    "<lex": ("≺", r"\prec"),
    "!<lex": ("⊀", r"\nprec"),
    "!=": ("≠", r"\ne"),
    "in": ("∈", r"\in"),
    "=>": ("⇒", r"\Rightarrow"),
    "-": ("−", "-"),
    "*": ("·", r"\cdot"),
    "[": ("⌊", r"\lfloor"),
    "]": ("⌋", r"\rfloor"),
    "...": ("…", r"\dots"),
}
RELATIONS = ("=", "<", ">", "<=", ">=", "!=", "<lex", "!<lex", "=>", "in")
_WORD = re.compile(r"(.+?)(?:_([^']+))?(')?(?:\^(.+))?")
_INDEXED = re.compile(r"([A-Za-z])(?:([0-9]+)|_(.+))")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    sub: str = ""
    prime: bool = False
    power: str = ""

    def plain(self) -> str:
        sub = self.sub.replace("beta", "β").translate(_SUBSCRIPTS)
        marks = "_" * sub[:1].isalpha() + sub + "′" * self.prime + self.power.translate(_POWERS)
        return SYMBOLS.get(self.name, (self.name,))[0] + marks


@dataclass(frozen=True, slots=True)
class Name:
    """A user's name in a formula. It is text, like a plain string."""

    text: str

    def parts(self) -> tuple[str, str]:
        """The letter and subscript of a name such as x1 or s_wood. Any other name is all in the first part.

        >>> Name("x12").parts(), Name("s_cut1").parts(), Name("chair2").parts()
        (('x', '12'), ('s', 'cut1'), ('chair2', ''))
        """
        match = _INDEXED.fullmatch(self.text)
        return (match[1], match[2] or match[3]) if match else (self.text, "")

    def plain(self) -> str:
        """The name as plain text: x₁ for x1, and any other name as it is."""
        return self.text.translate(_SUBSCRIPTS) if re.fullmatch("[A-Za-z][0-9]+", self.text) else self.text


@dataclass(frozen=True, slots=True)
class Words:
    """Plain words in a formula, with a space on either side."""

    text: str


@dataclass(frozen=True, slots=True)
class Matrix:
    rows: Sequence[Sequence[Symbol | Fraction]]


Atom = Symbol | Name | Words | Fraction | Matrix


@dataclass(frozen=True, slots=True)
class Math:
    atoms: tuple[Atom, ...]


def math(*parts: str | int | Atom | Math) -> Math:
    """A formula from its parts. A string holds symbols with spaces between them, such as ``"ybar' btilde"``."""
    atoms: list[Atom] = []
    for part in parts:
        if isinstance(part, str):
            matches = filter(None, map(_WORD.fullmatch, part.split()))
            atoms += [Symbol(match[1], match[2] or "", bool(match[3]), match[4] or "") for match in matches]
        elif isinstance(part, Math):
            atoms += part.atoms
        else:
            atoms.append(Fraction(part) if isinstance(part, int) else part)
    return Math(tuple(atoms))


def digits(value: int) -> str:
    """The digits of a number. One that would not fit a line shows only its two ends."""
    text = show(abs(value))
    return text if len(text) <= _DIGITS else f"{text[:8]}…{text[-8:]}"


def _clipped(values: Iterable[int | Fraction | Symbol]) -> list[Fraction | Symbol]:
    atoms = [Fraction(value) if isinstance(value, int) else value for value in values]
    return atoms if len(atoms) <= WIDEST else [*atoms[: WIDEST - 2], Symbol("..."), atoms[-1]]


def with_commas(atoms: Iterable[Atom]) -> Math:
    """a, b, c"""
    return math(*[piece for atom in atoms for piece in (Symbol(","), atom)][1:])


def listed(values: Iterable[int | Fraction | Symbol]) -> Math:
    """(a, b, c)"""
    return math("(", with_commas(_clipped(values)), ")")


def stacked(values: Iterable[int | Fraction]) -> Matrix:
    return Matrix([[atom] for atom in _clipped(values)])


def linear(terms: Iterable[tuple[str | Name, int | Fraction]]) -> Math:
    """3 y_1 - y_2, from the symbols and their coefficients."""
    parts: list[Math] = []
    for symbol, a in terms:
        if a:
            size = math(a if a > 0 else -a) if a * a != 1 or not symbol else math()
            parts.append(math("-" if a < 0 else "+" if parts else "", size, symbol))
    if len(parts) > WIDEST:
        parts[WIDEST - 2 : -1] = [math("+ ...")]
    return math(*parts) if parts else math(0)


def is_binary(atoms: Sequence[Atom], k: int) -> bool:
    """Whether atom k is a plus or minus between two terms, and not a sign."""
    before = atoms[k - 1] if k else Symbol("(")
    opens = isinstance(before, Symbol) and before.name in (*RELATIONS, "(", "[", ",", "max", "min")
    return atoms[k] in (Symbol("+"), Symbol("-")) and not opens and not isinstance(before, Words)


def may_break(atoms: Sequence[Atom], k: int) -> bool:
    """Whether a line may end after atom k: a relation, a comma, or a plus or minus between two terms."""
    atom = atoms[k]
    return isinstance(atom, Symbol) and (atom.name in (*RELATIONS, ",") or is_binary(atoms, k))
