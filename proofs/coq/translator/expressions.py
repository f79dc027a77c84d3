"""Expressions. None of them changes anything or calls a function that can raise, so the order in which their parts are
evaluated, and whether a part is skipped, makes no difference to a value that is returned.
"""

import ast
from dataclasses import dataclass
from itertools import pairwise

from .kinds import (
    Array,
    Kind,
    Many,
    Maybe,
    Pair,
    Record,
    Simple,
    Union,
    Watcher,
    any_value,
    applied,
    is_immutable,
    listed,
)
from .scope import Function, Integer, Scope, Untranslatable

INT, BOOL, FRACTION, SET, DICT = Simple.INT, Simple.BOOL, Simple.FRACTION, Simple.SET, Simple.DICT

_OPERATORS: dict[tuple[Kind, type[ast.operator]], str] = {
    (INT, ast.Add): "({} + {})",
    (INT, ast.Sub): "({} - {})",
    (INT, ast.Mult): "({} * {})",
    (INT, ast.FloorDiv): "({} / {})",  # Z.div rounds down, and Z.modulo has the sign of the divisor, as in Python
    (INT, ast.Mod): "({} mod {})",
    (FRACTION, ast.Add): "(Qred (Qplus {} {}))",
    (FRACTION, ast.Sub): "(Qred (Qminus {} {}))",
    (FRACTION, ast.Mult): "(Qred (Qmult {} {}))",
    (FRACTION, ast.Div): "(Qred (Qdiv {} {}))",
    (SET, ast.BitOr): "(union {} {})",
}
_COMPARISONS: dict[tuple[Kind, type[ast.cmpop]], str] = {
    (INT, ast.Lt): "({0} <? {1})",
    (INT, ast.LtE): "({0} <=? {1})",
    (INT, ast.Gt): "({1} <? {0})",
    (INT, ast.GtE): "({1} <=? {0})",
    (INT, ast.Eq): "({0} =? {1})",
    (INT, ast.NotEq): "(negb ({0} =? {1}))",
    (BOOL, ast.Eq): "(Bool.eqb {0} {1})",
    (FRACTION, ast.Lt): "(negb (Qle_bool {1} {0}))",
    (FRACTION, ast.LtE): "(Qle_bool {0} {1})",
    (FRACTION, ast.Gt): "(negb (Qle_bool {0} {1}))",
    (FRACTION, ast.GtE): "(Qle_bool {1} {0})",
    (FRACTION, ast.Eq): "(Qeq_bool {0} {1})",
    (FRACTION, ast.NotEq): "(negb (Qeq_bool {0} {1}))",
}


@dataclass(frozen=True)
class Term:
    """The text is one word, or is in brackets."""

    text: str
    kind: Kind


