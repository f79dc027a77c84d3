"""The gomory-ref command: its arguments, and what becomes of errors. Results go to stdout, and all else to stderr.

May import: theorems, errors, model, progress, answers, output, certificate, solver, gate, export, oracle, falsifier,
teach.
Start with `main` below. `solving.py` and `commands.py` have what each command does.
"""

import argparse
import atexit
import gc
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from itertools import pairwise

from .. import __version__
from ..errors import InputError, LimitReached, Rejected
from ..output import command_line
from ..solver.guide.loading import GuideLoader
from ..solver.options import Method
from ..solver.run import fewer_collections
from . import commands, solving
from .console import Exit, files_of, say
from .streams import outlets, tidy_termination

_OPTIMA = 100
_ENGINES = ["hypothesis", "crosshair"]
_KINDS = "the kind of model: small, degenerate, infeasible, open, near-miss, long"
_IN_A_COMMAND = (
    "In the command, {model} is an LP file, {mps} the same as MPS, and {solution} the file to write. With no "
    "{solution}, stdout is read as one"
)
_EXITS = "exit codes: 0 solved or accepted, 1 rejected, 2 bad input, 3 stopped at a limit, 4 a bug in gomory-ref"
_ENDINGS: dict[type[BaseException], tuple[str, Exit]] = {
    Rejected: ("rejected: {}", Exit.REJECTED),
    InputError: ("{}", Exit.BAD_INPUT),
    LimitReached: ("{}", Exit.LIMIT),
    KeyboardInterrupt: ("interrupted", Exit.LIMIT),
    MemoryError: ("out of memory", Exit.LIMIT),
}


def _parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    about = "Exact integer programming, with a checked proof."
    parser = argparse.ArgumentParser(prog="gomory-ref", description=about, epilog=_EXITS, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"gomory-ref {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        run: Callable[[argparse.Namespace], Exit], summary: str, *, model: str | None = "required", name: str = ""
    ) -> argparse.ArgumentParser:
        name = name or run.__name__
        sub = subparsers.add_parser(name, help=summary, description=summary, epilog=_EXITS, allow_abbrev=False)
        sub.set_defaults(run=run)
        if model:
            about = "an LP or MPS file, perhaps gzipped; - reads standard input"
            sub.add_argument("model", metavar="MODEL", nargs="?" if model == "optional" else None, help=about)
            sub.add_argument("--all-integer", action="store_true", help="make every variable integer, with a warning")
            sub.add_argument("--fractions", action="store_true", help="read decimals like 0.666667 as fractions")
        return sub

    def limits(sub: argparse.ArgumentParser, method: str) -> None:
        sub.add_argument("--method", choices=[str(m) for m in Method], default=method, help="default: %(default)s")
        sub.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds")
        sub.add_argument("--cut-limit", type=int, metavar="N", help="stop after N cuts")

    solve = command(solving.solve, "solve a model and check the proof")
    limits(solve, "auto")
    solve.add_argument("--gap", type=float, metavar="SHARE", help="stop at a proved relative gap, such as 0.01 for 1%%")
    solve.add_argument("--certificate", metavar="FILE", help="write the proof, in VIPR format")
    solve.add_argument("--coq", metavar="FILE.v", help="write the answer as a theorem that coqc checks")
    solve.add_argument("--lean", metavar="FILE.lean", help="write the answer as a theorem that lean checks")
    solve.add_argument("--trace", metavar="FILE", help="write each step, as JSON Lines")
    solve.add_argument("--no-guide", action="store_true", help="take no advice from HiGHS, even on a large model")
    solve.add_argument("--duals", action="store_true", help="print a linear program's duals and reduced costs too")
    solve.add_argument("--all", type=int, nargs="?", metavar="N", help=f"list up to N optima (default: {_OPTIMA})")
    solve.add_argument("--json", action="store_true", help="print the result as one JSON object")

    conflict = command(solving.conflict, "name the rows and bounds that make a model infeasible")
    conflict.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds, with the set so far")
    conflict.add_argument("--certificate", metavar="FILE", help="write the proof that they have no point")
    conflict.add_argument("-o", "--output", metavar="FILE.lp", help="write them as a model, which that proof is about")
    conflict.add_argument("--json", action="store_true", help="print the conflict as one JSON object")

    check = command(commands.check, "check a certificate or a trace, without the solver", model="optional")
    check.add_argument("file", metavar="FILE", help="a VIPR certificate, which may stand alone, or a trace")

    convert = command(commands.convert, "write a model as it was read, in LP or MPS format")
    convert.add_argument("-o", "--output", metavar="FILE", help="FILE.lp or FILE.mps (default: LP, on stdout)")

    explain = command(commands.explain, "tell a run step by step; the model may also be typed as a book prints it")
    limits(explain, "gomory")
    explain.add_argument("--compare", action="store_true", help="set Algorithm 1 beside the classic method")
    explain.add_argument("--sources", metavar="X,Y", help="each cut's source in turn: objective, a variable or a slack")
    about = "which fraction is the source once those are used up (default: first)"
    explain.add_argument("--rule", choices=["first", "largest"], default="first", help=about)
    explain.add_argument("-o", "--output", metavar="FILE", help="write FILE.html, FILE.tex or FILE.txt")

    audit = command(commands.audit, "confirm or refute another solver's answer")
    audit.add_argument("solution", metavar="SOLUTION", nargs="?", help="a solution file, or 'name value' lines")
    audit.add_argument("--status", choices=["optimal", "feasible", "infeasible", "unbounded"], help="what is claimed")
    audit.add_argument("--value", metavar="V", help="the claimed optimal value; write a negative one as --value=-1/2")
    audit.add_argument("--tolerance", metavar="T", help="how inexact an entry or the value may be (default: 1e-5)")
    audit.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds")
    audit.add_argument("--certificate", metavar="FILE", help="write the proof, if the verdict needed one")
    audit.add_argument("--json", action="store_true", help="print the verdict as one JSON object")

    hunt = command(commands.hunt, "search for a model on which another solver fails, and shrink it", model=None)
    hunt.add_argument("--examples", type=int, default=1000, metavar="N", help="models to try (default: %(default)s)")
    hunt.add_argument("--jobs", type=int, default=1, metavar="N", help="runs at a time (default: %(default)s)")
    hunt.add_argument("--seed", type=int, default=0, help="default: %(default)s")
    hunt.add_argument("--kind", action="append", help=f"{_KINDS}, mixed or structured; it may be repeated")
    shrink = command(commands.hunt, "shrink a model on which another solver fails", name="shrink")
    shrink.set_defaults(examples=1, jobs=1)
    for sub in (hunt, shrink):
        sub.add_argument("--timeout", type=float, default=10, metavar="S", help="for one run (default: %(default)s)")
        sub.add_argument("-o", "--output", metavar="BUG.lp", help="write the report, as an LP or MPS file")
        sub.usage = f"%(prog)s{' MODEL' * (sub is shrink)} [options] -- COMMAND ..."
        sub.description = f"{sub.description}. {_IN_A_COMMAND}"

    about = "search for a counterexample to each theorem, in your own version of reference.py"
    falsify = command(commands.falsify, about, model=None)
    falsify.add_argument("file", metavar="FILE.py", help="an edited copy of reference.py, or some of its functions")
    falsify.add_argument("--engine", choices=_ENGINES, default=_ENGINES[0], help="default: %(default)s")
    falsify.add_argument("--time-limit", type=float, default=60, metavar="S", help="default: %(default)s")
    falsify.add_argument("--examples", type=int, metavar="N", help="stop after so many of the engine's models")
    falsify.add_argument("--seed", type=int, default=0, help="default: %(default)s")
    falsify.add_argument("-o", "--output", metavar="FILE.lp", help="write the model of the gravest counterexample")
    falsify.add_argument("--json", action="store_true", help="print the findings as one JSON object")

    vectors = command(commands.vectors, "write seeded models with their answers, certificates and traces", model=None)
    vectors.add_argument("folder", metavar="FOLDER", help="a new or empty folder")
    vectors.add_argument("--count", type=int, default=50, metavar="N", help="default: %(default)s")
    vectors.add_argument("--kind", action="append", help=f"{_KINDS}; it may be repeated (default: all)")
    vectors.add_argument("--seed", type=int, default=0, help="default: %(default)s")

    playground = command(commands.playground, "write a static site on which students make the moves", model=None)
    playground.add_argument("folder", metavar="FOLDER", help="a new or empty folder, or an earlier playground")
    playground.add_argument("--pyodide", metavar="DIR", help="copy Pyodide from here, so that no network is needed")
    return parser, subparsers.choices


