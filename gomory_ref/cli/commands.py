"""The commands other than `solve` and `conflict`."""

import os
import sys
from argparse import Namespace
from contextlib import nullcontext

from ..answers import Status, Verdict
from ..certificate.reading import is_trace, parse_proof
from ..errors import InputError, listing
from ..gate.verdicts import verdict_on
from ..model import Problem
from ..model.formats import text
from ..output import command_line, summary, to_json
from ..theorems import LexicographicDecrease, Validity
from .console import Exit, checking, print_vector, progress_line, read_model, say
from .streams import leave_signals_to_the_parent, stdout, takes_ansi


def check(args: Namespace) -> Exit:
    if args.model is None and args.file.lower().endswith((".lp", ".mps")):
        raise InputError(f"{args.file} is a model; name a certificate or trace after it")
    problem = None if args.model is None else read_model(args)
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


def _suffix(path: str | None, *known: str) -> str | None:
    """The ending of an output's name, which says what to write."""
    suffix = None if path is None else os.path.splitext(path)[1].lower()
    if suffix not in (None, *known):
        raise InputError(f"{path}: the name of the output must end in {', '.join(known[:-1])} or {known[-1]}")
    return suffix


def _model_file(problem: Problem, path: str | None, heading: str = "") -> str:
    """The text of a model's file, with the heading as a comment. It is LP, unless the path ends in .mps."""
    from ..model.formats.lp_writer import to_lp
    from ..model.formats.mps_writer import to_mps

    mark, write = ("*", to_mps) if path and path.lower().endswith(".mps") else ("\\", to_lp)
    return "".join(f"{mark} {line}\n" for line in heading.splitlines()) + write(problem)


def convert(args: Namespace) -> Exit:
    suffix = _suffix(args.output, ".lp", ".mps")
    content = _model_file(read_model(args), args.output)
    args.save(args.output, content)
    if suffix is None:
        print(content, end="")
    return Exit.OK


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
    from ..teach.explanation import explain, was_stopped, with_reading
    from ..teach.render.text import PIPED

    suffix = _suffix(args.output, ".html", ".htm", ".tex", ".txt")
    reading = read_text(*text.load(args.model), all_integer=args.all_integer, fractions=args.fractions)
    if reading.how:
        reading.require_integers()
    told = explain(
        reading.problem,
        args.method,
        args.time_limit,
        cut_limit=args.cut_limit,
        compare=args.compare,
        title="" if args.model == "-" else os.path.basename(args.model),
        sources=_names(args.sources or "", reading.problem),
        rule=args.rule,
    )
    told = with_reading(told, reading)
    if suffix is None:
        if not stdout().isatty():
            stdout().reconfigure(encoding="utf-8")
        print(told.text(colour=takes_ansi(1) and not os.environ.get("NO_COLOR")), end="")
    else:
        content = told.text(width=PIPED) if suffix == ".txt" else told.latex() if suffix == ".tex" else told.html()
        args.save(args.output, content)
    return Exit.LIMIT if was_stopped(told) else Exit.OK


def audit(args: Namespace) -> Exit:
    from ..oracle.audits import Finding, audit

    problem = read_model(args)
    found = audit(
        problem,
        args.solution,
        status=args.status,
        value=args.value,
        tolerance=args.tolerance,
        time_limit=args.time_limit,
    )
    if found.certificate is not None:
        args.save(args.certificate, found.certificate)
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


def hunt(args: Namespace) -> Exit:
    """Also `shrink`, which is a hunt on one given model. However it ends, the smallest finding is reported."""
    from multiprocessing import get_context  # unlike an executor, a pool can end the runs that are under way

    from ..oracle.hunting.campaign import Campaign, generated
    from ..oracle.hunting.command import Command

    if min(args.examples, args.jobs) < 1:
        raise InputError("--examples and --jobs must be at least 1")
    campaign = Campaign(solver := Command(tuple(args.command), args.timeout))
    models = [read_model(args)] if "model" in args else generated(solver, args.examples, args.seed, args.kind)
    try:
        with progress_line() as line:
            campaign.tell = line or campaign.tell
            spawn = get_context("spawn")  # a process that has just been forked may lose the signal to end
            with spawn.Pool(args.jobs, leave_signals_to_the_parent) if args.jobs > 1 else nullcontext() as pool:
                campaign.search(models, pool.imap if pool else map)
            campaign.shrink()
    except KeyboardInterrupt:
        say("interrupted")
    finally:
        if campaign.fault is not None:
            report = _model_file(campaign.fault.problem, args.output, campaign.report(campaign.fault))
            args.save(args.output, report)
            print(report, end="")
        elif campaign.answers:
            counts = f"models {campaign.models:,}, answered {campaign.answers:,}, undecided {campaign.undecided:,}"
            print(f"no fault was found: {counts}")
    if campaign.fault is not None:
        return Exit.REJECTED
    return Exit.OK if campaign.is_finished and campaign.undecided < campaign.answers else Exit.LIMIT


def falsify(args: Namespace) -> Exit:
    from ..falsifier import report
    from ..falsifier.search import Search

    search = Search(args.file, args.engine, args.time_limit, args.seed, args.examples)
    with progress_line() as line:
        search.run(tick=lambda: line and line(f"models {len(search.models):,}  refuted {len(search.found)}"))
    if search.found:
        args.save(args.output, report.gravest(search.found).lp)
    elif args.output is not None:
        say("no model was written: there is no counterexample")
    print(to_json(report.as_dict(search)) if args.json else report.text(search))
    if search.interrupted:
        say("interrupted")
    return Exit.REJECTED if search.found else Exit.LIMIT if search.interrupted else Exit.OK


def vectors(args: Namespace) -> Exit:
    from ..oracle.vectors import export

    export(args.folder, args.count, args.seed, args.kind)
    print(f"wrote {args.count} models to {args.folder}, each as .lp, .json, .vipr and .trace.jsonl")
    return Exit.OK


def playground(args: Namespace) -> Exit:
    from ..teach.playground.site import write

    write(args.folder, args.pyodide)
    print(f"wrote the playground to {args.folder}. Put it on a web server, or try it here:")
    print(" ", command_line("python" if sys.platform == "win32" else "python3", os.path.join(args.folder, "serve.py")))
    return Exit.OK
