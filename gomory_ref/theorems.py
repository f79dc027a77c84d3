"""The results of He and Lee's paper as certificates, to be read beside the paper and reference.py.

There is one record for each result, in the paper's order. A record holds the numbers of one step, and `holds` checks
the result on them in exact arithmetic. Coq proves that a record which holds is true, and that every record which the
reference makes does hold. docs/proofs.md gives the scope.

The notation is that of lex-D: entry 0 of a vector belongs to the objective y_0. `basic` is the list of basic columns,
that is A_beta with c_beta, and H is the inverse of A_beta, by rows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import ClassVar, TypeAlias

Integers: TypeAlias = tuple[int, ...]
Vector: TypeAlias = tuple[Fraction, ...]
Inequality: TypeAlias = tuple[Integers, int]  # (a, c) is y'a <= c. In lex-P it is the column a, with cost c.


@dataclass(frozen=True, slots=True, repr=False)
class Theorem:
    """One result, on the numbers of one step. `holds` is false if it fails there, or a number is inexact or missing."""

    name: ClassVar[str]
    place: ClassVar[str]

    def holds(self) -> bool:
        raise NotImplementedError

    def fault(self) -> str:
        """The first clause that fails, in words and with its numbers. It is empty if the record holds."""
        return "" if self.holds() else next(_misshapen(self), "") or next(_faults(self), "a clause fails")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(_equations(self))})"

    def __str__(self) -> str:
        verdict = f"FAILS: {fault}" if (fault := self.fault()) else "holds"
        return "\n  ".join([f"{self.name} ({self.place}) {verdict}", *_equations(self)])

    def _repr_html_(self) -> str:
        return "<pre>" + str(self).replace("&", "&amp;").replace("<", "&lt;") + "</pre>"


# Linear algebra


def unit(m: int, i: int) -> Sequence[int]:
    return [1 if k == i else 0 for k in range(m)]


def dot(y: Sequence[Fraction], a: Sequence[int]) -> Fraction:
    return sum((y[i] * a[i] for i in range(len(y))), Fraction(0))


def is_integer(x: Fraction) -> bool:
    return x == floor(x)


def slack(y: Vector, column: Inequality) -> Fraction:
    """c - y'a. At ybar it is the column's reduced cost. Terms that are 0 are left out, for speed."""
    a, c = column
    return c - sum((y[i] * a[i] for i in range(len(y)) if a[i] != 0), Fraction(0))


def add_up_to(columns: Sequence[Inequality], w: Sequence[Fraction], total: Sequence[int]) -> bool:
    """Whether Aw is `total`, where A has these columns. Terms that are 0 are left out, for speed."""
    A = [a for a, _ in columns]
    used = [k for k in range(len(w)) if w[k] != 0]
    Aw = [sum((w[k] * A[k][t] for k in used if A[k][t] != 0), Fraction(0)) for t in range(len(total))]
    return all(Aw[t] == total[t] for t in range(len(total)))


def cost_of(columns: Sequence[Inequality], w: Sequence[Fraction]) -> Fraction:
    """c'w, where c has the costs of these columns."""
    return dot(w, [c for _, c in columns])


def is_rounded_sum(basic: Sequence[Inequality], w: Sequence[Fraction], cut: Inequality) -> bool:
    """Whether w >= 0, and the cut is y'A_beta w <= floor(c_beta'w)."""
    btilde, cost = cut
    return all(w_k >= 0 for w_k in w) and add_up_to(basic, w, btilde) and cost == floor(cost_of(basic, w))


def is_inverse(basic: Sequence[Inequality], H: Sequence[Vector]) -> bool:
    """Whether A_beta times column i of H is e^i, for each i."""
    return all(add_up_to(basic, [row[i] for row in H], unit(len(H), i)) for i in range(len(H)))


def lex_less(u: Sequence[Fraction], v: Sequence[Fraction], n: int) -> bool:
    """Whether u is lexicographically less than v, on the first n entries."""
    return [u[t] for t in range(n)] < [v[t] for t in range(n)]


