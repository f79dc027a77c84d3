"""What another solver claims, read from its solution file.

May import: nothing.
Start with `formats.py`, where a new format is a function and a line in `_FORMATS`.
"""

from ...errors import InputError, Malformed, PastLimit
from ...model import Problem, Source
from ...model.formats import text
from .file import File, Misreading, NoClaim, NoOptimum, Stated
from .formats import format_of

__all__ = ["Misreading", "NoClaim", "NoOptimum", "Stated", "read_solution"]


def read_solution(problem: Problem, source: Source) -> Stated:
    name, content = text.load(source)
    form, file = format_of(content), File(problem, content.replace("\u2212", "-").split("\n"))
    try:
        form.read(file)
        return file.stated(form.digits, form.value_digits)
    except (Malformed, PastLimit) as error:
        kind = type(error) if isinstance(error, NoClaim | NoOptimum) else InputError
        raise kind(f"{name}, line {file.line}: {error}") from None
    except (IndexError, ValueError):
        message = "the line does not have the fields that this format gives it"
        raise InputError(f"{name}, line {file.line}: {message}") from None