def infer(node: ast.expr, scope: Scope) -> Term:
    match node:
        case ast.Constant(bool(flag)):
            return Term("true" if flag else "false", BOOL)
        case ast.Constant(int(number)):
            return Term(str(number), INT)
        case ast.Name(name) if name in scope.locals:
            return Term(f"{name}'", scope.locals[name])
        case ast.Name(name) if isinstance(scope.globals.get(name), Integer):
            return Term(f"py_{name}", INT)
        case ast.Attribute(owner, name):
            return _attribute(node, infer(owner, scope), name)
        case ast.Subscript(owner, index):
            return _subscript(infer(owner, scope), index, scope)
        case ast.UnaryOp(ast.Not(), operand):
            return Term(f"(negb {truth(operand, scope)})", BOOL)
        case ast.UnaryOp(ast.USub(), operand) if (term := infer(operand, scope)).kind in (INT, FRACTION):
            return Term(applied("Z.opp" if term.kind is INT else "Qopp", term.text), term.kind)
        case ast.BinOp(left, ast.Sub(), ast.Set([element])):
            return Term(applied("without", check(left, SET, scope), check(element, INT, scope)), SET)
        case ast.BinOp(left, op, right):
            kind, texts = _alike(left, right, scope)
            if (kind, type(op)) in _OPERATORS:
                return Term(_OPERATORS[kind, type(op)].format(*texts), kind)
        case ast.BoolOp(op, values):  # as a value it is one of its operands, so they have to be bool
            return Term(_joined(op, [check(value, BOOL, scope) for value in values]), BOOL)
        case ast.Compare(first, ops, others):
            links = zip(ops, pairwise([first, *others]), strict=True)
            return Term(_joined(ast.And(), [_comparison(a, op, b, scope) for op, (a, b) in links]), BOOL)
        case ast.IfExp(test, then, otherwise):
            term = infer(then, scope)
            return Term(
                f"(if {truth(test, scope)} then {term.text} else {check(otherwise, term.kind, scope)})", term.kind
            )
        case ast.Tuple([left, right]):
            one, other = _immutable(left, scope), _immutable(right, scope)
            return Term(f"({one.text}, {other.text})", Pair(one.kind, other.kind))
        case ast.List([_, *_] as elements):
            first = elements[0]
            item = sequence(first.value, scope) if isinstance(first, ast.Starred) else _immutable(first, scope)
            return Term(_display(elements, item.kind, scope), Many(item.kind))
        case ast.ListComp():
            items = sequence(node, scope)
            return Term(items.text, Many(items.kind))
        case ast.Call(ast.Name("min" | "max" as name), [source]):
            return _extreme(name, node, sequence(source, scope), scope)
        case ast.Call(_, _, []):
            return _call(node, scope)
    raise Untranslatable(node)


def check(node: ast.expr, kind: Kind, scope: Scope) -> str:
    """An expression where a value of this type is wanted."""
    match node, kind:
        case ast.Constant(None), Maybe():
            return "None"
        case ast.List(elements), Many(item):
            return _display(elements, item, scope)
        case ast.Name(name), Watcher(item) if scope.globals.get(name) == Function((item,), Simple.NONE, False, True):
            return "[]"
        case _, Watcher() if not isinstance(node, ast.Name):
            raise Untranslatable(node, "a watcher is passed on by its name")
        case ast.Tuple(elements), Many(item):
            return listed([check(element, item, scope) for element in elements])
        case ast.Tuple([left, right]), Pair(first, second):
            return f"({check(left, first, scope)}, {check(right, second, scope)})"
    return widened(node, infer(node, scope), kind)


def widened(node: ast.AST, term: Term, kind: Kind) -> str:
    match kind:
        case _ if term.kind == kind:
            return term.text
        case Maybe(item):
            return applied("Some", widened(node, term, item))
        case Union(name, members) if isinstance(term.kind, Record) and term.kind in members:
            return applied(f"{name}'{term.kind.name}", term.text)
    raise Untranslatable(node, "this does not have the type that is needed here")


def as_fraction(node: ast.AST, term: Term) -> str:
    return applied("inject_Z", term.text) if term.kind is INT else widened(node, term, FRACTION)


def _alike(left: ast.expr, right: ast.expr, scope: Scope) -> tuple[Kind, list[str]]:
    """Two operands of one type. Beside a Fraction, an int counts as one."""
    one, other = infer(left, scope), infer(right, scope)
    if FRACTION in (one.kind, other.kind):
        return FRACTION, [as_fraction(left, one), as_fraction(right, other)]
    return one.kind, [one.text, widened(right, other, one.kind)]


def truth(node: ast.expr, scope: Scope) -> str:
    """An expression as a condition."""
    if isinstance(node, ast.BoolOp):
        return _joined(node.op, [truth(value, scope) for value in node.values])
    return _truth_of(node, infer(node, scope))


def arguments(call: ast.Call, kinds: tuple[Kind, ...], scope: Scope) -> list[str]:
    if call.keywords or len(call.args) != len(kinds):
        raise Untranslatable(call, "every argument has to be given, by position")
    return [check(argument, kind, scope) for argument, kind in zip(call.args, kinds, strict=True)]


