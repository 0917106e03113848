"""The fraction-free tableau, against Gram–Schmidt done plainly in the same field."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

from insitu.core import progress
from insitu.core.exact.field import field_of, generators, roots_in
from insitu.core.exact.rows import Exact, cleared

ROOTS = [sympy.Rational(5, 7), sympy.sqrt(2) + sympy.I, sympy.cbrt(sympy.sqrt(2) + sympy.S.Half)]


def system(root):
    """An arithmetic, and a 5×4 matrix in it whose rows 1 and 4 depend on those above."""
    field = field_of(generators(roots_in(root)))
    x, half = field.element(root), Fraction(1, 2)
    u, v = np.array([x, half, 0, 2]), np.array([1, x / 3, -1, half])
    rows = [0 * u, u, v, u * x - v * half, [half / 2, 0, x, 3]]
    return Exact(field), np.array(rows, dtype=object) * field.element(sympy.S.One)


def added(rows, A):
    for row in rows.arrivals(A):
        rows.subtract_components(row)
        (rows.vanish if rows.is_zero(row) else rows.normalize)(row)
    return rows


def plainly(A):
    """V, W, the squared norms (1 outside S) and G."""
    V, W, norms = A.copy(), np.eye(len(A), dtype=int).astype(object), []
    for i in range(len(A)):
        for j, norm in enumerate(norms):
            component = A[i].dot(V[j].conj()) / norm
            V[i], W[i] = V[i] - V[j] * component, W[i] - W[j] * component
        norms.append(V[i].dot(V[i].conj()) or Fraction(1))
    return V, W, norms, (V.conj().T / np.array(norms)).dot(W)


def same(X, Y):
    return X.tolist() == Y.tolist()


@pytest.mark.parametrize("root", ROOTS)
def test_the_tableau_is_that_of_gram_schmidt_whenever_it_is_asked_for(root):
    exact, A = system(root)
    rows = exact.rows(4)
    for start, end in (0, 1), (1, 2), (2, 5):
        added(rows, A[start:end])
        V, W, norms, G = plainly(A[:end])
        assert same(rows.V(), V) and same(rows.W(), W) and rows.norm2() == norms
        assert same(rows.G(), G)
    assert same(rows.G_times(A[:, :2]), G.dot(A[:, :2]))
    assert same(rows.G_transposed_times(A.T[:, 1:3]), G.T.dot(A.T[:, 1:3]))
    assert not rows.close_calls


@pytest.mark.parametrize("root", ROOTS)
def test_a_product_of_several_factors_is_exact(root):
    exact, A = system(root)
    assert same(exact.product(A[1:3], A.T, A), A[1:3].dot(A.T).dot(A))
    assert same(exact.negligible(A[1] / 10**400, None, 4), np.array([False, False, True, False]))


def test_denominators_are_cleared_by_their_least_common_multiple():
    whole, below = cleared(np.array([[Fraction(1, 4), Fraction(-5, 6)], [2, 0]]))
    assert (whole.tolist(), below) == ([[3, -10], [24, 0]], 12)


def test_each_term_of_G_is_reported_and_is_formed_once():
    exact, A = system(ROOTS[0])
    rows, heard = added(exact.rows(4), A), []
    token = progress.listener.set(lambda *report: heard.append(report))
    try:
        rows.G()
        rows.G()
    finally:
        progress.listener.reset(token)
    assert heard == [("Forming G", k / 3) for k in (1, 2, 3)]
