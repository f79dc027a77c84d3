"""What each command does and prints."""

import io
import os
import shlex
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from enum import IntEnum
from fractions import Fraction
from pathlib import Path

from .. import api
from ..errors import InputError
from ..model.formats import text
from ..model.formats.reader import read
from ..model.numerals import show
from ..model.problem import Problem
from ..model.verdict import Status, Verdict, summary
from ..output import replacing, require_writable, to_json
from ..result import Phase, Progress, Result, as_dict, multipliers
from ..theorems import LexicographicDecrease, Validity


class Exit(IntEnum):
    OK = 0
    REJECTED = 1
    BAD_INPUT = 2
    LIMIT = 3
    BUG = 4


def say(message: str) -> None:
    print(f"gomory-ref: {message}", file=sys.stderr)


def _model(args: Namespace, *outputs: str | None) -> Problem:
    """Read the model, having made sure that no output would overwrite it or another file named."""
    paths = [path for path in (args.model, *outputs) if path is not None]
    if len({os.path.realpath(path) for path in paths}) < len(paths):
        raise InputError("the same file is named twice: " + ", ".join(paths))
    return read(args.model, all_integer=args.all_integer, fractions=args.fractions)


@contextmanager
def _progress_line() -> Iterator[Callable[[str], None] | None]:
    """On a terminal, one line of stderr that is rewritten as a long task goes on, and wiped at the end."""
    began = time.monotonic()
    shown_at: float | None = None

    def update(line: str) -> None:
        nonlocal shown_at
        now = time.monotonic()
        if now >= (began + 0.5 if shown_at is None else shown_at + 0.1):
            print(f"\r{line}  {now - began:.0f} s\x1b[K", end="", file=sys.stderr, flush=True)
            shown_at = now

    try:
        yield update if sys.stderr.isatty() else None
    finally:
        if shown_at is not None:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def _told(now: Progress) -> str:
    bound, best = ("-" if x is None else show(x)[:18] for x in (now.bound, now.objective))
    work = {Phase.WRITE: f"writing the proof: line {now.lines:,}", Phase.CHECK: _checking(now.lines)}
    return f"bound {bound}  best {best}  " + work.get(now.phase, f"cuts {now.cuts}  nodes {now.nodes}")


def _checking(lines: int) -> str:
    return f"checking the proof: line {lines:,}"


def _print_vector(title: str, names: Sequence[str], vector: Sequence[int | Fraction] | None) -> None:
    if vector is not None and names:
        many = len(names) > 20
        print(f"{title}{' (all others are 0)' if many and not all(vector) else ''}:")
        for name, value in zip(names, vector, strict=True):
            if value or not many:
                print(f"  {name if name.isprintable() else ascii(name)} = {show(value)}")


def _require_coq_path(path: str) -> None:
    from ..export.coq.names import is_module_file

    require_writable(path)
    if not is_module_file(Path(path).name):
        say(f"warning: {path}: coqc takes only a name such as my_model.v, so rename the file before you check it")


def _write_theorem(path: str, problem: Problem, result: Result) -> None:
    from ..export.coq.theorem import to_coq

    if result.status is Status.LIMIT and result.solution is None and result.bound is None:
        say("no theorem was written: the run stopped with neither a point nor a bound")
        return
    with replacing(path) as file:
        file.write(to_coq(problem, result.certificate))


def solve(args: Namespace) -> Exit:
    problem = _model(args, args.certificate, args.trace, args.coq)
    with ExitStack() as stack:  # opened first, so that a bad path does not waste a long run
        file = None if args.certificate is None else stack.enter_context(replacing(args.certificate))
        if args.coq is not None:
            _require_coq_path(args.coq)
        line = stack.enter_context(_progress_line())
        result = api.solve(
            problem,
            args.method,
            args.time_limit,
            cut_limit=args.cut_limit,
            progress=line and (lambda now: line(_told(now))),
            trace=args.trace,
            guide=not args.no_guide,
        )
        if file is not None:
            file.write(result.certificate)
    duals = multipliers(problem, result) if args.duals else {}
    count = len(problem.continuous)
    kinds = f"variables: {len(problem.names) - count} integer, {count} continuous"
    if args.json:
        print(to_json(as_dict(problem, result)))
        if count:
            say(kinds)
    else:
        print(f"status: {result.status}" + (f" ({result.limit})" if result.limit else ""))
        for key, value in (("objective", result.objective), ("bound", result.bound if result.limit else None)):
            if value is not None:
                print(f"{key}: {show(value)}")
        _print_vector("solution", result.names, result.solution)
        _print_vector("ray", result.names, result.ray)
        for kind, by_name in duals.items():
            _print_vector(kind.replace("_", " "), list(by_name), list(by_name.values()))
        if count:
            print(kinds)
        work = f"cuts: {result.cuts}, pivots: {result.pivots}, nodes: {result.nodes}"
        print(f"{work}, claims checked: {sum(result.checks.values())}" + ", guided by HiGHS" * result.guided)
        print("certificate: accepted by the checker")
    if args.duals and not duals:
        say("there are no duals: only a model with no integer variable has them, if it is optimal or infeasible")
    if args.coq is not None:
        _write_theorem(args.coq, problem, result)
    return Exit.LIMIT if result.status is Status.LIMIT else Exit.OK