def rows_lex_positive(H: Sequence[Vector]) -> bool:
    """Whether the basis is feasible for lex-P, whose basic solution is H times the powers of epsilon."""
    zero = [Fraction(0) for _ in H]
    return all(lex_less(zero, row, len(H)) for row in H)


# Shapes. Anyone can make a record, so each check first makes sure that the numbers are exact and as many as needed.


def is_index(i: int, m: int) -> bool:
    return isinstance(i, int) and 0 <= i < m


def is_vector(v: Sequence[Fraction], m: int) -> bool:
    return len(v) == m and all(isinstance(x, Fraction | int) for x in v)


def is_integer_vector(v: Sequence[int], m: int) -> bool:
    return len(v) == m and all(isinstance(x, int) for x in v)


def is_column(column: Inequality, m: int) -> bool:
    a, c = column
    return is_integer_vector(a, m) and isinstance(c, int)


def are_columns(columns: Sequence[Inequality], m: int) -> bool:
    return all(is_column(column, m) for column in columns)


def is_matrix(H: Sequence[Vector], m: int) -> bool:
    return len(H) == m and all(is_vector(row, m) for row in H)


def are_square(basic: Sequence[Inequality], H: Sequence[Vector], m: int) -> bool:
    return len(basic) == m and are_columns(basic, m) and is_matrix(H, m)


# Section 2: the cut


@dataclass(frozen=True, slots=True, repr=False)
class Inverse(Theorem):
    """H is the inverse of A_beta. The paper takes this for granted."""

    name = "inverse"
    place = "section 2, the definition of H"
    basic: tuple[Inequality, ...]
    H: tuple[Vector, ...]

    def holds(self) -> bool:
        if not are_square(self.basic, self.H, len(self.H)):
            return False
        return is_inverse(self.basic, self.H)


@dataclass(frozen=True, slots=True, repr=False)
class NonIntegrality(Theorem):
    """ybar'btilde is the fraction ybar_i plus an integer. So the cut y'btilde <= floor(ybar'btilde) removes ybar."""

    name = "non-integrality"
    place = "section 2, first theorem"
    ybar: Vector
    i: int
    cut: Inequality

    def holds(self) -> bool:
        ybar, m = self.ybar, len(self.ybar)
        if not (is_vector(ybar, m) and is_column(self.cut, m) and is_index(self.i, m)):
            return False
        btilde, cost = self.cut
        value = dot(ybar, btilde)
        return not is_integer(ybar[self.i]) and is_integer(value - ybar[self.i]) and cost == floor(value)


@dataclass(frozen=True, slots=True, repr=False)
class Validity(Theorem):
    """The basic columns, weighted by w >= 0, give the cut before rounding. So it keeps all their integer points."""

    name = "validity"
    place = "section 2, second theorem"
    basic: tuple[Inequality, ...]
    w: Vector
    cut: Inequality

    def holds(self) -> bool:
        basic, m = self.basic, len(self.basic)
        if not (are_columns(basic, m) and is_vector(self.w, m) and is_column(self.cut, m)):
            return False
        return is_rounded_sum(basic, self.w, self.cut)


@dataclass(frozen=True, slots=True, repr=False)
class IntegerData(Theorem):
    """The new column and its cost are integer. Its reduced cost is negative, and that of no other column is."""

    name = "integer data"
    place = "section 2, observation"
    ybar: Vector
    others: tuple[Inequality, ...]
    cut: Inequality

    def holds(self) -> bool:
        ybar, m = self.ybar, len(self.ybar)
        if not (is_vector(ybar, m) and are_columns(self.others, m) and is_column(self.cut, m)):
            return False
        return slack(ybar, self.cut) < 0 and all(slack(ybar, column) >= 0 for column in self.others)


