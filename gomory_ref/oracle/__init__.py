"""For those who test other solvers: audits of their answers and cuts, troublesome models, and test vectors.

May import: kernel, errors, model, result, output, certificate, solver, api.
Start with `audits.py`.
"""
