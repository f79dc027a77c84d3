"""SymPy runs the reference's own formulas on symbols, with no translator between, and inverts the matrices itself.

Each identity therefore holds for all entries, at the sizes listed.
"""

import pytest
import sympy

from gomory_ref import reference

pytestmark = pytest.mark.parametrize("m", [1, 2, 3])


def same(left, right):
    return (sympy.Matrix(left) - sympy.Matrix(right)).applyfunc(sympy.cancel).is_zero_matrix


def symbols(name, rows, columns=1):
    return sympy.Matrix(rows, columns, lambda i, j: sympy.Symbol(f"{name}{i}{j}"))


def columns_of(A, c):
    return [reference.Column(list(A.col(j)), c[j]) for j in range(A.cols)]


def inverted(A):
    return reference.Basis(list(range(A.rows)), (A.adjugate() / A.det()).tolist())


def test_dual_solution(m):
    """ybar'A_beta = c_beta'"""
    A, c = symbols("a", m, m), symbols("c", m)
    ybar = sympy.Matrix(reference.dual_solution(columns_of(A, c), inverted(A)))
    assert same(A.T * ybar, c)
    assert m == 1 or not same(A * ybar, c)


def test_cut(m, monkeypatch):
    """Before the rounding, the cut is the basic inequalities weighted by w, and its right side is ybar_i + c_beta'r."""
    monkeypatch.setattr(reference, "floor", lambda x: x)
    A, c, r = symbols("a", m, m), symbols("c", m), symbols("r", m)
    H = sympy.Matrix(inverted(A).H)
    for i in range(m):
        cut = reference.cut(columns_of(A, c), inverted(A), i, list(r))
        assert same(cut.a, A * (H.col(i) + r))
        assert same([cut.c], c.T * H.col(i) + c.T * r)


def test_pivot(m, monkeypatch):
    """If H inverts A_beta, then the new H inverts the new one, whichever column leaves."""
    H, entering = symbols("h", m, m), symbols("a", m)
    A = H.adjugate() / H.det()
    P = columns_of(A.row_join(entering), [0] * (m + 1))
    for l in range(m):
        monkeypatch.setattr(reference, "ratio_test", lambda *_, l=l: l)
        after = reference.pivot(P, reference.Basis(list(range(m)), H.tolist()), m)
        assert after.beta[l] == m
        assert same(sympy.Matrix(after.H) * sympy.Matrix([P[j].a for j in after.beta]).T, sympy.eye(m))