def sequence(node: ast.expr, scope: Scope) -> Term:
    """What iterating gives, as a list, and the type of one item."""
    match node:
        case ast.ListComp(element, clauses) | ast.GeneratorExp(element, clauses):
            return _comprehension(element, clauses, scope.repeated())
        case ast.Call(ast.Name("range"), [stop], []):
            return Term(applied("range", check(stop, INT, scope)), INT)
        case ast.Call(ast.Attribute(owner, "items"), [], []):
            return Term(check(owner, DICT, scope), Pair(INT, INT))
        case ast.Call(ast.Attribute(owner, "values"), [], []):
            return Term(applied("map snd", check(owner, DICT, scope)), INT)
    term = infer(node, scope)
    if not isinstance(term.kind, Many):
        raise Untranslatable(node, "this cannot be iterated here")
    return Term(term.text, term.kind.item)


def _comprehension(element: ast.expr, clauses: list[ast.comprehension], scope: Scope) -> Term:
    clause, *later = clauses
    if clause.is_async:
        raise Untranslatable(element)
    source = sequence(clause.iter, scope)
    pattern, inner = scope.unpacking(clause.target, source.kind, fresh=True)
    items = source.text
    for condition in clause.ifs:
        items = f"(filter {function_of(pattern, truth(condition, inner))} {items})"
    body = _comprehension(element, later, inner) if later else _immutable(element, inner)
    return Term(applied("flat_map" if later else "map", function_of(pattern, body.text), items), body.kind)


def _display(elements: list[ast.expr], item: Kind, scope: Scope) -> str:
    """[x, *more], whose items have this type."""
    parts = []
    for element in elements:
        if not isinstance(element, ast.Starred):
            parts.append(listed([check(element, item, scope)]))
        elif (more := sequence(element.value, scope)).kind == item:
            parts.append(more.text)
        else:
            raise Untranslatable(element, "this does not have the type that is needed here")
    return f"({' ++ '.join(parts) or '[]'})"


def key_function(call: ast.Call, item: Kind, scope: Scope) -> tuple[str, ast.expr, Scope]:
    """The key of a min or max: its parameter, its body, and the body's scope. With no key, the item is its own."""
    match call.keywords:
        case []:
            return "x'", ast.Name("x"), Scope(locals={"x": item})
        case [ast.keyword("key", ast.Lambda(ast.arguments([], [parameter], None, [], [], None, []), body))]:
            name = ast.copy_location(ast.Name(parameter.arg), parameter)
            pattern, inner = scope.repeated().unpacking(name, item, fresh=True)
            return pattern, body, inner
    raise Untranslatable(call, "the one option of min and max is a key, as a lambda")


def _extreme(name: str, call: ast.Call, items: Term, scope: Scope) -> Term:
    """A key is a number, which compares as the list of itself, or a new list. A `Sequence` might be a tuple."""
    pattern, body, inner = key_function(call, items.kind, scope)
    match body:
        case ast.ListComp() | ast.Subscript(ast.ListComp(), ast.Slice()):
            key = check(body, Many(FRACTION), inner)
        case _:
            key = listed([as_fraction(body, infer(body, inner))])
    return Term(applied(f"{name}_by", function_of(pattern, key), any_value(items.kind), items.text), items.kind)


def function_of(pattern: str, body: str) -> str:
    return f"(fun {binder(pattern)} => {body})"


def binder(pattern: str) -> str:
    return f"'{pattern}" if pattern.startswith("(") else pattern


def _immutable(node: ast.expr, scope: Scope) -> Term:
    term = infer(node, scope)
    if not is_immutable(term.kind):
        raise Untranslatable(node, "a dict, list, stream or watcher cannot be stored or returned")
    return term


