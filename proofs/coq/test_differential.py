"""The Python and its translation give the same results, on seeded inputs. Raising in one is `None` in the other."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from pathlib import Path
from random import Random
from types import UnionType
from typing import get_args, get_type_hints

import pytest

from gomory_ref import Problem, assertions, reference, runs, solve
from gomory_ref.certificate.records import Records
from gomory_ref.certificate.vipr.checking import Certificate
from gomory_ref.export.coq import sources
from gomory_ref.export.coq.literals import Literals
from gomory_ref.gate.verdicts import model_of
from gomory_ref.kernel import proof as kernel_proof
from gomory_ref.kernel import verdict
from gomory_ref.kernel.proof import Fault, Refused
from gomory_ref.solver import tuning
from tests import test_runs
from tests.certificate import test_checker as written
from tests.oracles import PAPER_DATA

from . import guarded_specimen
from .build import KERNEL, REFERENCE, coqc
from .specimen import functions
from .tools import PATIENCE, needs_coq
from .translator.kinds import Many, Maybe, Pair, Record, Simple, Stream, Union
from .translator.modules import translate, translate_guarded
from .translator.scope import Function

pytestmark = [needs_coq, pytest.mark.slow]
FUEL = "50%nat"  # no loop here needs more rounds
WITHOUT_FUEL = {"folded", "outcome"}  # the guarded functions here that can raise, and have no `while`


def unions(*modules):
    return {kind: name for module in modules for name, kind in vars(module).items() if isinstance(kind, UnionType)}


def disagreement(folder, module, translation, calls, guarded=False):
    """What Coq says of the first call (name, arguments, result) with another result. The result of a raise is None."""
    literals, checks = Literals(unions(module, kernel_proof)), []
    for name, arguments, result in calls:
        function = translation.scope.globals[name]
        *parameters, returns = get_type_hints(getattr(module, name)).values()
        given = " ".join(map(literals.term, arguments, parameters))
        if function.can_raise:
            call = f"py_{name} {FUEL if guarded and name not in WITHOUT_FUEL else ''} {given}"
        else:
            call = f"(if {f'safe_{name} {given}' if guarded else 'true'} then Some (py_{name} {given}) else None)"
        expected = "None" if isinstance(result, Exception) else f"Some {literals.term(result, returns)}"
        checks.append(f"{call} = {expected}")
    return first_untrue(folder, translation, literals, checks)


def first_untrue(folder, translation, literals, equations):
    checks = [f"Goal {equation}. vm_compute. reflexivity. Qed." for equation in equations]
    python = (sources.THEORY / "Python.v").read_text()
    text = sources.in_one_file({"Python": python, "Translated": translation.text})
    lines = [text, "Import ZArith QArith Translated. Open Scope Z_scope.", *literals.definitions, *checks]
    done = coqc(folder, "Calls", "\n".join(lines), PATIENCE)
    return done.stderr if done.returncode else None


def outcome(function, arguments, error):
    try:
        return function(*arguments)
    except error as raised:
        return raised


def drawn(kind, rng):
    match kind:
        case Simple.INT:
            return rng.randint(-4, 4) if rng.random() < 0.9 else rng.randint(-(10**25), 10**25)
        case Simple.FRACTION:
            return Fraction(rng.randint(-4, 4), rng.randint(1, 4))
        case Maybe(item):
            return rng.choice([None, drawn(item, rng)])
        case Pair(first, second):
            return drawn(first, rng), drawn(second, rng)
        case Many(item) | Stream(item):
            return tuple(drawn(item, rng) for _ in range(rng.randint(0, 5)))
        case Record(name, parts):
            return getattr(functions, name)(*(drawn(part, rng) for _, part in parts))
        case Union(_, members):
            return drawn(rng.choice(members), rng)


def test_each_part_of_the_subset(tmp_path):
    translation, rng, calls = translate(Path(functions.__file__).parent), Random(0), []
    for name, function in translation.scope.globals.items():
        if isinstance(function, Function) and Simple.DICT not in function.parameters:
            for _ in range(60):
                arguments = [drawn(kind, rng) for kind in function.parameters]
                calls.append((name, arguments, outcome(getattr(functions, name), arguments, functions.Stop)))
    assert {name for name, _, result in calls if isinstance(result, Exception)} >= {"integers", "loops", "passed_on"}
    assert disagreement(tmp_path, functions, translation, calls) is None


def test_guards_fail_just_where_python_raises(tmp_path):
    """A guard may ask for too much, but no part of the specimen is one that Python would skip."""
    translation, rng, calls = translate_guarded(Path(guarded_specimen.__file__)), Random(0), []
    errors = (IndexError, ValueError, ZeroDivisionError)
    for name, function in translation.scope.globals.items():
        cases = [[drawn(kind, rng) for kind in function.parameters] for _ in range(300)]
        results = [(name, case, outcome(getattr(guarded_specimen, name), case, errors)) for case in cases]
        for raised in (True, False):
            calls += (found := [call for call in results if isinstance(call[2], Exception) == raised][:30])
            assert len(found) >= 15, name
    assert disagreement(tmp_path, guarded_specimen, translation, calls, guarded=True) is None


def test_the_reference(tmp_path):
    rng, cases = Random(0), [PAPER_DATA, ([[1, -1]], [1], [1]), ([], [], [-1])]
    for _ in range(40):
        m, n = rng.randint(1, 2), rng.randint(3, 6)
        A = [[rng.randint(-5, 5) for _ in range(n)] for _ in range(m)]
        cases.append((A, [rng.randint(-3, 3) for _ in range(m)], [rng.randint(-2, 9) for _ in range(n)]))
    calls = [("solve", case, outcome(reference.solve, case, ValueError)) for case in cases]
    assert {type(result) for _, _, result in calls} == {tuple, type(None), ValueError}
    assert disagreement(tmp_path, reference, translate_guarded(*REFERENCE), calls, guarded=True) is None


def test_the_records(tmp_path):
    """The records of the reference's steps, and `holds` on those and on damaged ones."""
    rng, steps = Random(0), []
    for data in (PAPER_DATA, ([[2, -2]], [1], [1, -1])):
        reference.algorithm_1(reference.lex_P(*data), len(data[1]) + 1, steps.append)
    literals, checks = Literals({assertions.Record: "Record", reference.Step: "Step"}), []
    for step in steps:
        records = literals.term(assertions.records(step), Sequence[assertions.Record])
        checks.append(f"py_records {literals.term(step, reference.Step)} = {records}")
    made, seen = [record for step in steps for record in assertions.records(step)], Counter()
    for record in [*made, *(damaged(rng.choice(made), rng) for _ in range(1500))]:
        kind, holds = type(record), record.holds()
        seen[kind, holds] += 1
        if seen[kind, holds] <= 10:
            term, name = literals.term(record, kind), kind.__name__
            checks.append(f"(safe_{name}'holds {term}, py_{name}'holds {term}) = (true, {str(holds).lower()})")
    assert seen.keys() == {(kind, holds) for kind in get_args(assertions.Record) for holds in (True, False)}
    assert first_untrue(tmp_path, translate_guarded(*REFERENCE), literals, checks) is None


