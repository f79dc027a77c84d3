"""Modules: their imports, constants, classes, aliases and functions."""

import ast
import copy
import re
from dataclasses import dataclass, replace
from pathlib import Path

from .expressions import BOOL, INT, check
from .kinds import Record, Union, Watcher, gallina
from .scope import IMPORTS, Alias, Base, ForRaising, Function, Global, Integer, Scope, Untranslatable, require_plain
from .statements import definition

_HEAD = """From Coq Require Import ZArith QArith Qround List Bool.
From Gomory Require Import Python.
Import ListNotations.
Local Open Scope Z_scope."""
_FROZEN = ("dataclass(frozen=True, slots=True)", "dataclass(frozen=True, slots=True, repr=False)")
_PRINTERS = ("__repr__", "__str__", "_repr_html_")


@dataclass(frozen=True)
class Translation:
    text: str
    scope: Scope  # the names of all the modules


def translate(folder: Path) -> Translation:
    """Every module of a package, each after those that it imports."""
    package = _Package(_modules(folder), guarded=False)
    for module in package.paths:
        package.load(module)
    return Translation("\n\n".join([_HEAD, *package.sentences]) + "\n", package.names())


def translate_guarded(*paths: Path) -> Translation:
    """Some modules of one folder, with guards. Each function that may loop takes `fuel` as its first argument."""
    for path in paths:
        for other in path.parent.glob(f"{path.stem}*"):
            if other != path and other.name.partition(".")[0] == path.stem:
                raise _within(path, Untranslatable(ast.Constant(other.name), "Python might import this in its place"))
        _require_imports(path)
    package = _Package({path.stem: path for path in paths}, guarded=True)
    for module in package.paths:
        package.load(module)
    sentences = [_HEAD, "Section Fuel.\nVariable fuel : nat.", *package.sentences, "End Fuel."]
    return Translation("\n\n".join(sentences) + "\n", package.names())


def _require_imports(path: Path) -> None:
    """A name that was not imported would raise, and no guard would show it."""
    statements = _parsed(path)
    imported = {alias.name for line in statements if isinstance(line, ast.ImportFrom) for alias in line.names}
    missing = set().union(*IMPORTS.values()) - imported
    for node in (node for statement in statements for node in ast.walk(statement)):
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
    """Each module has a scope of its own, but the output has only one."""

    def __init__(self, paths: dict[str, Path], *, guarded: bool) -> None:
        self.paths, self.guarded = paths, guarded
        self.sentences: list[str] = []
        self.defined: dict[str, tuple[Global, str]] = {}  # each name's meaning and its sentence, if it has one
        self.started: set[str] = set()
        self.finished: dict[str, Scope] = {}

    def names(self) -> Scope:
        return Scope({name: meaning for name, (meaning, _) in self.defined.items()})

    def load(self, module: str) -> None:
        if module in self.started:
            return
        self.started.add(module)
        path, scope = self.paths[module], Scope()
        try:
            for node in _parsed(path):
                scope = self.statement(node, scope)
        except Untranslatable as error:
            raise _within(path, error) from None
        self.finished[module] = scope

    def define(self, node: ast.AST, name: str, meaning: Global, sentence: str, scope: Scope) -> Scope:
        """Two modules may each define a function or an alias, so that they stand alone, if the two are the same."""
        after = scope.defining(node, name, meaning)
        if name not in self.defined:
            self.defined[name] = meaning, sentence
            self.sentences += [sentence] if sentence else []
        elif self.defined[name] != (meaning, sentence) or not isinstance(meaning, Function | Alias):
            raise Untranslatable(node, f"{name} already has a meaning")
        return after

    def statement(self, node: ast.stmt, scope: Scope) -> Scope:
        match node:
            case _ if _is_docstring(node) or _is_private_function(node):
                return scope
            case ast.ImportFrom(str(module), names, 0) if all(
                alias.name in IMPORTS.get(module, ()) and alias.asname is None for alias in names
            ):
                return scope
            case ast.ImportFrom(str(module), _, 1) if module in self.paths:
                return self.imported(node, module, scope)
            case ast.Assign([ast.Name(name)], value):
                sentence = f"Definition py_{name} : Z := {check(value, INT, scope)}."
                return self.define(node, name, Integer(), sentence, scope)
            case ast.AnnAssign(ast.Name(name), ast.Name("TypeAlias"), ast.expr() as value):
                return self.alias(name, value, scope)
            case ast.ClassDef(name, [ast.Name("Exception" | "Enum")], [], body, []) if all(map(_is_inert, body)):
                return self.define(node, name, ForRaising(), "", scope)
            case ast.ClassDef(name, [], [], body, [how]) if ast.unparse(how) in _FROZEN and _is_base(body):
                return self.define(node, name, Base(_names_in(body)), "", scope)
            case ast.ClassDef(_, bases, [], _, [how]) if ast.unparse(how) in _FROZEN and all(
                isinstance(scope.globals.get(ast.unparse(base)), Base) for base in bases
            ):
                return self.record(node, scope)
            case ast.FunctionDef(name):
                sentence, function = definition(node, name, scope, guarded=self.guarded)
                return self.define(node, name, function, sentence, scope)
        raise Untranslatable(node)

    def imported(self, node: ast.ImportFrom, module: str, scope: Scope) -> Scope:
        self.load(module)
        if module not in self.finished:
            raise Untranslatable(node, "modules cannot import each other")
        offered = self.finished[module].globals
        for alias in node.names:
            if alias.asname or alias.name not in offered:
                raise Untranslatable(node, "an import takes the package's own names, as they are")
            scope = scope.defining(node, alias.name, offered[alias.name])
        return scope

    def alias(self, name: str, value: ast.expr, scope: Scope) -> Scope:
        meanings = [scope.globals.get(p.id) if isinstance(p, ast.Name) else None for p in _alternatives(value)]
        members = tuple(dict.fromkeys(meaning for meaning in meanings if isinstance(meaning, Record)))
        if 1 < len(members) == len(meanings):
            cases = "".join(f"\n| {name}'{member.name} (_ : {gallina(member)})" for member in members)
            return self.define(value, name, Union(name, members), f"Inductive py_{name} : Type :={cases}.", scope)
        kind = scope.kind(value)
        if not isinstance(kind, Watcher):
            kind = scope.immutable_kind(value)
        return self.define(value, name, Alias(kind), "", scope)

    def record(self, node: ast.ClassDef, scope: Scope) -> Scope:
        fields, methods = {}, []
        names: set[str] = set()
        bases = (scope.globals[ast.unparse(base)] for base in node.bases)
        inherited = {name for base in bases if isinstance(base, Base) for name in base.names}
        for line in node.body:
            match line:
                case _ if _is_docstring(line):
                    continue
                case ast.AnnAssign(ast.Name(name), annotation, None, 1):
                    if name in inherited:
                        raise Untranslatable(line, f"{name} already has a meaning")
                    fields[name] = scope.immutable_kind(annotation)
                case ast.Assign([ast.Name(name)], ast.Constant(str())):
                    scope.require_free(line, name)  # or it would hide a type from the annotations after it
                case ast.FunctionDef(name) if not name.startswith("_"):
                    scope.require_free(line, name)
                    methods.append(line)
                case _:
                    raise Untranslatable(line, "a record has only fields with no defaults, strings and plain methods")
            require_plain(line, name)
            if name in names:
                raise Untranslatable(line, f"{name} already has a meaning")
            names.add(name)
        listing = ";".join(f"\n  {node.name}'{name} : {gallina(kind)}" for name, kind in fields.items())
        sort = "Type" if fields else "Set"  # Coq 8.20 warns that it takes an empty record in Type for a proposition
        sentence = f"Record py_{node.name} : {sort} := new_{node.name} {{{listing}\n}}."
        record = Record(node.name, tuple(fields.items()))
        inner = scope.defining(node, node.name, record)  # it has no tests yet, so no method can call another
        sentences, tests = [sentence], set()
        for method in methods:
            name = f"{node.name}'{method.name}"
            text, function = definition(_as_function(method, node.name), name, inner, guarded=self.guarded)
            sentences.append(text)
            if function == Function((record,), BOOL, can_raise=False):
                tests.add(method.name)
        return self.define(node, node.name, replace(record, tests=frozenset(tests)), "\n\n".join(sentences), scope)


