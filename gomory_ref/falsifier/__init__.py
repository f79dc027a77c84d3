"""`falsify`: search for a counterexample to each theorem, in someone's own version of reference.py.

    version, worker   the version's functions, and the process in which they run
    judging           the theorems, the answer and the ending of one run, by our own arithmetic
    models            small models within the paper's assumptions, and smaller ones
    sampled, symbolic the two engines, Hypothesis and CrossHair, which only propose models
    unreduced         fractions that CrossHair can keep symbolic
    search, report    the loop over those models, and its table

May import: reference, theorems, assertions, errors, model, sparse, answers, output, solver, gate, export, oracle.
Start with `search.py`.
"""
