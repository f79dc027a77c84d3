"""Audits of other solvers' answers and cuts. The gate confirms each fact, but their reading and comparing is unchecked.

May import: kernel, errors, model, sparse, answers, output, certificate, solver, gate.
Start with `audits.py`. `models.py` and `vectors.py` make tests for other solvers, and hunting/ runs them.
"""