def _as_function(method: ast.FunctionDef, record: str) -> ast.FunctionDef:
    """The same, with the type of `self` written out."""
    function = copy.deepcopy(method)
    if not function.args.args or function.args.args[0].annotation:
        raise Untranslatable(method, "a method begins with a bare self")
    function.args.args[0].annotation = ast.Name(record)
    return function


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


def _runs_nothing_yet(function: ast.FunctionDef) -> bool:
    """Whether the `def` statement itself runs no code: it has no decorator or default, and its types call nothing."""
    given = function.args
    heading = [*ast.walk(given), *(ast.walk(function.returns) if function.returns else ())]
    is_quiet = all(isinstance(part, ast.arguments | ast.arg | ast.Name | ast.Subscript | ast.Load) for part in heading)
    return is_quiet and not (function.decorator_list or given.defaults or given.kw_defaults)


def _is_private_function(node: ast.stmt) -> bool:
    """It is left out. Translated code cannot call it, since its name is not plain."""
    return isinstance(node, ast.FunctionDef) and bool(re.match("_[a-z]", node.name)) and _runs_nothing_yet(node)


def _is_base(body: list[ast.stmt]) -> bool:
    """Whether this is the body of a class with no fields, that gives records a way to print themselves."""
    prints = any(isinstance(line, ast.FunctionDef) and line.name in _PRINTERS for line in body)
    return prints and all(map(_only_prints, body))


def _names_in(body: list[ast.stmt]) -> frozenset[str]:
    declared = (ast.unparse(line.target) for line in body if isinstance(line, ast.AnnAssign))
    return frozenset({*declared, *(line.name for line in body if isinstance(line, ast.FunctionDef))})


def _only_prints(line: ast.stmt) -> bool:
    """A line of a base class. None is translated, and none can alter how a record is made or read."""
    match line:
        case ast.FunctionDef(name):
            return (name in _PRINTERS or not name.startswith("_")) and _runs_nothing_yet(line)
        case ast.AnnAssign(ast.Name(), ast.Subscript(ast.Name("ClassVar"), ast.Name()), None):
            return True
    return _is_docstring(line)
