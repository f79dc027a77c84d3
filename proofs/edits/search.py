"""Make seeded one-line edits to the package, and print each that gives a false answer.

python -m proofs.edits.search [--count 1000] [--seed 0] [--jobs 2]
"""

import argparse
import io
import os
import pickle
import re
import subprocess
import sys
import tempfile
import tokenize
import tomllib
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random

import gomory_ref

from . import questions, truth

PACKAGE = Path(gomory_ref.__file__).parent
BELIEVED = tomllib.loads((Path(__file__).parents[1] / "believed.toml").read_text(encoding="utf-8"))
PROVED = ("reference.py", "theorems.py", "assertions.py", "runs.py", "kernel/")
SECONDS = 6  # all of the questions take about one

_SWAPS = [("+", "-"), ("+=", "-="), ("<", "<="), (">", ">="), ("<", ">"), ("==", "!="), ("*", "//"), ("|", "&")]
_SWAPS += [("and", "or"), ("True", "False"), ("min", "max"), ("any", "all"), ("lower", "upper"), ("is", "is not")]
_TOKENS = [*_SWAPS, *((new, old) for old, new in _SWAPS), ("not", ""), ("break", "pass"), ("continue", "break")]
_LINES = [  # a pattern for a line without its indentation, and what it becomes
    (r"(if|elif|while) .*:", r"\1 False:"),
    (r"(if|elif) .*:", r"\1 True:"),
    (r"(return|yield) (?!from)(.+)", r"\1 -(\2)"),
    (r"(return|yield) (?!from)(.+)", r"\1 (\2) + 1"),
    (r"(return|yield) (?!from)(.+)", r"\1 (\2)[1:]"),
    (r"(return|yield) .+", r"\1 None"),
    (r"([\w.]+ =) (.+)", r"\1 (\2) + 1"),
    (r"([\w.]+ =) (.+)", r"\1 (\2)[:-1]"),
    (r"(for .* in) (.*):", r"\1 list(\2)[1:]:"),
    (r"(?!from |import |\"|@|def |class )(?!.*[:,]$)(?:.*[(=].*|raise.*|yield.*)", "pass"),
]


@dataclass(frozen=True)
class Edit:
    file: str  # in the package
    number: int  # of the line, from 1
    line: str

    @classmethod
    def of(cls, file, old, new):
        """The edit of the one line that holds `old`."""
        [(number, line)] = [(k, line) for k, line in enumerate(lines_of(file), 1) if old in line]
        return cls(file, number, line.replace(old, new))

    def source(self):
        lines = lines_of(self.file)
        return "\n".join([*lines[: self.number - 1], self.line, *lines[self.number :]])


def lines_of(file):
    return (PACKAGE / file).read_text(encoding="utf-8").split("\n")


def is_outside(file):
    """Whether a file is neither believed nor proved."""
    return file not in BELIEVED["answers"] + BELIEVED["files"] and not file.startswith(PROVED)


def changed_lines(line):
    """A line with one number, operator or word changed, or with its whole condition, value or effect."""
    with suppress(tokenize.TokenError, SyntaxError):
        for token in tokenize.generate_tokens(io.StringIO(line).readline):
            words = [new for old, new in _TOKENS if old == token.string]
            words += [str(int(token.string) + step) for step in (1, -1)] if token.string.isdigit() else []
            yield from (line[: token.start[1]] + word + line[token.end[1] :] for word in words)
    code = line.partition("  # ")[0].strip()
    for pattern, new in _LINES:
        if match := re.fullmatch(pattern, code):
            yield line[: len(line) - len(line.lstrip())] + match.expand(new)


def compiles(edit):
    with warnings.catch_warnings(), suppress(SyntaxError):
        warnings.simplefilter("ignore")
        return compile(edit.source(), edit.file, "exec")


class Bench:
    """Runs the questions on edited packages. `folder` is for the proofs to check, and for a cache of bytecode."""

    def __init__(self, folder):
        self.texts = questions.proofs(folder)
        self.environment = os.environ | {"PYTHONPYCACHEPREFIX": str(folder), "PYTHONDONTWRITEBYTECODE": ""}
        [run] = self.output(None, "--lines", seconds=600)
        self.lines = {Path(path).relative_to(PACKAGE).as_posix(): sorted(lines) for path, lines in run.items()}

    def output(self, edit, *flags, seconds=SECONDS):
        given = pickle.dumps((edit and str(PACKAGE / edit.file), edit and edit.source(), self.texts))
        command = [sys.executable, "-m", questions.__name__, *flags]
        try:
            written = subprocess.run(
                command, input=given, capture_output=True, timeout=seconds, cwd=PACKAGE.parent, env=self.environment
            ).stdout
        except subprocess.TimeoutExpired as stopped:
            written = stopped.stdout or b""
        stream, items = io.BytesIO(written), []
        with suppress(EOFError, pickle.UnpicklingError):
            while True:
                items.append(pickle.load(stream))
        return items

    def false_answers(self, edit, seconds=SECONDS):
        return [answer for answer in self.output(edit, seconds=seconds) if not truth.is_true(*answer)]

    def edits(self, seed, count, wanted=is_outside):
        """Each takes a file, then a line of it that the questions run, and then a change. So no file is passed over."""
        random, files, chosen = Random(seed), sorted(filter(wanted, self.lines)), {}
        while len(chosen) < count:
            number = random.choice(self.lines[file := random.choice(files)])
            if number and (changes := list(changed_lines(lines_of(file)[number - 1]))):
                edit = Edit(file, number, random.choice(changes))
                chosen |= {edit: None} if compiles(edit) else {}
        return list(chosen)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default in (("--count", 1000), ("--seed", 0), ("--jobs", 2)):
        parser.add_argument(flag, type=int, default=default)
    parser.add_argument("--files", default="", metavar="PATTERN", help="edit only the files whose paths match")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(args.jobs) as pool:
        bench, wrong, changed = Bench(Path(folder)), 0, 0
        edits = bench.edits(args.seed, args.count, lambda file: is_outside(file) and re.search(args.files, file))
        usual = bench.output(None)
        for edit, answers in zip(edits, pool.map(bench.output, edits), strict=True):
            false = [answer for answer in answers if not truth.is_true(*answer)]
            wrong, changed = wrong + bool(false), changed + (answers != usual)
            if false:
                print(edit, false[0], sep="\n  ", flush=True)
    print(f"{len(edits)} edits: {changed} changed or lost an answer, and {wrong} gave a false one")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
