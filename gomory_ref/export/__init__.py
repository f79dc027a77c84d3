"""An answer as a theorem about the user's model, with a folder for each proof assistant.

May import: kernel, errors, model, certificate, api.
Start with `coq/theorem.py`.
"""
