"""An answer as a theorem about the user's model. Each proof assistant has a folder, and the files here serve both.

May import: kernel, errors, model, sparse, answers, certificate, gate.
Start with `statement.py`, and then `lean/theorem.py` or `coq/theorem.py`.
"""
