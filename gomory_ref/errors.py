"""The errors that the package raises on purpose. Each kind has an exit code of its own."""


class GomoryError(Exception):
    """The base of every error below."""


class InputError(GomoryError, ValueError):
    """A model, file or argument cannot be used (exit 2)."""


class Rejected(GomoryError):
    """A certificate or trace does not show what it claims (exit 1)."""


class InternalError(GomoryError):
    """One of our own checks failed, which is a bug in this package (exit 4)."""


class ModelWarning(UserWarning):
    """A file was read in one of several ways that solvers differ on."""


class Malformed(InputError):
    """A piece of text is not what it should be. Whoever knows its place in a file adds that."""


class PastLimit(InputError):
    """The input is larger than one of the stated limits."""


def quote(text: str) -> str:
    """Show a piece of input in a message: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
