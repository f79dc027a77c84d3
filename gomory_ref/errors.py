"""The errors that the package raises on purpose, each kind with an exit code of its own, and its warnings."""

import sys
import warnings


class GomoryError(Exception):
    """The base of every error below."""


class InputError(GomoryError, ValueError):
    """A model, file or argument cannot be used (exit 2)."""


class Rejected(GomoryError):
    """A certificate or trace does not show what it claims (exit 1)."""


class LimitReached(GomoryError, TimeoutError):
    """The time limit came before there was an answer to return (exit 3)."""


class InternalError(GomoryError):
    """One of our own checks failed, which is a bug in this package (exit 4)."""


class ModelWarning(UserWarning):
    """A model was read in one of several ways, and perhaps not in the one that its author meant."""


class Malformed(InputError):
    """A piece of text is not what it should be. Whoever knows its place in a file adds that."""


class PastLimit(InputError):
    """The input is larger than one of the stated limits."""


class ClaimFailed(InternalError):
    """One of the paper's theorems did not hold on the numbers of a run."""


class NoStart(InternalError):
    """The simplex method has no first basis: the problem is outside the paper's assumptions, and was not reduced."""


def warn(message: str) -> None:
    """Issue a `ModelWarning`, at the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in ("gomory_ref", "contextlib"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ModelWarning, level)


def log(message: str) -> None:
    """Warn of something about a run, through the logger `gomory_ref`."""
    import logging

    logging.getLogger("gomory_ref").warning("gomory-ref: %s", message)


def quote(text: str) -> str:
    """Show a piece of input in a message: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def printable(text: str) -> str:
    """Show a piece of input whole, and escaped only if it has to be."""
    return text if text.isprintable() else ascii(text)


def listing(names: list[str]) -> str:
    """Quote the first few, and count the rest."""
    return ", ".join(map(quote, names[:5])) + (f" and {len(names) - 5:,} more" if len(names) > 5 else "")
