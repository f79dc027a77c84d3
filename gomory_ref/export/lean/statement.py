"""The statement in Lean's syntax, and the same model as data for Checker.lean."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...kernel.axioms import sides
from ...kernel.model import Row, Sum
from ...kernel.proof import EQUAL, GREATER, LESS
from ..names import identifiers, on_one_line
from ..statement import Statement, SumSyntax, Syntax, numeral

_KEYWORDS = """
    Prop Sort StateRefT Type abbrev add_decl_doc assert_not_exists assert_not_imported at attribute axiom bif
    binder_predicate break builtin_cbv_simproc builtin_cbv_simproc_decl builtin_dsimproc builtin_dsimproc_decl
    builtin_grind_propagator builtin_initialize builtin_simproc builtin_simproc_decl by by_elab calc catch cbv_eval
    cbv_simproc cbv_simproc_decl class coinductive coinductive_fixpoint continue dbg_trace declare_bitwise_int_theorems
    declare_bitwise_uint_theorems declare_int_theorems declare_simp_like_tactic declare_syntax_cat
    declare_uint_theorems decreasing_by def deprecated_module deprecated_syntax deriving do docs_to_verso dsimproc
    dsimproc_decl elab elab_rules else end eval_prec eval_prio example exists export extends finally for forall from
    fun generalizing grind_annotated grind_pattern grind_propagator have haveI hiding idbg if import in include
    include_str inductive inductive_fixpoint inferInstanceAs infix infixl infixr init_grind_norm init_quot initialize
    instance leading_parser let letI let_delayed let_expr let_fun let_tmp local logNamedError logNamedErrorAt
    logNamedWarning logNamedWarningAt macro macro_rules match match_expr matches max_prec meta mod_cast mut mutual
    namespace nat_lit no_index nofun nomatch noncomputable nonrec norm_cast_add_elim notation omit opaque open partial
    partial_fixpoint postfix prefix private protected public recommended_spelling register_error_explanation
    register_sym_dsimp register_sym_simp register_tactic_tag renaming repeat return run_cmd run_elab run_meta scoped
    seal section set_library_suggestions set_option show show_term show_term_elab simproc simproc_decl sorry structure
    suffices syntax tactic_alt tactic_extension tactic_name tactic_tag termination_by then theorem throwNamedError
    throwNamedErrorAt trailing_parser try unif_hint universe unless unlock_limits unsafe unseal until using variable
    where while with with_weak_namespace without_expected_type
"""
_IN_USE = "Int Rat feasible level objective"  # by the statement itself
_AS_DATA = SumSyntax("(.num ({}))", "(.var {})", "(.mul ({}) {})", "(.neg {})", "(.add {} {})", "(.sub {} {})")


def _is_letter(character: str) -> bool:
    """Latin and Greek, less the letters that Lean has taken for symbols."""
    known = character < "\x80" or "À" <= character <= "ſ" or "Α" <= character <= "Ω" or "α" <= character <= "ω"
    return known and character.isalpha() and character not in "λΠΣ"


class Fact(NamedTuple):
    """An equation, or one side of a row."""

    terms: Sum
    sense: int
    side: Fraction

    def in_order(self, total: str, side: str) -> tuple[str, str]:
        """The left and the right, since a lower side is written first."""
        return (side, total) if self.sense == GREATER else (total, side)

    def as_data(self, numbers: Sequence[int]) -> str:
        left, right = self.in_order(as_data(self.terms, numbers), _AS_DATA.number.format(numeral(self.side)))
        return f"⟨{left}, {str(self.sense == EQUAL).lower()}, {right}⟩"


NOTHING = Fact((), LESS, Fraction(0))  # the checker needs at least one fact


def facts_of(row: Row) -> list[Fact]:
    """In the order in which they are printed, which is the reverse of the kernel's."""
    return [Fact(row.terms, sense, side) for sense, side in reversed(sides(row.lower, row.upper))]


def as_data(terms: Sum, numbers: Sequence[int], constant: Fraction = Fraction(0)) -> str:
    """An `Expr` of the checker, in which variable j has the number `numbers[j]`."""
    return _AS_DATA.write(terms, numbers, constant)


class LeanStatement(Statement):
    syntax = Syntax(
        integers="Int", rationals="Rat", rational_equals="=", at_most="≤",
        both="∧", implies="→", negation="¬", for_all="∀", exists="∃",
        definition="def {}{} : {} :=\n  {}", sums=SumSyntax(),
    )  # fmt: skip

    def identifiers(self, names: Sequence[str]) -> list[str]:
        return identifiers(names, set((_KEYWORDS + _IN_USE).split()), _is_letter)

    def comment(self, text: str) -> str:
        return f"-- {on_one_line(text)}"

    def row(self, row: Row) -> str:
        return " ∧ ".join(map(self._fact, facts_of(row)))

    def no_rows(self) -> str:
        return self._fact(NOTHING)

    def _fact(self, fact: Fact) -> str:
        """Lean takes the arithmetic from the variables. If they do not give it, it is named, or 1/2 would be 0."""
        total = self.syntax.sums.write(fact.terms, self.variables)
        if not any(self.is_integer[j] != self.rational for j, _ in fact.terms):
            total = f"({total} : {self.numbers})"
        return f" {'=' if fact.sense == EQUAL else '≤'} ".join(fact.in_order(total, numeral(fact.side)))