@dataclass(frozen=True, slots=True, repr=False)
class Dominance(Theorem):
    """The cut reads y_i <= floor(ybar_i) + (c_beta' - y'A_beta) r, and so it is strongest for the minimal r.

    h is column i of H. `minimal` tells whether r is the least for which w = h + r has no negative entry.
    """

    name = "dominance"
    place = "section 2, third theorem"
    basic: tuple[Inequality, ...]
    i: int
    h: Vector
    r: Integers
    minimal: bool
    cut: Inequality

    def holds(self) -> bool:
        basic, m = self.basic, len(self.basic)
        columns_fit = are_columns(basic, m) and is_column(self.cut, m)
        if not (columns_fit and is_index(self.i, m) and is_vector(self.h, m) and is_integer_vector(self.r, m)):
            return False
        w = [self.h[k] + self.r[k] for k in range(m)]
        is_minimal = all(w_k < 1 for w_k in w)
        h_is_right = add_up_to(basic, self.h, unit(m, self.i))
        return h_is_right and is_rounded_sum(basic, w, self.cut) and self.minimal == is_minimal


# Section 4: finite convergence


@dataclass(frozen=True, slots=True, repr=False)
class ObjectiveColumn(Theorem):
    """The column `objective`, that is y_0 - y'b <= 0, is tight at ybar, and the cut does not involve y_0.

    The paper does not state this, but needs it: it is why y_0 cannot fall for ever.
    """

    name = "objective column"
    place = "section 4, left unstated"
    ybar: Vector
    objective: Inequality
    cut: Inequality

    def holds(self) -> bool:
        ybar, m = self.ybar, len(self.ybar)
        if not (is_vector(ybar, m) and is_column(self.objective, m) and is_column(self.cut, m) and m > 0):
            return False
        a, c = self.objective
        btilde, _ = self.cut
        return a[0] == 1 and c == 0 and slack(ybar, self.objective) == 0 and btilde[0] == 0


@dataclass(frozen=True, slots=True, repr=False)
class LexicographicDecrease(Theorem):
    """A pivot takes ybar from `before` to the lower point `after`, at which the new basic columns are tight.

    The rows of the new H are lex-positive. So the basis is still feasible, given the record `Inverse` for that H.
    """

    name = "lexicographic decrease"
    place = "section 4.1, opening"
    basic: tuple[Inequality, ...]
    H: tuple[Vector, ...]
    before: Vector
    after: Vector

    def holds(self) -> bool:
        after, m = self.after, len(self.after)
        if not (are_square(self.basic, self.H, m) and is_vector(self.before, m) and is_vector(after, m)):
            return False
        tight = all(slack(after, column) == 0 for column in self.basic)
        return lex_less(after, self.before, m) and tight and rows_lex_positive(self.H)


@dataclass(frozen=True, slots=True, repr=False)
class FirstPivot(Theorem):
    """When the cut from i enters and row l leaves, ybar falls by (ybar_i - floor(ybar_i)) / (h_li + r_l) times H_l."""

    name = "first pivot"
    place = "section 4.1, lemma"
    i: int
    H_l: Vector
    r_l: int
    before: Vector
    after: Vector

    def holds(self) -> bool:
        i, m = self.i, len(self.before)
        vectors_fit = is_vector(self.H_l, m) and is_vector(self.before, m) and is_vector(self.after, m)
        if not (vectors_fit and is_index(i, m) and isinstance(self.r_l, int)):
            return False
        w_l = self.H_l[i] + self.r_l
        fall = floor(self.before[i]) - self.before[i]
        moved = all((self.after[t] - self.before[t]) * w_l == fall * self.H_l[t] for t in range(m))
        return w_l > 0 and moved and lex_less(self.after, self.before, m)


@dataclass(frozen=True, slots=True, repr=False)
class MinimalStep(Theorem):
    """With the minimal r, that pivot lowers the entries before i, or keeps them and takes entry i to its floor.

    The order is lexicographic. Entry i is a fraction, and may go lower still. This is also known as Corollary 4.
    """

    name = "minimal step"
    place = "section 4.1, Corollary 4"
    i: int
    before: Vector
    after: Vector

    def holds(self) -> bool:
        i, m = self.i, len(self.before)
        if not (is_vector(self.before, m) and is_vector(self.after, m) and is_index(i, m)):
            return False
        kept = all(self.after[t] == self.before[t] for t in range(i))
        at_floor = self.after[i] <= floor(self.before[i])
        return not is_integer(self.before[i]) and (lex_less(self.after, self.before, i) or (kept and at_floor))


