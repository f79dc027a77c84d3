"""The translator refuses what it cannot account for. Most cases here would otherwise be translated wrongly."""

import textwrap

import pytest

from .translator.modules import translate, translate_guarded
from .translator.scope import Untranslatable

HEAD = """
from collections.abc import Iterable
from dataclasses import dataclass
ONE = 1
class Stop(Exception):
    "An error."
@dataclass(frozen=True, slots=True)
class A:
    x: int
@dataclass(frozen=True, slots=True)
class B:
    x: int
Either: TypeAlias = A | B
def risky(x: int) -> int:
    if x:
        raise Stop()
    return x
def drain(s: Iterable[int]) -> int:
    for x in s:
        "Nothing."
    return 0
"""
SIGNATURE = (
    "def f(n: int, q: Fraction, t: tuple[int, ...], s: Iterable[int], given: dict[int, int], cells: list[int],"
    " z: frozenset[int], maybe: int | None, e: Either) -> int:\n"
)
DICT = "d: dict[int, int] = {}\n"
LIST = "l: list[int] = [x for x in t]\n"
SUBSET, TYPE, BOUND, STORED = "outside the subset", "the type that is needed", "cannot be bound", "cannot be stored"

BODIES = {
    "a second name for a dict": (DICT + "c = d\nd[0] = 1\nreturn c.get(0, 0)", BOUND),
    "a second name, annotated": (DICT + "c: dict[int, int] = d\nreturn 0", "a dict starts as"),
    "a second name for a list": (LIST + "c = l\nl.append(1)\nreturn len(c)", BOUND),
    "a second name by a condition": (DICT + "c = d if n else given\nreturn 0", BOUND),
    "two names at once": ("a = b = 0\nreturn a", SUBSET),
    "a dict in a pair": (DICT + "p = (d, 0)\nreturn 0", STORED),
    "a dict in a tuple": (DICT + "p = tuple([d for x in t])\nreturn 0", STORED),
    "a view of a dict": (DICT + "v = d.values()\nd[0] = 1\nreturn sum(v)", SUBSET),
    "a generator kept for later": ("g = (n for x in t)\nn = 0\nreturn sum(g)", SUBSET),
    "changing the caller's dict": ("given[0] = 1\nreturn 0", SUBSET),
    "changing the caller's list": ("cells.append(1)\nreturn 0", SUBSET),
    "changing a tuple": ("u = t\nu[0] = 1\nreturn 0", TYPE),
    "changing in an expression": (LIST + "return len(tuple([l.append(x) for x in t]))", SUBSET),
    "a list that grows under its loop": (LIST + "for x in l:\n    l.append(x)\nreturn 0", "goes over a tuple"),
    "a dict that changes under its loop": (DICT + "for k, v in d.items():\n    d[k] = 0\nreturn 0", SUBSET),
    "a stream read twice": ("return drain(s) + drain(s)", "only once"),
    "a stream read in a loop": ("for x in t:\n    n += drain(s)\nreturn n", SUBSET),
    "a stream read in a comprehension": ("return sum([drain(s) for x in t])", SUBSET),
    "a stream half read": ("return 1 if any(s) else 0", "cannot be iterated"),
    "the order of a set": ("return tuple(z)[0]", "cannot be iterated"),
    "a set that drops repeats": ("return sum({x for x in t})", SUBSET),
    "a loop over an old variable": ("for n in t:\n    n = 0\nreturn n", BOUND),
    "a comprehension over an old variable": ("return sum([n for x in (n,) for n in t])", SUBSET),
    "a comprehension that hides a variable": ("return sum([1 for x in t if n for n in t])", BOUND),
    "a loop's variable afterwards": ("for x in t:\n    y = x\nreturn y", SUBSET),
    "a variable from the last round": ("for x in t:\n    if x:\n        n = y\n    y = x\nreturn n", SUBSET),
    "a variable from one branch": ("if n:\n    y = 1\nreturn y", SUBSET),
    "a type that changes in a loop": ("for x in t:\n    n = q\nreturn 0", TYPE),
    "a local that hides a constant": ("ONE = 2\nreturn ONE", "already has a meaning"),
    "a local that hides a builtin": ("len = 2\nreturn len", "already has a meaning"),
    "a global statement": ("global ONE\nreturn 0", SUBSET),
    "a walrus": ("return (n := 1)", SUBSET),
    "a yield that is never reached": ("return 0\nyield 1", "never reached"),
    "a yield after two returns": ("if n:\n    return 0\nelse:\n    return 1\nyield 1", "never reached"),
    "a yield in a raise": ("raise Stop((yield))", SUBSET),
    "a builtin exception": ("raise StopIteration()", "own exceptions"),
    "try": ("try:\n    return 1 // n\nexcept ZeroDivisionError:\n    return 1", SUBSET),
    "assert": ("assert n\nreturn n", SUBSET),
    "while": ("while n:\n    n -= 1\nreturn n", SUBSET),
    "while True, with no guards": ("while True:\n    return n", SUBSET),
    "break": ("for x in t:\n    break\nreturn 0", SUBSET),
    "return from a loop": ("for x in t:\n    return x\nreturn 0", SUBSET),
    "else on a loop": ("for x in t:\n    n = x\nelse:\n    n = 0\nreturn n", SUBSET),
    "no result": ("n = 0", "without a result"),
    "a function within": ("def g() -> int:\n    return n\nreturn 0", SUBSET),
    "recursion": ("return f(n, q, t, s, given, cells, z, maybe, e)", SUBSET),
    "a raising call within an expression": ("return 1 + risky(n)", "can raise"),
    "a keyword argument": ("return risky(x=n)", "by position"),
    "a starred argument": ("return A(*t).x", SUBSET),
    "a start for sum": ("return sum(t, 1)", SUBSET),
    "true division": ("return n / 2", SUBSET),
    "a sum of fractions from the int 0": ("return floor(sum([q for x in t]))", SUBSET),
    "the floor of a quotient of fractions": ("return q // q", SUBSET),
    "a fraction cut to an int": ("return int(q)", TYPE),
    "a list that is changed after all": ("u = [n]\nv = u\nu.append(n)\nreturn len(v)", SUBSET),
    "a list of two types": ("return len([n, q])", TYPE),
    "a list that holds a dict": (DICT + "return len([d])", STORED),
    "a range with a start": ("return sum(range(1, n))", SUBSET),
    "a range kept for later": ("r = range(n)\nreturn sum(r)", SUBSET),
    "min with a default": ("return min(t, default=0)", "one option"),
    "min of two numbers": ("return min(n, 0)", SUBSET),
    "a key that hides a variable": ("return min(t, key=lambda n: n)", BOUND),
    "a key that reads a stream": ("return min(t, key=lambda x: drain(s))", SUBSET),
    "a key that may be a tuple or a list": ("u = [q]\nreturn min(t, key=lambda x: u)", TYPE),
    "a yield in a message": ("raise ValueError(f'{(yield)}')", SUBSET),
    "a test of a class that the type leaves open": ("return 1 if isinstance(t, tuple) else 0", SUBSET),
    "a power": ("return 2 ** n", SUBSET),
    "a float": ("return 1.0", SUBSET),
    "a bool as a number": ("return True", TYPE),
    "or as a number": ("return n or 1", TYPE),
    "a fraction as an integer": ("return n + q", TYPE),
    "identity": ("return 1 if n is ONE else 0", SUBSET),
    "equality of records": ("return 1 if A(n) == A(n) else 0", SUBSET),
    "the truth of what may be None or 0": ("return 1 if maybe else 0", "cannot be a condition"),
    "None as a number": ("return maybe", TYPE),
    "a slice from the end": ("return len(t[:-1])", SUBSET),
    "a field that is not there": ("return A(n).__class__", "no such field"),
    "a missing case": ("match e:\n    case A():\n        return 0", "without a result"),
    "a case twice": ("match e:\n    case A():\n        n = 0\n    case A():\n        n = 1\nreturn n", "one bare case"),
    "equal lists that may be tuples": ("return 1 if tuple(t) == t else 0", SUBSET),
    "a guard": ("match e:\n    case A() if n:\n        return 0\n    case B():\n        return 1", "one bare case"),
    "a capture": ("match e:\n    case A(n):\n        return 0\n    case B():\n        return n", "one bare case"),
}