def check(args: Namespace) -> Exit:
    if args.model is None and args.file.lower().endswith((".lp", ".mps")):
        raise InputError(f"{args.file} is a model; name a certificate or trace after it")
    problem = None if args.model is None else _model(args, args.file)
    name, content = text.load(args.file)
    with _progress_line() as line:
        verdict = api.check_text(problem, name, content, line and (lambda lines: line(_checking(lines))))
    shown = summary(verdict.status, verdict.objective, verdict.bound)
    scope = "" if problem else " (for the problem that it states; name the model to have the two compared)"
    print(f"{'trace' if api.is_trace(content) else 'certificate'} accepted: {shown}{scope}")
    if api.is_trace(content):
        print(_replayed(verdict))
    return Exit.OK


def _replayed(verdict: Verdict) -> str:
    """What the replay of a trace went through, and where its answer came from."""
    cuts, pivots = (verdict.checks.get(theorem.name, 0) for theorem in (Validity, LexicographicDecrease))
    if verdict.from_steps:
        source = "the answer follows from the steps"
    elif verdict == Verdict(Status.LIMIT):
        source = "the trace gives no answer"
    else:
        source = "the answer came from the certificate in the last line, and not from the steps"
    return f"replayed: cuts {cuts}, pivots {pivots}, theorems checked {sum(verdict.checks.values())}\n{source}"


def _names(listed: str, problem: Problem) -> list[str]:
    """Split at the commas, but not at one inside a name such as x[1,2]."""
    parts, names = listed.split(",") if listed else [], []
    while parts:
        count = next((n for n in range(len(parts), 1, -1) if ",".join(parts[:n]).strip() in problem.names), 1)
        names.append(",".join(parts[:count]).strip())
        del parts[:count]
    return names


def explain(args: Namespace) -> Exit:
    from ..teach.explanation import explain
    from ..teach.render.text import PIPED

    suffix = None if args.output is None else Path(args.output).suffix.lower()
    if suffix not in (None, ".html", ".htm", ".tex", ".txt"):
        raise InputError(f"{args.output}: the name of the output must end in .html, .tex or .txt")
    problem, title = _model(args, args.output), "" if args.model == "-" else Path(args.model).name
    with ExitStack() as stack:
        file = sys.stdout if args.output is None else stack.enter_context(replacing(args.output))
        if isinstance(file, io.TextIOWrapper) and not file.isatty():
            file.reconfigure(encoding="utf-8")
        told = explain(
            problem,
            args.method,
            args.time_limit,
            cut_limit=args.cut_limit,
            compare=args.compare,
            title=title,
            sources=_names(args.sources or "", problem),
        )
        if suffix == ".tex":
            file.write(told.latex())
        elif suffix in (".html", ".htm"):
            file.write(told.html())
        else:
            colour = file.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
            file.write(told.text(colour=colour, width=None if args.output is None else PIPED))
    return Exit.LIMIT if told.result.status is Status.LIMIT else Exit.OK


def audit(args: Namespace) -> Exit:
    from ..oracle.audits import Finding, audit

    problem = _model(args, args.solution, args.certificate)
    found = audit(
        problem,
        args.solution,
        status=args.status,
        value=args.value,
        tolerance=args.tolerance,
        time_limit=args.time_limit,
    )
    if args.certificate is not None and found.certificate is not None:
        with replacing(args.certificate) as file:
            file.write(found.certificate)
    elif args.certificate is not None:
        say("no certificate was written: the claimed point alone decides")
    if args.json:
        point = None if found.point is None else dict(zip(problem.names, found.point, strict=True))
        evidence = {"row": found.row, "amount": found.amount, "point": point, "notes": found.notes}
        print(to_json({"verdict": found.verdict, "reason": found.reason, **evidence}))
    else:
        print(f"{found.verdict}: {found.reason}", *(f"note: {note}" for note in found.notes), sep="\n")
        _print_vector("point", problem.names, found.point)
    return {Finding.CONFIRMED: Exit.OK, Finding.REFUTED: Exit.REJECTED, Finding.UNDECIDED: Exit.LIMIT}[found.verdict]


def vectors(args: Namespace) -> Exit:
    from ..oracle.vectors import export

    export(Path(args.folder), args.count, args.seed)
    print(f"wrote {args.count} models to {args.folder}, each as .lp, .json, .vipr and .trace.jsonl")
    return Exit.OK


def playground(args: Namespace) -> Exit:
    from ..teach.playground.site import write

    write(Path(args.folder), None if args.pyodide is None else Path(args.pyodide))
    print(f"wrote the playground to {args.folder}. Put it on a web server, or try it here:")
    print(f"  python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(args.folder)}")
    return Exit.OK
