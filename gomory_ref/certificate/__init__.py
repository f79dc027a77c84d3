"""Proofs and their two file formats. Nothing here has to be believed, since proved code judges the outcome.

    proof, reading  a proof as the gate takes it, and the reading of one from text
    duals           the proof of a linear program, as one sum
    records         the records of a run, as a proof
    vipr/, trace/   certificates and traces, written and read

May import: theorems, assertions, runs, kernel, errors, model, answers, output, sparse.
Start with `proof.py`.
"""
