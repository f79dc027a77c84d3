"""Ask the package about the models of truth.py, through its public names alone.

As a program, this reads an edit and some proofs from standard input. It writes each answer as soon as it has it, so
that a time-out loses none. A question that raises an error has no answer, which is allowed.
"""

import io
import pickle
import resource
import sys
import warnings
from contextlib import suppress
from functools import partial
from importlib.machinery import SourceFileLoader

from .truth import EVERY, FILES, FLOATS, MODELS, NEIGHBOURS

MEMORY = 2**30  # bytes


def problem(name):
    from gomory_ref import Problem

    model = EVERY[name]
    rows = [(a, "range", ends) for a, *ends in model.rows]
    others = {"bounds": model.bounds, "constant": model.constant, "continuous": model.continuous}
    return Problem(model.sense, model.objective, rows, **others)


def verdict(found):
    return str(found.status), found.objective, found.bound, found.solution, found.ray


def result(found):
    return verdict(found), found.duals, found.reduced_costs, found.farkas


def solved(name, *arguments, **options):
    from gomory_ref import solve

    yield "result", name, result(solve(problem(name), *arguments, guide=False, **options))


def checked(name, text):
    from gomory_ref import check

    found = check(problem(name), text)
    yield "verdict", name, verdict(found)
    if found.lexicographic:
        yield "greatest", name, (found.solution,)


def run_checked(name, other):
    from gomory_ref import solve

    yield from checked(name, solve(problem(other), "gomory", theorems=True).theorems)


def walked():
    """The stepper's result is asked for after each move."""
    from gomory_ref import Stepper, explain

    walk = Stepper(problem("ties"))
    while not walk.solved:
        entering = [j for j, cost in enumerate(walk.reduced_costs) if cost < 0]
        if entering:
            walk.pivot(entering[0])
        else:
            walk.cut(next(i for i, y in enumerate(walk.ybar) if y % 1))
        yield "result", "ties", result(explain(walk).result)


def explained():
    from gomory_ref import explain

    yield "result", "ranges", result(explain(problem("ranges")).result)


def listed(name):
    """The optima by the walk, and then by the solves that larger models get."""
    from gomory_ref import optima
    from gomory_ref.solver import tuning

    usual = tuning.WALK_SIZE
    try:
        for size in usual, -1:
            tuning.WALK_SIZE, found = size, []
            for point in optima(problem(name)):
                found.append(point)
                yield "optima", name, (list(found), False)
            yield "optima", name, (found, True)
    finally:
        tuning.WALK_SIZE = usual


def in_conflict(name):
    from gomory_ref import conflict

    found = conflict(problem(name))
    yield "conflict", name, (found and (found.rows, found.bounds, found.minimal, found.points),)


def from_file(text):
    from gomory_ref import read

    found = read(io.StringIO(text))
    size = len(found.names)
    rows = tuple((tuple(dict(row.terms).get(j, 0) for j in range(size)), row.lower, row.upper) for row in found.rows)
    yield "model", "ranges", (str(found.sense), found.objective, rows, found.bounds, found.constant, found.continuous)


def from_floats():
    from gomory_ref import Problem

    found = Problem("max", FLOATS[:2], [([FLOATS[2], 1], "<=", FLOATS[3])])
    yield "floats", "ranges", (*found.objective, found.rows[0].terms[0][1], found.rows[0].upper)


def proofs(folder):
    """Pairs of a model's name and a text to check against it: its own proofs, forged ones, and its neighbours'."""
    from gomory_ref import solve

    texts = {name: solve(problem(name), guide=False).certificate for name in EVERY}
    pairs = [(name, texts[name]) for name in ("ties", "ranges", "no point", "unbounded", "mixed", "linear")]
    for name in NEIGHBOURS:
        pairs += [("ties", texts[name]), (name, texts["ties"])]
    as_another_solver_s = texts["ties"].partition("\n")[2]  # without our comment, the objective may have any scale
    pairs += [("ties, doubled", as_another_solver_s), ("ties, looser", as_another_solver_s)]
    pairs += [("ties", texts["ties"].replace(old, new)) for old, new in [("range 4 4", "range 3 3"), ("rnd", "lin")]]
    for name in ("ties", "ties, tighter", "no point"):
        solve(problem(name), "gomory", trace=folder / "trace")
        text = (folder / "trace").read_text(encoding="utf-8")
        pairs += [(other, text) for other in dict.fromkeys([name, "ties"])]
    return pairs


def questions(texts):
    yield from (partial(solved, name) for name in MODELS)
    yield from (partial(solved, "ranges", method) for method in ("gomory", "classic", "reference"))
    yield from (partial(solved, name, "gomory") for name in ("paper", "no point", "unbounded"))
    yield from (partial(solved, "paper", "gomory", cut_limit=1), partial(solved, "ties", cut_limit=0, start=[1, 1, 0]))
    yield partial(solved, "paper", progress=repr)
    yield from (partial(checked, *pair) for pair in texts)
    yield from (partial(run_checked, name, name) for name in ("ranges", "no point"))
    yield from (partial(run_checked, name, "ties") for name in ("ties", "ties, looser", "ties, continuous"))
    yield from (walked, explained, from_floats)
    yield from (partial(listed, name) for name in ("ties", "corners", "no point"))
    yield from (partial(in_conflict, name) for name in ("conflict", "no point", "linear, no point", "ties"))
    yield from (partial(from_file, text) for text in FILES.values())


def answers(texts):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for question in questions(texts):
            with suppress(Exception):
                yield from question()


def lines_run(texts):
    """The lines that the questions run, by file, with those that run when a module is imported."""
    lines = {}

    def trace(frame, event, _):
        lines.setdefault(frame.f_code.co_filename, set()).add(frame.f_lineno)
        return trace

    sys.settrace(lambda frame, *_: trace if "gomory_ref" in frame.f_code.co_filename else None)
    list(answers(texts))
    sys.settrace(None)
    return lines


def main():
    path, source, texts = pickle.load(sys.stdin.buffer)
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    usual = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda self, name: (
        compile(source, path, "exec") if self.path == path else usual(self, name)
    )
    for answer in [lines_run(texts)] if "--lines" in sys.argv else answers(texts):
        output.write(pickle.dumps(answer))
        output.flush()


if __name__ == "__main__":
    main()