RECORD = "@dataclass(frozen=True, slots=True)\nclass C"
BASE = RECORD + ":\n    def __repr__(self):\n        return ''\n"
METHOD = "    def f(self) -> int:\n        return 0\n"
MODULES = {
    "an import under another name": ("from math import gcd as lcm", SUBSET),
    "an import from elsewhere": ("from numpy import lcm", SUBSET),
    "a whole module": ("import math", SUBSET),
    "a star": ("from .other import *", "own names"),
    "an own name under another": ("from .other import TWO as THREE", "own names"),
    "an import from outside the package": ("from ..other import TWO", SUBSET),
    "an import from the package's own file": ("from .__init__ import TWO", SUBSET),
    "a circle of imports": ("from .main import ONE", "each other"),
    "a constant set twice": ("ONE = 2", "already has a meaning"),
    "a name from another module set again": ("from .other import TWO\nTWO = 3", "already has a meaning"),
    "a function defined twice": ("def risky(x: int) -> int:\n    return x", "already has a meaning"),
    "a builtin defined": ("def abs(x: int) -> int:\n    return x", "already has a meaning"),
    "an import defined": ("def lcm(x: int) -> int:\n    return x", "already has a meaning"),
    "a hook": ("def __getattr__(x: int) -> int:\n    return x", "not a plain name"),
    "a name that is not ASCII": ("é = 1", "not a plain name"),
    "code at the top": ("risky(0)", SUBSET),
    "a patch": ("A.x = 1", SUBSET),
    "a decorator": ("@risky\ndef g(x: int) -> int:\n    return x", "no decorator"),
    "a default": ("def g(x: int = 1) -> int:\n    return x", "plain parameters"),
    "a parameter with no type": ("def g(x) -> int:\n    return 0", "and a type"),
    "a result with no type": ("def g(x: int):\n    return 0", "no type"),
    "a coroutine": ("async def g(x: int) -> int:\n    return x", SUBSET),
    "a dict returned": ("def g(d: dict[int, int]) -> dict[int, int]:\n    return d", STORED),
    "None twice over": ("M: TypeAlias = int | None\ndef g(x: M | None) -> int:\n    return 0", SUBSET),
    "a record that is not frozen": ("@dataclass\nclass C:\n    x: int", SUBSET),
    "a record with a base": (RECORD + "(A):\n    y: int", SUBSET),
    "a record with a method": (RECORD + ":\n    def __post_init__(self) -> None:\n        raise Stop()", "only fields"),
    "a record with a default": (RECORD + ":\n    x: int = 0", "only fields"),
    "a field that a string hides": (RECORD + ":\n    x: int\n    x = 'text'", "already has a meaning"),
    "a method defined twice": (RECORD + ":\n" + METHOD * 2, "already has a meaning"),
    "a method with a decorator": (RECORD + ":\n    @staticmethod\n" + METHOD, "no decorator"),
    "a method whose self has another type": (RECORD + ":\n" + METHOD.replace("self", "self: A"), "bare self"),
    "a call of a method that is no test": (RECORD + ":\n" + METHOD + "def g(c: C) -> int:\n    return c.f()", SUBSET),
    "a test that calls itself": (RECORD + ":\n    def f(self) -> bool:\n        return self.f()", SUBSET),
    "a test that can raise": (
        RECORD + ":\n    def f(self) -> bool:\n        raise Stop()\ndef g(c: C) -> bool:\n    return c.f()",
        SUBSET,
    ),
    "a test that a member of the union lacks": (
        RECORD + ":\n    def f(self) -> bool:\n        return True\nU: TypeAlias = A | C\n"
        "def g(u: U) -> bool:\n    return u.f()",
        SUBSET,
    ),
    "a base that alters a field": (BASE + "    def __getattribute__(self, name):\n        return 0", "only fields"),
    "a base that runs on making a record": (BASE + "    def __post_init__(self):\n        pass", "only fields"),
    "a base with a property": (BASE + "    @property\n    def x(self):\n        return 0", "only fields"),
    "a field that the base has named": (
        BASE + "    y: ClassVar[str]\n" + RECORD + "hild(C):\n    x: int\n    y: int",
        "already has a meaning",
    ),
    "a string that hides a type": (RECORD + ":\n    int = 'ClassVar'\n    x: int", "already has a meaning"),
    "a watcher's default that is not translated": (
        "def _g(a: A):\n    pass\ndef g(w: Callable[[A], None] = _g) -> None:\n    w(A(0))",
        SUBSET,
    ),
    "a base with code": (BASE + "    x = risky(0)", "only fields"),
    "a private function with a default": ("def _g(x: int = risky(0)) -> int:\n    return x", "plain parameters"),
    "a private function whose type runs code": ("def _g(x: risky(0)) -> int:\n    pass", SUBSET),
    "a call of a private function": ("def _g(x: int):\n    pass\ndef h() -> int:\n    return _g(0)", SUBSET),
    "a name from another module, not imported": ("from .other import TWO\nTHREE = ONE + FOUR", SUBSET),
    "two functions of one name": ("from .other import TWO\ndef same() -> int:\n    return 1", "already has a meaning"),
    "a watcher, with no guards": ("def g(w: Callable[[A], None]) -> None:\n    w(A(0))", "needs guards"),
    "a watcher in a record": (RECORD + ":\n    w: Callable[[A], None]", STORED),
    "a record with a dict": (RECORD + ":\n    x: dict[int, int]", STORED),
    "an exception with code": ("class E(Exception):\n    x = risky(0)", SUBSET),
}

