"""The records of a run as a proof for the gate, and the reason in words when runs.py refuses them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from numbers import Integral, Rational
from typing import cast, get_args, get_type_hints

from ..assertions import Record
from ..errors import InputError, Malformed, Rejected
from ..model import Problem, show
from ..runs import valid_columns
from ..sparse import dual_form
from ..sparse.monitor import SideInfeasibility, SideOptimum
from ..sparse.twins import inequality
from ..theorems import Inequality, Infeasibility, Optimum, Theorem, Validity, slack
from .proof import Proof

_REDUCED = (
    "the last record is about a reduced problem or a side problem, and not about the model. A solve works on such "
    "problems where a model's region is open, and then only the result's certificate settles the model"
)
_NO_END = (
    "the last record is no Optimum or Infeasibility, so the records give no answer. Those of a whole run come from the "
    "methods gomory and reference, if no limit stops them and the model is not unbounded"
)


class Records(Proof):
    """A caller's records, copied into exactly the types that the theorems in Coq are about."""

    def __init__(self, problem: Problem, given: Sequence[object]) -> None:
        super().__init__()
        self._problem, self._given = problem, given
        self.records = self._copies = tuple(_copy(record, f"records[{k}]") for k, record in enumerate(given))
        self.checks = dict(Counter(record.name for record in self._copies))
        if problem.continuous and any(isinstance(record, Validity) for record in self._copies):
            raise Rejected("the paper's cut needs integer variables, and this model has continuous ones")

    def failure(self, error: Exception) -> Exception:
        reason = next(self._reasons(), None)
        return super().failure(error) if reason is None else Rejected(reason)

    def _reasons(self) -> Iterator[str]:
        records = self._copies
        for k, record in enumerate(records):
            if not record.holds():
                yield f"records[{k}], {record.name} ({record.place}), fails: {record.fault()}"
        if records and isinstance(self._given[-1], SideOptimum | SideInfeasibility):
            yield _REDUCED
        if records and isinstance(last := records[-1], Optimum | Infeasibility):
            yield from (f"the last record {reason}" for reason in self._untied(last))
        else:
            yield _NO_END

    def _untied(self, last: Optimum | Infeasibility) -> Iterator[str]:
        """Why a conclusion that holds is not about this model."""
        form = dual_form(self._problem)
        given = [inequality(column, form.m + 1) for column in (form.objective, *form.columns)]
        basic = [last.columns[j] for j in last.beta] if isinstance(last, Optimum) else list(last.basic)
        if len(basic) != form.m + 1:
            yield f"is about another or a reduced problem: it has {len(basic) - 1} variables, and the model {form.m}"
        valid = set(valid_columns(given, form.m + 1, self._copies))
        for column in basic if isinstance(last, Optimum) else [*basic, last.entering]:
            if column not in valid:
                yield (
                    f"rests on {_shown(column)}, which is neither a column of the model nor the cut of an earlier "
                    "Validity on such columns"
                )
        if isinstance(last, Optimum):
            yield from (f"has a point that violates {_shown(c)}" for c in given if slack(last.ybar, c) < 0)


def _shown(column: Inequality) -> str:
    return f"the column [{', '.join(map(show, column[0]))}] with cost {show(column[1])}"


def _copy(record: object, where: str) -> Record:
    """A record of one of the twelve classes themselves, so that a subclass cannot answer for it."""
    kind = next((kind for kind in get_args(Record) if isinstance(record, kind)), None)
    if kind is None:
        raise InputError(f"{where}: expected a record of gomory_ref.theorems, found {type(record).__name__}")
    values = {}
    for name, hint in _fields(kind).items():
        try:
            values[name] = _exact(getattr(record, name), hint)
        except Malformed as error:
            raise Rejected(f"{where}, {kind.name} ({kind.place}), fails: {name} {error}") from None
    return cast(Record, kind(**values))


@cache
def _fields(kind: type[Theorem]) -> dict[str, object]:
    return {name: hint for name, hint in get_type_hints(kind).items() if name not in ("name", "place")}


def _exact(value: object, hint: object) -> object:
    """The value as the annotated type: a bool, an int, a Fraction, or a tuple of such."""
    if hint is Fraction and isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if hint is int and isinstance(value, int | Integral):
        return int(value)
    if hint is bool and isinstance(value, bool):
        return value
    if (parts := get_args(hint)) and isinstance(value, tuple | list):
        if parts[-1] is ...:
            return tuple(_exact(entry, parts[0]) for entry in value)
        if len(value) == len(parts):
            return tuple(map(_exact, value, parts))
    wanted = ("a tuple" if ... in parts else "a pair") if parts else f"an exact {cast(type, hint).__name__}"
    raise Malformed(f"has a {type(value).__name__} in the place of {wanted}")
