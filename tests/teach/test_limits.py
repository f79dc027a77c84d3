"""A time limit and Ctrl-C hold for all of `explain`. The clock is an imitation, so nothing is timed."""

import math
from itertools import count
from random import Random
from types import SimpleNamespace

import pytest

from gomory_ref import Problem, explain
from gomory_ref.solver.options import Method
from gomory_ref.teach import explanation
from gomory_ref.teach.pictures import figures, flat
from gomory_ref.teach.record import Recorder

from ..oracles import MODELS, PAPER

CORE = [([3, 2], "<=", 6), ([-3, 2], "<=", 0)]


@pytest.fixture
def scenes(monkeypatch):
    drawn, pictures = [], flat.pictures
    monkeypatch.setattr(flat, "pictures", lambda scene: drawn.append(scene) or pictures(scene))
    return drawn


def test_only_the_rows_that_touch_the_region_are_drawn(scenes):
    rng = Random(0)
    idle = [([rng.randint(-9, 9), rng.randint(1, 9)], "<=", rng.randint(50, 99)) for _ in range(2000)]
    assert explain(Problem("max", [0, 1], idle + CORE)).result.objective == 1
    sides = {((3, 2), 6), ((-3, 2), 0), ((-1, 0), 0), ((0, -1), 0)}
    assert scenes and all({(half.a, half.c) for half in scene.given} == sides for scene in scenes)


def test_a_region_of_2000_sides_is_told_with_no_picture(scenes):
    turns = [2 * math.pi * k / 2000 for k in range(2000)]
    rows = [([round(10**6 * math.cos(t)), round(10**6 * math.sin(t))], "<=", 5_500_000) for t in turns]
    told = explain(Problem("max", [0, 1], rows, bounds=(None, None)))
    assert (told.result.objective, scenes) == (5, [])
    assert "too many inequalities to draw" in told.text()


def test_no_picture_is_begun_long_after_the_time_limit(scenes, monkeypatch):
    readings = (0 if k == 0 else math.inf for k in count())
    monkeypatch.setattr(figures, "time", SimpleNamespace(monotonic=lambda: next(readings)))
    assert "the time limit left no time for this picture" in explain(PAPER, time_limit=100).text()
    assert len(scenes) == 1


@pytest.fixture
def runs(monkeypatch):
    given, answer = [], explanation.answer
    monkeypatch.setattr(explanation, "answer", lambda *arguments: given.append(arguments[1]) or answer(*arguments))
    return given


def test_compared_runs_share_the_time_limit(runs):
    explain(PAPER, "auto", 3000, compare=True)
    assert [round(options.time_limit, -2) for options in runs] == [1000, 1500, 3000]  # the first two left their time
    assert all(options.began + options.time_limit <= runs[0].began + 3001 for options in runs)


@pytest.mark.parametrize(("stopped", "methods"), [(Method.GOMORY, 1), (Method.CLASSIC, 2)])
def test_ctrl_c_ends_a_comparison(run, runs, monkeypatch, stopped, methods):
    record = Recorder.__call__

    def interrupt(recorder, *arguments):
        record(recorder, *arguments)
        if runs[-1].method is stopped and any(episode.cuts for episode in recorder.episodes):
            raise KeyboardInterrupt

    monkeypatch.setattr(Recorder, "__call__", interrupt)
    code, out, _ = run("explain", MODELS / "edge/paper.lp", "--compare")
    assert (code, len(runs)) == (3, methods)
    assert ("there is no comparison" if methods == 1 else "stopped at a limit") in out


def test_a_limit_in_the_second_run_shows_in_the_exit_code(run, monkeypatch):
    shares = iter([None, 0, None])
    monkeypatch.setattr(explanation, "_share", lambda *_: next(shares))
    code, out, _ = run("explain", MODELS / "edge/paper.lp", "--compare")
    assert (code, "The optimum is 460" in out) == (3, True)