def _joined(op: ast.boolop, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({(' && ' if isinstance(op, ast.And) else ' || ').join(parts)})"


def _truth_of(node: ast.expr, term: Term) -> str:
    if term.kind is BOOL:
        return term.text
    if term.kind is INT:
        return f"(negb ({term.text} =? 0))"
    if term.kind is SET or isinstance(term.kind, Many):
        return f"(nonempty {term.text})"
    raise Untranslatable(node, "this cannot be a condition")


def _attribute(node: ast.expr, owner: Term, name: str) -> Term:
    match owner.kind, name:
        case Record(record, fields), _ if name in dict(fields):
            return Term(f"({record}'{name} {owner.text})", dict(fields)[name])
        case Simple.FRACTION, "numerator":
            return Term(f"(Qnum {owner.text})", INT)
        case Simple.FRACTION, "denominator":
            return Term(f"(Z.pos (Qden {owner.text}))", INT)
    raise Untranslatable(node, "there is no such field")


def _subscript(owner: Term, index: ast.expr, scope: Scope) -> Term:
    match owner.kind, index:
        case Many(), ast.Slice(None, ast.Constant(int(stop)), None):
            return Term(f"(firstn (Z.to_nat {int(stop)}) {owner.text})", owner.kind)
        case Many(item), _:
            return Term(applied("item", any_value(item), owner.text, check(index, INT, scope)), item)
        case Array(item), _:
            return Term(applied("cell", any_value(item), owner.text, check(index, INT, scope)), item)
    raise Untranslatable(index, "only a sequence can be indexed")


def _comparison(left: ast.expr, op: ast.cmpop, right: ast.expr, scope: Scope) -> str:
    term = infer(left, scope)
    match term.kind, op, right:
        case _, ast.IsNot() | ast.Is(), ast.Constant(None) if isinstance(term.kind, Maybe):
            found = applied("is_none", term.text)
        case Simple.INT, ast.NotIn() | ast.In(), ast.Tuple():
            found = applied("member", term.text, check(right, Many(INT), scope))
        case Simple.INT, ast.NotIn() | ast.In(), _:
            found = applied("member", term.text, check(right, SET, scope))
        case Many(), ast.Lt(), ast.ListComp() if isinstance(left, ast.ListComp):  # a `Sequence` might be a tuple
            return applied("precedes", check(left, Many(FRACTION), scope), check(right, Many(FRACTION), scope))
        case Many(Simple.INT), ast.Eq(), _ if _makes_a_tuple(left) and _makes_a_tuple(right):  # no tuple equals a list
            return f"(if list_eq_dec Z.eq_dec {term.text} {check(right, term.kind, scope)} then true else false)"
        case _ if (term.kind, type(op)) in _COMPARISONS:
            kind, texts = _alike(left, right, scope)
            return _COMPARISONS[kind, type(op)].format(*texts)
        case _:
            raise Untranslatable(left, "this comparison is outside the subset")
    return applied("negb", found) if isinstance(op, ast.IsNot | ast.NotIn) else found


def _makes_a_tuple(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "tuple"


def method_call(prefix: str, call: ast.Attribute, scope: Scope) -> str:
    """`owner.test()`, on a record or on each member of a union. The prefix is "py", or "safe" for its guard."""
    owner, test = infer(call.value, scope), call.attr
    match owner.kind:
        case Record(name, _, tests) if test in tests:
            return applied(f"{prefix}_{name}'{test}", owner.text)
        case Union(name, members) if all(test in member.tests for member in members):
            cases = " | ".join(f"{name}'{member.name} x => {prefix}_{member.name}'{test} x" for member in members)
            return f"(match {owner.text} with {cases} end)"
    raise Untranslatable(call)


def _unordered(nodes: list[ast.expr], kind: Kind, scope: Scope) -> str:
    """The arguments of lcm or union. Order and repeats do not matter to these, so a set may stand for a list."""
    parts = []
    for node in nodes:
        match node:
            case ast.Starred(ast.SetComp(element, clauses)):
                items = _comprehension(element, clauses, scope.repeated())
                if items.kind != kind:
                    raise Untranslatable(node, "this does not have the type that is needed here")
                parts.append(items.text)
            case _:
                parts.append(listed([check(node, kind, scope)]))
    return f"({' ++ '.join(parts) or '[]'})"


def _is_instance(kind: Kind, classes: ast.expr) -> str:
    """The type decides. Such a test is there for callers who break the annotations."""
    match kind, ast.unparse(classes):
        case (Simple.INT, "int" | "Rational") | (Simple.FRACTION, "Fraction | int") | (Many(), "Collection"):
            return "true"
        case Many(), "Mapping | Set":
            return "false"
    raise Untranslatable(classes)


def _call(call: ast.Call, scope: Scope) -> Term:
    match call.func, call.args:
        case ast.Name(name), _ if isinstance(record := scope.globals.get(name), Record):
            fields = tuple(kind for _, kind in record.fields)
            return Term(applied(f"new_{name}", *arguments(call, fields, scope)), record)
        case ast.Name(name), _ if isinstance(function := scope.globals.get(name), Function):
            if function.can_raise:
                raise Untranslatable(call, "a call that can raise has to be a whole statement, value or result")
            return Term(applied(f"py_{name}", *arguments(call, function.parameters, scope)), function.result)
        case ast.Name("len"), [owner] if isinstance((term := infer(owner, scope)).kind, Array):
            return Term(applied("count", term.text), INT)
        case ast.Name("len"), [owner] if (term := infer(owner, scope)).kind is SET or isinstance(term.kind, Many):
            return Term(applied("len", term.text), INT)
        case ast.Name("tuple"), [source]:
            items = sequence(source, scope)
            return Term(items.text, Many(items.kind))
        case ast.Name("sum"), [source] if (items := sequence(source, scope)).kind is INT:
            return Term(applied("sum_of", items.text), INT)
        case ast.Name("sum"), [source, start] if (items := sequence(source, scope)).kind is FRACTION:
            return Term(applied("sum_from", check(start, FRACTION, scope), items.text), FRACTION)
        case ast.Name("all" | "any" as name), [source]:
            items = sequence(source, scope)
            test = function_of("x", _truth_of(source, Term("x", items.kind)))
            return Term(applied("forallb" if name == "all" else "existsb", test, items.text), BOOL)
        case ast.Name("lcm"), numbers:
            return Term(applied("lcm_of", _unordered(numbers, INT, scope)), INT)
        case ast.Name("floor"), [number]:
            return Term(applied("Qfloor", check(number, FRACTION, scope)), INT)
        case ast.Name("ceil"), [number]:
            return Term(applied("Qceiling", check(number, FRACTION, scope)), INT)
        case ast.Name("int"), [number]:
            return Term(check(number, INT, scope), INT)
        case ast.Name("isinstance"), [value, classes]:
            return Term(_is_instance(infer(value, scope).kind, classes), BOOL)
        case ast.Name("Fraction"), [top]:
            return Term(applied("inject_Z", check(top, INT, scope)), FRACTION)
        case ast.Name("Fraction"), [top, bottom]:
            return Term(applied("fraction", check(top, INT, scope), check(bottom, INT, scope)), FRACTION)
        case ast.Name("frozenset"), []:
            return Term("(set_of [])", SET)
        case ast.Name("frozenset"), [ast.Set(elements)]:
            return Term(applied("set_of", listed([check(element, INT, scope) for element in elements])), SET)
        case ast.Name("frozenset"), [source]:
            return Term(applied("set_of", check(source, Many(INT), scope)), SET)
        case ast.Attribute(ast.Call(ast.Name("frozenset"), [], []), "union"), sets:
            return Term(applied("union_of", _unordered(sets, SET, scope)), SET)
        case ast.Attribute(owner, "get"), [key, default]:
            parts = check(owner, DICT, scope), check(key, INT, scope), check(default, INT, scope)
            return Term(applied("get", *parts), INT)
        case ast.Attribute() as method, []:
            return Term(method_call("py", method, scope), BOOL)
    raise Untranslatable(call)
