"""Models that are hard on a version of Algorithm 1, each built from a source of integers, and smaller forms of one."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, islice

from ..model import Problem
from ..oracle import models as usual
from ..oracle.models import dot
from ..oracle.structured import Draw
from ..reference import unit
from ..solver.events import Task
from ..solver.reduction.recession import reduce
from ..solver.simplex.primal import simplex, start
from ..sparse import Basis, DualForm, dense_integers, dual_form, lex_form

Numbers = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Model:
    """max y'b over integers y. Each column is the entries of a, and then c, for the inequality y'a <= c."""

    b: Numbers
    columns: tuple[Numbers, ...]

    def data(self) -> tuple[list[list[int]], list[int], list[int]]:
        """A, b and c."""
        *A, c = ([column[i] for column in self.columns] for i in range(len(self.b) + 1))
        return A, list(self.b), c

    def problem(self) -> Problem:
        return Problem.dual_form(*self.data())

    def size(self) -> tuple[int, int, int, tuple[Numbers, ...]]:
        """The smaller model has fewer variables, or else fewer columns, or else smaller numbers. Order breaks ties."""
        numbers = [x for row in (self.b, *self.columns) for x in row]
        return len(self.b), len(self.columns), sum(2 * abs(x) + (x < 0) for x in numbers), self.columns

    def meets_the_assumptions(self) -> bool:
        """Whether the relaxation is bounded and not empty."""
        task = Task(_is_a_polytope(dual_form(self.problem())))
        for _ in task:
            pass
        return bool(task.result)

    def moved(self, shift: Sequence[int]) -> "Model":
        """The model with this vector added to each of its points."""
        return Model(self.b, tuple((*a, c + dot(a, shift)) for *a, c in self.columns))


Kind = Callable[[Draw], Model]


def _is_a_polytope(form: DualForm) -> Generator[object, None, bool]:
    reduction = yield from reduce(lex_form((0,) * form.m, form.columns))
    if not reduction.is_trivial:
        return False
    first = yield from start(form)
    end = yield from simplex(first, form.columns)
    return isinstance(end, Basis)


def model_of(problem: Problem) -> Model:
    form = dual_form(problem)
    return Model(form.b, tuple((*dense_integers(column.a, form.m + 1)[1:], column.c) for column in form.columns))


def _unit(m: int, i: int, sign: int, c: int) -> Numbers:
    return (*(sign * x for x in unit(m, i)), c)


def tiny(draw: Draw) -> Model:
    """One or two variables, and a few inequalities with numbers up to 3."""
    m = draw(1, 2)
    lower = [_unit(m, i, -draw(1, 2), draw(-1, 2)) for i in range(m)]
    upper = (*(draw(1, 3) for _ in range(m)), draw(-1, 5))
    others = [tuple(draw(-3, 3) for _ in range(m + 1)) for _ in range(draw(0, 2))]
    return Model(tuple(draw(-2, 2) for _ in range(m)), (upper, *lower, *others))


def small(draw: Draw) -> Model:
    """Up to 4 variables in a box. Some are degenerate, and some have no integer point."""
    return model_of((usual.small, usual.degenerate, usual.infeasible)[draw(0, 2)](draw))


def wide(draw: Draw) -> Model:
    """Up to 26 variables. The first are idle, and the others' rows of H agree up to there, so ties run deep."""
    core, idle = (tiny, small)[draw(0, 1)](draw), draw(2, 12) + 10 * (draw(0, 5) == 5)
    m, gain = idle + len(core.b), draw(0, 1)
    bounds = [_unit(m, i, sign, 0) for i in range(idle) for sign in (1, -1)]
    columns = [(0,) * idle + column for column in core.columns]
    return Model((0,) * idle + tuple(gain * x for x in core.b), (*bounds, *columns))