Corollary4: TypeAlias = MinimalStep


@dataclass(frozen=True, slots=True, repr=False)
class RankFalls(Theorem):
    """A cut was made at `before`, from its first fractional entry i. The next one is made at the point `after`.

    The *rank* of `before` is the list of its floors up to entry i, and `after` is lexicographically at most that. A
    bounded region has only finitely many ranks, so the cuts end. This stands in for the paper's proof by contradiction.
    """

    name = "rank"
    place = "section 4.2, proof of the theorem"
    i: int
    before: Vector
    after: Vector

    def holds(self) -> bool:
        i, m = self.i, len(self.before)
        if not (is_vector(self.before, m) and is_vector(self.after, m) and is_index(i, m)):
            return False
        is_source = all(is_integer(self.before[k]) for k in range(i)) and not is_integer(self.before[i])
        floors = [Fraction(floor(y)) for y in self.before]
        return is_source and not lex_less(floors, self.after, i + 1)


@dataclass(frozen=True, slots=True, repr=False)
class Optimum(Theorem):
    """Step 1 stops: ybar is integer, and is the lex-greatest point within the columns. beta lists the basic ones."""

    name = "termination"
    place = "section 4.2, theorem: an optimum"
    columns: tuple[Inequality, ...]
    beta: Integers
    H: tuple[Vector, ...]
    ybar: Vector

    def holds(self) -> bool:
        ybar, m = self.ybar, len(self.ybar)
        beta_fits = len(self.beta) == m and all(is_index(j, len(self.columns)) for j in self.beta)
        if not (are_columns(self.columns, m) and beta_fits and is_matrix(self.H, m) and is_vector(ybar, m)):
            return False
        basic = [self.columns[j] for j in self.beta]
        feasible = all(is_integer(y) for y in ybar) and all(slack(ybar, column) >= 0 for column in self.columns)
        tight = all(slack(ybar, column) == 0 for column in basic)
        return feasible and tight and is_inverse(basic, self.H) and rows_lex_positive(self.H)


@dataclass(frozen=True, slots=True, repr=False)
class Infeasibility(Theorem):
    """Step 2a stops: a column A_beta abar has a negative reduced cost, and abar has no positive entry.

    So lex-P is unbounded. That column plus the basic ones, weighted by -abar, says that 0 is at most a negative number.
    """

    name = "termination"
    place = "section 4.2, theorem: no integer point"
    basic: tuple[Inequality, ...]
    entering: Inequality
    abar: Vector

    def holds(self) -> bool:
        basic, m = self.basic, len(self.basic)
        if not (are_columns(basic, m) and is_column(self.entering, m) and is_vector(self.abar, m)):
            return False
        a, c = self.entering
        return all(x <= 0 for x in self.abar) and add_up_to(basic, self.abar, a) and c < cost_of(basic, self.abar)


# Printing. No check depends on this part, and it is not translated into Coq.


def _equations(record: Theorem) -> list[str]:
    return [f"{field.name} = {_shown(getattr(record, field.name))}" for field in fields(record)]


def _term(coefficient: object, i: int) -> str:
    shown = _shown(coefficient)
    return {"1": "", "-1": "-"}.get(shown, f"{shown} ") + f"y{i}"


def _shown(value: object) -> str:
    match value:
        case (tuple(a), int(c)):
            terms = " + ".join(_term(x, i) for i, x in enumerate(a) if x)
            return f"{terms or 0} <= {_shown(c)}".replace("+ -", "- ")
        case tuple() | list():
            return "(" + ", ".join(_shown(entry) for entry in value) + ")"
        case Fraction() | int() if not isinstance(value, bool):
            top, bottom = Decimal(value.numerator), Decimal(value.denominator)  # str() refuses a very long int
            return f"{top}" if bottom == 1 else f"{top}/{bottom}"
    return repr(value)


