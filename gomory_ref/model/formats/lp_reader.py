"""The CPLEX LP format."""

from fractions import Fraction

from ...errors import Malformed, quote
from ..problem import ONE, ZERO, Sense
from .draft import Draft, DraftRow, is_infinity
from .lp_tokens import DOTS, SECTIONS, Scanner
from .refusals import unexpected_token, unsupported_section

_MIRROR = {"<": ">", ">": "<", "=": "="}
_TIMES = {"*", *DOTS}


class _Reader:
    """Recursive descent. `kind`, `word` and `line` describe the next token, which is the scanner's token `at`."""

    def __init__(self, scanner: Scanner, draft: Draft) -> None:
        self.draft, self.scanner = draft, scanner
        self.kinds, self.words, self.lines = scanner.kinds, scanner.words, scanner.lines
        self.move_to(0)

    def move_to(self, at: int) -> None:
        self.at, self.kind, self.word, self.line = at, self.kinds[at], self.words[at], self.lines[at]

    def take(self) -> str:
        word, self.draft.line = self.word, self.line
        self.move_to(self.at + 1)
        return word

    def word_ahead(self) -> str:
        return self.words[self.at + 1]

    def unexpected(self, wanted: str) -> Malformed:
        self.draft.line = self.line
        return unexpected_token(self.kind, self.word, wanted)

    def name(self) -> str:
        if self.kind != "name" or is_infinity(self.word) or self.word.lower() == "nan":
            raise self.unexpected("a variable or a finite number")
        return self.take()

    def sense(self) -> str:
        if self.kind != "sense":
            raise self.unexpected("+, -, <=, >= or =")
        word = self.take()
        if word in "<>":
            self.draft.warn("in an LP file < and > mean <= and >=")
        return "<" if "<" in word else ">" if ">" in word else "="

    def value(self) -> str:
        negative = False
        while self.kind == "sign":
            negative ^= self.take() == "-"
        if self.kind != "number" and not is_infinity(self.word):
            raise self.unexpected("a number")
        return "-" * negative + self.take()

    def label(self) -> str | None:
        if self.word == ":":
            self.take()
        elif self.kind in ("name", "number") and self.word_ahead() == ":":
            name = self.take()
            self.take()
            return name
        return None

    def expression(self) -> tuple[dict[int, Fraction], Fraction]:
        """Read a sum; return its terms and its constant. Most of a file is sums, so this steps by itself."""
        draft, kinds, words, lines, at = self.draft, self.kinds, self.words, self.lines, self.at
        terms: dict[int, Fraction] = {}
        constant, more = ZERO, self.kind in ("sign", "number", "name")
        while more:
            negative = False
            while kinds[at] == "sign":
                negative ^= words[at] == "-"
                at += 1
            draft.line, numbered = lines[at], kinds[at] == "number"
            digits = words[at] if numbered else "1"
            a = draft.number("-" + digits if negative else digits)
            if numbered:
                at += 2 if words[at + 1] in _TIMES and kinds[at + 2] == "name" else 1
            if numbered and kinds[at] != "name":
                constant += a
            else:
                if kinds[at] != "name" or words[at] not in draft.variables:
                    self.move_to(at)
                    draft.variable(self.name())
                j = draft.variables[words[at]].index
                terms[j] = terms[j] + a if j in terms else a
                draft.line = lines[at]
                at += 1
            more = kinds[at] == "sign"
        self.move_to(at)
        return terms, constant

    def row(self) -> None:
        label = self.label()
        row = DraftRow(label or f"c{len(self.draft.rows) + 1}", self.line)
        limits: list[tuple[str, str | Fraction]] = []
        if self._at_infinity():
            word = self.value()
            limits.append((_MIRROR[self.sense()], word))
        row.terms, row.constant = self.expression()
        sense = self.sense()
        if not row.terms and not limits and self._variable_on_this_line():  # "2 <= x + y" or "2 <= x + y <= 5"
            limits.append((_MIRROR[sense], row.constant))
            line = self.line
            row.terms, row.constant = self.expression()
            if label is None and self.draft.line != line:
                self.draft.warn("these lines are read as one row; give the rows names if they are several", line=line)
            sense = self.sense() if self.kind == "sense" else ""
        if sense:
            limits.append((sense, self.value()))
        if len(limits) == 2 and {limits[0][0], limits[1][0]} != {"<", ">"}:
            raise Malformed("a range must have the form 'lower <= terms <= upper'")
        for sense, limit in limits:
            if isinstance(limit, str) and is_infinity(limit):
                if sense != (">" if limit.startswith("-") else "<"):
                    raise Malformed(f"row {quote(row.name)} is infinite on the wrong side")
                continue
            value = self.draft.number(limit) if isinstance(limit, str) else limit
            value = value - row.constant if row.constant else value
            row.lower = value if sense in ">=" else row.lower
            row.upper = value if sense in "<=" else row.upper
        if self._line_goes_on() and self.word_ahead() != ":":
            raise self.unexpected("the end of the line after the right side, which must be one number")
        self.draft.rows.append(row)

    def _line_goes_on(self) -> bool:
        return self.line == self.draft.line and self.kind != "nothing" and self.kind not in SECTIONS

    def _at_infinity(self) -> bool:
        return is_infinity(self.word_ahead() if self.kind == "sign" else self.word)

    def _variable_on_this_line(self) -> bool:
        """After "constant <=", tell a sum from the right side of a row that has no terms."""
        at = self.at + (self.kind == "sign")
        if self.kinds[at] != "number":
            return not self._at_infinity()
        goes_on = self.kinds[at + 1] in ("name", "sign") or self.words[at + 1] in _TIMES
        return goes_on and self.lines[at + 1] == self.lines[at]

    def bound(self) -> None:
        sense = ""
        if self.kind != "name" or is_infinity(self.word):
            word, sense = self.value(), _MIRROR[self.sense()]
            name = self.name()
            self.draft.bound(name, sense, word)
            if self.kind != "sense":
                return
        else:
            name = self.name()
        if self.word.lower() == "free":
            self.take()
            self.draft.bound(name, ">", "-inf")
            if self.draft.variables[name].upper is not None:
                self.draft.warn("'free' keeps an upper bound that came before it, as CBC means it", name)
        else:
            other = self.sense()
            if sense and {sense, other} != {"<", ">"}:
                raise Malformed("two bounds on one line must have the form 'lower <= variable <= upper'")
            self.draft.bound(name, other, self.value())
        if self._line_goes_on() and self.kind != "name":
            raise self.unexpected("the end of the line after a bound")

    def model(self) -> None:
        draft = self.draft
        if self.kind not in ("max", "min"):
            raise self.unexpected("'Maximize' or 'Minimize' (CPLEX LP format) or 'NAME' (MPS format)")
        draft.sense = Sense(self.kind)
        self.take()
        self.label()
        draft.objective, constant = self.expression()
        if self.kind not in SECTIONS:
            raise self.unexpected("+, - or 'Subject To'")
        binary: dict[str, int] = {}
        while self.kind != "end":
            if self.kind in ("max", "min", "nothing"):
                raise self.unexpected("'End'")
            section, title = self.kind, self.take()
            while self.kind not in SECTIONS and self.kind != "nothing":
                if section == "rows":
                    self.row()
                elif section == "bounds":
                    self.bound()
                elif section == "refused":  # an empty one is harmless, and HiGHS writes it
                    raise unsupported_section(title)
                else:
                    name = self.name()
                    draft.variable(name).integer = True
                    if section == "binary":
                        binary[name] = draft.line
        self.take()
        if self.kind != "nothing":
            raise self.unexpected("nothing after 'End'")
        if self.scanner.divisor != 1:
            draft.objective = {j: a / self.scanner.divisor for j, a in draft.objective.items()}
        draft.constant += constant / self.scanner.divisor
        _settle_bounds(draft, binary, self.scanner.by_ortools)


def _settle_bounds(draft: Draft, binary: dict[str, int], by_ortools: bool) -> None:
    for name, line in binary.items():
        v = draft.variables[name]
        if v.lower is None or v.lower < 0 or (v.upper is not None and v.upper > 1):
            draft.warn("a binary variable stays within 0 and 1, although its bounds are wider", name, line)
        v.lower = ZERO if v.lower is None else max(v.lower, ZERO)
        v.upper = ONE if v.upper is None else min(v.upper, ONE)
    for name, v in draft.variables.items():
        if v.upper is None or v.lower_given or name in binary:
            continue
        if by_ortools:
            v.lower = None
            draft.warn("an upper bound alone frees the lower bound, as OR-Tools means it; others keep 0", name, v.line)
        elif v.upper < 0:
            draft.warn("in an LP file a negative upper bound leaves the lower bound at 0", name, v.line)


def read_lp(text: str, draft: Draft) -> None:
    scanner = Scanner(draft)
    scanner.scan(text)
    _Reader(scanner, draft).model()
