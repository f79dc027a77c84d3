"""Modules: their imports, constants, classes, aliases and functions."""

import ast
import re
from dataclasses import dataclass
from pathlib import Path

from .expressions import INT, check
from .kinds import Record, Union, gallina
from .scope import IMPORTS, Alias, ForRaising, Integer, Scope, Untranslatable, require_plain
from .statements import definition

_HEAD = """From Coq Require Import ZArith QArith Qround List Bool.
From Gomory Require Import Python.
Import ListNotations.
Local Open Scope Z_scope."""


@dataclass(frozen=True)
class Translation:
    text: str
    scope: Scope


def translate(folder: Path) -> Translation:
    """Every module of a package, each after those that it imports."""
    package = _Package(_modules(folder), guarded=False)
    for module in package.paths:
        package.load(module)
    return Translation("\n\n".join([_HEAD, *package.sentences]) + "\n", package.scope)


def translate_guarded(path: Path) -> Translation:
    """One module that stands alone, with guards. Each function that may loop takes `fuel` as its first argument."""
    for other in path.parent.glob(f"{path.stem}*"):
        if other != path and other.name.partition(".")[0] == path.stem:
            raise _within(path, Untranslatable(ast.Constant(other.name), "Python might import this in its place"))
    _require_imports(path)
    package = _Package({path.stem: path}, guarded=True)
    package.load(path.stem)
    sentences = [_HEAD, "Section Fuel.\nVariable fuel : nat.", *package.sentences, "End Fuel."]
    return Translation("\n\n".join(sentences) + "\n", package.scope)


def _require_imports(path: Path) -> None:
    """A name that was not imported would raise, and no guard would show it."""
    nodes = [node for statement in _parsed(path) for node in ast.walk(statement)]
    missing = set().union(*IMPORTS.values()) - {node.name for node in nodes if isinstance(node, ast.alias)}
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in missing:
            raise _within(path, Untranslatable(node, "this is not imported"))


def _modules(folder: Path) -> dict[str, Path]:
    """The folder holds nothing else that Python might import in their place."""
    modules = {}
    for path in sorted(folder.iterdir()):
        if path.name == "__init__.py":  # importing a module binds its name here, so there can be no other names
            for node in _parsed(path):
                if not _is_docstring(node):
                    raise _within(path, Untranslatable(node, "a package's own file holds only a docstring"))
        elif path.is_file() and re.fullmatch(r"[a-z][a-z_]*\.py", path.name):
            modules[path.stem] = path
        elif path.name != "__pycache__" and (path.is_dir() or path.suffix in (".py", ".pyc", ".pyd", ".pyw", ".so")):
            raise _within(folder, Untranslatable(ast.Constant(path.name), "this is not a plain module"))
    return modules


def _parsed(path: Path) -> list[ast.stmt]:
    return ast.parse(path.read_bytes(), path.name, feature_version=(3, 11)).body


def _within(path: Path, error: Untranslatable) -> Untranslatable:
    error.add_note(f"in {path.name}")
    return error


class _Package:
    """All modules share one scope. If a module uses a name that it did not import, Python raises."""

    def __init__(self, paths: dict[str, Path], *, guarded: bool) -> None:
        self.paths, self.guarded, self.scope = paths, guarded, Scope()
        self.sentences: list[str] = []
        self.started: set[str] = set()
        self.finished: set[str] = set()

    def load(self, module: str) -> None:
        if module in self.started:
            return
        self.started.add(module)
        path = self.paths[module]
        try:
            for node in _parsed(path):
                self.statement(node)
        except Untranslatable as error:
            raise _within(path, error) from None
        self.finished.add(module)

    def statement(self, node: ast.stmt) -> None:
        match node:
            case _ if _is_docstring(node):
                pass
            case ast.ImportFrom(str(module), names, 0) if all(
                alias.name in IMPORTS.get(module, ()) and alias.asname is None for alias in names
            ):
                pass
            case ast.ImportFrom(str(module), names, 1) if module in self.paths:
                self.load(module)
                if module not in self.finished:
                    raise Untranslatable(node, "modules cannot import each other")
                if any(alias.asname or alias.name not in self.scope.globals for alias in names):
                    raise Untranslatable(node, "an import takes the package's own names, as they are")
            case ast.Assign([ast.Name(name)], value):
                self.sentences.append(f"Definition py_{name} : Z := {check(value, INT, self.scope)}.")
                self.scope = self.scope.defining(node, name, Integer())
            case ast.AnnAssign(ast.Name(name), ast.Name("TypeAlias"), ast.expr() as value):
                self.alias(name, value)
            case ast.ClassDef(name, [ast.Name("Exception" | "Enum")], [], body, []) if all(map(_is_inert, body)):
                self.scope = self.scope.defining(node, name, ForRaising())
            case ast.ClassDef(_, [], [], _, [how]) if ast.unparse(how) == "dataclass(frozen=True, slots=True)":
                self.record(node)
            case ast.FunctionDef(name):
                text, function = definition(node, self.scope, guarded=self.guarded)
                self.sentences.append(text)
                self.scope = self.scope.defining(node, name, function)
            case _:
                raise Untranslatable(node)

    def alias(self, name: str, value: ast.expr) -> None:
        meanings = [self.scope.globals.get(p.id) if isinstance(p, ast.Name) else None for p in _alternatives(value)]
        members = tuple(dict.fromkeys(meaning for meaning in meanings if isinstance(meaning, Record)))
        if 1 < len(members) == len(meanings):
            cases = "".join(f"\n| {name}'{member.name} (_ : {gallina(member)})" for member in members)
            self.sentences.append(f"Inductive py_{name} : Type :={cases}.")
            self.scope = self.scope.defining(value, name, Union(name, members))
        else:
            self.scope = self.scope.defining(value, name, Alias(self.scope.immutable_kind(value)))

    def record(self, node: ast.ClassDef) -> None:
        fields = {}
        for line in node.body:
            match line:
                case _ if _is_docstring(line):
                    pass
                case ast.AnnAssign(ast.Name(name), annotation, None, 1) if name not in fields:
                    require_plain(line, name)
                    fields[name] = self.scope.immutable_kind(annotation)
                case _:
                    raise Untranslatable(line, "a record has only fields, with no defaults")
        listing = ";".join(f"\n  {node.name}'{name} : {gallina(kind)}" for name, kind in fields.items())
        self.sentences.append(f"Record py_{node.name} : Type := new_{node.name} {{{listing}\n}}.")
        self.scope = self.scope.defining(node, node.name, Record(node.name, tuple(fields.items())))


def _alternatives(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
        return [*_alternatives(node.left), *_alternatives(node.right)]
    return [node]


def _is_docstring(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str)


def _is_inert(line: ast.stmt) -> bool:
    """A docstring, or a member of an enum."""
    match line:
        case ast.Assign([ast.Name(name)], ast.Call(ast.Name("auto"), [], [])):
            return name.isupper() and not name.startswith("_")
    return _is_docstring(line)
