"""One Coq file that proves a certificate's verdict about the user's own model. theorem.v.in is its frame."""

from pathlib import Path
from string import Template
from typing import get_type_hints

from ...kernel.model import Verdict
from ...kernel.proof import Reason
from ...kernel.verdict import verify
from ...model import Problem, Source
from .literals import Literals
from .sources import in_one_file, theory
from .statement import CoqStatement

_FRAME = Path(__file__).parent / "theorem.v.in"
_COERCION = "\nLocal Coercion inject_Z : Z >-> Q.  (* an integer may stand where a rational is wanted *)"
_OPERATIONS = {
    "Z": "Z.add Z.sub Z.mul Z.opp Z.le Z.lt",
    "Q": "Qplus Qminus Qmult Qdiv Qopp Qle Qlt Qeq inject_Z",
}


def to_coq(problem: Problem, certificate: Source) -> str:
    """The text of a file that ``coqc`` accepts alone, whose last theorem is what the certificate shows of the model.

    The certificate is given as to `check`, and is checked first.
    """
    statement = CoqStatement(problem, certificate)
    *parameters, _ = get_type_hints(verify).values()
    literals = Literals({Reason: "Reason", Verdict: "Verdict"})
    model, *proof = map(literals.named, map(literals.term, statement.to_verify, parameters))
    return Template(_FRAME.read_text(encoding="utf-8")).substitute(
        setting=f"Local Open Scope {statement.numbers}_scope." + _COERCION * statement.rational,
        operations=_OPERATIONS[statement.numbers],
        arithmetic="in_rationals" if statement.rational else "in_integers",
        statement=statement.text(),
        theorem=statement.theorem,
        theory=in_one_file(theory()),
        model=model,
        proof=" ".join(proof),
        verdict=literals.named(literals.term(verify(*statement.to_verify), Verdict)),
        kinds=literals.term(statement.is_integer, tuple[bool, ...]),
        definitions="\n".join(literals.definitions),  # last, since each term above may add to them
    )