def test_the_steps_that_a_watcher_is_shown(tmp_path):
    literals, checks = Literals({reference.Step: "Step"}), []
    for data in (PAPER_DATA, ([[2, -2]], [1], [1, -1]), ([[1, -1]], [1], [0, -1])):
        P, m, steps = reference.lex_P(*data), len(data[1]) + 1, []
        y = literals.term(reference.algorithm_1(P, m, steps.append), reference.Vector | None)
        call = f"py_algorithm_1 {FUEL} {literals.term(P, Sequence[reference.Column])} {m} nil"
        checks.append(f"{call} = Some ({y}, {literals.term(steps[::-1], Sequence[reference.Step])})")
    assert first_untrue(tmp_path, translate_guarded(*REFERENCE), literals, checks) is None


def test_the_outcome_of_a_run(tmp_path):
    """On true lists, on forged ones, and on the paper's with some records left out or damaged."""
    rng, small, parity = Random(0), Problem.dual_form(*test_runs.SMALL), ([[2, -2]], [1], [1, -1])
    cases = [(*test_runs.SMALL, Records(small, records).records) for records, _ in test_runs.FORGED.values()]
    for data in (PAPER_DATA, parity):
        run = solve(Problem.dual_form(*data), "reference", theorems=True).theorems
        cases += [(*data, run), *((*data, [record for record in run if rng.random() < 0.8]) for _ in range(15))]
        cases += [(*data, (*run[:-1], damaged(run[-1], rng))) for _ in range(15)]
    calls = [("outcome", case, runs.outcome(*case)) for case in cases]
    assert {result and bool(result.point) for _, _, result in calls} == {None, True, False}
    assert disagreement(tmp_path, runs, translate_guarded(*REFERENCE), calls, guarded=True) is None


