"""What `hunt` and `shrink` share: the processes of a campaign, its progress and its report."""

import multiprocessing
import signal
import sys
from collections.abc import Generator, Iterable
from contextlib import closing
from functools import partial

from ..model import Problem
from ..model.formats.lp_writer import headed_lp
from ..model.formats.mps_writer import headed_mps
from ..oracle.hunting.campaign import Campaign
from ..oracle.hunting.faults import Fault, Outcome, Solver, trial
from ..output import summary
from .console import Exit, progress_line, saving, say


def conduct(solver: Solver, models: Iterable[Problem], jobs: int, path: str | None) -> Exit:
    """Search and shrink. However that ends, the smallest finding so far is reported."""
    campaign = Campaign(solver)
    try:
        with progress_line() as line:
            with closing(_outcomes(solver, models, jobs)) as outcomes:
                campaign.search(outcomes, lambda: line and line(f"models {campaign.models:,}"))
            campaign.shrink(lambda smallest: line and line(f"shrinking: {summary(smallest)}"))
    except KeyboardInterrupt:
        say("interrupted")
    finally:
        _report(campaign, path)
    if campaign.fault is not None:
        return Exit.REJECTED
    return Exit.OK if campaign.is_finished and campaign.undecided < campaign.answers else Exit.LIMIT


def _report(campaign: Campaign, path: str | None) -> None:
    if campaign.fault is not None:
        headed = headed_mps if path and path.lower().endswith(".mps") else headed_lp
        text = headed(campaign.fault.problem, campaign.report(campaign.fault))
        with saving() as save:
            save(path, text)
            print(text, end="")
    elif campaign.answers:
        counts = f"models {campaign.models:,}, answered {campaign.answers:,}, undecided {campaign.undecided:,}"
        print(f"no fault was found: {counts}")


def _outcomes(solver: Solver, models: Iterable[Problem], jobs: int) -> Generator[Fault | Outcome, None, None]:
    """The outcomes in the order of the models. Unlike an executor, a pool can end the runs that are under way."""
    if jobs == 1:
        yield from map(partial(trial, solver), models)
        return
    with multiprocessing.Pool(jobs, _leave_signals_to_the_parent) as pool:
        yield from pool.imap(partial(trial, solver), models)


def _leave_signals_to_the_parent() -> None:
    """The pool ends a worker by SIGTERM, and the worker then has to end the command that it is running."""
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