def _with_count(words: list[str]) -> list[str]:
    """Give a bare ``--all`` its count, so that it does not take a model's name for one."""
    bare = [word == "--all" and not after.lstrip("-").isdigit() for word, after in pairwise([*words, ""])]
    return [f"--all={_OPTIMA}" if is_bare else word for word, is_bare in zip(words, bare, strict=True)]


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        GuideLoader.owns_the_process = True
        atexit.register(gc.freeze)  # a last search for garbage would take longer than a small solve
    with tidy_termination() if argv is None else nullcontext(), outlets() as out:
        code = _run(list(sys.argv[1:] if argv is None else argv))
        out.flush()
        if out.failure is not None and not isinstance(out.failure, BrokenPipeError):
            say(f"the output cannot be written: {out.failure.strerror}")
        return code if out.failure is None or code is Exit.BUG else Exit.BAD_INPUT


def _run(words: list[str]) -> Exit:
    parser, subparsers = _parsers()
    if words[:1] in (["hunt"], ["shrink"]):
        end = words.index("--") if "--" in words else len(words)
        args = subparsers[words[0]].parse_args(words[1:end], argparse.Namespace(command=words[end + 1 :]))
    elif words and words[0] in subparsers:  # a subparser on its own lets options stand between the file names
        args = subparsers[words[0]].parse_intermixed_args(_with_count(words[1:]))
    else:
        args = parser.parse_args(words)
    try:
        with warnings.catch_warnings(), fewer_collections(), files_of(args) as args.save:
            warnings.simplefilter("always")
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            code: Exit = args.run(args)
            return code
    except tuple(_ENDINGS) as error:
        message, code = next(ending for kind, ending in _ENDINGS.items() if isinstance(error, kind))
        say(message.format(error))
        return code
    except Exception as error:
        say(f"internal error ({type(error).__name__}): {error}")
        say(f"this is a bug in version {__version__}, on Python {sys.version.split()[0]}. Runs are deterministic:")
        say(f"please report it with the input files and this command: {command_line('gomory-ref', *words)}")
        return Exit.BUG