def test_a_disagreement_would_show(tmp_path):
    translation = translate(Path(functions.__file__).parent)
    assert "Unable to unify" in disagreement(tmp_path, functions, translation, [("positive", [2], 3)])


def proofs(rng):
    """The solver's, about a model whose equations are split in two, and written ones for the rules it does not use."""
    no_point = written.CUTOFF.replace("2 2\nSOL 1 best 1 0 2", "2 inf SOL 0")
    for text in (written.TREE, written.RAY, written.MIXED, written.CUTOFF, written.NONE, no_point) * 6:
        yield kernel_arguments(None, text)
    for _ in range(30):
        m = rng.randint(1, 3)
        rows = [
            ([rng.randint(-5, 5) for _ in range(m)], rng.choice(["<=", ">=", "="]), rng.randint(-3, 6)) for _ in "ab"
        ]
        objective = [Fraction(rng.randint(-3, 3), rng.randint(1, 2)) for _ in range(m)]
        bounds = rng.choice([(-3, 3), (0, None), (Fraction(-5, 2), 4)])
        problem = Problem(rng.choice(["max", "min"]), objective, rows, bounds=bounds, constant=rng.randint(0, 1))
        halves = [(a, side, c) for a, sense, c in rows for side in ("<=", ">=") if sense in (side, "=")]
        yield kernel_arguments(replace(problem, rows=halves), solve(problem).certificate)


def kernel_arguments(problem, text):
    proof = Certificate(problem, text)
    return proof.stated_model() if problem is None else model_of(problem), *proof.whole()


def damaged(value, rng):
    """One small change somewhere within, which keeps the type. Much of this no certificate's text could express."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | Fraction):
        return rng.choice([value + 1, value - 1, -value, value * 0, value * 2])
    if is_dataclass(value) and fields(value):
        name = rng.choice(fields(value)).name
        return replace(value, **{name: damaged(getattr(value, name), rng)})
    if not isinstance(value, tuple) or not value:
        return value
    k = rng.randrange(len(value))
    copies = 1 if len(value) in (2, 5) or rng.random() < 0.8 else rng.choice([0, 2])  # pairs and arguments keep length
    return (*value[:k], *[damaged(value[k], rng) if copies == 1 else value[k]] * copies, *value[k + 1 :])


def test_the_kernel(tmp_path, monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_CUTS_WORK", 0)  # so that small models branch
    rng, cases = Random(0), {}
    for proof in proofs(rng):
        proof = (proof[0], replace(proof[1], room=6), *proof[2:])
        for arguments in [proof, *(damaged(damaged(proof, rng), rng) for _ in range(150))]:
            cases[arguments] = outcome(verdict.verify, arguments, Refused)
    seen, calls = Counter(), []
    for arguments, result in sorted(cases.items(), key=lambda _: rng.random()):
        kind = result.args[0] if isinstance(result, Refused) else type(result).__name__
        seen[kind] += 1
        if seen[kind] <= (25 if isinstance(result, Refused) else 80):
            calls.append(("verify", arguments, result))
    assert seen.keys() == {*Fault, "Infeasible", "Optimal", "Unbounded", "Gap"}
    assert disagreement(tmp_path, verdict, translate(KERNEL), calls) is None
