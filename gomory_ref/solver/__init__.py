"""The solver: it proposes answers and proofs to the gate. A bug here may cost time or raise, but makes no answer false.

    simplex/     the paper's pivots and cuts on sparse data: the methods `gomory` and `classic`
    domain/      a subproblem, its variables' bounds, and their propagation
    reduction/   brings a model with an open region within the paper's assumptions
    guide/       HiGHS, whose floating-point answers are only advice
    relaxation/  a subproblem's LP bound, from exact pivots or from that advice made exact
    cuts/        one file for each family of cuts
    heuristics/  one file for each way to find a point
    tree/        branch and bound
    clauses/     clause learning, for models whose variables have two values
    lattice/     branching on thin directions, and cuts found by lattice reduction
    series/      many searches for one question: a conflict, or all optima

Each imports only from those above it, and from `events.py` and `tuning.py`, which has every number that steers the
search. `run.py` drives a method. `auto.py` is the default one, with `presolve.py`, `portfolio.py` and `linear.py`.
`proposals.py` hands a run to the gate, and `loosening.py` tests it for rounding errors. No choice depends on the clock.

May import: reference, theorems, assertions, kernel, errors, model, sparse, progress, answers, output, certificate.
Start with `events.py`, which says how all of this code reports its work, and then `auto.py`.
"""
