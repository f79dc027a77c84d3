"""The solution formats of HiGHS, SCIP, CBC, GLPK, lp_solve, Gurobi, CPLEX and MIPLIB, our JSON, and plain lines."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from xml.parsers import expat

from ...answers import Status
from ...certificate.trace.record import Record
from ...errors import InputError, Malformed, PastLimit, quote
from ...model import Problem, Source, integer_variables, show
from ...model.formats import text
from .file import File, Misreading, NoClaim, NoOptimum, Stated

_BY_GLPK = (Misreading.NO_CONSTANT, Misreading.OPPOSITE_CONSTANT)  # of its own comment in an LP file, and in MPS
_UNDEFINED_LP = "GLPK states no result. After its presolver it never does without an optimum, so try --nopresol"
_UNDEFINED_MIP = "GLPK states no result: it stopped, or its relaxation is unbounded or, after --nointopt, infeasible"
_CBC_NAME = re.compile(r"""[\w"!#$%&(),.;?@'`{}~]{1,100}""", re.ASCII)
_NO_OPTIMUM = "infeasible or unbounded"
_GLPK_STATUS = {  # by the kind of solution and its letters. A basic one has the primal's, and then the dual's
    "mip o|bas ff|ipt o": "optimal",
    "mip n|bas n.": "infeasible",
    "bas fn": "unbounded",
    "bas [iu]n|ipt n": _NO_OPTIMUM,
    "mip f|bas f.": "feasible",
}
_LP_SOLVE_FAILURES = "Out of memory|The B&B routine failed|Timeout|User aborted|Accuracy error|lp_solve failed"
_GUROBI_STATUS = {2: "optimal", 3: "infeasible", 4: _NO_OPTIMUM, 5: "unbounded"}


def _highs(file: File) -> None:
    lines, left, sparse = iter(file), 0, False
    for line in lines:
        if left:
            name, word = (line.rsplit(None, 1)[0] if sparse else line).rsplit(None, 1)
            file.put(name, word)
            left -= 1
        elif line == "Model status":
            status = next(lines, "")
            file.say("feasible" if status == "Unknown" else status)  # the point has a status of its own
        elif line == "Infeasible" and file.status is Status.LIMIT:
            raise NoClaim("HiGHS stopped at a point that it knows to be infeasible, so there is nothing to audit")
        elif line.startswith("Objective "):
            file.objective(line.split()[1])
        elif line.startswith("# Columns ") and not file.listed:
            count = int(line.split()[2])
            left, sparse, file.listed = abs(count), count <= 0, True
        elif line.startswith("# Dual"):
            break
    file.is_dense = bool(left) or not sparse


def _highs_table(file: File) -> None:
    section = ""
    for line in file:
        words = line.split()
        if line in ("Columns", "Rows"):
            section = line
        elif line.startswith("Model status:"):
            file.say(line.partition(":")[2])
        elif line.startswith("Objective value:"):
            file.objective(words[-1])
        elif section == "Columns" and words[0].isdigit() and len(words) > 5:
            file.put(words[-1], words[3] if words[1][-1].isdigit() or "inf" in words[1] else words[4])
    _require_a_search(file)


def _require_a_search(file: File) -> None:
    """A stopped branch and bound writes its best point, but a stopped simplex method writes wherever it stands."""
    if file.status is Status.LIMIT and not integer_variables(file.problem):
        raise NoClaim("the simplex method was stopped, so its point is no claim")


def _highs_old(file: File) -> None:
    """HiGHS 1.1 and before: no status and no names."""
    lines = iter(file)
    file.count = int(next(lines).split()[0])
    if next(lines, "").startswith("T") and "Columns" in lines:
        for position, line in zip(range(file.count), lines, strict=False):
            file.put(position, line.split()[0])


def _cbc(file: File) -> None:
    lines = iter(file)
    verdict, _, value = next(lines).partition(" - objective value ")
    file.say(verdict)
    file.objective(value)
    _require_a_search(file)
    file.listed = True
    rows = [(file.line, line.removeprefix("**").split()) for line in lines]
    restarts = [k for k in range(1, len(rows)) if int(rows[k][1][0]) <= int(rows[k - 1][1][0])]
    columns = rows[max(restarts, default=0) :]  # with "printingOptions all" the rows come first
    numbered = all(words[1] == f"x{words[0]}" for _, words in columns)
    renamed = numbered and not all(map(_CBC_NAME.fullmatch, file.problem.names))  # one bad name, and it drops them all
    for file.line, words in columns:
        file.put(int(words[0]) if renamed else " ".join(words[1:-2]), words[-2])


