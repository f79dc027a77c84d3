"""SymPy's `lpmax` and `lpmin`, with a checked proof, and with the symbols' assumptions honoured."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

import sympy
from sympy.solvers.simplex import InfeasibleLPError, UnboundedLPError
from sympy.solvers.solveset import NonlinearError

from ..answers import Result, Status
from ..errors import LimitReached, warn
from ..model import Bounds, Problem, Sense
from .shared import Builder, answer

_NOT_LINEAR = ("even", "odd", "prime", "composite", "noninteger", "irrational", "imaginary", "infinite")
_ERRORS = {
    Status.INFEASIBLE: (InfeasibleLPError, "no point satisfies the constraints and the symbols' assumptions"),
    Status.UNBOUNDED: (UnboundedLPError, "the objective is unbounded"),
    Status.LIMIT: (LimitReached, "the time limit was reached"),
}
_BySymbol = dict[sympy.Basic, Fraction]
_Outcome = TypeVar("_Outcome")


class Optimum(tuple[object, ...]):
    """The pair that SymPy returns: the value, and the point by symbol. `result` has a certificate about `problem`."""

    problem: Problem
    result: Result


def lpmax(
    f: object, constr: Iterable[object], *, time_limit: float | None = None, fractions: bool | None = None
) -> Optimum:
    """The greatest value of a linear expression under linear relations, and a point that attains it.

    >>> n = sympy.Symbol("n", integer=True)
    >>> lpmax(n / 3, [2 * n < 10])
    (4/3, {n: 4})
    """
    return _optimum(Sense.MAX, f, constr, time_limit, fractions)


def lpmin(
    f: object, constr: Iterable[object], *, time_limit: float | None = None, fractions: bool | None = None
) -> Optimum:
    """The least value of a linear expression under linear relations, and a point that attains it."""
    return _optimum(Sense.MIN, f, constr, time_limit, fractions)


def _optimum(sense: Sense, f: object, constr: Iterable[object], seconds: float | None, fractions: object) -> Optimum:
    model = _Model(fractions)
    objective, constant = model.linear(sympy.sympify(f), lambda: f"the objective {f}")
    for number, relation in enumerate(constr, 1):
        model.add_row(f"c{number}", sympy.sympify(relation))
    problem = model.problem(sense, objective.items(), constant)
    result = answer(problem, seconds, log=False)
    point = dict(zip(model.names, map(sympy.Rational, result.solution or ()), strict=False))
    if result.status is not Status.LIMIT:
        _require_nonzero(point, result.ray)
    if result.status in _ERRORS:
        error, message = _ERRORS[result.status]
        raise _with_proof(error(message), problem, result)
    in_order = {symbol: point[symbol] for symbol in sympy.ordered(point)}
    return _with_proof(Optimum((sympy.Rational(result.objective), in_order)), problem, result)


def _with_proof(outcome: _Outcome, problem: Problem, result: Result) -> _Outcome:
    vars(outcome).update(problem=problem, result=result)
    return outcome


class _Model(Builder):
    def linear(self, expression: sympy.Basic, source: Callable[[], str]) -> tuple[_BySymbol, Fraction]:
        """The coefficients by symbol, and the constant. Only an error asks for its `source`: SymPy prints slowly."""
        if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
            raise TypeError(f"{source()}: expected a scalar expression")
        if expression.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
            raise ValueError(f"{source()}: only finite numbers are permitted")
        terms, constant = {}, Fraction(0)
        for term, number in expression.expand().as_coefficients_dict().items():
            given = float(number) if number.is_Float and number == float(number) else number
            if term == 1:
                constant = self.floats.constant(given, "a constant")
            elif term.is_symbol:
                if term not in self.names:
                    self.variable(term, str(term), *_assumed_bounds(term), integer=bool(term.is_integer))
                terms[term] = self.floats.coefficient(given, str(term))
            elif term.is_number or term.as_independent(*term.free_symbols, as_Add=False)[1].is_symbol:
                raise TypeError(f"{source()}: {term} has a number that is not rational")
            else:
                raise NonlinearError(f"{source()}: {term} is not linear")
        return terms, constant

    def add_row(self, name: str, relation: sympy.Basic) -> None:
        if relation in (sympy.true, sympy.false):  # SymPy has decided it already
            self.row(name, [], 0, (None, 0 if relation else -1))
            return
        if not isinstance(relation, sympy.Le | sympy.Ge | sympy.Lt | sympy.Gt | sympy.Eq):
            raise TypeError(f"{relation}: expected an inequality, or an equation written with Eq")
        is_equation = isinstance(relation, sympy.Eq)
        less, greater = relation.args if is_equation else (relation.lts, relation.gts)
        (left, on_left), (right, on_right) = (self.linear(each, lambda: str(relation)) for each in (less, greater))
        terms = {x: a for x in left | right if (a := left.get(x, Fraction(0)) - right.get(x, 0))}
        side = on_right - on_left
        if isinstance(relation, sympy.Lt | sympy.Gt):
            if not all(symbol.is_integer for symbol in terms):
                raise TypeError(f"{relation}: a strict inequality is exact only if all its symbols are integers")
            if self.floats.error:
                warn(f"{relation}: a strict inequality with long floats may hold only by their last digits")
            step = Fraction(1, math.lcm(*(a.denominator for a in terms.values())))
            side = (math.ceil(side / step) - 1) * step
        self.row(name, terms.items(), 0, (side if is_equation else None, side))


def _assumed_bounds(symbol: sympy.Basic) -> Bounds:
    """A continuous symbol that is positive or negative may be 0 in the model. `_require_nonzero` makes up for that."""
    for fact in _NOT_LINEAR:
        if getattr(symbol, f"is_{fact}") and not symbol.is_zero:
            raise TypeError(f"{symbol} is assumed to be {fact}, which is not a linear relation")
    gap = Fraction(1 if symbol.is_integer and symbol.is_nonzero else 0)
    return gap if symbol.is_extended_nonnegative else None, -gap if symbol.is_extended_nonpositive else None


def _require_nonzero(point: dict[sympy.Basic, sympy.Rational], ray: tuple[int, ...] | None) -> None:
    """The model lets each symbol be 0. Its answer is the caller's too, unless it makes use of that."""
    for j, (symbol, value) in enumerate(point.items()):
        if symbol.is_extended_nonzero and value == 0 and not (ray and ray[j]):
            raise TypeError(f"{symbol} is assumed not to be 0, which is a strict relation, and the answer has it at 0")
