"""Seeded models with their answers, certificates and traces, as test vectors for solvers in other languages."""

import json
from collections.abc import Sequence
from pathlib import Path
from random import Random

from ..errors import InputError
from ..model import Problem
from ..model.formats.lp_writer import to_lp
from ..output import as_dict, replacing, to_json
from ..solver.options import Method, Options
from ..sparse import dual_form, objective_scale
from .finding import solved
from .models import PURE_KINDS, maker

_CUTS, _MOST_CUTS = 3, 100  # six models in seven need at least the first, and none needs more than the second
_KINDS = (*PURE_KINDS, "long")


def _chosen(kind: str, random: Random, cuts: int) -> Problem:
    """The first model of this kind that has a row, needs this many cuts, and has a point in its relaxation."""
    while True:
        problem = maker(kind)(random.randint)
        result = solved(problem, Options(Method.GOMORY, cut_limit=_MOST_CUTS))
        has_point = result.cuts or result.solution or kind == "open"
        if problem.rows and not result.limit and result.cuts >= cuts and has_point:
            return problem


def _first_basis(trace: str) -> object:
    """The basis at which the trace starts on the model itself."""
    steps = map(json.loads, Path(trace).read_text(encoding="utf-8").splitlines())
    return next(step["basis"] for step in steps if step.get("step") == "start" and "b" not in step)


def export(path: str, count: int, seed: int, kinds: Sequence[str] | None = None) -> None:
    """Write `count` models, taking the kinds in turn. The method is Algorithm 1, so an optimum is the lex-greatest."""
    if count < 1:
        raise InputError("the count must be at least 1")
    for kind in (kinds := kinds or _KINDS):
        maker(kind, _KINDS)
    try:
        (folder := Path(path)).mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()):
            raise InputError(f"{folder}: the folder is not empty")
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from None
    for number in range(count):
        kind = kinds[number % len(kinds)]
        problem = _chosen(kind, Random(f"{seed} {number}"), 0 if number % 7 == 5 else _CUTS)
        stem = folder / f"{number:04}-{kind}"
        trace = f"{stem}.trace.jsonl"
        result, form = solved(problem, Options(Method.GOMORY, trace=trace)), dual_form(problem)
        A = [[column.a.get(i, 0) for column in form.columns] for i in range(1, form.m + 1)]
        answer = {**as_dict(problem, result), "A": A, "b": form.b, "c": [column.c for column in form.columns]}
        answer |= {"sense": problem.sense, "scale": objective_scale(problem), "kind": kind}
        answer |= {"in_the_paper": kind != "open", "basis": None if kind == "open" else _first_basis(trace)}
        files = {".lp": to_lp(problem), ".vipr": result.certificate, ".json": to_json(answer) + "\n"}
        for suffix, content in files.items():
            with replacing(f"{stem}{suffix}") as file:
                file.write(content)