def _misshapen(record: Theorem) -> Iterator[str]:
    """Each field whose numbers are inexact, or too many or too few."""
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    m = len(next(values[name] for name in ("ybar", "before", "basic") if name in values))
    for name, value in values.items():
        match name:
            case "minimal":
                continue
            case "i":
                fits, wanted = is_index(value, m), f"an index from 0 to {m - 1}"
            case "r_l":
                fits, wanted = isinstance(value, int), "an int"
            case "r":
                fits, wanted = is_integer_vector(value, m), f"{m} ints"
            case "beta":
                n = len(values["columns"])
                fits, wanted = len(value) == m and all(is_index(j, n) for j in value), f"{m} indices below {n}"
            case "cut" | "objective" | "entering":
                fits, wanted = is_column(value, m), f"{m} ints, with an int as the right side"
            case "basic":
                fits, wanted = len(value) == m and are_columns(value, m), f"{m} inequalities, each on {m} ints"
            case "others" | "columns":
                fits, wanted = are_columns(value, m), f"inequalities, each on {m} ints"
            case "H":
                fits, wanted = is_matrix(value, m), f"{m} rows of {m} exact numbers"
            case _:
                fits, wanted = is_vector(value, m), f"{m} exact numbers"
        if not fits:
            yield f"{name} must be {wanted}"


def _faults(record: Theorem) -> Iterator[str]:
    """Each clause that fails, in a record of the right shape."""
    match record:
        case Inverse(basic, H):
            yield from _not_inverse(basic, H)
        case NonIntegrality(ybar, i, cut):
            yield from _not_fractional("ybar", ybar, i)
            value = dot(ybar, cut[0])
            if slack(ybar, cut) >= 0:
                yield f"the cut does not remove ybar, at which its left side is {_shown(value)} <= {_shown(cut[1])}"
            note = f"Only the proof's identity fails: the cut does remove ybar, as {_shown(value)} > {_shown(cut[1])}"
            if is_integer(value):
                yield f"ybar'btilde = {_shown(value)} is an integer"
            if not is_integer(value - ybar[i]):
                yield f"ybar'btilde = {_shown(value)} is not ybar_{i} = {_shown(ybar[i])} plus an integer. {note}"
            if cut[1] != floor(value):
                yield f"the right side is not floor(ybar'btilde) = {_shown(floor(value))}. {note}"
        case Validity(basic, w, cut):
            is_weaker = is_rounded_sum(basic, w, (cut[0], min(cut[1], floor(cost_of(basic, w)))))
            note = ". Only the proof's identity fails: the cut is weaker than that, and so valid" if is_weaker else ""
            yield from (fault + note for fault in _not_rounded_sum(basic, w, cut))
        case IntegerData(ybar, others, cut):
            if slack(ybar, cut) >= 0:
                yield f"the cut may not enter: its reduced cost is {_shown(slack(ybar, cut))}"
            yield from _violated(ybar, others)
        case Dominance(basic, i, h, r, minimal, cut):
            yield from _other_sum(basic, "h", h, f"e^{i}", unit(len(h), i))
            w = tuple(h_k + r_k for h_k, r_k in zip(h, r, strict=True))
            yield from _not_rounded_sum(basic, w, cut)
            if minimal != all(w_k < 1 for w_k in w):
                yield f"r is {'not ' if minimal else ''}minimal: the minimal r is {_shown([-floor(x) for x in h])}"
        case ObjectiveColumn(ybar, objective, cut):
            if not ybar or (objective[0][0], objective[1]) != (1, 0):
                yield f"{_shown(objective)} does not have the form y0 - y'b <= 0"
            yield from _not_tight("ybar", ybar, [objective])
            if any(cut[0][:1]):
                yield f"the cut involves y0, with the coefficient {_shown(cut[0][0])}"
        case LexicographicDecrease(basic, H, before, after):
            yield from _no_fall(before, after)
            yield from _not_tight("after", after, basic)
            yield from _not_lex_positive(H)
        case FirstPivot(i, H_l, r_l, before, after):
            if (w_l := H_l[i] + r_l) <= 0:
                yield f"h_li + r_l = {_shown(w_l)} is not positive, so row l may not leave"
                return
            moved = [y + (floor(before[i]) - before[i]) * Fraction(h) / w_l for y, h in zip(before, H_l, strict=True)]
            if moved != list(after):
                yield f"the formula takes ybar to {_shown(moved)}, and not to {_shown(after)}"
            yield from _no_fall(before, after)
        case MinimalStep(i, before, after):
            yield from _not_fractional("before", before, i)
            if lex_less(before, after, i):
                yield f"the entries before {i} rise, from {_shown(before[:i])} to {_shown(after[:i])}"
            if not lex_less(after, before, i) and after[i] > floor(before[i]):
                yield f"no earlier entry falls, and after_{i} = {_shown(after[i])} > floor({_shown(before[i])})"
        case RankFalls(i, before, after):
            yield from _not_fractional("before", before, i)
            if earlier := [k for k in range(i) if not is_integer(before[k])]:
                yield f"the first fractional entry of before is {earlier[0]}, and not {i}"
            if list(after[: i + 1]) > (rank := [Fraction(floor(y)) for y in before[: i + 1]]):
                yield f"after begins with {_shown(after[: i + 1])}, which is above the rank {_shown(rank)}"
        case Optimum(columns, beta, H, ybar):
            yield from (f"ybar_{k} = {_shown(y)} is not an integer" for k, y in enumerate(ybar) if not is_integer(y))
            yield from _violated(ybar, columns)
            yield from _not_tight("ybar", ybar, [columns[j] for j in beta])
            yield from _not_inverse([columns[j] for j in beta], H)
            yield from _not_lex_positive(H)
        case Infeasibility(basic, (a, c), abar):
            yield from (f"abar_{k} = {_shown(x)} > 0, so row {k} could leave" for k, x in enumerate(abar) if x > 0)
            yield from _other_sum(basic, "abar", abar, "the entering column", a)
            if c >= cost_of(basic, abar):
                yield f"the column may not enter: its reduced cost is {_shown(c - cost_of(basic, abar))}"


