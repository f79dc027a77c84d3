"""A version of reference.py: the user's functions in the place of ours, and the steps that it shows on a model."""

import inspect
import os
import sys
import traceback
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from types import CodeType, FunctionType, ModuleType
from typing import Any

from .. import reference
from ..errors import InputError, listing
from ..reference import Basis, Column, Cut, Optimal, Pivot, Start, Step, Watcher
from .models import Model

Rules = str | os.PathLike[str] | ModuleType | Mapping[str, object]

OURS = {
    name: value
    for name, value in vars(reference).items()
    if isinstance(value, FunctionType) and value.__module__ == reference.__name__
}


@dataclass(frozen=True, slots=True)
class Returned:
    """The end of a run that gave an answer: a point, None, or the text of anything else."""

    answer: tuple[Fraction, ...] | str | None


@dataclass(frozen=True, slots=True)
class Failed:
    """The end of a run that raised an error or crashed, in words."""

    how: str


@dataclass(frozen=True, slots=True)
class Silent:
    """The end of a run that showed no step for so many seconds."""

    seconds: float


End = Returned | Failed | Silent | None  # None if we did not follow the run any further


class Stop(BaseException):
    """The way out of a run. A version's `except Exception` does not catch it."""


class Version:
    """`scope` has the rules' functions, and ours for the rest, which call those. `edited` names those unlike ours."""

    def __init__(self, rules: Rules) -> None:
        self.scope: dict[str, Any] = dict(vars(reference))
        copies = {name: FunctionType(f.__code__, self.scope, name, f.__defaults__) for name, f in OURS.items()}
        self.scope.update(copies)
        given = _definitions(rules, self.scope)
        names = [name for name in OURS if name in given and given[name] is not copies[name]]
        if not names:
            raise InputError(f"the rules define none of reference.py's functions: {', '.join(OURS)}")
        if wrong := [name for name in names if not callable(given[name])]:
            raise InputError(f"rules: {listing(wrong)} must be a function")
        self.scope.update(copies | {name: given[name] for name in names if given[name] is not OURS[name]})
        self.edited = [name for name in names if _code(given[name]) != _code(OURS[name])]
        _show_steps(getattr(self.scope["solve"], "__globals__", self.scope), self._show)

    def run(self, model: Model, watch: Watcher, most_steps: int) -> End:
        """Call the version's `solve`, and watch each step that it would ignore, as a copy in our own classes."""
        self._watch, self._steps_left = watch, most_steps
        try:
            return Returned(_answer(self.scope["solve"](*model.data())))
        except Stop:
            return None
        except (Exception, SystemExit) as error:
            return Failed(f"raises {described(error)}")

    def _show(self, step: object) -> None:
        self._watch(_copy(step))
        self._steps_left -= 1
        if self._steps_left <= 0:
            raise Stop


def _show_steps(scope: dict[str, Any], show: Watcher) -> None:
    """`solve` takes no watcher. So among its globals `ignore` becomes ours, and `algorithm_1` always gets ours."""
    if "ignore" in scope:
        scope["ignore"] = show
    if callable(usual := scope.get("algorithm_1")) and "watch" in inspect.signature(usual).parameters:
        scope["algorithm_1"] = lambda P, m, *_, **__: usual(P, m, watch=show)


def _definitions(rules: Rules, scope: dict[str, Any]) -> Mapping[str, object]:
    """What the rules define. A file starts with the names of reference.py, so it needs no imports."""
    if isinstance(rules, ModuleType):
        return vars(rules)
    if isinstance(rules, Mapping):
        unknown = [str(name) for name in rules if name not in OURS]
        if unknown and "__name__" not in rules:  # a module's own mapping has other names too
            raise InputError(f"rules: reference.py has no function {listing(unknown)}")
        return rules
    if not isinstance(rules, str | os.PathLike):
        raise InputError("rules: expected the path of a Python file, a module, or a mapping from names to functions")
    path = os.fspath(rules)
    if not os.path.isfile(path):
        raise InputError(f"{path}: {'it is a folder' if os.path.isdir(path) else 'there is no such file'}")
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    sys.modules["version"] = module = ModuleType("version")
    try:
        with open(path, "rb") as file:
            code = compile(file.read(), path, "exec", dont_inherit=True)
        scope.update(__name__=module.__name__, __file__=path, __package__=None, __spec__=None)
        exec(code, scope)
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: loading it raises {described(error)}") from None
    return {name: value for name, value in scope.items() if value is not OURS.get(name)}  # less what it only imported


def _code(value: object) -> object:
    """A function's instructions, names and constants, without their places in a file."""
    code = getattr(value, "__code__", value)
    if not isinstance(code, CodeType):
        return value
    return code.co_code, code.co_names, [_code(constant) for constant in code.co_consts]


def described(error: BaseException) -> str:
    """An error, with the last line of the user's own on the way to it."""
    ours = (os.path.dirname(reference.__file__), os.path.dirname(os.__file__), "<")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(ours)]
    place = f" (line {frames[-1].lineno}, in {frames[-1].name})" if frames else ""
    return f"{type(error).__name__}: {str(error)[:200]}{place}"


def _answer(value: Any) -> tuple[Fraction, ...] | str | None:
    try:
        return None if value is None else tuple(map(_number, value))
    except (AttributeError, TypeError, ValueError, OverflowError):
        return repr(value)[:200]


def _number(x: Any) -> Fraction:
    """The exact value of a number of any kind, so that a float's error shows in the records."""
    if isinstance(x, Fraction):
        return x
    return Fraction(x) if isinstance(x, float | Decimal) else Fraction(int(x.numerator), int(x.denominator))


def _whole(x: object) -> Any:
    """An int, if that is what the number is. Otherwise it stays a fraction, which no record takes in a column."""
    if isinstance(x, int):
        return x
    return number.numerator if (number := _number(x)).denominator == 1 else number


def _column(column: Any) -> Column:
    return Column([_whole(x) for x in column.a], _whole(column.c))


def _basis(basis: Any) -> Basis:
    return Basis([int(j) for j in basis.beta], [[_number(h) for h in row] for row in basis.H])


def _copy(step: Any) -> Step:
    """The step, less what it says of earlier ones. A copy of the whole file has classes of its own, so names count."""
    P, basis = [_column(column) for column in step.P], _basis(step.basis)
    match type(step).__name__:
        case "Start":
            return Start(P, basis)
        case "Pivot":
            return Pivot(P, basis, int(step.j), None if step.after is None else _basis(step.after), None)
        case "Cut":
            return Cut(P, basis, int(step.i), _column(step.column), None)
        case "Optimal":
            return Optimal(P, basis)
    raise TypeError(f"watch takes a Start, Pivot, Cut or Optimal, and not a {type(step).__name__}")
