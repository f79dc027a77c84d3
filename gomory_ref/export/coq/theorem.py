"""One Coq file that proves a certificate's verdict about the user's own model.

The file holds the kernel with its proof, then the certificate, on which Coq runs the kernel, and last the theorem.
"""

from typing import get_type_hints

from ...api import certificate_text, is_trace
from ...certificate.vipr.checking import check_certificate, kernel_arguments
from ...errors import InputError
from ...kernel.model import Gap, Verdict
from ...kernel.proof import Reason
from ...kernel.verdict import verify
from ...model.formats.text import Source
from ...model.problem import Problem, require_problem
from .literals import Literals
from .names import comment, identifiers
from .plain import Plain, has_fractions, kinds_of
from .sources import in_one_file, theory

_HEAD = """(* Written by gomory-ref. Check it with coqc: it needs Coq's standard library and nothing else.
   What it proves is at the very end. Nothing before the last banner has to be read or believed. *)"""

_OPERATIONS = {
    "Z": "Z.add Z.sub Z.mul Z.opp Z.le Z.lt",
    "Q": "Qplus Qminus Qmult Qdiv Qopp Qle Qlt Qeq inject_Z",
}


def to_coq(problem: Problem, certificate: Source) -> str:
    """The text of a file that ``coqc`` accepts alone, whose last theorem is what the certificate shows of the model.

    The certificate is given as to `check`, and is checked first.
    """
    require_problem(problem)
    name, text = certificate_text(certificate)
    if is_trace(text):
        raise InputError(f"{name}: this is a trace; a theorem is made from a certificate")
    check_certificate(problem, text, name)
    arguments = kernel_arguments(problem, text)
    model, verdict = arguments[0], verify(*arguments)
    if verdict == Gap(None, None):
        raise InputError(f"{name}: it shows neither a point nor a bound, so there is no theorem to state")

    variables, rational = identifiers(problem.names), has_fractions(model, verdict)
    plain = Plain(model, variables, rational=rational)
    labels = [""] * len(variables) + [f"  {comment(row.name)}" for row in problem.rows]
    pairs = zip(problem.names, variables, strict=True)
    renamed = [comment(f"{new} is the variable {old}") for old, new in pairs if old != new]
    theorem = plain.theorem(verdict)
    parts = [
        _HEAD,
        _banner("The kernel, and the proof that its verdicts are true"),
        in_one_file(theory()),
        _banner("The certificate, and the kernel's verdict on it"),
        _certificate(arguments, verdict, kinds_of(model), "in_rationals" if rational else "in_integers"),
        _banner("The model, and the theorem"),
        _setting(plain.numbers),
        "\n".join([*renamed, plain.definitions(labels)]),
        f"{theorem}\nProof. exact_no_check Certificate.conclusion. Qed.",
        f"Print Assumptions {theorem.split()[1]}.",
    ]
    return "\n\n".join(parts) + "\n"


def _banner(title: str) -> str:
    return f"(* {f' {title} ':=^110} *)"


def _certificate(arguments: tuple[object, ...], verdict: Verdict, kinds: list[bool], arithmetic: str) -> str:
    *parameters, _ = get_type_hints(verify).values()
    literals = Literals({Reason: "Reason", Verdict: "Verdict"})
    model, *proof = map(literals.named, map(literals.term, arguments, parameters))
    result = literals.named(literals.term(verdict, Verdict))
    variables = literals.term(kinds, tuple[bool, ...])
    lines = [
        "Module Certificate.",
        "Import ZArith QArith Kernel Arithmetic Plain.",
        "Local Open Scope Z_scope.",
        *literals.definitions,
        f"Lemma accepted : py_verify {model} {' '.join(proof)} = Some {result}.",
        f"Proof. vm_cast_no_check (eq_refl (Some {result})). Qed.",
        f"Lemma conclusion : conclusion {arithmetic} {variables} {model} {result}.",
        "Proof. eapply restated; [|exact accepted|]; vm_cast_no_check (eq_refl true). Qed.",
        "End Certificate.",
    ]
    return "\n".join(lines)


def _setting(numbers: str) -> str:
    lines = ["Import ZArith QArith.", f"Local Open Scope {numbers}_scope."]
    if numbers == "Q":
        lines.append("Local Coercion inject_Z : Z >-> Q.  (* an integer may stand where a rational is wanted *)")
    lines.append(f"Local Strategy opaque [{_OPERATIONS[numbers]}].  (* only to make the check quick *)")
    return "\n".join(lines)