def _glpk_raw(file: File) -> None:
    for line in file:
        words = line.split()
        if words[0] == "s":
            file.count = int(words[3])
            state = f"{words[1]} {''.join(words[4:-1])}"
            status = next((status for states, status in _GLPK_STATUS.items() if re.fullmatch(states, state)), None)
            if status is None:
                raise NoClaim(_UNDEFINED_MIP if words[1] == "mip" else _UNDEFINED_LP)
            file.say(status)
            file.objective(words[-1])
        elif words[0] == "j":  # this format has no names. In a simplex solution the basis status comes first
            file.put(int(words[1]) - 1, words[3] if words[2].isalpha() else words[2])


def _glpk_report(file: File) -> None:
    lines, columns = iter(file), False
    for line in lines:
        words = line.split()
        if words[0] == "Status:":
            if "UNDEFINED" in line or "INTERMEDIATE" in line:
                raise NoClaim(_UNDEFINED_MIP if "INTEGER" in line else _UNDEFINED_LP)
            is_interior = "FINAL" in line and not any(" St " in each for each in file.lines)  # it has no basis
            file.say(_NO_OPTIMUM if is_interior else line)
        elif words[0] == "Objective:":
            file.objective(words[-2])
        elif "Column name" in line:
            columns = True
        elif columns and words[0].isdigit():
            rest = words[2:] or next(lines, "").split()  # a long name has a line to itself
            file.put(words[1], rest[rest[0] in ("*", "B", "NL", "NU", "NF", "NS")])


def _lp_solve(file: File) -> None:
    """What lp_solve prints. With -i it prints each better point, so only the last one counts."""
    last = max((k for k, line in enumerate(file.lines, 1) if line.startswith("Value of objective")), default=0)
    section = ""
    for line in file:
        if re.fullmatch(_LP_SOLVE_FAILURES, line):
            raise NoClaim(f"lp_solve says {quote(line)}, so there is nothing to audit")
        if line.startswith(("This problem is", "Suboptimal")):
            file.say(line)
        elif file.line == last:
            file.objective(line.split()[-1])
        elif file.line > last and line.endswith(":"):
            section = line
        elif section == "Actual values of the variables:":
            name, value = line.rsplit(None, 1)
            file.put(name, value)
            if value.lstrip("-") == "1e+30":  # its infinity, for a variable that is in no row and has no bound
                file.say("unbounded")


def _json(file: File) -> None:
    """What ``solve --json`` prints: a status, and perhaps an objective and a solution by name."""
    record = Record.parse("\n".join(file.lines))
    file.say(record.text("status", *Status))
    if "objective" in record:
        file.objective(show(record.number("objective")))
    if "solution" in record:
        point, file.listed = Record(record.fields["solution"]), True
        for name in point.fields:
            file.put(name, show(point.number(name)))


def _gurobi_json(file: File) -> None:
    record = Record.parse("\n".join(file.lines))
    about = Record(record.fields.get("SolutionInfo"))
    file.say(_GUROBI_STATUS.get(about.integer("Status"), ""))
    if "ObjVal" in about:
        file.objective(_as_double(about, "ObjVal"))
    if "Vars" in record:
        file.listed = True
        for entry in map(Record, record.entries("Vars")):
            file.put(entry.text("VarName"), _as_double(entry, "X"))


def _as_double(record: Record, key: str) -> str:
    """A number of the JSON as a decimal again, since a ratio would be taken for exact."""
    number = record.number(key)
    places = number.denominator.bit_length()
    return f"{show(round(number * 10**places))}e-{places}"