def _not_fractional(name: str, y: Vector, i: int) -> Iterator[str]:
    if is_integer(y[i]):
        yield f"{name}_{i} = {_shown(y[i])} is an integer, so it is no source of a cut"


def _no_fall(before: Vector, after: Vector) -> Iterator[str]:
    if not lex_less(after, before, len(after)):
        yield f"ybar does not fall, but goes from {_shown(before)} to {_shown(after)}"


def _violated(ybar: Vector, columns: Sequence[Inequality]) -> Iterator[str]:
    for column in columns:
        if (room := slack(ybar, column)) < 0:
            yield f"the basis is not optimal: {_shown(column)} has the reduced cost {_shown(room)}"


def _not_tight(name: str, y: Vector, columns: Sequence[Inequality]) -> Iterator[str]:
    for column in columns:
        if room := slack(y, column):
            yield f"{_shown(column)} is not tight at {name}, where its slack is {_shown(room)}"


def _not_lex_positive(H: Sequence[Vector]) -> Iterator[str]:
    for k, row in enumerate(H):
        if next((h for h in row if h), 0) <= 0:
            yield f"the basis is not feasible: row {k} of H, {_shown(row)}, is not lexicographically positive"


def _not_inverse(basic: Sequence[Inequality], H: Sequence[Vector]) -> Iterator[str]:
    for i in range(len(H)):
        yield from _other_sum(basic, f"column {i} of H", tuple(row[i] for row in H), f"e^{i}", unit(len(H), i))


def _other_sum(basic: Sequence[Inequality], name: str, w: Vector, wanted: str, total: Sequence[int]) -> Iterator[str]:
    if not add_up_to(basic, w, total):
        found = [dot(w, [a[t] for a, _ in basic]) for t in range(len(total))]
        yield f"A_beta times {name} is {_shown(found)}, and not {wanted} = {_shown(total)}"


def _not_rounded_sum(basic: Sequence[Inequality], w: Vector, cut: Inequality) -> Iterator[str]:
    yield from (f"the weight w_{k} = {_shown(w_k)} is negative" for k, w_k in enumerate(w) if w_k < 0)
    yield from _other_sum(basic, "w", w, "btilde", cut[0])
    if cut[1] != (right := floor(cost_of(basic, w))):
        yield f"the right side is {_shown(cut[1])}, and not floor(c_beta'w) = {_shown(right)}"
