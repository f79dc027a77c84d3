"""Cuts, and the other ways to close a weak relaxation. Expected values come from Z3, enumeration and recursions."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
import z3

from benchmarks import logic_families, weak_families
from benchmarks.families import knapsack
from gomory_ref import Problem, check, solve
from gomory_ref.gate.results import answer
from gomory_ref.solver import tuning
from gomory_ref.solver.cuts import SEPARATORS, clique, flow_cover, mir, trickle, zero_half
from gomory_ref.solver.cuts.loop import selected
from gomory_ref.solver.domain.subproblem import Subproblem
from gomory_ref.solver.events import Task
from gomory_ref.solver.heuristics import HEURISTICS
from gomory_ref.solver.options import Method, Options
from gomory_ref.solver.presolve import BEFORE_CUTS, presolved
from gomory_ref.solver.relaxation.exact import ExactRelaxation
from gomory_ref.solver.tree import branch_and_bound
from gomory_ref.sparse.columns import Axiom, Column
from gomory_ref.sparse.forms import dual_form

from ..oracles import enumerated, viprchk, z3_model, z3_objects


@pytest.fixture(autouse=True)
def small_models_get_cuts(monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_CUTS_WORK", 0)
    saved = list(SEPARATORS), list(HEURISTICS)
    yield
    SEPARATORS[:], HEURISTICS[:] = saved


@pytest.fixture(params=["exact", "guided"])
def relaxation(request, monkeypatch):
    if request.param == "guided":
        pytest.importorskip("highspy")
    for name in "NEVER_GUIDED_UP_TO", "ALWAYS_GUIDED_ABOVE":
        monkeypatch.setattr(tuning, name, 0 if request.param == "guided" else 10**6)
    return request.param


def odd_network(rng):
    """A small fixed-charge network, with every oddity that bound substitution has to get right."""
    model, balances = weak_families.Builder(), [{} for _ in range(rng.randint(2, 4))]

    def number(least, most):
        return Fraction(rng.randint(10 * least, 10 * most), 10) if rng.random() < 0.3 else rng.randint(least, most)

    switches = []
    for _ in range(rng.randint(4, 7)):
        flow = model.amount(number(0, 4))
        model.bounds[flow] = rng.choice([(0, None), (0, None), (0, number(2, 9)), (number(-2, 1), number(5, 12))])
        if not switches or rng.random() < 0.8:
            switches.append(model.integer(number(2, 20), rng.choice([1, 1, 1, 3])))
            model.bounds[switches[-1]] = rng.choice([model.bounds[switches[-1]]] * 7 + [(-1, 1)])
        model.rows.append(({flow: rng.choice([1, 1, 3]), switches[-1]: -number(5, 40)}, "<=", rng.choice([0, 0, 0, 1])))
        if rng.random() < 0.2:
            model.rows.append(({flow: 1, switches[-1]: -number(1, 3)}, ">=", 0))
        tail, head = rng.sample(range(-1, len(balances)), 2)
        for node, sign in (max(tail, head), 1), (min(tail, head), -1):
            if node >= 0:
                balances[node][flow] = sign * rng.choice([1, 1, 1, 2])
    for row in balances:
        model.rows.append((row | {model.amount(40): 1}, rng.choice(["=", "=", ">="]), number(0, 8)))
    shared = {flow: number(1, 2) for flow in rng.sample(model.continuous, 3)}
    model.rows.append((shared | {model.integer(number(5, 20)): -number(20, 60)}, "<=", rng.choice([0, 0, 2])))
    return model.problem()


def conflicts(rng):
    """Binary variables in rows that exclude pairs of them, some through their complements."""
    rows = []
    for _ in range(12):
        a = {
            j: rng.choice([1, 1, 1, -1]) * rng.choice([3, 3, 3, 4, 5]) for j in rng.sample(range(8), rng.randint(2, 3))
        }
        rows.append((a, "<=", 5 + sum(x for x in a.values() if x < 0)))
    return Problem("max", [rng.randint(4, 9) for _ in range(8)], rows, bounds=(0, 1))


def needs(rng):
    return logic_families.nutrients(rng, 2, 3)


def test_every_cut_holds_at_every_point(relaxation):
    """Most cuts are in no proof, so the kernel never sees them. With no heuristic, none assumes a cutoff."""
    made, counts = [], Counter()

    def recorded(separate):
        def recording(round):
            cuts = yield from separate(round)
            if round.lp.subproblem.m == round.lp.subproblem.original_m:
                made.extend(cuts)
                counts[separate.__module__.rpartition(".")[2]] += len(cuts)
            return cuts

        return recording

    SEPARATORS[:] = map(recorded, SEPARATORS)
    HEURISTICS.clear()
    for seed in range(40):
        problem = (conflicts, odd_network, odd_network, odd_network, needs)[seed % 5](Random(seed))
        made.clear()
        result = solve(problem)
        assert not z3_objects(problem, result), seed
        total, facts = z3_model(problem)
        broken = [total((i - 1, a) for i, a in cut.a.items()) > cut.c for cut in made]
        assert z3.Solver().check(*facts, z3.Or(broken)) == z3.unsat, seed
    assert {family for family, count in counts.items() if count} == {
        "clique", "zero_half", "trickle", "mir", "flow_cover", "gomory"
    }  # fmt: skip


@pytest.mark.parametrize("family", [mir, flow_cover], ids=lambda module: module.__name__)
def test_each_family_s_proofs_are_accepted(family, relaxation):
    SEPARATORS[:] = [family.separate]
    for seed in range(100, 112):
        problem = odd_network(Random(seed))
        result = solve(problem)
        assert not z3_objects(problem, result), seed
        assert viprchk(result.certificate) is not False


def test_clique_cuts_agree_with_enumeration(relaxation):
    SEPARATORS[:] = [clique.separate]
    for seed in range(40):
        problem = conflicts(Random(seed))
        result = solve(problem)
        assert (result.status, result.objective) == enumerated(problem)[:2]


def test_a_clique_from_overlapping_rows_closes_the_root():
    SEPARATORS[:] = [clique.separate]
    rows = [(dict.fromkeys(three, 1), "<=", 1) for three in combinations(range(6), 3)]
    result = solve(Problem("max", [9, 9, 9, 9, 9, 10], rows, bounds=(0, 1)))
    assert result.objective == 10 and result.nodes <= 1
    assert viprchk(result.certificate) is not False


def test_zero_half_cuts_agree_with_enumeration(relaxation):
    SEPARATORS[:] = [zero_half.separate]
    for seed in range(40):
        rng = Random(seed)
        rows = [({j: rng.choice([1, 1, -1, 2, 3]) for j in rng.sample(range(6), 3)}, "<=", 3) for _ in range(9)]
        problem = Problem("max", [rng.randint(1, 5) for _ in range(6)], rows, bounds=(-1, 2))
        result = solve(problem)
        assert (result.status, result.objective) == enumerated(problem)[:2]


def test_zero_half_cuts_give_schoenheim_s_bound(relaxation):
    """Each of 10 points lies in 5 triples at least, so 17 are needed to cover the pairs. The relaxation says 15."""
    SEPARATORS[:] = [zero_half.separate]
    result = solve(logic_families.covering(10, 3, 2))
    assert result.objective == 17 and " uns " not in "".join(result.certificate.splitlines()[:-2])
    assert viprchk(result.certificate) is not False


def test_a_trickle_opens_a_whole_switch(relaxation):
    """Each need takes one nutrient, and the needs share none."""
    SEPARATORS[:] = [trickle.separate]
    for seed in range(3):
        result = solve(logic_families.nutrients(Random(seed), 6, 6))
        assert result.objective == 6 and result.nodes < 30
        assert viprchk(result.certificate) is not False


def one_item(rng, periods):
    """Lot sizing with no capacity, and its optimum. In a best plan each batch serves some periods in a row."""
    demand, setup = ([rng.randint(least, 10 * least) for _ in range(periods)] for least in (3, 20))
    model, stock = weak_families.Builder(), {}
    for t in range(periods):
        made, is_set_up, left = model.amount(0), model.integer(setup[t]), model.amount(1)
        model.rows += [(stock | {made: 1, left: -1}, "=", demand[t]), ({made: 1, is_set_up: -sum(demand)}, "<=", 0)]
        stock = {left: 1}
    least = [0]
    for end in range(1, periods + 1):
        held = [sum((t - first) * demand[t] for t in range(first, end)) for first in range(end)]
        least.append(min(least[first] + setup[first] + held[first] for first in range(end)))
    return model.problem(), least[-1]


@pytest.mark.parametrize("seed", range(3))
def test_flow_covers_all_but_settle_lot_sizing(seed, relaxation):
    """The (l, S) inequalities describe its convex hull."""
    problem, optimum = one_item(Random(seed), 24)
    SEPARATORS[:] = [flow_cover.separate]
    result = solve(problem)
    assert result.objective == optimum and result.nodes < 20
    SEPARATORS.clear()
    assert answer(problem, Options(Method.AUTO, node_limit=100)).status == "limit"


def test_a_big_m_comes_down_to_the_bound_of_a_continuous_variable():
    rows = [({0: 1, 1: 1}, "<=", 7), ({0: 1, 2: -1000}, "<=", 0)]
    problem = Problem("max", [3, 1, -5], rows, bounds=[(0, 7), (0, 500), (0, 1)], continuous=[0, 1])
    tightened = presolved(Subproblem.whole(dual_form(problem)), BEFORE_CUTS)
    assert ({1: 1, 3: -7}, 0) in [(row.a, row.c) for row in tightened.rows]


def finished(work):
    task = Task(work)
    for _ in task:
        pass
    return task.result


def test_cuts_are_selected_by_efficacy_and_angle():
    def at(corner):
        box = Subproblem.whole(dual_form(Problem("max", [1, 1], [], bounds=(0, corner))))
        return finished(ExactRelaxation.from_scratch(box))

    def cut(a, b, c):
        return Column({1: a, 2: b}, c, Axiom.AUXILIARY)

    deep, parallel, slanted, slack = cut(1, 1, 10), cut(100, 101, 1500), cut(5, 1, 50), cut(1, 2, 40)
    assert finished(selected([slack, slanted, parallel, deep], at(10))) == [deep, slanted]
    assert finished(selected([slack, slanted, parallel, deep], at(1))) == []


def with_a_continuous_term(sack):
    """The same knapsack, but each unit of its last row that is left over is worth a third."""
    *rows, (a, _, c) = [(dict(row.terms), "<=", row.upper) for row in sack.rows]
    m, objective = len(sack.names), [*sack.objective, Fraction(1, 3)]
    return Problem("max", objective, [*rows, (a | {m: 1}, "=", c)], bounds=[(0, 1)] * m + [(0, None)], continuous=[m])


@pytest.mark.parametrize("seed", range(4))
def test_reduced_costs_fix_variables_under_a_continuous_objective(seed, relaxation, monkeypatch):
    SEPARATORS.clear()
    sack = knapsack(Random(seed), 12, 2)
    last, problem = sack.rows[-1], with_a_continuous_term(sack)
    costs = [b - a / 3 for b, (_, a) in zip(sack.objective, last.terms, strict=True)]
    optimum = enumerated(Problem("max", costs, sack.rows, bounds=(0, 1)))[1] + last.upper / 3
    result = solve(problem)
    assert result.objective == check(problem, result.certificate).objective == optimum
    assert viprchk(result.certificate) is not False
    monkeypatch.setattr(branch_and_bound, "reduced_cost_bounds", lambda *_: [])
    assert solve(problem).nodes >= result.nodes


def test_a_proof_has_no_assumption_that_it_does_not_use(relaxation):
    """Each node splits for its reduced costs, whether or not a leaf comes to need that."""
    SEPARATORS.clear()
    for seed in range(4):
        certificate = solve(with_a_continuous_term(knapsack(Random(seed), 16, 2))).certificate
        used = {line for sums in re.findall(r"\{ (?:lin|rnd) \d+ (.*) \}", certificate) for line in sums.split()[::2]}
        splits = re.findall(r" OBJ \{ uns \d+ (\d+) ", certificate)
        assert splits and used >= set(splits)


@pytest.mark.parametrize("nodes", [1, 5, 20])
def test_a_stopped_run_s_bound_is_true_under_those_splits(nodes, relaxation):
    SEPARATORS.clear()
    problem, optimum = one_item(Random(0), 20)
    result = answer(problem, Options(Method.AUTO, node_limit=nodes))
    assert result.status == "limit" and result.bound <= optimum <= result.objective
    assert viprchk(result.certificate) is not False


def test_a_wide_model_is_searched_on_a_core(monkeypatch):
    """The optimum comes from a recursion over the sets of elements."""
    pytest.importorskip("highspy")
    monkeypatch.setattr(tuning, "LEAST_CORE", 10)
    monkeypatch.setattr(tuning, "CORE_PER_ROW", 1)
    for seed in range(4):
        problem = weak_families.partition(Random(seed), 10, 200)
        masks = [sum(1 << r for r, row in enumerate(problem.rows) if j in dict(row.terms)) for j in range(210)]
        least = [0]
        for whole in range(1, 2**10):
            fitting = [(mask, cost) for mask, cost in zip(masks, problem.objective, strict=True) if mask & ~whole == 0]
            least.append(min(least[whole - mask] + int(cost) for mask, cost in fitting))
        result = solve(problem)
        assert (result.guided, result.objective) == (True, least[-1])
        assert viprchk(result.certificate) is not False