GUARDED = {
    "a name that was not imported": ("return floor(n / Fraction(2))", "not imported"),
    "a loop with a test": ("while n:\n    n = 0\nreturn n", SUBSET),
    "break": ("while True:\n    break", SUBSET),
    "else on a loop": ("while True:\n    return n\nelse:\n    return 0", SUBSET),
    "a statement after the loop": ("while True:\n    return n\nreturn 0", "never reached"),
    "a loop in a loop": ("while True:\n    while True:\n        return n", SUBSET),
    "a variable from the last round": ("while True:\n    if n:\n        return y\n    y = 1", SUBSET),
    "return from a for statement": ("for x in t:\n    return x\nreturn n", SUBSET),
    "an operator with assignment": ("n //= 0\nreturn n", "no guard"),
    "a comparison of what may be tuples": ("return 1 if t < t else 0", SUBSET),
    "two clauses": ("return sum([1 // y for x in t for y in t])", "no guard"),
    "a set comprehension": ("return len(frozenset().union(*{frozenset({1 // x}) for x in t}))", "no guard"),
}


def translated(folder, text):
    (folder / "main.py").write_text(HEAD + text, encoding="utf-8")
    (folder / "other.py").write_text("TWO = 2\nFOUR = 4\ndef same() -> int:\n    return 0")
    return translate(folder).text


