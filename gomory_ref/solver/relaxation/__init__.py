"""The LP relaxation of a subproblem, with a proved bound. There are two ways to get one, behind one interface.

    exact.py    the paper's simplex method in exact arithmetic, with `node_simplex.py`
    guided.py   HiGHS's answer made exact, by `safe_bound.py`, which rounds it to `multipliers.py`

Where rounding is not enough, `refinement.py` goes on from HiGHS's basis, with `boosting.py` and `pivoting.py`. These
rest on `exact_basis.py`, and that on the linear algebra in `lifting.py`.

May import: simplex, domain, guide.
Start with `interface.py`.
"""
