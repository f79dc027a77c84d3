"""One Lean file that proves a certificate's verdict about the user's own model. theorem.lean.in is its frame."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from string import Template

from ...answers import Status
from ...model import Problem, Source
from ..statement import argument, numeral
from .lines import Line, Rule, lines_of
from .statement import AS_DATA, LeanStatement, facts_of_model

CHECKER = Path(__file__).parent / "Checker.lean"
_FRAME = Path(__file__).parent / "theorem.lean.in"
_LEAVES = 32  # the most entries of a table in one definition, or terms in one numeral
_SHORT = 100  # characters. A longer form gets a name, since it may recur
_BATCH = 8000  # cited lines, after which the kernel starts a new theorem and frees its memory
_DECIDE = "(by decide +kernel)"


def to_lean(problem: Problem, certificate: Source, *, name: str | None = None) -> str:
    """The text of a file that ``lean`` accepts alone, whose last theorem is what the certificate shows of the model.

    The certificate is given as to `check`, and is checked first. Everything is in the namespace ``Gomory.<name>``.
    The default name is made from a hash of the statement.
    """
    statement = LeanStatement(problem, certificate)
    proof = _Certificate(statement)
    return Template(_FRAME.read_text(encoding="utf-8")).substitute(
        namespace=statement.namespace(name),
        statement=statement.text(),
        theorem=statement.theorem,
        checker=CHECKER.read_text(encoding="utf-8").strip(),
        conclusion=proof.conclusion(),
        commands="\n".join(proof.commands),  # last, since the conclusion adds to them
    )


class _Certificate:
    """The model and the proof as data, and the theorems in which the kernel checks them."""

    def __init__(self, statement: LeanStatement) -> None:
        self.statement, self.model = statement, statement.model
        self.commands: list[str] = []
        self.names: dict[str, str] = {}
        self._state_model()

    def _named(self, kind: str, term: str) -> str:
        """A name for a term. Equal terms share one, so Lean reads each of them once."""
        definition = f"{kind} := {term}"
        if definition not in self.names:
            self.names[definition] = f"d{len(self.names)}"
            self.commands.append(f"noncomputable def {self.names[definition]} : {definition}")
        return self.names[definition]

    def _table(self, kind: str, entries: Sequence[str], first: int = 0) -> str:
        """A search tree whose entries are numbered from `first`."""
        if len(entries) <= _LEAVES:
            return self._named(f"Lean.RArray ({kind})", _tree(entries, first))
        half = len(entries) // 2
        low, high = self._table(kind, entries[:half], first), self._table(kind, entries[half:], first + half)
        return self._named(f"Lean.RArray ({kind})", f".branch {first + half} {low} {high}")

    def _state_model(self) -> None:
        model, numbers, variables = self.model, self.statement.numbers, range(1, self.model.size + 1)
        integers = sum(2 << j for j in model.integers) | 1
        facts = [fact.as_data(variables) for fact in facts_of_model(model)]
        table, maximize = self._table(f"Fact {numbers}", facts), str(model.maximize).lower()
        objective, values = AS_DATA.write(model.objective, variables, model.constant), " ".join(self._values())
        self.commands += [
            f"noncomputable def model : Model {numbers} := "
            f"⟨{hex(integers)}, {table}, {len(facts) - 1}, {maximize}, {objective}⟩",
            f"theorem printed : model.IsPrinted (fun p => feasible {values}) (fun p => objective {values}) :=",
            "  ⟨by eq_refl, by eq_refl⟩",
        ]

    def _values(self) -> Iterator[str]:
        """Each variable at a `Point` named p."""
        for j, integer in enumerate(self.statement.is_integer, 1):
            yield f"(p.{'integer' if integer else 'continuous'} {j})"

    def _point(self, values: Sequence[str]) -> str:
        """A `Point` as a term. It has a table for each kind of variable, and entry 0 is no variable's."""

        def table(integer: bool) -> str:
            kinds = self.statement.is_integer
            entries = [value if kind == integer else "0" for value, kind in zip(values, kinds, strict=True)]
            return f"Lean.RArray.get {_tree(['0', *entries] if integer in kinds else ['0'])}"

        return f"⟨{table(True)}, {table(False)}⟩"

    def conclusion(self) -> str:
        verdict, parts = self.statement.verdict, []
        point = "" if verdict.solution is None else self._point([*map(argument, verdict.solution)])
        if verdict.status is Status.INFEASIBLE:
            return self._for_all(f"Model.infeasible printed {self._checked(lines_of(self.statement))} {_DECIDE}")
        if verdict.ray is not None:
            direction = _tree(["0", *map(argument, verdict.ray)])
            far = f"Model.unbounded printed {point} (Lean.RArray.get {direction}) {_DECIDE} level"
            witness = ", ".join([*self._values(), "far"])
            return f"fun level => ({far}).elim fun p far => ⟨{witness}⟩"
        if verdict.objective is not None:
            parts.append(f"Model.attained printed {point} {argument(verdict.objective)} {_DECIDE}")
        if verdict.bound is not None:
            lines = lines_of(self.statement)
            proof = f"{argument(verdict.bound)} {numeral(abs(lines[-1].scale))} {self._checked(lines)}"
            parts.append(self._for_all(f"Model.bound printed {proof} {_DECIDE}"))
        return parts[0] if len(parts) == 1 else f"⟨{parts[0]},\n  {parts[1]}⟩"

    def _for_all(self, about_points: str) -> str:
        """From a theorem about every `Point`, one about all values of the variables."""
        variables = [f"x{j}" for j in range(1, self.model.size + 1)]
        binders = f"fun {' '.join(variables)} => " if variables else ""
        return f"{binders}{about_points} {self._point(variables)}"

    def _checked(self, lines: list[Line]) -> str:
        """The name of a theorem which says that all these lines pass."""
        numbers = {line: number for number, line in enumerate(lines)}
        table = self._table("Line", [self._line(line, numbers) for line in lines])
        proof = f"(model.proof {hex(_base(lines, self.model.constant))} {table})"
        checked, work = f"{proof}.checked_none", 0
        for count, line in enumerate(lines, 1):
            work += len(line.cited) + 1
            if work >= _BATCH or count == len(lines):
                step = f"Proof.checked_more {checked} {_DECIDE}"
                checked, work = f"checked{count}", 0
                self.commands.append(f"theorem {checked} : {proof}.Checked {count} := {step}")
        return checked

    def _line(self, line: Line, numbers: Mapping[Line, int]) -> str:
        cited = [numbers[k] for k in line.cited]
        citations = [_terms(list(zip(cited, line.weights, strict=True)))] if line.rule is Rule.SUM else map(str, cited)
        reason = " ".join([f".{line.rule}", *citations, *map(argument, line.numbers)])
        plus, minus = ([(j, sign * a) for j, a in line.form if sign * a > 0] for sign in (1, -1))
        form = f"⟨{_terms(plus)}, {_terms(minus)}⟩"
        return f"⟨{self._named('Form', form) if len(form) > _SHORT else form}, {hex(line.assumptions)}, {reason}⟩"


