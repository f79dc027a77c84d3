"""The types that can be translated, and how each is written in Gallina."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias


class Simple(Enum):
    INT = "Z"
    BOOL = "bool"
    FRACTION = "Q"
    NONE = "unit"
    SET = "set"  # frozenset[int]
    DICT = "dict"  # dict[int, int]


@dataclass(frozen=True)
class Pair:
    """tuple[first, second]"""

    first: Kind
    second: Kind


@dataclass(frozen=True)
class Many:
    """tuple[item, ...], or Sequence[item]: a tuple, or a list that nothing changes"""

    item: Kind


@dataclass(frozen=True)
class Array:
    """list[item]"""

    item: Kind


@dataclass(frozen=True)
class Stream:
    """Iterable[item]"""

    item: Kind


@dataclass(frozen=True)
class Maybe:
    """item | None"""

    item: Kind


@dataclass(frozen=True)
class Record:
    """A frozen dataclass. Its `tests` are the methods that take only self, give a bool, and have no `raise` or loop."""

    name: str
    fields: tuple[tuple[str, Kind], ...]
    tests: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Union:
    """An alias for one of several records."""

    name: str
    members: tuple[Record, ...]


@dataclass(frozen=True)
class Watcher:
    """Callable[[item], None]. In Gallina it is the list of what it has been shown, the latest first."""

    item: Kind


Kind: TypeAlias = Simple | Pair | Many | Array | Stream | Maybe | Record | Union | Watcher


def is_immutable(kind: Kind) -> bool:
    """Only immutable values may be parts of others, so there is no need to look inside."""
    return kind is not Simple.DICT and not isinstance(kind, Array | Stream | Watcher)


def gallina(kind: Kind) -> str:
    match kind:
        case Simple():
            return kind.value
        case Pair(first, second):
            return f"({gallina(first)} * {gallina(second)})%type"
        case Many(item) | Stream(item) | Watcher(item):
            return f"(list {gallina(item)})"
        case Array(item):
            return f"(array {gallina(item)})"
        case Maybe(item):
            return f"(option {gallina(item)})"
        case Record(name) | Union(name):
            return f"py_{name}"


def any_value(kind: Kind) -> str:
    """What an index out of range gives. Python would have raised, so any value will do."""
    match kind:
        case Simple():
            return {Simple.INT: "0", Simple.BOOL: "false", Simple.FRACTION: "0%Q", Simple.NONE: "tt"}.get(kind, "[]")
        case Pair(first, second):
            return f"({any_value(first)}, {any_value(second)})"
        case Many() | Stream() | Watcher():
            return "[]"
        case Array():
            return "(array_of [])"
        case Maybe():
            return "None"
        case Record(name, fields):
            return applied(f"new_{name}", *(any_value(field) for _, field in fields))
        case Union(name, members):
            return applied(f"{name}'{members[0].name}", any_value(members[0]))


def applied(function: str, *arguments: str) -> str:
    return f"({' '.join([function, *arguments])})"


def listed(items: list[str]) -> str:
    return f"[{'; '.join(items)}]"
