"""Read what another solver claims: the solution files of HiGHS, SCIP, CBC and GLPK, JSON, or ``name value`` lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from ..trace.record import Record
from ..trusted import text
from ..trusted.checker import Status
from ..trusted.errors import InputError, Malformed, PastLimit, quote
from ..trusted.numerals import parse, show
from ..trusted.problem import Problem


@dataclass(frozen=True, slots=True)
class Stated:
    """The status is `limit` if the point is only said to be feasible. `value` is the objective, as it was printed."""

    status: Status
    point: tuple[Fraction, ...] | None
    value: str | None


@dataclass
class _File:
    problem: Problem
    lines: list[str]
    line: int = 1
    status: Status = Status.OPTIMAL
    value: str | None = None
    listed: bool = False  # whether the file holds a point, which may have no entry but zeros
    values: dict[int, Fraction] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.index = {name.replace(" ", "_"): j for j, name in enumerate(self.problem.names)}
        self.index |= {name.replace(" ", ""): j for j, name in enumerate(self.problem.names)}
        self.index |= {name: j for j, name in enumerate(self.problem.names)}

    def __iter__(self) -> Iterator[str]:
        for self.line, line in enumerate(self.lines, 1):  # noqa: B020
            if line.strip():
                yield line.strip()

    def say(self, words: str) -> None:
        words = words.lower()
        if "unbounded" in words and "infeasible" in words:
            raise Malformed("'infeasible or unbounded' is not one claim; audit each with --status")
        if re.search("infeasible|empty|no primal feasible", words):
            self.status = Status.INFEASIBLE
        elif "unbounded" in words:
            self.status = Status.UNBOUNDED
        elif not re.search(r"(?<!non-)optimal", words):
            self.status = Status.LIMIT

    def objective(self, word: str) -> None:
        if self.status in (Status.OPTIMAL, Status.LIMIT):
            parse(word)
            self.value = word

    def put(self, name: str | int, word: str) -> None:
        if isinstance(name, str) and re.fullmatch(r"~r_[0-9]+", name) and name not in self.index:
            return  # GLPK's slack for a range, which the reader folded away
        j = name if isinstance(name, int) else self.index.get(name, -1)
        if not 0 <= j < len(self.problem.names):
            raise Malformed(f"the model has no variable {quote(name) if isinstance(name, str) else name + 1}")
        if j in self.values:
            raise Malformed(f"the variable {quote(self.problem.names[j])} is given twice")
        self.values[j], self.listed = parse(word), True

    def require_all(self) -> None:
        missing = [name for j, name in enumerate(self.problem.names) if j not in self.values]
        if self.listed and missing:
            raise Malformed(f"there is no value for {quote(missing[0])}; is the file truncated, or of another model?")


def _highs(file: _File) -> None:
    lines, left, sparse = iter(file), 0, False
    for line in lines:
        if left:
            name, word = (line.rsplit(None, 1)[0] if sparse else line).rsplit(None, 1)
            file.put(name, word)
            left -= 1
        elif line == "Model status":
            file.say(next(lines, ""))
        elif line.startswith("Objective "):
            file.objective(line.split()[1])
        elif line.startswith("# Columns ") and not file.listed:
            count = int(line.split()[2])
            left, sparse, file.listed = abs(count), count <= 0, True
        elif line.startswith("# Dual"):
            break
    if left or not sparse:
        file.require_all()


def _highs_table(file: _File) -> None:
    section = ""
    for line in file:
        words = line.split()
        if line in ("Columns", "Rows"):
            section = line
        elif line.startswith("Model status:"):
            file.say(line)
        elif line.startswith("Objective value:"):
            file.objective(words[-1])
        elif section == "Columns" and words[0].isdigit() and len(words) > 5:
            file.put(words[-1], words[3] if words[1][-1].isdigit() or "inf" in words[1] else words[4])
    file.require_all()


def _cbc(file: _File) -> None:
    lines = iter(file)
    verdict, _, value = next(lines).partition(" - objective value ")
    file.say(verdict)
    file.objective(value)
    file.listed = "no integer solution" not in verdict
    rows = [(file.line, line.removeprefix("**").split()) for line in lines if file.listed]
    restarts = [k for k in range(1, len(rows)) if int(rows[k][1][0]) <= int(rows[k - 1][1][0])]
    for file.line, words in rows[max(restarts, default=0) :]:  # with "printingOptions all" the rows come first
        file.put(" ".join(words[1:-2]), words[-2])


def _glpk_raw(file: _File) -> None:
    for line in file:
        words = line.split()
        if words[:2] == ["s", "mip"]:
            file.say({"o": "optimal", "n": "infeasible"}.get(words[4], ""))
            file.objective(words[5])
            if words[4] == "u":
                return
        elif words[:2] == ["s", "bas"]:  # a linear program: whether the primal and the dual solution are feasible
            file.say({"ff": "optimal", "fn": "unbounded"}.get(words[4] + words[5], "infeasible" * (words[4] == "n")))
            file.objective(words[6])
            if words[4] != "f":
                return
        elif words[0] == "j":  # this format has no names. In a linear program the basis status comes first
            file.put(int(words[1]) - 1, words[3] if words[2].isalpha() else words[2])
    file.require_all()


def _glpk_report(file: _File) -> None:
    lines, columns = iter(file), False
    for line in lines:
        words = line.split()
        if words[0] == "Status:":
            file.say(line)
            if "UNDEFINED" in line:
                return
        elif words[0] == "Objective:":
            file.objective(words[-2])
        elif "Column name" in line:
            columns = True
        elif columns and words[0].isdigit():
            rest = words[2:] or next(lines, "").split()  # a long name has a line to itself
            file.put(words[1], rest[rest[0] in ("*", "B", "NL", "NU", "NF", "NS")])
    file.require_all()


def _json(file: _File) -> None:
    """What ``solve --json`` prints: a status, and perhaps an objective and a solution by name."""
    record = Record.parse("\n".join(file.lines))
    file.say(record.text("status", *Status))
    if "objective" in record:
        file.objective(show(record.number("objective")))
    if "solution" in record:
        point, file.listed = Record(record.fields["solution"]), True
        for name in point.fields:
            file.put(name, show(point.number(name)))


def _plain(file: _File) -> None:
    """Also SCIP's format, which is this with two header lines and a remark on each line."""
    for line in file:
        label, _, rest = line.partition(":")
        if label.lower() in ("solution status", "status"):
            file.say(rest)
        elif label.lower() in ("objective value", "objective"):
            file.objective(rest.strip())
            file.listed = True
        elif line.lower() in ("infeasible", "unbounded"):
            file.say(line)
        elif not line.startswith(("#", "no solution available")) and file.status in (Status.OPTIMAL, Status.LIMIT):
            match = re.fullmatch(r"(.*?[^\s=:,;])[\s=:,;]+([^\s=:,;]+)(?:\s+\(obj:\S*\))?", line)
            if match is None:
                raise Malformed(f"expected a name and a value, found {quote(line)}")
            file.put(match[1], match[2])


