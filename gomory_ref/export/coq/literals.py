"""Python values as Gallina terms, in a form that Coq reads quickly and with a shallow stack."""

from collections.abc import Iterable
from fractions import Fraction

from .translator.kinds import Kind, Many, Maybe, Pair, Record, Simple, Stream, Union, applied, gallina

_PIECE = 200  # the most items of a list in one definition
_BITS = 1024  # the most bits of a number in one literal


class Literals:
    """`definitions` has to stand before the terms that were made, where Z_scope is open."""

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._names: dict[str, str] = {}

    def named(self, text: str) -> str:
        """Equal terms share a name, so Coq reads each of them once."""
        if text not in self._names:
            self._names[text] = f"d{len(self._names)}"
            self.definitions.append(f"Definition {self._names[text]} := {text}.")
        return self._names[text]

    def term(self, value: object, kind: Kind) -> str:
        match kind, value:
            case Simple.BOOL, bool():
                return "true" if value else "false"
            case Simple.INT, int():
                return self._integer(value)
            case Simple.FRACTION, Fraction():
                top, bottom = self._integer(value.numerator), self._integer(value.denominator)
                return self.named(f"Qmake {top} (Z.to_pos {bottom})")
            case Maybe(item), _:
                return f"(@None {gallina(item)})" if value is None else applied("Some", self.term(value, item))
            case Pair(first, second), (left, right):
                return f"({self.term(left, first)}, {self.term(right, second)})"
            case Many(item) | Stream(item), Iterable():
                return self._list(list(value), item)
            case Record(name, fields), _:
                return applied(f"new_{name}", *(self.term(getattr(value, field), of) for field, of in fields))
            case Union(name, members), _:
                [member] = [member for member in members if member.name == type(value).__name__]
                return applied(f"{name}'{member.name}", self.term(value, member))
        raise TypeError(f"a {type(value).__name__} is not a {gallina(kind)}")

    def _integer(self, value: int) -> str:
        if value.bit_length() <= _BITS:
            return self.named(str(value))
        half = value.bit_length() // 2
        high, low = divmod(value, 2**half)
        return self.named(f"Z.shiftl {self._integer(high)} {half} + {self._integer(low)}")

    def _list(self, values: list[object], kind: Kind) -> str:
        """Each type has a cons of its own, which spares Coq from inferring types and from reading pairs."""
        parts = (kind.first, kind.second) if isinstance(kind, Pair) else (kind,)
        cons = self.named(f"fun a b => @cons {gallina(kind)} (a, b)" if len(parts) == 2 else f"@cons {gallina(kind)}")
        text = self.named(f"@nil {gallina(kind)}")
        for count, value in enumerate(reversed(values), 1):
            entries = value if isinstance(value, tuple) and len(parts) == 2 else (value,)
            text = applied(cons, *map(self.term, entries, parts), text)
            if count % _PIECE == 0:
                text = self.named(text)
        return text
