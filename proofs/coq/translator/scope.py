"""What each name stands for, which names may be bound, and the meaning of annotations."""

from __future__ import annotations

import ast
import builtins
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from .kinds import Array, Kind, Many, Maybe, Pair, Record, Simple, Stream, Union, Watcher, is_immutable

IMPORTS = {
    "collections.abc": {"Callable", "Collection", "Iterable", "Iterator", "Mapping", "Sequence", "Set"},
    "dataclasses": {"dataclass", "fields"},
    "decimal": {"Decimal"},
    "enum": {"Enum", "auto"},
    "fractions": {"Fraction"},
    "math": {"ceil", "floor", "lcm"},
    "numbers": {"Rational"},
    "typing": {"ClassVar", "TypeAlias"},
}
_RESERVED = set(dir(builtins)).union(*IMPORTS.values())


class Untranslatable(Exception):
    def __init__(self, node: ast.AST, why: str = "this is outside the subset") -> None:
        text = ast.unparse(node).partition("\n")[0]
        place = f"line {node.lineno}: " if hasattr(node, "lineno") else ""
        super().__init__(f"{place}{why}: {text[:80]}")


@dataclass(frozen=True)
class Function:
    parameters: tuple[Kind, ...]
    result: Kind
    can_raise: bool
    does_nothing: bool = False  # whether its body is only a docstring


@dataclass(frozen=True)
class Integer:
    """A module-level constant."""


@dataclass(frozen=True)
class Alias:
    kind: Kind


@dataclass(frozen=True)
class ForRaising:
    """An exception class or an enum. Only a `raise` may mention one."""


@dataclass(frozen=True)
class Base:
    """A class that gives records a way to print themselves. Only a record's list of bases may mention one."""

    names: frozenset[str]  # a field of such a name would take its place in the order of the fields


Global: TypeAlias = Function | Integer | Alias | Record | Union | ForRaising | Base


@dataclass(frozen=True)
class Scope:
    """The module's names so far, and the local variables that surely have a value here, with their types now."""

    globals: Mapping[str, Global] = field(default_factory=dict)
    locals: Mapping[str, Kind] = field(default_factory=dict)

    def require_free(self, node: ast.AST, name: str) -> None:
        require_plain(node, name)
        if name in _RESERVED or name in self.globals:
            raise Untranslatable(node, f"{name} already has a meaning")

    def defining(self, node: ast.AST, name: str, meaning: Global) -> Scope:
        self.require_free(node, name)
        return replace(self, globals={**self.globals, name: meaning})

    def binding(self, node: ast.AST, name: str, kind: Kind) -> Scope:
        self.require_free(node, name)
        if isinstance(self.locals.get(name), Watcher):
            raise Untranslatable(node, "a watcher keeps its name")
        return replace(self, locals={**self.locals, name: kind})

    def unpacking(self, target: ast.expr, kind: Kind, *, fresh: bool) -> tuple[str, Scope]:
        """A target as a pattern. A loop's variables have to be fresh, since Python and Gallina scope them apart."""
        match target, kind:
            case ast.Name("_"), _:
                return "_", self
            case ast.Name(name), _ if is_immutable(kind) and not (fresh and name in self.locals):
                return f"{name}'", self.binding(target, name, kind)
            case ast.Tuple([left, right]), Pair(first, second):
                one, scope = self.unpacking(left, first, fresh=fresh)
                other, scope = scope.unpacking(right, second, fresh=fresh)
                return f"({one}, {other})", scope
        raise Untranslatable(target, "this cannot be bound here")

    def repeated(self) -> Scope:
        """The scope of code that may run many times. It cannot see a stream, which would be empty the second time."""
        return replace(self, locals={name: kind for name, kind in self.locals.items() if not isinstance(kind, Stream)})

    def kind(self, annotation: ast.expr) -> Kind:
        match annotation:
            case ast.Name("int" | "bool" | "Fraction" as name):
                return {"int": Simple.INT, "bool": Simple.BOOL, "Fraction": Simple.FRACTION}[name]
            case ast.Name(name) if isinstance(meaning := self.globals.get(name), Alias | Record | Union):
                return meaning.kind if isinstance(meaning, Alias) else meaning
            case ast.Subscript(ast.Name("frozenset"), ast.Name("int")):
                return Simple.SET
            case ast.Subscript(ast.Name("dict"), ast.Tuple([ast.Name("int"), ast.Name("int")])):
                return Simple.DICT
            case ast.Subscript(ast.Name("tuple"), ast.Tuple([item, ast.Constant(dots)])) if dots is Ellipsis:
                return Many(self.immutable_kind(item))
            case ast.Subscript(ast.Name("Sequence"), item):
                return Many(self.immutable_kind(item))
            case ast.Subscript(ast.Name("tuple"), ast.Tuple([first, second])):
                return Pair(self.immutable_kind(first), self.immutable_kind(second))
            case ast.Subscript(ast.Name("list"), item):
                return Array(self.immutable_kind(item))
            case ast.Subscript(ast.Name("Iterable"), item):
                return Stream(self.immutable_kind(item))
            case ast.Subscript(ast.Name("Callable"), ast.Tuple([ast.List([item]), ast.Constant(None)])):
                return Watcher(self.immutable_kind(item))
            case ast.BinOp(item, ast.BitOr(), ast.Constant(None)) if not isinstance(self.kind(item), Maybe):
                return Maybe(self.immutable_kind(item))
        raise Untranslatable(annotation, "this type is outside the subset")

    def immutable_kind(self, annotation: ast.expr) -> Kind:
        kind = self.kind(annotation)
        if not is_immutable(kind):
            raise Untranslatable(annotation, "a dict, list, stream or watcher cannot be stored or returned")
        return kind


def require_plain(node: ast.AST, name: str) -> None:
    """Python gives a meaning of its own to names that begin with an underscore, and Coq to some letters."""
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name):
        raise Untranslatable(node, f"{name} is not a plain name")
