"""The kernel, **proved**: `verify` takes a model and a proof, and returns a verdict or refuses.

Coq proves that a returned verdict is true, of a translation of these very files. So they keep to the part of Python
that proofs/coq/translator accepts, and after any change to them `proofs/coq/prove` has to pass again.

May import: nothing.
Start with `model.py` and `proof.py`, the data, and then `verdict.py`.
"""
