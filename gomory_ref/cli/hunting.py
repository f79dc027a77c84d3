"""What `hunt` and `shrink` share: the processes of a campaign, its progress and its report."""

import multiprocessing
import signal
import sys
from argparse import Namespace
from contextlib import nullcontext
from textwrap import indent

from ..model import Problem
from ..model.formats.lp_writer import to_lp
from ..model.formats.mps_writer import to_mps
from ..oracle.hunting.campaign import Campaign, generated
from ..oracle.hunting.command import Command
from .console import Exit, progress_line, saving, say


def conduct(args: Namespace, given: Problem | None, jobs: int) -> Exit:
    """Try the given model or generated ones, and shrink. However that ends, the smallest finding is reported."""
    campaign = Campaign(solver := Command(tuple(args.command), args.timeout))
    models = generated(solver, args.examples, args.seed, args.kind) if given is None else [given]
    try:
        with progress_line() as line:
            campaign.tell = line or campaign.tell
            # Unlike an executor, a pool can end the runs that are under way.
            with multiprocessing.Pool(jobs, _leave_signals_to_the_parent) if jobs > 1 else nullcontext() as pool:
                campaign.search(models, pool.imap if pool else map)
            campaign.shrink()
    except KeyboardInterrupt:
        say("interrupted")
    finally:
        _report(campaign, args.output)
    if campaign.fault is not None:
        return Exit.REJECTED
    return Exit.OK if campaign.is_finished and campaign.undecided < campaign.answers else Exit.LIMIT


def _report(campaign: Campaign, path: str | None) -> None:
    if campaign.fault is not None:
        mark, write = ("*", to_mps) if path and path.lower().endswith(".mps") else ("\\", to_lp)
        text = indent(campaign.report(campaign.fault) + "\n", f"{mark} ") + write(campaign.fault.problem)
        with saving() as save:
            save(path, text)
            print(text, end="")
    elif campaign.answers:
        counts = f"models {campaign.models:,}, answered {campaign.answers:,}, undecided {campaign.undecided:,}"
        print(f"no fault was found: {counts}")


def _leave_signals_to_the_parent() -> None:
    """The pool ends a worker by SIGTERM, and the worker then has to end the command that it is running."""
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