def function(body):
    return SIGNATURE + textwrap.indent(body, "    ")


def test_the_frame_alone_is_accepted(tmp_path):
    assert "Definition py_f " in translated(tmp_path, function(DICT + LIST + "d[0] = drain(s)\nl.append(n)\nreturn 0"))


@pytest.mark.parametrize("case", [*BODIES, *MODULES])
def test_refused(case, tmp_path):
    text, reason = BODIES.get(case) or MODULES[case]
    with pytest.raises(Untranslatable, match=rf"line \d+: .*{reason}"):
        translated(tmp_path, function(text) if case in BODIES else text)


def test_two_modules_may_define_the_same_function(tmp_path):
    assert translated(tmp_path, "def same() -> int:\n    return 0").count("Definition py_same ") == 1


def test_a_case_has_to_name_a_class_that_the_module_has(tmp_path):
    (tmp_path / "first.py").write_text(HEAD)
    cases = "".join(f"        case {name}():\n            return 0\n" for name in "AB")
    (tmp_path / "second.py").write_text(
        f"from .first import A, Either\ndef f(e: Either) -> int:\n    match e:\n{cases}"
    )
    with pytest.raises(Untranslatable, match=r"not imported: B\(\)"):
        translate(tmp_path)


def test_an_import_within_a_private_function_does_not_count(tmp_path):
    (tmp_path / "alone.py").write_text(
        "def _g():\n    from math import lcm\ndef f(n: int) -> int:\n    return lcm(n, 2)"
    )
    with pytest.raises(Untranslatable, match="not imported"):
        translate_guarded(tmp_path / "alone.py")


