"""Functions. An assignment becomes a `let`, a loop a fold, and what follows an `if` goes into both its branches."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from textwrap import indent

from .expressions import BOOL, DICT, INT, Term, arguments, binder, check, infer, sequence, truth, widened
from .guards import all_of, guards
from .kinds import Array, Kind, Many, Maybe, Pair, Simple, Stream, Union, Watcher, applied, gallina
from .scope import ForRaising, Function, Scope, Untranslatable


def definition(node: ast.FunctionDef, name: str, scope: Scope, *, guarded: bool) -> tuple[str, Function]:
    """The sentences that define `py_name`, and perhaps `safe_name`."""
    inner = _parameters(node, scope)
    match node.returns:
        case None:
            raise Untranslatable(node, "the result has no type")
        case ast.Constant(None):
            result: Kind = Simple.NONE
        case annotation:
            result = scope.immutable_kind(annotation)
    watchers = [local for local, kind in inner.locals.items() if isinstance(kind, Watcher)]
    if len(watchers) > (1 if guarded else 0):
        raise Untranslatable(node, "a watcher needs guards, and a function has at most one")
    has_guarded_loop = guarded and any(isinstance(part, ast.For) for part in ast.walk(node))
    can_raise = bool(watchers) or has_guarded_loop or _can_raise(node, scope)
    does_nothing = len(node.body) == 1 and ast.get_docstring(node) is not None
    function = Function(tuple(inner.locals.values()), result, can_raise, does_nothing)
    parameters = "".join(f" ({local}' : {gallina(kind)})" for local, kind in inner.locals.items())

    def sentence(prefix: str, kind: Kind, form: _Form) -> str:
        text = _Body(result, frozenset(inner.locals), form).whole(node, inner)
        return f"Definition {prefix}_{name}{parameters} : {gallina(kind)} :=\n{indent(text, '  ')}."

    if watchers:
        with_log = Maybe(Pair(result, inner.locals[watchers[0]]))
        return sentence("py", with_log, _Form(f"Some ({{}}, {watchers[0]}')", "None")), function
    if can_raise:
        return sentence("py", Maybe(result), _Form("Some {}", "None" if guarded else None)), function
    text = sentence("py", result, _Form("{}", None))
    if guarded:
        text += "\n\n" + sentence("safe", BOOL, _Form("true", "false"))
    return text, function


def _parameters(node: ast.FunctionDef, scope: Scope) -> Scope:
    given = node.args
    if node.decorator_list or given.posonlyargs or given.vararg or given.kwonlyargs or given.kwarg:
        raise Untranslatable(node, "a function has plain parameters, and no decorator")
    for parameter in given.args:
        if parameter.annotation is None or parameter.arg in scope.locals:
            raise Untranslatable(parameter, "each parameter has a name of its own and a type")
        kind = scope.kind(parameter.annotation)
        uses = sum(isinstance(name, ast.Name) and name.id == parameter.arg for name in ast.walk(node))
        if isinstance(kind, Stream) and uses > 1:
            raise Untranslatable(parameter, "a stream can be used only once")
        scope = scope.binding(parameter, parameter.arg, kind)
    for kind, default in zip(reversed([*scope.locals.values()]), reversed(given.defaults), strict=False):
        if not isinstance(kind, Watcher):
            raise Untranslatable(node, "a function has plain parameters, and only a watcher has a default")
        check(default, kind, Scope(scope.globals))  # a translated call never uses it, as it gives every argument
    return scope


def _raising_call(node: ast.AST, scope: Scope) -> tuple[str, Function] | None:
    match node:
        case ast.Call(ast.Name(name)) if isinstance(function := scope.globals.get(name), Function):
            return (name, function) if function.can_raise else None
    return None


def _can_raise(node: ast.AST, scope: Scope) -> bool:
    return any(isinstance(part, ast.Raise | ast.While) or _raising_call(part, scope) for part in ast.walk(node))


def _changed(loop: ast.For | ast.While) -> set[str]:
    """The variables that a loop may assign to or alter."""
    names = set()
    for part in ast.walk(loop):
        match part:
            case ast.Name(name, ast.Store()) | ast.Subscript(ast.Name(name), _, ast.Store()):
                names.add(name)
            case ast.Attribute(ast.Name(name), "append"):
                names.add(name)
    return names


def _match(subject: str, branches: list[tuple[str, str]]) -> str:
    return "".join([f"match {subject} with\n", *(f"| {p} =>\n{indent(text, '  ')}\n" for p, text in branches), "end"])


def _unless_raised(call: str, pattern: str, rest: str) -> str:
    return f"match {call} with None => None | Some {pattern} =>\n{rest}\nend"


@dataclass(frozen=True)
class _Form:
    """How to write `return`, with {} for the value, and a guard that fails. With None for that, there are no guards."""

    returning: str
    failing: str | None


@dataclass(frozen=True)
class _Place:
    """`end` gives the text for running off the end of the block, from the scope that holds there."""

    end: Callable[[Scope], str]
    loop: ast.For | ast.While | None


@dataclass(frozen=True)
class _Body:
    result: Kind
    parameters: frozenset[str]
    form: _Form
    seen: set[ast.stmt] = field(default_factory=set)

    def whole(self, node: ast.FunctionDef, scope: Scope) -> str:
        def fall_off(_: Scope) -> str:
            if self.result is not Simple.NONE:
                raise Untranslatable(node, "the function can end without a result")
            return self.form.returning.format("tt")

        text = self.block(node.body, scope, _Place(fall_off, None))
        for statement in ast.walk(node):
            if isinstance(statement, ast.stmt) and statement is not node and statement not in self.seen:
                raise Untranslatable(statement, "this is never reached")  # and yet a `yield` in it would count
        return text

    def block(self, statements: list[ast.stmt], scope: Scope, place: _Place) -> str:
        if not statements:
            return place.end(scope)
        self.seen.add(statements[0])
        node = _none_tested_alone(statements[0])
        text = self.statement(node, statements[1:], scope, place)
        if self.form.failing and (conditions := _guards_of(node, scope)):
            return f"if {all_of(conditions)} then (\n{text})\nelse {self.form.failing}"
        return text

    def statement(self, node: ast.stmt, later: list[ast.stmt], scope: Scope, place: _Place) -> str:
        def rest(now: Scope) -> str:
            return self.block(later, now, place)

        def branch(body: list[ast.stmt], now: Scope) -> str:
            return self.block(body + later, now, place)

        match node:
            case ast.Expr(ast.Constant(str())):
                return rest(scope)
            case ast.Raise(ast.Call(ast.Name(error), details, []), None):
                _require_harmless(node, error, details, scope)
                return "None"
            case ast.Return(ast.expr() as value) if not isinstance(place.loop, ast.For):
                return self.returned(value, scope)
            case ast.If():
                return _conditional(node, scope, branch)
            case ast.Match():
                return _cases(node, scope, branch)
            case ast.For(_, _, _, []):
                return self.for_loop(node, scope, rest)
            case ast.While(ast.Constant(True), _, []) if self.form.failing and place.loop is None:
                return self.while_loop(node, scope)
            case ast.Expr(ast.Call(ast.Name(name), [value], [])) if isinstance(
                watcher := scope.locals.get(name), Watcher
            ):
                return f"let {name}' := {check(value, watcher.item, scope)} :: {name}' in\n{rest(scope)}"
            case ast.Expr(value) if _raising_call(value, scope):
                return _assignment(ast.Name("_"), value, scope, rest)
            case ast.Assign([ast.Name() | ast.Tuple() as target], value):
                return _assignment(target, value, scope, rest)
            case ast.AugAssign(ast.Name(name) as target, op, value) if scope.locals.get(name) is INT:
                return _assignment(target, ast.copy_location(ast.BinOp(target, op, value), node), scope, rest)
            case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as value):
                kind = scope.kind(annotation)
                text = _new_value(value, kind, scope)
                return f"let {name}' : {gallina(kind)} := {text} in\n{rest(scope.binding(node, name, kind))}"
            case ast.Assign([ast.Subscript(ast.Name(name) as owner, key)], value) if name not in self.parameters:
                parts = check(owner, DICT, scope), check(key, INT, scope), check(value, INT, scope)
                return f"let {name}' := {applied('put', *parts)} in\n{rest(scope)}"
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"), [value], [])) if (
                isinstance(array := scope.locals.get(name), Array) and name not in self.parameters
            ):
                return f"let {name}' := (append {name}' {check(value, array.item, scope)}) in\n{rest(scope)}"
        raise Untranslatable(node)

    def returned(self, value: ast.expr, scope: Scope) -> str:
        if call := _call_that_raises(value, scope):
            result = widened(value, Term("result", call.kind), self.result)
            return _unless_raised(call.text, _with_log("result", value, scope), self.form.returning.format(result))
        return self.form.returning.format(check(value, self.result, scope))

    def for_loop(self, node: ast.For, scope: Scope, rest: Callable[[Scope], str]) -> str:
        source = infer(node.iter, scope)  # never a dict or a list that the body could alter
        if not isinstance(source.kind, Many | Stream):
            raise Untranslatable(node.iter, "a for statement goes over a tuple or a stream")
        pattern, inner = scope.repeated().unpacking(node.target, source.kind.item, fresh=True)
        can_raise = self.form.failing is not None or _can_raise(node, scope)
        start, each, body = self.rounds(node, scope, inner, "Some {}" if can_raise else "{}")
        fold = f"{source.text} {start} (fun {binder(each)} {binder(pattern)} =>\n{body})"
        if can_raise:
            return _unless_raised(f"try_each {fold}", each, rest(scope))
        return f"let {binder(each)} := for_each {fold} in\n{rest(scope)}"

    def while_loop(self, node: ast.While, scope: Scope) -> str:
        returning = f"Some (Return {self.form.returning.removeprefix('Some ')})"
        within = replace(self, form=replace(self.form, returning=returning))
        start, each, body = within.rounds(node, scope, scope.repeated(), "Some (Again {})")
        return f"while_true fuel {start} (fun {binder(each)} =>\n{body})"

    def rounds(self, loop: ast.For | ast.While, scope: Scope, inner: Scope, going_on: str) -> tuple[str, str, str]:
        """A loop's state as a value and as a pattern, and its body.

        The state is any watcher, and the variables from before the loop that it changes. Its own end with each round.
        """
        changed = _changed(loop)
        state = {name: kind for name, kind in scope.locals.items() if name in changed or isinstance(kind, Watcher)}

        def next_round(now: Scope) -> str:
            values = [widened(loop, Term(f"{name}'", now.locals[name]), kind) for name, kind in state.items()]
            return going_on.format(_tupled(values, "tt"))

        names = [f"{name}'" for name in state]
        body = self.block(loop.body, inner, _Place(next_round, loop))
        return _tupled(names, "tt"), _tupled(names, "_"), indent(body, "  ")


def _tupled(parts: list[str], nothing: str) -> str:
    return nothing if not parts else parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def _none_tested_alone(node: ast.stmt) -> ast.stmt:
    """`if x is None or test` as two statements, so that the test knows that x is not None."""
    match node:
        case ast.If(ast.BoolOp(ast.Or(), [ast.Compare(ast.Name(), [ast.Is()]) as first, second]), body, orelse):
            return ast.If(first, body, [ast.If(second, body, orelse)])
    return node


def _guards_of(node: ast.stmt, scope: Scope) -> list[str]:
    """For what the statement evaluates itself. The statements within it have their own."""
    match node:
        case ast.Raise() | ast.While() | ast.Match():
            return []
        case ast.Assign([ast.Name() | ast.Tuple()], value) | ast.AnnAssign(_, _, ast.expr() as value):
            return guards(value, scope)
        case ast.Return(ast.expr() as part) | ast.If(part) | ast.Expr(part) | ast.For(_, part):
            return guards(part, scope)
    raise Untranslatable(node, "there is no guard for this")


def _call_that_raises(node: ast.expr, scope: Scope) -> Term | None:
    """Its text is an option, and its kind is that of the result within."""
    if isinstance(node, ast.Call) and (found := _raising_call(node, scope)):
        name, function = found
        return Term(applied(f"py_{name}", *arguments(node, function.parameters, scope)), function.result)
    return None


def _with_log(pattern: str, node: ast.expr, scope: Scope) -> str:
    """The pattern for what a call gives. If it passes a watcher, that comes back too, with more in its list."""
    if isinstance(node, ast.Call) and (found := _raising_call(node, scope)):
        for argument, kind in zip(map(ast.unparse, node.args), found[1].parameters, strict=True):
            if isinstance(kind, Watcher):
                return f"({pattern}, {argument}')" if argument in scope.locals else f"({pattern}, _)"
    return pattern


def _assignment(target: ast.expr, value: ast.expr, scope: Scope, rest: Callable[[Scope], str]) -> str:
    call = _call_that_raises(value, scope)
    term = call or infer(value, scope)
    pattern, after = scope.unpacking(target, term.kind, fresh=False)
    if call:
        return _unless_raised(term.text, _with_log(pattern, value, scope), rest(after))
    return f"let {binder(pattern)} := {term.text} in\n{rest(after)}"


def _new_value(value: ast.expr, kind: Kind, scope: Scope) -> str:
    """The right side of an annotated assignment, which is the one place where a dict or a list is made."""
    match value, kind:
        case ast.Dict([], []), Simple.DICT:
            return "[]"
        case ast.ListComp(), Array(item) if (items := sequence(value, scope)).kind == item:
            return applied("array_of", items.text)
        case _, Watcher():
            raise Untranslatable(value, "a watcher keeps its name")
        case _, Simple.DICT | Array() | Stream():
            raise Untranslatable(value, "a dict starts as {}, and a list as a comprehension")
    return check(value, kind, scope)


def _require_harmless(node: ast.Raise, error: str, details: list[ast.expr], scope: Scope) -> None:
    """What is raised does not reach the translation, but it has to be in the subset like all else."""
    if error != "ValueError" and not isinstance(scope.globals.get(error), ForRaising):
        raise Untranslatable(node, "only ValueError and the package's own exceptions can be raised")
    for detail in details:
        match detail:
            case ast.Attribute(ast.Name(name)) if isinstance(scope.globals.get(name), ForRaising):
                pass
            case ast.Constant(str()):
                pass
            case ast.JoinedStr(parts):
                _require_harmless(node, error, parts, scope)
            case ast.FormattedValue(value, _, None):
                infer(value, scope)
            case _:
                infer(detail, scope)


def _conditional(node: ast.If, scope: Scope, branch: Callable[[list[ast.stmt], Scope], str]) -> str:
    """Where the whole test is whether a variable is None, the other branch knows that it is not."""
    match node.test:
        case ast.Compare(ast.Name(name), [ast.Is() | ast.IsNot() as op], [ast.Constant(None)]) if isinstance(
            kind := scope.locals.get(name), Maybe
        ):
            absent, present = (node.body, node.orelse) if isinstance(op, ast.Is) else (node.orelse, node.body)
            narrowed = scope.binding(node, name, kind.item)
            return _match(f"{name}'", [("None", branch(absent, scope)), (f"Some {name}'", branch(present, narrowed))])
    test, then = truth(node.test, scope), indent(branch(node.body, scope), "  ")
    return f"if {test} then (\n{then})\nelse {branch(node.orelse, scope)}"


def _cases(node: ast.Match, scope: Scope, branch: Callable[[list[ast.stmt], Scope], str]) -> str:
    """`match` on a variable of a union, with a bare `case R():` for some of its members."""
    if not isinstance(node.subject, ast.Name) or not isinstance(union := scope.locals.get(node.subject.id), Union):
        raise Untranslatable(node, "only a variable of a union can be matched")
    name, waiting, branches = node.subject.id, {member.name: member for member in union.members}, []
    for case in node.cases:
        match case:
            case ast.match_case(ast.MatchClass(ast.Name(member), [], [], []), None, body) if member in waiting:
                if member not in scope.globals:
                    raise Untranslatable(case.pattern, "this is not imported")
                narrowed = scope.binding(node, name, waiting.pop(member))
                branches.append((f"{union.name}'{member} {name}'", branch(body, narrowed)))
            case _:
                raise Untranslatable(case.pattern, "a member of the union has at most one bare case")
    if waiting:
        branches.append(("_", branch([], scope)))
    return _match(f"{name}'", branches)