def _cplex(file: File) -> None:
    """CPLEX's XML. Of several solutions, the first is the best."""
    mended = {name.rpartition("#")[2]: name for name in file.problem.names if "#" in name}  # x[1] becomes x(1)#0 in LP
    parser, headers = expat.ParserCreate(), 0

    def element(tag: str, fields: dict[str, str]) -> None:
        nonlocal headers
        file.line, headers = parser.CurrentLineNumber, headers + (tag == "header")
        if headers <= 1 and tag == "header":
            file.say(fields.get("solutionStatusString", "optimal"))
            if file.status is Status.LIMIT and fields.get("primalFeasible") == "0":
                raise NoClaim("CPLEX stopped at a point that it knows to be infeasible, so there is nothing to audit")
            if "objectiveValue" in fields:
                file.objective(fields["objectiveValue"])
        elif headers <= 1 and tag == "variable":
            name = fields.get("name", "")
            file.put(name if file.knows(name) else mended.get(fields.get("index", ""), name), fields.get("value", ""))
        file.listed |= tag == "variables"

    def refuse_entities(*_: object) -> None:
        raise Malformed("a CPLEX solution has no document type")

    parser.StartElementHandler, parser.StartDoctypeDeclHandler = element, refuse_entities
    try:
        parser.Parse("\n".join(file.lines).strip(), True)
    except expat.ExpatError as error:
        file.line = error.lineno
        raise Malformed(f"not XML: {expat.ErrorString(error.code)}") from None


def _plain(file: File) -> None:
    """Lines of a name and a value. The formats of SCIP, Gurobi and MIPLIB are this with a header."""
    for line in file:
        label, _, rest = line.partition(":")
        if label.lower() in ("solution status", "status"):
            file.say(rest)
        elif value := re.fullmatch(r"(?i)(?:objective(?: value)?:|# *objective value *=|=obj=)\s*(.*)", line):
            file.objective(value[1])
            file.listed = True
        elif line.lower() in ("infeasible", "unbounded", "=infeas="):
            file.say(line.replace("=infeas=", "infeasible"))
        elif file.status in (Status.OPTIMAL, Status.LIMIT) and not line.startswith("no solution available"):
            entry = re.fullmatch(r"(.*?[^\s=:,;])[\s=:,;]+([^\s=:,;]+)(?:\s+\(obj:\S*\))?", line)
            if line.startswith("#") and not (entry and file.knows(entry[1])):
                continue  # a comment
            if entry is None:
                raise Malformed(f"expected a name and a value, found {quote(line)}")
            file.put(entry[1], entry[2])


@dataclass(frozen=True, slots=True)
class Format:
    """A format, known by `sign` near a file's start, with the digits that it prints of an entry and of the value."""

    sign: str
    read: Callable[[File], None]
    digits: int | None
    value_digits: int | None
    misreadings: tuple[Misreading, ...] = ()
    is_dense: bool = False


_FORMATS = (
    Format(r'(?s)\A\{.*"SolutionInfo"\s*:\s*\{', _gurobi_json, 16, 16),
    Format(r'\A\{\s*"', _json, None, None),
    Format(r"(?s)\A<.*CPLEXSolution", _cplex, 16, 16, (Misreading.OPPOSITE,)),  # a maximum is a minimum in its MPS
    Format(r"\AModel status\n", _highs, 15, 15),
    Format(r"\AColumns\n\s+Index", _highs_table, 6, 15, is_dense=True),
    Format(r"\A[0-9]+ [0-9]+ : Number of columns", _highs_old, 6, None, is_dense=True),
    Format(r"\A.* - objective value ", _cbc, 8, 16, (Misreading.NO_CONSTANT,)),  # of an LP file
    Format(r"(?m)^s (mip|bas|ipt) ", _glpk_raw, 15, 15, _BY_GLPK, is_dense=True),
    Format(r"\AProblem:.*\nRows:", _glpk_report, 6, 10, _BY_GLPK, is_dense=True),
    Format(rf"(?m)^(Value of objective function|This problem is |({_LP_SOLVE_FAILURES})$)", _lp_solve, 6, 16),
    Format(r"(?m)^objective value:  |\(obj:", _plain, 15, 15),  # SCIP
    Format(r"(?im)^(# *objective value|=obj=)", _plain, 16, 16),  # Gurobi and MIPLIB
)


def read_solution(problem: Problem, source: Source) -> Stated:
    name, content = text.load(source)
    head = re.sub(r"[ \t]*\n", "\n", content[:4000].lstrip())
    form = next((form for form in _FORMATS if re.search(form.sign, head)), Format("", _plain, None, None))
    file = File(problem, content.replace("\u2212", "-").split("\n"), is_dense=form.is_dense)
    try:
        form.read(file)
        return file.stated(form.digits, form.value_digits, form.misreadings)
    except (Malformed, PastLimit) as error:
        kind = type(error) if isinstance(error, NoClaim | NoOptimum) else InputError
        raise kind(f"{name}, line {file.line}: {error}") from None
    except (IndexError, ValueError):
        message = "the line does not have the fields that this format gives it"
        raise InputError(f"{name}, line {file.line}: {message}") from None
