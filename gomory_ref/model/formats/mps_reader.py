"""The MPS format, fixed and free, with CPLEX's conventions."""

from collections.abc import Container, Iterator
from fractions import Fraction

from ...errors import Malformed, quote
from ..problem import ONE, ZERO, Sense
from .draft import Draft, DraftRow, is_infinity
from .refusals import UNSUPPORTED_IN_MPS

_HEADINGS = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "REFROW")  # the last orders SOS sets, so it means nothing here
_SECTIONS = (*_HEADINGS, "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS")
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_SENSE_OF_BOUND = {"UP": "<", "UI": "<", "LO": ">", "LI": ">", "FX": "="}
_VALUELESS_BOUNDS = {"FR": ("-inf", "inf"), "MI": ("-inf", ""), "PL": ("", "inf"), "BV": ("0", "1")}


def _fixed_fields(line: str, names: Container[str]) -> list[str]:
    for start, _ in _FIELDS[2::2]:  # a comment may start in the third or fifth field
        if line[start : start + 1] == "$" and line[start : start + 8].strip() not in names:
            line = line[:start]
    fields = [line[start:stop].strip() for start, stop in _FIELDS]
    if "".join("".join(fields).split()) != "".join(line[:72].split()):  # columns 73 to 80 number the cards
        raise Malformed("text lies outside the columns of the fixed MPS format")
    return [field for field in fields if field]


