"""The commands `solve` and `conflict`."""

import os
import time
from argparse import Namespace
from fractions import Fraction

from ..answers import Result, Status
from ..errors import InputError, LimitReached, printable
from ..gate import results as gate
from ..model import Problem, Row, bound_rows, show
from ..output import as_dict, command_line, multipliers, to_json
from .console import Exit, print_vector, progress_line, read_model, say, told
from .streams import stdout

_ByName = dict[str, int | Fraction]


def solve(args: Namespace) -> Exit:
    problem = read_model(args)
    if args.all is not None and args.all < 1:
        raise InputError("--all: the count must be at least 1")
    if args.coq is not None:
        _doubt_coq_name(args.coq)
    began = time.monotonic()
    with progress_line() as line:
        result = gate.solve(
            problem,
            args.method,
            args.time_limit,
            cut_limit=args.cut_limit,
            progress=line and (lambda now: line(told(now))),
            trace=args.trace,
            guide=not args.no_guide,
            gap=args.gap,
        )
    args.save(args.certificate, result.certificate)
    complete = _print_answer(problem, result, args, began)
    if args.coq is not None or args.lean is not None:
        _write_theorems(problem, result, args)
    return Exit.OK if complete else Exit.LIMIT


def _doubt_coq_name(path: str) -> None:
    from ..export.coq.statement import is_module_file

    if not is_module_file(os.path.basename(path)):
        say(f"warning: {path}: coqc takes only a name such as my_model.v, so rename the file before you check it")


def _write_theorems(problem: Problem, result: Result, args: Namespace) -> None:
    from pathlib import Path

    from ..export.coq.theorem import to_coq
    from ..export.lean.theorem import to_lean

    if result.status is Status.LIMIT and result.solution is None and result.bound is None:
        say("no theorem was written: the run stopped with neither a point nor a bound")
        return
    if args.coq is not None:
        args.save(args.coq, to_coq(problem, result.certificate))
    if args.lean is not None:
        args.save(args.lean, to_lean(problem, result.certificate, name=Path(args.lean).stem))


def _print_answer(problem: Problem, result: Result, args: Namespace, began: float) -> bool:
    """Print the result, and the other optima if they are wanted. Tell whether that answer is complete."""
    if not args.json:
        _print_result(problem, result, args)
    optima: list[_ByName] = []
    complete = result.status is not Status.LIMIT
    if args.all is not None and complete:
        seconds_left = None if args.time_limit is None else max(0, began + args.time_limit - time.monotonic())
        optima, complete = _list_optima(problem, result, args, seconds_left)
    if args.json:
        answer = as_dict(problem, result)
        print(to_json(answer if args.all is None else {"optima": optima, **answer, "complete": complete}))
        if problem.continuous:
            say(_kinds(problem))
    if args.duals and not multipliers(problem, result):
        say("there are no duals: only a model with no integer variable has them, if it is optimal or infeasible")
    return complete


def _kinds(problem: Problem) -> str:
    count = len(problem.continuous)
    return f"variables: {len(problem.names) - count} integer, {count} continuous"


def _print_result(problem: Problem, result: Result, args: Namespace) -> None:
    print(f"status: {result.status}" + (f" ({result.limit})" if result.limit else ""))
    for key, value in (("objective", result.objective), ("bound", result.bound if result.limit else None)):
        if value is not None:
            print(f"{key}: {show(value)}")
    if args.all is None or result.status is not Status.OPTIMAL:
        print_vector("solution", result.names, result.solution)
    print_vector("ray", result.names, result.ray)
    for kind, by_name in multipliers(problem, result).items() if args.duals else ():
        print_vector(kind.replace("_", " "), list(by_name), list(by_name.values()))
    if problem.continuous:
        print(_kinds(problem))
    work = f"cuts: {result.cuts}, pivots: {result.pivots}, nodes: {result.nodes}"
    print(f"{work}, claims checked: {sum(result.checks.values())}" + ", guided by HiGHS" * result.guided)
    print("certificate: accepted by the checker")
    if result.status is Status.INFEASIBLE:
        flags = ["--all-integer"] * args.all_integer + ["--fractions"] * args.fractions
        print(f"to see which rows and bounds conflict: {command_line('gomory-ref', 'conflict', args.model, *flags)}")


def _list_optima(problem: Problem, result: Result, args: Namespace, limit: float | None) -> tuple[list[_ByName], bool]:
    """Print the optima as they come, unless JSON is wanted. Give them, and whether they are all."""
    from ..gate.ties import listed
    from ..solver.series.boxes import BoxSearch

    points: list[_ByName] = []
    search, stop = BoxSearch(problem, limit, guide=not args.no_guide, certificate=result.certificate), None
    try:
        for point in listed(problem, search):
            if len(points) == args.all or stdout().failure:
                stop = "there are more; give --all a greater count"
                break
            points.append(dict(zip(problem.names, point, strict=True)))
            if not args.json:
                print_vector(f"optimum {len(points)}", problem.names, point)
    except LimitReached:
        stop = "there may be more, but the time limit was reached"
    except KeyboardInterrupt:
        stop = "there may be more, but the run was interrupted"
    if not args.json:
        print(f"optima: {len(points)}, and {stop or 'there are no others'}")
    return points, stop is None


def conflict(args: Namespace) -> Exit:
    from ..gate.conflicts import conflict
    from ..model.formats.lp_writer import to_lp

    found = conflict(read_model(args), args.time_limit)
    if found is None:
        print(to_json({"status": "feasible"}) if args.json else "status: feasible, so there is no conflict")
        return Exit.OK
    if args.json:
        print(to_json({"status": "infeasible", "rows": found.rows, "bounds": found.bounds, "minimal": found.minimal}))
    else:
        _print_conflict(found.problem, found.minimal)
    args.save(args.certificate, found.certificate)
    args.save(args.output, args.output and to_lp(found.problem))
    return Exit.OK if found.minimal else Exit.LIMIT


def _print_conflict(members: Problem, minimal: bool) -> None:
    print("status: infeasible")
    bounds = [row for row in bound_rows(members) if (row.lower, row.upper) != (None, None)]
    if members.rows:
        print("rows:", *(f"  {printable(row.name)}: {_relation(row, members)}" for row in members.rows), sep="\n")
    if bounds:
        print("bounds:", *(f"  {_relation(row, members)}" for row in bounds), sep="\n")
    mentioned = {j for row in (*members.rows, *bounds) for j, _ in row.terms}
    if integers := sorted(mentioned - set(members.continuous)):
        print("integer:", *(printable(members.names[j]) for j in integers))
    print("certificate: accepted by the checker")
    print("minimal: " + ("yes, without any one of these there is a point" if minimal else "not known; the run stopped"))


def _relation(row: Row, problem: Problem) -> str:
    """A row as a person would write it, such as ``1 <= x - 2 y <= 5``."""
    from ..model.formats.portable import sense_and_side

    words = []
    for j, a in row.terms:
        words += ["-" if a < 0 else "+", *([show(abs(a))] if abs(a) != 1 else []), printable(problem.names[j])]
    left = " ".join(words).removeprefix("+ ") or "0"
    sense, side = sense_and_side(row)
    lower = f"{show(row.lower)} <= " if sense == "<=" and row.lower is not None else ""
    return f"{lower}{left} {sense} {show(side)}"
