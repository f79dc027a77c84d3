"""Guards: conditions under which Python evaluates an expression without raising.

They may ask for more than it needs. A part that Python could skip, as after `and`, has to be safe all the same.
"""

import ast

from .expressions import arguments, as_fraction, function_of, infer, key_function, method_call, sequence, truth
from .kinds import Many, applied
from .scope import Function, Scope, Untranslatable


def guards(node: ast.expr, scope: Scope) -> list[str]:
    """Gallina booleans. The expression is one that the translator accepts in this scope."""

    def of(*parts: ast.expr) -> list[str]:
        return [guard for part in parts for guard in guards(part, scope)]

    match node:
        case ast.Constant() | ast.Name():
            return []
        case ast.Attribute(part) | ast.Starred(part) | ast.UnaryOp(_, part) | ast.Subscript(part, ast.Slice()):
            return of(part)
        case ast.Subscript(owner, index) if isinstance((items := infer(owner, scope)).kind, Many):
            return [*of(owner, index), applied("has_index", items.text, infer(index, scope).text)]
        case ast.BinOp(left, ast.Div() | ast.FloorDiv() | ast.Mod(), right):
            return [*of(left, right), _not_zero(right, scope)]
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult(), right):
            return of(left, right)
        case ast.BoolOp(_, parts) | ast.Tuple(parts) | ast.List(parts):
            return of(*parts)
        case ast.Compare(first, _, others):
            return of(first, *others)
        case ast.IfExp(test, then, otherwise):
            return of(test, then, otherwise)
        case ast.ListComp(element, [clause]) | ast.GeneratorExp(element, [clause]):
            return [*of(clause.iter), *_for_each_item(element, clause, scope)]
        case ast.Call(ast.Name("isinstance"), [value, _]):
            return of(value)
        case ast.Call(ast.Attribute(owner) as method, []):
            return [*of(owner), method_call("safe", method, scope)]
        case ast.Call(ast.Name(name), parts):
            return [*of(*parts), *_of_call(name, node, scope)]
    raise Untranslatable(node, "there is no guard for this")


def all_of(conditions: list[str]) -> str:
    return f"({' && '.join(conditions)})"


def _not_zero(node: ast.expr, scope: Scope) -> str:
    return f"(negb (Qeq_bool {as_fraction(node, infer(node, scope))} 0%Q))"


def _for_all(pattern: str, conditions: list[str], items: str) -> list[str]:
    return [applied("forallb", function_of(pattern, all_of(conditions)), items)] if conditions else []


def _for_each_item(element: ast.expr, clause: ast.comprehension, scope: Scope) -> list[str]:
    source = sequence(clause.iter, scope)
    pattern, inner = scope.unpacking(clause.target, source.kind, fresh=True)
    items, conditions = source.text, []
    for test in clause.ifs:
        conditions += _for_all(pattern, guards(test, inner), items)
        items = applied("filter", function_of(pattern, truth(test, inner)), items)
    return conditions + _for_all(pattern, guards(element, inner), items)


def _of_call(name: str, call: ast.Call, scope: Scope) -> list[str]:
    """A function that can raise holds its own guards. Any other function f has them in safe_f."""
    match name, call.args, scope.globals.get(name):
        case _, _, Function(kinds, can_raise=False):
            return [applied(f"safe_{name}", *arguments(call, kinds, scope))]
        case "Fraction", [_, bottom], _:
            return [_not_zero(bottom, scope)]
        case "min" | "max", [source], _:
            items = sequence(source, scope)
            pattern, key, inner = key_function(call, items.kind, scope)
            return [applied("nonempty", items.text), *_for_all(pattern, guards(key, inner), items.text)]
    return []