def _mark(word: str) -> str:
    return word.strip("'`\"").upper()


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.rows: dict[str, tuple[str, DraftRow]] = {}
        self.objective_name: str | None = None
        self.rhs: dict[str, Fraction | None] = {}
        self.ranges: dict[str, Fraction] = {}
        self.first_set: dict[str, str] = {}
        self.integer = False
        self.last_column = ""

    def read(self, text: str, fixed: bool) -> None:
        draft, section, lines = self.draft, "", enumerate(text.split("\n"), 1)
        for number, line in lines:
            words = line.split()
            if not words:
                continue
            draft.line = number
            if line[0] == "*" or words[0] == "*":
                if line.strip().upper() == "*SENSE:MAXIMIZE":
                    draft.sense = Sense.MAX
                    draft.warn("the model is maximized, as PuLP's comment says; other solvers skip that comment")
                continue
            title = words[0].upper()
            titled = len(words) == 1 or (not line[0].isspace() and (len(words) == 2 or title == "NAME")) or not section
            is_heading = title in ("NAME", "REFROW")
            if titled and title == "ENDATA":
                self.skip_notes(lines)
                return self.finish()
            if titled and (title in _SECTIONS or title in UNSUPPORTED_IN_MPS) and not (is_heading and self.rows):
                section, words = title, words[1:]
                if not words or not section.startswith("OBJ"):
                    continue
            elif fixed and not section.startswith("OBJ"):
                words = _fixed_fields(line, draft.variables if section == "BOUNDS" else self.rows)
                if section == "COLUMNS" and not line[4:12].strip():  # a blank name repeats the one before
                    words.insert(0, self.last_column)
            self.card(section, words)
        raise Malformed("expected ENDATA, but the file ends here; is it truncated?")

    def skip_notes(self, lines: Iterator[tuple[int, str]]) -> None:
        """Pass over the notes that follow ENDATA in some MIPLIB files. A section there would change the model."""
        for self.draft.line, word in ((k, line.split()[0].upper()) for k, line in lines if line.strip()[:1] not in "*"):
            if word in UNSUPPORTED_IN_MPS:
                raise Malformed(f"{UNSUPPORTED_IN_MPS[word]} are not supported")
            if word in _SECTIONS and word != "NAME":
                raise Malformed(f"expected no section after ENDATA, found {word}")
            self.draft.warn("the text after ENDATA is ignored")

    def card(self, section: str, words: list[str]) -> None:
        if section in UNSUPPORTED_IN_MPS:
            raise Malformed(f"{UNSUPPORTED_IN_MPS[section]} are not supported")
        if section == "NAME" or not section or not words:
            raise Malformed(f"expected a section such as ROWS, found {quote(' '.join(words))}")
        if section == "OBJNAME":
            self.objective_name = " ".join(words)
        elif section.startswith("OBJSENS"):
            if len(words) > 1 or words[0].upper() not in ("MAX", "MIN", "MAXIMIZE", "MINIMIZE"):
                raise Malformed(f"expected MAX or MIN, found {quote(' '.join(words))}")
            self.draft.sense = Sense(words[0][:3].lower())
        elif section in ("ROWS", "LAZYCONS"):
            self.row(words)
        elif section == "COLUMNS":
            self.column(words)
        elif section == "BOUNDS":
            self.bound(words)
        elif section != "REFROW":
            self.right_side(section, words)

    def row(self, words: list[str]) -> None:
        if len(words) == 6 and words[0].upper() == "N" and words[2].lstrip("-").isdigit():  # a priority and weights
            raise Malformed("multiple objectives are not supported")
        if len(words) < 2 or words[0].upper() not in ("N", "L", "G", "E") or (words[2:] and words[2][0] != "$"):
            raise Malformed(f"expected N, L, G or E and a row's name, found {quote(' '.join(words))}")
        kind, name = words[0].upper(), words[1]
        if name in self.rows:
            raise Malformed(f"row {quote(name)} is declared twice")
        self.rows[name] = kind, DraftRow(name, self.draft.line)
        if kind == "N" and self.objective_name is None:
            self.objective_name = name
        elif kind == "N" and name != self.objective_name:
            self.draft.warn("a further N row constrains nothing and is left out", name)

    def entries(self, words: list[str]) -> Iterator[tuple[str, str]]:
        """Pairs of a row and a number, up to a comment."""
        for k in range(0, len(words) or 1, 2):
            if k + 1 < len(words) and words[k] in self.rows:
                yield words[k], words[k + 1]
            elif words and words[k].startswith("$") and words[k] not in self.rows:
                return
            elif k + 1 >= len(words):
                raise Malformed("expected a row's name and a number; is the line cut short?")
            else:
                raise Malformed(f"row {quote(words[k])} is not declared in ROWS")

    def column(self, words: list[str]) -> None:
        if len(words) > 1 and words[-2] not in self.rows and _mark(words[-2]) == "MARKER":
            mark = _mark(words[-1])
            if mark not in ("INTORG", "INTEND"):
                raise Malformed("SOS constraints are not supported" if "SOS" in mark else "expected INTORG or INTEND")
            self.integer = mark == "INTORG"
            return
        if not words[0]:
            raise Malformed("expected a column's name")
        variable, self.last_column = self.draft.variable(words[0]), words[0]
        variable.integer |= self.integer
        for name, word in self.entries(words[1:]):
            terms = self.rows[name][1].terms
            if variable.index in terms:
                raise Malformed(f"column {quote(words[0])} has two entries in row {quote(name)}")
            terms[variable.index] = self.draft.number(word)

    def in_first_set(self, section: str, name: str) -> bool:
        if name and self.first_set.setdefault(section, name) != name:
            self.draft.warn(f"only the first {section} vector is used, and this one is left out", name)
            return False
        return True

    def right_side(self, section: str, words: list[str]) -> None:
        words = words[: next((k for k, w in enumerate(words) if k and w[0] == "$" and w not in self.rows), len(words))]
        named = len(words) % 2
        entries = list(self.entries(words[named:]))
        for name, word in entries if self.in_first_set(section, words[0] if named else "") else ():
            if name in (self.rhs if section == "RHS" else self.ranges):
                raise Malformed(f"row {quote(name)} has two entries in {section}")
            if section == "RANGES":
                if self.rows[name][0] == "N":
                    self.draft.warn("a range on an N row is left out", name)
                self.ranges[name] = self.draft.number(word)
            elif is_infinity(word) and self.rows[name][0] == ("G" if word[0] == "-" else "L"):
                self.rhs[name] = None
            else:
                self.rhs[name] = self.draft.number(word)

    def bound(self, words: list[str]) -> None:
        kind, rest, variables = words[0].upper(), words[1:], self.draft.variables
        if kind in ("SC", "SI"):
            raise Malformed("semi-continuous variables are not supported")
        if kind not in _SENSE_OF_BOUND and kind not in _VALUELESS_BOUNDS:
            raise Malformed(f"expected a kind of bound, such as UP, or a section, found {quote(words[0])}")
        rest = rest[: next((k for k, w in enumerate(rest) if k > 1 and w[0] == "$"), len(rest))]
        valued = (
            kind in _SENSE_OF_BOUND
            or len(rest) == 3
            or (len(rest) == 2 and rest[1] not in variables and rest[0] in variables)
        )
        word = rest.pop() if valued and rest else "0"
        if len(rest) not in (1, 2):
            raise Malformed(f"expected a column's name{' and a number' * valued} after {kind}")
        if not is_infinity(word):
            self.draft.number(word)
        name = rest[-1]
        if not self.in_first_set("BOUNDS", rest[0] if len(rest) == 2 else ""):
            return
        if name not in variables:  # OR-Tools writes a column with no entries so
            self.draft.warn("a column is named only under BOUNDS, so it may be misspelt", name)
        self.draft.variable(name).integer |= kind in ("UI", "LI", "BV")
        if kind in _SENSE_OF_BOUND:
            self.draft.bound(name, _SENSE_OF_BOUND[kind], word)
        for sense, end in zip("><", _VALUELESS_BOUNDS.get(kind, ("", "")), strict=True):
            if end:
                self.draft.bound(name, sense, end)

    def finish(self) -> None:
        draft = self.draft
        if self.objective_name is not None:
            if self.objective_name not in self.rows or self.rows[self.objective_name][0] != "N":
                raise Malformed(f"OBJNAME names {quote(self.objective_name)}, which is not an N row")
            draft.objective = self.rows[self.objective_name][1].terms
            draft.constant = -(self.rhs.get(self.objective_name) or ZERO)
            if draft.constant:
                draft.warn("the objective constant is minus its RHS entry, as in CPLEX; GLPK means plus")
        for name, (kind, row) in self.rows.items():
            if kind == "N":
                continue
            rhs, width = self.rhs.get(name, ZERO), self.ranges.get(name)
            row.lower, row.upper = (rhs if kind in "GE" else None), (rhs if kind in "LE" else None)
            if width is not None:
                if rhs is None:
                    raise Malformed(f"row {quote(name)} has a range and an infinite right side")
                if kind == "G" or (kind == "E" and width > 0):
                    row.upper = rhs + abs(width)
                else:
                    row.lower = rhs - abs(width)
            draft.rows.append(row)
        for name, v in draft.variables.items():
            if v.integer and not v.lower_given and not v.upper_given:
                v.upper = ONE
                draft.warn("an integer column with no bounds is binary, as in CPLEX", name, v.line)
            elif v.upper is not None and v.upper < 0 and not v.lower_given:
                v.lower = None
                draft.warn("a negative upper bound alone frees the lower bound, as in CPLEX", name, v.line)


def read_free_mps(text: str, draft: Draft) -> None:
    _Reader(draft).read(text, fixed=False)


def read_fixed_mps(text: str, draft: Draft) -> None:
    """Read MPS by its columns. Only a file with spaces inside its names needs this: any other is free MPS too."""
    _Reader(draft).read(text, fixed=True)