def _terms(pairs: Sequence[tuple[int, int]]) -> str:
    """Pairs of natural numbers, in the numerals that `Terms.unpack` reads."""
    text = ".nil"
    for start in range(0, len(pairs), _LEAVES):
        piece, packed = pairs[start : start + _LEAVES], 0
        bits = max(a.bit_length() for _, a in piece)
        for j, a in piece:
            packed = (packed << bits | a) << 24 | j + 1
        text = f"(.unpack {bits} {hex(packed)} {text})"
    return text


def _tree(entries: Sequence[str], first: int = 0) -> str:
    if len(entries) == 1:
        return f"(.leaf {entries[0]})"
    half = len(entries) // 2
    return f"(.branch {first + half} {_tree(entries[:half], first)} {_tree(entries[half:], first + half)})"


def _base(lines: list[Line], constant: Fraction) -> int:
    """A power of 2 that is greater than the sum of the coefficients' sizes in any identity that is checked."""
    norms = {line: sum(abs(a) for _, a in line.form) for line in lines}
    greatest = 2 * max(norms.values()) + int(2 * abs(constant * lines[-1].scale)) + 1
    for line in lines:
        if line.rule is Rule.SUM:
            divisor, gap = line.numbers
            premises = sum(w * norms[k] for k, w in zip(line.cited, line.weights, strict=True))
            greatest = max(greatest, premises + divisor * norms[line] + abs(gap))
    return 2 << greatest.bit_length()
