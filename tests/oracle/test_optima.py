import json
import time
from dataclasses import replace
from itertools import count, islice, permutations, product
from operator import mul
from random import Random
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gomory_ref import InputError, LimitReached, Problem, optima, solve, to_lp
from gomory_ref.solver import tuning
from gomory_ref.solver.series import boxes, clock
from gomory_ref.testing import problems

from ..oracles import PAPER, feasible, points, value

FREE = (None, None)
LINE = Problem("max", [1, 1], [([2, 2], "<=", 7)])


@st.composite
def tied(draw):
    """Models whose objective has small entries and many zeros, and whose bounds may be fractions."""
    rng = Random(draw(st.integers(0, 10**6)))
    size = rng.randint(1, 5)
    rows = [([rng.randint(-3, 3) for _ in range(size)], "<=", rng.randint(-1, 4)) for _ in range(rng.randint(0, 3))]
    bounds = [(rng.choice([-1.5, -1, 0, 0]), rng.choice([0, 1, 1, 2.5])) for _ in range(size)]
    objective = [rng.choice([0, 0, 1, 1, -1, 0.5]) for _ in range(size)]
    return Problem(rng.choice(["max", "min"]), objective, rows, bounds=bounds, constant=rng.randint(-2, 2))


@given(tied() | problems("small", "degenerate"))
def test_optima_agree_with_enumeration(problem):
    everything = points(problem)
    best = (max if problem.sense == "max" else min)((value(problem, y) for y in everything), default=None)
    expected = sorted((y for y in everything if value(problem, y) == best), reverse=True)
    assert list(islice(optima(problem), 40)) == expected[:40]


@given(tied().filter(lambda problem: 1 < len(problem.names) < 5))
def test_a_mixed_model_has_one_point_for_each_assignment(pure):
    problem = replace(pure, continuous=[0])
    best, expected = solve(problem).objective, []
    for integers in points(Problem("max", pure.objective[1:], bounds=pure.bounds[1:])):
        rest = solve(replace(problem, bounds=[problem.bounds[0], *((y, y) for y in integers)]))
        expected += [integers] * (rest.status == "optimal" and rest.objective == best)
    found = list(optima(problem))
    assert [y[1:] for y in found] == expected[::-1]
    assert all(feasible(problem, y) and value(problem, y) == best for y in found)


def test_all_permutations():
    cells = list(product(range(4), repeat=2))
    rows = [([cell[axis] == k for cell in cells], "=", 1) for axis in (0, 1) for k in range(4)]
    expected = [tuple(int(order[i] == j) for i, j in cells) for order in permutations(range(4))]
    assert list(optima(Problem("max", [0] * 16, rows, bounds=(0, 1)))) == expected


def test_a_wide_range_is_not_walked():
    problem = Problem("max", [0, 0], [([1, -(10**12)], "=", 0)], bounds=[FREE, (-1, 1)])
    assert list(optima(problem)) == [(10**12, 1), (0, 0), (-(10**12), -1)]


@pytest.fixture
def solves(monkeypatch):
    real, calls = clock.search, count()
    monkeypatch.setattr(clock, "search", lambda *given, **named: (next(calls), real(*given, **named))[1])
    return calls


def test_one_optimum_among_many_variables_takes_a_few_solves(solves):
    assert list(optima(Problem("max", [1, -1] * 400, bounds=(0, 1)))) == [(1, 0) * 400]
    assert next(solves) == 2


def test_the_walk_goes_from_point_to_point_with_no_solve(solves):
    coins = 1, 2, 3, 5, 7
    expected = [y for y in product(*(range(20 // a, -1, -1) for a in coins)) if sum(map(mul, coins, y)) == 20]
    assert list(optima(Problem("min", [0] * 5, [(coins, "=", 20)]))) == expected
    half = optima(Problem("max", [0] * 100, [([1] * 100, "=", 50)], bounds=(0, 1)))
    assert list(islice(half, 2)) == [(1,) * 50 + (0,) * 50, (1,) * 49 + (0, 1) + (0,) * 49]
    assert next(solves) == 2


@pytest.mark.parametrize("moves", [-100, -4, 0])
def test_solves_and_the_walk_take_over_from_each_other(monkeypatch, moves):
    monkeypatch.setattr(tuning, "WALK_MOVES", moves)
    problem = Problem("max", [0] * 4, [([3, 5, -7, 2], "=", 4), ([1, -1, 1, 1], "<=", 6)], bounds=(-2, 4))
    assert list(optima(problem)) == sorted(points(problem), reverse=True)


def test_the_walk_heeds_the_time_limit(monkeypatch):
    now = count()
    for module in (boxes, clock):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: time.monotonic() + next(now)))
    with pytest.raises(LimitReached):
        list(optima(Problem("max", [0] * 20, bounds=(0, 1)), time_limit=100))


def test_models_with_no_optimum_or_no_integer_variable():
    assert list(optima(Problem("max", [1], [([2], "=", 1)]))) == list(optima(Problem("max", [1]))) == []
    assert len(list(optima(replace(LINE, continuous=[0, 1])))) == 1


def test_endless_optima_fall_from_the_greatest():
    problem = Problem("max", [1, 1], [([1, 1], "<=", 0)], bounds=[(None, 2), FREE])
    assert list(islice(optima(problem), 4)) == [(2, -2), (1, -1), (0, 0), (-1, 1)]


def test_with_no_greatest_each_point_is_reached():
    found = list(islice(optima(Problem("max", [0, 0, 0], bounds=[(0, 1), FREE, FREE])), 300))
    assert len(set(found)) == 300
    assert set(found) >= set(product((0, 1), (-1, 0, 1), (-1, 0, 1)))


def test_a_limit_is_not_the_end(monkeypatch):
    now = [time.monotonic()]
    for module in (boxes, clock):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: now[0]))
    real, found = clock.search, optima(Problem("max", [0], bounds=FREE), time_limit=1000)

    def slow(*given, **named):
        now[0] += 100
        return real(*given, **named)

    monkeypatch.setattr(clock, "search", slow)
    next(found)
    now[0] += 10**6  # the caller's own time does not count
    next(found)
    with pytest.raises(LimitReached):
        list(found)


@pytest.mark.parametrize("arguments", [("model.lp",), (PAPER, -1)])
def test_bad_arguments_are_refused_at_once(arguments):
    with pytest.raises(InputError):
        optima(*arguments)


def test_the_command(run, tmp_path):
    model = tmp_path / "line.lp"
    model.write_text(to_lp(LINE))
    for words in ([model, "--all"], ["--all", model], ["--all", 4, model]):
        code, out, _ = run("solve", *words)
        assert (code, out.count("optimum "), out.splitlines()[-1]) == (0, 4, "optima: 4, and there are no others")
    code, out, _ = run("solve", model, "--all", 3)
    assert (code, out.count("optimum ")) == (3, 3) and "there are more" in out
    answer = json.loads(run("solve", model, "--all=2", "--json")[1])
    assert (answer["optima"], answer["complete"]) == ([{"y1": 3, "y2": 0}, {"y1": 2, "y2": 1}], False)
    code, out, _ = run("solve", model, "--all", "--json", "--cut-limit", 0, "--time-limit", 0)
    assert (code, json.loads(out)["complete"]) == (3, False)
    assert run("solve", model, "--all", 0)[0] == 2
