"""Explained runs and the stepper. A run is recorded and told as a document, which render/ then sets.

pictures/ draws a run, stepping/ lets a student make the moves, and book/ reads a model as a book prints it.

May import: theorems, errors, model, sparse, progress, answers, output, certificate, solver, gate.
Start with `explanation.py` and `story.py`, or with `stepping/stepper.py`.
"""
