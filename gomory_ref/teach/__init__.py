"""Explained runs and the stepper. A run is recorded and told as a document, which render/ then sets.

May import: theorems, errors, model, result, certificate, solver, api.
Start with `explanation.py` and `story.py`, or with `stepper.py`.
"""
