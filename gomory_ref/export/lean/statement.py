"""The statement in Lean's syntax, and the same model as data for Checker.lean."""

from collections.abc import Sequence
from fractions import Fraction
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ...kernel.axioms import sides
from ...kernel.model import Model, Row, Sum
from ...kernel.proof import EQUAL, GREATER, LESS
from ..names import identifiers, on_one_line
from ..statement import Statement, SumSyntax, Syntax, numeral

_KEYWORDS = (Path(__file__).parent / "keywords.txt").read_text(encoding="utf-8")
_IN_USE = "Int Rat feasible level objective"  # by the statement itself
# An `Expr` of the checker, in which each variable goes by its number there.
AS_DATA = SumSyntax("(.num ({}))", "(.var {})", "(.mul ({}) {})", "(.neg {})", "(.add {} {})", "(.sub {} {})")


def _is_letter(character: str) -> bool:
    """Latin and Greek, less the letters that Lean has taken for symbols."""
    known = character < "\x80" or "À" <= character <= "ſ" or "Α" <= character <= "Ω" or "α" <= character <= "ω"
    return known and character.isalpha() and character not in "λΠΣ"


class Fact(NamedTuple):
    """An equation, or one side of a row."""

    terms: Sum
    sense: int
    side: Fraction

    def in_order(self, total: str, side: str) -> tuple[str, str]:
        """The left and the right, since a lower side is written first."""
        return (side, total) if self.sense == GREATER else (total, side)

    def as_data(self, numbers: Sequence[int]) -> str:
        left, right = self.in_order(AS_DATA.write(self.terms, numbers), AS_DATA.number.format(numeral(self.side)))
        return f"⟨{left}, {str(self.sense == EQUAL).lower()}, {right}⟩"


NOTHING = Fact((), LESS, Fraction(0))  # the checker needs at least one fact


def facts_of(row: Row) -> list[Fact]:
    """The sides of a row in the order in which they are printed, which is the reverse of the kernel's."""
    return [Fact(row.terms, sense, side) for sense, side in reversed(sides(row.lower, row.upper))]


def facts_of_model(model: Model) -> list[Fact]:
    """The facts by their numbers in the checker, which counts from the last."""
    return [fact for row in model.rows for fact in facts_of(row)][::-1] or [NOTHING]


class LeanStatement(Statement):
    syntax = Syntax(
        integers="Int", rationals="Rat", rational_equals="=", at_most="≤",
        both="∧", implies="→", negation="¬", for_all="∀", exists="∃",
        definition="def {}{} : {} :=\n  {}", sums=SumSyntax(), reserved=_KEYWORDS + _IN_USE, is_letter=_is_letter,
    )  # fmt: skip

    def comment(self, text: str) -> str:
        return f"-- {on_one_line(text)}"

    def namespace(self, name: str | None) -> str:
        """The answer's namespace. It is inside `Gomory`, or else a name such as `Nat` would open one of Lean's."""
        name = name or f"answer_{sha256(self.text().encode()).hexdigest()[:8]}"
        is_identifier = identifiers([name], set(), _is_letter) == [name]
        return f"Gomory.{name}" if is_identifier else "Gomory.«" + on_one_line(name).replace("»", r"\xbb") + "»"

    def row(self, row: Row) -> str:
        return " ∧ ".join(map(self._fact, facts_of(row)))

    def no_rows(self) -> str:
        return self._fact(NOTHING)

    def _fact(self, fact: Fact) -> str:
        """A fact as text. Its type is named unless the variables give it, or else Lean would take 1/2 for 0."""
        total = self.syntax.sums.write(fact.terms, self.variables)
        if not any(self.is_integer[j] != self.rational for j, _ in fact.terms):
            total = f"({total} : {self.numbers})"
        return f" {'=' if fact.sense == EQUAL else '≤'} ".join(fact.in_order(total, numeral(fact.side)))
