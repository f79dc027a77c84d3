"""One line of a trace, with each field checked for its type as it is read."""

import json
from collections import Counter
from fractions import Fraction

from ...errors import Malformed, quote
from ...sparse import Axiom, Column
from ..vipr.words import proof_number


class Record:
    """A JSON object. `unread` has the keys that no step has asked for."""

    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise Malformed("expected a JSON object")
        self.fields: dict[str, object] = fields
        self.unread = set(fields)

    @classmethod
    def parse(cls, line: str) -> "Record":
        try:
            return cls(_DECODER.decode(line))
        except json.JSONDecodeError as error:
            raise Malformed(f"not JSON: {error.msg} at column {error.colno}") from None
        except RecursionError:
            raise Malformed("the JSON is nested too deeply") from None

    def __contains__(self, key: str) -> bool:
        return self._get(key) is not None

    def _get(self, key: str) -> object:
        self.unread.discard(key)
        return self.fields.get(key)

    def text(self, key: str, *allowed: str) -> str:
        value = self._get(key)
        if not isinstance(value, str) or (allowed and value not in allowed):
            raise Malformed(f'"{key}" must be {" or ".join(quote(str(word)) for word in allowed) or "a string"}')
        return value

    def number(self, key: str) -> int | Fraction:
        return _exact(self._get(key), key)

    def integer(self, key: str) -> int:
        return _whole(self.number(key), key)

    def entries(self, key: str, length: int | None = None) -> list[object]:
        value = self._get(key)
        if not isinstance(value, list) or length not in (None, len(value)):
            raise Malformed(f'"{key}" must be a list' + ("" if length is None else f" of {length} entries"))
        return value

    def numbers(self, key: str, length: int | None = None) -> list[int | Fraction]:
        return [_exact(entry, key) for entry in self.entries(key, length)]

    def integers(self, key: str, length: int | None = None) -> list[int]:
        return [_whole(number, key) for number in self.numbers(key, length)]

    def column(self, size: int | None) -> Column:
        a = {i: x for i, x in enumerate(self.integers("column", size)) if x}
        return Column(a, self.integer("cost"), Axiom.AUXILIARY)


def _integer(text: str) -> int:
    return int(text) if len(text) < 100 else proof_number(text).numerator


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise Malformed(f"the key {quote(Counter(key for key, _ in pairs).most_common(1)[0][0])} is given twice")
    return fields


_DECODER = json.JSONDecoder(
    parse_int=_integer, parse_float=proof_number, parse_constant=proof_number, object_pairs_hook=_object
)


def _exact(value: object, key: str) -> int | Fraction:
    if isinstance(value, str):
        return proof_number(value)
    if isinstance(value, bool) or not isinstance(value, int | Fraction):
        raise Malformed(f'"{key}" must hold numbers' if value is not None else f'"{key}" is missing')
    return value


def _whole(number: int | Fraction, key: str) -> int:
    if number.denominator != 1:
        raise Malformed(f'"{key}" must hold integers')
    return number.numerator
