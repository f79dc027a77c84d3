"""The gate, **believed**: it puts a proposed proof to the kernel, and alone makes an answer of the verdict.

The kernel's model comes from the caller's `Problem` and from nothing else. Whatever else these files take from other
folders is a proposal to be checked, an account of work, or a reason to refuse. No other code of ours stands between
the caller and the kernel, so none can change the model on its way in or the verdict on its way out.

    verdicts   `check`, and the one call of the kernel, and of runs.py for the records of a run
    results    `solve`, with a linear program's duals
    conflicts  `conflict`
    ties       `optima`

May import: theorems, assertions, runs, kernel, errors, model, progress, answers, certificate, solver.
Start with `verdicts.py`.
"""