def test_a_file_is_decoded_as_python_decodes_it(tmp_path):
    """Read as UTF-8, the second line would be only a comment."""
    (tmp_path / "main.py").write_bytes(b"# coding: utf-7\n# +AAo-import os\n")
    with pytest.raises(Untranslatable, match="import os"):
        translate(tmp_path)


@pytest.mark.parametrize("name", ["main/__init__.py", "main.pyc", "main.cpython-311-x86_64-linux-gnu.so", "main.x.py"])
def test_a_file_that_python_might_load_instead(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).touch()
    with pytest.raises(Untranslatable, match="not a plain module"):
        translated(tmp_path, "")


def test_code_in_the_package_s_own_file(tmp_path):
    """There the import would make `other` a module, and so true."""
    (tmp_path / "__init__.py").write_text("other = 0\nfrom .other import TWO\n")
    with pytest.raises(Untranslatable, match="only a docstring"):
        translated(tmp_path, "")


def guarded(folder, body):
    path = folder / "alone.py"
    path.write_text("def f(n: int, t: tuple[int, ...]) -> int:\n" + textwrap.indent(body, "    "), encoding="utf-8")
    return translate_guarded(path).text


@pytest.mark.parametrize("case", GUARDED)
def test_refused_where_there_are_guards(case, tmp_path):
    body, reason = GUARDED[case]
    with pytest.raises(Untranslatable, match=rf"line \d+: .*{reason}"):
        guarded(tmp_path, body)


@pytest.mark.parametrize("name", ["alone", "alone.cpython-311-x86_64-linux-gnu.so"])
def test_a_file_that_python_might_load_instead_of_a_lone_module(name, tmp_path):
    assert "Definition safe_f " in guarded(tmp_path, "return n")
    (tmp_path / name).mkdir()
    with pytest.raises(Untranslatable, match="in its place"):
        guarded(tmp_path, "return n")


WATCHED = """from collections.abc import Callable
def quiet(n: int) -> None:
    "Nothing."
def picky(n: int) -> None:
    n = 1 // n
def show(watch: Callable[[int], None]) -> int:
    watch(0)
    return 0
def f(watch: Callable[[int], None]{}) -> int:
    {}
"""


@pytest.mark.parametrize(
    ("more", "body", "reason"),
    [
        ("", "watch = [1]; return 0", "keeps its name"),
        ("", "other: Callable[[int], None] = watch; other(7); return 0", "keeps its name"),
        ("", "other = watch; other(7); return 0", BOUND),
        ("", "return show(watch if 1 else watch)", "by its name"),
        (", other: Callable[[int], None]", "return 0", "at most one"),
        ("", "return show(picky)", SUBSET),
        ("", "return 1 + show(watch)", "a whole statement"),
    ],
)
def test_nothing_but_a_call_changes_what_a_watcher_was_shown(more, body, reason, tmp_path):
    path = tmp_path / "alone.py"
    path.write_text(WATCHED.format("", "return show(quiet)"))
    assert "Definition py_f " in translate_guarded(path).text
    path.write_text(WATCHED.format(more, body))
    with pytest.raises(Untranslatable, match=reason):
        translate_guarded(path)
