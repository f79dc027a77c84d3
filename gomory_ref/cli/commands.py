"""The commands other than `solve` and `conflict`."""

import io
import os
import shlex
import sys
from argparse import Namespace
from contextlib import ExitStack

from ..answers import Status, Verdict
from ..certificate.reading import is_trace, parse_proof
from ..errors import InputError, listing
from ..gate.verdicts import verdict_on
from ..model import Problem
from ..model.formats import text
from ..output import replacing, require_writable, summary, to_json
from ..theorems import LexicographicDecrease, Validity
from .console import Exit, checking, print_vector, progress_line, read_model, require_distinct, say


def check(args: Namespace) -> Exit:
    if args.model is None and args.file.lower().endswith((".lp", ".mps")):
        raise InputError(f"{args.file} is a model; name a certificate or trace after it")
    problem = None if args.model is None else read_model(args, args.file)
    name, content = text.load(args.file)
    with progress_line() as line:
        proof = parse_proof(problem, name, content, line and (lambda n: line(checking(n))))
        verdict = verdict_on(problem, proof)
    scope = "" if problem else " (for the problem that it states; name the model to have the two compared)"
    print(f"{'trace' if is_trace(content) else 'certificate'} accepted: {summary(verdict)}{scope}")
    if is_trace(content):
        print(_replayed(verdict))
    if proof.ignored:
        say(f"note: these keys have no meaning in their steps, and were not checked: {listing(sorted(proof.ignored))}")
    return Exit.OK


def _replayed(verdict: Verdict) -> str:
    """What the replay of a trace went through, and where its answer came from."""
    cuts, pivots = (verdict.checks.get(theorem.name, 0) for theorem in (Validity, LexicographicDecrease))
    if verdict.from_steps:
        source = "the answer follows from the steps"
    elif (verdict.status, verdict.solution, verdict.bound) == (Status.LIMIT, None, None):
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
    from ..teach.book.reading import read_text
    from ..teach.explanation import explain, with_reading
    from ..teach.render.text import PIPED

    suffix = None if args.output is None else os.path.splitext(args.output)[1].lower()
    if suffix not in (None, ".html", ".htm", ".tex", ".txt"):
        raise InputError(f"{args.output}: the name of the output must end in .html, .tex or .txt")
    require_distinct(args.model, args.output)
    reading = read_text(*text.load(args.model), all_integer=args.all_integer, fractions=args.fractions)
    if reading.how:
        reading.require_integers()
    problem, title = reading.problem, "" if args.model == "-" else os.path.basename(args.model)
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
            rule=args.rule,
        )
        told = with_reading(told, reading)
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

    problem = read_model(args, args.solution, args.certificate)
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
        print_vector("point", problem.names, found.point)
    return {Finding.CONFIRMED: Exit.OK, Finding.REFUTED: Exit.REJECTED, Finding.UNDECIDED: Exit.LIMIT}[found.verdict]


def falsify(args: Namespace) -> Exit:
    from ..falsifier import report
    from ..falsifier.search import Search

    search = Search(args.file, args.engine, args.time_limit, args.seed, args.examples)
    require_distinct(args.file, args.output)
    if args.output is not None:
        require_writable(args.output)
    with progress_line() as line:
        search.run(tick=lambda: line and line(f"models {len(search.models):,}  refuted {len(search.found)}"))
    if args.output is not None and search.found:
        with replacing(args.output) as file:
            file.write(report.gravest(search.found).lp)
    elif args.output is not None:
        say("no model was written: there is no counterexample")
    print(to_json(report.as_dict(search)) if args.json else report.text(search))
    if search.interrupted:
        say("interrupted")
    return Exit.REJECTED if search.found else Exit.LIMIT if search.interrupted else Exit.OK


def vectors(args: Namespace) -> Exit:
    from ..oracle.vectors import export

    export(args.folder, args.count, args.seed)
    print(f"wrote {args.count} models to {args.folder}, each as .lp, .json, .vipr and .trace.jsonl")
    return Exit.OK


def playground(args: Namespace) -> Exit:
    from ..teach.playground.site import write

    write(args.folder, args.pyodide)
    print(f"wrote the playground to {args.folder}. Put it on a web server, or try it here:")
    print(f"  python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(args.folder)}")
    return Exit.OK
