"""The engine `hypothesis`: models of each kind in turn, for whole runs."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, count, cycle, islice
from multiprocessing.connection import Connection
from typing import TypeVar

import hypothesis
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

from .models import KINDS, Kind, Model, tiny
from .version import Version

_T = TypeVar("_T")
BATCH = 50
TINY_FIRST = 100  # models, since these give the smallest counterexamples


def explore(version: Version, pipe: Connection) -> None:
    """Take a seed, and send models without end."""
    set_hypothesis_home_dir(os.devnull)  # or it would leave a cache in the user's folder
    with ThreadPoolExecutor(1) as thread:  # which is outside any test of Hypothesis that the caller is in
        thread.submit(_send_models, pipe).result()


def _send_models(pipe: Connection) -> None:
    seed = pipe.recv()
    streams = {kind: _stream(kind, seed) for kind in KINDS}
    for kind, share in chain([(tiny, TINY_FIRST)], cycle(KINDS.items())):
        for model in islice(streams[kind], share):
            pipe.send(model)


def _stream(kind: Kind, seed: int) -> Iterator[Model]:
    for turn in count():
        yield from drawn(_of_kind(kind), BATCH, seed * 10**6 + turn)


@st.composite
def _of_kind(draw: st.DrawFn, kind: Kind) -> Model:
    """Each draw is below 100. Into larger ones Hypothesis mixes loaded modules' constants, and no seed repeats."""
    model = kind(lambda low, high: draw(st.integers(low, high)))
    return Model(model.b, (*draw(st.permutations(model.columns[:60])), *model.columns[60:]))


def drawn(strategy: st.SearchStrategy[_T], count: int, seed: int) -> list[_T]:
    """So many examples of a strategy, or fewer if it has no more."""
    batch: list[_T] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(strategy)
    def collect(example: _T) -> None:
        batch.append(example)

    collect()
    return batch