def dense(draw: Draw) -> Model:
    """From 5 to 8 binary variables, all of them in each row."""
    m = draw(5, 8)
    rows = [(*(draw(-2, 5) for _ in range(m)), draw(0, 9)) for _ in range(draw(1, 3))]
    bounds = [_unit(m, i, sign, max(sign, 0)) for i in range(m) for sign in (1, -1)]
    return Model(tuple(draw(0, 2) for _ in range(m)), (*rows, *bounds))


def crowded(draw: Draw) -> Model:
    """A tiny model, after up to 150 looser copies of its inequalities."""
    core = tiny(draw)
    copies = enumerate(islice(cycle(core.columns), 30 * draw(1, 5)), 1)
    return Model(core.b, (*((*column[:-1], column[-1] + 3 * k) for k, column in copies), *core.columns))


def _long(draw: Draw) -> int:
    return int(10 ** (3, 7, 10, 13, 17, 21, 40)[draw(0, 6)])


def tilted(draw: Draw) -> Model:
    """A small model with some rows magnified and then changed by a little: large determinants, and near ties."""
    core, factor = (tiny, small)[draw(0, 1)](draw), _long(draw)
    gains = core.b if draw(0, 1) else core.columns[draw(0, len(core.columns) - 1)][:-1]  # a whole face may then tie
    b, *columns = (
        tuple(factor * x + draw(-1, 1) for x in row) if draw(0, 2) else row for row in (gains, *core.columns)
    )
    return Model(b, tuple(columns))


def far(draw: Draw) -> Model:
    """A small model moved far from 0, and perhaps sheared, so that ybar or H has entries that no float can hold."""
    core = (tiny, small)[draw(0, 1)](draw)
    shift = [draw(-2, 2) * _long(draw) + draw(-1, 1) for _ in core.b]
    shear = draw(-1, 1) * _long(draw) * (len(core.b) > 1)
    columns = core.moved(shift).columns
    b, *sheared = ((row[0], row[1] + shear * row[0], *row[2:]) if shear else row for row in (core.b, *columns))
    return Model(b, tuple(sheared))


# Each kind has its share of a search.
KINDS: dict[Kind, int] = {tiny: 3, small: 3, tilted: 6, far: 6, wide: 2, dense: 1, crowded: 1}


def smaller(model: Model) -> Iterator[Model]:
    """The model less one variable or one column, with numbers nearer to 0, or with its columns in order."""
    rows = (model.b, *model.columns)
    for i in range(len(model.b) if len(model.b) > 1 else 0):
        b, *columns = (row[:i] + row[i + 1 :] for row in rows)
        yield Model(b, tuple(column for column in columns if any(column[:-1])))
    for j in range(len(model.columns)):
        yield Model(model.b, model.columns[:j] + model.columns[j + 1 :])
    for k, row in enumerate(rows):
        for changed in _shorter(row):
            new = (*rows[:k], changed, *rows[k + 1 :])
            yield Model(new[0], new[1:])
    yield from (moved for moved in _moved(model) if moved.size() < model.size())
    yield Model(model.b, tuple(sorted(model.columns)))


def _moved(model: Model) -> Iterator[Model]:
    """The model moved along an axis, by the integer that brings one inequality nearest to 0."""
    for i in range(len(model.b)):
        for shift in dict.fromkeys(round(Fraction(column[-1], column[i])) for column in model.columns if column[i]):
            yield model.moved([-shift * x for x in unit(len(model.b), i)])


def _shorter(row: Numbers) -> Iterator[Numbers]:
    for divisor in (1000, 2):
        if max(map(abs, row)) >= 2 * divisor:
            yield tuple(round(Fraction(x, divisor)) for x in row)
    for i, x in enumerate(row):
        sign, size = -1 if x < 0 else 1, abs(x)
        nearer = range(size) if size < 6 else (0, 1, size // 1000, size // 2, *([size - 1] if size < 100 else []))
        for new in dict.fromkeys([*(sign * y for y in nearer), size]):
            if new != x:
                yield (*row[:i], new, *row[i + 1 :])