_FORMATS = (
    (r'\A\{\s*"', _json),
    (r"\AModel status\n", _highs),
    (r"\AColumns\n\s+Index", _highs_table),
    (r"\A.* - objective value ", _cbc),
    (r"(?m)^s (mip|bas) ", _glpk_raw),
    (r"\AProblem:.*\nRows:", _glpk_report),
)


def read_solution(problem: Problem, source: text.Source) -> Stated:
    """A variable that a sparse format leaves out is 0."""
    name, content = text.load(source)
    file, head = (
        _File(problem, content.replace("\u2212", "-").split("\n")),
        re.sub(r"[ \t]*\n", "\n", content[:4000].lstrip()),
    )
    try:
        next((reader for pattern, reader in _FORMATS if re.search(pattern, head)), _plain)(file)
    except (Malformed, PastLimit) as error:
        raise InputError(f"{name}, line {file.line}: {error}") from None
    except (IndexError, ValueError):
        raise InputError(
            f"{name}, line {file.line}: the line does not have the fields that this format gives it"
        ) from None
    if file.status in (Status.INFEASIBLE, Status.UNBOUNDED):
        return Stated(file.status, None, None)
    if not file.listed:
        raise InputError(
            f"{name}, line {file.line}: the file holds no point, and says neither infeasible nor unbounded"
        )
    return Stated(file.status, tuple(file.values.get(j, Fraction(0)) for j in range(len(problem.names))), file.value)
